//! Patterns.

use ambit_hir::{Constructor, Mark, Node, Pat, PatId, Value};
use ambit_solver::{Scheme, Type};

use super::Checker;
use crate::Expectation;

impl Checker<'_> {
    /// Gives the pattern's variables their types, none of them generalised.
    pub(super) fn check_pat(&mut self, id: PatId, expected: &Type) {
        let (node, because) = (Node::Pat(id), Expectation::Pattern);
        self.types().pats.insert(id, expected.clone());
        match &self.body()[id] {
            Pat::Missing(pats) => {
                self.poison(expected);
                pats.iter().for_each(|&pat| self.check_pat(pat, &Type::Error));
            }
            Pat::Wildcard => {}
            Pat::Bind(local) => {
                _ = self.types().locals.insert(*local, Scheme::mono(expected.clone()))
            }
            Pat::As(local, pat) => {
                self.types().locals.insert(*local, Scheme::mono(expected.clone()));
                self.check_pat(*pat, expected);
            }
            Pat::Literal(literal) => {
                self.check_literal(node, literal, expected, because, self.built_in.eq.of(expected));
            }
            Pat::Constructor { constructor: Constructor::Cons, args, .. } if args.len() == 2 => {
                self.check_list(node, expected, because, |this, element| {
                    this.check_pat(args[0], element);
                    this.check_pat(args[1], &Type::list(element.clone()));
                });
            }
            Pat::Constructor { mark, constructor, args } => {
                let (fields, found) = self.instantiate_constructor(*mark, *constructor);
                self.check_shape(node, expected, &found, because, |this| {
                    for (index, &arg) in args.iter().enumerate() {
                        this.check_pat(arg, fields.get(index).unwrap_or(&Type::Error));
                    }
                });
            }
            Pat::Record { mark, constructor, fields } => {
                let (types, found) = self.instantiate_constructor(*mark, *constructor);
                self.check_shape(node, expected, &found, because, |this| {
                    for field in fields {
                        this.check_pat(field.value, this.field_type(*constructor, &types, field));
                    }
                });
            }
            Pat::Tuple(pats) => {
                let types: Vec<Type> = pats.iter().map(|_| self.solver.fresh()).collect();
                self.check_shape(node, expected, &Type::tuple(types.clone()), because, |this| {
                    pats.iter().zip(&types).for_each(|(&pat, ty)| this.check_pat(pat, ty));
                });
            }
            Pat::List(pats) => self.check_list(node, expected, because, |this, element| {
                pats.iter().for_each(|&pat| this.check_pat(pat, element));
            }),
            Pat::Lazy(pat) | Pat::Bang(pat) => self.check_pat(*pat, expected),
        }
    }

    fn instantiate_constructor(
        &mut self,
        mark: Mark,
        constructor: Constructor,
    ) -> (Vec<Type>, Type) {
        fields_and_result(&self.infer_global(Node::Mark(mark), Value::Constructor(constructor)))
    }
}

/// Takes apart the type of a constructor, whose result is never a function.
pub(super) fn fields_and_result(mut ty: &Type) -> (Vec<Type>, Type) {
    let mut fields = Vec::new();
    while let Some((field, rest)) = ty.as_function() {
        fields.push(field.clone());
        ty = rest;
    }
    (fields, ty.clone())
}
