//! A class's superclasses, dependencies and the types of its methods.

use ambit_hir::{ClassDef, Db, TypeDecl, is_library};
use ambit_solver::{Class, Defaulting, Dependency, Name, Pred, Relation, Scheme, Type};
use rustc_hash::FxHashSet;

use super::declaration::{Meaning, declaration};
use super::lower::{Lowering, absorb_lost_variables};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ClassInfo {
    pub(crate) params: Vec<Name>,
    pub(crate) class: Class,
    /// A method's scheme starts with the class's parameters, and with the class as a constraint.
    pub(crate) methods: Vec<(Name, Scheme)>,
}

/// Empty for a type.
pub(crate) fn class_info(db: &dyn Db, decl: TypeDecl) -> &ClassInfo {
    static EMPTY: ClassInfo = ClassInfo {
        params: Vec::new(),
        class: Class {
            superclasses: Vec::new(),
            dependencies: Vec::new(),
            improves: false,
            defaulting: Defaulting::Prevents,
        },
        methods: Vec::new(),
    };
    match &declaration(db, decl).meaning {
        Meaning::Class(class) => class,
        _ => &EMPTY,
    }
}

/// None for a constraint on an overloaded name.
pub(super) fn class_of(pred: &Pred) -> Option<TypeDecl> {
    match pred.relation {
        Relation::Class(symbol) => Some(TypeDecl::of(symbol)),
        _ => None,
    }
}

/// The direct superclasses of a constraint.
pub(super) fn superclasses(db: &dyn Db, pred: &Pred) -> Vec<Pred> {
    let direct = class_of(pred).map_or(&[][..], |it| &class_info(db, it).class.superclasses);
    direct.iter().map(|superclass| superclass.substitute(&pred.args)).collect()
}

impl Lowering<'_> {
    /// Superclasses that are in `cycle` are left out, so that the hierarchy has none.
    pub(super) fn class(
        &mut self,
        decl: TypeDecl,
        def: &ClassDef,
        cycle: &FxHashSet<TypeDecl>,
    ) -> ClassInfo {
        let db = self.db;
        let params = self.names();
        let mut superclasses = self.context(&def.superclasses);
        superclasses.retain(|pred| class_of(pred).is_none_or(|it| !cycle.contains(&it)));
        let dependencies: Vec<_> = (def.dependencies.iter())
            .map(|written| Dependency { from: written.from.clone(), to: written.to.clone() })
            .collect();
        let inherits = superclasses.iter().filter_map(class_of).any(|above| {
            matches!(&self.declaration(above).meaning, Meaning::Class(it) if it.class.improves)
        });
        let improves = inherits || !dependencies.is_empty();
        let class =
            Class { superclasses, dependencies, improves, defaulting: defaulting(db, decl) };

        let own = (0..params.len() as u32).map(Type::Bound);
        let own = Pred::new(Relation::Class(decl.symbol(db)), own);
        let mut methods = Vec::with_capacity(def.methods.len());
        for method in &def.methods {
            let mut scheme = self.scheme(&method.signature);
            scheme.context.insert(0, own.clone());
            methods.push((method.name.name, absorb_lost_variables(scheme)));
            self.vars.truncate(params.len());
        }
        ClassInfo { params, class, methods }
    }
}

fn defaulting(db: &dyn Db, class: TypeDecl) -> Defaulting {
    match class.name(db).as_str() {
        _ if !is_library(db, class.file(db)) => Defaulting::Prevents,
        "Num" | "Real" | "Integral" | "Fractional" | "Floating" | "RealFrac" | "RealFloat" => {
            Defaulting::Numeric
        }
        "Eq" | "Ord" | "Enum" | "Ix" | "Bounded" | "Show" | "Read" | "Semigroup" | "Monoid"
        | "Functor" | "Applicative" | "Alternative" | "Monad" | "MonadPlus" | "Foldable"
        | "Traversable" => Defaulting::Standard,
        _ => Defaulting::Library,
    }
}
