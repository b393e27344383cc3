//! Emitting instructions: registers, labels, moves, and the stubs that the machine needs.

use super::Operand;
use crate::core::Site;
use crate::machine::code::{Code, Function, Move, Op, Pc, Register, Span};
use crate::machine::value::FunctionId;

/// Stands in a jump for its target until [`Assembler::finish`].
pub(super) type Label = Pc;

#[derive(Default)]
pub(super) struct Assembler {
    pub(super) code: Code,
    /// The first free register.
    pub(super) free: Register,
    /// The place of the instruction that was last given one.
    pub(super) site: Option<Site>,
    labels: Vec<Pc>,
    max_arguments: u32,
    selectors: u32,
    /// How many instructions and jump targets belong to earlier programs.
    earlier_ops: usize,
    earlier_targets: usize,
}

impl Assembler {
    /// Goes on after the code of earlier programs, whose sites mean nothing any more.
    pub(super) fn after(mut code: Code) -> Assembler {
        code.sites.clear();
        for op in &mut code.ops {
            if let Op::Mark { site } = op {
                *site = Site::UNKNOWN;
            }
        }
        let (earlier_ops, earlier_targets) = (code.ops.len(), code.targets.len());
        Assembler { code, earlier_ops, earlier_targets, ..Assembler::default() }
    }

    fn pc(&self) -> Pc {
        self.code.ops.len() as Pc
    }

    pub(super) fn begin(&mut self, function: FunctionId, inputs: u32, site: Site) {
        self.code.functions[function as usize].entry = self.pc();
        self.start(inputs, site);
    }

    fn start(&mut self, inputs: u32, site: Site) -> Pc {
        self.free = 0;
        self.reserve(inputs);
        self.site = Some(site);
        self.code.sites.push((self.pc(), site));
        self.pc()
    }

    pub(super) fn end(&mut self) {
        self.code.ends.push(self.pc());
    }

    /// Says where the next instructions come from, if that is known.
    pub(super) fn at(&mut self, site: Site) {
        if site != Site::UNKNOWN && self.site.replace(site) != Some(site) {
            self.code.sites.push((self.pc(), site));
        }
    }

    pub(super) fn emit(&mut self, op: Op) {
        match op {
            Op::Apply { count, .. } | Op::TailApply { count, .. } => {
                self.max_arguments = self.max_arguments.max(count);
            }
            Op::Select { position, .. } => self.selectors = self.selectors.max(position + 1),
            _ => {}
        }
        self.code.ops.push(op);
        self.code.free.push(self.free);
    }

    /// Emits an instruction whose result replaces the registers from `mark` on.
    pub(super) fn emit_result(&mut self, mark: Register, op: Op) -> Operand {
        self.emit(op);
        self.free = mark;
        Operand::Register(self.reserve(1))
    }

    /// Takes `count` registers, and gives the first.
    pub(super) fn reserve(&mut self, count: u32) -> Register {
        self.free += count;
        self.code.max_window = self.code.max_window.max(self.free + 1);
        self.free - count
    }

    pub(super) fn register(&mut self, operand: Operand) -> Register {
        match operand {
            Operand::Register(register) => register,
            Operand::Constant(_) => self.copy(operand),
        }
    }

    /// Puts a value in the next free register.
    pub(super) fn copy(&mut self, operand: Operand) -> Register {
        let to = self.reserve(1);
        match operand {
            Operand::Register(from) if from == to => {}
            Operand::Register(from) => self.emit(Op::Copy { to, from }),
            Operand::Constant(value) => self.emit(Op::Constant { to, value }),
        }
        to
    }

    pub(super) fn label(&mut self) -> Label {
        self.labels.push(0);
        self.labels.len() as Label - 1
    }

    pub(super) fn place(&mut self, label: Label) {
        self.labels[label as usize] = self.pc();
    }

    /// Moves that copy `sources`, as if all at once, to the registers from `first`.
    pub(super) fn moves(&mut self, first: Register, sources: &[Register]) -> Span {
        let all = sources.iter().zip(first..).map(|(&from, to)| Move { to, from });
        let mut waiting: Vec<Move> = all.filter(|step| step.to != step.from).collect();
        let spare = self.free.max(first + sources.len() as u32);
        self.code.max_window = self.code.max_window.max(spare + 1);
        let mut ordered = Vec::new();
        while let Some(blocked) = waiting.first().map(|step| step.to) {
            match waiting.iter().position(|step| waiting.iter().all(|other| other.from != step.to))
            {
                Some(index) => ordered.push(waiting.swap_remove(index)),
                None => {
                    ordered.push(Move { to: spare, from: blocked });
                    waiting
                        .iter_mut()
                        .filter(|step| step.from == blocked)
                        .for_each(|step| step.from = spare);
                }
            }
        }
        Span::append(&mut self.code.moves, ordered)
    }

    fn stub(&mut self, inputs: u32, ops: &[Op]) -> Pc {
        let entry = self.start(inputs, Site::UNKNOWN);
        ops.iter().for_each(|&op| self.emit(op));
        self.end();
        entry
    }

    /// A stub that is the code of a thunk with `fields` fields.
    fn thunk_stub(&mut self, fields: u32, ops: &[Op]) -> FunctionId {
        let entry = self.stub(fields, ops);
        self.code.functions.push(Function { entry, arity: 0 });
        self.code.functions.len() as FunctionId - 1
    }

    /// Adds the stubs, and resolves labels and calls.
    pub(super) fn finish(mut self) -> Code {
        self.code.halt = self.stub(0, &[Op::Halt]);
        self.code.fail = self.thunk_stub(1, &[Op::Fail { message: 0 }]);
        self.code.throw = self.thunk_stub(2, &[Op::Throw { value: 0, message: 1 }]);
        for count in self.code.apply_rest.len() as u32..self.max_arguments {
            let stub = self.stub(
                count + 1,
                &[Op::TailApply { moves: Span::default(), function: count, count }],
            );
            self.code.apply_rest.push(stub);
        }
        for position in self.code.selectors.len() as u32..self.selectors {
            let ops = [Op::Field { to: 0, value: 0, position }, Op::Return { value: 0 }];
            let selector = self.thunk_stub(1, &ops);
            self.code.selectors.push(selector);
        }
        let Code { ops, targets, functions, .. } = &mut self.code;
        for target in &mut targets[self.earlier_targets..] {
            *target = self.labels[*target as usize];
        }
        for op in &mut ops[self.earlier_ops..] {
            match op {
                Op::Test { otherwise: target, .. }
                | Op::TestSmall { otherwise: target, .. }
                | Op::TestCheap { otherwise: target, .. }
                | Op::Match { otherwise: target, .. }
                | Op::Jump { target, .. } => *target = self.labels[*target as usize],
                Op::Call { function, entry, .. } | Op::TailCall { function, entry, .. } => {
                    *entry = functions[*function as usize].entry;
                }
                _ => {}
            }
        }
        self.code
    }
}
