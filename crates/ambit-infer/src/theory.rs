//! The solver's view of one module. Each relation is fetched by its own query when the solver first
//! asks, so a binding depends on just the classes that it consulted.

use std::cell::RefCell;
use std::sync::{Arc, LazyLock};

use ambit_hir::{Binding, Db, File, InstanceSource, Overloaded, TypeDecl, definition_of, rules};
use ambit_solver::{
    Class, DefaultClause, Instance, InstanceIndex, Name, Relation, Rules, Solver, Theory, Type,
};
use rustc_hash::FxHashMap;

use crate::decls;
use crate::order::definitions_come_first;
use crate::overloads::{definitions, unknown_definitions};

pub struct ModuleTheory<'db> {
    db: &'db dyn Db,
    file: File,
    /// The group that is being inferred, if definitions might be waiting for its type.
    leader: Option<Binding>,
    instances: RefCell<FxHashMap<Relation, &'db InstanceIndex>>,
    classes: RefCell<FxHashMap<Relation, &'db Class>>,
    /// Names whose definitions that group needed, and could not have.
    too_early: RefCell<Vec<Overloaded>>,
}

impl<'db> ModuleTheory<'db> {
    pub fn new(db: &'db dyn Db, file: File) -> Self {
        let (instances, classes, too_early) = Default::default();
        ModuleTheory { db, file, leader: None, instances, classes, too_early }
    }

    pub(crate) fn for_inferred_group(db: &'db dyn Db, leader: Binding) -> Self {
        ModuleTheory { leader: Some(leader), ..Self::new(db, leader.file(db)) }
    }

    /// A solver that follows the module's rules.
    pub fn solver(&self) -> Solver<'_> {
        let open_world = rules(self.db, self.file).open_world;
        Solver::new(self, if open_world { Rules::Haskell } else { Rules::Ambit })
    }

    pub(crate) fn needed_too_early(&self) -> Option<Overloaded> {
        self.too_early.borrow().first().copied()
    }

    fn fetch_instances(&self, relation: Relation) -> &'db InstanceIndex {
        let db = self.db;
        if let Relation::Class(class) = relation {
            return decls::class_instances(db, self.file, TypeDecl::of(class));
        }
        let name = Overloaded::of(relation.symbol());
        if self.leader.is_some_and(|leader| !definitions_come_first(db, leader, name)) {
            self.too_early.borrow_mut().push(name);
            return unknown_definitions(db, name);
        }
        definitions(db, self.file, name)
    }
}

impl Theory for ModuleTheory<'_> {
    fn instances(&self, relation: Relation) -> &InstanceIndex {
        self.instances
            .borrow_mut()
            .entry(relation)
            .or_insert_with(|| self.fetch_instances(relation))
    }

    fn class(&self, relation: Relation) -> &Class {
        static NO_CLASS: LazyLock<Class> = LazyLock::new(Class::default);
        let Relation::Class(class) = relation else { return &NO_CLASS };
        let fetch = || &decls::class_info(self.db, TypeDecl::of(class)).class;
        self.classes.borrow_mut().entry(relation).or_insert_with(fetch)
    }

    fn default_clauses(&self, relation: Relation) -> &[DefaultClause] {
        decls::default_clauses(self.db, self.file, relation)
    }

    fn numeric_defaults(&self) -> &[Type] {
        decls::numeric_defaults(self.db, self.file)
    }

    fn parameter_name(&self, relation: Relation, position: usize) -> Option<Name> {
        let Relation::Class(class) = relation else { return None };
        decls::class_info(self.db, TypeDecl::of(class)).params.get(position).copied()
    }

    fn checkpoint(&self) {
        self.db.unwind_if_revision_cancelled();
    }
}

/// An instance, derived instance or definition, as the solver knows it.
pub fn instance(db: &dyn Db, source: InstanceSource) -> Option<Arc<Instance>> {
    match source {
        InstanceSource::Declared(decl) => decls::instance_of(db, decl).cloned(),
        InstanceSource::Derived(data, index) => decls::derived_instance(db, data, index).cloned(),
        InstanceSource::Definition(binding) => {
            let all = definitions(db, binding.file(db), definition_of(db, binding)?).all();
            all.iter().find(|definition| definition.id == source.id()).cloned()
        }
    }
}
