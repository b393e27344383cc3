//! Trying a rename on a copy of the program.
//!
//! A rename is sound if each file keeps its shape, the names that shared a meaning still do, those
//! that did not still do not, and no new clash is reported. Asking the real name resolution this
//! way covers every rule of scope without stating any of them twice.

use ambit_hir::{Db, Entity, File, Namespace, Severity, Target};
use ambit_hir::{bindings, body, definitions, header, module_problems};
use ambit_hir::{occurrence_at, parse};
use ambit_solver::Name;
use ambit_syntax::WalkEvent;
use ambit_syntax::ast::{AnyName, AstNode, Ident};
use rustc_hash::{FxHashMap, FxHashSet};

use super::super::references::home;
use crate::render::prose::code;
use crate::{Analysis, FileEdit, TextSize, apply_edits};

#[derive(Clone, Copy)]
pub(super) struct Renaming {
    pub(super) target: Target,
    pub(super) old: Name,
    pub(super) new: Name,
}

/// `files` are all those that could see the name.
pub(super) fn check(
    analysis: &Analysis,
    renaming: Renaming,
    files: &[File],
    changes: &[FileEdit],
) -> Result<(), String> {
    let db: &dyn Db = &analysis.db;
    check_declarations(db, renaming)?;
    let edited: FxHashSet<File> = changes.iter().map(|it| it.file).collect();
    let may_notice = |file: &File| {
        edited.contains(file)
            || file.text(db).contains(renaming.new.as_str())
            || header(db, *file).exports.is_some()
    };
    let affected: Vec<File> = files.iter().copied().filter(may_notice).collect();
    let mut host = analysis.copy_of(affected.iter().copied());
    for FileEdit { file, edits } in changes {
        host.set_buffer(file.path(db), apply_edits(file.text(db), edits));
    }
    let copy = host.analysis().db;
    let (meanings, origins) = Default::default();
    let mut trial = Trial { analysis, copy: &copy, renaming, meanings, origins };
    affected.into_iter().try_for_each(|file| trial.compare(file, copy.file(file.path(db))))
}

/// Two definitions with no uses would pass the other checks if a syntax error hid their clash.
fn check_declarations(db: &dyn Db, Renaming { target, new, .. }: Renaming) -> Result<(), String> {
    let namespace = match target {
        Target::Value(_) => Namespace::Value,
        Target::Type(_) => Namespace::Type,
        _ => return Ok(()),
    };
    let taken = home(db, target).and_then(|file| definitions(db, file).get(namespace, new));
    match taken.map(|other: Entity| other.name(db)) {
        Some(name) => Err(format!("{} is already declared in that module", code(name))),
        None => Ok(()),
    }
}

struct Trial<'a> {
    analysis: &'a Analysis,
    copy: &'a dyn Db,
    renaming: Renaming,
    /// From what a name meant to what it would mean, and back.
    meanings: FxHashMap<Target, Target>,
    origins: FxHashMap<Target, Target>,
}

impl Trial<'_> {
    fn compare(&mut self, file: File, twin: File) -> Result<(), String> {
        let db: &dyn Db = &self.analysis.db;
        self.analysis.unwind_if_cancelled();
        let new = code(self.renaming.new);
        let mut after = parse(self.copy, twin).syntax().preorder();
        for before in parse(db, file).syntax().preorder() {
            match (before, after.next()) {
                (WalkEvent::Leave(_), Some(WalkEvent::Leave(_))) => {}
                (WalkEvent::Enter(node), Some(WalkEvent::Enter(twin_node)))
                    if node.kind() == twin_node.kind() =>
                {
                    if let (Some(name), Some(twin_name)) =
                        (AnyName::cast(node), AnyName::cast(twin_node))
                    {
                        self.compare_names((file, &name), (twin, &twin_name))?;
                    }
                }
                (WalkEvent::Enter(node) | WalkEvent::Leave(node), _) => {
                    let place = self.place(file, node.text_range().start());
                    return Err(format!("{new} would change how the code {place} is read"));
                }
            }
        }
        let (known, errors) = (self.errors(db, file), self.errors(self.copy, twin));
        match errors
            .iter()
            .find(|error| !known.contains(error) && error.contains(self.renaming.new.as_str()))
        {
            Some(error) if errors.len() > known.len() => Err(format!("{new} would clash: {error}")),
            _ => Ok(()),
        }
    }

    fn compare_names(
        &mut self,
        (file, name): (File, &AnyName),
        (twin, twin_name): (File, &AnyName),
    ) -> Result<(), String> {
        let Renaming { old, new, .. } = self.renaming;
        if twin_name.text() != new.as_str() && twin_name.text() != old.as_str() {
            return Ok(());
        }
        let meaning = |db, file, name: &AnyName| {
            let (_, found) = occurrence_at(db, file, name.name_range().start())?;
            found.range.contains_range(name.name_range()).then_some(found.target)
        };
        // A name that was unknown may gain a meaning: that is how a misspelt definition is mended.
        let Some(before) = meaning(&self.analysis.db, file, name) else { return Ok(()) };
        let fault = match meaning(self.copy, twin, twin_name) {
            None => "would be ambiguous",
            Some(after) => {
                let stays_together = *self.meanings.entry(before).or_insert(after) == after;
                let stays_apart = *self.origins.entry(after).or_insert(before) == before;
                if stays_together && stays_apart {
                    return Ok(());
                }
                "would be confused with another of that name"
            }
        };
        let place = self.place(file, name.name_range().start());
        Err(format!("{} {place} {fault}", code(twin_name.text())))
    }

    /// The errors that name resolution reports where the renamed name is declared.
    fn errors(&self, db: &dyn Db, file: File) -> Vec<String> {
        let problems = match self.renaming.target {
            Target::Local(binding, _) => {
                let original: &dyn Db = &self.analysis.db;
                let position =
                    bindings(original, binding.file(original)).iter().position(|&it| it == binding);
                let same = position.and_then(|position| bindings(db, file).get(position));
                same.map(|&binding| body(db, binding).problems.clone()).unwrap_or_default()
            }
            _ => module_problems(db, file),
        };
        let errors = problems.into_iter().filter(|it| it.code.severity() == Severity::Error);
        errors.map(|problem| problem.message).collect()
    }

    fn place(&self, file: File, offset: TextSize) -> String {
        let (path, line) =
            (self.analysis.path(file), self.analysis.lines(file).line_of(offset) + 1);
        format!("on line {line} of {}", path.file_name().unwrap_or_default().display())
    }
}
