//! From the syntax of one binding to its [`Body`].
//!
//! One walk resolves names, arranges operator chains, groups local declarations and makes the
//! static checks. A faulty part becomes `Missing`, but what is sound inside it is kept, so that
//! hover and rename still reach it.

mod chains;
mod decls;
mod exprs;
mod fixity;
mod locals;
mod patterns;
mod records;
#[cfg(test)]
mod tests;

use ambit_solver::Name;
use ambit_syntax::{
    SyntaxNode, TextRange,
    ast::{self, AstNode},
};
use la_arena::Arena;
use rustc_hash::FxHashSet;

use self::locals::Locals;
use super::depth::{MAX_DEPTH, depth};
use crate::{
    Binding, BindingKind, Body, Branch, Clause, Code, Db, Decl, Expr, ExprId, Node, Owner, Pat,
    PatId, Problem, Rhs, Site, Value, lowering::Lowering,
};

#[salsa::tracked]
pub fn body(db: &dyn Db, binding: Binding) -> Body {
    lower(&mut Lowering::new(db, Owner::Binding(binding)), binding)
}

/// The distinct globals in a binding's expressions. Most edits leave them alone, and with them the
/// order in which bindings are inferred.
#[salsa::tracked(returns(deref))]
pub fn references(db: &dyn Db, binding: Binding) -> Vec<Value> {
    let mut seen = FxHashSet::default();
    let globals = body(db, binding).exprs.values().filter_map(|expr| match expr {
        Expr::Global(value) => Some(*value),
        _ => None,
    });
    globals.filter(|&value| seen.insert(value)).collect()
}

pub(crate) fn lower(cx: &mut Lowering, binding: Binding) -> Body {
    let nodes = binding.syntax(cx.db).nodes();
    let broken = nodes.iter().any(ast::has_error);
    let bytes: usize = nodes.iter().map(|node| usize::from(node.text_range().len())).sum();
    let (exprs, pats, locals) = Default::default();
    let mut lowering = BodyLowering { cx, binding, exprs, pats, locals, chain_height: 0 };
    let root = lowering.root(nodes);
    let BodyLowering { exprs, pats, locals, .. } = lowering;
    let mut problems = std::mem::take(&mut cx.problems);
    if broken {
        problems.clear();
    }
    let imported = std::mem::take(&mut cx.imported);
    let mut body = Body {
        exprs: fitted(exprs),
        pats: fitted(pats),
        locals: fitted(locals.finish()),
        root,
        broken,
        problems,
        imported,
    };
    // Each step takes some text, so nearly every body is too short to need measuring.
    let is_reported = broken || body.problems.iter().any(|problem| problem.code == Code::Limit);
    if bytes > MAX_DEPTH && !is_reported && depth(&body) > MAX_DEPTH {
        body.problems.push(too_long(binding));
    }
    body
}

fn too_long(binding: Binding) -> Problem {
    let message = format!(
        "this has more than {MAX_DEPTH} statements, cases, local bindings or patterns in a row"
    );
    Problem::new(Code::Limit, Site::head(Owner::Binding(binding)), message)
        .help("split it into several definitions, or put the data in a list")
}

/// Bodies live as long as the database, so spare capacity would add up.
fn fitted<T>(mut arena: Arena<T>) -> Arena<T> {
    arena.shrink_to_fit();
    arena
}

struct BodyLowering<'a, 'db> {
    cx: &'a mut Lowering<'db>,
    binding: Binding,
    exprs: Arena<Expr>,
    pats: Arena<Pat>,
    locals: Locals,
    /// The most operators on any path into the chains lowered so far at this level.
    chain_height: usize,
}

impl BodyLowering<'_, '_> {
    fn root(&mut self, nodes: Vec<SyntaxNode>) -> Decl {
        if let Some(decl) = nodes.first().cloned().and_then(ast::PatDecl::cast) {
            return self.root_pattern(&decl);
        }
        let equations: Vec<_> = nodes.into_iter().filter_map(ast::FunDecl::cast).collect();
        let db = self.cx.db;
        let defined = self.binding.names(db).first().copied();
        let (name, signature) = defined.unwrap_or_else(|| (Name::new("_"), None));
        let head = equations.first().and_then(ast::FunDecl::name);
        let range = head.map_or_else(TextRange::default, |head| ast::Ident::name_range(&head));
        let outside = self.locals.checkpoint();
        let binder = self.declare(name, range, outside);
        if !equations.is_empty() {
            self.cx.place(Node::Head, range);
        }
        self.locals.end_root();
        // Only an overload with no signature means itself by its name.
        if self.binding.kind(db) != BindingKind::Overload || signature.is_some() {
            self.locals.restore(outside);
        }
        let mut clauses = self.equations(binder, &equations);
        if clauses.is_empty() {
            let branches = vec![Branch { guards: Vec::new(), result: self.missing(range) }];
            let rhs = Rhs { branches, decls: Vec::new() };
            clauses.push(Clause { mark: self.cx.mark(range), pats: Vec::new(), rhs });
        }
        Decl::Function { binder, clauses, strict: false }
    }

    fn root_pattern(&mut self, decl: &ast::PatDecl) -> Decl {
        let head = decl.pat().map_or(range_of(decl), |pat| range_of(&pat));
        self.cx.place(Node::Head, head);
        let outside = self.locals.checkpoint();
        let pat = self.optional_pat(decl.pat(), head, outside);
        self.locals.end_root();
        self.locals.restore(outside);
        if matches!(self.pats[pat], Pat::Bang(_)) {
            let problem =
                self.problem(Code::InvalidPattern, head, "a top-level binding cannot be strict");
            self.cx.report(problem.help("remove the `!`"));
        }
        Decl::Pattern { pat, rhs: self.rhs(decl) }
    }

    fn add_expr(&mut self, expr: Expr, range: TextRange) -> ExprId {
        let id = self.exprs.alloc(expr);
        self.cx.place(Node::Expr(id), range);
        id
    }

    fn add_pat(&mut self, pat: Pat, range: TextRange) -> PatId {
        let id = self.pats.alloc(pat);
        self.cx.place(Node::Pat(id), range);
        id
    }

    /// Stands for an expression that `parent` lacks.
    fn missing(&mut self, parent: TextRange) -> ExprId {
        self.add_expr(Expr::Missing, TextRange::empty(parent.end()))
    }

    /// A faulty expression that still has `parts`: each is checked, but against nothing.
    fn faulty(&mut self, parts: Vec<ExprId>, range: TextRange) -> ExprId {
        let function = self.missing(range);
        self.add_expr(Expr::App { function, args: parts }, range)
    }

    fn problem(&mut self, code: Code, range: TextRange, message: impl Into<String>) -> Problem {
        Problem::new(code, self.cx.site_at(range), message)
    }

    fn report(&mut self, code: Code, range: TextRange, message: impl Into<String>) {
        let problem = self.problem(code, range, message);
        self.cx.report(problem);
    }

    fn report_duplicate(&mut self, range: TextRange, first: TextRange, message: String) {
        let problem = self.problem(Code::Duplicate, range, message);
        let first = self.cx.site_at(first);
        self.cx.report(problem.related(first, "the first is here"));
    }
}

fn range_of(node: &impl AstNode<Language = ambit_syntax::Ambit>) -> TextRange {
    node.syntax().text_range()
}
