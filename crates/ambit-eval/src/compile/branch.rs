//! `case` expressions and comparisons.

use super::assemble::Label;
use super::strict::{Exit, immediate};
use super::{Compiler, Operand};
use crate::core::{Alt, Comparison, Con, Expr, Pattern, Prim, Var};
use crate::machine::code::{Op, Register, Span};
use crate::machine::value::{Shape, Value};

/// The most constructors that are tested one by one rather than by a table.
const MAX_CHAIN: usize = 2;

impl<'p> Compiler<'p> {
    /// Goes on if the comparison holds, and gives the label for when it does not.
    pub(super) fn test(&mut self, comparison: Comparison, arguments: &'p [Expr]) -> Label {
        let mark = self.asm.free;
        let a = self.strict_register(&arguments[0]);
        let b = self.strict(&arguments[1]);
        let otherwise = self.compare(comparison, a, b);
        self.asm.free = mark;
        otherwise
    }

    fn compare(&mut self, comparison: Comparison, a: Register, b: Operand) -> Label {
        let otherwise = self.asm.label();
        let op = match immediate(b) {
            Some(b) => Op::TestSmall { a, b, comparison, otherwise },
            None => Op::Test { a, b: self.asm.register(b), comparison, otherwise },
        };
        self.asm.emit(op);
        otherwise
    }

    pub(super) fn case(&mut self, scrutinee: &'p Expr, binder: Var, alts: &'p [Alt], exit: Exit) {
        match (scrutinee, alts) {
            (_, [Alt { pattern: Pattern::Any, body }, ..]) => {
                let value = self.evaluated(scrutinee);
                self.bind(binder, value);
                self.finish(body, exit);
            }
            (Expr::Prim(Prim::Compare(comparison), arguments, _), [first, second]) => {
                let is_true_first =
                    matches!(first.pattern, Pattern::Con(con, _) if con.tag == Con::TRUE.tag);
                let (yes, no) = if is_true_first { (first, second) } else { (second, first) };
                let (mark, otherwise) = (self.asm.free, self.test(*comparison, arguments));
                self.bind_truth(binder, true, &yes.body, exit);
                self.asm.place(otherwise);
                self.asm.free = mark;
                self.bind_truth(binder, false, &no.body, exit);
            }
            _ => {
                let value = self.strict_register(scrutinee);
                self.bind(binder, Operand::Register(value));
                if alts.len() > MAX_CHAIN
                    && let Pattern::Con(con, _) = alts[0].pattern
                {
                    self.switch(value, con.family, alts, exit);
                } else {
                    self.chain(value, alts, exit);
                }
            }
        }
    }

    /// Compiles a branch of a comparison, whose result is never put in a register unless named.
    fn bind_truth(&mut self, binder: Var, truth: bool, body: &'p Expr, exit: Exit) {
        if self.captures.is_used(binder) {
            let register = self.asm.copy(Operand::Constant(Value::bool(truth)));
            self.bind(binder, Operand::Register(register));
        }
        self.finish(body, exit);
    }

    /// Gives registers to fields, leaving out unused ones at the end.
    fn fields(&mut self, fields: &[Var]) -> (Register, u32) {
        let count = fields
            .iter()
            .rposition(|&field| self.captures.is_used(field))
            .map_or(0, |last| last + 1);
        let first = self.asm.free;
        self.registers.extend(fields[..count].iter().copied().zip(first..));
        (first, count as u32)
    }

    fn unpack(&mut self, value: Register, fields: &[Var], is_evaluated: bool) {
        let (to, count) = self.fields(fields);
        if count > 0 || !is_evaluated {
            self.asm.emit(Op::Unpack { value, to, count });
            self.asm.reserve(count);
        }
    }

    fn chain(&mut self, value: Register, alts: &'p [Alt], exit: Exit) {
        let mark = self.asm.free;
        let mut order: Vec<&Alt> = alts.iter().collect();
        // Testing and unpacking is one instruction, and the last branch needs no test.
        if matches!(alts, [a, b] if a.pattern.fields().len() < b.pattern.fields().len()) {
            order.reverse();
        }
        let Some(last) = order.pop() else { return };
        for alt in &order {
            let otherwise = match &alt.pattern {
                Pattern::Con(con, fields) => {
                    let ((to, count), otherwise) = (self.fields(fields), self.asm.label());
                    self.asm.emit(Op::Match {
                        value,
                        shape: Shape::constructor(con.tag),
                        to,
                        count,
                        otherwise,
                    });
                    self.asm.reserve(count);
                    otherwise
                }
                Pattern::Lit(literal) => {
                    let literal = Operand::Constant(self.literals.literal(literal));
                    self.compare(Comparison::Equal, value, literal)
                }
                Pattern::Any => self.asm.label(),
            };
            self.finish(&alt.body, exit);
            self.asm.place(otherwise);
            self.asm.free = mark;
        }
        self.unpack(value, last.pattern.fields(), !order.is_empty());
        self.finish(&last.body, exit);
    }

    fn switch(&mut self, value: Register, family: u32, alts: &'p [Alt], exit: Exit) {
        let mark = self.asm.free;
        let labels: Vec<Label> = alts.iter().map(|_| self.asm.label()).collect();
        let mut table = vec![labels[labels.len() - 1]; family as usize];
        for (alt, &label) in alts.iter().zip(&labels) {
            if let Pattern::Con(con, _) = alt.pattern {
                table[con.tag as usize] = label;
            }
        }
        let targets = Span::append(&mut self.asm.code.targets, table);
        self.asm.emit(Op::Switch { value, targets });
        for (alt, label) in alts.iter().zip(labels) {
            self.asm.place(label);
            self.asm.free = mark;
            self.unpack(value, alt.pattern.fields(), true);
            self.finish(&alt.body, exit);
        }
    }
}
