//! Trying fixes on a copy of the program.
//!
//! Some fixes have effects that the types at the fault cannot foretell. A changed context, a new instance
//! or a hidden name reaches every user. And inference says what a hole or an unknown name must be only as
//! far as it had got there: in `f = not x where x = _`, anything seems to fit. Such a fix is applied
//! to a copy, and checked. The copy costs one cold check, and each fix one edit.

use std::collections::BTreeMap;
use std::path::PathBuf;

use ambit_hir::{Code, Namespace, Subject};
use ambit_solver::Leaves;
use rustc_hash::FxHashSet;

use super::slot::Wanted;
use super::{Fault, Offers, QuickFix, Source, add_constraint, fault};
use crate::{Analysis, AnalysisHost, Diagnostic, File, Fix, Lines, Severity, TextEdit};
use crate::{TextRange, TextSize, apply_edits, compatible_fixes};

/// The longest chain of callers that a new constraint is followed along.
const MOST_ROUNDS: usize = 32;

pub(super) fn is_needed(source: &Source<'_>, fault: &Fault<'_>) -> bool {
    if let Some(&Subject::Unknown(Namespace::Value, path)) = fault.subject() {
        return !Wanted::all_named(source, path).is_empty();
    }
    let Some((_, finding)) = fault.finding() else {
        let codes = [Code::MissingSuperclass, Code::InvalidDeriving, Code::AmbiguousName];
        return codes.into_iter().any(|code| fault.is(code));
    };
    let Some(wanted @ Wanted { typed, expr, ty, .. }) = Wanted::of(source, finding) else {
        return true;
    };
    let open = Leaves::VAR.or(Leaves::ERROR);
    let mut locals = typed.locals_around(expr).into_iter().filter_map(|it| typed.scheme_of(it));
    let mut namesakes = wanted.path().into_iter().flat_map(|path| Wanted::all_named(source, path));
    ty.has(open) || locals.any(|local| local.has(open)) || namesakes.any(|other| other.ty != ty)
}

pub(super) struct Trial {
    copy: AnalysisHost,
    path: PathBuf,
    errors: BTreeMap<&'static str, usize>,
}

impl Trial {
    pub(super) fn new(source: &Source<'_>) -> Trial {
        let analysis = source.analysis;
        // A fix may import any of the buffers.
        let copy = analysis.copy_of(analysis.buffers.iter().copied().chain([source.file]));
        Trial { copy, path: analysis.path(source.file), errors: errors(source.diagnostics()) }
    }

    /// The fix with what must follow from it, unless it leaves more errors of some kind.
    pub(super) fn vet(&mut self, source: &Source<'_>, mut fix: Fix) -> Option<Fix> {
        let [change] = &mut fix.changes[..] else { return Some(fix) };
        if fix.automatic || change.file != source.file {
            return Some(fix);
        }
        let text = apply_edits(source.text(), &change.edits);
        let file = self.copy.set_buffer(&self.path, text.as_str());
        if fix.mends.is_some_and(|mended| lacks_constraint(mended.code)) {
            let lines = source.analysis.lines(source.file);
            let others = source.diagnostics().iter().filter(|it| {
                lacks_constraint(it.code) && fix.mends.is_some_and(|m| m.range != it.range)
            });
            let others = others.map(|it| lines.line_of(it.range.start())).collect();
            if self.copy.analysis().lines(file).count() == lines.count()
                && self.pass_on(file, &others)
            {
                change.edits = changed_lines(&lines, &self.copy.analysis().lines(file))?;
                fix.title += ", and what follows from it";
            }
        }
        let after = errors(&self.copy.analysis().diagnostics(file));
        after.iter().all(|(code, count)| Some(count) <= self.errors.get(code)).then_some(fix)
    }

    /// Adds each constraint that is missing, except on the lines where one was missing before.
    /// Returns whether there was any.
    fn pass_on(&mut self, file: File, except: &FxHashSet<u32>) -> bool {
        let next_text = |analysis: Analysis| {
            let (source, mut offers) = (Source::new(&analysis, file), Offers::default());
            for fault in fault::faults(&source, source.root.text_range()) {
                if !except.contains(&analysis.lines(file).line_of(fault.range.start())) {
                    offers.mending(&source, &fault, &[add_constraint::offer as QuickFix]);
                }
            }
            let changes =
                compatible_fixes(file, offers.fixes).into_iter().flat_map(|it| it.changes);
            let edits: Vec<_> = changes.flat_map(|change| change.edits).collect();
            (!edits.is_empty()).then(|| apply_edits(source.text(), &edits))
        };
        let round =
            |_| next_text(self.copy.analysis()).map(|it| self.copy.set_buffer(&self.path, it));
        (0..MOST_ROUNDS).map_while(round).count() > 0
    }
}

fn lacks_constraint(code: &str) -> bool {
    [Code::MissingConstraint, Code::MissingSuperclass].iter().any(|it| it.as_str() == code)
}

/// One edit for each line that differs. None if the texts have different numbers of lines.
fn changed_lines(old: &Lines, new: &Lines) -> Option<Vec<TextEdit>> {
    let edit = |line| {
        let range = old.line_range(line);
        let (before, after) = (&old.text()[range], &new.text()[new.line_range(line)]);
        let shared = before.chars().zip(after.chars()).take_while(|(one, other)| one == other);
        let kept: TextSize = shared.map(|(character, _)| TextSize::of(character)).sum();
        let changed = TextRange::new(range.start() + kept, range.end());
        (before != after).then(|| TextEdit::replace(changed, &after[usize::from(kept)..]))
    };
    (old.count() == new.count()).then(|| (0..old.count()).filter_map(edit).collect())
}

fn errors(diagnostics: &[Diagnostic]) -> BTreeMap<&'static str, usize> {
    let mut counts = BTreeMap::new();
    for error in diagnostics.iter().filter(|it| it.severity == Severity::Error) {
        *counts.entry(error.code).or_default() += 1;
    }
    counts
}

#[cfg(test)]
mod tests {
    use crate::fixes::testing::{check_none, titles};

    #[test]
    fn a_guess_that_only_seems_to_fit_is_dropped() {
        assert_eq!(
            titles("f :: Char -> Bool -> Bool\nf c b = not x where x = $0_"),
            ["Fill the hole with `b`"]
        );
        let unsigned = "f x | x > 1 = True\n    | otherwise = $0_";
        assert!(!titles(unsigned).contains(&"Fill the hole with `x`".to_owned()));
        let near = "f :: Char -> Bool -> Bool\nf val1 val2 = not x where x = $0val3";
        assert_eq!(titles(near), ["Change to `val2`", "Define `val3 :: a`"]);
    }

    #[test]
    fn a_name_must_fit_its_other_uses_too() {
        let program = "a = putStrLn ($0sort \"\")\nb = not (sort ())";
        assert_eq!(titles(program), ["Define `sort :: a -> b`"]);
        check_none("Import", "module M ($0sort) where\nb = not (sort ())");
    }

    #[test]
    fn a_restricted_type_is_not_chosen_against_a_user() {
        let program = "//- M.hs\n$0least = minimum . head$0\nf :: Ord a => [[a]] -> a\nf = least";
        assert_eq!(titles(program), ["Annotate `minimum` with the type `Ord a => [a] -> a`"]);
    }
}
