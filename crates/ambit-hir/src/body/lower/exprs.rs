//! Expressions and statements.

use ambit_solver::Name;
use ambit_syntax::{
    TextRange,
    ast::{self, AstChildren, Ident},
};

use super::{BodyLowering, range_of};
use crate::{
    Associativity, Clause, Code, Constructor, Expr, ExprId, Path, Role, Stmt, Value,
    lowering::Resolved,
};

impl BodyLowering<'_, '_> {
    pub(super) fn optional_expr(&mut self, expr: Option<ast::Expr>, parent: TextRange) -> ExprId {
        match expr {
            Some(expr) => self.expr(&expr),
            None => self.missing(parent),
        }
    }

    pub(super) fn expr(&mut self, expr: &ast::Expr) -> ExprId {
        let range = range_of(expr);
        let scope = self.locals.checkpoint();
        let lowered = match expr {
            ast::Expr::Name(name) => return self.name(name, Path::of(name)),
            ast::Expr::Infix(chain) => return self.chain(chain).0,
            ast::Expr::Paren(it) => return self.optional_expr(it.inner(), range),
            ast::Expr::LeftSection(it) => {
                return self.section(Associativity::Left, it.operator(), it.operand(), range);
            }
            ast::Expr::RightSection(it) => {
                return self.section(Associativity::Right, it.operator(), it.operand(), range);
            }
            ast::Expr::Literal(it) => it.value().map_or(Expr::Missing, Expr::Literal),
            ast::Expr::Hole(_) => Expr::Hole(Name::new("_")),
            ast::Expr::App(it) => {
                let mut exprs = it.exprs();
                let function = self.optional_expr(exprs.next(), range);
                Expr::App { function, args: self.exprs(exprs) }
            }
            ast::Expr::Lambda(it) => {
                let pats = self.pats(it.params(), scope);
                Expr::Lambda { pats, body: self.optional_expr(it.body(), range) }
            }
            ast::Expr::LambdaCase(it) => Expr::LambdaCase(self.alternatives(it.alts())),
            ast::Expr::Let(it) => {
                let decls = self.decls(it.decls());
                Expr::Let { decls, body: self.optional_expr(it.body(), range) }
            }
            ast::Expr::If(it) => Expr::If {
                condition: self.optional_expr(it.condition(), range),
                then: self.optional_expr(it.then_branch(), range),
                otherwise: self.optional_expr(it.else_branch(), range),
            },
            ast::Expr::Case(it) => Expr::Case {
                scrutinee: self.optional_expr(it.scrutinee(), range),
                alternatives: self.alternatives(it.alts()),
            },
            ast::Expr::Do(it) => self.do_block(it),
            ast::Expr::Tuple(it) => self.tuple(it),
            ast::Expr::List(it) => Expr::List(self.exprs(it.elements())),
            ast::Expr::Range(it) => Expr::Range {
                from: self.optional_expr(it.from(), range),
                then: it.then().map(|then| self.expr(&then)),
                to: it.to().map(|to| self.expr(&to)),
            },
            ast::Expr::Comprehension(it) => {
                let stmts = self.stmts(it.stmts());
                Expr::Comprehension { element: self.optional_expr(it.head(), range), stmts }
            }
            ast::Expr::Record(it) => self.record_expr(it),
            ast::Expr::Typed(it) => {
                let expr = self.optional_expr(it.expr(), range);
                Expr::Annotated {
                    expr,
                    ty: Box::new(self.annotation(it.context(), it.ty(), range)),
                }
            }
        };
        self.locals.restore(scope);
        self.add_expr(lowered, range)
    }

    fn exprs(&mut self, exprs: AstChildren<ast::Expr>) -> Vec<ExprId> {
        exprs.map(|expr| self.expr(&expr)).collect()
    }

    /// A variable or a constructor.
    pub(super) fn name(&mut self, name: &impl Ident, path: Path) -> ExprId {
        let local = path.qualifier.is_none().then(|| self.locals.use_of(path.name)).flatten();
        let expr = if let Some(local) = local {
            if self.cx.is_recording() {
                self.mention(local, name.name_range(), Role::Use);
            }
            Expr::Local(local)
        } else {
            match self.cx.value_at(path, name.name_range()) {
                Resolved::Found(value) => Expr::Global(value),
                Resolved::Unknown(_) if name.full_text().starts_with('_') => Expr::Hole(path.name),
                Resolved::Unknown(path) => Expr::Unknown(path),
                Resolved::Excused => Expr::Missing,
            }
        };
        self.add_expr(expr, range_of(name))
    }

    fn tuple(&mut self, tuple: &ast::TupleExpr) -> Expr {
        let slots = tuple.slots();
        if slots.iter().all(Option::is_none) {
            return Expr::Global(Value::Constructor(Constructor::Tuple(slots.len() as u32)));
        }
        Expr::Tuple(slots.into_iter().map(|slot| slot.map(|expr| self.expr(&expr))).collect())
    }

    fn alternatives(&mut self, alts: AstChildren<ast::Alt>) -> Vec<Clause> {
        let alternative = |alt: ast::Alt| {
            let scope = self.locals.checkpoint();
            let pat = self.optional_pat(alt.pat(), range_of(&alt), scope);
            self.clause(&alt, vec![pat], scope)
        };
        alts.map(alternative).collect()
    }

    fn do_block(&mut self, block: &ast::DoExpr) -> Expr {
        let mut stmts = self.stmts(block.stmts());
        if let Some(&Stmt::Expr(last)) = stmts.last() {
            stmts.pop();
            return Expr::Do { stmts, last };
        }
        let range = block.stmts().last().map_or(range_of(block), |last| range_of(&last));
        let message = "the last statement of a `do` block must be an expression";
        let problem = self.problem(Code::Syntax, range, message);
        self.cx.report(problem.help("add one that gives the block's result, such as `return ()`"));
        Expr::Do { stmts, last: self.missing(range) }
    }

    /// Leaves the variables that the statements bind in scope.
    pub(super) fn stmts(&mut self, stmts: AstChildren<ast::Stmt>) -> Vec<Stmt> {
        stmts.map(|stmt| self.stmt(&stmt)).collect()
    }

    fn stmt(&mut self, stmt: &ast::Stmt) -> Stmt {
        let range = range_of(stmt);
        match stmt {
            ast::Stmt::Expr(it) => Stmt::Expr(self.optional_expr(it.expr(), range)),
            ast::Stmt::Let(it) => Stmt::Let(self.decls(it.decls())),
            ast::Stmt::Bind(it) => {
                let value = self.optional_expr(it.expr(), range);
                let pat = self.optional_pat(it.pat(), range, self.locals.checkpoint());
                Stmt::Bind { mark: self.cx.mark(range), pat, value }
            }
        }
    }
}
