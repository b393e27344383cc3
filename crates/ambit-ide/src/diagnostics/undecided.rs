//! The solver can also fail to decide: instances overlap at a use, or the budget is spent.

use ambit_hir::{Code, Site};
use ambit_solver::{InstanceId, STEP_LIMIT};

use super::Reporter;
use super::links::{MOST_CONSTRAINTS, quoted};
use crate::Diagnostic;
use crate::resolution::Group;

impl Reporter<'_> {
    pub(super) fn overlap(self, group: &Group, site: Site, rivals: &[InstanceId]) -> Diagnostic {
        let mut writer = group.writer();
        let message =
            format!("{} instances overlap at {}", rivals.len(), quoted(group.goals(), &mut writer));
        let mut error = self.at(Code::OverlappingInstances, site, message);
        self.label_uses(&mut error, group, &group.closure.goals, &mut writer);
        for &rival in rivals.iter().take(MOST_CONSTRAINTS) {
            let place = self.link(&mut error, rival, &writer);
            error.notes.push(format!("{place} fits"));
        }
        error.with_help("remove one of them, or wrap one's type in a `newtype`")
    }

    pub(super) fn solver_limit(self, group: &Group, site: Site) -> Diagnostic {
        let mut writer = group.writer();
        let message = format!("the solver gave up on {}", quoted(group.goals(), &mut writer));
        let mut error = self.at(Code::SolverLimit, site, message);
        self.label_uses(&mut error, group, &group.closure.goals, &mut writer);
        error
            .with_note(format!(
                "a search stops after {STEP_LIMIT} steps, or when its constraints grow too big"
            ))
            .with_note("there may be no solution, one or several: Ambit does not guess")
            .with_help("annotate some of the types, so that less is left to search for")
    }
}
