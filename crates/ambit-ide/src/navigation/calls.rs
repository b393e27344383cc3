//! The call hierarchy. A call of an overloaded name counts for the definition chosen there.

use ambit_hir::{Binding, Db, Expr, Node, Owner, Role, Site, Target, Value};
use ambit_hir::{body, owner_at, source_map};
use rustc_hash::FxHashMap;

use super::definition::Callee;
use super::{name_at, symbols};
use crate::render::{TypeWriter, written};
use crate::{Analysis, Call, FilePosition, Symbol, TextRange};

impl Analysis {
    pub fn call_hierarchy(&self, at: FilePosition) -> Vec<Symbol> {
        let db: &dyn Db = &self.db;
        let Some((value, callee)) = callee_at(db, at) else { return Vec::new() };
        let detail = TypeWriter::new(db, at.file).scheme(&written::declared_scheme(db, value));
        let described = |symbol| Symbol { detail: Some(detail.clone()), ..symbol };
        items(db, value, callee).into_iter().map(described).collect()
    }

    pub fn incoming_calls(&self, at: FilePosition) -> Vec<Call> {
        let db: &dyn Db = &self.db;
        let Some((value, wanted)) = callee_at(db, at) else { return Vec::new() };
        let is_closed = matches!(value, Value::Overloaded(name) if name.assumed(db).is_none());
        let reaches = |site| match (wanted, Callee::at(db, site, value)) {
            (Callee::Chosen(wanted), Callee::Inherited(_, default)) => default == Some(wanted),
            // Any definition of a closed name may be the one that a caller picks.
            (Callee::Chosen(_), Callee::Declared(_)) => is_closed,
            (Callee::Chosen(_), callee) => callee == wanted,
            _ => true,
        };
        let mut calls = Vec::new();
        for file in self.files_to_search(at.file, Target::Value(value)) {
            let found = self.occurrences(file, Target::Value(value));
            let mut owners: Vec<Owner> =
                found.iter().map(|it| owner_at(db, file, it.range.start())).collect();
            owners.dedup();
            for owner in owners {
                let Owner::Binding(caller) = owner else { continue };
                let uses =
                    uses(db, caller).into_iter().filter(|it| it.value == value && reaches(it.site));
                let sites: Vec<TextRange> = uses.map(|it| it.range).collect();
                if !sites.is_empty() {
                    calls.push(Call { symbol: symbols::binding(db, caller), sites });
                }
            }
        }
        calls
    }

    /// In the order of their first calls.
    pub fn outgoing_calls(&self, at: FilePosition) -> Vec<Call> {
        let db: &dyn Db = &self.db;
        let Owner::Binding(caller) = owner_at(db, at.file, at.offset) else { return Vec::new() };
        let mut sites = FxHashMap::<_, Vec<TextRange>>::default();
        for Use { value, site, range } in uses(db, caller) {
            sites.entry((value, Callee::at(db, site, value))).or_default().push(range);
        }
        let mut calls = Vec::new();
        for ((value, callee), sites) in sites {
            let call = |symbol| Call { symbol, sites: sites.clone() };
            calls.extend(items(db, value, callee).into_iter().map(call));
        }
        calls.sort_by_key(|call| call.sites.first().map(|range| range.start()));
        calls
    }
}

/// Each can be asked for its own calls. An instance cannot, so it gives way to the method.
fn items(db: &dyn Db, value: Value, callee: Callee) -> Vec<Symbol> {
    match callee {
        Callee::Inherited(_, Some(default)) => Callee::Chosen(default).symbols(db),
        Callee::Inherited(_, None) => Callee::Declared(value).symbols(db),
        _ => callee.symbols(db),
    }
}

fn callee_at(db: &dyn Db, at: FilePosition) -> Option<(Value, Callee)> {
    let name = name_at(db, at)?;
    let Target::Value(value) = name.target else { return None };
    let callee = match (name.role, owner_at(db, at.file, name.range.start())) {
        (Role::Implementation, Owner::Binding(binding)) => Callee::Chosen(binding),
        (Role::Use, owner @ Owner::Binding(_)) => {
            Callee::at(db, Site::new(owner, source_map(db, owner).node_at(name.range)?), value)
        }
        _ => Callee::Declared(value),
    };
    value.file(db).map(|_| (value, callee))
}

struct Use {
    value: Value,
    site: Site,
    range: TextRange,
}

/// The globals in a binding's expressions, in source order.
fn uses(db: &dyn Db, binding: Binding) -> Vec<Use> {
    let (owner, body) = (Owner::Binding(binding), body(db, binding));
    let global = |(node, range)| match node {
        Node::Expr(expr) => match body[expr] {
            Expr::Global(value) => Some(Use { value, site: Site::new(owner, node), range }),
            _ => None,
        },
        _ => None,
    };
    let mut uses: Vec<Use> = source_map(db, owner).nodes().filter_map(global).collect();
    uses.sort_by_key(|it| it.range.start());
    uses
}
