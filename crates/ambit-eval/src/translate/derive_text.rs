//! The methods of derived `Show` and `Read` instances. The library's `Ambit.Derive` knows the
//! syntax; this describes each constructor to it.

use ambit_hir::{self as hir, Constructor, ConstructorForm, Value};

use super::data::{Layout, data_def};
use super::derive::Derivation;
use super::{Translator, faulty};
use crate::core::{Expr, Var};

impl Derivation<'_> {
    /// Applies the one of three helpers that suits the way the constructor was declared.
    fn describe(
        &self,
        to: &mut Translator,
        constructor: Constructor,
        [prefix, infix, record]: [&'static str; 3],
    ) -> Expr {
        let layout = Layout::of(self.db, constructor);
        let declared = data_def(self.db, self.data)
            .and_then(|data| data.constructors.get(layout.con.tag as usize));
        let name = Expr::string(layout.con.name);
        match declared.map(|declared| declared.form) {
            Some(ConstructorForm::Infix) => {
                let precedence = hir::fixity(self.db, Value::Constructor(constructor)).precedence;
                to.library(infix).apply(vec![name, Expr::int(precedence.into())])
            }
            Some(ConstructorForm::Record) if layout.arity > 0 => {
                let labels = layout.fields.iter().filter_map(|field| field.label);
                to.library(record).apply(vec![
                    name,
                    Expr::list(labels.map(|label| Expr::string(label.name.as_str()))),
                ])
            }
            _ => to.library(prefix).apply(vec![name]),
        }
    }

    pub(super) fn shows_prec(&self, to: &mut Translator) -> Expr {
        let (outer, value) = (to.named("precedence"), to.named("value"));
        let show = |to: &mut Translator, constructor, fields: &[Var]| {
            let shown = fields.iter().enumerate().map(|(index, &field)| {
                let inner = to.named("p");
                Expr::lambda(
                    vec![inner],
                    self.at_field(to, "showsPrec", constructor, index)
                        .apply(Expr::vars(&[inner, field])),
                )
            });
            let shown: Vec<Expr> = shown.collect();
            let helpers = ["derivedShowPrefix", "derivedShowInfix", "derivedShowRecord"];
            self.describe(to, constructor, helpers)
                .apply(vec![Expr::list(shown.into_iter()), Expr::Var(outer)])
        };
        Expr::lambda(vec![outer, value], to.take_apart(value, self.constructors(), show, faulty()))
    }

    pub(super) fn reads_prec(&self, to: &mut Translator) -> Expr {
        let alternative = |constructor| {
            let mut fields =
                to.library("derivedNoFields").apply(vec![to.constructor(constructor, Vec::new())]);
            for index in 0..Layout::of(self.db, constructor).arity {
                fields = to
                    .library("derivedField")
                    .apply(vec![fields, self.at_field(to, "readsPrec", constructor, index)]);
            }
            let helpers = ["derivedReadPrefix", "derivedReadInfix", "derivedReadRecord"];
            self.describe(to, constructor, helpers).apply(vec![fields])
        };
        let alternatives: Vec<Expr> = self.constructors().map(alternative).collect();
        to.library("derivedRead").apply(vec![Expr::list(alternatives.into_iter())])
    }
}
