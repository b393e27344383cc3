//! The instances of one relation, in a trie over the constructors of their heads.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::{Con, Instance, Pred, Type};

/// One node of a head, in prefix order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Key {
    Any,
    App,
    Con(Con),
}

/// Beyond this many nodes a head is not told apart from others, which bounds the trie's depth.
const INDEXED_NODES: usize = 48;

#[derive(Debug, Default)]
struct Node {
    children: Vec<(Key, u32)>,
    instances: SmallVec<[u32; 2]>,
}

#[derive(Debug, Default)]
struct Trie {
    instances: Vec<Arc<Instance>>,
    nodes: Vec<Node>,
    edges: FxHashMap<(u32, Key), u32>,
}

#[derive(Clone, Debug, Default)]
pub struct InstanceIndex {
    /// A module shares these with its importers. Each is at most half the size of the one before.
    layers: Vec<Arc<Trie>>,
    flattened: OnceLock<Vec<Arc<Instance>>>,
    /// Each instance's place when the simplest come first.
    simplicity: OnceLock<Vec<u32>>,
}

impl PartialEq for InstanceIndex {
    fn eq(&self, other: &Self) -> bool {
        let same = |(a, b): (&Arc<Trie>, _)| Arc::ptr_eq(a, b) || a.instances == b.instances;
        self.layers.len() == other.layers.len() && self.layers.iter().zip(&other.layers).all(same)
    }
}

impl Eq for InstanceIndex {}

/// A place in the trie, with the parts of the goal that are still to be read.
#[derive(Clone)]
struct Cursor<'a> {
    node: u32,
    unread: SmallVec<[&'a Type; 8]>,
    /// How many whole types of the head a variable of the goal still has to pass over.
    skipping: u32,
}

impl InstanceIndex {
    pub fn new(instances: Vec<Arc<Instance>>) -> InstanceIndex {
        InstanceIndex::default().extended(instances)
    }

    /// This index with more instances after its own. Small layers are merged as in a binary counter,
    /// so along a chain of modules each instance is indexed only a logarithmic number of times.
    pub fn extended(&self, mut instances: Vec<Arc<Instance>>) -> InstanceIndex {
        let mut layers = self.layers.clone();
        while let Some(last) = layers.pop_if(|last| last.instances.len() < 2 * instances.len()) {
            instances.splice(..0, last.instances.iter().cloned());
        }
        if !instances.is_empty() {
            layers.push(Arc::new(Trie::new(instances)));
        }
        InstanceIndex { layers, ..InstanceIndex::default() }
    }

    pub fn all(&self) -> &[Arc<Instance>] {
        let flatten = || self.layers.iter().flat_map(|it| it.instances.iter().cloned()).collect();
        match &self.layers[..] {
            [only] => &only.instances,
            _ => self.flattened.get_or_init(flatten),
        }
    }

    /// Every instance whose head unifies with `goal`, and perhaps a few more, in their given order.
    /// Only the goal's constructors narrow the answer; its variables of any kind fit all.
    pub fn near(&self, goal: &Pred) -> SmallVec<[&Instance; 2]> {
        let mut found = self.lookup(goal, true);
        found.sort_unstable();
        self.at(&found)
    }

    /// As [`Self::near`], in an order that does not depend on how the instances were declared.
    pub(crate) fn near_simplest_first(&self, goal: &Pred) -> SmallVec<[&Instance; 2]> {
        let mut found = self.lookup(goal, true);
        if found.len() > 1 {
            let simplicity = self.simplicity.get_or_init(|| self.rank_by_simplicity());
            found.sort_unstable_by_key(|&position| simplicity[position as usize]);
        }
        self.at(&found)
    }

    /// Every instance whose head matches `goal` as it stands, and perhaps a few more.
    pub fn covering(&self, goal: &Pred) -> SmallVec<[&Instance; 2]> {
        let mut found = self.lookup(goal, false);
        found.sort_unstable();
        self.at(&found)
    }

    fn at(&self, positions: &[u32]) -> SmallVec<[&Instance; 2]> {
        let instance = |&position: &u32| {
            let mut rest = position as usize;
            self.layers.iter().find_map(|layer| {
                let found = layer.instances.get(rest);
                rest = rest.saturating_sub(layer.instances.len());
                found.map(Arc::as_ref)
            })
        };
        positions.iter().filter_map(instance).collect()
    }

    fn rank_by_simplicity(&self) -> Vec<u32> {
        let all = self.all();
        let mut order: Vec<usize> = (0..all.len()).collect();
        order.sort_by_key(|&position| {
            let instance = &all[position];
            (instance.context.len(), instance.head.size(), instance.rank, &instance.head)
        });
        let mut places = vec![0; order.len()];
        for (place, position) in order.into_iter().enumerate() {
            places[position] = place as u32;
        }
        places
    }

    fn lookup(&self, goal: &Pred, variables_fit_all: bool) -> SmallVec<[u32; 4]> {
        let (mut found, mut first) = (SmallVec::new(), 0);
        for layer in &self.layers {
            found.extend(layer.lookup(goal, variables_fit_all).iter().map(|at| first + at));
            first += layer.instances.len() as u32;
        }
        found
    }
}

impl Trie {
    fn new(instances: Vec<Arc<Instance>>) -> Trie {
        let mut trie = Trie { nodes: vec![Node::default()], ..Trie::default() };
        for (position, instance) in instances.iter().enumerate() {
            trie.insert(&instance.head, position as u32);
        }
        Trie { instances, ..trie }
    }

    fn insert(&mut self, head: &Pred, position: u32) {
        let mut unread: Vec<&Type> = head.args.iter().rev().collect();
        let mut node = 0;
        for _ in 0..INDEXED_NODES {
            let key = match unread.pop() {
                None => break,
                Some(Type::App(app)) => {
                    unread.extend([&app.argument, &app.function]);
                    Key::App
                }
                Some(Type::Con(con)) => Key::Con(*con),
                Some(_) => Key::Any,
            };
            node = *self.edges.entry((node, key)).or_insert_with(|| {
                let child = self.nodes.len() as u32;
                self.nodes[node as usize].children.push((key, child));
                self.nodes.push(Node::default());
                child
            });
        }
        self.nodes[node as usize].instances.push(position);
    }

    fn lookup(&self, goal: &Pred, variables_fit_all: bool) -> SmallVec<[u32; 4]> {
        let mut found = SmallVec::<[u32; 4]>::new();
        // Most goals are like `Num Int`, and need no cursors.
        if let [Type::Con(con)] = goal.args[..] {
            for key in [Key::Any, Key::Con(con)] {
                if let Some(&node) = self.edges.get(&(0, key)) {
                    found.extend_from_slice(&self.nodes[node as usize].instances);
                }
            }
            return found;
        }
        let mut cursors = SmallVec::<[Cursor; 2]>::new();
        cursors.push(Cursor { node: 0, unread: goal.args.iter().rev().collect(), skipping: 0 });
        while let Some(mut cursor) = cursors.pop() {
            let node = &self.nodes[cursor.node as usize];
            found.extend_from_slice(&node.instances);
            if cursor.skipping == 0 {
                let key = match cursor.unread.pop() {
                    None => continue,
                    Some(Type::App(app)) => Some((Key::App, Some(app))),
                    Some(Type::Con(con)) => Some((Key::Con(*con), None)),
                    Some(_) if variables_fit_all => None,
                    Some(_) => Some((Key::Any, None)),
                };
                if let Some((key, app)) = key {
                    if key != Key::Any
                        && let Some(&node) = self.edges.get(&(cursor.node, Key::Any))
                    {
                        cursors.push(Cursor { node, ..cursor.clone() });
                    }
                    if let Some(&node) = self.edges.get(&(cursor.node, key)) {
                        cursor.unread.extend(app.iter().flat_map(|a| [&a.argument, &a.function]));
                        cursors.push(Cursor { node, ..cursor });
                    }
                    continue;
                }
                cursor.skipping = 1;
            }
            for &(key, node) in &node.children {
                let skipping = cursor.skipping - 1 + if key == Key::App { 2 } else { 0 };
                cursors.push(Cursor { node, skipping, unread: cursor.unread.clone() });
            }
        }
        found
    }
}
