//! Saying where something is, to a reader of one file.

use std::collections::{BTreeMap, BTreeSet};

use ambit_hir::{Db, File, Owner, Site, header, is_library, module_name, site_range};
use ambit_solver::Name;
use ambit_syntax::is_constructor_name;

use super::prose::{self, agree, and, code};
use crate::library::is_internal;
use crate::{Analysis, FileRange};

/// Stands for all the internal modules.
const LIBRARY: &str = "Prelude";

pub(crate) fn location(db: &dyn Db, site: Site) -> FileRange {
    let (file, range) = site_range(db, site);
    FileRange { file, range }
}

/// Names places as they are seen from `file`.
#[derive(Clone, Copy)]
pub(crate) struct Places<'a> {
    pub(crate) analysis: &'a Analysis,
    pub(crate) file: File,
}

impl<'a> Places<'a> {
    pub(crate) fn new(analysis: &'a Analysis, file: File) -> Self {
        Places { analysis, file }
    }

    pub(crate) fn db(self) -> &'a dyn Db {
        &self.analysis.db
    }

    /// `on line 8`, ``on line 3 of `Shapes` `` or `in the library`.
    pub(crate) fn of(self, site: Site) -> String {
        self.of_all([site])
    }

    /// ``on lines 9 and 10 and in `Data.Map` ``.
    pub(crate) fn of_all(self, sites: impl IntoIterator<Item = Site>) -> String {
        const MOST_LINES: usize = 6;
        let db = self.db();
        let mut modules = BTreeMap::<_, BTreeSet<u32>>::new();
        for site in sites {
            let file = site.owner.file(db);
            let is_foreign = file != self.file;
            let in_library = is_foreign && is_library(db, file);
            let module = match shown_module_name(db, file) {
                name if in_library && is_internal(name.as_str()) => Name::new(LIBRARY),
                name => name,
            };
            let lines = modules.entry((is_foreign, in_library, module)).or_default();
            if !in_library {
                lines.insert(self.analysis.lines(file).line_of(site_range(db, site).1.start()) + 1);
            }
        }
        and(modules.into_iter().map(|((is_foreign, in_library, module), lines)| {
            let noun = agree(lines.len(), "line", "lines");
            let lines = prose::some_of(lines.iter().map(u32::to_string), MOST_LINES);
            match (is_foreign, in_library) {
                (_, true) if module.as_str() == LIBRARY => "in the library".into(),
                (_, true) => format!("in {}", code(module)),
                (true, _) => format!("on {noun} {lines} of {}", code(module)),
                (false, _) => format!("on {noun} {lines}"),
            }
        }))
    }

    /// The start of the site's text. An operator loses its backticks.
    pub(crate) fn excerpt(self, site: Site) -> String {
        let (file, range) = site_range(self.db(), site);
        prose::excerpt(file.text(self.db())[range].trim_matches('`'))
    }

    /// [`Self::excerpt`], marked as code.
    pub(crate) fn quote(self, site: Site) -> String {
        code(self.excerpt(site))
    }
}

/// The name of the top-level declaration around a site, marked as code.
pub(crate) fn owner_name(db: &dyn Db, site: Site) -> Option<String> {
    let name = match site.owner {
        Owner::Binding(binding) => binding.names(db).first()?.0,
        Owner::Signature(signature) => *signature.names(db).first()?,
        _ => return None,
    };
    Some(code(name))
}

/// A module with no header is `Main` inside, but others know it by its file's name.
pub(crate) fn shown_module_name(db: &dyn Db, file: File) -> Name {
    let stem = file.path(db).file_stem().and_then(|stem| stem.to_str());
    let is_unnamed = !is_library(db, file) && header(db, file).name.is_none();
    stem.filter(|stem| is_unnamed && is_constructor_name(stem))
        .map_or_else(|| module_name(db, file), Name::new)
}
