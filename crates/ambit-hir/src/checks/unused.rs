//! The warning for imports, and entries of import lists, that nothing uses.
//!
//! A use counts for the first import that provides it, and for none if the implicit Prelude does.
//! So all that is reported can be removed together.

use ambit_solver::Name;
use rustc_hash::FxHashSet;

use crate::declarations::{all_owners, definitions_by_name};
use crate::lowering::notes;
use crate::modules::instances_by_class;
use crate::{
    Batch, Code, Db, Entity, Export, File, Import, Listed, Members, Namespace, Node, Owner, Path,
    Problem, Scope, Site, Subject, Value, body, definition_of, exports, header, is_library,
    method_of, parse, scope, visible_modules,
};

/// Reads the lowered bodies until every import has been seen in use. It is no query, so that an
/// edit to a body invalidates nothing that is the whole module's.
pub fn unused_imports(db: &dyn Db, file: File) -> Vec<Problem> {
    let imports = &header(db, file).imports;
    if imports.is_empty() || is_library(db, file) || !parse(db, file).errors().is_empty() {
        return Vec::new();
    }
    let mut uses = Uses::after_declarations(db, file);
    for batch in Batch::all(db, file) {
        if uses.awaited.is_empty() {
            return Vec::new();
        }
        let unused = unused_by_bodies(db, file, batch);
        uses.awaited.retain(|awaited| unused.contains(awaited));
    }
    uses.problems(db, file)
}

#[salsa::tracked]
fn unused_by_bodies(db: &dyn Db, file: File, batch: Batch) -> FxHashSet<Awaited> {
    let mut uses = Uses::after_declarations(db, file);
    for &binding in batch.bindings(db, file) {
        uses.paths(&body(db, binding).imported);
    }
    uses.awaited
}

#[salsa::tracked]
fn unused_by_declarations(db: &dyn Db, file: File) -> FxHashSet<Awaited> {
    let mut uses = Uses::new(scope(db, file), &header(db, file).imports);
    uses.exports(db, file);
    all_owners(db, file).for_each(|owner| uses.declaration(db, owner));
    uses.awaited
}

/// What would be reported if no use turned up, with the position of its import.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Awaited {
    Import(usize),
    Entry(usize, Entity),
    /// An entry with members, which any of them uses.
    Family(usize, Entity),
}

struct Uses<'db> {
    scope: &'db Scope,
    imports: &'db [Import],
    awaited: FxHashSet<Awaited>,
    seen: FxHashSet<(Namespace, Path)>,
}

impl<'db> Uses<'db> {
    fn new(scope: &'db Scope, imports: &'db [Import]) -> Uses<'db> {
        let mut uses =
            Uses { scope, imports, awaited: Default::default(), seen: Default::default() };
        for (position, import) in imports.iter().enumerate() {
            let for_instances = !import.hiding && import.list.as_ref().is_some_and(Vec::is_empty);
            if !for_instances && scope.imports()[position].is_complete() {
                let entries = uses.entries(position).map(|(_, awaited)| awaited);
                uses.awaited.extend(entries.chain([Awaited::Import(position)]));
            }
        }
        uses
    }

    fn after_declarations(db: &'db dyn Db, file: File) -> Uses<'db> {
        let (scope, imports) = (scope(db, file), &header(db, file).imports[..]);
        let awaited = unused_by_declarations(db, file).clone();
        Uses { scope, imports, awaited, seen: FxHashSet::default() }
    }

    fn entries(&self, position: usize) -> impl Iterator<Item = (&'db Listed, Awaited)> + use<'db> {
        let (written, import) = (&self.imports[position], &self.scope.imports()[position]);
        let list = written.list.iter().flatten().filter(|_| !written.hiding);
        list.filter_map(move |listed| {
            let entity = import.get(listed.namespace, listed.path.name)?;
            let entry =
                if listed.members == Members::None { Awaited::Entry } else { Awaited::Family };
            Some((listed, entry(position, entity)))
        })
    }

    fn credit(&mut self, position: usize, entity: Entity) {
        self.awaited.remove(&Awaited::Import(position));
        self.awaited.remove(&Awaited::Entry(position, entity));
        let family = entity.as_value().and_then(Value::parent).map_or(entity, Entity::Type);
        self.awaited.remove(&Awaited::Family(position, family));
    }

    fn path(&mut self, namespace: Namespace, path: Path) {
        if self.seen.insert((namespace, path)) {
            // Each meaning of an ambiguous name is in use.
            let mut credited = Vec::new();
            for (position, entity) in self.scope.offers(namespace, path) {
                if !credited.contains(&entity) {
                    credited.push(entity);
                    self.credit(position, entity);
                }
            }
        }
    }

    /// A use that needs the entity in scope under any qualifier.
    fn entity(&mut self, name: Name, entity: Entity) {
        let carriers: Vec<usize> = self.scope.carriers(name, entity).collect();
        if !carriers.iter().any(|&position| self.scope.imports()[position].implicit) {
            carriers.into_iter().for_each(|position| self.credit(position, entity));
        }
    }

    fn exports(&mut self, db: &dyn Db, file: File) {
        let Some(list) = &header(db, file).exports else { return };
        exports(db, file).iter().for_each(|(name, entity)| self.entity(name, entity));
        for export in list {
            match export {
                Export::Entity(Listed { namespace, path, .. }) => {
                    let lookup = self.scope.lookup(*namespace, *path);
                    if self.scope.needs_import(*namespace, *path, lookup.candidates()) {
                        self.path(*namespace, *path);
                    }
                }
                Export::Module(module) => {
                    let imports = self.scope.imports();
                    self.awaited.retain(|awaited| imports[awaited.position()].alias != module.name);
                }
            }
        }
    }

    /// All that an owner uses, apart from its body.
    fn declaration(&mut self, db: &dyn Db, owner: Owner) {
        let Owner::Binding(binding) = owner else {
            return self.paths(notes(db, owner).map_or(&[], |notes| &notes.imported));
        };
        if let Some((class, name)) = method_of(db, binding) {
            self.entity(name, Entity::Value(Value::Method(class, name)));
        } else if binding.kind(db) == crate::BindingKind::Overload
            && let Some(name) = definition_of(db, binding)
            && name.file(db) != binding.file(db)
        {
            self.path(Namespace::Value, Path::unqualified(name.name(db)));
        }
    }

    fn paths(&mut self, paths: &[(Namespace, Path)]) {
        paths.iter().for_each(|&(namespace, path)| self.path(namespace, path));
    }

    fn problems(&self, db: &dyn Db, file: File) -> Vec<Problem> {
        let site = |mark| Site::new(Owner::Module(file), Node::Mark(mark));
        let mut problems = Vec::new();
        let mut kept = None;
        for (position, import) in self.imports.iter().enumerate() {
            let module = import.module.name;
            if !self.awaited.contains(&Awaited::Import(position)) {
                for (listed, _) in self.entries(position).filter(|it| self.awaited.contains(&it.1))
                {
                    let message = format!("`{}` is imported but not used", listed.path);
                    problems.push(Problem::new(Code::UnusedImport, site(listed.mark), message));
                }
            // Without its import, the whole Prelude would be in scope.
            } else if module.as_str() != "Prelude" {
                let kept = kept.get_or_insert_with(|| self.kept_modules(db));
                let brings_instances = self.brings_instances(db, position, kept);
                let message = format!("nothing from this import of `{module}` is needed");
                let help = match brings_instances {
                    true => format!("to import only its instances, write `import {module} ()`"),
                    false => "remove it".to_owned(),
                };
                let problem = Problem::new(Code::UnusedImport, site(import.mark), message);
                problems.push(problem.help(help).about(Subject::UnusedImport { brings_instances }));
            }
        }
        problems
    }

    /// The modules that stay visible without the unused imports.
    fn kept_modules(&self, db: &dyn Db) -> FxHashSet<File> {
        let imports = self.scope.imports().iter().enumerate();
        let kept =
            imports.filter(|(position, _)| !self.awaited.contains(&Awaited::Import(*position)));
        let files = kept.filter_map(|(_, import)| import.file);
        let own = files.filter(|&file| !is_library(db, file));
        own.flat_map(|file| visible_modules(db, file)).copied().collect()
    }

    /// The library's instances come with their types and classes, so they do not count.
    fn brings_instances(&self, db: &dyn Db, position: usize, kept: &FxHashSet<File>) -> bool {
        let file = self.scope.imports()[position].file.filter(|&file| !is_library(db, file));
        let visible = file.into_iter().flat_map(|file| visible_modules(db, file)).copied();
        let mut lost = visible.filter(|&module| !kept.contains(&module) && !is_library(db, module));
        lost.any(|it| {
            !instances_by_class(db, it).is_empty() || !definitions_by_name(db, it).is_empty()
        })
    }
}

impl Awaited {
    fn position(self) -> usize {
        let (Awaited::Import(position)
        | Awaited::Entry(position, _)
        | Awaited::Family(position, _)) = self;
        position
    }
}
