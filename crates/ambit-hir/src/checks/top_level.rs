//! Top-level declarations against each other: duplicates, and signatures or fixities on their own.

use std::collections::hash_map::Entry;

use ambit_solver::Name;
use rustc_hash::{FxHashMap, FxHashSet};

use super::duplicate;
use crate::modules::declared_names;
use crate::outline::{Item, Shape, item_positions, items};
use crate::{
    BindingKind, Code, Db, DefaultDef, Entity, File, Mark, Names, Node, Owner, Problem, Signature,
    Site, Value, default_decls, default_def, definitions, header,
};

#[salsa::tracked(returns(deref))]
pub(super) fn top_level_problems(db: &dyn Db, file: File) -> Vec<Problem> {
    let (items, names) = (items(db, file), declared_names(db, file));
    let mut check = Check { db, file, items, names, problems: Vec::new() };
    check.definitions();
    check.signatures();
    check.fixities();
    check.numeric_defaults();
    check.problems
}

struct Check<'db> {
    db: &'db dyn Db,
    file: File,
    items: &'db [Item],
    names: &'db Names,
    problems: Vec<Problem>,
}

impl Check<'_> {
    fn definitions(&mut self) {
        for (position, item) in self.items.iter().enumerate() {
            item.visit_declared(&mut |name, entity| {
                let first = self.names.get(entity.namespace(), name).filter(|&it| it != entity);
                let problem =
                    first.and_then(|first| self.redefinition(name, first, entity, position));
                self.problems.extend(problem);
            });
        }
    }

    fn redefinition(&self, name: Name, first: Entity, again: Entity, at: usize) -> Option<Problem> {
        let db = self.db;
        let (first_site, site) = (first.site(db)?, again.site(db)?);
        let mut problem = duplicate(db, first_site, site, format!("`{name}` is defined twice"))?;
        let is_function = |entity| {
            matches!(entity, Entity::Value(Value::Variable(binding, _))
                if binding.kind(db) == BindingKind::Function)
        };
        if let Entity::Value(Value::Overloaded(_)) = first {
            problem.message = format!("`{name}` is overloaded, but this definition is a plain one");
            problem.related = vec![(first_site, "it is overloaded here".into())];
            problem.help = Some("put `overload` before it".into());
        } else if is_function(first) && is_function(again) {
            let start = item_positions(db, self.file).get(&first_site.owner)? + 1;
            let between = self.items.get(start..at)?;
            if !between.is_empty() {
                // A new declaration that is being typed between two equations parts them.
                if between.iter().all(|item| self.is_half_typed(item)) {
                    return None;
                }
                problem.help = Some("the equations of a function must stand together".into());
            }
        }
        Some(problem)
    }

    fn is_half_typed(&self, item: &Item) -> bool {
        matches!(item.shape, Shape::Junk(_)) || item.owner.is_some_and(|it| it.is_broken(self.db))
    }

    fn signatures(&mut self) {
        let mut seen: FxHashMap<(bool, Name), Site> = FxHashMap::default();
        for (position, item) in self.items.iter().enumerate() {
            let Some(owner @ Owner::Signature(signature)) = item.owner else { continue };
            let assumes = matches!(item.shape, Shape::Assume(_));
            for (index, &name) in (0..).zip(item.names()) {
                let site = Site::new(owner, Node::Mark(Mark(index)));
                let problem = match seen.entry((assumes, name)) {
                    Entry::Occupied(first) => {
                        let fault = if assumes { "is assumed twice" } else { "has two signatures" };
                        duplicate(self.db, *first.get(), site, format!("`{name}` {fault}"))
                    }
                    Entry::Vacant(entry) => {
                        entry.insert(site);
                        if assumes { None } else { self.unbound(signature, name, site, position) }
                    }
                };
                self.problems.extend(problem);
            }
        }
    }

    fn unbound(&self, signature: Signature, name: Name, site: Site, at: usize) -> Option<Problem> {
        let help = match self.names.value(name) {
            Some(Value::Variable(..)) => return None,
            Some(Value::Overloaded(_)) => {
                "the signature of an overloaded definition goes inside its `overload` block"
            }
            Some(_) => "a field or method has its type in its own declaration",
            None => "define it in this module, or remove the signature",
        };
        let excused = self.names.excuses(name)
            || Owner::Signature(signature).is_broken(self.db)
            || self.items.get(at + 1).is_some_and(|next| self.is_half_typed(next));
        let message = format!("`{name}` has a signature but no definition");
        (!excused).then(|| Problem::new(Code::MissingBinding, site, message).help(help))
    }

    fn fixities(&mut self) {
        let site = |mark| Site::new(Owner::Module(self.file), Node::Mark(mark));
        let mut seen = FxHashMap::default();
        let mut reported = FxHashSet::default();
        for &(operator, _) in &header(self.db, self.file).fixities {
            let (name, mark) = (operator.name, operator.mark);
            let first = *seen.entry(name).or_insert(mark);
            let own = definitions(self.db, self.file);
            if own.value(name).is_none() && own.ty(name).is_none() {
                if !own.excuses(name) && reported.insert(name) {
                    let message = format!("`{name}` has a fixity but no definition in this module");
                    let problem = Problem::new(Code::MissingBinding, site(mark), message);
                    self.problems.push(problem.help("a fixity is declared beside its operator"));
                }
            } else if first != mark {
                let message = format!("`{name}` has two fixities");
                self.problems.extend(duplicate(self.db, site(first), site(mark), message));
            }
        }
    }

    fn numeric_defaults(&mut self) {
        let defaults = default_decls(self.db, self.file).iter();
        let mut lists = defaults
            .filter(|&&default| matches!(default_def(self.db, default), DefaultDef::Numeric(_)))
            .map(|&default| Site::new(Owner::Default(default), Node::Whole));
        let Some(first) = lists.next() else { return };
        for again in lists {
            let message = "a module can have only one list of numeric defaults";
            let problem = Problem::new(Code::DuplicateDefault, again, message);
            self.problems.push(problem.related(first, "the first is here"));
        }
    }
}
