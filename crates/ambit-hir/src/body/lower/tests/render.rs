//! Shows a body with its structure explicit: each local carries its number, as in `x.1`.

use crate::{Body, Clause, Db, Decl, Expr, ExprId, Literal, LocalId, Pat, PatId, Rhs, Stmt, Value};

pub(super) struct Render<'a> {
    pub(super) db: &'a dyn Db,
    pub(super) body: &'a Body,
}

fn joined<T>(
    items: impl IntoIterator<Item = T>,
    between: &str,
    show: impl Fn(T) -> String,
) -> String {
    items.into_iter().map(show).collect::<Vec<_>>().join(between)
}

fn literal(literal: &Literal) -> String {
    match literal {
        Literal::Integer(value) => value.to_string(),
        Literal::Fraction { digits, exponent } => format!("{digits}e{exponent}"),
        other => format!("{other:?}"),
    }
}

impl Render<'_> {
    pub(super) fn decl(&self, decl: &Decl) -> String {
        match decl {
            Decl::Function { binder, clauses, strict } => {
                let name = format!("{}{}", if *strict { "!" } else { "" }, self.local(*binder));
                joined(clauses, "; ", |clause| format!("{name}{}", self.clause(clause)))
            }
            Decl::Pattern { pat, rhs } => self.pat(*pat) + &self.rhs(rhs),
        }
    }

    fn local(&self, local: LocalId) -> String {
        format!("{}.{}", self.body[local].name, local.into_raw())
    }

    fn clause(&self, clause: &Clause) -> String {
        joined(&clause.pats, "", |&pat| format!(" {}", self.pat(pat))) + &self.rhs(&clause.rhs)
    }

    fn rhs(&self, rhs: &Rhs) -> String {
        let branches = joined(&rhs.branches, "", |branch| {
            let guards = joined(&branch.guards, "", |guard| format!(" | {}", self.stmt(guard)));
            format!("{guards} = {}", self.expr(branch.result))
        });
        if rhs.decls.is_empty() {
            branches
        } else {
            format!("{branches} where {}", self.groups(&rhs.decls))
        }
    }

    fn groups(&self, groups: &[Vec<Decl>]) -> String {
        joined(groups, " ", |group| format!("{{{}}}", joined(group, "; ", |decl| self.decl(decl))))
    }

    fn stmt(&self, stmt: &Stmt) -> String {
        match stmt {
            Stmt::Bind { pat, value, .. } => format!("{} <- {}", self.pat(*pat), self.expr(*value)),
            Stmt::Let(groups) => format!("let {}", self.groups(groups)),
            Stmt::Expr(expr) => self.expr(*expr),
        }
    }

    fn expr(&self, id: ExprId) -> String {
        let expr = &self.body[id];
        let mut children = Vec::new();
        expr.for_each_child(&mut |child| children.push(child));
        let children = joined(children, " ", |child| self.expr(child));
        match expr {
            Expr::Local(local) => self.local(*local),
            Expr::Global(value) => value.name(self.db).to_string(),
            Expr::Unknown(path) => format!("?{path}"),
            Expr::Hole(name) => format!("hole{name}"),
            Expr::Missing => "‸".into(),
            Expr::Literal(value) => literal(value),
            Expr::App { .. } => format!("({children})"),
            Expr::Lambda { pats, body } => {
                format!("(\\{} -> {})", self.pats(pats), self.expr(*body))
            }
            Expr::Let { decls, body } => {
                format!("(let {} in {})", self.groups(decls), self.expr(*body))
            }
            Expr::Do { stmts, last } | Expr::Comprehension { stmts, element: last } => {
                format!("({}; {})", joined(stmts, "; ", |stmt| self.stmt(stmt)), self.expr(*last))
            }
            other => format!("{}({children})", variant(other)),
        }
    }

    fn pats(&self, pats: &[PatId]) -> String {
        joined(pats, " ", |&pat| self.pat(pat))
    }

    fn pat(&self, id: PatId) -> String {
        let mut children = Vec::new();
        self.body[id].for_each_child(&mut |child| children.push(child));
        let head = match &self.body[id] {
            Pat::Bind(local) => return self.local(*local),
            Pat::Literal(value) => return literal(value),
            Pat::Wildcard => return "_".into(),
            Pat::As(local, _) => self.local(*local) + "@",
            Pat::Constructor { constructor, .. } | Pat::Record { constructor, .. } => {
                Value::Constructor(*constructor).name(self.db).to_string()
            }
            other => variant(other),
        };
        format!("{head}({})", self.pats(&children))
    }
}

fn variant(value: &impl std::fmt::Debug) -> String {
    format!("{value:?}").chars().take_while(|c| c.is_alphabetic()).collect()
}
