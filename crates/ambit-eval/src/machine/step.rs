//! The inner loop: the instructions that stay within one window of registers.

use super::code::{Code, Op, Pc, Register, Span};
use super::heap::Heap;
use super::value::{Kind, Shape, Value};
use crate::core::Site;
use crate::primitives::integers;

/// Why the inner loop stopped. The program counter is still at the instruction.
pub(super) enum Transfer {
    /// The instruction needs the thunk in this register evaluated.
    Force(Register),
    Call {
        window: Register,
        entry: Pc,
    },
    Apply {
        window: Register,
        function: Value,
        count: u32,
    },
    TailCall {
        entry: Pc,
    },
    TailApply {
        function: Value,
        count: u32,
    },
    Return(Value),
    Mark(Site),
    /// The instruction, or this case of it, is rare enough for [`super::rare`].
    Rare,
}

/// Copies a few values, one at a time. A call of `memcpy` would cost more than the copying, and a
/// vector load stalls on words that were just stored singly.
#[inline(always)]
#[expect(clippy::needless_range_loop, reason = "the bounds checks keep the copies apart")]
pub(super) fn copy_values(to: &mut [Value], from: &[Value]) {
    const UNROLLED: usize = 6;
    for index in 0..UNROLLED {
        let Some(&value) = from.get(index) else { return };
        to[index] = value;
    }
    to[UNROLLED..from.len()].copy_from_slice(&from[UNROLLED..]);
}

#[inline(always)]
fn perform(code: &Code, moves: Span, registers: &mut [Value]) {
    for step in moves.of(&code.moves) {
        registers[step.to as usize] = registers[step.from as usize];
    }
}

#[inline(always)]
pub(super) fn run_window(
    code: &Code,
    ops: &[Op],
    globals: &[Value],
    heap: &mut Heap,
    registers: &mut [Value],
    pc: &mut usize,
) -> Transfer {
    macro_rules! register {
        ($register:expr) => {
            registers[$register as usize]
        };
    }
    macro_rules! evaluated {
        ($register:expr) => {{
            let mut value = register![$register];
            if value.is_lazy() {
                value = heap.resolve(value);
                if value.is_lazy() {
                    return Transfer::Force($register);
                }
                register![$register] = value;
            }
            value
        }};
    }
    macro_rules! small_or_rare {
        ($result:expr) => {
            match $result {
                Some(value) => value,
                None => return Transfer::Rare,
            }
        };
    }
    macro_rules! jump {
        ($target:expr) => {{
            *pc = $target as usize;
            continue;
        }};
    }
    loop {
        match ops[*pc] {
            Op::Copy { to, from } => register![to] = register![from],
            Op::Constant { to, value } => register![to] = value,
            Op::Global { to, index } => register![to] = globals[index as usize],
            Op::Evaluate { value } => _ = evaluated!(value),

            Op::Allocate1 { to, shape, a } => register![to] = heap.allocate1(shape, register![a]),
            Op::Allocate2 { to, shape, a, b } => {
                register![to] = heap.allocate2(shape, register![a], register![b]);
            }
            Op::Allocate3 { to, shape, a, b, c } => {
                register![to] = heap.allocate3(shape, register![a], register![b], register![c]);
            }
            Op::Allocate { to, shape, fields } => {
                let fields = fields.of(&code.fields).iter().map(|&field| register![field]);
                register![to] = heap.allocate(shape, fields);
            }
            Op::Reserve { to, shape, size } => {
                register![to] = heap.allocate(shape, (0..size).map(|_| Value::UNIT));
            }
            Op::Fill { object, fields } => {
                for (index, &field) in fields.of(&code.fields).iter().enumerate() {
                    heap.set_field(register![object], index, register![field]);
                }
            }
            Op::Select { to, record, position } => {
                let record = heap.resolve(register![record]);
                register![to] = if record.is_lazy() {
                    heap.allocate1(Shape::new(Kind::Selector, position), record)
                } else {
                    heap.field(record, position as usize)
                };
            }

            Op::Add { to, a, b, .. } => {
                register![to] = small_or_rare!(evaluated!(a).small_sum(evaluated!(b)));
            }
            Op::AddSmall { to, a, b, .. } => {
                register![to] = small_or_rare!(evaluated!(a).small_sum(Value::small(b.into())));
            }
            Op::Subtract { to, a, b, .. } => {
                register![to] = small_or_rare!(evaluated!(a).small_difference(evaluated!(b)));
            }
            Op::Multiply { to, a, b, .. } => {
                register![to] = small_or_rare!(evaluated!(a).small_product(evaluated!(b)));
            }
            Op::Integer { to, a, b, op, .. } => {
                register![to] = small_or_rare!(integers::small(op, evaluated!(a), evaluated!(b)));
            }
            Op::Double { to, a, b, op } => {
                let (a, b) = (evaluated!(a), evaluated!(b));
                register![to] = heap.double(op.apply(heap.as_double(a), heap.as_double(b)));
            }
            Op::Tag { to, value } => {
                register![to] = Value::small(evaluated!(value).shape().detail().into());
            }

            Op::Test { a, b, comparison, otherwise } => {
                let (a, b) = (evaluated!(a), evaluated!(b));
                if !integers::compare(heap, comparison, a, b) {
                    jump!(otherwise);
                }
            }
            Op::TestSmall { a, b, comparison, otherwise } => {
                let a = evaluated!(a);
                if !integers::compare(heap, comparison, a, Value::small(b.into())) {
                    jump!(otherwise);
                }
            }
            Op::TestCheap { value, otherwise } => {
                let value = heap.resolve(register![value]);
                if value.is_lazy() || value.shape() == Shape::BIG {
                    jump!(otherwise);
                }
            }
            Op::Match { value, shape, to, count, otherwise } => {
                let value = evaluated!(value);
                if value.shape() != shape {
                    jump!(otherwise);
                }
                copy_values(&mut registers[to as usize..], heap.prefix(value, count as usize));
            }
            Op::Switch { value, targets } => {
                jump!(code.targets[(targets.start + evaluated!(value).shape().detail()) as usize]);
            }
            Op::Unpack { value, to, count } => {
                let value = evaluated!(value);
                copy_values(&mut registers[to as usize..], heap.prefix(value, count as usize));
            }
            Op::Field { to, value, position } => {
                let value = evaluated!(value);
                register![to] = heap.field(value, position as usize);
            }
            Op::Jump { moves, target } => {
                perform(code, moves, registers);
                jump!(target);
            }

            Op::Call { window, moves, entry, .. } => {
                perform(code, moves, registers);
                return Transfer::Call { window, entry };
            }
            Op::Apply { window, moves, function, count } => {
                let function = evaluated!(function);
                perform(code, moves, registers);
                return Transfer::Apply { window, function, count };
            }
            Op::TailCall { moves, entry, .. } => {
                perform(code, moves, registers);
                return Transfer::TailCall { entry };
            }
            Op::TailApply { moves, function, count } => {
                let function = evaluated!(function);
                perform(code, moves, registers);
                return Transfer::TailApply { function, count };
            }
            Op::Return { value } => return Transfer::Return(register![value]),
            Op::Mark { site } => return Transfer::Mark(site),
            Op::Catch { .. } => {}

            Op::Native { .. }
            | Op::ForceText { .. }
            | Op::WriteText { .. }
            | Op::Throw { .. }
            | Op::Fail { .. }
            | Op::Halt => return Transfer::Rare,
        }
        *pc += 1;
    }
}
