//! Removes a constraint that a binding does not need. That involves no choice if another constraint
//! implies it; otherwise it widens the type, and the author may have meant the narrow one.
//!
//! ```text
//! largest :: (Eq a, Ord a) => [a] -> a
//! ```
//! becomes
//! ```text
//! largest :: Ord a => [a] -> a
//! ```

use ambit_infer::{FindingKind, Inference, ModuleTheory};
use ambit_solver::{Pred, Proof, with_superclasses};
use ambit_syntax::SyntaxKind;
use ambit_syntax::ast::{self, AstNode};

use super::{Fault, Offers, Source};
use crate::TextRange;

pub(super) fn offer(source: &Source<'_>, fault: &Fault<'_>, offers: &mut Offers) -> Option<()> {
    let (inference, finding) = fault.finding()?;
    let FindingKind::RedundantConstraint { pred, .. } = &finding.kind else { return None };
    let constraint = source.node_at::<ast::Constraint>(fault.range)?.syntax().clone();
    let context = constraint.parent()?;
    let whole = context.text_range();
    let others: Vec<_> = context.children().filter(|other| *other != constraint).collect();
    let edits = match &others[..] {
        [] => {
            let arrow = ast::token(&context.parent()?, SyntaxKind::FatArrow)?.text_range();
            source.remove_code(TextRange::new(whole.start(), source.skip_spaces(arrow.end())))
        }
        [other] if other.kind() == SyntaxKind::ClassConstraint => {
            let before = TextRange::new(whole.start(), other.text_range().start());
            let after = TextRange::new(other.text_range().end(), whole.end());
            [source.remove_code(before), source.remove_code(after)].concat()
        }
        _ => source.remove_element(&constraint),
    };
    let words = Vec::from_iter(source.text()[constraint.text_range()].split_whitespace()).join(" ");
    let title = format!("Remove the constraint `{words}`");
    match is_implied(source, inference, pred) {
        true => offers.add_automatic(source, title, edits),
        false => offers.add(source, title, edits),
    }
}

fn is_implied(source: &Source<'_>, inference: &Inference, pred: &Pred) -> bool {
    let theory = ModuleTheory::new(source.db, source.file);
    let mut givens = inference.evidence.goals.iter().filter(|goal| goal.proof == Proof::Given);
    givens.any(|given| with_superclasses(&theory, &given.pred)[1..].contains(pred))
}

#[cfg(test)]
mod tests {
    use crate::fixes::testing::{check, check_automatic, check_none};

    #[test]
    fn the_context_shrinks_or_goes() {
        check("Remove", "f :: $0Eq a => a -> a\nf x = x", "f :: a -> a\nf x = x");
        check(
            "Remove the constraint `Eq a`",
            "f :: (Show a, $0Eq a, Num a) => a -> String\nf x = show (-x)",
            "f :: (Show a, Num a) => a -> String\nf x = show (-x)",
        );
        check(
            "Remove",
            "f = g 'a' where\n  g :: ($0Eq a, Show a) => a -> String\n  g = show",
            "f = g 'a' where\n  g :: Show a => a -> String\n  g = show",
        );
    }

    #[test]
    fn brackets_inside_a_context_stay_paired() {
        check(
            "Remove the constraint `Eq a`",
            "f :: ((Show a, $0Eq a), Num a) => a -> String\nf x = show (-x)",
            "f :: ((Show a), Num a) => a -> String\nf x = show (-x)",
        );
    }

    #[test]
    fn a_constraint_that_a_caller_defaults_by_stays() {
        check_none(
            "Remove",
            "//- M.hs\nf :: ($0Num a, Show a) => a -> String\nf = show\nx = f (read \"1\")",
        );
    }

    #[test]
    fn only_an_implied_constraint_goes_unasked() {
        check_automatic(
            "f :: (Eq a, Ord a) => a -> Bool\nf x = x < x\ng :: Eq a => a -> a\ng x = x",
            "f :: Ord a => a -> Bool\nf x = x < x\ng :: Eq a => a -> a\ng x = x",
        );
    }
}
