use ambit_solver::*;

use crate::notation::bound_type;

fn common(types: &[&str]) -> String {
    let types: Vec<Type> = types.iter().map(|text| bound_type(text)).collect();
    Printer::default().scheme(&common_scheme(&types))
}

#[test]
fn equal_differences_share_a_variable() {
    // 2007, Example 1 and section 6.
    assert_eq!(common(&["Fun I (Fun I B)", "Fun F (Fun F B)"]), "a -> a -> B");
    assert_eq!(common(&["Fun a (Fun b a)", "Fun c (Fun d c)"]), "a -> b -> a");
    assert_eq!(common(&["Fun a a", "Fun a b"]), "a -> b");
}

#[test]
fn constructors_generalise_but_not_with_functions() {
    // 2007, Example 3.
    assert_eq!(common(&["Fun a [a]", "Fun a (Tree a)"]), "a -> f a");
    assert_eq!(common(&["[I]", "Fun I I"]), "a");
}

#[test]
fn a_failed_unification_changes_nothing() {
    let mut table = Table::default();
    let var = table.fresh(0);
    let left = Type::function(var.clone(), bound_type("I"));
    assert!(matches!(table.unify(&left, &bound_type("Fun B B")), Err(Mismatch::Clash(..))));
    assert!(matches!(table.unify(&var, &Type::list(var.clone())), Err(Mismatch::Infinite(..))));
    assert_eq!(table.resolve(&var), var);
}

#[test]
fn a_rigid_variable_cannot_escape() {
    let mut table = Table::default();
    let (outer, inner, rigid) = (table.fresh(1), table.fresh(2), table.rigid(Name::new("a"), 2));
    assert!(matches!(table.unify(&outer, &rigid), Err(Mismatch::Escape(_))));
    assert_eq!(table.unify(&inner, &rigid), Ok(()));
}

#[test]
fn a_type_that_keeps_doubling_overflows() {
    let mut table = Table::default();
    let vars = table.fresh_many(100, 0);
    for pair in vars.windows(2) {
        table.unify(&pair[0], &Type::tuple(vec![pair[1].clone(); 2])).unwrap();
    }
    assert_eq!(table.resolve(&vars[0]), Type::Error);
    assert!(table.overflowed());
}
