//! The default clauses that bear on a group, and why they did not decide it.

use ambit_hir::{Db, DefaultDecl, Node, Owner, Site, default_decls, imported_modules, is_library};
use ambit_hir::{DefaultDef, File, default_def};
use ambit_infer::decls::default_clauses;
use ambit_solver::{
    DefaultClause, Defaulting, Leaves, Pred, Relation, Theory, Type, most_specific,
};
use rustc_hash::FxHashSet;

use super::Group;
use crate::render::prose::{agree, and, code, or};
use crate::render::{Places, TypeWriter};
use crate::types::opened;

pub(crate) fn clause_site(id: u32) -> Site {
    Site::new(Owner::Default(DefaultDecl::of(id)), Node::Whole)
}

/// The file's `default` declarations, less the one that lists numeric types.
pub(crate) fn clause_decls(db: &dyn Db, file: File) -> Vec<DefaultDecl> {
    let is_clause =
        |decl: &DefaultDecl| matches!(default_def(db, *decl), DefaultDef::Clause { .. });
    default_decls(db, file).iter().copied().filter(is_clause).collect()
}

impl<'db> Group<'db> {
    /// The module's clauses for the group's classes and names.
    pub(crate) fn clauses(&self) -> Vec<DefaultClause> {
        let mut seen = FxHashSet::default();
        (self.goals().iter().filter(|goal| seen.insert(goal.relation)))
            .flat_map(|goal| default_clauses(self.db, self.file, goal.relation).iter().cloned())
            .collect()
    }

    /// The clauses of the module that have a say in `goal`.
    pub(crate) fn covering(&self, goal: &Pred) -> Vec<&'db DefaultClause> {
        most_specific(default_clauses(self.db, self.file, goal.relation), goal)
    }

    /// Nothing, if there is no clause that the reader could have expected to apply.
    pub(crate) fn why_no_default_clause(
        &self,
        places: Places<'_>,
        writer: &mut TypeWriter,
    ) -> Option<String> {
        let (covered, bare): (Vec<&Pred>, Vec<&Pred>) =
            self.goals().iter().partition(|goal| !self.covering(goal).is_empty());
        let mut clauses: Vec<_> = covered.iter().flat_map(|goal| self.covering(goal)).collect();
        let mut seen = FxHashSet::default();
        clauses.retain(|clause| seen.insert(clause.id));
        let site = |clause: &&DefaultClause| clause_site(clause.id);
        let mut quoted = |goals: &[&Pred]| -> Vec<String> {
            goals.iter().map(|goal| code(writer.pred(goal))).collect()
        };
        match (&covered[..], &bare[..]) {
            ([], _) => self.near_miss(places, writer).or_else(|| self.imported_clause(places)),
            (_, []) => {
                let choices = and(clauses.iter().map(|clause| {
                    let choice = writer.fresh().pred(&clause.choice.map(opened));
                    format!("the one {} chooses {}", places.of(site(clause)), code(choice))
                }));
                Some(match clauses.len() {
                    1 => format!("a default clause does not lead to one solution: {choices}"),
                    _ => format!("the default clauses do not agree on one solution: {choices}"),
                })
            }
            _ => Some(format!(
                "the default {} {} {} {}, but none covers {}, and every constraint needs one",
                agree(clauses.len(), "clause", "clauses"),
                places.of_all(clauses.iter().map(site)),
                agree(clauses.len(), "covers", "cover"),
                and(quoted(&covered)),
                or(quoted(&bare)),
            )),
        }
    }

    fn near_miss(&self, places: Places<'_>, writer: &mut TypeWriter) -> Option<String> {
        self.goals().iter().find_map(|goal| {
            let clause = default_clauses(self.db, self.file, goal.relation).first()?;
            Some(format!(
                "the default clause {} is for {}, which does not match {}",
                places.of(clause_site(clause.id)),
                code(writer.fresh().pred(&clause.pattern.map(opened))),
                code(writer.pred(goal)),
            ))
        })
    }

    fn imported_clause(&self, places: Places<'_>) -> Option<String> {
        let db = self.db;
        let clause = (imported_modules(db, self.file).into_iter())
            .filter(|&module| !is_library(db, module) && !default_decls(db, module).is_empty())
            .flat_map(|module| self.goals().iter().map(move |goal| (module, goal)))
            .find_map(|(module, goal)| {
                most_specific(default_clauses(db, module, goal.relation), goal).pop()
            })?;
        let place = places.of(clause_site(clause.id));
        Some(format!("the default clause {place} holds in its own module only"))
    }

    /// Nothing, if no class of the group is numeric.
    pub(crate) fn why_no_numeric_default(&self, writer: &mut TypeWriter) -> Option<String> {
        let theory = self.theory();
        let part = |goal: &Pred| theory.class(goal.relation).defaulting;
        self.goals().iter().find(|goal| part(goal) == Defaulting::Numeric)?;
        let is_haskell = ambit_hir::rules(self.db, self.file).open_world;
        let is_excluded = |goal: &&Pred| {
            part(goal) == Defaulting::Prevents || is_haskell && part(goal) == Defaulting::Library
        };
        let is_complex =
            |goal: &&Pred| !matches!(goal.args[..], [Type::Var(_)]) || goal.has(Leaves::RIGID);
        let reason = if let Some(goal) = self.goals().iter().find(is_excluded) {
            let name = code(writer.symbol(goal.relation.symbol()));
            match goal.relation {
                Relation::Class(_) => format!("{name} is not a standard class"),
                _ => format!("{name} is an overloaded name, not a standard class"),
            }
        } else if let Some(goal) = self.goals().iter().find(is_complex) {
            format!("{} is not a class on one bare variable", code(writer.pred(goal)))
        } else if theory.numeric_defaults().is_empty() {
            "the module's `default ()` turns it off".to_string()
        } else {
            let types = theory.numeric_defaults().iter().map(|ty| code(writer.ty(ty)));
            format!("it tries only {}, without success", and(types))
        };
        Some(format!("numeric defaulting does not apply: {reason}"))
    }
}
