//! The usual slips behind a `type-mismatch`, known by where it stands or by its two types.

use ambit_hir::{Decl, Expr, Node, Pat, Path, Site, Stmt, scope};
use ambit_infer::Expectation;
use ambit_solver::{Con, Name, Type};

use super::Reporter;
use super::mismatch::first_difference;
use crate::render::prose::{capitalised, code};
use crate::typed::Typed;
use crate::types::{arity, parameters, plain_name};

impl Reporter<'_> {
    pub(super) fn likely_slip(
        self,
        site: Site,
        expected: &Type,
        found: &Type,
        because: Expectation,
    ) -> Option<String> {
        (self.slip_in_shape(site, expected, found, because))
            .or_else(|| self.uncapitalised(expected).or_else(|| self.uncapitalised(found)))
            .or_else(|| slip_in_types(expected, found).map(String::from))
    }

    fn slip_in_shape(
        self,
        site: Site,
        expected: &Type,
        found: &Type,
        because: Expectation,
    ) -> Option<String> {
        const CURRIED: &str = "arguments are separated by spaces: write `f x y`, not `f (x, y)`";
        let typed = Typed::of(self.db, site.owner)?;
        let type_at = |at: Site| typed.type_of(at.node).filter(|_| at.owner == site.owner);
        let is_tuple = |ty: &Type| matches!(ty.spine().0, Type::Con(Con::Tuple(2..)));
        match (because, site.node) {
            (Expectation::Argument { function, index }, Node::Expr(expr)) => {
                let name = self.places.excerpt(function);
                let is_left_operand = index == 0 && Name::new(&name).is_operator();
                match &typed.body[expr] {
                    Expr::Tuple(parts) if !is_tuple(expected) && !is_left_operand => {
                        (arity(&type_at(function)?) >= index + parts.len()).then(|| CURRIED.into())
                    }
                    _ if is_left_operand
                        && name == ":"
                        && *found == Type::list(expected.clone()) =>
                    {
                        Some("`:` puts one element before a list; `++` joins two lists".into())
                    }
                    // As in `putStrLn "a" ++ b`.
                    Expr::App { function: applied, args } if is_left_operand => {
                        let applied = typed.site(Node::Expr(*applied));
                        let last = parameters(&type_at(applied)?).nth(args.len() - 1)?.clone();
                        let is_action = plain_name(found.spine().0) == "IO";
                        (is_action && first_difference(&last, expected).is_none()).then(|| {
                            let applied = self.places.quote(applied);
                            format!("{applied} is applied before {}: put its whole argument in parentheses", code(name))
                        })
                    }
                    _ => None,
                }
            }
            (Expectation::Pattern, Node::Pat(pat)) if !is_tuple(expected) => {
                let Pat::Tuple(parts) = &typed.body[pat] else { return None };
                let Decl::Function { clauses, .. } = &typed.body.root else { return None };
                let whole = typed.scheme_of(typed.binder()?)?.ty;
                let clause = clauses.iter().find(|clause| clause.pats.contains(&pat))?;
                (arity(&whole) + 1 >= clause.pats.len() + parts.len()).then(|| CURRIED.into())
            }
            (Expectation::Statement, Node::Expr(expr)) => {
                let Expr::Do { stmts, .. } = &typed.body[*typed.ancestors(expr).first()?] else {
                    return None;
                };
                let is_bound = |it: &Stmt| matches!(*it, Stmt::Bind { value, .. } if value == expr);
                let help = "`<-` runs an action; to name a plain value, write `let x = …`";
                stmts.iter().any(is_bound).then(|| help.into())
            }
            _ => None,
        }
    }

    /// `int` in a signature is a variable.
    fn uncapitalised(self, ty: &Type) -> Option<String> {
        let Type::Rigid(rigid) = ty.spine().0 else { return None };
        let meant = Some(capitalised(rigid.name.as_str())).filter(|name| name.len() > 2)?;
        scope(self.db, self.file).ty(Path::unqualified(Name::new(&meant))).found()?;
        Some(format!(
            "a type starts with a capital letter: did you mean `{meant}` for `{}`?",
            rigid.name
        ))
    }
}

fn slip_in_types(expected: &Type, found: &Type) -> Option<&'static str> {
    let inside = |outer: &Type, inner: &Type| match outer {
        Type::App(app) if app.argument == *inner => Some(app.function.clone()),
        _ => None,
    };
    let is_whole = |ty| matches!(plain_name(ty), "Int" | "Integer");
    let is_number = |ty| is_whole(ty) || matches!(plain_name(ty), "Double" | "Float");
    let is_string = |ty: &Type| matches!(ty, Type::App(app) if app.function == Type::Con(Con::List) && plain_name(&app.argument) == "Char");
    Some(match (inside(expected, found), inside(found, expected)) {
        _ if arity(found) > arity(expected)
            && first_difference(found.final_result(), expected.final_result()).is_none() =>
        {
            "this is still a function: an argument may be missing"
        }
        _ if is_whole(found) && is_number(expected) => {
            "numbers are never converted silently: use `fromIntegral`"
        }
        _ if is_number(found) && is_whole(expected) => {
            "make a whole number with `round`, `floor` or `truncate`"
        }
        _ if is_number(found) && is_string(expected) => "turn the number into text with `show`",
        _ if is_string(found) && is_number(expected) => "turn the text into a number with `read`",
        (Some(Type::Con(Con::List)), _) if plain_name(found) == "Char" => {
            "a string is written in double quotes, and a character in single ones"
        }
        (_, Some(Type::Con(Con::List))) if plain_name(expected) == "Char" => {
            "a character is written in single quotes, and a string in double ones"
        }
        (Some(Type::Con(Con::List)), _) => "put it in brackets to make a list of one element",
        (Some(outer), _) if plain_name(&outer) == "Maybe" => "wrap it in `Just`",
        (Some(outer), _) if plain_name(&outer) == "IO" => "wrap it in `return` to make an action",
        (_, Some(outer)) if plain_name(&outer) == "IO" => {
            "run the action with `<-` in a `do` block to get its result"
        }
        (_, Some(outer)) if plain_name(&outer) == "Maybe" => {
            "use `case` to say what happens for `Nothing`"
        }
        _ => return None,
    })
}
