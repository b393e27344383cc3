//! How overloading was decided, read back from the evidence that inference recorded.
//!
//! Diagnostics, hover, the fixes and the resolution view all tell their story from here.

mod choices;
mod decisions;
mod defaults;
mod group;
mod proof;
mod search;
#[cfg(test)]
mod tests;
mod text;
mod view;

use ambit_hir::{Db, ExprId, File, Node, Owner, Site, bindings};
use ambit_infer::FindingKind;
use ambit_solver::{Name, UseId};
use rustc_hash::FxHashSet;

pub(crate) use choices::{choices, means, sources};
pub(crate) use decisions::{chosen_at, chosen_types, decisions, goals_behind, groups, inferences};
pub(crate) use defaults::{clause_decls, clause_site};
pub(crate) use group::{Group, assignments, writer_within};
pub(crate) use proof::Narrator;
use view::{Fates, Viewer};

use crate::cursor::Cursor;
use crate::render::{Places, location};
use crate::typed::Typed;
use crate::{Analysis, FilePosition, ResolutionView};

impl Analysis {
    /// The view for the smallest expression at the cursor that holds a whole decision. Outside any
    /// expression, that of the binding.
    pub fn resolution_view(&self, at: FilePosition) -> Option<ResolutionView> {
        let db: &dyn Db = &self.db;
        let cursor = Cursor::at(db, at)?;
        let typed = Typed::of(db, binding_of(db, cursor.owner)?)?;
        let expr = match (cursor.owner, cursor.node) {
            (Owner::Binding(_), Some(Node::Expr(expr))) => focus(typed, expr),
            _ => None,
        };
        Some(self.view(typed, expr))
    }

    /// How each overloaded use was resolved, in every binding of the file that has this name.
    pub fn explain_binding(&self, file: File, name: &str) -> Option<String> {
        let db: &dyn Db = &self.db;
        let bare = name.strip_prefix('(').and_then(|name| name.strip_suffix(')')).unwrap_or(name);
        let name = Name::new(bare);
        let texts: Vec<String> = (bindings(db, file).iter())
            .filter(|binding| binding.names(db).iter().any(|&(bound, _)| bound == name))
            .filter_map(|&binding| {
                Some(self.view(Typed::of(db, Owner::Binding(binding))?, None).text)
            })
            .collect();
        (!texts.is_empty()).then(|| texts.join("\n"))
    }

    fn view(&self, typed: Typed<'_>, expr: Option<ExprId>) -> ResolutionView {
        let (db, inference): (&dyn Db, _) = (&self.db, typed.inference);
        let file = typed.binding.file(db);
        let places = Places::new(self, file);
        let mut writer = writer_within(db, file, inference);
        let binder = typed.binder();
        let binding =
            binder.map_or_else(|| "_".into(), |local| typed.body[local].name.prefix_form());
        let (site, expression, ty, uses) = match expr {
            Some(expr) => {
                let site = typed.site(Node::Expr(expr));
                let ty = typed.type_of(site.node).map(|ty| writer.ty(&ty));
                (site, places.excerpt(site), ty, typed.uses_within(expr))
            }
            None => {
                let scheme = binder.and_then(|local| typed.scheme_of(local));
                let is_own = |site: &Site| !matches!(site.owner, Owner::Binding(other) if other != typed.binding);
                let uses =
                    (0..).map(UseId).zip(&inference.use_sites).filter(|(_, site)| is_own(site));
                let ty = scheme.map(|scheme| writer.fresh().scheme(&scheme));
                (typed.site(Node::Head), binding.clone(), ty, uses.map(|(id, _)| id).collect())
            }
        };
        let groups = Viewer { places, inference, writer }.groups(Fates::of(inference, &uses));
        let (location, ty) = (location(db, site), ty.unwrap_or_else(|| "_".into()));
        let view =
            ResolutionView { binding, expression, location, ty, groups, text: String::new() };
        ResolutionView { text: text::print(self, &view), ..view }
    }
}

/// The owner itself, or the binding that a signature is for.
fn binding_of(db: &dyn Db, owner: Owner) -> Option<Owner> {
    let Owner::Signature(signature) = owner else { return Some(owner) };
    let mut all = bindings(db, signature.file(db)).iter().copied();
    all.find(|binding| binding.names(db).iter().any(|&(_, own)| own == Some(signature)))
        .map(Owner::Binding)
}

/// Widens an expression until it has a use, then to the error that it lies in, and then until it
/// has all the uses that were decided together with its own. None means the whole binding.
fn focus(typed: Typed<'_>, start: ExprId) -> Option<ExprId> {
    let inference = typed.inference;
    let around: Vec<ExprId> = [start].into_iter().chain(typed.ancestors(start)).collect();
    let is_unsolved = |expr: &ExprId| {
        let site = typed.site(Node::Expr(*expr));
        inference
            .findings
            .iter()
            .any(|found| found.site == site && matches!(found.kind, FindingKind::Unsolved { .. }))
    };
    // A wider expression has all the uses of a narrower one, so each search can be by halves.
    let with_use = around.partition_point(|&expr| typed.uses_within(expr).is_empty());
    let called =
        around.iter().take_while(|&&expr| typed.head(expr) == start).count().saturating_sub(1);
    let first = with_use.max(called).max(around.iter().position(is_unsolved).unwrap_or(0));
    let closed = Fates::of(inference, &typed.uses_within(*around.get(first)?)).closed;
    let evidence = &inference.evidence;
    let together: FxHashSet<UseId> =
        (closed.into_iter().flat_map(|id| evidence.uses_of(&evidence.closure(id).goals)))
            .filter(|&id| matches!(inference.use_site(id).node, Node::Expr(_)))
            .collect();
    let lacks_some = |&expr: &ExprId| {
        typed.uses_within(expr).iter().filter(|id| together.contains(id)).count() < together.len()
    };
    around.get(first + around[first..].partition_point(lacks_some)).copied()
}
