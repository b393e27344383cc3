//! Expressions whose value may never be needed: they only allocate.

use super::{Compiler, Linked, Operand, closed_function};
use crate::core::{Expr, Literal, Site, Var};
use crate::machine::code::{Op, Register, Span};
use crate::machine::value::{Kind, Shape, Value};

/// The most operations that run early in the hope of saving a thunk.
const MAX_SPECULATION: usize = 6;

/// Gathers the variables of an expression of cheap primitives, if it is one.
fn cheap_inputs(expr: &Expr, inputs: &mut Vec<Var>) -> bool {
    match expr {
        Expr::Var(var) if !inputs.contains(var) => inputs.push(*var),
        Expr::Var(_) | Expr::Lit(Literal::Int(_) | Literal::Char(_) | Literal::Double(_)) => {}
        Expr::Prim(prim, arguments, _) if prim.is_cheap(arguments) => {
            return arguments.iter().all(|argument| cheap_inputs(argument, inputs));
        }
        _ => return false,
    }
    true
}

impl<'p> Compiler<'p> {
    pub(super) fn lazy(&mut self, expr: &'p Expr) -> Operand {
        if expr.is_value() {
            return self.build(expr);
        }
        let to = self.asm.free;
        if let Some((record, position)) = expr.as_selection() {
            let record = self.asm.register(self.operand(record));
            return self.asm.emit_result(to, Op::Select { to, record, position: position as u32 });
        }
        let mut inputs = Vec::new();
        if expr.size_within(MAX_SPECULATION).is_some() && cheap_inputs(expr, &mut inputs) {
            return self.speculate(expr, &inputs);
        }
        self.closure(expr)
    }

    pub(super) fn lazy_registers(&mut self, exprs: &'p [Expr]) -> Vec<Register> {
        let register = |expr| {
            let operand = self.lazy(expr);
            self.asm.register(operand)
        };
        exprs.iter().map(register).collect()
    }

    /// Computes arithmetic at once if its inputs turn out to be evaluated, and else suspends it.
    fn speculate(&mut self, expr: &'p Expr, inputs: &[Var]) -> Operand {
        let (mark, otherwise, done) = (self.asm.free, self.asm.label(), self.asm.label());
        for &input in inputs {
            let value = self.asm.register(self.operand(input));
            self.asm.emit(Op::TestCheap { value, otherwise });
            self.asm.free = mark;
        }
        let result = self.strict(expr);
        self.jump(done, mark, &[result]);
        self.asm.place(otherwise);
        self.asm.free = mark;
        let thunk = self.closure(expr);
        self.asm.place(done);
        thunk
    }

    /// Builds an expression that [`Expr::is_value`].
    pub(super) fn build(&mut self, expr: &'p Expr) -> Operand {
        match expr {
            Expr::Var(var) => self.operand(*var),
            Expr::Global(global) => match self.link(*global) {
                Linked::Function(function) => Operand::Constant(closed_function(function)),
                Linked::Thunk(index) => {
                    let to = self.asm.free;
                    self.asm.emit_result(to, Op::Global { to, index })
                }
            },
            Expr::Lit(literal @ Literal::String(text)) => Operand::Constant(
                *self.strings.entry(text).or_insert_with(|| self.literals.literal(literal)),
            ),
            Expr::Lit(literal) => Operand::Constant(self.literals.literal(literal)),
            Expr::Con(con, fields) if fields.is_empty() => Operand::Constant(Value::tag(con.tag)),
            Expr::Con(con, fields) => self.construct(Shape::constructor(con.tag), fields),
            Expr::Let(_, _, body) | Expr::LetRec(_, body) => {
                self.define(expr);
                self.build(body)
            }
            _ => self.closure(expr),
        }
    }

    fn construct(&mut self, shape: Shape, fields: &'p [Expr]) -> Operand {
        let mark = self.asm.free;
        let operands: Vec<Operand> = fields.iter().map(|field| self.lazy(field)).collect();
        // The collector never looks inside literals, so it must not need to find code there.
        let constants = operands.iter().map(|operand| match *operand {
            Operand::Constant(value) if value.shape().kind() != Kind::Function => Some(value),
            _ => None,
        });
        if let Some(constants) = constants.collect::<Option<Vec<Value>>>() {
            return Operand::Constant(self.literals.allocate(shape, constants.into_iter()));
        }
        let registers: Vec<Register> =
            operands.into_iter().map(|field| self.asm.register(field)).collect();
        self.allocate(mark, shape, &registers)
    }

    fn allocate(&mut self, to: Register, shape: Shape, fields: &[Register]) -> Operand {
        let op = match *fields {
            // A thunk needs a field for its result.
            [] => Op::Reserve { to, shape, size: 1 },
            [a] => Op::Allocate1 { to, shape, a },
            [a, b] => Op::Allocate2 { to, shape, a, b },
            [a, b, c] => Op::Allocate3 { to, shape, a, b, c },
            _ => Op::Allocate { to, shape, fields: self.span(fields) },
        };
        self.asm.emit_result(to, op)
    }

    fn span(&mut self, fields: &[Register]) -> Span {
        Span::append(&mut self.asm.code.fields, fields.iter().copied())
    }

    fn captured(&self, expr: &Expr) -> Vec<Var> {
        self.captures
            .of(expr)
            .iter()
            .copied()
            .filter(|var| !self.constants.contains_key(var))
            .collect()
    }

    fn closure_shape(&mut self, expr: &'p Expr, captured: Vec<Var>, name: Option<Var>) -> Shape {
        let id = self.declare(expr, captured, name, self.asm.site.unwrap_or(Site::UNKNOWN));
        Shape::new(if expr.arity() > 0 { Kind::Function } else { Kind::Thunk }, id)
    }

    /// Allocates a function for a lambda, and a thunk for anything else.
    fn closure(&mut self, expr: &'p Expr) -> Operand {
        let captured = self.captured(expr);
        let fields: Vec<Register> = captured.iter().map(|var| self.registers[var]).collect();
        let shape = self.closure_shape(expr, captured, None);
        if fields.is_empty() && expr.arity() > 0 {
            return Operand::Constant(closed_function(shape.detail()));
        }
        self.allocate(self.asm.free, shape, &fields)
    }

    /// Makes the definitions of a `Let` or `LetRec`.
    pub(super) fn define(&mut self, expr: &'p Expr) {
        match expr {
            Expr::Let(var, value, _) => {
                let operand = self.lazy(value);
                self.bind(*var, operand);
            }
            Expr::LetRec(bindings, _) => self.define_recursive(bindings),
            _ => {}
        }
    }

    fn define_recursive(&mut self, bindings: &'p [(Var, Expr)]) {
        let needs_nothing = |value: &Expr| {
            value.arity() > 0
                && self.captures.of(value).iter().all(|var| !self.registers.contains_key(var))
        };
        if bindings.iter().all(|(_, value)| needs_nothing(value)) {
            for (var, value) in bindings {
                let shape = self.closure_shape(value, Vec::new(), Some(*var));
                self.bind(*var, Operand::Constant(closed_function(shape.detail())));
            }
            return;
        }
        for (var, value) in bindings {
            let captured = self.captured(value);
            let size = captured.len().max(usize::from(value.arity() == 0)) as u32;
            let (to, shape) = (self.asm.free, self.closure_shape(value, captured, Some(*var)));
            let object = self.asm.emit_result(to, Op::Reserve { to, shape, size });
            self.bind(*var, object);
        }
        for (var, value) in bindings {
            let fields: Vec<Register> =
                self.captured(value).iter().map(|var| self.registers[var]).collect();
            let op = Op::Fill { object: self.registers[var], fields: self.span(&fields) };
            self.asm.emit(op);
        }
    }
}
