//! The children of each node of a body.

use crate::{Body, Clause, Decl, Expr, ExprId, LocalId, Pat, PatId, Rhs, Stmt};

impl Expr {
    /// The nearest expressions inside this one, those of its local declarations too.
    pub fn for_each_child(&self, visit: &mut impl FnMut(ExprId)) {
        match self {
            Expr::Missing
            | Expr::Unknown(_)
            | Expr::Hole(_)
            | Expr::Local(_)
            | Expr::Global(_)
            | Expr::Literal(_) => {}
            Expr::App { function, args } => {
                visit(*function);
                args.iter().copied().for_each(visit);
            }
            Expr::RightSection { operator, operand } => {
                [*operator, *operand].into_iter().for_each(visit)
            }
            Expr::Negate(inner)
            | Expr::Lambda { body: inner, .. }
            | Expr::Annotated { expr: inner, .. } => visit(*inner),
            Expr::LambdaCase(alternatives) => clauses(alternatives, visit),
            Expr::Let { decls, body } => {
                groups(decls, visit);
                visit(*body);
            }
            Expr::If { condition, then, otherwise } => {
                [*condition, *then, *otherwise].into_iter().for_each(visit)
            }
            Expr::Case { scrutinee, alternatives } => {
                visit(*scrutinee);
                clauses(alternatives, visit);
            }
            Expr::Do { stmts, last } | Expr::Comprehension { element: last, stmts } => {
                statements(stmts, visit);
                visit(*last);
            }
            Expr::Tuple(components) => components.iter().flatten().copied().for_each(visit),
            Expr::List(elements) => elements.iter().copied().for_each(visit),
            Expr::Range { from, then, to } => {
                [Some(*from), *then, *to].into_iter().flatten().for_each(visit)
            }
            Expr::Construct { constructor: first, fields }
            | Expr::Update { record: first, fields, .. } => {
                visit(*first);
                fields.iter().for_each(|field| visit(field.value));
            }
        }
    }
}

impl Decl {
    /// The outermost expressions of this declaration.
    pub fn for_each_expr(&self, visit: &mut impl FnMut(ExprId)) {
        match self {
            Decl::Function { clauses: equations, .. } => clauses(equations, visit),
            Decl::Pattern { rhs, .. } => right_side(rhs, visit),
        }
    }
}

fn clauses(clauses: &[Clause], visit: &mut impl FnMut(ExprId)) {
    clauses.iter().for_each(|clause| right_side(&clause.rhs, visit));
}

fn groups(groups: &[Vec<Decl>], visit: &mut impl FnMut(ExprId)) {
    groups.iter().flatten().for_each(|decl| decl.for_each_expr(visit));
}

fn right_side(rhs: &Rhs, visit: &mut impl FnMut(ExprId)) {
    for branch in &rhs.branches {
        statements(&branch.guards, visit);
        visit(branch.result);
    }
    groups(&rhs.decls, visit);
}

fn statements(stmts: &[Stmt], visit: &mut impl FnMut(ExprId)) {
    for stmt in stmts {
        match stmt {
            Stmt::Bind { value, .. } | Stmt::Expr(value) => visit(*value),
            Stmt::Let(decls) => groups(decls, visit),
        }
    }
}

impl Pat {
    pub fn for_each_child(&self, visit: &mut impl FnMut(PatId)) {
        match self {
            Pat::Wildcard | Pat::Bind(_) | Pat::Literal(_) => {}
            Pat::As(_, inner) | Pat::Lazy(inner) | Pat::Bang(inner) => visit(*inner),
            Pat::Missing(pats)
            | Pat::Constructor { args: pats, .. }
            | Pat::Tuple(pats)
            | Pat::List(pats) => pats.iter().copied().for_each(visit),
            Pat::Record { fields, .. } => fields.iter().for_each(|field| visit(field.value)),
        }
    }
}

impl Body {
    /// The variables that a declaration binds, from left to right.
    pub fn binders(&self, decl: &Decl) -> Vec<LocalId> {
        match decl {
            Decl::Function { binder, .. } => vec![*binder],
            Decl::Pattern { pat, .. } => {
                let mut binders = Vec::new();
                self.collect_binders(*pat, &mut binders);
                binders
            }
        }
    }

    fn collect_binders(&self, pat: PatId, binders: &mut Vec<LocalId>) {
        if let Pat::Bind(local) | Pat::As(local, _) = self[pat] {
            binders.push(local);
        }
        self[pat].for_each_child(&mut |child| self.collect_binders(child, binders));
    }
}
