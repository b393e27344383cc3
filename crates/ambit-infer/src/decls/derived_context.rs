//! The contexts of derived instances.
//!
//! An instance needs its class at the type of each field, and its superclasses. Reducing those may
//! use other derived instances of the module, or this very one, so every context starts empty and
//! grows until none changes. As in GHC, only constraints made of distinct parameters are kept, such
//! as `Eq a` and `Eq (f a)`. There are finitely many, so this ends. Whatever else is left over is reported when evidence is sought.

use std::collections::{BTreeSet, VecDeque};
use std::sync::Arc;

use ambit_hir::{Db, File, InstanceSource, TypeDecl, instances_in};
use ambit_solver::{Instance, InstanceId, InstanceIndex, Leaves, Pred, Table, Type};
use rustc_hash::{FxHashMap, FxHashSet};

use super::class::{class_of, superclasses};
use super::data::variables;
use super::deriving::bare_instance;
use super::visible::imported;
use super::{data_info, instance_of};

/// How far a constraint may outgrow the one that it came from. Instances may loop.
const GROWTH_LIMIT: u32 = 200;
const REDUCTION_LIMIT: usize = 10_000;

#[salsa::tracked]
pub(super) fn derived_instances(
    db: &dyn Db,
    file: File,
    class: TypeDecl,
) -> FxHashMap<InstanceId, Arc<Instance>> {
    let mut fixpoint = Fixpoint {
        db,
        file,
        indexes: FxHashMap::default(),
        derivations: FxHashMap::default(),
        stale: VecDeque::new(),
    };
    let instances: Vec<Instance> = (instances_in(db, file, class).iter())
        .filter_map(|&source| match source {
            InstanceSource::Derived(decl, index) => Some(bare_instance(db, decl, index, class)),
            _ => None,
        })
        .collect();
    for instance in &instances {
        fixpoint.derivation(instance);
    }
    fixpoint.run();
    let complete = |instance: Instance| {
        let found = fixpoint.derivation(&instance).map(|it| minimal(db, &it.context));
        (instance.id, Arc::new(Instance { context: found.unwrap_or_default(), ..instance }))
    };
    instances.into_iter().map(complete).collect()
}

struct Fixpoint<'db> {
    db: &'db dyn Db,
    file: File,
    /// By class, built when first needed. The module's derived instances have no contexts here.
    indexes: FxHashMap<TypeDecl, Arc<InstanceIndex>>,
    derivations: FxHashMap<InstanceId, Derivation>,
    stale: VecDeque<InstanceId>,
}

struct Derivation {
    needs: Vec<Pred>,
    context: BTreeSet<Pred>,
    /// Those that have read this context since it last grew.
    readers: BTreeSet<InstanceId>,
    is_stale: bool,
}

impl Fixpoint<'_> {
    /// The state of an instance whose context is being inferred here. Asking for it starts that.
    fn derivation(&mut self, instance: &Instance) -> Option<&mut Derivation> {
        let db = self.db;
        let InstanceSource::Derived(decl, _) = InstanceSource::of(instance.id) else {
            return None;
        };
        if instance.vars.is_empty() || instance.faulty || decl.file(db) != self.file {
            return None;
        }
        Some(self.derivations.entry(instance.id).or_insert_with(|| {
            let data = data_info(db, decl);
            let fields = data.constructors.iter().flat_map(|constructor| &constructor.fields);
            let needs = (fields.map(|field| Pred::new(instance.head.relation, [field.clone()])))
                .chain(superclasses(db, &instance.head))
                .chain(data.context.iter().cloned())
                .collect();
            self.stale.push_back(instance.id);
            Derivation { needs, context: BTreeSet::new(), readers: BTreeSet::new(), is_stale: true }
        }))
    }

    fn run(&mut self) {
        while let Some(id) = self.stale.pop_front() {
            self.db.unwind_if_revision_cancelled();
            let Some(derivation) = self.derivations.get_mut(&id) else { continue };
            derivation.is_stale = false;
            let needs = derivation.needs.clone();
            let reduced = self.reduce(id, needs);
            let Some(derivation) = self.derivations.get_mut(&id) else { continue };
            let known = derivation.context.len();
            derivation.context.extend(reduced);
            if derivation.context.len() == known {
                continue;
            }
            for reader in std::mem::take(&mut derivation.readers) {
                if let Some(derivation) = self.derivations.get_mut(&reader)
                    && !std::mem::replace(&mut derivation.is_stale, true)
                {
                    self.stale.push_back(reader);
                }
            }
        }
    }

    /// The constraints on parameters that `goals` come down to.
    fn reduce(&mut self, reader: InstanceId, mut goals: Vec<Pred>) -> Vec<Pred> {
        let largest = goals.iter().map(Pred::size).max().unwrap_or(0) + GROWTH_LIMIT;
        let most = goals.len() + REDUCTION_LIMIT;
        let mut seen = FxHashSet::default();
        let mut reduced = Vec::new();
        while let Some(goal) = goals.pop().filter(|_| seen.len() < most) {
            let matters = goal.has(Leaves::BOUND) && !goal.has(Leaves::ERROR.or(Leaves::VAR));
            if !matters || goal.size() > largest || !seen.insert(goal.clone()) {
                continue;
            }
            if variables(&goal.args).len() == goal.size() as usize {
                reduced.push(goal);
            } else {
                goals.extend(self.premises(reader, &goal).unwrap_or_default());
            }
        }
        reduced
    }

    /// The context of an instance that matches the goal.
    fn premises(&mut self, reader: InstanceId, goal: &Pred) -> Option<Vec<Pred>> {
        let index = self.index(class_of(goal)?);
        let near = index.near(goal);
        let instance = near.into_iter().find(|it| !it.faulty && it.head.matches(goal))?;
        let mut table = Table::default();
        let fresh = table.fresh_many(instance.vars.len(), 0);
        table.unify_preds(&instance.head.substitute(&fresh), goal).ok()?;
        let arguments: Vec<Type> = fresh.iter().map(|var| table.resolve(var)).collect();
        let instantiate = |pred: &Pred| pred.substitute(&arguments);
        Some(match self.derivation(instance) {
            Some(derivation) => {
                derivation.readers.insert(reader);
                derivation.context.iter().map(instantiate).collect()
            }
            None => instance.context.iter().map(instantiate).collect(),
        })
    }

    fn index(&mut self, class: TypeDecl) -> Arc<InstanceIndex> {
        let (db, file) = (self.db, self.file);
        let build = || {
            let own = instances_in(db, file, class).iter().filter_map(|it| match *it {
                InstanceSource::Declared(decl) => instance_of(db, decl).cloned(),
                InstanceSource::Derived(decl, index) => {
                    Some(Arc::new(bare_instance(db, decl, index, class)))
                }
                InstanceSource::Definition(_) => None,
            });
            Arc::new(imported(db, file, class).extended(own.collect()))
        };
        self.indexes.entry(class).or_insert_with(build).clone()
    }
}

/// Drops the constraints that are superclasses of others, and orders the rest by parameter.
fn minimal(db: &dyn Db, context: &BTreeSet<Pred>) -> Vec<Pred> {
    let mut implied = FxHashSet::default();
    let mut unread: Vec<Pred> = context.iter().flat_map(|pred| superclasses(db, pred)).collect();
    while let Some(pred) = unread.pop() {
        if pred.size() <= GROWTH_LIMIT
            && implied.len() < REDUCTION_LIMIT
            && !implied.contains(&pred)
        {
            unread.extend(superclasses(db, &pred));
            implied.insert(pred);
        }
    }
    let mut kept: Vec<Pred> = context.iter().filter(|it| !implied.contains(it)).cloned().collect();
    kept.sort_by(|left, right| left.args.cmp(&right.args));
    kept
}
