//! The dictionary-passing translation (2016, section 8), from lowered bodies to the core language.
//!
//! It solves nothing: every dictionary is read off the evidence that inference recorded. A
//! definition is translated, and so inferred, only when it is asked for.

mod bindings;
mod data;
mod derive;
mod derive_text;
mod evidence;
mod expressions;
mod instances;
mod listing;
mod literals;
mod matching;
mod statements;

use std::rc::Rc;

use ambit_hir::{
    self as hir, Binding, Constructor, Db, InstanceSource, Node, Owner, TypeDecl, Value,
};
use ambit_solver::Name;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::core::{Alt, Con, Definition, Expr, GlobalId, Instance, InstanceId, Site, Source, Var};

/// Whatever becomes a top-level definition.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Item {
    /// Runs an action.
    Run(Value),
    Variable(Binding, Name),
    /// A variable as its own recursive group calls it, if that takes other dictionaries.
    InGroup(Binding, Name),
    /// A default method, an `overload` definition, or the value that a pattern binding takes apart.
    Body(Binding),
    Method(InstanceSource, TypeDecl, Name),
    Constructor(Constructor),
    Field(TypeDecl, Name),
}

type Numbering<T> = IndexSet<T, FxBuildHasher>;

pub(crate) struct Translator<'db> {
    db: &'db dyn Db,
    /// Called for each definition. It may unwind.
    check: &'db dyn Fn(),
    items: Numbering<Item>,
    sources: Numbering<InstanceSource>,
    sites: Numbering<hir::Site>,
    var_names: Vec<Option<&'static str>>,
    definitions: FxHashMap<GlobalId, Rc<Definition>>,
    instances: FxHashMap<InstanceId, Rc<Instance>>,
    known_values: FxHashMap<&'static str, Option<Value>>,
}

/// Stands for what has an error. A program with errors is printed, but never run.
fn faulty() -> Expr {
    Expr::fail("this code has an error", Site::UNKNOWN)
}

impl<'db> Translator<'db> {
    pub(crate) fn new(db: &'db dyn Db, check: &'db dyn Fn()) -> Translator<'db> {
        Translator {
            db,
            check,
            items: Numbering::default(),
            sources: Numbering::default(),
            sites: Numbering::default(),
            var_names: Vec::new(),
            definitions: FxHashMap::default(),
            instances: FxHashMap::default(),
            known_values: FxHashMap::default(),
        }
    }

    /// The definition whose evaluation runs an action.
    pub(crate) fn root(&mut self, action: Value) -> GlobalId {
        self.id(Item::Run(action))
    }

    /// What each [`Site`] from 1 on stands for.
    pub(crate) fn into_sites(self) -> Vec<hir::Site> {
        self.sites.into_iter().collect()
    }

    fn id(&mut self, item: Item) -> GlobalId {
        GlobalId(self.items.insert_full(item).0 as u32)
    }

    fn global(&mut self, item: Item) -> Expr {
        Expr::Global(self.id(item))
    }

    fn instance_id(&mut self, source: InstanceSource) -> InstanceId {
        InstanceId(self.sources.insert_full(source).0 as u32)
    }

    fn site(&mut self, owner: Owner, node: Node) -> Site {
        if hir::is_library(self.db, owner.file(self.db)) {
            return Site::UNKNOWN;
        }
        Site(self.sites.insert_full(hir::Site::new(owner, node)).0 as u32 + 1)
    }

    fn fresh(&mut self) -> Var {
        self.var_names.push(None);
        Var(self.var_names.len() as u32 - 1)
    }

    fn fresh_many(&mut self, count: usize) -> Vec<Var> {
        (0..count).map(|_| self.fresh()).collect()
    }

    fn named(&mut self, name: &'static str) -> Var {
        self.var_names.push(Some(name));
        Var(self.var_names.len() as u32 - 1)
    }

    fn case(&mut self, scrutinee: Expr, alts: Vec<Alt>) -> Expr {
        scrutinee.case(self.fresh(), alts)
    }

    fn choose(&mut self, condition: Expr, then: Expr, otherwise: Expr) -> Expr {
        let alts = vec![
            Alt::con(Con::TRUE, Vec::new(), then),
            Alt::con(Con::FALSE, Vec::new(), otherwise),
        ];
        self.case(condition, alts)
    }

    /// A name that the library is known to define.
    fn known(&mut self, name: &'static str) -> Option<Value> {
        *self.known_values.entry(name).or_insert_with(|| hir::known_value(self.db, name))
    }

    fn library(&mut self, name: &'static str) -> Expr {
        self.known(name).map_or_else(faulty, |value| self.value(value, Vec::new()))
    }

    fn translate(&mut self, item: Item) -> (Expr, Site) {
        let (binding, body) = match item {
            Item::Run(action) => {
                let run = self.value(action, Vec::new()).apply(vec![Expr::UNIT]);
                let alts = vec![Alt::con(Con::DONE, self.fresh_many(1), Expr::UNIT)];
                let site =
                    action.site(self.db).map_or(Site::UNKNOWN, |at| self.site(at.owner, at.node));
                return (self.case(run, alts), site);
            }
            Item::Variable(binding, name) => (binding, self.variable(binding, name)),
            Item::InGroup(binding, _) | Item::Body(binding) => (binding, self.binding(binding)),
            Item::Method(source, class, name) => return self.instance_method(source, class, name),
            Item::Constructor(constructor) => {
                return (self.constructor_function(constructor), Site::UNKNOWN);
            }
            Item::Field(data, label) => return (self.selector(data, label), Site::UNKNOWN),
        };
        (body, self.site(Owner::Binding(binding), Node::Head))
    }
}

impl Source for Translator<'_> {
    fn definition(&mut self, global: GlobalId) -> Rc<Definition> {
        if let Some(definition) = self.definitions.get(&global) {
            return Rc::clone(definition);
        }
        (self.check)();
        let item = self.items[global.0 as usize];
        let (body, site) = self.translate(item);
        let definition = Rc::new(Definition { body, site });
        self.definitions.insert(global, Rc::clone(&definition));
        definition
    }

    fn instance(&mut self, id: InstanceId) -> Rc<Instance> {
        if let Some(instance) = self.instances.get(&id) {
            return Rc::clone(instance);
        }
        let instance = Rc::new(self.describe_instance(self.sources[id.0 as usize]));
        self.instances.insert(id, Rc::clone(&instance));
        instance
    }
}
