//! The instructions that are too rare or too slow to belong in the inner loop.

use super::code::{Op, Register};
use super::control::Position;
use super::heap::to_char;
use super::value::{Shape, Value};
use super::{Exit, Machine, Stop};
use crate::core::{Con, IntegerOp, Overflow};
use crate::primitives::{Implementation, Native, integers};

/// The characters handled at once, so that a cyclic string can be interrupted.
const TEXT_CHUNK: usize = 64;

impl Machine<'_> {
    /// Runs the current instruction, whose operands are evaluated if it is arithmetic.
    pub(super) fn rare(&mut self) -> Result<(), Stop> {
        match self.code.ops[self.pc] {
            Op::Add { to, a, b, overflow } => {
                self.arithmetic(to, IntegerOp::Add, overflow, a, self.get(b))
            }
            Op::AddSmall { to, a, b, overflow } => {
                self.arithmetic(to, IntegerOp::Add, overflow, a, Value::small(b.into()))
            }
            Op::Subtract { to, a, b, overflow } => {
                self.arithmetic(to, IntegerOp::Subtract, overflow, a, self.get(b))
            }
            Op::Multiply { to, a, b, overflow } => {
                self.arithmetic(to, IntegerOp::Multiply, overflow, a, self.get(b))
            }
            Op::Integer { to, a, b, op, overflow } => {
                self.arithmetic(to, op, overflow, a, self.get(b))
            }
            Op::Native { first, native } => self.native(first, native),
            Op::ForceText { text } => self.walk_text(text, None),
            Op::WriteText { handle, text } => {
                self.walk_text(text, Some(self.heap.as_int(self.get(handle))))
            }
            Op::Throw { value, message } => self.throw(self.get(value), self.get(message)),
            Op::Fail { message } => Err(self.failure(self.get(message))),
            Op::Halt => Err(Stop::Exit(Exit::Returned)),
            other => unreachable!("{other:?} belongs to the inner loop"),
        }
    }

    fn get(&self, register: Register) -> Value {
        self.stack[self.base + register as usize]
    }

    fn set(&mut self, register: Register, value: Value) {
        self.stack[self.base + register as usize] = value;
    }

    fn arithmetic(
        &mut self,
        to: Register,
        op: IntegerOp,
        overflow: Overflow,
        a: Register,
        b: Value,
    ) -> Result<(), Stop> {
        let a = self.get(a);
        let result = integers::general(&mut self.heap, op, overflow, a, b)?;
        self.set(to, result);
        self.pc += 1;
        Ok(())
    }

    fn native(&mut self, first: Register, native: &Native) -> Result<(), Stop> {
        let arguments = &self.stack[self.base + first as usize..][..native.parameters.len()];
        let result = match native.implementation {
            Implementation::Total(run) => run(&mut self.heap, arguments),
            Implementation::Partial(run) => run(&mut self.heap, arguments)?,
            Implementation::Action(run) => {
                let result = run(&mut self.heap, &mut self.world, arguments)?;
                self.heap.allocate1(Shape::constructor(Con::DONE.tag), result)
            }
        };
        self.set(first, result);
        self.pc += 1;
        Ok(())
    }

    /// Moves a register along a string. The instruction starts again after each thunk.
    fn walk_text(&mut self, text: Register, handle: Option<i64>) -> Result<(), Stop> {
        let here = Position { pc: self.pc, base: self.base };
        for _ in 0..TEXT_CHUNK {
            let cell = self.heap.resolve(self.get(text));
            if cell == Value::NIL {
                self.pc += 1;
                break;
            }
            let head =
                if cell.is_lazy() { cell } else { self.heap.resolve(self.heap.field(cell, 0)) };
            if head.is_lazy() {
                // The thunk keeps its result, so that can go to a register nobody reads.
                let position = self.force(head, here, self.code.free[self.pc])?;
                self.go_to(position);
                break;
            }
            if let Some(handle) = handle {
                self.world.write(handle, to_char(head).encode_utf8(&mut [0; 4]))?;
            }
            self.set(text, self.heap.field(cell, 1));
        }
        Ok(())
    }
}
