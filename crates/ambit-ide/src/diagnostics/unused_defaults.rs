//! `unused-default`: a clause that neither settles a use nor pins one.

use ambit_hir::{Code, DefaultDecl, DefaultDef, Node, Owner, Site};
use ambit_hir::{default_decls, default_def, rules};
use ambit_infer::decls;
use ambit_solver::Outcome;
use rustc_hash::FxHashMap;

use super::Reporter;
use crate::resolution::{Group, groups, inferences};
use crate::{Diagnostic, Severity};

impl<'a> Reporter<'a> {
    pub(super) fn unused_defaults(self, others: &[Diagnostic]) -> Vec<Diagnostic> {
        let (db, file) = (self.db, self.file);
        let declared = default_decls(db, file);
        // After these errors, the use that a clause is for may be missing from the record.
        let hides_uses = |other: &Diagnostic| {
            use Code::{MissingModule, Syntax, TypeMismatch, TypedHole, UnknownName};
            other.severity == Severity::Error
                && [Syntax, UnknownName, TypedHole, TypeMismatch, MissingModule]
                    .iter()
                    .any(|code| code.as_str() == other.code)
        };
        if declared.is_empty() || rules(db, file).open_world || others.iter().any(hides_uses) {
            return Vec::new();
        }
        // Each clause that has no use so far, with a group that it covers in vain.
        let mut unused: FxHashMap<u32, Option<Group<'a>>> = declared
            .iter()
            .filter(|decl| self.is_clause(**decl))
            .map(|decl| (decl.id(), None))
            .collect();
        let mut all = inferences(db, file)
            .chain(decls::findings(db, file))
            .flat_map(|inference| groups(db, file, inference));
        while !unused.is_empty()
            && let Some(group) = all.next()
        {
            let covering = group.goals().iter().flat_map(|goal| group.covering(goal));
            let covering: Vec<u32> =
                covering.map(|clause| clause.id).filter(|id| unused.contains_key(id)).collect();
            match (&group.closure.outcome, covering.first()) {
                (_, None) => {}
                (Outcome::NumericDefault, Some(&id)) => _ = unused.insert(id, Some(group)),
                // A failure says itself what is wrong with the clauses, and a part of a pin is a start.
                _ => covering.iter().for_each(|id| _ = unused.remove(id)),
            }
        }
        let is_faulty = |warning: &Diagnostic| {
            others.iter().any(|other| {
                other.severity == Severity::Error && warning.range.contains_range(other.range)
            })
        };
        (declared.iter())
            .filter_map(|&decl| Some(self.unused_default(decl, unused.get(&decl.id())?.as_ref())))
            .filter(|warning| !is_faulty(warning))
            .collect()
    }

    fn is_clause(self, decl: DefaultDecl) -> bool {
        matches!(default_def(self.db, decl), DefaultDef::Clause { .. })
    }

    fn unused_default(self, decl: DefaultDecl, in_vain: Option<&Group>) -> Diagnostic {
        let site = Site::new(Owner::Default(decl), Node::Whole);
        let mut warning = self.at(Code::UnusedDefault, site, "this default clause decides nothing");
        match in_vain.and_then(|group| Some((group, *group.uses().first()?))) {
            Some((group, first)) => {
                let place = self.places.of(group.inference.use_site(first));
                warning.notes.push(format!("numeric defaulting decides the use {place} instead"));
                warning.notes.extend(group.why_no_default_clause(self.places, &mut group.writer()));
            }
            None => warning
                .notes
                .push("a clause holds in its own module only, and no use here needs it".into()),
        }
        warning
    }
}
