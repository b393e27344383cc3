//! More solutions than a verdict needs, for messages and fixes.

use ambit_hir::{Db, File, InstanceSource, Owner, Site};
use ambit_infer::ModuleTheory;
use ambit_solver::{
    Choice, Con, Leaves, Options, Pred, Problem, Renumbering, Solution, Theory, Type, solve,
};
use rustc_hash::FxHashSet;

use crate::render::prose::{agree, and};
use crate::render::{Places, instance_site};
use crate::types::is_from_library;
use crate::types::opened;

const MOST_SOLUTIONS: usize = 12;
const STEPS_FOR_EXAMPLES: u64 = 50_000;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Choices {
    /// The simplest first, and the program's own types before the library's.
    pub(crate) solutions: Vec<Solution>,
    /// Whether there are no others.
    pub(crate) complete: bool,
}

pub(crate) fn choices<'db>(db: &'db dyn Db, file: File, problem: &Problem) -> &'db Choices {
    let mut numbering = Renumbering::default();
    let goals = problem.goals.iter().map(|goal| goal.map(|arg| opened(&numbering.ty(arg))));
    search(db, file, goals.collect(), problem.givens.clone())
}

/// Keyed by the constraints, so that an error that stays put while the user types elsewhere is not
/// solved again, and a hundred alike are solved once.
#[salsa::tracked]
fn search(db: &dyn Db, file: File, goals: Vec<Pred>, givens: Vec<Pred>) -> Choices {
    let (theory, problem) = (ModuleTheory::new(db, file), Problem { goals, givens });
    let options =
        Options { solutions: MOST_SOLUTIONS, steps: STEPS_FOR_EXAMPLES, ..Options::default() };
    let mut answer = solve(&theory, &problem, options);
    let complete = answer.solutions.len() < MOST_SOLUTIONS && !answer.cut && !answer.out_of_budget;
    if answer.out_of_budget && answer.solutions.len() < 2 {
        answer = solve(&theory, &problem, Options::default());
    }
    answer.solutions.sort_by_cached_key(|solution| {
        let size: u32 = solution.types.iter().map(Type::size).sum();
        let foreign = solution.types.iter().filter(|ty| !is_own(db, ty)).count();
        // Each goal's instances are ranked, and those of one rank are in the order of the source.
        let place = |&(goal, choice): &(usize, Choice)| {
            let all = theory.instances(problem.goals.get(goal)?.relation).all();
            let position = all.iter().position(|each| choice == Choice::Instance(each.id))?;
            Some((u32::from(all[position].rank), position))
        };
        let (ranks, positions): (Vec<u32>, Vec<usize>) =
            solution.steps.iter().filter_map(place).unzip();
        (size, foreign, ranks.into_iter().max(), positions)
    });
    Choices { solutions: answer.solutions, complete }
}

fn is_own(db: &dyn Db, ty: &Type) -> bool {
    let mut own = ty.has(Leaves::RIGID);
    ty.visit(Leaves::CON, &mut |leaf| {
        if let Type::Con(Con::Named(symbol)) = leaf {
            own |= !is_from_library(db, *symbol);
        }
    });
    own
}

/// The instances and definitions in a solution, each once.
pub(crate) fn sources(solution: &Solution) -> Vec<InstanceSource> {
    let mut seen = FxHashSet::default();
    let source = |&(_, choice): &(usize, Choice)| match choice {
        Choice::Instance(id) => seen.insert(id).then(|| InstanceSource::of(id)),
        Choice::Given(_) => None,
    };
    solution.steps.iter().filter_map(source).collect()
}

/// ``the instances on lines 8 and 9``, or whatever else the solution is made of.
pub(crate) fn means(places: Places<'_>, solution: &Solution) -> String {
    let db = places.db();
    let sites = sources(solution).into_iter().map(|source| instance_site(db, source));
    let (definitions, instances): (Vec<Site>, Vec<Site>) =
        sites.partition(|site| matches!(site.owner, Owner::Binding(_)));
    let by_context = solution.steps.iter().any(|(_, choice)| matches!(choice, Choice::Given(_)));
    let declared = [(definitions, "definition"), (instances, "instance")]
        .into_iter()
        .filter(|(sites, _)| !sites.is_empty())
        .map(|(sites, noun)| {
            format!("the {noun}{} {}", agree(sites.len(), "", "s"), places.of_all(sites))
        });
    and(by_context.then(|| "the signature's context".to_string()).into_iter().chain(declared))
}
