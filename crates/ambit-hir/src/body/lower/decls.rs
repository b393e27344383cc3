//! Equations, right-hand sides, and the declarations of a `let` or `where`.

use ambit_solver::Name;
use ambit_syntax::{
    TextRange,
    ast::{self, AstNode, HasRhs, Ident},
};
use petgraph::{algo::tarjan_scc, graph::DiGraph};
use rustc_hash::FxHashMap;

use super::{BodyLowering, fixity::Link, locals::Checkpoint, range_of};
use crate::prose::count;
use crate::{
    Associativity, Branch, Clause, Code, Decl, DeclGroups, Fixity, LocalId, Pat, PatId,
    QualifiedType, Rhs, Role,
};

/// A declaration whose variables are in scope, but whose right-hand sides are yet to be lowered.
enum Pending {
    Function(LocalId, Vec<ast::FunDecl>),
    /// `!x = e`
    Strict(LocalId, ast::PatDecl),
    Pattern(PatId, ast::PatDecl),
}

/// Where each variable of a block was first given a signature, or a fixity.
type Described = FxHashMap<(LocalId, Role), TextRange>;

impl BodyLowering<'_, '_> {
    /// Leaves the block's variables in scope.
    pub(super) fn decls(&mut self, block: Option<ast::Decls>) -> DeclGroups {
        let Some(block) = block else { return Vec::new() };
        let scope = self.locals.checkpoint();
        self.locals.open_block();
        let (pending, descriptions) = self.declare_block(&block, scope);
        let declared = self.locals.checkpoint();
        let mut described = Described::default();
        descriptions.iter().for_each(|decl| self.describe(decl, scope, &mut described));
        let lower = |(index, decl)| {
            self.locals.enter_decl(index);
            self.define(decl)
        };
        let decls = (0..).zip(pending).map(lower).collect();
        in_groups(decls, self.locals.close_block(scope, declared))
    }

    /// Gives the definitions, and the signatures and fixity declarations.
    fn declare_block(
        &mut self,
        block: &ast::Decls,
        scope: Checkpoint,
    ) -> (Vec<Pending>, Vec<ast::Decl>) {
        let (mut pending, mut descriptions) = (Vec::new(), Vec::new());
        let mut decls = block.decls().peekable();
        while let Some(decl) = decls.next() {
            let start = self.locals.checkpoint();
            let definition = match decl {
                ast::Decl::Fun(first) => {
                    let Some(name) = first.name() else { continue };
                    // A variable has one equation; a second would be another definition.
                    let is_function = first.params().next().is_some();
                    let mut equations = vec![first];
                    while is_function
                        && let Some(ast::Decl::Fun(next)) = decls.peek()
                        && next.name().is_some_and(|next| next.text() == name.text())
                    {
                        equations.push(next.clone());
                        decls.next();
                    }
                    let local = self.declare(Name::new(name.text()), name.name_range(), scope);
                    Pending::Function(local, equations)
                }
                ast::Decl::Pat(decl) => match strict_variable(&decl) {
                    Some(var) => Pending::Strict(self.variable(&var, scope), decl),
                    None => Pending::Pattern(
                        self.optional_pat(decl.pat(), range_of(&decl), scope),
                        decl,
                    ),
                },
                other => {
                    descriptions.push(other);
                    continue;
                }
            };
            self.locals.defined_by(start, pending.len() as u32);
            pending.push(definition);
        }
        (pending, descriptions)
    }

    fn describe(&mut self, decl: &ast::Decl, scope: Checkpoint, described: &mut Described) {
        match decl {
            ast::Decl::Signature(it) => {
                let signature = self.annotation(it.context(), it.ty(), range_of(it));
                for name in it.names() {
                    if let Some(local) = self.subject(&name, Role::Signature, scope, described) {
                        self.locals.set_signature(local, signature.clone());
                    }
                }
            }
            ast::Decl::Fixity(it) => {
                for name in it.operators() {
                    if let Some(local) = self.subject(&name, Role::Fixity, scope, described) {
                        self.locals.set_fixity(local, Fixity::of(it));
                    }
                }
            }
            _ => {}
        }
    }

    /// The variable of the block that a signature or a fixity declaration is the first for.
    fn subject(
        &mut self,
        name: &impl Ident,
        role: Role,
        scope: Checkpoint,
        described: &mut Described,
    ) -> Option<LocalId> {
        let what = if role == Role::Signature { "signature" } else { "fixity declaration" };
        let (text, range) = (name.text(), name.name_range());
        let Some(local) = self.locals.bound_in(scope, Name::new(text)) else {
            let message = format!("`{text}` has a {what}, but no definition in this block");
            self.report(Code::MissingBinding, range, message);
            return None;
        };
        self.mention(local, range, role);
        let first = *described.entry((local, role)).or_insert(range);
        if first != range {
            self.report_duplicate(range, first, format!("`{text}` has more than one {what}"));
        }
        (first == range).then_some(local)
    }

    pub(super) fn annotation(
        &mut self,
        context: Option<ast::Context>,
        ty: Option<ast::Type>,
        parent: TextRange,
    ) -> QualifiedType {
        let start = context.as_ref().map(range_of).or(ty.as_ref().map(range_of));
        let range = TextRange::new(start.map_or(parent.end(), TextRange::start), parent.end());
        self.cx.qualified_type(context, ty, range)
    }

    fn define(&mut self, pending: Pending) -> Decl {
        match pending {
            Pending::Function(binder, equations) => Decl::Function {
                binder,
                clauses: self.equations(binder, &equations),
                strict: false,
            },
            Pending::Strict(binder, decl) => {
                let clause = self.clause(&decl, Vec::new(), self.locals.checkpoint());
                Decl::Function { binder, clauses: vec![clause], strict: true }
            }
            Pending::Pattern(pat, decl) => Decl::Pattern { pat, rhs: self.rhs(&decl) },
        }
    }

    /// The clauses of a function, all with one number of patterns.
    pub(super) fn equations(&mut self, binder: LocalId, equations: &[ast::FunDecl]) -> Vec<Clause> {
        let mut clauses: Vec<_> = equations.iter().map(|it| self.equation(binder, it)).collect();
        if clauses.windows(2).any(|pair| pair[0].pats.len() != pair[1].pats.len()) {
            self.equalise(binder, equations, &mut clauses);
        }
        clauses
    }

    fn equation(&mut self, binder: LocalId, equation: &ast::FunDecl) -> Clause {
        if self.cx.is_recording()
            && let Some(name) = equation.name()
        {
            self.mention(binder, name.name_range(), Role::Definition);
        }
        let scope = self.locals.checkpoint();
        let param = |(index, param)| {
            // Only beside the operator being defined can a chain go without parentheses.
            let ast::Pat::Infix(chain) = param else { return self.pat(&param, scope) };
            let (pat, root) = self.pattern_chain(&chain, scope);
            let range = equation.name().map_or(range_of(equation), |name| range_of(&name));
            let name = Some(self.locals.name(binder));
            let side = if index == 0 { Associativity::Left } else { Associativity::Right };
            self.check_operand(Link { name, fixity: self.local_fixity(binder), range }, side, root);
            pat
        };
        let pats = equation.params().enumerate().map(param).collect();
        self.clause(equation, pats, scope)
    }

    /// Reports equations that differ in their number of parameters, and makes the odd ones faulty.
    fn equalise(&mut self, binder: LocalId, equations: &[ast::FunDecl], clauses: &mut [Clause]) {
        let is_model = |&index: &usize| !clauses[index].pats.is_empty();
        let is_sound = |&index: &usize| !ast::has_error(equations[index].syntax());
        let candidates = || (0..clauses.len()).filter(is_model);
        let Some(model) = candidates().find(is_sound).or_else(|| candidates().next()) else {
            return;
        };
        let arity = clauses[model].pats.len();
        let odd =
            clauses.iter_mut().zip(equations).filter(|(clause, _)| clause.pats.len() != arity);
        for (index, (clause, equation)) in odd.enumerate() {
            let range = range_of(equation);
            if index == 0 {
                let (name, found) =
                    (self.locals.name(binder), count(clause.pats.len(), "parameter"));
                let message =
                    format!("this equation of `{name}` has {found}, but the first has {arity}");
                let problem = self.problem(Code::ArityMismatch, head_range(equation), message);
                let first = self.cx.site_at(head_range(&equations[model]));
                self.cx.report(problem.related(first, count(arity, "parameter")));
            }
            let written = Pat::Missing(std::mem::take(&mut clause.pats));
            clause.pats.push(self.add_pat(written, head_range(equation)));
            clause.pats.resize_with(arity, || self.missing_pat(range));
            for branch in &mut clause.rhs.branches {
                branch.result = self.faulty(vec![branch.result], range);
            }
        }
    }

    /// Completes a clause whose patterns were declared in `scope`, and ends that.
    pub(super) fn clause(
        &mut self,
        syntax: &impl HasRhs,
        pats: Vec<PatId>,
        scope: Checkpoint,
    ) -> Clause {
        let rhs = self.rhs(syntax);
        self.locals.restore(scope);
        Clause { mark: self.cx.mark(range_of(syntax)), pats, rhs }
    }

    pub(super) fn rhs(&mut self, syntax: &impl HasRhs) -> Rhs {
        let scope = self.locals.checkpoint();
        let decls = self.decls(syntax.where_decls());
        let body = syntax.body();
        let mut branches = Vec::new();
        if body.is_none() {
            branches.extend(syntax.guarded().map(|guarded| self.branch(&guarded)));
        }
        if branches.is_empty() {
            let result = self.optional_expr(body, range_of(syntax));
            branches = vec![Branch { guards: Vec::new(), result }];
        }
        self.locals.restore(scope);
        Rhs { branches, decls }
    }

    fn branch(&mut self, guarded: &ast::GuardedExpr) -> Branch {
        let scope = self.locals.checkpoint();
        let guards = self.stmts(guarded.guards());
        let result = self.optional_expr(guarded.body(), range_of(guarded));
        self.locals.restore(scope);
        Branch { guards, result }
    }
}

fn strict_variable(decl: &ast::PatDecl) -> Option<ast::VarPat> {
    let ast::Pat::Bang(bang) = decl.pat()? else { return None };
    let ast::Pat::Var(var) = bang.inner()? else { return None };
    Some(var)
}

/// The name and the parameters of an equation.
fn head_range(equation: &ast::FunDecl) -> TextRange {
    let parts = equation.params().map(|param| range_of(&param));
    let parts = parts.chain(equation.name().as_ref().map(range_of));
    parts.reduce(TextRange::cover).unwrap_or(range_of(equation))
}

/// The strongly connected components of `decls`, each after those that it has `edges` to.
fn in_groups(decls: Vec<Decl>, edges: Vec<(u32, u32)>) -> DeclGroups {
    if edges.iter().all(|(user, used)| used <= user) {
        return decls.into_iter().map(|decl| vec![decl]).collect();
    }
    let mut graph = DiGraph::<Option<Decl>, ()>::with_capacity(decls.len(), edges.len());
    decls.into_iter().for_each(|decl| _ = graph.add_node(Some(decl)));
    graph.extend_with_edges(edges);
    let components = tarjan_scc(&graph);
    let group = |mut component: Vec<_>| {
        component.sort_unstable();
        component.into_iter().filter_map(|node| graph.node_weight_mut(node)?.take()).collect()
    };
    components.into_iter().map(group).collect()
}
