//! Which bindings must be inferred together, and which before which.
//!
//! Only a binding whose type is inferred takes part: a signature breaks every dependency on its
//! binding. Each query that inference makes goes backward in this order, so there are no cycles.

use std::sync::Arc;

use ambit_hir::{
    Binding, BindingKind, ConstraintKind, Db, File, Overloaded, Signature, Value, bindings,
    definitions_in, references, signature,
};
use petgraph::algo::tarjan_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use crate::queries::signature_of;

/// A chain of dependencies this long is not left to recursion.
const DEEP: usize = 200;

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Order {
    /// The first binding of each group. A group comes after those that it uses.
    pub(crate) leaders: Vec<Binding>,
    recursive: Vec<Vec<Binding>>,
    /// `overload` definitions whose types would be needed to find those same types.
    cycles: Vec<Vec<Binding>>,
    very_deep: bool,
}

/// Whether others need its body to know its type. A pattern binding always counts.
pub(crate) fn is_inferred(db: &dyn Db, binding: Binding) -> bool {
    match binding.kind(db) {
        BindingKind::Pattern => true,
        BindingKind::Function | BindingKind::Overload => {
            binding.names(db).iter().all(|(_, signature)| signature.is_none())
        }
        _ => false,
    }
}

/// A module's bindings, by where their types come from.
#[derive(PartialEq, Eq)]
pub(crate) struct Bindings {
    pub(crate) inferred: Vec<Binding>,
    pub(crate) declared: Vec<Binding>,
}

#[salsa::tracked]
pub(crate) fn sorted_bindings(db: &dyn Db, file: File) -> Bindings {
    let (inferred, declared) = bindings(db, file).iter().partition(|&&b| is_inferred(db, b));
    Bindings { inferred, declared }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Binding(Binding),
    /// Stands between a name's uses and its definitions, which saves an edge for each pair.
    Name(Overloaded),
}

struct Dependencies<'db> {
    db: &'db dyn Db,
    file: File,
    graph: DiGraph<Node, ()>,
    nodes: FxHashMap<Node, NodeIndex>,
    has_inferred_definitions: bool,
}

impl<'db> Dependencies<'db> {
    fn of(db: &'db dyn Db, file: File) -> Self {
        let mut inferred = sorted_bindings(db, file).inferred.clone();
        // Definitions go as early as they can, since a class's instance may need one unannounced.
        inferred.sort_by_key(|binding| binding.kind(db) != BindingKind::Overload);
        let has_inferred_definitions = has_inferred_definitions(db, file);
        let (graph, nodes) = Default::default();
        let mut this = Dependencies { db, file, graph, nodes, has_inferred_definitions };
        inferred.into_iter().for_each(|binding| _ = this.node(Node::Binding(binding)));
        let mut next = 0;
        while next < this.graph.node_count() {
            this.add_edges(NodeIndex::new(next));
            next += 1;
        }
        this
    }

    fn node(&mut self, node: Node) -> NodeIndex {
        *self.nodes.entry(node).or_insert_with(|| self.graph.add_node(node))
    }

    fn add_edge(&mut self, from: NodeIndex, to: Node) {
        let to = self.node(to);
        self.graph.add_edge(from, to, ());
    }

    fn add_edges(&mut self, from: NodeIndex) {
        let db = self.db;
        let used: Vec<Value> = match self.graph[from] {
            Node::Binding(binding) => references(db, binding).to_vec(),
            Node::Name(name) => (definitions_in(db, self.file, name).iter())
                .flat_map(|&b| b.names(db).iter().map(move |&(name, _)| Value::Variable(b, name)))
                .collect(),
        };
        for value in used {
            match value {
                Value::Variable(binding, name) if binding.file(db) == self.file => {
                    match signature_of(db, binding, name) {
                        Some(declared) => self.add_names_in(from, declared),
                        None if is_inferred(db, binding) => {
                            self.add_edge(from, Node::Binding(binding))
                        }
                        None => {}
                    }
                }
                Value::Overloaded(name) if self.has_inferred_definitions => {
                    self.add_edge(from, Node::Name(name));
                }
                _ => {}
            }
        }
    }

    fn add_names_in(&mut self, from: NodeIndex, declared: Signature) {
        if self.has_inferred_definitions {
            for constraint in &signature(self.db, declared).context {
                if let ConstraintKind::Name(name, _) = constraint.kind {
                    self.add_edge(from, Node::Name(name));
                }
            }
        }
    }

    fn binding(&self, node: NodeIndex) -> Option<Binding> {
        match self.graph[node] {
            Node::Binding(binding) => Some(binding),
            Node::Name(_) => None,
        }
    }

    /// Finds the definitions that depend on themselves, and lets nothing depend on them.
    fn cut_cycles_through_definitions(&mut self) -> Vec<Vec<Binding>> {
        let mut cycles = Vec::new();
        let mut is_cut = vec![false; self.graph.node_count()];
        for mut component in tarjan_scc(&self.graph).into_iter().filter(|nodes| nodes.len() > 1) {
            component.sort_unstable();
            let is_definition = |b: Binding| b.kind(self.db) == BindingKind::Overload;
            component.retain(|&node| self.binding(node).is_some_and(is_definition));
            component.iter().for_each(|node| is_cut[node.index()] = true);
            cycles.push(component.iter().filter_map(|&node| self.binding(node)).collect());
        }
        self.graph.retain_edges(|graph, edge| {
            graph.edge_endpoints(edge).is_some_and(|(_, to)| !is_cut[to.index()])
        });
        cycles.retain(|cycle: &Vec<Binding>| !cycle.is_empty());
        cycles
    }
}

#[salsa::tracked]
pub(crate) fn inference_order(db: &dyn Db, file: File) -> Order {
    let mut dependencies = Dependencies::of(db, file);
    let mut order = Order::default();
    if dependencies.has_inferred_definitions {
        order.cycles = dependencies.cut_cycles_through_definitions();
    }
    let graph = &dependencies.graph;
    let mut depths = vec![0; graph.node_count()];
    for mut component in tarjan_scc(graph) {
        let used = component.iter().flat_map(|&node| graph.neighbors(node));
        let depth = 1 + used.map(|node| depths[node.index()]).max().unwrap_or(0);
        component.iter().for_each(|node| depths[node.index()] = depth);
        order.very_deep |= depth > DEEP;
        component.sort_unstable();
        let group: Vec<_> =
            component.iter().filter_map(|&node| dependencies.binding(node)).collect();
        order.leaders.extend(group.first());
        if group.len() > 1 {
            order.recursive.push(group);
        }
    }
    order
}

// The order changes whenever a body starts or stops using a name. Each query below keeps one small
// fact about it, and so shields its readers from changes to the rest.

#[salsa::tracked]
pub(crate) fn is_very_deep(db: &dyn Db, file: File) -> bool {
    inference_order(db, file).very_deep
}

#[salsa::tracked]
pub(crate) fn definition_cycles(db: &dyn Db, file: File) -> Vec<Vec<Binding>> {
    inference_order(db, file).cycles.clone()
}

#[salsa::tracked]
fn recursive_groups(db: &dyn Db, file: File) -> FxHashMap<Binding, Arc<[Binding]>> {
    let groups = inference_order(db, file).recursive.iter().map(|group| Arc::from(&group[..]));
    let members = |group: Arc<[Binding]>| {
        (0..group.len()).map(move |position| (group[position], group.clone()))
    };
    groups.flat_map(members).collect()
}

#[salsa::tracked]
fn recursive_group(db: &dyn Db, binding: Binding) -> Option<Arc<[Binding]>> {
    recursive_groups(db, binding.file(db)).get(&binding).cloned()
}

/// The bindings that are inferred together with this one, itself included. Empty if it is alone.
pub(crate) fn group_of(db: &dyn Db, binding: Binding) -> &[Binding] {
    match is_inferred(db, binding) {
        true => recursive_group(db, binding).as_deref().unwrap_or_default(),
        false => &[],
    }
}

#[salsa::tracked]
fn positions(db: &dyn Db, file: File) -> FxHashMap<Binding, usize> {
    inference_order(db, file).leaders.iter().copied().zip(0..).collect()
}

/// Whether the types of all the name's definitions can be known before the leader's group is.
#[salsa::tracked(returns(copy))]
pub(crate) fn definitions_come_first(db: &dyn Db, leader: Binding, name: Overloaded) -> bool {
    let file = leader.file(db);
    let (positions, cycles) = (positions(db, file), definition_cycles(db, file));
    definitions_in(db, file, name).iter().all(|definition| {
        positions.get(definition) < positions.get(&leader)
            || cycles.iter().any(|cycle| cycle.contains(definition))
    })
}

#[salsa::tracked(returns(copy))]
pub(crate) fn has_inferred_definitions(db: &dyn Db, file: File) -> bool {
    sorted_bindings(db, file).inferred.iter().any(|b| b.kind(db) == BindingKind::Overload)
}
