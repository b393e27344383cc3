//! Defines a missing variable with a stub, at a type that fits all its uses in the file. A signature
//! with no binding gets the stub alone.
//!
//! ```text
//! main = putStrLn (greet "you")
//! ```
//! becomes
//! ```text
//! main = putStrLn (greet "you")
//!
//! greet :: String -> String
//! greet _ = undefined
//! ```

use ambit_hir::{Code, Decl, Namespace, Path, Subject, known_type};
use ambit_infer::ModuleTheory;
use ambit_solver::{Con, Leaves, Name, Options, Problem, Scheme, Type, Var};
use ambit_solver::{common_scheme, solve};
use ambit_syntax::ast::{self, AstNode, Ident};
use ambit_syntax::{SyntaxKind, is_constructor_name};

use super::add_methods::stub;
use super::edit::Speller;
use super::slot::Wanted;
use super::{Fault, Offers, Source};
use crate::types::VARIABLES;
use crate::types::mentions;

pub(super) fn offer(source: &Source<'_>, fault: &Fault<'_>, offers: &mut Offers) -> Option<()> {
    if fault.is(Code::MissingBinding) {
        return complete_signature(source, &source.node_at(fault.range)?, offers);
    }
    let exported = source.node_at::<ast::ExportList>(fault.range).and(fault.subject());
    let path = match exported {
        Some(&Subject::Unknown(Namespace::Value, path)) => path,
        _ => Wanted::of(source, fault.finding()?.1)?.path()?,
    };
    let (name, None) = (path.name, path.qualifier) else { return None };
    (!is_constructor_name(name.as_str())).then_some(())?;
    let decls = source.around(fault.range).flat_map(|node| node.children());
    let blocks = decls.flat_map(|it| {
        if it.kind() == SyntaxKind::Decls { it.children().collect() } else { vec![it] }
    });
    let mut declared = blocks.filter_map(ast::Signature::cast).flat_map(|it| it.names());
    if let Some(declared) = declared.find(|it| it.text() == name.as_str()) {
        return complete_signature(source, &declared, offers);
    }
    let mut speller = Speller::new(source);
    let scheme = required_type(source, path);
    let mut lines = Vec::new();
    if let Some(scheme) = &scheme {
        lines.push(format!("{} :: {}", name.prefix_form(), speller.scheme(scheme)?));
    }
    let title = format!("Define `{}`", lines.first().unwrap_or(&name.prefix_form()));
    lines.push(stub(name, &scheme.unwrap_or(Scheme::ERROR).ty, &speller.undefined()?));
    let above =
        if exported.is_some() { source.root.last_child() } else { source.item_at(fault.range) };
    offers.add(source, title, speller.with_imports([source.insert_declarations(&above?, &lines)]))
}

fn complete_signature(source: &Source<'_>, name: &ast::Name, offers: &mut Offers) -> Option<()> {
    let signature = ast::Signature::cast(name.syntax().parent()?)?;
    let block = signature.syntax().parent()?;
    let in_instance = block.parent().is_some_and(|it| it.kind() == SyntaxKind::InstanceDecl);
    (!in_instance && !ast::has_error(signature.syntax())).then_some(())?;
    let arity = match signature.ty()? {
        ast::Type::Fun(function) => function.types().count().saturating_sub(1),
        _ => 0,
    };
    let ty = Type::functions(std::iter::repeat_n(Type::Error, arity), Type::Error);
    let (name, mut speller) = (Name::new(name.text()), Speller::new(source));
    let edit = source.insert_after(signature.syntax(), &[stub(name, &ty, &speller.undefined()?)]);
    offers.add(source, format!("Define `{}`", name.prefix_form()), speller.with_imports([edit]))
}

/// The most specific type of which every use's is an instance.
pub(super) fn required_type(source: &Source<'_>, path: Path) -> Option<Scheme> {
    let uses = Wanted::all_named(source, path);
    let open = VARIABLES.or(Leaves::ERROR);
    let definite = uses.iter().map(|it| it.ty).find(|ty| !ty.has(open));
    // A use that leaves its type open goes along with one that does not.
    let ty = |&wanted: &Wanted<'_>| {
        let mut is_free = true;
        wanted.ty.visit_vars(&mut |var| is_free &= !is_in_enclosing_type(wanted, var));
        let fits = |ty: &&Type| is_free && wanted.takes(source, &Scheme::mono(Type::clone(ty)));
        definite.filter(fits).cloned().unwrap_or_else(|| settled(source, wanted))
    };
    let types: Vec<_> = uses.iter().map(ty).collect();
    (!types.is_empty()).then(|| common_scheme(&types))
}

/// The type of one use, over `Type::Bound`s. A constrained variable that nothing else would decide
/// becomes a type that meets its constraints, or the definition would make the use ambiguous.
fn settled(source: &Source<'_>, wanted: Wanted<'_>) -> Type {
    let theory = ModuleTheory::new(source.db, source.file);
    let named = |name| Some(Type::named(known_type(source.db, name)?.symbol(source.db)));
    let usual = [named("Int"), named("Double"), Some(Type::Con(Con::List)), named("IO")];
    let (mut ty, mut goals) = (wanted.ty.clone(), wanted.context.to_vec());
    goals.retain(|goal| !goal.has(Leaves::RIGID));
    let mut open = Problem { goals: goals.clone(), givens: Vec::new() }.vars();
    open.retain(|&var| !is_in_enclosing_type(wanted, var));
    for var in open {
        let options = Options { solutions: 1, steps: 2_000, ..Options::default() };
        let solution =
            |goals| solve(&theory, &Problem { goals, givens: Vec::new() }, options).solutions.pop();
        let with = |ty: &Type, choice: &Type| {
            ty.replace(Leaves::VAR, &mut |it| {
                if *it == Type::Var(var) { choice } else { it }.clone()
            })
        };
        let choosing =
            |choice: &Type| Vec::from_iter(goals.iter().map(|it| it.map(|ty| with(ty, choice))));
        let simplest = || {
            let vars = Problem { goals: goals.clone(), givens: Vec::new() }.vars();
            let choice = solution(goals.clone())?.apply(&vars, &Type::Var(var));
            Some(choice.replace(Leaves::BOUND, &mut |_| Type::tuple(Vec::new())))
        };
        let usual = usual.iter().flatten().find(|choice| solution(choosing(choice)).is_some());
        if let Some(choice) = usual.cloned().or_else(simplest) {
            (ty, goals) = (with(&ty, &choice), choosing(&choice));
        }
    }
    let mut variables = Vec::new();
    ty.replace(Leaves::VAR.or(Leaves::RIGID).or(Leaves::ERROR), &mut |leaf| {
        let known = variables.iter().position(|it| it == leaf).filter(|_| *leaf != Type::Error);
        variables.extend(known.is_none().then(|| leaf.clone()));
        Type::Bound(known.unwrap_or(variables.len() - 1) as u32)
    })
}

/// Whether the users of the top-level binding can decide the variable.
fn is_in_enclosing_type(Wanted { typed, .. }: Wanted<'_>, var: Var) -> bool {
    let Decl::Function { clauses, .. } = &typed.body.root else { return false };
    let mut pats = clauses.iter().flat_map(|clause| &clause.pats);
    pats.any(|&pat| {
        let ty = typed.types.pats.get(pat).unwrap_or(&Type::Error);
        mentions(&typed.inference.evidence.table.resolve_keeping(ty, &[var]), var)
    })
}

#[cfg(test)]
mod tests {
    use crate::fixes::testing::{check, check_none, titles};

    fn defines(program: &str, signature: &str) {
        let title = format!("Define `{signature}`");
        assert!(titles(program).contains(&title), "{:?}", titles(program));
    }

    #[test]
    fn the_stub_follows_the_last_equation() {
        check(
            "Define",
            "f True = not ('a' $0<?> ())\nf _ = a\n  where a = True",
            "f True = not ('a' <?> ())\nf _ = a\n  where a = True\n\n\
             (<?>) :: Char -> () -> Bool\n_ <?> _ = undefined",
        );
    }

    #[test]
    fn the_type_fits_every_use() {
        defines("a = not ($0p 'a')\nb = not (p ())", "p :: a -> Bool");
        defines("f :: Eq t => [t] -> t\nf xs = $0pick xs", "pick :: [a] -> a");
        defines("f x = show x ++ $0rest x", "rest :: a -> String");
        defines("a = print ($0p ())\nb = not (p ())", "p :: () -> Bool");
    }

    #[test]
    fn the_use_does_not_become_ambiguous() {
        check(
            "Define",
            "main = print (length $0things)\n",
            "main = print (length things)\n\nthings :: [a]\nthings = undefined\n",
        );
        defines("main = print $0answer", "answer :: Int");
    }

    #[test]
    fn a_signature_gets_its_binding() {
        check("Define `f`", "$0f :: a -> b -> a\n", "f :: a -> b -> a\nf _ _ = undefined\n");
        check("Define `y`", "x = $0y where\n  y :: ()", "x = y where\n  y :: ()\n  y = undefined");
    }

    #[test]
    fn another_modules_name_is_not_defined_here() {
        check_none("Define", "x = $0M.y");
    }

    #[test]
    fn an_exported_name_goes_last() {
        check(
            "Define `f`",
            "module M ($0f) where\nx = ()",
            "module M (f) where\nx = ()\n\nf = undefined",
        );
        check("Define `f`", "module M ($0f) where", "module M (f) where\n\nf = undefined");
        defines("module M ($0f) where\nx = not (f ())", "f :: () -> Bool");
    }

    #[test]
    fn the_stub_stays_inside_a_literate_files_code() {
        check(
            "Define",
            "//- M.lhs\n\\begin{code}\nx = not $0y\n\\end{code}\nSo.\n\\begin{code}\nz = x\n\\end{code}\n",
            "\\begin{code}\nx = not y\n\ny :: Bool\ny = undefined\n\\end{code}\nSo.\n\\begin{code}\nz = x\n\\end{code}\n",
        );
        check(
            "Define",
            "//- M.lhs\n\\begin{code}\nx = not $0y\n\\end{code}\n",
            "\\begin{code}\nx = not y\n\ny :: Bool\ny = undefined\n\\end{code}\n",
        );
    }
}
