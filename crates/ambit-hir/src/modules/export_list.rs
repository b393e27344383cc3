//! What a module exports, and what can be wrong with its export list.

use std::sync::Arc;

use ambit_solver::Name;

use super::{Links, declared_names};
use crate::lowering::{ambiguous_name, unknown_name};
use crate::{
    Code, Db, Declared, Entity, Export, File, Listed, Lookup, Mark, Members, Names, Path, Role,
    Scope, Target, TypeDecl, TypeSort, header, module_name, scope,
};

#[salsa::tracked]
pub fn exports(db: &dyn Db, file: File) -> Arc<Names> {
    if header(db, file).exports.is_some() {
        Arc::new(resolve(db, file, &mut Links::new(file)))
    } else if file.contents(db).overloaded(db).is_empty() {
        declared_names(db, file).clone()
    } else {
        scope(db, file).own.clone()
    }
}

pub(super) fn resolve(db: &dyn Db, file: File, links: &mut Links) -> Names {
    let header = header(db, file);
    let reported = links.problems.len();
    let mut list = ExportList { db, scope: scope(db, file), links, names: Names::default() };
    for export in header.exports.iter().flatten() {
        match export {
            Export::Module(module) => list.module(*module),
            Export::Entity(listed) => list.entity(listed),
        }
    }
    let mut names = list.names;
    if header.broken {
        links.problems.truncate(reported);
        names.incomplete = true;
    }
    names
}

struct ExportList<'a> {
    db: &'a dyn Db,
    scope: &'a Scope,
    links: &'a mut Links,
    names: Names,
}

impl ExportList<'_> {
    /// `module M` exports whatever is in scope both as `x` and as `M.x`.
    fn module(&mut self, Declared { name: module, mark }: Declared) {
        let scope = self.scope;
        let reported = self.links.problems.len();
        let mut files = Vec::new();
        if module == scope.module {
            files.push(Some(self.links.file));
            self.inherit_excuses(&scope.own);
            scope.own.iter().for_each(|(name, entity)| self.add(name, entity, mark));
        }
        for import in scope.imports().iter().filter(|import| import.alias == module) {
            files.push(import.file);
            self.inherit_excuses(&import.names);
            for (name, entity) in import.iter() {
                let meanings = scope.lookup(entity.namespace(), Path::unqualified(name));
                if meanings.candidates().contains(&entity) {
                    self.add(name, entity, mark);
                }
            }
        }
        // One clash is enough, and it must not depend on the order of a hash table.
        self.links.problems[reported..].sort_by(|a, b| a.message.cmp(&b.message));
        self.links.problems.truncate(reported + 1);
        match files.first() {
            Some(&Some(file)) => {
                self.links.meanings.push((mark, Target::Module(file), Role::Export))
            }
            Some(None) => {}
            None => {
                let message = format!("the module `{module}` is exported but not imported");
                let mut problem = self.links.problem(Code::InvalidExport, mark, message);
                if let Some(import) = scope.imports().iter().find(|it| it.module == module) {
                    problem = problem.help(format!("write its alias: `module {}`", import.alias));
                }
                self.links.problems.push(problem);
                self.names.incomplete = true;
            }
        }
    }

    fn inherit_excuses(&mut self, names: &Names) {
        self.names.incomplete |= names.incomplete;
        self.names.excused.extend(&names.excused);
    }

    fn entity(&mut self, listed: &Listed) {
        let Listed { namespace, path, name_mark: mark, .. } = *listed;
        let site = self.links.site(mark);
        let problem = match self.scope.lookup(namespace, path) {
            Lookup::Found(entity) => {
                self.add_written(Declared { name: path.name, mark }, entity);
                return self.members(entity, listed);
            }
            Lookup::Ambiguous(entities) => {
                ambiguous_name(self.db, self.scope, path, &entities, site)
            }
            Lookup::Unknown => {
                Some(match self.scope.value(path).found().and_then(|it| it.parent()) {
                    Some(parent) => {
                        let (parent, name) = (parent.name(self.db), path.name.prefix_form());
                        let message =
                            format!("`{name}` is a constructor, and is exported with its type");
                        let problem = self.links.problem(Code::InvalidExport, mark, message);
                        problem.help(format!("write `{parent}({name})` or `{parent}(..)`"))
                    }
                    None => unknown_name(namespace, path, site),
                })
            }
            Lookup::Excused => None,
        };
        self.links.problems.extend(problem);
        self.names.excuse(listed);
    }

    fn members(&mut self, entity: Entity, listed: &Listed) {
        match (entity, &listed.members) {
            (_, Members::None) => {}
            (Entity::Value(_), _) => {
                let message = format!("`{}` is a value, so it has no members to list", listed.path);
                let problem = self.links.problem(Code::InvalidExport, listed.mark, message);
                self.links.problems.push(problem);
            }
            (Entity::Type(decl), Members::All) => {
                for (name, value) in decl.members(self.db) {
                    if self.scope.has(name, Entity::Value(value)) {
                        self.add(name, Entity::Value(value), listed.mark);
                    }
                }
                self.names.excused.extend(&decl.shape(self.db).skipped);
            }
            (Entity::Type(decl), Members::Some(members)) => {
                members.iter().for_each(|&member| self.member(decl, member));
            }
        }
    }

    /// A member may be in scope under any qualifier.
    fn member(&mut self, parent: TypeDecl, member: Declared) {
        let Declared { name, mark } = member;
        let found = self.scope.member(parent, name);
        if let Some(value) = found {
            return self.add_written(member, Entity::Value(value));
        }
        self.names.excused.insert(name);
        if self.scope.excuses_anywhere(name) {
            return;
        }
        let parent_name = parent.name(self.db);
        let message = if parent.members(self.db).iter().any(|&(member, _)| member == name) {
            format!("`{name}` of `{parent_name}` is exported but not imported")
        } else if parent.sort(self.db) == TypeSort::Class {
            format!("`{name}` is not a method of `{parent_name}`")
        } else {
            format!("`{name}` is not a constructor or field of `{parent_name}`")
        };
        self.links.problems.push(self.links.problem(Code::InvalidExport, mark, message));
    }

    fn add_written(&mut self, name: Declared, entity: Entity) {
        self.links.meanings.push((name.mark, entity.into(), Role::Export));
        self.add(name.name, entity, name.mark);
    }

    fn add(&mut self, name: Name, entity: Entity, mark: Mark) {
        let earlier = self.names.add(name, entity);
        if earlier == entity {
            return;
        }
        let db = self.db;
        let home = |entity: Entity| entity.file(db).map_or(name, |file| module_name(db, file));
        let (first, second) = (home(earlier), home(entity));
        let message =
            format!("two exports are named `{name}`: one of `{first}`, one of `{second}`");
        let mut problem = self.links.problem(Code::InvalidExport, mark, message);
        for site in [earlier, entity].into_iter().filter_map(|entity| entity.site(db)) {
            problem = problem.related(site, format!("`{name}` is declared here"));
        }
        self.links.problems.push(problem.help("export only one of them"));
    }
}
