//! Kind inference for `data`, `newtype`, `type` and `class`, one dependency group at a time.
//!
//! Declarations may use each other in cycles and in chains of any length, so no query here calls
//! itself within a module. A user's module is checked in one go, and [`declaration`] shields the
//! users of the types that did not change. A library type is checked with just those that it needs.

use std::sync::Arc;

use ambit_hir::prose::listed;
use ambit_hir::{
    Code, Db, File, Owner, Problem, Site, TypeDecl, TypeDefKind, is_library, type_decls, type_def,
};
use ambit_solver::{Leaves, Type};
use rustc_hash::{FxHashMap, FxHashSet};

use super::kind::{self, CONSTRAINT, Kind, STAR};
use super::lower::Lowering;
use super::order::{self, Group};
use super::{ClassInfo, DataInfo};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Declaration {
    pub(super) kind: Kind,
    pub(super) meaning: Meaning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    /// Its group is being checked, and only its kind is known.
    Pending,
    Data(DataInfo),
    Synonym {
        arity: usize,
        body: Type,
    },
    Class(ClassInfo),
}

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Checked {
    declarations: FxHashMap<TypeDecl, Arc<Declaration>>,
    pub(super) problems: Vec<Problem>,
}

#[salsa::tracked]
pub(super) fn declaration(db: &dyn Db, decl: TypeDecl) -> Arc<Declaration> {
    let file = decl.file(db);
    let shared = (!is_library(db, file)).then(|| module_declarations(db, file));
    shared
        .and_then(|checked| checked.declarations.get(&decl).cloned())
        .or_else(|| check(db, file, &[decl]).declarations.remove(&decl))
        .unwrap_or_else(|| Arc::new(Declaration { kind: Kind::Error, meaning: Meaning::Pending }))
}

#[salsa::tracked]
pub(super) fn module_declarations(db: &dyn Db, file: File) -> Checked {
    check(db, file, type_decls(db, file))
}

/// The kind of a type or class as it is written: `* -> *`, or `* -> Constraint`.
pub fn kind_of(db: &dyn Db, decl: TypeDecl) -> Option<String> {
    let kind = &declaration(db, decl).kind;
    (!kind.has(Leaves::ERROR)).then(|| kind::show(kind))
}

/// What a synonym expands to. `Type::Bound(i)` is its `i`th parameter.
pub fn synonym_of(db: &dyn Db, decl: TypeDecl) -> Option<&Type> {
    match &declaration(db, decl).meaning {
        Meaning::Synonym { body, .. } => Some(body),
        _ => None,
    }
}

fn check(db: &dyn Db, file: File, roots: &[TypeDecl]) -> Checked {
    let mut lowering = Lowering::new(db, Owner::Module(file));
    for group in order::groups(roots.iter().copied(), |decl| order::mentions(db, decl)) {
        db.unwind_if_revision_cancelled();
        lowering.group(&group);
    }
    Checked { declarations: lowering.local, problems: lowering.problems }
}

impl Lowering<'_> {
    fn group(&mut self, group: &Group) {
        group.members.iter().for_each(|&decl| self.assume_kind(decl));
        if group.cyclic {
            self.recursive_group(&group.members);
        } else {
            self.define(group.members[0], &FxHashSet::default());
        }
        for &decl in &group.members {
            let Some(declaration) = self.local.get_mut(&decl).map(Arc::make_mut) else { continue };
            let overflowed = self.table.overflowed();
            declaration.kind = kind::defaulted(&self.table, &declaration.kind);
            if self.table.overflowed() && !overflowed {
                let message = format!("the kind of `{}` is too large", decl.name(self.db));
                self.problems.push(Problem::new(Code::Limit, head(decl), message));
            }
        }
    }

    fn recursive_group(&mut self, members: &[TypeDecl]) {
        let db = self.db;
        let inside: FxHashSet<TypeDecl> = members.iter().copied().collect();
        let mut steps = order::groups(members.iter().copied(), |decl| {
            order::prerequisites(db, decl).into_iter().filter(|it| inside.contains(it)).collect()
        });
        // The others may use the synonyms, which must be expanded by then.
        steps.sort_by_key(|step| !order::is_synonym(db, step.members[0]));
        for step in steps {
            let mut cycle = FxHashSet::default();
            if step.cyclic {
                self.problems.push(cycle_problem(db, &step.members));
                cycle.extend(&step.members);
            }
            step.members.iter().for_each(|&decl| self.define(decl, &cycle));
        }
    }

    fn assume_kind(&mut self, decl: TypeDecl) {
        let def = type_def(self.db, decl);
        let result = match def.kind {
            TypeDefKind::Data(_) => STAR,
            TypeDefKind::Synonym(_) => self.table.fresh(0),
            TypeDefKind::Class(_) => CONSTRAINT,
        };
        let parameters = self.table.fresh_many(def.params.len(), 0);
        let kind = match def.broken {
            true => Kind::Error,
            false => Kind::functions(parameters.into_iter(), result),
        };
        self.local.insert(decl, Arc::new(Declaration { kind, meaning: Meaning::Pending }));
    }

    /// `cycle` holds the synonyms or classes that are wrongly defined through this one.
    fn define(&mut self, decl: TypeDecl, cycle: &FxHashSet<TypeDecl>) {
        let def = type_def(self.db, decl);
        let reported = self.problems.len();
        let mut kind = self.declaration(decl).kind.clone();
        let result = self.enter(decl, kind.clone());
        let meaning = match &def.kind {
            TypeDefKind::Data(data) => Meaning::Data(self.data(decl, data)),
            TypeDefKind::Class(class) => Meaning::Class(self.class(decl, class, cycle)),
            TypeDefKind::Synonym(written) => {
                let body = if cycle.is_empty() { self.ty(written, &result) } else { Type::Error };
                // Wholly erroneous, or an oversized synonym would be reported again further up.
                if def.broken || body.has(Leaves::ERROR) {
                    kind = Kind::Error;
                    Meaning::Synonym { arity: 0, body: Type::Error }
                } else {
                    Meaning::Synonym { arity: def.params.len(), body }
                }
            }
        };
        if def.broken {
            self.problems.truncate(reported);
        }
        // Uses should not be blamed for a parameter whose own declaration is at odds about it.
        if self.vars.iter().any(|(_, kind)| *kind == Kind::Error) && kind != Kind::Error {
            kind = Kind::functions(self.vars.iter().map(|(_, kind)| kind.clone()), result);
        }
        self.local.insert(decl, Arc::new(Declaration { kind, meaning }));
    }

    /// Brings a declaration's parameters into scope, and gives what is left of its kind.
    fn enter(&mut self, decl: TypeDecl, mut kind: Kind) -> Kind {
        self.owner = Owner::Type(decl);
        self.vars.clear();
        for parameter in &type_def(self.db, decl).params {
            let (first, rest) = kind.as_function().unwrap_or((&Kind::Error, &Kind::Error));
            self.vars.push((parameter.name, first.clone()));
            kind = rest.clone();
        }
        kind
    }
}

fn head(decl: TypeDecl) -> Site {
    Site::head(Owner::Type(decl))
}

fn cycle_problem(db: &dyn Db, members: &[TypeDecl]) -> Problem {
    let (first, others) = (members[0], &members[1..]);
    let name = first.name(db);
    let through = match others {
        [] => String::new(),
        _ => format!(", through {}", listed(others.iter().map(|other| other.name(db)))),
    };
    let problem = if order::is_synonym(db, first) {
        let message = format!("the synonym `{name}` expands to itself{through}");
        Problem::new(Code::CyclicSynonym, head(first), message)
            .help("a recursive type must be declared with `data` or `newtype`")
    } else {
        let message = format!("the class `{name}` is its own superclass{through}");
        Problem::new(Code::CyclicClasses, head(first), message)
            .help("remove one of the superclasses, or put it on the methods that need it")
    };
    let related = others.iter().take(8);
    related.fold(problem, |problem, &other| problem.related(head(other), "part of the cycle"))
}
