//! Right-hand sides with their guards, `do` blocks and list comprehensions.

use ambit_hir::{self as hir, Clause, ExprId, LocalId, Node, PatId, Rhs, Stmt};

use super::bindings::Scope;
use super::matching::Row;
use crate::core::{Alt, Con, Dict, Expr, Var};

impl<'db> Scope<'_, 'db> {
    fn no_match(&mut self, what: &str, node: Node) -> Expr {
        Expr::fail(&format!("non-exhaustive patterns in {what}"), self.site(node))
    }

    fn clauses(&mut self, subjects: &[Var], clauses: &'db [Clause], failure: &Expr) -> Expr {
        let rows = clauses.iter().map(|clause| {
            Row::new(self, &clause.pats, Box::new(|this, failure| this.rhs(&clause.rhs, failure)))
        });
        let rows = rows.collect();
        self.match_rows(subjects, rows, failure)
    }

    pub(super) fn function(&mut self, binder: LocalId, clauses: &'db [Clause]) -> Expr {
        let parameters = self.to.fresh_many(clauses.first().map_or(0, |first| first.pats.len()));
        let failure =
            self.no_match(&format!("function `{}`", self.body[binder].name), Node::Local(binder));
        let body = self.clauses(&parameters, clauses, &failure);
        Expr::lambda(parameters, body)
    }

    pub(super) fn alternatives(
        &mut self,
        subject: Var,
        alternatives: &'db [Clause],
        node: Node,
    ) -> Expr {
        let failure = self.no_match("case", node);
        self.clauses(&[subject], alternatives, &failure)
    }

    pub(super) fn lambda(&mut self, pats: &[PatId], body: ExprId, node: Node) -> Expr {
        let (parameters, failure) = (self.to.fresh_many(pats.len()), self.no_match("lambda", node));
        let row = Row::new(self, pats, Box::new(move |this, _| this.expr(body)));
        let body = self.match_rows(&parameters, vec![row], &failure);
        Expr::lambda(parameters, body)
    }

    /// A right-hand side with nothing to fall through to.
    pub(super) fn plain_rhs(&mut self, rhs: &'db Rhs, node: Node) -> Expr {
        let failure = Expr::fail("non-exhaustive guards", self.site(node));
        self.rhs(rhs, &failure)
    }

    fn rhs(&mut self, rhs: &'db Rhs, failure: &Expr) -> Expr {
        self.with_declarations(&rhs.decls, |this| {
            rhs.branches.iter().rfold(failure.clone(), |rest, branch| {
                this.or_else(rest, |this, failure| {
                    this.guarded(&branch.guards, branch.result, failure)
                })
            })
        })
    }

    fn is_always_true(&mut self, condition: ExprId) -> bool {
        let hir::Expr::Global(value) = self.body[condition] else { return false };
        [self.to.known("otherwise"), self.to.known("True")].contains(&Some(value))
    }

    fn guarded(&mut self, guards: &'db [Stmt], result: ExprId, failure: &Expr) -> Expr {
        let Some((first, rest)) = guards.split_first() else { return self.expr(result) };
        match first {
            Stmt::Expr(condition) if self.is_always_true(*condition) => {
                self.guarded(rest, result, failure)
            }
            Stmt::Expr(condition) => {
                let (condition, then) =
                    (self.expr(*condition), self.guarded(rest, result, failure));
                self.to.choose(condition, then, failure.clone())
            }
            Stmt::Let(decls) => {
                self.with_declarations(decls, |this| this.guarded(rest, result, failure))
            }
            Stmt::Bind { pat, value, .. } => {
                let value = self.expr(*value);
                self.with_subject(value, |this, subject| {
                    this.match_one(subject, *pat, failure, |this| {
                        this.guarded(rest, result, failure)
                    })
                })
            }
        }
    }

    pub(super) fn do_block(
        &mut self,
        stmts: &'db [Stmt],
        last: ExprId,
        monad: Option<&Dict>,
    ) -> Expr {
        let Some((first, rest)) = stmts.split_first() else { return self.expr(last) };
        let (operator, action, rest) = match *first {
            Stmt::Let(ref decls) => {
                return self.with_declarations(decls, |this| this.do_block(rest, last, monad));
            }
            Stmt::Expr(action) => (">>", action, self.do_block(rest, last, monad)),
            Stmt::Bind { mark, pat, value } => {
                let (result, node) = (self.to.fresh(), Node::Mark(mark));
                let failure = match self.dictionaries(node).first() {
                    Some(dictionary) => {
                        let message = vec![Expr::string("Pattern match failure in do expression")];
                        self.to.method("fail", Some(dictionary)).apply_at(message, self.site(node))
                    }
                    None => self.no_match("do statement", node),
                };
                let body =
                    self.match_one(result, pat, &failure, |this| this.do_block(rest, last, monad));
                (">>=", value, Expr::Lam(vec![result], Box::new(body)))
            }
        };
        let site = self.site(Node::Expr(action));
        self.to.method(operator, monad).apply_at(vec![self.expr(action), rest], site)
    }

    /// The elements of a comprehension in front of `tail`, with no list in between.
    pub(super) fn comprehension(
        &mut self,
        element: ExprId,
        stmts: &'db [Stmt],
        tail: &Expr,
    ) -> Expr {
        let Some((first, rest)) = stmts.split_first() else {
            return Expr::Con(Con::CONS, vec![self.expr(element), tail.clone()]);
        };
        match *first {
            Stmt::Let(ref decls) => {
                self.with_declarations(decls, |this| this.comprehension(element, rest, tail))
            }
            Stmt::Expr(condition) => {
                let (condition, then) =
                    (self.expr(condition), self.comprehension(element, rest, tail));
                self.to.choose(condition, then, tail.clone())
            }
            Stmt::Bind { pat, value, .. } => {
                let [each, list, others] = ["each", "list", "rest"].map(|name| self.to.named(name));
                let (item, source) = (self.to.fresh(), self.expr(value));
                let next = Expr::Var(each).apply(vec![Expr::Var(others)]);
                let step = self
                    .match_one(item, pat, &next, |this| this.comprehension(element, rest, &next));
                let alts = vec![
                    Alt::con(Con::CONS, vec![item, others], step),
                    Alt::con(Con::NIL, Vec::new(), tail.clone()),
                ];
                let function = Expr::lambda(vec![list], self.to.case(Expr::Var(list), alts));
                Expr::LetRec(vec![(each, function)], Box::new(Expr::Var(each).apply(vec![source])))
            }
        }
    }
}
