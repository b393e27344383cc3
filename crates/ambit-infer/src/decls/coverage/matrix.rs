//! The search behind both warnings, after Maranget's "Warnings for pattern matching" (2007).
//!
//! It splits the values by their outermost constructor, one column of patterns at a time, keeping
//! the rows that may still match. The first row left is reached; if none is left, those values are
//! missing. The problem is NP-hard, so the search has a budget, past which nothing is reported.

use ambit_hir::{Constructor, Db};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::Arm;
use super::pattern::{Pattern, Test, built, siblings};

/// The most patterns that one search may look at.
const STEP_LIMIT: usize = 2_000_000;

/// The most missing cases that are listed, and the most constructors in all of them together.
const CASE_LIMIT: usize = 100;
const CASE_SIZE_LIMIT: usize = 4_000;

pub(super) struct Outcome {
    /// For each arm, whether some value gets to it.
    pub(super) reached: Vec<bool>,
    /// For each case that no arm is sure to match, one pattern for each argument.
    pub(super) missing: Vec<Vec<Pattern>>,
    /// Whether a `_` in those stands for only the values that no literal names.
    pub(super) excludes_literals: bool,
}

/// None if the budget ran out.
pub(super) fn explore(db: &dyn Db, arms: &[Arm]) -> Option<Outcome> {
    let outcome =
        Outcome { reached: vec![false; arms.len()], missing: Vec::new(), excludes_literals: false };
    let mut search = Search { db, arms, outcome, path: Vec::new(), listed: 0, steps: STEP_LIMIT };
    let rows: Vec<Row> = (arms.iter().enumerate())
        .map(|(arm, it)| Row { arm, columns: it.patterns.iter().rev().collect() })
        .collect();
    search.split(&rows)?;
    Some(search.outcome)
}

/// What is known of one part of a value: its constructor and number of fields, or nothing.
type Step = Option<(Constructor, usize)>;

struct Row<'a> {
    arm: usize,
    /// The patterns still to match, the next one last.
    columns: SmallVec<[&'a Pattern; 4]>,
}

struct Search<'a> {
    db: &'a dyn Db,
    arms: &'a [Arm],
    outcome: Outcome,
    /// What is known of the values in hand, in prefix order.
    path: Vec<Step>,
    /// The size of the missing cases so far.
    listed: usize,
    steps: usize,
}

impl<'a> Search<'a> {
    fn split(&mut self, mut rows: &[Row<'a>]) -> Option<()> {
        while let [first, rest @ ..] = rows
            && first.columns.iter().all(|pattern| matches!(pattern, Pattern::Any))
        {
            self.outcome.reached[first.arm] = true;
            if !self.arms[first.arm].guarded {
                return Some(());
            }
            rows = rest;
        }
        if rows.is_empty() {
            self.record_missing();
            return Some(());
        }

        let mut tested = IndexMap::<&Test, Vec<usize>, FxBuildHasher>::default();
        let mut wild = Vec::new();
        for (position, row) in rows.iter().enumerate() {
            match row.columns.last() {
                Some(Pattern::Test(test, _)) => tested.entry(test).or_default().push(position),
                _ => wild.push(position),
            }
        }
        let Some((Test::Constructor(example), _)) = tested.first() else {
            // Literals never cover a type, so what is missing for one is missing for the other
            // values too, and is listed only there.
            let known = self.outcome.missing.len();
            self.descend(None, rows, &[], &wild)?;
            self.outcome.excludes_literals |=
                !tested.is_empty() && self.outcome.missing.len() > known;
            let listed = std::mem::replace(&mut self.listed, CASE_SIZE_LIMIT);
            for positions in tested.values() {
                self.descend(None, rows, positions, &wild)?;
            }
            self.listed = listed;
            return Some(());
        };
        // Constructors that no row names all fare alike, so if one is covered then all are.
        let mut unnamed_are_covered = false;
        let constructors = siblings(self.db, *example);
        self.steps = self.steps.checked_sub(constructors.len())?;
        for (constructor, arity) in constructors {
            match tested.get(&Test::Constructor(constructor)) {
                Some(named) => self.descend(Some((constructor, arity)), rows, named, &wild)?,
                None if unnamed_are_covered => {}
                None => {
                    let known = self.outcome.missing.len();
                    self.descend(Some((constructor, arity)), rows, &[], &wild)?;
                    unnamed_are_covered = self.outcome.missing.len() == known;
                }
            }
        }
        Some(())
    }

    /// Goes on with the rows that name this constructor or literal, and those that match anything.
    fn descend(
        &mut self,
        step: Step,
        rows: &[Row<'a>],
        named: &[usize],
        wild: &[usize],
    ) -> Option<()> {
        static ANY: Pattern = Pattern::Any;
        let arity = step.map_or(0, |(_, arity)| arity);
        let mut positions: SmallVec<[usize; 8]> = named.iter().chain(wild).copied().collect();
        positions.sort_unstable();
        let mut remaining = Vec::with_capacity(positions.len());
        for position in positions {
            let mut columns = rows[position].columns.clone();
            let fields = match columns.pop() {
                Some(Pattern::Test(_, fields)) => &fields[..],
                _ => &[],
            };
            columns.extend((0..arity).rev().map(|field| fields.get(field).unwrap_or(&ANY)));
            self.steps = self.steps.checked_sub(1 + columns.len())?;
            remaining.push(Row { arm: rows[position].arm, columns });
        }
        self.path.push(step);
        let finished = self.split(&remaining);
        self.path.pop();
        finished
    }

    fn record_missing(&mut self) {
        if self.outcome.missing.len() < CASE_LIMIT && self.listed < CASE_SIZE_LIMIT {
            self.listed += self.path.len();
            let mut path = self.path.iter().copied();
            let width = self.arms.first().map_or(0, |arm| arm.patterns.len());
            self.outcome.missing.push((0..width).map(|_| read(&mut path)).collect());
        }
    }
}

/// The first whole pattern of a path. Past the path's end, anything goes.
fn read(path: &mut impl Iterator<Item = Step>) -> Pattern {
    match path.next().flatten() {
        Some((constructor, arity)) => built(constructor, (0..arity).map(|_| read(path)).collect()),
        None => Pattern::Any,
    }
}
