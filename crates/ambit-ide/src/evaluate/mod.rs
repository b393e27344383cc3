//! Showing the translation, and running programs and expressions.

mod action;
mod additions;
mod comments;
mod entry;
mod faulty;
mod prompt;
mod sandbox;
mod saved;
mod script;
#[cfg(test)]
mod tests;

pub use ambit_eval::{Exit, Fault, Host, Limits, TerminalSetting, Usage};
use ambit_eval::{Outcome, Runtime};
use ambit_hir::{self as hir, InstanceSource, Lookup, Owner, Path, TypeDecl, TypeDefKind, Value};
use ambit_solver::{Con, Name, Printer, Type};
pub use prompt::{Prompt, Surroundings};

use crate::{
    Analysis, Columns, Diagnostic, File, FilePosition, FileRange, Lens, LensAction, Severity,
};

/// How a run ended.
pub struct Ending {
    pub result: Result<Exit, RunFailure>,
    pub usage: Usage,
}

pub struct RunFailure {
    pub fault: Fault,
    /// The innermost place in the user's code that was under way.
    pub place: Option<FileRange>,
}

impl Analysis {
    /// The dictionary-passing translation of a file.
    pub fn core(&self, file: File) -> String {
        ambit_eval::file_core(&self.db, file)
    }

    /// The translation of the binding or instance at a position, or of a type's derived instances.
    pub fn binding_core(&self, at: FilePosition) -> Result<String, String> {
        let db = &self.db;
        let binding_named = |name| {
            let mut bindings = hir::bindings(db, at.file).iter().copied();
            bindings.find(|binding| binding.names(db).contains(&name))
        };
        let text = match hir::owner_at(db, at.file, at.offset) {
            Owner::Binding(binding) => ambit_eval::binding_core(db, binding),
            Owner::Signature(signature) => (signature.names(db).iter())
                .filter_map(|&name| binding_named((name, Some(signature))))
                .map(|binding| ambit_eval::binding_core(db, binding))
                .collect(),
            Owner::Instance(instance) => {
                ambit_eval::instance_core(db, InstanceSource::Declared(instance))
            }
            Owner::Type(decl) if let TypeDefKind::Data(data) = &hir::type_def(db, decl).kind => {
                let derived = (0..data.deriving.len() as u32)
                    .map(|index| InstanceSource::Derived(decl, index));
                derived.map(|instance| ambit_eval::instance_core(db, instance)).collect()
            }
            Owner::Type(_) | Owner::Default(_) | Owner::Module(_) => String::new(),
        };
        if text.is_empty() {
            Err("there is no binding or instance here".to_owned())
        } else {
            Ok(text)
        }
    }

    /// What the optimiser makes of `main` and all that it needs. The program must have no errors.
    pub fn optimised_core(&self, file: File) -> Result<String, String> {
        Ok(ambit_eval::optimised_core(&self.db, self.main(file)?))
    }

    /// "Run" on `main`, and "Evaluate" on each `-- >>>` comment.
    pub fn run_lenses(&self, file: File) -> Vec<Lens> {
        let main = self.top_level(file, "main").and_then(|main| main.site(&self.db));
        let main =
            main.map(|site| hir::site_range(&self.db, site)).filter(|(home, _)| *home == file);
        let run =
            main.map(|(_, range)| Lens { range, title: "Run".to_owned(), action: LensAction::Run });
        run.into_iter().chain(comments::lenses(self, file)).collect()
    }

    /// Runs `main`, or says why there is none to run. The program must have no errors.
    pub fn execute_main(
        &self,
        file: File,
        host: &mut dyn Host,
        limits: Limits,
    ) -> Result<Ending, String> {
        let check = || self.unwind_if_cancelled();
        Ok(self.ending(Runtime::default().run(&self.db, self.main(file)?, host, limits, &check)))
    }

    fn ending(&self, outcome: Outcome) -> Ending {
        let result = outcome.result.map_err(|failure| {
            let place = failure.site.map(|site| hir::site_range(&self.db, site));
            RunFailure {
                fault: failure.fault,
                place: place.map(|(file, range)| FileRange { file, range }),
            }
        });
        Ending { result, usage: outcome.usage }
    }

    fn top_level(&self, file: File, name: &str) -> Option<Value> {
        let own = hir::definitions(&self.db, file).value(Name::new(name));
        own.or_else(|| match hir::scope(&self.db, file).value(Path::unqualified(Name::new(name))) {
            Lookup::Found(value) => Some(value),
            _ => None,
        })
    }

    fn main(&self, file: File) -> Result<Value, String> {
        let main = self.top_level(file, "main").ok_or("there is no `main` to run")?;
        let scheme = ambit_infer::scheme_of(&self.db, main);
        let is_anything = matches!(scheme.ty, Type::Bound(_));
        if scheme.context.is_empty() && (is_anything || self.is_io(scheme.ty.spine().0)) {
            return Ok(main);
        }
        let found = Printer::default().scheme(&scheme);
        Err(format!("`main` must have a type `IO t`, with no constraints, but it has `{found}`"))
    }

    fn is_io(&self, constructor: &Type) -> bool {
        let Type::Con(Con::Named(symbol)) = *constructor else { return false };
        hir::known_type(&self.db, "IO") == Some(TypeDecl::of(symbol))
    }

    /// The errors of a file and of the user's modules that it imports.
    fn program_errors(&self, file: File) -> impl Iterator<Item = (File, Diagnostic)> {
        let own = self.with_imports([file]).into_iter().filter(|&file| !self.is_library(file));
        own.flat_map(|file| {
            let all = self.diagnostics(file).into_iter();
            all.filter(|it| it.severity == Severity::Error).map(move |error| (file, error))
        })
    }

    /// Only a program without errors has a meaning.
    fn refusal(&self, file: File, error: &Diagnostic) -> String {
        let place = self.describe_place(FileRange { file, range: error.range });
        format!("the program cannot run while it has errors: {place}: {}", error.message)
    }

    /// Such as `Main.amb:3:7`.
    fn describe_place(&self, FileRange { file, range }: FileRange) -> String {
        let (path, start) =
            (self.path(file), self.lines(file).position(range.start(), Columns::Chars));
        let name = path.file_name().unwrap_or_default().display();
        format!("{name}:{}:{}", start.line + 1, start.column + 1)
    }

    fn describe_failure(&self, failure: &RunFailure) -> String {
        match failure.place {
            Some(place) => format!("{}: {}", self.describe_place(place), failure.fault),
            None => failure.fault.to_string(),
        }
    }
}
