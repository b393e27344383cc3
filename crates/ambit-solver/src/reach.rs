//! Reachability (2016, Definition 2), and its counterpart under Haskell's rules (Definition 4).

use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Pred, Theory, Var};

/// Splits items into groups, such that items that share a key are in the same one. With variables
/// for keys, everything in a group is reachable from anything else in it. Order is kept.
pub fn linked_groups<T, K: Hash + Eq, I: IntoIterator<Item = K>>(
    items: Vec<T>,
    mut keys: impl FnMut(&T) -> I,
) -> Vec<Vec<T>> {
    if items.len() < 2 {
        return if items.is_empty() { Vec::new() } else { vec![items] };
    }
    let mut sets = petgraph::unionfind::UnionFind::new(items.len());
    let mut first_with_key = FxHashMap::default();
    for (index, item) in items.iter().enumerate() {
        for key in keys(item) {
            sets.union(*first_with_key.entry(key).or_insert(index), index);
        }
    }
    let mut groups: Vec<Vec<T>> = Vec::new();
    let mut group_of_set = vec![None; items.len()];
    for (index, item) in items.into_iter().enumerate() {
        let group = *group_of_set[sets.find_mut(index)].get_or_insert_with(|| {
            groups.push(Vec::new());
            groups.len() - 1
        });
        groups[group].push(item);
    }
    groups
}

/// The constraint, and then every one that follows from it through superclasses.
pub fn with_superclasses(theory: &dyn Theory, pred: &Pred) -> Vec<Pred> {
    let mut all = vec![pred.clone()];
    let mut next = 0;
    while let Some(below) = all.get(next).filter(|_| all.len() < SUPERCLASS_LIMIT).cloned() {
        for superclass in &theory.class(below.relation).superclasses {
            let above = superclass.substitute(&below.args);
            if !all.contains(&above) && above.size() <= crate::TYPE_SIZE_LIMIT {
                all.push(above);
            }
        }
        next += 1;
    }
    all
}

/// The most constraints that one constraint implies. With several parameters the number can double
/// at each class of a hierarchy.
pub(crate) const SUPERCLASS_LIMIT: usize = 2_000;

/// Adds to `known` each variable that functional dependencies determine from it.
pub fn close_over_dependencies(theory: &dyn Theory, preds: &[Pred], known: &mut FxHashSet<Var>) {
    let mut implications: Vec<[Vec<Var>; 2]> = Vec::new();
    for pred in preds.iter().filter(|pred| theory.class(pred.relation).improves) {
        for pred in with_superclasses(theory, pred) {
            for dependency in &theory.class(pred.relation).dependencies {
                implications.push([&dependency.from, &dependency.to].map(|positions| {
                    let mut vars = Vec::new();
                    let args = positions.iter().filter_map(|&position| pred.args.get(position));
                    args.for_each(|arg| arg.visit_vars(&mut |var| vars.push(var)));
                    vars
                }));
            }
        }
    }
    loop {
        let waiting = implications.len();
        implications.retain(|[from, to]| {
            let fires = from.iter().all(|var| known.contains(var));
            if fires {
                known.extend(to);
            }
            !fires
        });
        if implications.len() == waiting {
            return;
        }
        implications.reverse();
    }
}
