//! Constructors and records.

use ambit_hir::{self as hir, Constructor, DataDef, Db, FieldDef, TypeDecl};
use ambit_solver::Name;

use super::{Item, Translator, faulty};
use crate::core::{Alt, Con, Expr, Site, Var};

pub(super) fn data_def(db: &dyn Db, data: TypeDecl) -> Option<&DataDef> {
    hir::type_def(db, data).as_data()
}

/// What the translation needs to know of a constructor.
#[derive(Clone, Copy)]
pub(super) struct Layout<'db> {
    pub(super) con: Con,
    pub(super) arity: usize,
    pub(super) is_newtype: bool,
    /// Empty for lists and tuples.
    pub(super) fields: &'db [FieldDef],
}

impl<'db> Layout<'db> {
    pub(super) fn of(db: &'db dyn Db, constructor: Constructor) -> Layout<'db> {
        let built_in = |con, arity| Layout { con, arity, is_newtype: false, fields: &[] };
        let (data, tag) = match constructor {
            Constructor::Nil => return built_in(Con::NIL, 0),
            Constructor::Cons => return built_in(Con::CONS, 2),
            Constructor::Tuple(size) => return built_in(Con::TUPLE, size as usize),
            Constructor::Declared(data, tag) => (data_def(db, data), tag),
        };
        let layout = |data: &'db DataDef| {
            let declared = data.constructors.get(tag as usize)?;
            let (name, fields) = (declared.name.name.as_str(), &declared.fields);
            let strict_fields =
                (0..u32::BITS).zip(fields).map(|(bit, field)| u32::from(field.strict) << bit).sum();
            let con = Con { name, tag, family: data.constructors.len() as u32, strict_fields };
            let is_newtype = data.is_newtype && fields.len() == 1;
            Some(Layout { con, arity: fields.len(), is_newtype, fields })
        };
        data.and_then(layout).unwrap_or(built_in(Con::TUPLE, 0))
    }

    pub(super) fn position(&self, label: Option<Name>) -> Option<usize> {
        self.fields.iter().position(|field| field.label.map(|label| label.name) == label)
    }
}

pub(super) fn constructors(
    db: &dyn Db,
    data: TypeDecl,
) -> impl Iterator<Item = Constructor> + use<> {
    let count = hir::type_def(db, data).constructors().len() as u32;
    (0..count).map(move |tag| Constructor::Declared(data, tag))
}

impl Translator<'_> {
    pub(super) fn constructor(&mut self, constructor: Constructor, arguments: Vec<Expr>) -> Expr {
        let layout = Layout::of(self.db, constructor);
        let is_plain = !layout.is_newtype && layout.fields.iter().all(|field| !field.strict);
        if is_plain && arguments.len() == layout.arity {
            Expr::Con(layout.con, arguments)
        } else {
            self.global(Item::Constructor(constructor)).apply(arguments)
        }
    }

    pub(super) fn constructor_function(&mut self, constructor: Constructor) -> Expr {
        let layout = Layout::of(self.db, constructor);
        let parameters = self.fresh_many(layout.arity);
        let mut body = match parameters[..] {
            [only] if layout.is_newtype => Expr::Var(only),
            _ => Expr::Con(layout.con, Expr::vars(&parameters)),
        };
        for (&parameter, _) in
            parameters.iter().zip(layout.fields).rev().filter(|(_, field)| field.strict)
        {
            body = Expr::Var(parameter).force(self.fresh(), body);
        }
        Expr::lambda(parameters, body)
    }

    /// Branches on a value's constructor. `branch` gets each with variables for its fields, and
    /// `otherwise` takes the rest.
    pub(super) fn take_apart(
        &mut self,
        subject: Var,
        constructors: impl IntoIterator<Item = Constructor>,
        mut branch: impl FnMut(&mut Self, Constructor, &[Var]) -> Expr,
        otherwise: Expr,
    ) -> Expr {
        let (mut alts, mut family) = (Vec::new(), 1);
        for constructor in constructors {
            let layout = Layout::of(self.db, constructor);
            if layout.is_newtype {
                return branch(self, constructor, &[subject]);
            }
            let fields = self.fresh_many(layout.arity);
            let body = branch(self, constructor, &fields);
            alts.push(Alt::con(layout.con, fields, body));
            family = layout.con.family as usize;
        }
        if alts.len() < family {
            alts.push(Alt::any(otherwise));
        }
        self.case(Expr::Var(subject), alts)
    }

    pub(super) fn selector(&mut self, data: TypeDecl, label: Name) -> Expr {
        let (db, record) = (self.db, self.named("record"));
        let position = |constructor| Layout::of(db, constructor).position(Some(label));
        let body = self.take_apart(
            record,
            constructors(db, data).filter(|&constructor| position(constructor).is_some()),
            |_, constructor, fields| {
                position(constructor).map_or_else(faulty, |at| Expr::Var(fields[at]))
            },
            Expr::fail(&format!("this value's constructor has no field `{label}`"), Site::UNKNOWN),
        );
        Expr::lambda(vec![record], body)
    }

    /// `C { x = e }`
    pub(super) fn construct(
        &mut self,
        constructor: Constructor,
        given: Vec<(Option<Name>, Expr)>,
        site: Site,
    ) -> Expr {
        let layout = Layout::of(self.db, constructor);
        let missing = |index: usize| {
            let label = layout.fields.get(index).and_then(|field| field.label);
            let field = label.map_or(format!("field {}", index + 1), |label| {
                format!("the field `{}`", label.name)
            });
            Expr::fail(&format!("{field} of `{}` was given no value", layout.con.name), site)
        };
        let mut fields: Vec<Expr> = (0..layout.arity).map(missing).collect();
        for (label, value) in given {
            if let Some(position) = layout.position(label) {
                fields[position] = value;
            }
        }
        self.constructor(constructor, fields)
    }

    /// `record { x = e }`
    pub(super) fn update(
        &mut self,
        record: Expr,
        data: TypeDecl,
        given: Vec<(Option<Name>, Expr)>,
        site: Site,
    ) -> Expr {
        let (db, subject) = (self.db, self.named("record"));
        let values = self.fresh_many(given.len());
        let positions = |constructor| -> Option<Vec<usize>> {
            given.iter().map(|&(label, _)| Layout::of(db, constructor).position(label)).collect()
        };
        let rebuild = |this: &mut Self, constructor, fields: &[Var]| {
            let mut fields = fields.to_vec();
            for (position, &value) in positions(constructor).into_iter().flatten().zip(&values) {
                fields[position] = value;
            }
            this.constructor(constructor, Expr::vars(&fields))
        };
        let fitting =
            constructors(db, data).filter(|&constructor| positions(constructor).is_some());
        let failure = Expr::fail("this value's constructor lacks a field of the update", site);
        let body = self.take_apart(subject, fitting, rebuild, failure);
        let body = values
            .iter()
            .zip(given)
            .rfold(body, |body, (&var, (_, value))| Expr::let_in(var, value, body));
        Expr::let_in(subject, record, body)
    }
}
