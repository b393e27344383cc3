//! Expressions and declarations in the scope of a module, for the REPL and for `-- >>>` comments.
//!
//! Each input is checked as a binding at the end of the module's own text. So it sees the module's
//! private names, instances and default clauses, and gets the very verdict that it would get there.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use ambit_hir::{self as hir, Value};
use ambit_solver::{Leaves, Printer, Scheme, Type};

use super::entry::Entry;
use super::script::Script;
use super::{Fault, Host, Limits};
use crate::{Analysis, AnalysisHost, Diagnostic, File, FileRange, Severity};

/// The library under a name that no program uses. The Prelude imports both modules, so they bring
/// no new instances.
const IMPORTS: [&str; 2] =
    ["import qualified Ambit.Prim as Prompt'", "import qualified Ambit.IO as Prompt'"];

/// What goes before and after an expression, to make an action of it.
type Wrapper = (&'static str, &'static str);
const PRINT: Wrapper = ("Prompt'.print", "");
const RUN_AND_PRINT: Wrapper = ("Prompt'.primBindIO", "Prompt'.print");
const RUN: Wrapper = ("Prompt'.primThenIO", "(Prompt'.primReturnIO ())");

/// Every error is a finished message.
pub struct Prompt {
    host: AnalysisHost,
    path: PathBuf,
    file: File,
    module: Script,
    entries: Vec<Entry>,
    /// Whether a failure in the module is placed by its text, rather than by its line.
    pub(super) quotes_places: bool,
}

impl Prompt {
    /// A prompt in the scope of a module without errors, or else of the Prelude. It overwrites the
    /// module's text in `host`.
    pub fn new(mut host: AnalysisHost, module: Option<&Path>) -> Prompt {
        let path = module.unwrap_or(Path::new("<prompt>.amb")).to_owned();
        let file = if module.is_some() { host.file(&path) } else { host.set_buffer(&path, "") };
        let module = Script::new(hir::parse(&host.analysis().db, file));
        Prompt { host, path, file, module, entries: Vec::new(), quotes_places: false }
    }

    /// Defines declarations, or else evaluates an expression and prints its value to `host`.
    /// `check` is called often while it is compiled, and may unwind.
    pub fn enter(
        &mut self,
        input: &str,
        host: &mut dyn Host,
        limits: Limits,
        check: &dyn Fn(),
    ) -> Result<(), String> {
        if self.define_if_declaration(input)? {
            return Ok(());
        }
        let (script, action) = self.action(input, check)?;
        let analysis = self.host.analysis();
        match analysis.execute(action, host, limits, check).result {
            Ok(0) => Ok(()),
            Ok(status) => Err(format!("exited with status {status}")),
            Err(failure) if failure.fault == Fault::Interrupted => Err(failure.fault.to_string()),
            Err(failure) => Err(match failure.place.filter(|place| place.file == self.file) {
                Some(place) if script.is_added(place.range) => format!("error: {}", failure.fault),
                Some(place) if self.quotes_places => {
                    let text = analysis.text(self.file);
                    let start = text[place.range].lines().next().unwrap_or_default();
                    format!("error: {} (at `{start:.60}`)", failure.fault)
                }
                _ => format!("error: {}", analysis.describe_failure(&failure)),
            }),
        }
    }

    /// Says whether the input is imports or declarations. A later definition of a name replaces
    /// the earlier entry, and a faulty one changes nothing.
    pub(super) fn define_if_declaration(&mut self, input: &str) -> Result<bool, String> {
        let options = hir::parse(&self.host.analysis().db, self.file).options();
        let Some(entry) = Entry::parse(input, options) else { return Ok(false) };
        let mut entries = self.entries.clone();
        entries.retain(|earlier| !entry.redefines(earlier));
        entries.push(entry);
        self.check(&self.script(&entries))?;
        self.entries = entries;
        Ok(true)
    }

    pub fn type_of(&mut self, expression: &str) -> Result<String, String> {
        let scheme = self.scheme(expression)?;
        Ok(Printer::default().scheme(&scheme))
    }

    /// How the overloading in a top-level binding, or else in an expression, is resolved. An
    /// ambiguous one has its explanation too.
    pub fn explain(&mut self, subject: &str) -> Result<String, String> {
        self.check(&self.script(&self.entries))?;
        if let Some(explanation) = self.host.analysis().explain_binding(self.file, subject) {
            return Ok(explanation);
        }
        let (script, name) = self.binding("", ("", ""), subject, "");
        let verdict = self.check(&script);
        let explanation =
            self.host.analysis().explain_binding(self.file, &name).unwrap_or_default();
        verdict.map(|()| explanation.clone()).map_err(|errors| format!("{errors}\n\n{explanation}"))
    }

    fn script(&self, entries: &[Entry]) -> Script {
        let mut script = self.module.clone();
        IMPORTS.into_iter().for_each(|import| script.declare(import));
        entries.iter().for_each(|entry| script.declare_typed(&entry.text));
        script
    }

    /// The script with one more binding, and the name of that.
    fn binding(
        &self,
        parameter: &str,
        (before, after): Wrapper,
        expression: &str,
        annotation: &str,
    ) -> (Script, String) {
        let mut script = self.script(&self.entries);
        let text = script.text() + expression;
        let is_taken = |name: &str| {
            text.split(|c: char| !c.is_alphanumeric() && !"_'".contains(c)).any(|word| word == name)
        };
        let mut name = "it".to_owned();
        while is_taken(&name) {
            name.push('\'');
        }
        let (open, close) = if before.is_empty() { ("", "") } else { ("((", ")") };
        script.declare(&format!("{name} {parameter} = {before} {open}"));
        script.go_on_typed(expression);
        script.go_on(&format!("{close} {annotation} {close} {after}"));
        (script, name)
    }

    fn value(&self, name: &str) -> Result<Value, String> {
        let value = self.host.analysis().top_level(self.file, name);
        value.ok_or_else(|| "error: this is not an expression".to_owned())
    }

    /// The parameter keeps the monomorphism restriction away.
    fn scheme(&mut self, expression: &str) -> Result<Scheme, String> {
        let (script, name) = self.binding("()", ("", ""), expression, "");
        self.check(&script)?;
        let analysis = self.host.analysis();
        let mut scheme = ambit_infer::scheme_of(&analysis.db, self.value(&name)?).into_owned();
        scheme.ty = scheme.ty.as_function().map_or(Type::Error, |(_, result)| result.clone());
        Ok(scheme)
    }

    /// Finds a way to run or to show an expression. If none fits, the error is that of the last.
    fn action(&mut self, expression: &str, check: &dyn Fn()) -> Result<(Script, Value), String> {
        let scheme = self.scheme(expression)?;
        let (head, arguments) = scheme.ty.spine();
        let is_action = self.host.analysis().is_io(head);
        let may_be_action = is_action || (matches!(head, Type::Bound(_)) && arguments.len() == 1);
        let has_result = arguments.last().is_some_and(|&result| *result != Type::tuple(Vec::new()));
        let mut attempts = Vec::new();
        attempts.extend((may_be_action && has_result).then_some((RUN_AND_PRINT, String::new())));
        attempts.extend(may_be_action.then_some((RUN, String::new())));
        if !is_action {
            attempts.extend(
                with_units(&scheme)
                    .map(|closed| (PRINT, format!(":: {}", Printer::default().scheme(&closed)))),
            );
            attempts.push((PRINT, String::new()));
        }
        let mut result = Err(String::new());
        for (wrapper, annotation) in attempts {
            check();
            let (script, name) = self.binding("", wrapper, expression, &annotation);
            result = self.check(&script).and_then(|()| Ok((script, self.value(&name)?)));
            if result.is_ok() {
                break;
            }
        }
        result
    }

    fn check(&mut self, script: &Script) -> Result<(), String> {
        let text = script.text();
        self.host.set_buffer(&self.path, text.as_str());
        let analysis = self.host.analysis();
        // An import means the same after a declaration; only the grammar forbids it there.
        let is_late_import =
            |error: &Diagnostic| error.code == "syntax" && &text[error.range] == "import";
        let mut errors = Vec::new();
        for file in analysis.program_files(self.file) {
            let found =
                analysis.diagnostics(file).into_iter().filter(|it| it.severity == Severity::Error);
            let script = (file == self.file).then_some(script);
            let real = found.filter(|error| script.is_none() || !is_late_import(error));
            errors.extend(real.map(|error| render(&analysis, file, script, &error)));
        }
        if errors.is_empty() { Ok(()) } else { Err(errors.join("\n")) }
    }
}

/// The type with `()` for each variable that no constraint mentions, so that `[]` can be shown.
fn with_units(scheme: &Scheme) -> Option<Scheme> {
    let mut constrained = Vec::new();
    for argument in scheme.context.iter().flat_map(|pred| &pred.args) {
        argument.visit(Leaves::BOUND, &mut |variable| constrained.push(variable.clone()));
    }
    let close = &mut |variable: &Type| {
        if constrained.contains(variable) { variable.clone() } else { Type::tuple(Vec::new()) }
    };
    let ty = scheme.ty.replace(Leaves::BOUND, close);
    (ty != scheme.ty).then(|| Scheme { ty, ..scheme.clone() })
}

fn render(analysis: &Analysis, file: File, script: Option<&Script>, error: &Diagnostic) -> String {
    let place = FileRange { file, range: error.range };
    let mut text = format!("error[{}]: {}", error.code, error.message);
    match script.filter(|script| script.is_added(error.range)) {
        Some(script) => {
            let caption = error.labels.iter().find(|label| label.location == place);
            if let Some((line, carets)) = script.excerpt(error.range) {
                let caption = caption.map_or(String::new(), |label| format!(" {}", label.message));
                let _ = write!(text, "\n    {line}\n    {carets}{caption}");
            }
        }
        None => {
            let _ = write!(text, "\n  at {}", analysis.describe_place(place));
        }
    }
    text.extend(error.notes.iter().map(|note| format!("\n  = {note}")));
    text.extend(error.help.iter().map(|help| format!("\n  = help: {help}")));
    text
}
