//! Expressions.

use ambit_hir::{Expr, ExprId, Literal, Node, PatId, QualifiedType, Value};
use ambit_solver::{Con, Leaves, Pred, Scheme, Type};

use super::{Checker, Unknown};
use crate::queries::scheme_seen_from;
use crate::{Expectation, FindingKind};

/// A faulty expression with more parts than this gets no function type, which could be too large.
const MOST_PARTS_OF_A_FAULT: usize = 100;

impl<'a> Checker<'a> {
    pub(super) fn infer(&mut self, id: ExprId) -> Type {
        let node = Node::Expr(id);
        let ty = match &self.body()[id] {
            Expr::Local(local) => match self.types().locals.get(*local) {
                Some(scheme) if scheme.vars.is_empty() && scheme.context.is_empty() => {
                    scheme.ty.clone()
                }
                found => {
                    let scheme = found.cloned().unwrap_or(Scheme::ERROR);
                    self.instantiate(node, &scheme)
                }
            },
            Expr::Global(value) => self.infer_global(node, *value),
            _ => {
                let ty = self.solver.fresh();
                self.check(id, &ty, Expectation::Context);
                return ty;
            }
        };
        self.types().exprs.insert(id, ty.clone());
        ty
    }

    pub(super) fn infer_global(&mut self, node: Node, value: Value) -> Type {
        if let Value::Variable(binding, name) = value
            && let Some(ty) = self.members.get(&(binding, name))
        {
            return ty.clone();
        }
        let scheme = scheme_seen_from(self.db, value, Some((self.file, self.pass)));
        self.instantiate(node, &scheme)
    }

    pub(super) fn check(&mut self, id: ExprId, expected: &Type, because: Expectation) {
        let node = Node::Expr(id);
        self.types().exprs.insert(id, expected.clone());
        match &self.body()[id] {
            Expr::Missing => self.unknowns.push(Unknown { report_at: None, ty: expected.clone() }),
            Expr::Unknown(_) | Expr::Hole(_) => {
                self.unknowns
                    .push(Unknown { report_at: Some(self.site(node)), ty: expected.clone() });
            }
            Expr::Local(_) | Expr::Global(_) => {
                let found = self.infer(id);
                self.expect(node, expected, &found, because);
            }
            Expr::Literal(literal) => self.check_literal(node, literal, expected, because, None),
            Expr::App { function, args } => self.check_call(id, *function, args, expected, because),
            Expr::RightSection { operator, operand } => {
                self.check_right_section(id, *operator, *operand, expected, because);
            }
            Expr::Negate(operand) => {
                self.want(node, self.built_in.num.of(expected), expected);
                self.check(*operand, expected, because);
            }
            Expr::Lambda { pats, body } => self.check_lambda(node, pats, *body, expected, because),
            Expr::LambdaCase(alternatives) => {
                let [scrutinee, result] = [(); 2].map(|()| self.solver.fresh());
                let found = Type::function(scrutinee.clone(), result.clone());
                self.check_shape(node, expected, &found, because, |this| {
                    this.check_clauses(alternatives, &[scrutinee], &result, because);
                });
            }
            Expr::Let { decls, body } => {
                self.check_local_groups(decls);
                self.check(*body, expected, because);
            }
            Expr::If { condition, then, otherwise } => {
                self.check(*condition, &self.built_in.bool, Expectation::Condition);
                let later = self.because_of_first(expected, because, *then, Expectation::Branch);
                self.check(*then, expected, because);
                self.check(*otherwise, expected, later);
            }
            Expr::Case { scrutinee, alternatives } => {
                let scrutinee = self.infer(*scrutinee);
                self.check_clauses(alternatives, &[scrutinee], expected, because);
            }
            Expr::Do { stmts, last } => self.check_do(id, stmts, *last, expected, because),
            Expr::Comprehension { element, stmts } => {
                self.check_list(node, expected, because, |this, ty| {
                    this.check_qualifiers(stmts);
                    this.check(*element, ty, because);
                });
            }
            Expr::Tuple(components) => self.check_tuple(node, components, expected, because),
            Expr::List(elements) => self.check_list(node, expected, because, |this, ty| {
                this.check_elements(elements.iter().copied(), ty, because);
            }),
            Expr::Range { from, then, to } => {
                self.check_list(node, expected, because, |this, ty| {
                    this.want(node, this.built_in.enumerable.of(ty), &Type::list(ty.clone()));
                    this.check_elements(
                        [Some(*from), *then, *to].into_iter().flatten(),
                        ty,
                        because,
                    );
                })
            }
            Expr::Construct { constructor, fields } => {
                self.check_construction(node, *constructor, fields, expected, because);
            }
            Expr::Update { record, data, fields } => {
                self.check_update(node, *record, *data, fields, expected, because);
            }
            Expr::Annotated { expr, ty } => {
                self.check_annotated(node, *expr, ty, expected, because)
            }
        }
    }

    /// Checks something whose type has the shape `found`, and whose parts `inside` checks. If the
    /// shape fits, the parts are checked against what is expected of them. If not, they go first, so
    /// that the message can show the whole type.
    pub(super) fn check_shape(
        &mut self,
        node: Node,
        expected: &Type,
        found: &Type,
        because: Expectation,
        inside: impl FnOnce(&mut Self),
    ) {
        let fits = self.try_unify(expected, found);
        let reported = self.findings.len();
        inside(self);
        if fits {
            return;
        }
        // In `putStrLn a ++ b` the first operand and the result are both wrong, by one slip.
        if self.findings.len() > reported && self.resolve(found).has(Leaves::ERROR) {
            return self.poison(expected);
        }
        self.expect(node, expected, found, because);
    }

    /// Where nothing else says what the type is, the first branch or element does.
    pub(super) fn because_of_first(
        &self,
        expected: &Type,
        because: Expectation,
        first: ExprId,
        reason: fn(ambit_hir::Site) -> Expectation,
    ) -> Expectation {
        match self.solver.table().shallow(expected) {
            Type::Var(_) => reason(self.site(Node::Expr(first))),
            _ => because,
        }
    }

    pub(super) fn check_literal(
        &mut self,
        node: Node,
        literal: &Literal,
        expected: &Type,
        because: Expectation,
        also: Option<Pred>,
    ) {
        let class = match literal {
            Literal::Char(_) => return self.expect(node, expected, &self.built_in.char, because),
            Literal::String(_) => {
                return self.expect(node, expected, &self.built_in.string, because);
            }
            Literal::Integer(_) => self.built_in.num,
            Literal::Fraction { .. } => self.built_in.fractional,
        };
        self.want(node, class.of(expected).into_iter().chain(also), expected);
    }

    fn check_call(
        &mut self,
        id: ExprId,
        function: ExprId,
        args: &[ExprId],
        expected: &Type,
        because: Expectation,
    ) {
        let (parameters, result) = self.infer_callee(function, args.len());
        let function = self.site(Node::Expr(function));
        self.check_shape(Node::Expr(id), expected, &result, because, |this| {
            for (index, (&arg, parameter)) in args.iter().zip(&parameters).enumerate() {
                this.check(arg, parameter, Expectation::Argument { function, index });
            }
        });
    }

    fn infer_callee(
        &mut self,
        function: ExprId,
        given: usize,
    ) -> (smallvec::SmallVec<[Type; 4]>, Type) {
        let ty = self.infer(function);
        let faulty = || (smallvec::smallvec![Type::Error; given], Type::Error);
        // A faulty operator chain is one such call, and its type must not be a second fault.
        if given > MOST_PARTS_OF_A_FAULT && matches!(self.body()[function], Expr::Missing) {
            return faulty();
        }
        self.split_functions(&ty, given).unwrap_or_else(|| {
            let kind = FindingKind::TooManyArguments { function: self.resolve(&ty), given };
            self.report(self.site(Node::Expr(function)), kind);
            self.poison(&ty);
            faulty()
        })
    }

    fn check_right_section(
        &mut self,
        id: ExprId,
        operator: ExprId,
        operand: ExprId,
        expected: &Type,
        because: Expectation,
    ) {
        let (parameters, result) = self.infer_callee(operator, 2);
        let function = self.site(Node::Expr(operator));
        let found = Type::function(parameters[0].clone(), result);
        self.check_shape(Node::Expr(id), expected, &found, because, |this| {
            this.check(operand, &parameters[1], Expectation::Argument { function, index: 1 });
        });
    }

    fn check_lambda(
        &mut self,
        node: Node,
        pats: &[PatId],
        body: ExprId,
        expected: &Type,
        because: Expectation,
    ) {
        let parameters: Vec<Type> = pats.iter().map(|_| self.solver.fresh()).collect();
        let result = self.solver.fresh();
        let found = Type::functions(parameters.iter().cloned(), result.clone());
        self.check_shape(node, expected, &found, because, |this| {
            pats.iter().zip(&parameters).for_each(|(&pat, ty)| this.check_pat(pat, ty));
            this.check(body, &result, because);
        });
    }

    /// Checks anything of a list type. `inside` gets the type of the elements.
    pub(super) fn check_list(
        &mut self,
        node: Node,
        expected: &Type,
        because: Expectation,
        inside: impl FnOnce(&mut Self, &Type),
    ) {
        if let Type::App(list) = self.solver.table().shallow(expected)
            && list.function == Type::Con(Con::List)
        {
            let element = list.argument.clone();
            return inside(self, &element);
        }
        let element = self.solver.fresh();
        let found = Type::list(element.clone());
        self.check_shape(node, expected, &found, because, |this| inside(this, &element));
    }

    fn check_elements(
        &mut self,
        mut elements: impl Iterator<Item = ExprId>,
        ty: &Type,
        because: Expectation,
    ) {
        let Some(first) = elements.next() else { return };
        let later = self.because_of_first(ty, because, first, Expectation::Element);
        self.check(first, ty, because);
        elements.for_each(|element| self.check(element, ty, later));
    }

    fn check_tuple(
        &mut self,
        node: Node,
        components: &[Option<ExprId>],
        expected: &Type,
        because: Expectation,
    ) {
        let types: Vec<Type> = components.iter().map(|_| self.solver.fresh()).collect();
        let left_out = components.iter().zip(&types).filter(|(component, _)| component.is_none());
        let found = Type::functions(left_out.map(|(_, ty)| ty.clone()), Type::tuple(types.clone()));
        self.check_shape(node, expected, &found, because, |this| {
            for (component, ty) in components.iter().zip(&types) {
                component.iter().for_each(|&component| this.check(component, ty, because));
            }
        });
    }

    /// `e :: T` means `let x :: T; x = e in x`.
    fn check_annotated(
        &mut self,
        node: Node,
        expr: ExprId,
        annotation: &QualifiedType,
        expected: &Type,
        because: Expectation,
    ) {
        let declared = self.lower_annotation(annotation);
        let reason = Expectation::Signature(declared.site);
        let abstraction = self.check_against(&declared, |this, ty, _| this.check(expr, ty, reason));
        self.record_abstraction(node, abstraction);
        let found = self.instantiate(node, &declared.scheme);
        self.expect(node, expected, &found, because);
    }
}
