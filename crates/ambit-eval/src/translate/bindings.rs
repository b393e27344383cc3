//! Top-level and local bindings, as functions of their dictionaries.

use ambit_hir::{
    self as hir, Binding, BindingKind, Body, Decl, DeclGroups, LocalId, Node, Owner, Pat,
};
use ambit_infer::{BodyTypes, Inference, infer};
use ambit_solver::{Abstraction, GoalId, Member, Name};
use rustc_hash::FxHashMap;

use super::evidence::Proofs;
use super::{Item, Translator, faulty};
use crate::core::{Dict, Expr, Site, Var, bind_group};
use crate::primitives;

/// Translates the inside of one binding.
pub(super) struct Scope<'t, 'db> {
    pub(super) to: &'t mut Translator<'db>,
    pub(super) body: &'db Body,
    pub(super) inference: &'db Inference,
    pub(super) types: &'db BodyTypes,
    pub(super) proofs: Proofs<'db>,
    pub(super) locals: FxHashMap<LocalId, Var>,
    /// The members of the local groups that we are inside, which share the group's dictionaries.
    pub(super) siblings: FxHashMap<LocalId, (Var, &'db [GoalId])>,
    is_library: bool,
}

/// The member of a group, if its users pass other dictionaries than the group does.
fn adapted(abstraction: &Abstraction, index: usize) -> Option<&Member> {
    let shared = &abstraction.parameters;
    abstraction
        .members
        .get(index)
        .filter(|member| member.parameters != *shared || member.arguments != *shared)
}

impl<'db> Translator<'db> {
    fn adapted_member(
        &self,
        inference: &'db Inference,
        binding: Binding,
        name: Name,
    ) -> Option<&'db Member> {
        let abstraction = &inference.abstraction;
        (0..abstraction.members.len()).find_map(|index| adapted(abstraction, index))?;
        let mut members = inference.bodies.iter().flat_map(|body| {
            body.binding.names(self.db).iter().map(|&(name, _)| (body.binding, name))
        });
        adapted(abstraction, members.position(|member| member == (binding, name))?)
    }

    /// The definition that takes the dictionaries of the variable's group.
    pub(super) fn in_group(
        &mut self,
        inference: &'db Inference,
        binding: Binding,
        name: Name,
    ) -> Item {
        match self.adapted_member(inference, binding, name) {
            Some(_) => Item::InGroup(binding, name),
            None => Item::Variable(binding, name),
        }
    }

    pub(super) fn variable(&mut self, binding: Binding, name: Name) -> Expr {
        match binding.kind(self.db) {
            BindingKind::Primitive => primitives::define(name.as_str(), || self.fresh())
                .unwrap_or_else(|| {
                    Expr::fail(
                        &format!("the foreign function `{name}` cannot be called"),
                        Site::UNKNOWN,
                    )
                }),
            BindingKind::Pattern => self.in_scope(binding, |scope| scope.pattern_variable(name)),
            _ => {
                let inference = infer(self.db, binding);
                let Some(member) = self.adapted_member(inference, binding, name) else {
                    return self.binding(binding);
                };
                let mut proofs = Proofs::new(&inference.evidence);
                let parameters = proofs.abstract_over(self, &member.parameters);
                let site = self.site(Owner::Binding(binding), Node::Head);
                let arguments = proofs.dictionaries(self, &member.arguments, site);
                Expr::given(parameters, self.global(Item::InGroup(binding, name)).supply(arguments))
            }
        }
    }

    /// A binding's body, as a function of its group's dictionaries.
    pub(super) fn binding(&mut self, binding: Binding) -> Expr {
        self.in_scope(binding, |scope| {
            let parameters =
                scope.proofs.abstract_over(scope.to, &scope.inference.abstraction.parameters);
            Expr::given(parameters, scope.root())
        })
    }

    fn in_scope(
        &mut self,
        binding: Binding,
        translate: impl FnOnce(&mut Scope<'_, 'db>) -> Expr,
    ) -> Expr {
        let db = self.db;
        let inference = infer(db, binding);
        let Some(types) = inference.body(binding) else { return faulty() };
        translate(&mut Scope {
            to: self,
            body: hir::body(db, binding),
            inference,
            types,
            proofs: Proofs::new(&inference.evidence),
            locals: FxHashMap::default(),
            siblings: FxHashMap::default(),
            is_library: hir::is_library(db, binding.file(db)),
        })
    }
}

impl<'db> Scope<'_, 'db> {
    pub(super) fn site(&mut self, node: Node) -> Site {
        if self.is_library {
            Site::UNKNOWN
        } else {
            self.to.site(Owner::Binding(self.types.binding), node)
        }
    }

    pub(super) fn goals(&self, node: Node) -> Vec<GoalId> {
        let usage = self.types.uses.get(&node).map(|&id| self.proofs.evidence.usage(id));
        usage.into_iter().flat_map(|usage| usage.goals.iter()).collect()
    }

    /// A dictionary for each constraint that the node raised.
    pub(super) fn dictionaries(&mut self, node: Node) -> Vec<Dict> {
        let goals = self.goals(node);
        let site = if goals.is_empty() { Site::UNKNOWN } else { self.site(node) };
        self.proofs.dictionaries(self.to, &goals, site)
    }

    /// Translates something that has a signature of its own, and uses it at once.
    pub(super) fn under_signature(
        &mut self,
        node: Node,
        inside: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let goals = self.types.abstractions.get(&node).map_or(&[][..], |own| &own.parameters);
        let parameters = self.proofs.abstract_over(self.to, goals);
        Expr::given(parameters, inside(self)).supply(self.dictionaries(node))
    }

    pub(super) fn declare(&mut self, local: LocalId) -> Var {
        let var = self.to.named(self.body[local].name.as_str());
        self.locals.insert(local, var);
        var
    }

    fn root(&mut self) -> Expr {
        match &self.body.root {
            Decl::Function { binder, clauses, .. } => {
                let var = self.declare(*binder);
                let function = self
                    .under_signature(Node::Local(*binder), |this| this.function(*binder, clauses));
                let mut calls_itself = false;
                if self.types.binding.kind(self.to.db) == BindingKind::Overload {
                    function.walk(&mut |expr| {
                        calls_itself |= matches!(expr, Expr::Var(used) if *used == var)
                    });
                }
                if calls_itself {
                    Expr::LetRec(vec![(var, function)], Box::new(Expr::Var(var)))
                } else {
                    function
                }
            }
            Decl::Pattern { pat, rhs } => {
                let value = self.plain_rhs(rhs, Node::Pat(*pat));
                self.pattern_record(*pat, value)
            }
        }
    }

    fn pattern_variable(&mut self, name: Name) -> Expr {
        let Decl::Pattern { pat, .. } = self.body.root else { return faulty() };
        let binder = self
            .body
            .binders(&self.body.root)
            .into_iter()
            .find(|&local| self.body[local].name == name);
        let record = self.to.global(Item::Body(self.types.binding));
        binder.map_or_else(faulty, |binder| self.pattern_field(pat, binder, record))
    }

    /// Puts local declarations around what `inside` gives.
    pub(super) fn with_declarations(
        &mut self,
        groups: &'db DeclGroups,
        inside: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        if groups.is_empty() {
            return inside(self);
        }
        for local in groups.iter().flatten().flat_map(|decl| self.body.binders(decl)) {
            self.declare(local);
        }
        let (mut bindings, mut forced) = (Vec::new(), Vec::new());
        for group in groups {
            self.local_group(group, &mut bindings, &mut forced);
        }
        let body = inside(self);
        let body =
            forced.into_iter().rfold(body, |body, var| Expr::Var(var).force(self.to.fresh(), body));
        bind_group(bindings, body)
    }

    fn local_group(
        &mut self,
        group: &'db [Decl],
        bindings: &mut Vec<(Var, Expr)>,
        forced: &mut Vec<Var>,
    ) {
        let functions = || {
            group.iter().filter_map(|decl| match decl {
                Decl::Function { binder, .. } => Some(*binder),
                Decl::Pattern { .. } => None,
            })
        };
        let abstraction =
            functions().next().and_then(|first| self.types.abstractions.get(&Node::Local(first)));
        let shared = abstraction.map_or(&[][..], |abstraction| &abstraction.parameters);
        for (index, binder) in functions().enumerate() {
            let mut inner = self.locals[&binder];
            if let Some(member) = abstraction.and_then(|abstraction| adapted(abstraction, index)) {
                let outer =
                    std::mem::replace(&mut inner, self.to.named(self.body[binder].name.as_str()));
                let parameters = self.proofs.abstract_over(self.to, &member.parameters);
                let site = self.site(Node::Local(binder));
                let arguments = self.proofs.dictionaries(self.to, &member.arguments, site);
                bindings.push((outer, Expr::given(parameters, Expr::Var(inner).supply(arguments))));
            }
            self.siblings.insert(binder, (inner, shared));
        }
        for decl in group {
            match decl {
                Decl::Function { binder, clauses, strict } => {
                    let (var, _) = self.siblings[binder];
                    let parameters = self.proofs.abstract_over(self.to, shared);
                    bindings.push((var, Expr::given(parameters, self.function(*binder, clauses))));
                    forced.extend((*strict && shared.is_empty()).then_some(var));
                }
                Decl::Pattern { pat, rhs } => {
                    let value = self.plain_rhs(rhs, Node::Pat(*pat));
                    let record = self.bind_lazily(*pat, value, bindings);
                    forced.extend(matches!(self.body[*pat], Pat::Bang(_)).then_some(record));
                }
            }
        }
        functions().for_each(|binder| _ = self.siblings.remove(&binder));
    }
}
