//! How deeply a body nests once its sequences are written out.
//!
//! A `do` block is flat in the syntax, but means a nest of lambdas. Guards, equations, local
//! declarations and the parts of a pattern likewise come each inside the one before, and the passes
//! that check patterns and translate the body recurse once for each.

use crate::{Body, Clause, Decl, Expr, ExprId, Literal, Pat, PatId, Rhs, Stmt};

/// The most steps on one path into a body. It leaves room for the longest operator chain.
pub(super) const MAX_DEPTH: usize = 30_000;

pub(super) fn depth(body: &Body) -> usize {
    let mut depths = Depths { body, exprs: Vec::with_capacity(body.exprs.len()) };
    for expr in body.exprs.values() {
        depths.exprs.push(depths.measure(expr));
    }
    depths.decl(&body.root)
}

struct Depths<'a> {
    body: &'a Body,
    /// Of the expressions so far. Children come before their parents.
    exprs: Vec<usize>,
}

/// The depth of parts that each come inside the one before.
fn nested(parts: impl Iterator<Item = usize>) -> usize {
    parts.enumerate().map(|(before, depth)| before + depth).max().unwrap_or(0)
}

impl Depths<'_> {
    fn expr(&self, id: ExprId) -> usize {
        self.exprs.get(id.into_raw().into_u32() as usize).copied().unwrap_or(0)
    }

    fn measure(&self, expr: &Expr) -> usize {
        1 + match expr {
            Expr::Lambda { pats, body } => self.patterns(pats) + self.expr(*body),
            Expr::LambdaCase(alternatives) => self.clauses(alternatives),
            Expr::Case { scrutinee, alternatives } => {
                self.expr(*scrutinee).max(self.clauses(alternatives))
            }
            Expr::Let { decls, body } => self.declarations(decls, self.expr(*body)),
            Expr::Do { stmts, last } | Expr::Comprehension { element: last, stmts } => {
                self.statements(stmts, self.expr(*last))
            }
            _ => {
                let mut deepest = 0;
                expr.for_each_child(&mut |child| deepest = deepest.max(self.expr(child)));
                deepest
            }
        }
    }

    fn decl(&self, decl: &Decl) -> usize {
        match decl {
            Decl::Function { clauses, .. } => self.clauses(clauses),
            Decl::Pattern { pat, rhs } => self.pattern(*pat) + self.right_side(rhs),
        }
    }

    fn clauses(&self, clauses: &[Clause]) -> usize {
        nested(clauses.iter().map(|it| self.patterns(&it.pats) + self.right_side(&it.rhs)))
    }

    fn right_side(&self, rhs: &Rhs) -> usize {
        let branches =
            rhs.branches.iter().map(|it| self.statements(&it.guards, self.expr(it.result)));
        self.declarations(&rhs.decls, nested(branches))
    }

    fn declarations(&self, groups: &[Vec<Decl>], inside: usize) -> usize {
        nested(groups.iter().flatten().map(|decl| self.decl(decl)).chain([inside]))
    }

    fn statements(&self, stmts: &[Stmt], inside: usize) -> usize {
        stmts.iter().rfold(inside, |rest, stmt| match stmt {
            Stmt::Bind { pat, value, .. } => 1 + self.expr(*value).max(self.pattern(*pat) + rest),
            Stmt::Let(groups) => self.declarations(groups, rest),
            Stmt::Expr(value) => 1 + self.expr(*value).max(rest),
        })
    }

    fn patterns(&self, pats: &[PatId]) -> usize {
        pats.iter().map(|&pat| 1 + self.pattern(pat)).sum()
    }

    /// The parts of a pattern are tried one after another, so their depths add up.
    fn pattern(&self, id: PatId) -> usize {
        let pat = &self.body[id];
        let mut depth = if let Pat::Literal(Literal::String(text)) = pat { text.len() } else { 0 };
        pat.for_each_child(&mut |child| depth += 1 + self.pattern(child));
        depth
    }
}
