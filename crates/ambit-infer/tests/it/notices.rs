//! Warnings that must not appear. An annotated program fails only on an unmarked error.

use crate::project::Project;

#[test]
fn a_constraint_that_a_faulty_binding_may_need_is_not_redundant() {
    let is_redundant = |callee: &str| {
        let text = format!("{callee}\nf :: Ord a => [[a]] -> a\nf = least\n");
        Project::new("Main.hs", &text).findings().contains(&"RedundantConstraint".to_owned())
    };
    assert!(is_redundant("least xs = head (head xs)"));
    assert!(!is_redundant("least xs = minimum (head xs"));
    assert!(!is_redundant("least xs = minimun (head xs)"));
    assert!(!is_redundant("least = minimum . head"));
}
