//! The crate's entry points: printing the translation, and compiling and running an action.

use ambit_hir::{self as hir, Binding, Db, File, InstanceSource, Value};

use crate::core::print::{self, Names};
use crate::core::{Expr, GlobalId, InstanceId, Var};
use crate::machine::code::Code;
use crate::machine::heap::Heap;
use crate::translate::Translator;
use crate::{Fault, Host, Limits, Usage, compile, machine, optimise};

/// The translation of every definition in a file.
pub fn file_core(db: &dyn Db, file: File) -> String {
    Translator::new(db, &|| ()).list_file(file)
}

pub fn binding_core(db: &dyn Db, binding: Binding) -> String {
    Translator::new(db, &|| ()).list_binding(binding)
}

pub fn instance_core(db: &dyn Db, instance: InstanceSource) -> String {
    Translator::new(db, &|| ()).list_instance(instance)
}

/// Everything that running an action needs, as the compiler gets it from the optimiser.
pub fn optimised_core(db: &dyn Db, action: Value) -> String {
    let mut translator = Translator::new(db, &|| ());
    let root = translator.root(action);
    let program = optimise::optimise(&mut translator, root, &|| ());
    let mut needed = indexmap::IndexSet::from([GlobalId(0)]);
    let names = CopyNames { translator: &translator, program: &program };
    let mut parts = Vec::new();
    while let Some(&global) = needed.get_index(parts.len()) {
        let body = &program.globals[global.0 as usize].body;
        body.walk(&mut |expr| {
            if let Expr::Global(used) = expr {
                needed.insert(*used);
            }
        });
        parts.push(print::definition(&names, &names.global(global), body));
    }
    parts.join("\n")
}

/// Names a specialised copy by its original and its number.
struct CopyNames<'a> {
    translator: &'a Translator<'a>,
    program: &'a optimise::Program,
}

impl Names for CopyNames<'_> {
    fn var(&self, _: Var) -> &str {
        "v"
    }

    fn global(&self, global: GlobalId) -> String {
        let original = match self.program.globals[global.0 as usize].original {
            optimise::Original::Global(original) => self.translator.global(original),
            optimise::Original::Dictionary(instance) => self.instance(instance),
        };
        format!("{original}#{}", global.0)
    }

    fn instance(&self, instance: InstanceId) -> String {
        Names::instance(self.translator, instance)
    }
}

/// A compiled action.
pub struct Program {
    code: Code,
    literals: Heap,
    sites: Vec<hir::Site>,
}

pub struct Outcome {
    /// The exit status, unless the program failed.
    pub result: Result<i32, Failure>,
    pub usage: Usage,
}

#[derive(Debug)]
pub struct Failure {
    pub fault: Fault,
    /// The innermost place in the user's code that was under way.
    pub site: Option<hir::Site>,
}

impl Program {
    /// Compiles an action of type `IO t` from modules that have no errors. `check` is called
    /// often, and may unwind to cancel the work.
    pub fn compile(db: &dyn Db, action: Value, check: &dyn Fn()) -> Program {
        let mut translator = Translator::new(db, check);
        let root = translator.root(action);
        let (code, literals) = compile::compile(&optimise::optimise(&mut translator, root, check));
        Program { code, literals, sites: translator.into_sites() }
    }

    pub fn run(self, host: &mut dyn Host, limits: Limits) -> Outcome {
        let ending = machine::run(&self.code, self.literals, host, limits);
        let result = ending.result.map_err(|(fault, site)| {
            let site = site.0.checked_sub(1).map(|index| self.sites[index as usize]);
            Failure { fault, site }
        });
        Outcome { result, usage: ending.usage }
    }
}
