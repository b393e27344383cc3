//! The optimiser, the compiler and the machine together must agree with a plain interpreter, on
//! random well-typed core programs.

mod generate;
mod reference;

use std::io;
use std::rc::Rc;

use crate::core::print::{self, Names};
use crate::core::{
    Alt, Con, Definition, Expr, GlobalId, Instance, InstanceId, Prim, Site, Source, Var,
};
use crate::{Fault, Host, Limits, compile, machine, optimise, primitives};

const PROGRAMS: u64 = 500;

/// Definitions without dictionaries.
struct Definitions(Vec<Expr>);

impl Source for Definitions {
    fn definition(&mut self, global: GlobalId) -> Rc<Definition> {
        Rc::new(Definition { body: self.0[global.0 as usize].clone(), site: Site::UNKNOWN })
    }

    fn instance(&mut self, _: InstanceId) -> Rc<Instance> {
        unreachable!("no generated program has instances")
    }
}

impl Names for Definitions {
    fn var(&self, _: Var) -> &str {
        "v"
    }

    fn global(&self, global: GlobalId) -> String {
        format!("global{}", global.0)
    }

    fn instance(&self, _: InstanceId) -> String {
        String::new()
    }
}

struct Output(Vec<u8>);

impl Host for Output {
    fn write_output(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.extend(bytes);
        Ok(())
    }

    fn write_errors(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.write_output(bytes)
    }
}

/// The number that the last definition is on the machine, unless it fails.
fn on_the_machine(definitions: &[Expr]) -> Option<i64> {
    let mut vars = (1 << 20..).map(Var);
    let mut fresh = || vars.next().unwrap();
    let number = Expr::Global(GlobalId(definitions.len() as u32 - 1));
    let show = primitives::define("primShowInt", &mut fresh).unwrap();
    let text = show.apply(vec![number, Expr::string("")]);
    let write = Expr::Prim(Prim::Write, vec![Expr::int(1), text], Site::UNKNOWN);
    let root = write.case(fresh(), vec![Alt::con(Con::DONE, vec![fresh()], Expr::UNIT)]);
    let mut source = Definitions([definitions, &[root]].concat());
    let program = optimise::optimise(&mut source, GlobalId(definitions.len() as u32), &|| ());
    let (code, literals) = compile::compile(&program, Default::default(), Default::default());
    let mut output = Output(Vec::new());
    match machine::run(&code, literals, &mut Default::default(), &mut output, Limits::EDITOR).result
    {
        Ok(_) => Some(String::from_utf8(output.0).unwrap().parse().unwrap()),
        Err((Fault::Error(_), _)) => None,
        Err((fault, _)) => panic!("{fault}"),
    }
}

#[test]
fn the_machine_agrees_with_a_plain_interpreter() {
    let check = || {
        let mut failures = 0;
        for seed in 0..PROGRAMS {
            let definitions = Definitions(generate::program(seed));
            let expected = reference::evaluate(&definitions.0);
            let listing = || -> String {
                let each = definitions.0.iter().enumerate();
                each.map(|(n, body)| print::definition(&definitions, &format!("global{n}"), body))
                    .collect()
            };
            assert_eq!(on_the_machine(&definitions.0), expected, "seed {seed}\n{}", listing());
            failures += u64::from(expected.is_none());
        }
        // Both outcomes are common, so evaluating too much or too little would show.
        assert!((PROGRAMS / 10..PROGRAMS * 7 / 10).contains(&failures), "{failures} failures");
    };
    let thread = std::thread::Builder::new().stack_size(ambit_hir::STACK_SIZE);
    thread.spawn(check).unwrap().join().unwrap();
}
