//! Adds a missing constraint to a signature, an annotation or an instance's context. One that the
//! new constraint implies gives way to it, and callers in the file get what they then lack.
//!
//! ```text
//! smaller :: Eq a => a -> a -> Bool
//! smaller x y = x < y
//! ```
//! becomes
//! ```text
//! smaller :: Ord a => a -> a -> Bool
//! smaller x y = x < y
//! ```

use ambit_hir::{Code, InstanceSource, Site, Subject, rules};
use ambit_infer::{FindingKind, ModuleTheory, decls};
use ambit_solver::{Leaves, Name, Pred, Relation, Theory, Type, with_superclasses};
use ambit_syntax::ast::{self, AstNode, Ident};
use ambit_syntax::{SyntaxKind, SyntaxNode};

use super::edit::Speller;
use super::{Fault, Offers, Source, listed};
use crate::TextEdit;

pub(super) fn offer(source: &Source<'_>, fault: &Fault<'_>, offers: &mut Offers) -> Option<()> {
    let (site, missing) = missing_constraints(source, fault)?;
    let file = Some(site.owner.file(source.db)).filter(|&it| !source.analysis.is_library(it))?;
    let source = &Source::new(source.analysis, file);
    let holder = source.around(source.range_of(site)?).find(|node| {
        use SyntaxKind::{InstanceDecl, Signature, TypedExpr};
        matches!(node.kind(), Signature | InstanceDecl | TypedExpr)
    })?;
    let (vars, missing) = over_variables_of(&holder, &missing)?;
    let theory = ModuleTheory::new(source.db, file);
    let implied = missing.iter().flat_map(|it| with_superclasses(&theory, it).split_off(1));
    let implied = Speller::new(source).preds(&vars, &Vec::from_iter(implied)).unwrap_or_default();
    let mut speller = Speller::new(source);
    let added = speller.preds(&vars, &missing)?;
    let edits = extend_context(source, &holder, &added, &implied)?;
    let place = match ast::Signature::cast(holder.clone()) {
        Some(signature) => format!("the signature of `{}`", signature.names().next()?.text()),
        None if holder.kind() == SyntaxKind::TypedExpr => "the annotation".to_owned(),
        None => "the instance's context".to_owned(),
    };
    offers.add(source, format!("Add {} to {place}", listed(&added)), speller.with_imports(edits))
}

/// Where they belong, and what they are, if a context is the right place for them.
fn missing_constraints(source: &Source<'_>, fault: &Fault<'_>) -> Option<(Site, Vec<Pred>)> {
    let db = source.db;
    let (site, preds) = match (fault.subject(), fault.finding()) {
        (Some(Subject::MissingSuperclass(decl, pred)), _) => {
            let names = decls::instance_of(db, *decl)?.vars.iter().zip(0..);
            let rigid = names.map(|(&name, id)| Type::Rigid(ambit_solver::Rigid { name, id }));
            let site = decls::instance_site(db, InstanceSource::Declared(*decl));
            (site, vec![pred.substitute(&Vec::from_iter(rigid))])
        }
        (_, Some((inference, finding))) if fault.is(Code::MissingConstraint) => {
            let FindingKind::Unsolved { closure, signature } = finding.kind else { return None };
            (signature?, inference.evidence.closure(closure).problem.goals.clone())
        }
        _ => return None,
    };
    let theory = ModuleTheory::new(db, source.file);
    // `Show (a -> b)` in a context would only hand the fault to the callers.
    let could_hold = |pred: &Pred| match pred.relation {
        Relation::Class(_) => pred.args.iter().any(|it| !matches!(it.spine().0, Type::Con(_))),
        _ => pred.has(Leaves::RIGID.or(Leaves::VAR)),
    };
    let is_determined =
        |pred: &Pred| !pred.has(Leaves::VAR) || theory.class(pred.relation).improves;
    let is_decidable = !rules(db, source.file).open_world || preds.iter().all(is_determined);
    (is_decidable && preds.iter().all(could_hold)).then_some((site, preds))
}

/// The constraints over the variables that are written in the holder's type, and new ones for those
/// that are still open. None if they mention a variable of some other signature.
fn over_variables_of(holder: &SyntaxNode, preds: &[Pred]) -> Option<(Vec<Name>, Vec<Pred>)> {
    let parts = holder.children().filter(|it| it.kind() == SyntaxKind::Context || is_type(it));
    let written = parts.flat_map(|part| part.descendants()).filter_map(ast::VarType::cast);
    let mut vars: Vec<Name> = Vec::new();
    for name in written.map(|var| Name::new(var.text())) {
        if !vars.contains(&name) {
            vars.push(name);
        }
    }
    let mut meanings: Vec<Option<Type>> = vec![None; vars.len()];
    let mut number = |leaf: &Type| {
        let known = meanings.iter().position(|it| it.as_ref() == Some(leaf));
        let position = known.or_else(|| match leaf {
            Type::Rigid(rigid) => {
                vars.iter().position(|&it| it == rigid.name).filter(|&at| meanings[at].is_none())
            }
            _ => {
                vars.push((0..).map(Name::letter).find(|letter| !vars.contains(letter))?);
                meanings.push(None);
                Some(vars.len() - 1)
            }
        });
        position.map_or(Type::Error, |position| {
            meanings[position] = Some(leaf.clone());
            Type::Bound(position as u32)
        })
    };
    let variables = Leaves::RIGID.or(Leaves::VAR);
    let preds: Vec<_> =
        preds.iter().map(|it| it.map(|ty| ty.replace(variables, &mut number))).collect();
    preds.iter().all(|pred| !pred.has(Leaves::ERROR)).then_some((vars, preds))
}

/// The type of a signature or annotation, or the head of an instance.
fn is_type(node: &SyntaxNode) -> bool {
    ast::Type::can_cast(node.kind()) || node.kind() == SyntaxKind::ClassConstraint
}

fn extend_context(
    source: &Source<'_>,
    holder: &SyntaxNode,
    added: &[String],
    implied: &[String],
) -> Option<Vec<TextEdit>> {
    let text = added.join(", ");
    let needs_brackets = added.len() > 1 || text.contains("::");
    let Some(context) = holder.children().find_map(ast::Context::cast) else {
        let start = holder.children().find(is_type)?.text_range().start();
        let context = if needs_brackets { format!("({text}) => ") } else { format!("{text} => ") };
        return Some(vec![TextEdit::insert(start, context)]);
    };
    let written: Vec<_> = context.constraints().map(|it| it.syntax().text_range()).collect();
    let bracket = ast::token(context.syntax(), SyntaxKind::LParen);
    let weaker =
        written.iter().find(|&&range| implied.iter().any(|it| *it == source.text()[range]));
    Some(match (weaker, written.last(), bracket) {
        (Some(&weaker), _, None) if needs_brackets => {
            vec![TextEdit::replace(weaker, format!("({text})"))]
        }
        (Some(&weaker), ..) => vec![TextEdit::replace(weaker, text)],
        (None, Some(last), None) => vec![
            TextEdit::insert(last.start(), "("),
            TextEdit::insert(last.end(), format!(", {text})")),
        ],
        (None, Some(_), Some(_)) => {
            let last = source.code_before(context.syntax().last_token()?.text_range().start())?;
            vec![TextEdit::insert(last.text_range().end(), format!(", {text}"))]
        }
        (None, None, bracket) => vec![TextEdit::insert(bracket?.text_range().end(), text)],
    })
}

#[cfg(test)]
mod tests {
    use crate::fixes::testing::{check, check_none};

    fn extends(before: &str, after: &str) {
        let program =
            |context, cursor| format!("f :: {context}a -> b -> Bool\nf x y = x {cursor}< x");
        check("Add `Ord a` to the signature of `f`", &program(before, "$0"), &program(after, ""));
    }

    #[test]
    fn contexts_of_every_shape() {
        extends("", "Ord a => ");
        extends("() => ", "(Ord a) => ");
        extends("Show b => ", "(Show b, Ord a) => ");
        extends("(Show b, Num a) => ", "(Show b, Num a, Ord a) => ");
        extends("(Eq a, Show b) => ", "(Ord a, Show b) => ");
    }

    #[test]
    fn the_signature_that_binds_the_variable_gets_it() {
        check(
            "Add",
            "f :: a -> String\nf x = g () where\n  g :: b -> String\n  g _ = $0show [x]",
            "f :: Show a => a -> String\nf x = g () where\n  g :: b -> String\n  g _ = show [x]",
        );
    }

    #[test]
    fn an_instance_gets_it_for_a_method_or_a_superclass() {
        let data = "data B a = B a\ninstance Eq a => Eq (B a) where B x == B y = x == y\n";
        check(
            "Add `Show a` to the instance's context",
            &format!("{data}instance Show (B a) where show (B x) = $0show x"),
            &format!("{data}instance Show a => Show (B a) where show (B x) = show x"),
        );
        check(
            "Add `Eq a`",
            &format!(
                "{data}instance $0Ord (B a) where _ <= _ = True\n                         _ < _ = False"
            ),
            &format!(
                "{data}instance Eq a => Ord (B a) where _ <= _ = True\n                                 _ < _ = False"
            ),
        );
    }

    #[test]
    fn callers_get_what_they_then_lack() {
        let program = |f, h, cursor| {
            format!(
                "f :: {f}a -> String\nf x = {cursor}show x\ng y = f [y]\nh :: {h}b -> String\nh = g"
            )
        };
        check(
            "Add `Show a` to the signature of `f`, and what follows",
            &program("", "", "$0"),
            &program("Show a => ", "Show b => ", ""),
        );
        check_none("Add `", "f :: a -> String\nf x = $0show x\ng = f not");
    }

    #[test]
    fn a_constraint_on_a_name() {
        check(
            "Add",
            "assume size :: a -> Int\nf :: a -> Int\nf x = $0size x",
            "assume size :: a -> Int\nf :: (size :: a -> Int) => a -> Int\nf x = size x",
        );
    }

    #[test]
    fn a_constraint_that_no_caller_could_meet_is_not_offered() {
        check_none("Add `", "f :: (a -> a) -> String\nf g = $0show g");
    }
}
