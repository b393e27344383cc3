//! From a class, a method, an overloaded name or a type to its instances and definitions.

use ambit_hir::type_def;
use ambit_hir::{ConstraintKind, Db, File, InstanceSource, Target, TypeDecl, TypeSort};
use ambit_hir::{Value, definitions_in, instance_decls, instance_def, instances_in, is_library};
use ambit_solver::Type;

use super::definition::{Callee, navigation};
use super::{name_at, symbols};
use crate::render::written;
use crate::{Analysis, FilePosition, Navigation};

impl Analysis {
    /// Those of this file first, and the library's last.
    pub fn implementations(&self, at: FilePosition) -> Option<Navigation> {
        let db: &dyn Db = &self.db;
        let name = name_at(db, at)?;
        let (home, sources_in): (File, &dyn Fn(File) -> Vec<InstanceSource>) = match name.target {
            Target::Type(class) | Target::Value(Value::Method(class, _))
                if class.sort(db) == TypeSort::Class =>
            {
                (class.file(db), &move |file| instances_in(db, file, class).to_vec())
            }
            Target::Type(data) => (data.file(db), &move |file| instances_for(db, file, data)),
            Target::Value(Value::Overloaded(name)) => (name.file(db), &move |file| {
                definitions_in(db, file, name)
                    .iter()
                    .copied()
                    .map(InstanceSource::Definition)
                    .collect()
            }),
            _ => return None,
        };
        let mut files = self.files_and_imports(at.file);
        files.retain(|&file| is_library(db, home) || !is_library(db, file));
        files.sort_by_key(|&file| is_library(db, file));
        let symbol = |source| match name.target {
            Target::Value(value) => match Callee::in_instance(db, source, value) {
                Callee::Chosen(binding) => symbols::binding(db, binding),
                _ => symbols::instance(db, source),
            },
            _ => symbols::instance(db, source),
        };
        navigation(name.range, files.into_iter().flat_map(sources_in).map(symbol).collect())
    }

    /// `first`, the workspace, and all that they import.
    pub(crate) fn files_and_imports(&self, first: File) -> Vec<File> {
        self.with_imports([first].into_iter().chain(self.workspace_files()))
    }
}

/// The instances of one file that have the type at the top of an argument.
fn instances_for(db: &dyn Db, file: File, data: TypeDecl) -> Vec<InstanceSource> {
    let derived = match type_def(db, data).as_data() {
        Some(def) if data.file(db) == file => def.deriving.len() as u32,
        _ => 0,
    };
    let ty = Type::named(data.symbol(db));
    let declared = instance_decls(db, file).iter().copied().filter(|&instance| {
        let ConstraintKind::Class(_, args) = &instance_def(db, instance).head.kind else {
            return false;
        };
        args.iter().any(|arg| *written::ty(db, arg).spine().0 == ty)
    });
    let derived = (0..derived).map(|position| InstanceSource::Derived(data, position));
    derived.chain(declared.map(InstanceSource::Declared)).collect()
}
