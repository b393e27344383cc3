//! The local variables in scope at an expression.

use ambit_hir::{Body, Clause, Decl, Expr, ExprId, LocalId, Pat, PatId, Rhs, Stmt};
use rustc_hash::FxHashSet;

/// Innermost first, without those that are shadowed. `ancestors` are innermost first too.
pub(crate) fn in_scope(body: &Body, expr: ExprId, ancestors: &[ExprId]) -> Vec<LocalId> {
    let mut way_down = ancestors.iter().rev().copied().chain([expr]);
    let mut walk = Walk { body, next: way_down.next().unwrap_or(expr), locals: Vec::new() };
    walk.decl(&body.root);
    for next in way_down {
        let outer = std::mem::replace(&mut walk.next, next);
        walk.expr(&body[outer]);
    }
    let mut seen = FxHashSet::default();
    walk.locals.into_iter().rev().filter(|&local| seen.insert(body[local].name)).collect()
}

/// Each method returns whether `next` is among its outermost expressions. If so it leaves in
/// `locals` what is bound on the way there; if not, its caller drops what it added.
struct Walk<'a> {
    body: &'a Body,
    next: ExprId,
    locals: Vec<LocalId>,
}

impl Walk<'_> {
    fn expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Lambda { pats, .. } => pats.iter().for_each(|&pat| self.bind(pat)),
            Expr::LambdaCase(alternatives) | Expr::Case { alternatives, .. } => {
                self.clauses(alternatives);
            }
            Expr::Let { decls, .. } => _ = self.groups(decls),
            Expr::Do { stmts, .. } | Expr::Comprehension { stmts, .. } => _ = self.stmts(stmts),
            _ => {}
        }
    }

    fn scoped(&mut self, walk: impl FnOnce(&mut Self) -> bool) -> bool {
        let outer = self.locals.len();
        let found = walk(self);
        if !found {
            self.locals.truncate(outer);
        }
        found
    }

    fn decl(&mut self, decl: &Decl) -> bool {
        match decl {
            Decl::Function { clauses, .. } => self.clauses(clauses),
            Decl::Pattern { rhs, .. } => self.scoped(|walk| walk.rhs(rhs)),
        }
    }

    fn clauses(&mut self, clauses: &[Clause]) -> bool {
        clauses.iter().any(|clause| {
            self.scoped(|walk| {
                clause.pats.iter().for_each(|&pat| walk.bind(pat));
                walk.rhs(&clause.rhs)
            })
        })
    }

    fn rhs(&mut self, rhs: &Rhs) -> bool {
        self.groups(&rhs.decls)
            || rhs.branches.iter().any(|branch| {
                self.scoped(|walk| walk.stmts(&branch.guards) || branch.result == walk.next)
            })
    }

    fn groups(&mut self, groups: &[Vec<Decl>]) -> bool {
        self.locals.extend(groups.iter().flatten().flat_map(|decl| self.body.binders(decl)));
        groups.iter().flatten().any(|decl| self.decl(decl))
    }

    fn stmts(&mut self, stmts: &[Stmt]) -> bool {
        stmts.iter().any(|stmt| match *stmt {
            Stmt::Bind { value, .. } | Stmt::Expr(value) if value == self.next => true,
            Stmt::Bind { pat, .. } => {
                self.bind(pat);
                false
            }
            Stmt::Let(ref groups) => self.groups(groups),
            Stmt::Expr(_) => false,
        })
    }

    fn bind(&mut self, pat: PatId) {
        let body = self.body;
        if let Pat::Bind(local) | Pat::As(local, _) = body[pat] {
            self.locals.push(local);
        }
        body[pat].for_each_child(&mut |child| self.bind(child));
    }
}
