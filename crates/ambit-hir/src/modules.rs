//! The module system: from headers and imports to the names that each module can use.
//!
//! A scope is the module's own table of names and a list of its imports, each of which shares the
//! exporting module's table. Nothing is copied for an import, and a lookup tries each in turn.

mod export_list;
mod graph;
mod import_list;
mod instances;
mod language;
mod lookup;
mod names;
mod preamble;

#[cfg(test)]
pub(crate) use self::instances::instance_modules;
pub use export_list::exports;
pub use graph::{
    find_module, has_missing_imports, imported_modules, search_folders, visible_modules,
};
pub use import_list::ScopeImport;
pub use instances::{instance_home, instance_layers, instances_in, overload_modules};
pub use language::{Rules, rules};
pub use lookup::{Lookup, Scope, ScopeEntry, definitions, scope};
pub use names::Names;
pub use preamble::{Export, Header, Import, Listed, Members, fixity, header, module_name};

pub(crate) use self::instances::instances_by_class;
pub(crate) use self::language::is_supported_extension;
pub(crate) use self::names::declared_names;
pub(crate) use self::preamble::lower_header;
use crate::{Code, Db, File, Mark, Node, Owner, Problem, Role, Site, Target};

/// From this many imports on, one index over them all costs less than asking each in turn.
const MANY_IMPORTS: usize = 32;

/// What resolving a module's import and export lists finds besides the names.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Links {
    file: File,
    pub(crate) problems: Vec<Problem>,
    pub(crate) meanings: Vec<(Mark, Target, Role)>,
}

impl Links {
    fn new(file: File) -> Links {
        Links { file, problems: Vec::new(), meanings: Vec::new() }
    }

    fn site(&self, mark: Mark) -> Site {
        Site::new(Owner::Module(self.file), Node::Mark(mark))
    }

    fn problem(&self, code: Code, mark: Mark, message: String) -> Problem {
        Problem::new(code, self.site(mark), message)
    }
}

/// Resolves the lists again. Sites stay out of [`scope`] and [`exports`], which would otherwise
/// change whenever the marks of the header do.
#[salsa::tracked]
pub(crate) fn links(db: &dyn Db, file: File) -> Links {
    let mut links = Links::new(file);
    import_list::resolve(db, file, &mut links);
    if header(db, file).exports.is_some() {
        export_list::resolve(db, file, &mut links);
    }
    links
}
