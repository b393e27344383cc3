//! Finding every occurrence of a name.
//!
//! The text is searched first, so only declarations that spell the name are lowered.

use ambit_hir::{Db, File, Occurrence, Owner, Role, Target};
use ambit_hir::{body, is_library, module_name, owner_range, source_map};
use ambit_solver::Name;

use super::names::{name_at, name_in};
use crate::{Analysis, FilePosition, FileRange, Reference, TextRange, TextSize};

impl Analysis {
    /// In the workspace, with the declarations. Of the library only the declaration is listed.
    pub fn references(&self, at: FilePosition) -> Vec<Reference> {
        let db: &dyn Db = &self.db;
        let Some(name) = name_at(db, at) else { return Vec::new() };
        let mut all = Vec::new();
        for file in self.files_to_search(at.file, name.target) {
            let mut found = self.occurrences(file, name.target);
            if file != at.file && is_library(db, file) {
                found = Vec::from_iter(found.into_iter().find(|it| it.role == Role::Definition));
            }
            all.extend(found.into_iter().map(|occurrence| reference(file, occurrence)));
        }
        all
    }

    pub fn highlights(&self, at: FilePosition) -> Vec<Reference> {
        let found = name_at(&self.db, at).map(|name| self.occurrences(at.file, name.target));
        found.into_iter().flatten().map(|occurrence| reference(at.file, occurrence)).collect()
    }

    pub(super) fn files_to_search(&self, from: File, target: Target) -> Vec<File> {
        let db: &dyn Db = &self.db;
        if let Target::Local(..) | Target::TypeVar(..) = target {
            return vec![from];
        }
        let home = home(db, target);
        let mut files = self.files_and_imports(from);
        files.retain(|&file| file == from || Some(file) == home || !is_library(db, file));
        files
    }

    /// In source order.
    pub(super) fn occurrences(&self, file: File, target: Target) -> Vec<Occurrence> {
        let db: &dyn Db = &self.db;
        let is_target = |found: &Occurrence| found.target == target;
        let owner = match target {
            Target::Module(_) => {
                return source_map(db, Owner::Module(file))
                    .occurrences()
                    .filter(is_target)
                    .collect();
            }
            Target::Local(binding, _) => Owner::Binding(binding),
            Target::TypeVar(owner, ..) => owner,
            Target::Value(_) | Target::Type(_) => Owner::Module(file),
        };
        self.unwind_if_cancelled();
        let spellings = spellings(file.text(db), owner_range(db, owner), spelling(db, target));
        spellings.filter_map(|range| name_in(db, file, range)).filter(is_target).collect()
    }
}

fn reference(file: File, Occurrence { range, role, .. }: Occurrence) -> Reference {
    let is_declaration = matches!(role, Role::Definition | Role::Implementation | Role::Signature);
    Reference { location: FileRange { file, range }, is_declaration }
}

/// The file that declares it.
pub(super) fn home(db: &dyn Db, target: Target) -> Option<File> {
    match target {
        Target::Value(value) => value.file(db),
        Target::Type(decl) => Some(decl.file(db)),
        Target::Local(binding, _) => Some(binding.file(db)),
        Target::TypeVar(owner, ..) => Some(owner.file(db)),
        Target::Module(file) => Some(file),
    }
}

pub(super) fn spelling(db: &dyn Db, target: Target) -> Name {
    match target {
        Target::Value(value) => value.name(db),
        Target::Type(decl) => decl.name(db),
        Target::Local(binding, local) => body(db, binding)[local].name,
        Target::TypeVar(_, _, name) => name,
        Target::Module(file) => module_name(db, file),
    }
}

/// Where `name` stands within a part of `text`, other than inside a longer word.
fn spellings(text: &str, within: TextRange, name: Name) -> impl Iterator<Item = TextRange> {
    let (part, is_operator, name) = (&text[within], name.is_operator(), name.as_str());
    let continues = move |c: char| match is_operator {
        true => name.contains(c) && c != '.',
        false => c.is_alphanumeric() || c == '_',
    };
    // Matches may overlap: the operator of `M..` starts inside the match that its dot makes.
    let first = name.chars().next().unwrap_or(' ');
    part.match_indices(first).filter_map(move |(start, _)| {
        let after = part[start..].strip_prefix(name)?;
        // A digit may end a number, as in `2x`.
        let joins_word = part[..start].ends_with(|c: char| continues(c) && !c.is_ascii_digit());
        let is_whole =
            !joins_word && !after.starts_with(|c| continues(c) || c == '\'' && !is_operator);
        is_whole.then(|| {
            TextRange::at(within.start() + TextSize::of(&part[..start]), TextSize::of(name))
        })
    })
}
