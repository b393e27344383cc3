//! The primitives with effects: handles, the environment and mutable cells.

use std::io::ErrorKind;

use super::values::offset;
use super::{Native, ONE, TWO, action};
use crate::TerminalSetting;
use crate::core::Demand::{Lazy, Text, Value as Evaluated};
use crate::core::Site;
use crate::machine::heap::Heap;
use crate::machine::value::{Shape, Value};
use crate::machine::world::{ERRORS, Mode, World};
use crate::machine::{Exit, Fault, Stop};

pub(super) static TRACE: Native = action("primTraceLine", &[Text], |heap, world, x| {
    world.write(ERRORS, &(heap.as_string(x[0]) + "\n"))?;
    Ok(Value::UNIT)
});

fn open_file(heap: &mut Heap, world: &mut World, arguments: &[Value]) -> Result<Value, Stop> {
    let mode = match arguments[1].as_small() {
        0 => Mode::Read,
        1 => Mode::Write,
        2 => Mode::Append,
        _ => Mode::ReadWrite,
    };
    let opened = world.open(&heap.as_string(arguments[0]), mode);
    Ok(Value::small(opened.unwrap_or_else(|error| match error.kind() {
        ErrorKind::NotFound => -1,
        ErrorKind::PermissionDenied => -2,
        ErrorKind::IsADirectory => -3,
        ErrorKind::ResourceBusy => -4,
        _ => -5,
    })))
}

fn new_array(heap: &mut Heap, _: &mut World, arguments: &[Value]) -> Result<Value, Stop> {
    match usize::try_from(heap.as_int(arguments[0])) {
        Ok(size) if size <= heap.max_array => {
            Ok(heap.allocate(Shape::ARRAY, std::iter::repeat_n(arguments[1], size)))
        }
        _ => Err(Fault::HeapLimit.into()),
    }
}

fn set_terminal(world: &mut World, setting: TerminalSetting, is_on: Value) -> Result<Value, Stop> {
    world.host.set_terminal(setting, is_on == Value::bool(true));
    Ok(Value::UNIT)
}

fn char_or_end(character: Option<char>) -> Value {
    character.map_or(Value::small(-1), Value::char)
}

pub(super) static NATIVES: &[Native] = &[
    action("primExit", ONE, |heap, _, x| Err(Stop::Exit(Exit::With(heap.as_int(x[0]) as i32)))),
    action("primFailAt", &[Text, Evaluated], |heap, _, x| {
        Err(Stop::Fault(Fault::Error(heap.as_string(x[0])), Site(x[1].as_small() as u32)))
    }),
    action("primGetProgName", &[], |heap, world, _| Ok(heap.string(&world.host.program_name()))),
    action("primGetArgs", &[], |heap, world, _| {
        let arguments = world.host.arguments();
        let strings: Vec<Value> = arguments.iter().map(|argument| heap.string(argument)).collect();
        Ok(heap.list(strings.into_iter(), Value::NIL))
    }),
    action("primGetEnvironment", &[], |heap, world, _| {
        let mut pairs = Vec::new();
        for (name, value) in world.host.environment() {
            let (name, value) = (heap.string(&name), heap.string(&value));
            pairs.push(heap.pair(name, value));
        }
        Ok(heap.list(pairs.into_iter(), Value::NIL))
    }),
    action("primOpenFile", &[Text, Evaluated], open_file),
    action("primClose", ONE, |_, world, x| {
        Ok(world.close(x[0].as_small()).map(|()| Value::UNIT)?)
    }),
    action("primFlush", ONE, |_, world, x| {
        Ok(world.flush(x[0].as_small()).map(|()| Value::UNIT)?)
    }),
    action("primSetBinary", TWO, |_, world, x| {
        world.set_binary(x[0].as_small(), x[1] == Value::bool(true));
        Ok(Value::UNIT)
    }),
    action("primSetEcho", ONE, |_, world, x| set_terminal(world, TerminalSetting::Echo, x[0])),
    action("primSetWholeLines", ONE, |_, world, x| {
        set_terminal(world, TerminalSetting::WholeLines, x[0])
    }),
    action("primGetLine", ONE, |heap, world, x| {
        Ok(heap.list(world.unread(x[0].as_small(), true)?.drain(..).map(Value::char), Value::NIL))
    }),
    action("primGetChar", ONE, |_, world, x| {
        Ok(char_or_end(world.unread(x[0].as_small(), false)?.pop_front()))
    }),
    action("primPeekChar", ONE, |_, world, x| {
        Ok(char_or_end(world.unread(x[0].as_small(), false)?.front().copied()))
    }),
    action("primSave", &[Evaluated, Lazy], |heap, _, x| {
        heap.saved.insert(x[0].as_small() as u32, x[1]);
        Ok(Value::UNIT)
    }),
    action("primNewRef", &[Lazy], |heap, _, x| Ok(heap.allocate1(Shape::ARRAY, x[0]))),
    action("primReadRef", ONE, |heap, _, x| Ok(heap.field(x[0], 0))),
    action("primWriteRef", &[Evaluated, Lazy], |heap, _, x| {
        heap.set_field(x[0], 0, x[1]);
        Ok(Value::UNIT)
    }),
    action("primNewArray", &[Evaluated, Lazy], new_array),
    action("primReadArray", TWO, |heap, _, x| Ok(heap.field(x[0], offset(heap, x[0], x[1])?))),
    action("primWriteArray", &[Evaluated, Evaluated, Lazy], |heap, _, x| {
        heap.set_field(x[0], offset(heap, x[0], x[1])?, x[2]);
        Ok(Value::UNIT)
    }),
    action("primCopyArray", ONE, |heap, _, x| {
        let cells = heap.fields(x[0]).to_vec();
        Ok(heap.allocate(Shape::ARRAY, cells.into_iter()))
    }),
];
