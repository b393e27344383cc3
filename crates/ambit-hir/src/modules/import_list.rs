//! What each import brings into scope, and what can be wrong with it.

use std::sync::Arc;

use ambit_solver::Name;
use rustc_hash::FxHashSet;

use super::Links;
use super::graph::{Destination, destinations, implicit_import};
use super::language::is_haskell;
use crate::{
    Code, Db, Declared, Entity, File, Import, Listed, Members, Names, Namespace, Node, Owner, Path,
    Problem, Role, Site, Subject, Target, exports, header, module_name, search_folders,
};

/// One import, resolved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ScopeImport {
    pub module: Name,
    /// The qualifier of its names.
    pub alias: Name,
    pub qualified: bool,
    /// The Prelude, where no import names it.
    pub implicit: bool,
    /// None if the import has failed.
    pub file: Option<File>,
    pub(super) names: Arc<Names>,
    hidden: FxHashSet<(Namespace, Name)>,
}

impl ScopeImport {
    pub fn get(&self, namespace: Namespace, name: Name) -> Option<Entity> {
        self.names.get(namespace, name).filter(|_| !self.hidden.contains(&(namespace, name)))
    }

    /// In no particular order.
    pub fn iter(&self) -> impl Iterator<Item = (Name, Entity)> {
        self.names.iter().filter(|(name, it)| !self.hidden.contains(&(it.namespace(), *name)))
    }

    /// Whether no fault may have kept a name out.
    pub(crate) fn is_complete(&self) -> bool {
        !self.names.incomplete && self.names.excused.is_empty()
    }

    /// Whether its names can be written with this qualifier, or with none.
    pub fn answers_to(&self, qualifier: Option<Name>) -> bool {
        qualifier.map_or(!self.qualified, |qualifier| qualifier == self.alias)
    }
}

pub(super) fn resolve(db: &dyn Db, file: File, links: &mut Links) -> Vec<ScopeImport> {
    let written = &header(db, file).imports;
    let destinations = destinations(db, file);
    let mut imports = Vec::with_capacity(destinations.len());
    for (import, destination) in written.iter().zip(destinations) {
        let reported = links.problems.len();
        imports.push(resolve_one(db, import, destination, links));
        if import.broken {
            links.problems.truncate(reported);
        }
    }
    if let Some(destination) = destinations.get(written.len())
        && let Some(prelude) = implicit_import(db, file)
    {
        let site = Site::head(Owner::Module(file));
        let (file, names) = open(db, prelude, site, destination, links);
        let (module, alias, hidden) = (prelude, prelude, FxHashSet::default());
        let (qualified, implicit) = (false, true);
        imports.push(ScopeImport { module, alias, qualified, implicit, file, names, hidden });
    }
    imports
}

fn resolve_one(
    db: &dyn Db,
    import: &Import,
    destination: &Destination,
    links: &mut Links,
) -> ScopeImport {
    let module = import.module.name;
    let (file, mut names) = open(db, module, links.site(import.module.mark), destination, links);
    if let Some(file) = file {
        let marks = [import.module].into_iter().chain(import.alias).map(|name| name.mark);
        links.meanings.extend(marks.map(|mark| (mark, Target::Module(file), Role::Import)));
    }
    let mut hidden = FxHashSet::default();
    if import.list.is_some() || import.broken {
        let mut list = ImportList { db, module, exports: &names, links, chosen: Names::default() };
        import.list.iter().flatten().for_each(|listed| list.choose(listed, import.hiding));
        let chosen = list.chosen;
        if import.hiding && !import.broken {
            hidden.extend(chosen.entities.into_keys());
        } else if import.hiding {
            names = Arc::new(Names { incomplete: true, ..Names::default() });
        } else {
            names = Arc::new(Names { incomplete: chosen.incomplete || import.broken, ..chosen });
        }
    }
    let alias = import.alias.map_or(module, |alias| alias.name);
    ScopeImport { module, alias, qualified: import.qualified, implicit: false, file, names, hidden }
}

/// The imported file and its exports. If there is none, it might have exported anything.
fn open(
    db: &dyn Db,
    module: Name,
    site: Site,
    destination: &Destination,
    links: &mut Links,
) -> (Option<File>, Arc<Names>) {
    let problem = match destination {
        &Destination::Found(file) => {
            links.problems.extend(misnamed(db, module, file, site));
            return (Some(file), exports(db, file).clone());
        }
        Destination::Missing => missing(db, module, links.file, site),
        Destination::Unreadable(file) => {
            let reason = file.unreadable(db).as_ref().map(ToString::to_string).unwrap_or_default();
            let message = format!("cannot read the module `{module}`: {reason}");
            let help = format!("its file is `{}`", file.path(db).display());
            Problem::new(Code::MissingModule, site, message).help(help)
        }
        Destination::Cycle(chain) => cycle(db, chain, site),
    };
    links.problems.push(problem);
    (None, Arc::new(Names { incomplete: true, ..Names::default() }))
}

fn missing(db: &dyn Db, module: Name, importer: File, site: Site) -> Problem {
    let folders = search_folders(db, importer);
    let folders: Vec<_> = folders.iter().map(|it| format!("`{}`", it.display())).collect();
    let stem = module.as_str().replace('.', "/");
    let help = format!(
        "it is not in the built-in library, and there is no `{stem}.amb`, `.hs` or `.lhs` under {}",
        folders.join(" or ")
    );
    Problem::new(Code::MissingModule, site, format!("cannot find the module `{module}`"))
        .help(help)
        .about(Subject::Unknown(Namespace::Module, Path::unqualified(module)))
}

/// An Ambit file without a header takes the name by which it is imported.
fn misnamed(db: &dyn Db, module: Name, file: File, site: Site) -> Option<Problem> {
    let actual = module_name(db, file);
    if actual == module {
        return None;
    }
    let header = header(db, file);
    if header.broken || (header.name.is_none() && !is_haskell(db, file)) {
        return None;
    }
    let name = file.path(db).file_name().unwrap_or_default().display();
    let message = format!("`{name}` holds the module `{actual}`, not `{module}`");
    let problem = Problem::new(Code::InvalidImport, site, message)
        .related(Site::head(Owner::Module(file)), format!("this is `{actual}`"));
    Some(problem.help(format!("start that file with `module {module} where`")))
}

fn cycle(db: &dyn Db, chain: &[File], site: Site) -> Problem {
    const SHOWN: usize = 8;
    let name = |file: &File| format!("`{}`", module_name(db, *file));
    let importer = chain.last().map(name).unwrap_or_default();
    let mut steps: Vec<_> = chain.iter().take(SHOWN).map(name).collect();
    let mut message = match chain.len() {
        1 => format!("{importer} imports itself"),
        _ => {
            steps[0].insert_str(0, &format!("imports form a cycle: {importer} imports "));
            steps.join(", which imports ")
        }
    };
    if chain.len() > SHOWN {
        message += &format!(", and so on through {} modules", chain.len());
    }
    let mut problem = Problem::new(Code::ImportCycle, site, message);
    for pair in chain.windows(2).take(SHOWN) {
        let next = module_name(db, pair[1]);
        if let Some(import) = header(db, pair[0]).imports.iter().find(|it| it.module.name == next) {
            let site = Site::new(Owner::Module(pair[0]), Node::Mark(import.module.mark));
            problem = problem.related(site, format!("{} imports `{next}`", name(&pair[0])));
        }
    }
    problem.help("move what these modules share into a module that imports none of them")
}

/// Picks the entities of an import or `hiding` list from a module's exports.
struct ImportList<'a> {
    db: &'a dyn Db,
    module: Name,
    exports: &'a Names,
    links: &'a mut Links,
    chosen: Names,
}

impl ImportList<'_> {
    /// Hiding a name that is not exported is harmless, and `hiding (C)` hides a constructor too.
    fn choose(&mut self, listed: &Listed, hiding: bool) {
        let reported = self.links.problems.len();
        let name = Declared { name: listed.path.name, mark: listed.name_mark };
        let found = self.exports.get(listed.namespace, name.name);
        match found {
            Some(entity) => self.add(name, entity),
            None => self.not_exported(name, listed),
        }
        if let Some(Entity::Type(decl)) = found {
            let is_exported = |(name, value): &_| self.exports.value(*name) == Some(*value);
            match &listed.members {
                Members::None => {}
                Members::All => {
                    for (name, value) in decl.members(self.db).into_iter().filter(is_exported) {
                        self.chosen.add(name, Entity::Value(value));
                    }
                    self.chosen.excused.extend(&decl.shape(self.db).skipped);
                }
                Members::Some(members) => {
                    for &member in members {
                        match self.exports.value(member.name) {
                            Some(value) if value.parent() == Some(decl) => {
                                self.add(member, Entity::Value(value));
                            }
                            _ => self.not_a_member(member, name.name),
                        }
                    }
                }
            }
        } else if found.is_some() && listed.members != Members::None {
            let message = format!("`{}` is a value, so it has no members to list", name.name);
            self.links.problems.push(self.links.problem(Code::InvalidImport, listed.mark, message));
            return;
        }
        if hiding {
            self.links.problems.truncate(reported);
            if listed.members == Members::None
                && listed.namespace == Namespace::Type
                && let Some(constructor) = self.exports.get(Namespace::Value, name.name)
            {
                self.chosen.add(name.name, constructor);
                if found.is_none() {
                    self.add(name, constructor);
                }
            }
        }
    }

    fn add(&mut self, name: Declared, entity: Entity) {
        self.chosen.add(name.name, entity);
        self.links.meanings.push((name.mark, entity.into(), Role::Import));
    }

    fn not_exported(&mut self, Declared { name, mark }: Declared, listed: &Listed) {
        self.chosen.excuse(listed);
        if self.exports.excuses(name) {
            return;
        }
        let message = format!("`{}` does not export `{name}`", self.module);
        let mut problem = self.links.problem(Code::InvalidImport, mark, message);
        if let Some(parent) = self.exports.value(name).and_then(|value| value.parent()) {
            let (parent, name) = (parent.name(self.db), name.prefix_form());
            problem.message = format!("`{name}` is a constructor, and is imported with its type");
            problem = problem.help(format!("write `{parent}({name})` or `{parent}(..)`"));
        }
        self.links.problems.push(problem);
    }

    fn not_a_member(&mut self, Declared { name, mark }: Declared, parent: Name) {
        self.chosen.excused.insert(name);
        if !self.exports.excuses(name) {
            let message =
                format!("`{}` does not export `{name}` as part of `{parent}`", self.module);
            self.links.problems.push(self.links.problem(Code::InvalidImport, mark, message));
        }
    }
}

impl Names {
    /// Excuses all that an entry of a list would have brought, had it been found.
    pub(super) fn excuse(&mut self, listed: &Listed) {
        self.excused.insert(listed.path.name);
        match &listed.members {
            Members::None => {}
            Members::All => self.incomplete = true,
            Members::Some(members) => self.excused.extend(members.iter().map(|it| it.name)),
        }
    }
}
