//! The default clauses that a group lacks for one solution, and what else they would change.
//!
//! Each pattern is the constraint itself, which is as narrow as a pattern that covers it can be.

use ambit_hir::{DefaultDef, Site, default_decls, default_def};
use ambit_infer::decls;
use ambit_solver::{
    DefaultClause, Failure, Leaves, Name, Options, Outcome, Pred, Problem, Solution,
};
use ambit_solver::{Type, apply_defaults, solve};
use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::placement::insert_clauses;
use crate::TextEdit;
use crate::fixes::edit::{Source, Speller};
use crate::render::prose::{self, code};
use crate::render::{owner_name, written};
use crate::resolution::{Group, groups, inferences};
use crate::types::opened;
use crate::types::renumbered;

pub(super) struct Clauses {
    new: Vec<DefaultClause>,
    /// The solution, for a title.
    pub(super) choice: String,
    /// The end of a title: empty, or what else changes, in parentheses.
    pub(super) side_effects: String,
}

impl Clauses {
    /// None if no clause is lacking, or if the clauses would contradict one that
    /// exists, would not lead to this solution, or would break another binding.
    pub(super) fn choosing(group: &Group, solution: &Solution) -> Option<Clauses> {
        let mut new: Vec<DefaultClause> = Vec::new();
        for goal in group.goals() {
            let (solved, covering) = (group.solved(goal, solution), group.covering(goal));
            if !covering.is_empty() && covering.iter().all(|clause| clause.choice.overlaps(&solved))
            {
                continue;
            }
            let clause = clause(goal, &solved);
            match new.iter().find(|other| other.pattern == clause.pattern) {
                Some(other) if other.choice == clause.choice => {}
                None if !is_declared(group, &clause.pattern)
                    && has_instance(group, &clause.choice) =>
                {
                    new.push(clause)
                }
                _ => return None,
            }
        }
        if new.is_empty() || renumbered(&chosen_with(group, &new)?) != renumbered(&solution.types) {
            return None;
        }
        let mut writer = group.writer();
        let choice = prose::some_of(
            group.assignments(&mut writer, &group.vars, &solution.types).into_iter().map(code),
            4,
        );

        Some(Clauses { choice, side_effects: side_effects(group, &new)?, new })
    }

    /// None if the file cannot name a class or type of theirs, even with an import.
    pub(super) fn edits(&self, source: &Source, user: Site) -> Option<Vec<TextEdit>> {
        let mut speller = Speller::new(source);
        let lines: Option<Vec<_>> = self.new.iter().map(|it| text_of(&mut speller, it)).collect();
        let edit = insert_clauses(source, source.range_of(user)?, &lines?)?;
        Some(source.keep_layout(speller.with_imports([edit])))
    }
}

fn text_of(speller: &mut Speller<'_>, clause: &DefaultClause) -> Option<String> {
    let pattern = speller.preds(&clause.vars, std::slice::from_ref(&clause.pattern))?.concat();
    let mut text = format!("default ({pattern})");
    for ty in &clause.choice.args {
        text = text + " " + &speller.atom(&clause.vars, ty)?;
    }
    Some(text)
}

fn clause(goal: &Pred, solved: &Pred) -> DefaultClause {
    let (pattern, in_pattern) = generalised(goal, 0);
    let (choice, count) = generalised(solved, in_pattern);
    DefaultClause { id: u32::MAX, vars: Name::letters(count as usize), pattern, choice }
}

/// Numbers variables of every kind from `first`, and returns the next number too.
fn generalised(pred: &Pred, first: u32) -> (Pred, u32) {
    let mut numbers = FxHashMap::default();
    let mut number = |leaf: &Type| {
        let next = first + numbers.len() as u32;
        Type::Bound(*numbers.entry(leaf.clone()).or_insert(next))
    };
    let pred =
        pred.map(|arg| arg.replace(Leaves::VAR.or(Leaves::BOUND).or(Leaves::RIGID), &mut number));
    (pred, first + numbers.len() as u32)
}

/// Whether the module has a clause with this pattern, even a faulty one.
fn is_declared(group: &Group, pattern: &Pred) -> bool {
    let db = group.db;
    let written =
        default_decls(db, group.file).iter().flat_map(|&decl| match default_def(db, decl) {
            DefaultDef::Clause { pattern, .. } => {
                written::context(db, std::slice::from_ref(pattern))
            }
            DefaultDef::Numeric(_) => Vec::new(),
        });
    let expanded = group.clauses().into_iter().map(|clause| clause.pattern);
    written.chain(expanded).any(|other| generalised(&other, 0).0 == *pattern)
}

/// A solution may rest on a signature's context, which a clause cannot count on.
fn has_instance(group: &Group, choice: &Pred) -> bool {
    let problem = Problem { goals: vec![choice.map(opened)], givens: Vec::new() };
    !solve(&group.theory(), &problem, Options { solutions: 1, ..Options::default() })
        .solutions
        .is_empty()
}

fn chosen_with(group: &Group, new: &[DefaultClause]) -> Option<Vec<Type>> {
    let all = [&group.clauses(), new].concat();
    apply_defaults(&group.theory(), &group.closure.problem, &all)
        .map(|(solution, _)| solution.types)
}

/// Tries the clauses on every other group of the module. None if one of those would stop working.
fn side_effects(group: &Group, new: &[DefaultClause]) -> Option<String> {
    let (db, file) = (group.db, group.file);
    let (mut changed, mut settled) = (IndexSet::new(), IndexSet::new());
    for other in inferences(db, file)
        .chain(decls::findings(db, file))
        .flat_map(|inference| groups(db, file, inference))
    {
        let is_touched =
            other.goals().iter().any(|goal| new.iter().any(|clause| clause.pattern.matches(goal)));
        if !is_touched || std::ptr::eq(other.closure, group.closure) {
            continue;
        }
        match (&other.closure.outcome, chosen_with(&other, new)) {
            (Outcome::DefaultClauses(_), None) => return None,
            (Outcome::DefaultClauses(_) | Outcome::NumericDefault, Some(types))
                if renumbered(&types) != renumbered(&other.chosen()) =>
            {
                changed.insert(user_of(&other));
            }
            (Outcome::Failed(Failure::Ambiguous), Some(_)) => _ = settled.insert(user_of(&other)),
            _ => {}
        }
    }
    settled.shift_remove(&user_of(group));
    let effects: Vec<String> = [("changes the choice in", changed), ("also settles", settled)]
        .into_iter()
        .filter(|(_, names)| !names.is_empty())
        .map(|(verb, names)| format!("{verb} {}", prose::some_of(names, 3)))
        .collect();
    Some(if effects.is_empty() { String::new() } else { format!(" ({})", effects.join("; ")) })
}

fn user_of(group: &Group) -> String {
    let site = group.uses().first().map(|&id| group.inference.use_site(id));
    site.and_then(|site| owner_name(group.db, site)).unwrap_or_else(|| "another declaration".into())
}
