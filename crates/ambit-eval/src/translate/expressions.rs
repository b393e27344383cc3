//! Expressions.

use ambit_hir::{self as hir, ExprId, Field, LocalId, Node, Value};
use ambit_solver::Name;

use super::bindings::Scope;
use super::faulty;
use crate::core::{Con, Expr, Site};

impl Scope<'_, '_> {
    pub(super) fn expr(&mut self, id: ExprId) -> Expr {
        let (body, node) = (self.body, Node::Expr(id));
        match &body[id] {
            hir::Expr::Missing | hir::Expr::Unknown(_) | hir::Expr::Hole(_) => faulty(),
            hir::Expr::Local(local) => self.local(*local, node),
            hir::Expr::Global(value) => self.global(*value, node),
            hir::Expr::Literal(literal) => self.literal(literal, node),
            hir::Expr::App { function, args } => {
                if let hir::Expr::Global(Value::Constructor(constructor)) = body[*function] {
                    let arguments = self.exprs(args);
                    return self.to.constructor(constructor, arguments);
                }
                self.expr(*function).apply_at(self.exprs(args), self.site(node))
            }
            hir::Expr::RightSection { operator, operand } => {
                let (left, operator, right) =
                    (self.to.fresh(), self.expr(*operator), self.expr(*operand));
                let site = self.site(node);
                self.shared(vec![right], |right| {
                    Expr::lambda(
                        vec![left],
                        operator.apply_at([vec![Expr::Var(left)], right].concat(), site),
                    )
                })
            }
            hir::Expr::Negate(operand) => self.negation(*operand, node),
            hir::Expr::Lambda { pats, body } => self.lambda(pats, *body, node),
            hir::Expr::LambdaCase(alternatives) => {
                let subject = self.to.fresh();
                Expr::lambda(vec![subject], self.alternatives(subject, alternatives, node))
            }
            hir::Expr::Let { decls, body } => {
                self.with_declarations(decls, |this| this.expr(*body))
            }
            hir::Expr::If { condition, then, otherwise } => {
                let [condition, then, otherwise] =
                    [*condition, *then, *otherwise].map(|part| self.expr(part));
                self.to.choose(condition, then, otherwise)
            }
            hir::Expr::Case { scrutinee, alternatives } => {
                let scrutinee = self.expr(*scrutinee);
                self.with_subject(scrutinee, |this, subject| {
                    this.alternatives(subject, alternatives, node)
                })
            }
            hir::Expr::Do { stmts, last } => {
                let monad = self.dictionaries(node);
                self.do_block(stmts, *last, monad.first())
            }
            hir::Expr::Comprehension { element, stmts } => {
                self.comprehension(*element, stmts, &Expr::list([].into_iter()))
            }
            hir::Expr::Tuple(components) => self.tuple(components),
            hir::Expr::List(elements) => Expr::list(self.exprs(elements).into_iter()),
            hir::Expr::Range { from, then, to } => {
                let name = match (then, to) {
                    (None, None) => "enumFrom",
                    (Some(_), None) => "enumFromThen",
                    (None, Some(_)) => "enumFromTo",
                    (Some(_), Some(_)) => "enumFromThenTo",
                };
                let bounds = [Some(*from), *then, *to]
                    .into_iter()
                    .flatten()
                    .map(|bound| self.expr(bound))
                    .collect();
                let dictionaries = self.dictionaries(node);
                self.to.method(name, dictionaries.first()).apply_at(bounds, self.site(node))
            }
            hir::Expr::Construct { constructor, fields } => {
                let hir::Expr::Global(Value::Constructor(constructor)) = body[*constructor] else {
                    return faulty();
                };
                let (fields, site) = (self.fields(fields), self.site(node));
                self.to.construct(constructor, fields, site)
            }
            hir::Expr::Update { record, data, fields } => {
                let (record, fields, site) =
                    (self.expr(*record), self.fields(fields), self.site(node));
                data.map_or_else(faulty, |data| self.to.update(record, data, fields, site))
            }
            hir::Expr::Annotated { expr, .. } => {
                self.under_signature(node, |this| this.expr(*expr))
            }
        }
    }

    fn exprs(&mut self, ids: &[ExprId]) -> Vec<Expr> {
        ids.iter().map(|&id| self.expr(id)).collect()
    }

    fn fields(&mut self, fields: &[Field<ExprId>]) -> Vec<(Option<Name>, Expr)> {
        fields.iter().map(|field| (field.label, self.expr(field.value))).collect()
    }

    fn local(&mut self, local: LocalId, node: Node) -> Expr {
        match (self.siblings.get(&local), self.locals.get(&local)) {
            (Some(&(var, shared)), _) if !self.types.uses.contains_key(&node) => {
                Expr::Var(var).supply(self.proofs.dictionaries(self.to, shared, Site::UNKNOWN))
            }
            (_, Some(&var)) => Expr::Var(var).supply(self.dictionaries(node)),
            (_, None) => faulty(),
        }
    }

    fn global(&mut self, value: Value, node: Node) -> Expr {
        let shared = &self.inference.abstraction.parameters;
        if let Value::Variable(binding, name) = value {
            if name.as_str() == "undefined" && self.to.known("undefined") == Some(value) {
                return Expr::fail("Prelude.undefined", self.site(node));
            }
            let raised = self.types.uses.contains_key(&node);
            if !raised && !shared.is_empty() && self.inference.body(binding).is_some() {
                let sibling = self.to.in_group(self.inference, binding, name);
                return self.to.global(sibling).supply(self.proofs.dictionaries(
                    self.to,
                    shared,
                    Site::UNKNOWN,
                ));
            }
        }
        let dictionaries = self.dictionaries(node);
        self.to.value(value, dictionaries)
    }

    /// Gives `inside` atoms for the values, so that it may put them under a lambda.
    fn shared(&mut self, mut values: Vec<Expr>, inside: impl FnOnce(Vec<Expr>) -> Expr) -> Expr {
        let mut definitions = Vec::new();
        for value in values.iter_mut().filter(|value| !value.is_atom()) {
            let var = self.to.fresh();
            definitions.push((var, std::mem::replace(value, Expr::Var(var))));
        }
        definitions
            .into_iter()
            .rfold(inside(values), |body, (var, value)| Expr::let_in(var, value, body))
    }

    fn tuple(&mut self, components: &[Option<ExprId>]) -> Expr {
        let mut missing = Vec::new();
        let fields = components.iter().map(|component| match component {
            Some(component) => self.expr(*component),
            None => Expr::Var(*missing.push_mut(self.to.fresh())),
        });
        let fields = fields.collect();
        if missing.is_empty() {
            return Expr::Con(Con::TUPLE, fields);
        }
        self.shared(fields, |fields| Expr::lambda(missing, Expr::Con(Con::TUPLE, fields)))
    }
}
