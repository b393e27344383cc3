//! Record construction, update and patterns, checked against the declaration of the type.

use ambit_solver::Name;
use ambit_syntax::{
    TextRange,
    ast::{self, Ident},
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{BodyLowering, locals::Checkpoint, range_of};
use crate::prose::listed;
use crate::{
    Code, Constructor, ConstructorDef, Expr, ExprId, Field, FieldDef, Namespace, Pat, TypeDecl,
    Value, lowering::Resolved, type_def,
};

/// What patterns and record syntax need to know of a constructor.
pub(super) struct Shape<'db> {
    pub(super) arity: usize,
    /// Its declaration has a syntax error, so it may have other fields than it seems to.
    pub(super) broken: bool,
    data: Option<TypeDecl>,
    fields: &'db [FieldDef],
}

/// A label as it is written.
struct Label {
    range: TextRange,
    /// Its type and its name, unless it is faulty.
    field: Option<(TypeDecl, Name)>,
}

fn label_set(fields: &[FieldDef]) -> FxHashSet<Name> {
    fields.iter().filter_map(|field| Some(field.label?.name)).collect()
}

impl<'db> BodyLowering<'_, 'db> {
    pub(super) fn shape(&self, constructor: Constructor) -> Shape<'db> {
        let built_in = |arity| Shape { arity, broken: false, data: None, fields: &[] };
        match constructor {
            Constructor::Nil => built_in(0),
            Constructor::Cons => built_in(2),
            Constructor::Tuple(size) => built_in(size as usize),
            Constructor::Declared(data, index) => {
                let definition = type_def(self.cx.db, data).constructors().get(index as usize);
                let fields = definition.map_or(&[][..], |definition| &definition.fields);
                let broken = type_def(self.cx.db, data).broken;
                Shape { arity: fields.len(), broken, data: Some(data), fields }
            }
        }
    }

    pub(super) fn record_expr(&mut self, record: &ast::RecordExpr) -> Expr {
        let range = range_of(record);
        let head = self.optional_expr(record.head(), range);
        let mut labels = self.labels(record.fields().map(|field| (field.name(), range_of(&field))));
        let values =
            record.fields().map(|field| self.optional_expr(field.value(), range_of(&field)));
        let values: Vec<ExprId> = values.collect();
        match record.head() {
            Some(ast::Expr::Name(name)) if name.is_constructor() => {
                if let Expr::Global(Value::Constructor(constructor)) = self.exprs[head] {
                    let shape = self.shape(constructor);
                    self.check_membership(&name, &shape, &mut labels);
                    self.check_omissions(&name, &shape, &labels, range);
                } else {
                    labels.iter_mut().for_each(|label| label.field = None);
                }
                if self.exprs[head] == Expr::Missing {
                    return Expr::App { function: head, args: values };
                }
                Expr::Construct { constructor: head, fields: self.fields(labels, values) }
            }
            _ => {
                let data = self.updated_type(&labels, range);
                Expr::Update { record: head, data, fields: self.fields(labels, values) }
            }
        }
    }

    pub(super) fn record_pat(&mut self, record: &ast::RecordPat, scope: Checkpoint) -> Pat {
        let mut labels = self.labels(record.fields().map(|field| (field.name(), range_of(&field))));
        let pats =
            record.fields().map(|field| self.optional_pat(field.pat(), range_of(&field), scope));
        let pats = pats.collect();
        let Some(name) = record.constructor() else { return Pat::Missing(pats) };
        let Some(constructor) = self.constructor(&name) else { return Pat::Missing(pats) };
        self.check_membership(&name, &self.shape(constructor), &mut labels);
        let mark = self.cx.mark(range_of(&name));
        Pat::Record { mark, constructor, fields: self.fields(labels, pats) }
    }

    fn fields<T>(&mut self, labels: Vec<Label>, values: Vec<T>) -> Vec<Field<T>> {
        let field = |(label, value): (Label, T)| Field {
            mark: self.cx.mark(label.range),
            label: label.field.map(|it| it.1),
            value,
        };
        labels.into_iter().zip(values).map(field).collect()
    }

    /// Resolves the labels between two braces. Local variables do not hide them.
    fn labels(
        &mut self,
        written: impl Iterator<Item = (Option<ast::NameRef>, TextRange)>,
    ) -> Vec<Label> {
        let mut seen = FxHashMap::default();
        let label = |(name, whole): (Option<ast::NameRef>, _)| {
            let range = name.as_ref().map_or(whole, range_of);
            let field = name.and_then(|name| self.field(&name)).filter(|&field| {
                let first = *seen.entry(field).or_insert(range);
                if first != range {
                    let message = format!("the field `{}` is given more than once", field.1);
                    self.report_duplicate(range, first, message);
                }
                first == range
            });
            Label { range, field }
        };
        written.map(label).collect()
    }

    fn field(&mut self, name: &ast::NameRef) -> Option<(TypeDecl, Name)> {
        match self.cx.value(name) {
            Resolved::Found(Value::Field(data, label)) => return Some((data, label)),
            Resolved::Found(_) => {
                let message = format!("`{}` is not a field of any record", name.full_text());
                self.report(Code::InvalidRecord, range_of(name), message);
            }
            Resolved::Unknown(path) => {
                self.cx.report_unknown(Namespace::Value, path, range_of(name))
            }
            Resolved::Excused => {}
        }
        None
    }

    /// Reports and clears each label that the constructor does not have.
    fn check_membership(&mut self, constructor: &impl Ident, shape: &Shape, labels: &mut [Label]) {
        let own = label_set(shape.fields);
        for label in labels {
            let foreign =
                |&mut (data, name): &mut _| Some(data) != shape.data || !own.contains(&name);
            if let Some((_, name)) = label.field.take_if(foreign)
                && !shape.broken
            {
                let message = format!("`{}` has no field `{name}`", constructor.text());
                let mut problem = self.problem(Code::InvalidRecord, label.range, message);
                if !own.is_empty() {
                    let names = shape.fields.iter().filter_map(|field| Some(field.label?.name));
                    problem = problem.help(format!("its fields are {}", listed(names)));
                }
                self.cx.report(problem);
            }
        }
    }

    /// A construction must give every strict field, and should give the others.
    fn check_omissions(
        &mut self,
        name: &impl Ident,
        shape: &Shape,
        labels: &[Label],
        range: TextRange,
    ) {
        // A faulty label may have been meant for the one that is missing.
        let given: Option<FxHashSet<_>> = labels.iter().map(|label| Some(label.field?.1)).collect();
        let Some(given) = given.filter(|_| !shape.broken) else { return };
        let is_given =
            |field: &FieldDef| field.label.is_some_and(|label| given.contains(&label.name));
        let mut omitted: Vec<_> = shape.fields.iter().filter(|field| !is_given(field)).collect();
        let (code, sort) = match omitted.iter().any(|field| field.strict) {
            true => (Code::InvalidRecord, "strict "),
            false => (Code::MissingFields, ""),
        };
        omitted.retain(|field| field.strict || code == Code::MissingFields);
        let names = listed(omitted.iter().filter_map(|field| Some(field.label?.name)));
        let what = match omitted.len() {
            0 => return,
            _ if names.is_empty() => format!("its {sort}fields"),
            1 => format!("the {sort}field {names}"),
            _ => format!("the {sort}fields {names}"),
        };
        self.report(code, range, format!("`{}` is built without {what}", name.text()));
    }

    /// The type that has a constructor with all the labels of an update.
    fn updated_type(&mut self, labels: &[Label], range: TextRange) -> Option<TypeDecl> {
        let fields: Vec<_> = labels.iter().map(|label| label.field).collect::<Option<_>>()?;
        let Some(&(data, _)) = fields.first() else {
            self.report(Code::InvalidRecord, range, "an update must set at least one field");
            return None;
        };
        let has_all = |constructor: &ConstructorDef| {
            let own = label_set(&constructor.fields);
            fields.iter().all(|(owner, name)| *owner == data && own.contains(name))
        };
        if type_def(self.cx.db, data).constructors().iter().any(has_all) {
            return Some(data);
        }
        if !type_def(self.cx.db, data).broken {
            let names = listed(fields.iter().map(|&(_, name)| name));
            self.report(Code::InvalidRecord, range, format!("no constructor has all of {names}"));
        }
        None
    }
}
