//! The local variables in scope, and which declarations use which.

use ambit_solver::Name;
use ambit_syntax::TextRange;
use la_arena::Arena;
use rustc_hash::FxHashMap;

use super::BodyLowering;
use crate::{
    BindingKind, Fixity, Local, LocalId, Node, QualifiedType, Role, Target, fixity, root_value,
};

/// One table serves all scopes. Leaving a scope undoes its entries, so a lookup costs the same at
/// any depth.
#[derive(Default)]
pub(super) struct Locals {
    arena: Arena<Local>,
    facts: Vec<Facts>,
    visible: FxHashMap<Name, LocalId>,
    /// Each entry made in `visible`, with the one that it hid.
    undo: Vec<(Name, Option<LocalId>)>,
    /// How many of the first locals the binding itself defines; none while they are being declared.
    roots: Option<usize>,
    /// The blocks whose declarations are being lowered, outermost first.
    blocks: Vec<Block>,
}

struct Facts {
    range: TextRange,
    fixity: Fixity,
    /// The block and the declaration that a use of it depends on.
    source: Option<(usize, u32)>,
}

#[derive(Default)]
struct Block {
    current: u32,
    /// From a declaration to one that it uses.
    edges: Vec<(u32, u32)>,
}

/// The start of a scope.
#[derive(Clone, Copy)]
pub(super) struct Checkpoint {
    undo: usize,
    locals: usize,
}

fn index(local: LocalId) -> usize {
    local.into_raw().into_u32() as usize
}

impl Locals {
    pub(super) fn finish(self) -> Arena<Local> {
        self.arena
    }

    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint { undo: self.undo.len(), locals: self.arena.len() }
    }

    pub(super) fn restore(&mut self, scope: Checkpoint) {
        for (name, hidden) in self.undo.drain(scope.undo..).rev() {
            match hidden {
                Some(local) => self.visible.insert(name, local),
                None => self.visible.remove(&name),
            };
        }
    }

    pub(super) fn end_root(&mut self) {
        self.roots = Some(self.arena.len());
    }

    fn is_root(&self, local: LocalId) -> bool {
        self.roots.is_none_or(|roots| index(local) < roots)
    }

    pub(super) fn name(&self, local: LocalId) -> Name {
        self.arena[local].name
    }

    /// The variable of this name that `scope` itself binds.
    pub(super) fn bound_in(&self, scope: Checkpoint, name: Name) -> Option<LocalId> {
        self.visible.get(&name).copied().filter(|&local| index(local) >= scope.locals)
    }

    /// Looks a name up for a use, which may make one declaration depend on another.
    pub(super) fn use_of(&mut self, name: Name) -> Option<LocalId> {
        let local = *self.visible.get(&name)?;
        if let Some((depth, decl)) = self.facts[index(local)].source {
            let block = &mut self.blocks[depth];
            block.edges.push((block.current, decl));
        }
        Some(local)
    }

    pub(super) fn open_block(&mut self) {
        self.blocks.push(Block::default());
    }

    /// Notes that the variables declared since `start` come from the `decl`th of the open block.
    pub(super) fn defined_by(&mut self, start: Checkpoint, decl: u32) {
        let source = Some((self.blocks.len() - 1, decl));
        self.facts[start.locals..].iter_mut().for_each(|facts| facts.source = source);
    }

    pub(super) fn enter_decl(&mut self, decl: u32) {
        if let Some(block) = self.blocks.last_mut() {
            block.current = decl;
        }
    }

    /// Gives the dependencies in the open block, whose variables lie between the two checkpoints.
    pub(super) fn close_block(&mut self, start: Checkpoint, end: Checkpoint) -> Vec<(u32, u32)> {
        self.facts[start.locals..end.locals].iter_mut().for_each(|facts| facts.source = None);
        self.blocks.pop().unwrap_or_default().edges
    }

    /// A variable with a signature has a known type, so its users need not wait for it.
    pub(super) fn set_signature(&mut self, local: LocalId, signature: QualifiedType) {
        self.arena[local].signature = Some(Box::new(signature));
        self.facts[index(local)].source = None;
    }

    pub(super) fn set_fixity(&mut self, local: LocalId, fixity: Fixity) {
        self.facts[index(local)].fixity = fixity;
    }
}

impl BodyLowering<'_, '_> {
    /// Adds a variable to `scope`. If that has one of the name already, the first stays visible.
    pub(super) fn declare(&mut self, name: Name, range: TextRange, scope: Checkpoint) -> LocalId {
        let locals = &mut self.locals;
        let local = locals.arena.alloc(Local { name, signature: None });
        locals.facts.push(Facts { range, fixity: Fixity::default(), source: None });
        self.cx.place(Node::Local(local), range);
        if let Some(first) = locals.bound_in(scope, name) {
            let first = locals.facts[index(first)].range;
            self.report_duplicate(range, first, format!("`{name}` is bound more than once here"));
        } else {
            locals.undo.push((name, locals.visible.insert(name, local)));
        }
        local
    }

    /// Records for navigation that `range` names a local, or the global that it stands for.
    pub(super) fn mention(&mut self, local: LocalId, range: TextRange, mut role: Role) {
        if !self.cx.is_recording() {
            return;
        }
        let mut target = Some(Target::Local(self.binding, local));
        if self.locals.is_root(local) {
            let kind = self.binding.kind(self.cx.db);
            if role == Role::Definition
                && !matches!(kind, BindingKind::Function | BindingKind::Pattern)
            {
                role = Role::Implementation;
            }
            target =
                root_value(self.cx.db, self.binding, self.locals.name(local)).map(Target::Value);
        }
        if let Some(target) = target {
            self.cx.occurrence(range, target, role);
        }
    }

    pub(super) fn local_fixity(&self, local: LocalId) -> Fixity {
        if !self.locals.is_root(local) {
            return self.locals.facts[index(local)].fixity;
        }
        let value = root_value(self.cx.db, self.binding, self.locals.name(local));
        value.map_or_else(Fixity::default, |value| fixity(self.cx.db, value))
    }
}
