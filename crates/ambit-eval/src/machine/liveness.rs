//! What the rest of a function still needs: registers, top-level constants and other code.
//!
//! The collector keeps nothing else, so a dead register or a constant that no code can reach any
//! more holds on to no memory. Few instructions are ever the scene of a collection, so this is
//! worked out on demand.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::code::{Code, Op, Pc, Register, Span};
use super::value::{FunctionId, Kind};

#[derive(Default)]
pub(super) struct References {
    pub(super) functions: Vec<FunctionId>,
    pub(super) globals: Vec<u32>,
}

/// What the instructions from `start` to the end of their function mention.
pub(super) fn references(code: &Code, start: Pc) -> References {
    let mut found = References::default();
    for op in &code.ops[start as usize..code.end_after(start) as usize] {
        match *op {
            Op::Global { index, .. } => found.globals.push(index),
            Op::Call { function, .. } | Op::TailCall { function, .. } => {
                found.functions.push(function);
            }
            Op::Constant { value, .. } if value.shape().kind() == Kind::Function => {
                found.functions.push(value.shape().detail());
            }
            Op::Allocate1 { shape, .. }
            | Op::Allocate2 { shape, .. }
            | Op::Allocate3 { shape, .. }
            | Op::Allocate { shape, .. }
            | Op::Reserve { shape, .. } => found.functions.extend(shape.code()),
            _ => {}
        }
    }
    found.functions.sort_unstable();
    found.functions.dedup();
    found
}

type Registers = BTreeSet<Register>;

/// The registers that some path from `start` reads before it writes them.
pub(super) fn live_registers(code: &Code, start: Pc) -> Vec<Register> {
    let range = start..code.end_after(start);
    let mut at_targets: FxHashMap<Pc, Registers> = range
        .clone()
        .flat_map(|pc| targets(code, &code.ops[pc as usize]))
        .map(|&target| (target, Registers::new()))
        .collect();
    let mut live = Registers::new();
    for pc in range.rev() {
        let op = &code.ops[pc as usize];
        let mut elsewhere = Registers::new();
        for target in targets(code, op) {
            elsewhere.extend(&at_targets[target]);
        }
        step_back(code, op, &mut live, elsewhere);
        if let Some(saved) = at_targets.get_mut(&pc) {
            saved.clone_from(&live);
        }
    }
    live.into_iter().collect()
}

fn targets<'a>(code: &'a Code, op: &'a Op) -> &'a [Pc] {
    match op {
        Op::Test { otherwise: target, .. }
        | Op::TestSmall { otherwise: target, .. }
        | Op::TestCheap { otherwise: target, .. }
        | Op::Match { otherwise: target, .. }
        | Op::Jump { target, .. } => std::slice::from_ref(target),
        Op::Switch { targets, .. } => targets.of(&code.targets),
        _ => &[],
    }
}

/// Turns what is live after `op` into what is live before it. `elsewhere` is live at its targets.
fn step_back(code: &Code, op: &Op, live: &mut Registers, elsewhere: Registers) {
    let assign = |live: &mut Registers, to: Register, from: &[Register]| {
        live.remove(&to);
        live.extend(from);
    };
    let undo = |live: &mut Registers, moves: Span| {
        for step in moves.of(&code.moves).iter().rev() {
            assign(live, step.to, &[step.from]);
        }
    };
    let unpack = |live: &mut Registers, value: Register, to: Register, count: u32| {
        live.retain(|register| !(to..to + count).contains(register));
        live.insert(value);
    };
    match *op {
        Op::Constant { to, .. } | Op::Global { to, .. } | Op::Reserve { to, .. } => {
            assign(live, to, &[]);
        }
        Op::Copy { to, from: a }
        | Op::Allocate1 { to, a, .. }
        | Op::Select { to, record: a, .. }
        | Op::AddSmall { to, a, .. }
        | Op::Tag { to, value: a }
        | Op::Field { to, value: a, .. } => assign(live, to, &[a]),
        Op::Allocate2 { to, a, b, .. }
        | Op::Add { to, a, b, .. }
        | Op::Subtract { to, a, b, .. }
        | Op::Multiply { to, a, b, .. }
        | Op::Integer { to, a, b, .. }
        | Op::Double { to, a, b, .. } => assign(live, to, &[a, b]),
        Op::Allocate3 { to, a, b, c, .. } => assign(live, to, &[a, b, c]),
        Op::Allocate { to, fields, .. } => assign(live, to, fields.of(&code.fields)),
        Op::Fill { object, fields } => live.extend(fields.of(&code.fields).iter().chain([&object])),
        Op::Evaluate { value: a }
        | Op::ForceText { text: a }
        | Op::TestSmall { a, .. }
        | Op::TestCheap { value: a, .. } => live.extend([a]),
        Op::Test { a, b, .. } | Op::WriteText { handle: a, text: b } => live.extend([a, b]),
        Op::Match { value, to, count, .. } | Op::Unpack { value, to, count } => {
            unpack(live, value, to, count);
        }
        Op::Jump { moves, .. } => {
            *live = elsewhere;
            return undo(live, moves);
        }
        Op::Call { window, moves, function, .. } => {
            live.remove(&window);
            live.extend(window..window + code.functions[function as usize].arity);
            undo(live, moves);
        }
        Op::Apply { window, moves, function, count } => {
            live.extend(window..window + count);
            undo(live, moves);
            live.insert(function);
        }
        Op::TailCall { moves, count, .. } => {
            *live = (0..count).collect();
            undo(live, moves);
        }
        Op::TailApply { moves, function, count } => {
            *live = (0..count).collect();
            undo(live, moves);
            live.insert(function);
        }
        Op::Native { first, native } => {
            live.remove(&first);
            live.extend(first..first + native.parameters.len() as u32);
        }
        Op::Switch { value, .. } | Op::Return { value } | Op::Fail { message: value } => {
            *live = Registers::from([value]);
        }
        Op::Throw { value, message } => *live = Registers::from([value, message]),
        Op::Halt => live.clear(),
        Op::Mark { .. } | Op::Catch { .. } => {}
    }
    live.extend(elsewhere);
}
