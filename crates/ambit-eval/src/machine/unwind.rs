//! Leaving frames early, for a handler or for good.
//!
//! A thunk under evaluation has let go of its free variables, so it cannot be started again. It is
//! made to end in the same way whenever it is needed, which is what evaluating it afresh would do.

use super::code::Op;
use super::value::{Kind, Shape, Value};
use super::{Exit, Fault, Machine, Stop};
use crate::core::{Catches, Con};

impl Machine<'_> {
    pub(super) fn failure(&self, message: Value) -> Stop {
        Fault::Error(self.heap.as_string(message)).into()
    }

    /// Hands a value to the nearest handler of throws. With none, it fails with the message.
    pub(super) fn throw(&mut self, value: Value, message: Value) -> Result<(), Stop> {
        let Some(depth) = self.handler(Catches::Throws) else { return Err(self.failure(message)) };
        let again = self.heap.allocate2(Shape::new(Kind::Thunk, self.code.throw), value, message);
        self.abandon(depth, again);
        self.hand_over(value);
        Ok(())
    }

    /// Hands a failure or an exit to the nearest handler of those, if there is one.
    #[cold]
    pub(super) fn catch(&mut self, stop: Stop) -> Result<(), Stop> {
        let Some(depth) = self.handler(Catches::Stops) else { return Err(stop) };
        // The constructors of the library's `Stopped`.
        let stopped = match &stop {
            Stop::Fault(Fault::Error(message), site) => {
                let site = Value::small(site.or(self.nearest_site()).0.into());
                let message = self.heap.string(message);
                self.heap.allocate2(Shape::constructor(0), message, site)
            }
            Stop::Exit(Exit::With(status)) => {
                self.heap.allocate1(Shape::constructor(1), Value::small((*status).into()))
            }
            _ => return Err(stop),
        };
        self.abandon_after(&stop, depth);
        self.hand_over(stopped);
        Ok(())
    }

    /// Drops all frames but the first `depth`, because of `stop`.
    pub(super) fn abandon_after(&mut self, stop: &Stop, depth: usize) {
        let message = self.heap.string(match stop {
            Stop::Fault(Fault::Error(message), _) => message,
            _ => "this value was lost when its evaluation was stopped",
        });
        let again = self.heap.allocate1(Shape::new(Kind::Thunk, self.code.fail), message);
        self.abandon(depth, again);
    }

    /// How many frames there are up to and including the nearest handler's.
    fn handler(&self, wanted: Catches) -> Option<usize> {
        let found = self.frames.iter().rposition(|frame| {
            matches!(self.code.ops[frame.pc as usize], Op::Catch { catches } if catches == wanted)
        });
        Some(found? + 1)
    }

    fn abandon(&mut self, depth: usize, replacement: Value) {
        for frame in self.frames.drain(depth..).filter(|frame| frame.thunk.is_lazy()) {
            self.heap.update(frame.thunk, replacement);
        }
    }

    fn hand_over(&mut self, caught: Value) {
        let result = self.heap.allocate1(Shape::constructor(Con::THROWN.tag), caught);
        let position = self.give_back(result);
        self.go_to(position);
    }
}
