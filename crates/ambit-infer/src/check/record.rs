//! Record construction and update.

use ambit_hir::{
    Constructor, ConstructorDef, Expr, ExprId, Field, Node, TypeDecl, Value, type_def,
};
use ambit_solver::{Leaves, Name, Type};

use super::Checker;
use super::pat::fields_and_result;
use crate::Expectation;
use crate::decls::data_info;

fn position_of(constructor: &ConstructorDef, label: Name) -> Option<usize> {
    constructor.fields.iter().position(|field| field.label.is_some_and(|each| each.name == label))
}

impl Checker<'_> {
    /// The one of the constructor's field `types` that this field names.
    pub(super) fn field_type<'t, T>(
        &self,
        constructor: Constructor,
        types: &'t [Type],
        field: &Field<T>,
    ) -> &'t Type {
        let find = || {
            let Constructor::Declared(data, index) = constructor else { return None };
            types.get(position_of(
                type_def(self.db, data).constructors().get(index as usize)?,
                field.label?,
            )?)
        };
        find().unwrap_or(&Type::Error)
    }

    pub(super) fn check_construction(
        &mut self,
        node: Node,
        head: ExprId,
        fields: &[Field<ExprId>],
        expected: &Type,
        because: Expectation,
    ) {
        let ty = self.infer(head);
        let Expr::Global(Value::Constructor(constructor)) = self.body()[head] else {
            return self.check_faulty_record(fields, expected);
        };
        let (types, found) = fields_and_result(&ty);
        self.check_shape(node, expected, &found, because, |this| {
            for field in fields {
                this.check(
                    field.value,
                    this.field_type(constructor, &types, field),
                    Expectation::Field,
                );
            }
        });
    }

    /// An update may change a type parameter, if no field that it leaves alone mentions that.
    pub(super) fn check_update(
        &mut self,
        node: Node,
        record: ExprId,
        data: Option<TypeDecl>,
        fields: &[Field<ExprId>],
        expected: &Type,
        because: Expectation,
    ) {
        let Some(data) = data else {
            self.check(record, &Type::Error, because);
            return self.check_faulty_record(fields, expected);
        };
        let info = data_info(self.db, data);
        let labels = || fields.iter().filter_map(|field| field.label);
        let mut relevant = (0..)
            .zip(type_def(self.db, data).constructors().iter().zip(&info.constructors))
            .collect::<Vec<_>>();
        relevant.retain(|(_, (def, _))| labels().all(|label| position_of(def, label).is_some()));
        let before: Vec<Type> = info.params.iter().map(|_| self.solver.fresh()).collect();
        let after: Vec<Type> = info.params.iter().map(|_| self.solver.fresh()).collect();
        for (_, (def, constructor)) in &relevant {
            let updated: Vec<usize> =
                labels().filter_map(|label| position_of(def, label)).collect();
            for (_, kept) in
                constructor.fields.iter().enumerate().filter(|(i, _)| !updated.contains(i))
            {
                kept.visit(Leaves::BOUND, &mut |param| {
                    self.try_unify(&param.substitute(&before), &param.substitute(&after));
                });
            }
        }
        let Some(&(index, (_, constructor))) = relevant.first() else {
            self.check(record, &Type::Error, because);
            return self.check_faulty_record(fields, expected);
        };
        let (types, found) = fields_and_result(&constructor.scheme.ty.substitute(&after));
        if !constructor.scheme.context.is_empty() {
            self.want(
                node,
                constructor.scheme.context.iter().map(|p| p.substitute(&after)),
                &found,
            );
        }
        let old = constructor.scheme.ty.final_result().substitute(&before);
        self.check_shape(node, expected, &found, because, |this| {
            this.check(record, &old, Expectation::Context);
            for field in fields {
                let ty = this.field_type(Constructor::Declared(data, index), &types, field);
                this.check(field.value, ty, Expectation::Field);
            }
        });
    }

    fn check_faulty_record(&mut self, fields: &[Field<ExprId>], expected: &Type) {
        self.poison(expected);
        fields.iter().for_each(|field| self.check(field.value, &Type::Error, Expectation::Field));
    }
}
