//! Expressions whose value is needed now: calls and primitives.

use super::assemble::Label;
use super::{Compiler, JoinPoint, Operand};
use crate::core::{Con, Demand, Expr, IntegerOp, Overflow, Prim, Site};
use crate::machine::code::{Op, Register};
use crate::machine::value::{FunctionId, Kind, Shape, Value};
use crate::primitives::{Implementation, Native};

/// What becomes of an expression's value.
#[derive(Clone, Copy)]
pub(super) enum Exit {
    Return,
    /// It goes, evaluated, to the one parameter of a join point.
    Jump(JoinPoint),
}

/// The number in a constant that an instruction can carry.
pub(super) fn immediate(operand: Operand) -> Option<i32> {
    match operand {
        Operand::Constant(value) if value.is_small() => value.as_small().try_into().ok(),
        _ => None,
    }
}

impl<'p> Compiler<'p> {
    /// Compiles an expression in tail position.
    pub(super) fn finish(&mut self, expr: &'p Expr, exit: Exit) {
        match (expr, exit) {
            (Expr::Let(_, _, body) | Expr::LetRec(_, body), _) => {
                self.define(expr);
                self.finish(body, exit);
            }
            (Expr::Case(scrutinee, binder, alts), _) => self.case(scrutinee, *binder, alts, exit),
            (Expr::Join(name, parameters, code, body), _) => {
                let join = JoinPoint { label: self.asm.label(), first: self.asm.free };
                self.joins.insert(*name, join);
                self.finish(body, exit);
                self.asm.place(join.label);
                self.asm.free = join.first;
                for &parameter in parameters {
                    self.registers.insert(parameter, self.asm.reserve(1));
                }
                self.finish(code, exit);
            }
            (Expr::Jump(name, arguments), _) => {
                let arguments: Vec<Operand> =
                    arguments.iter().map(|argument| self.lazy(argument)).collect();
                self.jump(self.joins[name].label, self.joins[name].first, &arguments);
            }
            (Expr::App(function, arguments, site), Exit::Return) => {
                self.call(function, arguments, *site, true);
            }
            (Expr::Prim(Prim::Fail | Prim::Throw, ..), _) => _ = self.strict(expr),
            (_, Exit::Return) => {
                let value = self.strict_register(expr);
                self.asm.emit(Op::Return { value });
            }
            (_, Exit::Jump(join)) => {
                let value = self.evaluated(expr);
                self.jump(join.label, join.first, &[value]);
            }
        }
    }

    pub(super) fn jump(&mut self, target: Label, first: Register, arguments: &[Operand]) {
        let sources: Vec<Register> =
            arguments.iter().map(|&argument| self.asm.register(argument)).collect();
        let moves = self.asm.moves(first, &sources);
        self.asm.emit(Op::Jump { moves, target });
    }

    /// As [`Compiler::strict`], for a use that does not evaluate its operand.
    pub(super) fn evaluated(&mut self, expr: &'p Expr) -> Operand {
        let operand = self.strict(expr);
        let may_be_lazy = match expr {
            Expr::Prim(Prim::Native(native), ..) => {
                matches!(native.implementation, Implementation::Partial(_))
            }
            _ => matches!(expr, Expr::Var(_) | Expr::Global(_)),
        };
        if let (Operand::Register(value), true) = (operand, may_be_lazy) {
            self.asm.emit(Op::Evaluate { value });
        }
        operand
    }

    pub(super) fn strict_register(&mut self, expr: &'p Expr) -> Register {
        let operand = self.strict(expr);
        self.asm.register(operand)
    }

    /// Computes an expression. If it only fetches a value, the use is left to evaluate that.
    pub(super) fn strict(&mut self, expr: &'p Expr) -> Operand {
        match expr {
            Expr::App(function, arguments, site) => self.call(function, arguments, *site, false),
            Expr::Prim(prim, arguments, site) if !matches!(prim, Prim::Compare(_)) => {
                self.primitive(*prim, arguments, *site)
            }
            Expr::Var(_) | Expr::Global(_) | Expr::Lit(_) | Expr::Con(..) | Expr::Lam(..) => {
                self.build(expr)
            }
            _ => {
                let join = JoinPoint { label: self.asm.label(), first: self.asm.free };
                if let Expr::Prim(Prim::Compare(comparison), arguments, _) = expr {
                    let otherwise = self.test(*comparison, arguments);
                    self.jump(join.label, join.first, &[Operand::Constant(Value::bool(true))]);
                    self.asm.place(otherwise);
                    self.asm.emit(Op::Constant { to: join.first, value: Value::bool(false) });
                } else {
                    self.finish(expr, Exit::Jump(join));
                }
                self.asm.place(join.label);
                self.asm.free = join.first;
                Operand::Register(self.asm.reserve(1))
            }
        }
    }

    /// The function that an operand is, if that is known and `count` arguments are enough for it.
    fn known_callee(&self, function: Operand, count: usize) -> Option<(FunctionId, usize)> {
        let Operand::Constant(value) = function else { return None };
        let id = value.shape().code().filter(|_| value.shape().kind() == Kind::Function)?;
        let arity = self.asm.code.functions[id as usize].arity as usize;
        (arity <= count).then_some((id, arity))
    }

    fn call(
        &mut self,
        callee: &'p Expr,
        mut arguments: &'p [Expr],
        site: Site,
        is_tail: bool,
    ) -> Operand {
        let (window, current) = (self.asm.free, self.current);
        let own_arity = self.asm.code.functions[current.id as usize].arity as usize;
        if is_tail
            && arguments.len() == own_arity
            && matches!(callee, Expr::Var(var) if Some(*var) == current.name)
        {
            // The captured variables are already in their places.
            let sources = self.lazy_registers(arguments);
            let moves = self.asm.moves(0, &sources);
            return self.asm.emit_result(
                window,
                Op::TailCall { moves, function: current.id, entry: 0, count: current.inputs },
            );
        }
        let mut function = self.strict(callee);
        if let Some((id, arity)) = self.known_callee(function, arguments.len()) {
            let sources = self.lazy_registers(&arguments[..arity]);
            arguments = &arguments[arity..];
            self.asm.at(site);
            let op = if is_tail && arguments.is_empty() {
                if site != Site::UNKNOWN && self.in_library.contains(&id) {
                    self.asm.emit(Op::Mark { site });
                }
                Op::TailCall {
                    moves: self.asm.moves(0, &sources),
                    function: id,
                    entry: 0,
                    count: arity as u32,
                }
            } else {
                Op::Call { window, moves: self.asm.moves(window, &sources), function: id, entry: 0 }
            };
            function = self.asm.emit_result(window, op);
            if arguments.is_empty() {
                return function;
            }
        }
        let sources = self.lazy_registers(arguments);
        self.asm.at(site);
        self.apply(window, function, &sources, is_tail)
    }

    fn apply(
        &mut self,
        window: Register,
        function: Operand,
        sources: &[Register],
        is_tail: bool,
    ) -> Operand {
        let (function, count) = (self.asm.register(function), sources.len() as u32);
        let op = if is_tail {
            Op::TailApply { moves: self.asm.moves(0, sources), function, count }
        } else {
            Op::Apply { window, moves: self.asm.moves(window, sources), function, count }
        };
        self.asm.emit_result(window, op)
    }

    fn primitive(&mut self, prim: Prim, arguments: &'p [Expr], site: Site) -> Operand {
        let to = self.asm.free;
        let op = match prim {
            Prim::Integer(op, overflow) => self.integer(op, overflow, arguments),
            Prim::Double(op) => {
                let (a, b) = (self.strict(&arguments[0]), self.strict(&arguments[1]));
                Op::Double { to, a: self.asm.register(a), b: self.asm.register(b), op }
            }
            Prim::Compare(_) => unreachable!("a comparison is compiled as a branch"),
            Prim::Tag => Op::Tag { to, value: self.strict_register(&arguments[0]) },
            Prim::Native(native) => self.native(native, arguments),
            Prim::Write => {
                let handle = self.argument(Demand::Value, &arguments[0]);
                let text = self.strict(&arguments[1]);
                let (handle, text) = (self.asm.register(handle), self.asm.copy(text));
                self.asm.at(site);
                self.asm.emit(Op::WriteText { handle, text });
                let done = self.literals.allocate1(Shape::constructor(Con::DONE.tag), Value::UNIT);
                self.asm.free = to;
                return Operand::Constant(done);
            }
            Prim::Try(catches) => {
                let action = self.strict(&arguments[0]);
                let token = self.asm.register(Operand::Constant(Value::UNIT));
                self.apply(to, action, &[token], false);
                Op::Catch { catches }
            }
            Prim::Throw => {
                let (value, message) =
                    (self.lazy(&arguments[0]), self.argument(Demand::Text, &arguments[1]));
                Op::Throw { value: self.asm.register(value), message: self.asm.register(message) }
            }
            Prim::Fail => {
                let message = self.argument(Demand::Text, &arguments[0]);
                Op::Fail { message: self.asm.register(message) }
            }
        };
        self.asm.at(site);
        self.asm.emit_result(to, op)
    }

    fn argument(&mut self, demand: Demand, argument: &'p Expr) -> Operand {
        match demand {
            Demand::Lazy => self.lazy(argument),
            Demand::Value => self.evaluated(argument),
            Demand::Text => {
                let whole = self.strict(argument);
                let text = self.asm.copy(whole);
                self.asm.emit(Op::ForceText { text });
                self.asm.free = text;
                whole
            }
        }
    }

    fn native(&mut self, native: &'static Native, arguments: &'p [Expr]) -> Op {
        let first = self.asm.free;
        for (&demand, argument) in native.parameters.iter().zip(arguments) {
            let slot = self.asm.free;
            let operand = self.argument(demand, argument);
            self.asm.free = slot;
            self.asm.copy(operand);
        }
        Op::Native { first, native }
    }

    fn integer(&mut self, op: IntegerOp, overflow: Overflow, arguments: &'p [Expr]) -> Op {
        let to = self.asm.free;
        let (a, b) = (self.strict(&arguments[0]), self.strict(&arguments[1]));
        let addend = match (op, immediate(a), immediate(b)) {
            (IntegerOp::Add, _, Some(constant)) => Some((a, constant)),
            (IntegerOp::Add, Some(constant), _) => Some((b, constant)),
            (IntegerOp::Subtract, _, Some(constant)) => {
                constant.checked_neg().map(|negated| (a, negated))
            }
            _ => None,
        };
        if let Some((a, b)) = addend {
            return Op::AddSmall { to, a: self.asm.register(a), b, overflow };
        }
        let (a, b) = (self.asm.register(a), self.asm.register(b));
        match op {
            IntegerOp::Add => Op::Add { to, a, b, overflow },
            IntegerOp::Subtract => Op::Subtract { to, a, b, overflow },
            IntegerOp::Multiply => Op::Multiply { to, a, b, overflow },
            _ => Op::Integer { to, a, b, op, overflow },
        }
    }
}
