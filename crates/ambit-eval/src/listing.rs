//! The translation as text, before and after the optimiser.

use ambit_hir::{Binding, Db, File, InstanceSource, Value};

use crate::core::print::{self, Names};
use crate::core::{Expr, GlobalId, InstanceId, Var};
use crate::optimise;
use crate::translate::Translator;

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
