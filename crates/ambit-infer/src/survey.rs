//! Finding the groups of a module that have something to report.
//!
//! After any edit, salsa looks at the dependencies of every binding before it trusts that binding's
//! result. In a large module that costs far more than inferring the one that was edited. So the last
//! survey is kept. If only bodies have changed since, and each looks the same from outside as it
//! did, nothing else can have changed, and the other bindings are not even looked at.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use ambit_hir::{
    Binding, Database, Db, File, Moment, body, exports, known_type, library_file, module_problems,
    references, side_by_side, unused_imports,
};
use ambit_solver::Scheme;
use rustc_hash::FxHashMap;

use crate::order::{Bindings, group_of, has_inferred_definitions, is_inferred, sorted_bindings};
use crate::queries::{Draft, draft, finished, leader_of, prepare_deep_module};
use crate::restriction::Leaks;
use crate::{Inference, decls, in_parallel};

/// Infers every binding of the module, and returns the groups that have something to report.
pub fn inferences_with_findings(db: &Database, file: File) -> Vec<&Inference> {
    let noisy = update_last_survey(db, file).unwrap_or_else(|| {
        let survey = Survey::of(db, file);
        let noisy = survey.noisy.values().copied().collect();
        *last_survey(db, file) = Some(survey);
        noisy
    });
    let inferences = noisy.into_iter().map(|leader| finished(db, leader));
    inferences.filter(|inference| !inference.findings.is_empty()).collect()
}

struct Survey {
    taken: Moment,
    /// Each binding's place in the module, and how it looked.
    bindings: FxHashMap<Binding, (usize, Outside)>,
    /// By their places, the leaders of the groups that may have findings.
    noisy: BTreeMap<usize, Binding>,
}

/// All that other bindings can learn from one binding's body.
#[derive(PartialEq)]
struct Outside {
    /// A half-typed binding is excused from clashing with others.
    broken: bool,
    leader: Binding,
    // A leader holds the rest for its whole group.
    group: Vec<Binding>,
    /// Empty if the type is declared.
    schemes: Vec<Scheme>,
    leaks: Option<Box<Leaks>>,
}

struct Sighting {
    /// It leads a group that may have findings.
    is_noisy: bool,
    outside: Outside,
}

fn look_at(db: &dyn Db, binding: Binding, is_inferred: bool) -> Sighting {
    let leader = leader_of(db, binding);
    let Draft { inference, leaks, .. } = draft(db, leader);
    let leads = leader == binding;
    let members = inference.abstraction.members.iter().take_while(|_| leads && is_inferred);
    let outside = Outside {
        broken: body(db, binding).broken,
        leader,
        group: if leads { group_of(db, binding).to_vec() } else { Vec::new() },
        schemes: members.map(|member| member.scheme.clone()).collect(),
        leaks: leaks.as_ref().filter(|_| leads).cloned().map(Box::new),
    };
    Sighting { is_noisy: leads && (leaks.is_some() || !inference.findings.is_empty()), outside }
}

/// No query may run while this is held, since it could wait for a thread that wants it too.
fn last_survey(db: &dyn Db, file: File) -> MutexGuard<'_, Option<Survey>> {
    /// It depends on nothing, so it is made once for each file.
    #[salsa::tracked(no_eq)]
    fn shelf(_db: &dyn Db, _file: File) -> Mutex<Option<Survey>> {
        Mutex::default()
    }

    shelf(db, file).lock().unwrap_or_else(PoisonError::into_inner)
}

/// The noisy leaders, or none if the whole module has to be surveyed again.
fn update_last_survey(db: &Database, file: File) -> Option<Vec<Binding>> {
    let edited = db.bodies_edited_since(last_survey(db, file).as_ref()?.taken)?;
    // With such definitions, the very order of inference can change what a binding reports.
    let order_matters = !edited.is_empty() && has_inferred_definitions(db, file);
    if order_matters || edited.iter().any(|binding| binding.file(db) != file) {
        return None;
    }
    prepare_deep_module(db, file);
    let look = |binding| (binding, look_at(db, binding, is_inferred(db, binding)));
    let with_leaders = edited.iter().flat_map(|&binding| [binding, leader_of(db, binding)]);
    let sightings: Vec<_> = with_leaders.map(look).collect();
    let mut last = last_survey(db, file);
    let survey = last.as_mut()?;
    for (binding, sighting) in sightings {
        let &(place, _) =
            survey.bindings.get(&binding).filter(|(_, before)| *before == sighting.outside)?;
        match sighting.is_noisy {
            true => survey.noisy.insert(place, binding),
            false => survey.noisy.remove(&place),
        };
    }
    survey.taken = db.now();
    Some(survey.noisy.values().copied().collect())
}

/// One piece of the work on a module.
#[derive(Clone, Copy)]
enum Task {
    Declarations,
    ModuleChecks,
    Lower(Binding),
    Infer { binding: Binding, is_inferred: bool },
}

impl Survey {
    fn of(db: &Database, file: File) -> Survey {
        let Bindings { inferred, declared } = parse_beside_the_library(db, file);
        // The first inference needs the instances, and the order needs these bodies. Doing those
        // first keeps all threads from waiting while one of them does it alone.
        let mut tasks = vec![Task::Declarations];
        tasks.extend(inferred.iter().copied().map(Task::Lower));
        for (bindings, is_inferred) in [(inferred, true), (declared, false)] {
            tasks.extend(bindings.iter().map(|&binding| Task::Infer { binding, is_inferred }));
        }
        // Nothing waits for these, and they would otherwise run alone once all this is done.
        tasks.insert(tasks.len() / 2, Task::ModuleChecks);
        let prepared = AtomicBool::new(false);
        let sightings = in_parallel(db, &tasks, |db, &task| {
            match task {
                Task::Declarations => _ = decls::problems(db, file),
                Task::ModuleChecks => {
                    _ = (module_problems(db, file), unused_imports(db, file));
                    decls::findings(db, file);
                }
                Task::Lower(binding) => _ = references(db, binding),
                Task::Infer { binding, is_inferred } => {
                    if !prepared.load(Ordering::Relaxed) {
                        prepare_deep_module(db, file);
                        prepared.store(true, Ordering::Relaxed);
                    }
                    return Some((binding, look_at(db, binding, is_inferred)));
                }
            }
            None
        });
        let mut survey =
            Survey { taken: db.now(), bindings: Default::default(), noisy: BTreeMap::new() };
        survey.bindings.reserve(inferred.len() + declared.len());
        for (place, (binding, sighting)) in sightings.into_iter().flatten().enumerate() {
            if sighting.is_noisy {
                survey.noisy.insert(place, binding);
            }
            survey.bindings.insert(binding, (place, sighting.outside));
        }
        survey
    }
}

/// While a large file is cut into tokens the other cores would idle, so one loads what every
/// program needs of the library.
fn parse_beside_the_library(db: &Database, file: File) -> &Bindings {
    const LARGE_FILE: usize = 32 << 10;
    const COMMON_CLASSES: [&str; 6] = ["Num", "Eq", "Ord", "Show", "Monad", "Enum"];
    if file.text(db).len() < LARGE_FILE || last_survey(db, file).is_some() {
        return sorted_bindings(db, file);
    }
    let copy = db.clone();
    let load_library = move || {
        let prelude = library_file(&copy, "Prelude")?;
        exports(&copy, prelude);
        for class in COMMON_CLASSES.into_iter().filter_map(|name| known_type(&copy, name)) {
            decls::class_instances(&copy, prelude, class);
        }
        Some(())
    };
    side_by_side(|| sorted_bindings(db, file), load_library).0
}
