//! From the proofs that inference recorded to dictionaries.

use std::rc::Rc;

use ambit_hir::{self as hir, ClassDef, Db, InstanceSource, TypeDecl, Value};
use ambit_solver::{Evidence, GoalId, Name, Proof};
use rustc_hash::FxHashMap;

use super::{Item, Translator, faulty};
use crate::core::{Dict, Expr, Site, Slot, Var};

/// Some evidence, and the variables of the dictionary parameters that are in scope.
pub(super) struct Proofs<'db> {
    pub(super) evidence: &'db Evidence,
    parameters: FxHashMap<GoalId, Var>,
    /// The goals whose dictionaries are being built, each with a name once it refers to itself.
    under_way: FxHashMap<GoalId, Option<Var>>,
}

impl<'db> Proofs<'db> {
    pub(super) fn new(evidence: &'db Evidence) -> Proofs<'db> {
        Proofs { evidence, parameters: FxHashMap::default(), under_way: FxHashMap::default() }
    }

    /// Gives these goals new variables, named after their classes.
    pub(super) fn abstract_over(&mut self, to: &mut Translator, goals: &[GoalId]) -> Vec<Var> {
        let parameter = |&goal: &GoalId| {
            let relation = self.evidence.goal(goal).pred.relation.symbol().name;
            let name = if relation.is_operator() {
                "d"
            } else {
                Name::new(&format!("d{relation}")).as_str()
            };
            let var = to.named(name);
            self.parameters.insert(goal, var);
            var
        };
        goals.iter().map(parameter).collect()
    }

    /// `site` is where to report the forcing of a value whose dictionary was dropped.
    pub(super) fn dictionary(&mut self, to: &mut Translator, goal: GoalId, site: Site) -> Dict {
        if let Some(&parameter) = self.parameters.get(&goal) {
            return Dict::Var(parameter);
        }
        if let Some(name) = self.under_way.get_mut(&goal) {
            return Dict::Var(*name.get_or_insert_with(|| to.named("d")));
        }
        self.under_way.insert(goal, None);
        let dict = match &self.evidence.goal(goal).proof {
            Proof::Same(other) => self.dictionary(to, *other, site),
            &Proof::Superclass { of, index } => {
                let class = TypeDecl::of(self.evidence.goal(of).pred.relation.symbol());
                let name = self.evidence.goal(goal).pred.relation.symbol().name.as_str();
                let count = class_def(to.db, class).map_or(index + 1, slot_count);
                Dict::Superclass(
                    Rc::new(self.dictionary(to, of, site)),
                    Slot { name, index, count },
                )
            }
            Proof::Instance { id, premises } => {
                let instance = to.instance_id(InstanceSource::of(*id));
                Dict::Instance(
                    instance,
                    premises.iter().map(|premise| self.dictionary(to, premise, site)).collect(),
                )
            }
            Proof::Dropped | Proof::Failed | Proof::Pending | Proof::Given | Proof::Deferred => {
                Dict::Dropped(site)
            }
        };
        match self.under_way.remove(&goal).flatten() {
            Some(name) => Dict::Recursive(name, Rc::new(dict)),
            None => dict,
        }
    }

    pub(super) fn dictionaries(
        &mut self,
        to: &mut Translator,
        goals: &[GoalId],
        site: Site,
    ) -> Vec<Dict> {
        goals.iter().map(|&goal| self.dictionary(to, goal, site)).collect()
    }
}

pub(super) fn class_def(db: &dyn Db, class: TypeDecl) -> Option<&ClassDef> {
    hir::type_def(db, class).as_class()
}

fn slot_count(class: &ClassDef) -> u32 {
    (class.superclasses.len() + class.methods.len()) as u32
}

impl Translator<'_> {
    /// A top-level name, applied to the dictionaries of its context.
    pub(super) fn value(&mut self, value: Value, dictionaries: Vec<Dict>) -> Expr {
        let slot = match value {
            Value::Variable(binding, name) => {
                return self.global(Item::Variable(binding, name)).supply(dictionaries);
            }
            // The context of a data type has no meaning at run time.
            Value::Constructor(constructor) => return self.constructor(constructor, Vec::new()),
            Value::Field(data, label) => return self.global(Item::Field(data, label)),
            Value::Method(class, name) => class_def(self.db, class).and_then(|class| {
                let position = class.methods.iter().position(|method| method.name.name == name)?;
                let index = (class.superclasses.len() + position) as u32;
                Some(Slot { name: name.as_str(), index, count: slot_count(class) })
            }),
            Value::Overloaded(overloaded) => {
                Some(Slot { name: overloaded.name(self.db).as_str(), index: 0, count: 1 })
            }
        };
        let mut dictionaries = dictionaries.into_iter();
        match (dictionaries.next(), slot) {
            (Some(own), Some(slot)) => Expr::Method(own, slot).supply(dictionaries.collect()),
            _ => faulty(),
        }
    }

    /// A method of one of the library's classes.
    pub(super) fn method(&mut self, name: &'static str, dictionary: Option<&Dict>) -> Expr {
        let dictionaries = dictionary.into_iter().cloned().collect();
        self.known(name).map_or_else(faulty, |method| self.value(method, dictionaries))
    }
}
