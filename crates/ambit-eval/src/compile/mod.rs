//! From the optimised core language to bytecode.
//!
//! Registers are handed out like a stack: a variable keeps its register for its scope, and the
//! branches of a `case` reuse the same ones. Literals, constant data and functions that capture
//! nothing are built once, in the part of the heap that is never collected.

mod assemble;
mod branch;
mod captures;
mod lazy;
mod strict;

use assemble::Assembler;
use captures::Captures;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::core::{Expr, GlobalId, Place, Prim, Site, Var};
use crate::machine::code::{Code, Constant, Function, Register};
use crate::machine::heap::Heap;
use crate::machine::value::{FunctionId, Kind, Shape, Value};
use crate::optimise::Program;
use crate::primitives::SAVED;

/// Where a value is.
#[derive(Clone, Copy)]
enum Operand {
    Register(Register),
    Constant(Value),
}

/// A top-level definition that has been asked for.
#[derive(Clone, Copy)]
enum Linked {
    Function(FunctionId),
    /// Its index among the machine's globals.
    Thunk(u32),
}

/// A function or thunk that waits for its code.
struct Pending<'p> {
    id: FunctionId,
    parameters: &'p [Var],
    captured: Vec<Var>,
    body: &'p Expr,
    /// The variable that names it, if it may call itself.
    name: Option<Var>,
    site: Site,
}

/// A label of the core language: its code and the registers of its parameters.
#[derive(Clone, Copy)]
struct JoinPoint {
    label: assemble::Label,
    first: Register,
}

struct Compiler<'p> {
    program: &'p Program,
    asm: Assembler,
    literals: Heap,
    strings: FxHashMap<&'p [u32], Value>,
    linked: FxHashMap<GlobalId, Linked>,
    /// The functions that are the library's, which know no place in the user's source.
    in_library: FxHashSet<FunctionId>,
    pending: Vec<Pending<'p>>,
    captures: Captures,
    /// Variables with constant values, which no closure needs to capture.
    constants: FxHashMap<Var, Value>,

    // The function in hand.
    registers: FxHashMap<Var, Register>,
    joins: FxHashMap<Var, JoinPoint>,
    current: Current,
}

#[derive(Clone, Copy)]
struct Current {
    id: FunctionId,
    name: Option<Var>,
    /// Its parameters and captured variables.
    inputs: u32,
}

/// Adds a program to the code and the literals of earlier ones, and makes it the one to run.
pub(crate) fn compile(program: &Program, code: Code, literals: Heap) -> (Code, Heap) {
    let mut compiler = Compiler {
        program,
        asm: Assembler::after(code),
        literals,
        strings: FxHashMap::default(),
        linked: FxHashMap::default(),
        in_library: FxHashSet::default(),
        pending: Vec::new(),
        captures: Captures::default(),
        constants: FxHashMap::default(),
        registers: FxHashMap::default(),
        joins: FxHashMap::default(),
        current: Current { id: 0, name: None, inputs: 0 },
    };
    let root = &program.globals[0];
    compiler.captures.add(&root.body);
    compiler.asm.code.main = compiler.declare(&root.body, Vec::new(), None, root.site);
    while let Some(function) = compiler.pending.pop() {
        compiler.function(function);
    }
    (compiler.asm.finish(), compiler.literals)
}

/// The first place in the user's source that an expression mentions, within `depth` levels.
fn leading_site(expr: &Expr, depth: u32) -> Site {
    let mut found = match expr {
        Expr::App(_, _, site) | Expr::Prim(_, _, site) => *site,
        _ => Site::UNKNOWN,
    };
    expr.for_each_child(|child, place| {
        if found == Site::UNKNOWN && place == Place::Inline && depth > 0 {
            found = leading_site(child, depth - 1);
        }
    });
    found
}

/// The number in `primSaved 3`.
fn saved_slot(expr: &Expr) -> Option<u32> {
    match expr {
        Expr::Prim(Prim::Native(native), arguments, _) if native.name == SAVED => {
            let Expr::Lit(slot) = &arguments[0] else { return None };
            slot.as_int()?.try_into().ok()
        }
        _ => None,
    }
}

impl<'p> Compiler<'p> {
    /// Announces the function that a lambda is, or the thunk that anything else is.
    fn declare(
        &mut self,
        expr: &'p Expr,
        captured: Vec<Var>,
        name: Option<Var>,
        site: Site,
    ) -> FunctionId {
        let (parameters, body) = match expr {
            Expr::Lam(parameters, body) => (parameters.as_slice(), &**body),
            _ => (&[][..], expr),
        };
        let id = self.asm.code.functions.len() as FunctionId;
        self.asm.code.functions.push(Function { entry: 0, arity: parameters.len() as u32 });
        self.in_library.extend((site == Site::UNKNOWN).then_some(id));
        self.pending.push(Pending { id, parameters, captured, body, name, site });
        id
    }

    fn link(&mut self, id: GlobalId) -> Linked {
        if let Some(&linked) = self.linked.get(&id) {
            return linked;
        }
        let global = &self.program.globals[id.0 as usize];
        self.captures.add(&global.body);
        let function = self.declare(&global.body, Vec::new(), None, global.site);
        let linked = if global.body.arity() > 0 {
            Linked::Function(function)
        } else {
            let saved = saved_slot(&global.body);
            self.asm.code.globals.push(Constant { code: function, saved });
            Linked::Thunk(self.asm.code.globals.len() as u32 - 1)
        };
        self.linked.insert(id, linked);
        linked
    }

    fn function(&mut self, function: Pending<'p>) {
        let Pending { id, parameters, captured, body, name, site } = function;
        self.registers = parameters.iter().chain(&captured).copied().zip(0..).collect();
        self.current = Current { id, name, inputs: self.registers.len() as u32 };
        self.asm.begin(id, self.current.inputs, leading_site(body, 3).or(site));
        self.finish(body, strict::Exit::Return);
        self.asm.end();
    }

    fn operand(&self, var: Var) -> Operand {
        match self.registers.get(&var) {
            Some(&register) => Operand::Register(register),
            None => Operand::Constant(self.constants[&var]),
        }
    }

    fn bind(&mut self, var: Var, operand: Operand) {
        match operand {
            Operand::Register(register) => _ = self.registers.insert(var, register),
            Operand::Constant(value) => _ = self.constants.insert(var, value),
        }
    }
}

/// The value of a function that captures nothing.
fn closed_function(id: FunctionId) -> Value {
    Value::reference(0, Shape::new(Kind::Function, id))
}
