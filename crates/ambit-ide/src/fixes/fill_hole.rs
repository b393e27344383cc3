//! Fills a typed hole with a value in scope that fits.
//!
//! ```text
//! shout :: String -> String
//! shout text = _ ++ "!"
//! ```
//! becomes
//! ```text
//! shout :: String -> String
//! shout text = text ++ "!"
//! ```

use ambit_hir::{Code, Entity, Path};
use ambit_infer::ModuleTheory;
use ambit_solver::{Leaves, Scheme, Type};
use ambit_syntax::ast::{self, AstNode};

use super::slot::Wanted;
use super::{Fault, Offers, Source};
use crate::TextEdit;
use crate::fit::Hole;
use crate::render::prose::prefix_path;

const MOST_FILLINGS: usize = 6;

pub(super) fn offer(source: &Source<'_>, fault: &Fault<'_>, offers: &mut Offers) -> Option<()> {
    let (_, finding) = fault.finding().filter(|_| fault.is(Code::TypedHole))?;
    let wanted = Wanted::of(source, finding)?;
    let is_infix =
        source.around(fault.range).next().is_some_and(|it| ast::Operator::can_cast(it.kind()));
    for path in fillings(source, wanted).into_iter().take(MOST_FILLINGS) {
        let text = match (is_infix, path.name.is_operator()) {
            (true, true) => format!(" {path} "),
            (true, false) => format!("`{path}`"),
            (false, _) => prefix_path(path),
        };
        let title = format!("Fill the hole with `{}`", prefix_path(path));
        offers.add(source, title, vec![TextEdit::replace(fault.range, text)]);
    }
    Some(())
}

/// The locals from the innermost out, and then the globals.
fn fillings(source: &Source<'_>, Wanted { typed, expr, ty, context }: Wanted<'_>) -> Vec<Path> {
    let theory = ModuleTheory::new(source.db, source.file);
    let hole = Hole::new(&theory, typed, ty, context);
    // If both sides leave a constrained variable open, an ambiguity would take the hole's place.
    let decides = |scheme: &Scheme| {
        !ty.has(Leaves::VAR) || scheme.vars.is_empty() || context.len() + scheme.context.len() == 0
    };
    let locals = typed.locals_around(expr);
    let own_binders = typed.body.binders(&typed.body.root);
    let fits = |&&local: &&_| {
        !own_binders.contains(&local)
            && typed.scheme_of(local).is_some_and(|it| hole.takes(&it) && decides(&it))
    };
    let path = |&local: &ambit_hir::LocalId| Path::unqualified(typed.body[local].name);
    let mut paths: Vec<Path> = locals.iter().filter(fits).map(path).collect();
    // Everything fits a bare variable.
    if !matches!(ty, Type::Var(_) | Type::Error) {
        let globals = hole.globals(source.db, source.file, typed).into_iter();
        let globals = globals.filter(|(_, scheme)| decides(scheme));
        let spelt =
            globals.filter_map(|(it, _)| source.scope().spell(source.db, Entity::Value(it)));
        paths.extend(spelt.filter(|global| !locals.iter().any(|local| path(local) == *global)));
    }
    paths
}

#[cfg(test)]
mod tests {
    use crate::fixes::testing::{check, check_none, titles};

    #[test]
    fn locals_come_before_globals() {
        let program = "f :: Bool -> Char -> Bool\nf b c = $0_";
        assert_eq!(titles(program)[..2], ["Fill the hole with `b`", "Fill the hole with `False`"]);
        check("Fill", program, "f :: Bool -> Char -> Bool\nf b c = b");
    }

    #[test]
    fn an_operator_gets_its_parentheses() {
        check(
            "Fill the hole with `(&&)`",
            "f :: Bool\nf = foldr $0_op True [True]",
            "f :: Bool\nf = foldr (&&) True [True]",
        );
    }

    #[test]
    fn a_global_that_a_local_hides_is_not_offered() {
        check_none("Fill the hole with `not`", "f :: () -> Bool -> Bool\nf not = $0_");
    }
}
