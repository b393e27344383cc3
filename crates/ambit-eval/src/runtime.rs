//! Compiling and running actions.

use ambit_hir::{self as hir, Db, Value};

use crate::machine::Remains;
use crate::machine::code::Code;
use crate::translate::Translator;
use crate::{Exit, Fault, Host, Limits, Usage, compile, machine, optimise};

/// Runs actions one after another. What one saves with `primSave`, later ones can use.
#[derive(Default)]
pub struct Runtime {
    code: Code,
    remains: Remains,
}

pub struct Outcome {
    pub result: Result<Exit, Failure>,
    pub usage: Usage,
}

#[derive(Debug)]
pub struct Failure {
    pub fault: Fault,
    /// The innermost place in the user's code that was under way.
    pub site: Option<hir::Site>,
}

impl Runtime {
    /// Runs an action of type `IO t` from modules that have no errors. `check` is called often
    /// while it is compiled, and may unwind to cancel the work.
    pub fn run(
        &mut self,
        db: &dyn Db,
        action: Value,
        host: &mut dyn Host,
        limits: Limits,
        check: &dyn Fn(),
    ) -> Outcome {
        let mut translator = Translator::new(db, check);
        let root = translator.root(action);
        let program = optimise::optimise(&mut translator, root, check);
        let sites = translator.into_sites();

        let earlier = std::mem::take(&mut self.code);
        let (code, literals) = compile::compile(&program, earlier, self.remains.literals());
        drop(program);
        let ending = machine::run(&code, literals, &mut self.remains, host, limits);
        if self.remains.needs_code() {
            self.code = code;
        }
        let result = ending.result.map_err(|(fault, site)| {
            let site = site.0.checked_sub(1).and_then(|index| sites.get(index as usize).copied());
            Failure { fault, site }
        });
        Outcome { result, usage: ending.usage }
    }

    /// Lets go of the saved values whose numbers no later action will ask for.
    pub fn retain_saved(&mut self, is_wanted: impl Fn(u32) -> bool) {
        self.remains.retain_saved(is_wanted);
    }
}
