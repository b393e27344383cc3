//! Checking a signature's own constraints, before any use of it.

use rustc_hash::FxHashSet;

use super::{Rules, Solver};
use crate::{Pred, Scheme, Type, linked_groups};

impl Solver<'_> {
    /// Closes the world on the constraints that the signature's type cannot decide.
    pub fn check_signature(&mut self, scheme: &Scheme) {
        self.enter();
        match self.rules {
            Rules::Ambit => self.want_unreachable(scheme),
            Rules::Haskell => self.want_from_itself(scheme),
        }
        self.defaulting = self.rules == Rules::Ambit;
        self.leave_signature();
        self.defaulting = true;
    }

    fn want_unreachable(&mut self, scheme: &Scheme) {
        let level = self.level();
        let fresh = self.table_mut().fresh_many(scheme.vars.len(), level);
        let mut in_type = FxHashSet::default();
        scheme.ty.substitute(&fresh).visit_vars(&mut |var| _ = in_type.insert(var));
        let context = scheme.context.iter().map(|pred| pred.substitute(&fresh)).collect();
        for group in linked_groups(context, Pred::vars) {
            if !group.iter().flat_map(Pred::vars).any(|var| in_type.contains(&var)) {
                // Callers will observe the choice, so this use's type must not let it be dropped.
                self.want(group, Type::tuple(Vec::new()));
            }
        }
    }

    /// GHC's test: could the binding be used at exactly its own type?
    fn want_from_itself(&mut self, scheme: &Scheme) {
        let (declared, ..) = self.assume(scheme);
        let (used, _) = self.instantiate(scheme);
        _ = self.table_mut().unify(&declared, &used);
    }
}
