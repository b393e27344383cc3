//! Equations, guards, comprehensions and `do` blocks.

use ambit_hir::{Clause, ExprId, Node, Pat, Rhs, Stmt};
use ambit_solver::Type;

use super::Checker;
use crate::decls::coverage::can_fail;
use crate::{Expectation, FindingKind};

impl Checker<'_> {
    /// Checks a function's equations against its whole type.
    pub(super) fn check_equations(&mut self, clauses: &[Clause], ty: &Type, because: Expectation) {
        let Some(first) = clauses.first() else { return self.poison(ty) };
        let given = first.pats.len();
        let (parameters, result) = self.split_functions(ty, given).unwrap_or_else(|| {
            // In `f Just x` the extra pattern is the constructor's, which has been reported.
            if !first.pats.iter().any(|&pat| matches!(self.body()[pat], Pat::Missing(_))) {
                let kind = FindingKind::TooManyPatterns { ty: self.resolve(ty), given };
                self.report(self.site(Node::Mark(first.mark)), kind);
            }
            (Default::default(), Type::Error)
        });
        if clauses.iter().any(|clause| clause.pats.len() != given) {
            // Lowering has reported it, and nothing tells which equation is right.
            self.poison(ty);
            return self.check_clauses(clauses, &parameters, &Type::Error, because);
        }
        self.check_clauses(clauses, &parameters, &result, because);
    }

    pub(super) fn check_clauses(
        &mut self,
        clauses: &[Clause],
        parameters: &[Type],
        result: &Type,
        mut because: Expectation,
    ) {
        for clause in clauses {
            for (index, &pat) in clause.pats.iter().enumerate() {
                self.check_pat(pat, parameters.get(index).unwrap_or(&Type::Error));
            }
            because = self.check_rhs(&clause.rhs, result, because);
        }
    }

    /// Returns the reason for expecting `result` of whatever comes next.
    pub(super) fn check_rhs(
        &mut self,
        rhs: &Rhs,
        result: &Type,
        mut because: Expectation,
    ) -> Expectation {
        self.check_local_groups(&rhs.decls);
        for branch in &rhs.branches {
            self.check_conditions(&branch.guards, |this, value| this.infer(value));
            let later = self.because_of_first(result, because, branch.result, Expectation::Branch);
            self.check(branch.result, result, because);
            because = later;
        }
        because
    }

    pub(super) fn check_qualifiers(&mut self, stmts: &[Stmt]) {
        self.check_conditions(stmts, |this, list| {
            let element = this.solver.fresh();
            this.check(list, &Type::list(element.clone()), Expectation::Generator);
            element
        });
    }

    /// Guards and qualifiers differ only in what `p <- e` binds, which `bound` says.
    fn check_conditions(&mut self, stmts: &[Stmt], bound: impl Fn(&mut Self, ExprId) -> Type) {
        for stmt in stmts {
            match stmt {
                Stmt::Bind { pat, value, .. } => {
                    let ty = bound(self, *value);
                    self.check_pat(*pat, &ty);
                }
                Stmt::Let(decls) => self.check_local_groups(decls),
                Stmt::Expr(test) => self.check(*test, &self.built_in.bool, Expectation::Condition),
            }
        }
    }

    pub(super) fn check_do(
        &mut self,
        id: ExprId,
        stmts: &[Stmt],
        last: ExprId,
        expected: &Type,
        because: Expectation,
    ) {
        if stmts.iter().all(|stmt| matches!(stmt, Stmt::Let(_))) {
            self.check_qualifiers(stmts);
            return self.check(last, expected, because);
        }
        let monad = self.solver.fresh();
        let found = Type::app(monad.clone(), self.solver.fresh());
        self.check_shape(Node::Expr(id), expected, &found, because, |this| {
            this.want(Node::Expr(id), this.built_in.monad.of(&monad), &found);
            stmts.iter().for_each(|stmt| this.check_statement(stmt, &monad));
            this.check(last, &found, because);
        });
    }

    fn check_statement(&mut self, stmt: &Stmt, monad: &Type) {
        let value = match stmt {
            Stmt::Let(decls) => return self.check_local_groups(decls),
            Stmt::Bind { value, .. } | Stmt::Expr(value) => *value,
        };
        let result = self.solver.fresh();
        let action = Type::app(monad.clone(), result.clone());
        self.check(value, &action, Expectation::Statement);
        if let Stmt::Bind { mark, pat, .. } = stmt {
            self.check_pat(*pat, &result);
            if can_fail(self.db, self.body(), *pat) {
                self.want(Node::Mark(*mark), self.built_in.monad_fail.of(monad), &action);
            }
        }
    }
}
