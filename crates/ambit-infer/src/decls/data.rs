//! The types of a data type's constructors and field selectors.

use ambit_hir::{Code, DataDef, Db, Problem, TypeDecl, type_def};
use ambit_solver::{Con, Leaves, Name, Pred, Printer, Scheme, Type};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::declaration::{Meaning, declaration};
use super::kind::STAR;
use super::lower::Lowering;

/// `Type::Bound(i)` is the `i`th parameter, and the parameters are the variables of every scheme.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DataInfo {
    pub params: Vec<Name>,
    /// From `data Eq a => T a`. Constructors and selectors demand it, but take no dictionaries.
    pub context: Vec<Pred>,
    pub constructors: Vec<ConstructorInfo>,
    pub selectors: Vec<(Name, Scheme)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConstructorInfo {
    pub fields: Vec<Type>,
    pub scheme: Scheme,
}

/// Empty for a synonym or class.
pub fn data_info(db: &dyn Db, decl: TypeDecl) -> &DataInfo {
    static EMPTY: DataInfo = DataInfo {
        params: Vec::new(),
        context: Vec::new(),
        constructors: Vec::new(),
        selectors: Vec::new(),
    };
    match &declaration(db, decl).meaning {
        Meaning::Data(data) => data,
        _ => &EMPTY,
    }
}

/// Whether the constraint is on a type with a syntax error, which may have hidden what it derives.
pub(crate) fn is_on_broken_type(db: &dyn Db, pred: &Pred) -> bool {
    pred.args.iter().any(|arg| match arg.spine().0 {
        Type::Con(Con::Named(symbol)) => type_def(db, TypeDecl::of(*symbol)).broken,
        _ => false,
    })
}

/// The type applied to its first `count` parameters.
pub(super) fn applied(db: &dyn Db, decl: TypeDecl, count: usize) -> Type {
    Type::named(decl.symbol(db)).apply((0..count as u32).map(Type::Bound))
}

impl Lowering<'_> {
    pub(super) fn data(&mut self, decl: TypeDecl, def: &DataDef) -> DataInfo {
        let params = self.names();
        let whole = applied(self.db, decl, params.len());
        let context = self.context(&def.context);
        let mut constructors = Vec::with_capacity(def.constructors.len());
        for constructor in &def.constructors {
            let fields: Vec<_> = constructor.fields.iter().map(|f| self.ty(&f.ty, &STAR)).collect();
            let scheme = Scheme {
                vars: params.clone(),
                context: context.iter().filter(|pred| concerns(pred, &fields)).cloned().collect(),
                ty: Type::functions(fields.iter().cloned(), whole.clone()),
            };
            constructors.push(ConstructorInfo { fields, scheme });
        }
        let selectors = self.selectors(def, &constructors, &whole);
        if type_def(self.db, decl).broken {
            // Its constructors may have more fields than could be read.
            constructors.iter_mut().for_each(|constructor| constructor.scheme = Scheme::ERROR);
        }
        DataInfo { params, context, constructors, selectors }
    }

    fn selectors(
        &mut self,
        def: &DataDef,
        constructors: &[ConstructorInfo],
        whole: &Type,
    ) -> Vec<(Name, Scheme)> {
        let mut selectors = IndexMap::<_, _, FxBuildHasher>::default();
        for (written, constructor) in def.constructors.iter().zip(constructors) {
            for (field, ty) in written.fields.iter().zip(&constructor.fields) {
                let Some(label) = field.label else { continue };
                let (first, known, context) =
                    selectors.entry(label.name).or_insert((label.mark, ty, Vec::new()));
                for pred in &constructor.scheme.context {
                    if !context.contains(pred) {
                        context.push(pred.clone());
                    }
                }
                if *known != ty && !known.has(Leaves::ERROR) && !ty.has(Leaves::ERROR) {
                    let mut printer = Printer::naming(&constructor.scheme.vars);
                    let message = format!(
                        "the field `{}` has the type `{}` here, but `{}` in an earlier constructor",
                        label.name,
                        printer.ty(ty),
                        printer.ty(known),
                    );
                    let problem = Problem::new(Code::InvalidRecord, self.site(label.mark), message)
                        .related(self.site(*first), "the earlier field")
                        .help("a field is also a function, so it has only one type");
                    self.problems.push(problem);
                    *known = &Type::Error;
                }
            }
        }
        let selector = |(name, (_, ty, context)): (Name, (_, &Type, Vec<Pred>))| {
            let ty = Type::function(whole.clone(), ty.clone());
            (name, Scheme { vars: self.names(), context, ty })
        };
        selectors.into_iter().map(selector).collect()
    }
}

/// Whether the constraint shares a variable with one of the fields.
fn concerns(pred: &Pred, fields: &[Type]) -> bool {
    let constrained = variables(&pred.args);
    variables(fields).iter().any(|var| constrained.contains(var))
}

/// The `Type::Bound`s of some types, each once.
pub(super) fn variables<'a>(types: impl IntoIterator<Item = &'a Type>) -> Vec<u32> {
    let mut found = Vec::new();
    for ty in types {
        ty.visit(Leaves::BOUND, &mut |leaf| {
            if let Type::Bound(index) = leaf {
                found.push(*index);
            }
        });
    }
    found.sort_unstable();
    found.dedup();
    found
}
