//! Source maps: where each node of a lowered declaration is, and what each name in it stands for.
//!
//! A map is made only on demand, by lowering again. Its ranges count from the declaration's start,
//! so it outlives edits elsewhere.

use ambit_solver::Name;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};
use text_size::{TextRange, TextSize};

use crate::modules::{links, lower_header};
use crate::{
    Binding, Db, Entity, File, LocalId, Mark, Node, Owner, TypeDecl, Value, definitions, lowering,
    owner_range, parse,
};

/// A name in the text, with its meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence {
    /// Without qualifier, brackets or backticks.
    pub range: TextRange,
    pub target: Target,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    Value(Value),
    Type(TypeDecl),
    Local(Binding, LocalId),
    /// The mark is the parameter or the signature that binds it.
    TypeVar(Owner, Mark, Name),
    Module(File),
}

impl From<Entity> for Target {
    fn from(entity: Entity) -> Target {
        match entity {
            Entity::Value(value) => Target::Value(value),
            Entity::Type(decl) => Target::Type(decl),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    Definition,
    /// The name in an equation of a method, or of an `overload` definition.
    Implementation,
    Signature,
    Fixity,
    Import,
    Export,
    Use,
}

#[derive(Debug, Default, PartialEq, Eq)]
struct Record {
    nodes: IndexMap<Node, TextRange, FxBuildHasher>,
    occurrences: Vec<Occurrence>,
}

/// Hands out marks, and records their ranges if a source map is wanted.
pub(crate) struct Marker {
    marks: u32,
    record: Option<Box<Record>>,
    /// Added to every range.
    pub(crate) base: TextSize,
}

impl Marker {
    pub(crate) fn counting() -> Marker {
        Marker { marks: 0, record: None, base: TextSize::new(0) }
    }

    pub(crate) fn recording() -> Marker {
        Marker { record: Some(Box::default()), ..Marker::counting() }
    }

    pub(crate) fn is_recording(&self) -> bool {
        self.record.is_some()
    }

    pub(crate) fn mark(&mut self, range: TextRange) -> Mark {
        let mark = Mark(self.marks);
        self.marks += 1;
        self.place(Node::Mark(mark), range);
        mark
    }

    pub(crate) fn place(&mut self, node: Node, range: TextRange) {
        if let Some(record) = &mut self.record {
            record.nodes.insert(node, range + self.base);
        }
    }

    pub(crate) fn occurrence(&mut self, range: TextRange, target: Target, role: Role) {
        if let Some(record) = &mut self.record {
            record.occurrences.push(Occurrence { range: range + self.base, target, role });
        }
    }

    fn finish(self) -> Record {
        let mut record = self.record.map(|record| *record).unwrap_or_default();
        record.occurrences.sort_by_key(|occurrence| occurrence.range.start());
        record.occurrences.dedup_by_key(|occurrence| occurrence.range);
        // A variable that no head declares is introduced where it is first written.
        let is_variable = |it: &&mut Occurrence| matches!(it.target, Target::TypeVar(..));
        let declared = record.occurrences.iter().filter(|it| it.role == Role::Definition);
        let mut seen: FxHashSet<Target> = declared.map(|it| it.target).collect();
        for occurrence in record.occurrences.iter_mut().filter(is_variable) {
            if seen.insert(occurrence.target) {
                occurrence.role = Role::Definition;
            }
        }
        record
    }
}

#[salsa::tracked]
fn recorded(db: &dyn Db, owner: Owner) -> Record {
    match owner {
        Owner::Module(file) => record_module(db, file).finish(),
        _ => lowering::record(db, owner).finish(),
    }
}

/// The header is spread over the file, so this one map has the ranges of the file itself.
fn record_module(db: &dyn Db, file: File) -> Marker {
    let mut marker = Marker::recording();
    let extents = file.contents(db).extents(db);
    let header = lower_header(db, file, &mut marker, |position| extents[position].range.start());
    marker.base = TextSize::new(0);
    if !file.contents(db).extensions(db).is_empty() {
        for (position, word) in parse(db, file).tree().extensions().iter().enumerate() {
            marker.place(Node::Mark(Mark::of_extension(position)), word.range);
        }
    }

    let name = header.name.map(|name| (name.mark, Target::Module(file), Role::Definition));
    let fixities = header.fixities.iter().filter_map(|(operator, _)| {
        let value = definitions(db, file).value(operator.name)?;
        Some((operator.mark, Target::Value(value), Role::Fixity))
    });
    for (mark, target, role) in links(db, file).meanings.iter().copied().chain(name).chain(fixities)
    {
        let range = marker.record.as_ref().and_then(|it| it.nodes.get(&Node::Mark(mark)).copied());
        marker.occurrence(range.unwrap_or_default(), target, role);
    }
    marker
}

impl Mark {
    /// The words of a module's `LANGUAGE` pragmas are trivia, and are numbered from the far end.
    pub(crate) fn of_extension(position: usize) -> Mark {
        Mark(u32::MAX - position as u32)
    }
}

/// A declaration's map at the declaration's present place. All its ranges are ranges of the file.
#[derive(Clone, Copy, Debug)]
pub struct SourceMap<'db> {
    whole: TextRange,
    record: &'db Record,
}

pub fn source_map(db: &dyn Db, owner: Owner) -> SourceMap<'_> {
    SourceMap { whole: owner_range(db, owner), record: recorded(db, owner) }
}

impl<'db> SourceMap<'db> {
    pub fn range(self, node: Node) -> Option<TextRange> {
        match node {
            Node::Whole => Some(self.whole),
            _ => self.record.nodes.get(&node).map(|&range| range + self.whole.start()),
        }
    }

    /// In the order of lowering.
    pub fn nodes(self) -> impl Iterator<Item = (Node, TextRange)> + 'db {
        self.record.nodes.iter().map(move |(&node, &range)| (node, range + self.whole.start()))
    }

    /// The smallest node that covers a range; of equal ones, an expression or pattern.
    pub fn node_at(self, range: TextRange) -> Option<Node> {
        let covering = self.nodes().filter(|(_, covering)| covering.contains_range(range));
        let size = |(node, range): &(Node, TextRange)| {
            (range.len(), !matches!(node, Node::Expr(_) | Node::Pat(_)))
        };
        covering.min_by_key(size).map(|(node, _)| node)
    }

    /// In source order.
    pub fn occurrences(self) -> impl Iterator<Item = Occurrence> + 'db {
        self.record.occurrences.iter().map(move |occurrence| self.moved(occurrence))
    }

    /// The name that holds an offset, or else the one that ends there.
    pub fn occurrence_at(self, offset: TextSize) -> Option<Occurrence> {
        let offset = offset.checked_sub(self.whole.start())?;
        let occurrences = &self.record.occurrences;
        let after = occurrences.partition_point(|occurrence| occurrence.range.start() <= offset);
        let last = occurrences[..after].last().filter(|last| offset <= last.range.end())?;
        Some(self.moved(last))
    }

    fn moved(self, occurrence: &Occurrence) -> Occurrence {
        Occurrence { range: occurrence.range + self.whole.start(), ..*occurrence }
    }
}
