//! Expressions, statements and declarations in the scope of a module, for the REPL and for
//! `-- >>>` comments.
//!
//! Each input is checked as a binding at the end of the module's own text. So it sees the module's
//! private names, instances and default clauses, and gets the very verdict that it would get there.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use ambit_eval::Runtime;
use ambit_hir::{self as hir, Value};
use ambit_solver::{Printer, Scheme, Type};
use ambit_syntax::{ParseOptions, parse};

use super::action::Action;
use super::additions::{Additions, IT};
use super::entry::{Entry, Statement};
use super::saved::Saved;
use super::script::Script;
use super::{Exit, Fault, Host, Limits, faulty};
use crate::{Analysis, AnalysisHost, Diagnostic, File, FileRange};

/// The rounds of setting faulty functions aside. Each may make some of their users ambiguous.
const MAX_ROUNDS: usize = 8;

/// Where an input runs, and within what bounds.
pub struct Surroundings<'a> {
    pub host: &'a mut dyn Host,
    pub limits: Limits,
    /// Called often while the input is compiled. It may unwind.
    pub check: &'a dyn Fn(),
}

/// Every error is a finished message.
pub struct Prompt {
    host: AnalysisHost,
    path: PathBuf,
    file: File,
    options: ParseOptions,
    module: Script,
    additions: Additions,
    runtime: Runtime,
    /// How many numbers have been given out for saving values under.
    slots: u32,
    /// In a comment there is no `it`, and a failure is placed by its text, since writing the
    /// result moves the lines below it.
    pub(super) is_in_comment: bool,
}

impl Prompt {
    /// A prompt in the scope of a module without errors, or else of the Prelude. It overwrites the
    /// module's text in `host`.
    pub fn new(mut host: AnalysisHost, module: Option<&Path>) -> Prompt {
        let path = module.unwrap_or(Path::new("<prompt>.amb")).to_owned();
        let file = if module.is_some() { host.file(&path) } else { host.set_buffer(&path, "") };
        let parsed = hir::parse(&host.analysis().db, file).clone();
        Prompt {
            host,
            path,
            file,
            options: parsed.options(),
            module: Script::new(&parsed),
            additions: Additions::default(),
            runtime: Runtime::default(),
            slots: 0,
            is_in_comment: false,
        }
    }

    /// Makes the module's faulty functions fail when called. Says whether that leaves no error.
    pub(super) fn set_aside_faulty_functions(&mut self, check: &dyn Fn()) -> bool {
        for _ in 0..MAX_ROUNDS {
            check();
            let errors = self.errors(&self.script());
            if errors.is_empty() {
                return true;
            }
            let own = errors.iter().filter(|(file, _)| *file == self.file);
            let ranges: Vec<_> = own.map(|(_, error)| error.range).collect();
            let module = parse(self.module.own_text(), self.options);
            let Some(text) = faulty::set_aside(&module, &ranges) else { break };
            self.module = Script::new(&parse(&text, self.options));
        }
        false
    }

    /// Defines declarations, runs `pattern <- action`, or else evaluates an expression and prints
    /// its value.
    pub fn enter(&mut self, input: &str, around: &mut Surroundings) -> Result<(), String> {
        self.enter_if_binding(input, around).unwrap_or_else(|| self.evaluate(input, around))
    }

    /// As [`Prompt::enter`], but gives nothing for an expression.
    pub(super) fn enter_if_binding(
        &mut self,
        input: &str,
        around: &mut Surroundings,
    ) -> Option<Result<(), String>> {
        match Statement::parse(input, self.options) {
            Some(statement) => Some(self.bind(&statement, around)),
            None => Entry::parse(input, self.options).map(|entry| self.define(entry)),
        }
    }

    pub fn type_of(&mut self, expression: &str) -> Result<String, String> {
        let scheme = self.scheme(expression)?;
        Ok(Printer::default().scheme(&scheme))
    }

    /// How the overloading in a top-level binding, or else in an expression, is resolved. An
    /// ambiguous one has its explanation too.
    pub fn explain(&mut self, subject: &str) -> Result<String, String> {
        self.check(&self.script())?;
        if let Some(explanation) = self.host.analysis().explain_binding(self.file, subject) {
            return Ok(explanation);
        }
        let (script, name) = self.with_binding("", subject);
        let verdict = self.check(&script);
        let explanation =
            self.host.analysis().explain_binding(self.file, &name).unwrap_or_default();
        verdict.map(|()| explanation.clone()).map_err(|errors| format!("{errors}\n\n{explanation}"))
    }

    /// A faulty entry changes nothing.
    fn define(&mut self, entry: Entry) -> Result<(), String> {
        let additions = self.additions.clone().with_entry(entry);
        self.check(&additions.after(&self.module))?;
        self.additions = additions.with_it_pinned(self.options);
        Ok(())
    }

    fn bind(&mut self, statement: &Statement, around: &mut Surroundings) -> Result<(), String> {
        let saves = statement.variables.iter().map(|name| (name.as_str(), self.new_slot()));
        let (input, pattern) = (statement.action.as_str(), statement.pattern);
        let action = Action { input, pattern, saves: saves.collect(), ..Action::default() };
        // The variables must fit in before the action has any effect.
        let (_, value) = self.checked(&action)?;
        let additions = self.additions_after(&action, value);
        self.check(&additions.after(&self.module))?;
        let (script, value) = self.checked(&action)?;
        self.run(&script, value, around)?;
        self.additions = additions;
        Ok(())
    }

    /// Finds a way to run or to show an expression. If none fits, the error is that of the last.
    fn evaluate(&mut self, input: &str, around: &mut Surroundings) -> Result<(), String> {
        let scheme = self.scheme(input)?;
        let is_io = self.host.analysis().is_io(scheme.ty.spine().0);
        let slot = self.may_set_it().then(|| self.new_slot());
        let mut errors = String::new();
        for action in Action::candidates(input, &scheme, is_io, slot) {
            (around.check)();
            match self.checked(&action) {
                Err(found) => errors = found,
                Ok((script, value)) => {
                    let additions = self.additions_after(&action, value);
                    self.run(&script, value, around)?;
                    // A type that its module does not export cannot be given to `it`.
                    if slot.is_some() && self.errors(&additions.after(&self.module)).is_empty() {
                        self.additions = additions;
                    }
                    return Ok(());
                }
            }
        }
        Err(errors)
    }

    /// Whether `it` is free to stand for the next result, in the script that was checked last.
    fn may_set_it(&self) -> bool {
        let is_taken = || self.host.analysis().top_level(self.file, IT).is_some();
        !self.is_in_comment && (self.additions.saved(IT).is_some() || !is_taken())
    }

    fn new_slot(&mut self) -> u32 {
        self.slots += 1;
        self.slots
    }

    /// What there will be once the action that was checked last has run.
    fn additions_after(&self, action: &Action, value: Value) -> Additions {
        let db = &self.host.analysis().db;
        let saved =
            action.saves.iter().filter_map(|&(name, slot)| Saved::of(db, value, name, slot));
        saved.fold(self.additions.clone(), Additions::with_saved)
    }

    /// Runs an action of the script that was checked last.
    fn run(
        &mut self,
        script: &Script,
        action: Value,
        Surroundings { host, limits, check }: &mut Surroundings,
    ) -> Result<(), String> {
        let analysis = self.host.analysis();
        self.runtime.retain_saved(|slot| self.additions.uses_slot(slot));
        let outcome = self.runtime.run(&analysis.db, action, *host, *limits, check);
        let failure = match analysis.ending(outcome).result {
            Ok(Exit::Returned) => return Ok(()),
            Ok(Exit::With(status)) => return Err(format!("exited with status {status}")),
            Err(failure) => failure,
        };
        Err(match failure.place.filter(|place| place.file == self.file) {
            _ if failure.fault == Fault::Interrupted => failure.fault.to_string(),
            Some(place) if script.is_added(place.range) => format!("error: {}", failure.fault),
            Some(place) if self.is_in_comment => {
                let text = analysis.text(self.file);
                match text[place.range].lines().next().unwrap_or_default() {
                    start if start.starts_with(faulty::FAIL) => format!("error: {}", failure.fault),
                    start => format!("error: {} (at `{start:.60}`)", failure.fault),
                }
            }
            _ => format!("error: {}", analysis.describe_failure(&failure)),
        })
    }

    fn script(&self) -> Script {
        self.additions.after(&self.module)
    }

    /// The script with one more binding, and the name of that.
    fn with_binding(&self, parameter: &str, expression: &str) -> (Script, String) {
        let mut script = self.script();
        let name = script.unused_name(expression);
        script.declare(&format!("{name} {parameter} ="));
        script.go_on_typed(expression);
        (script, name)
    }

    fn checked(&mut self, action: &Action) -> Result<(Script, Value), String> {
        let mut script = self.script();
        let name = script.unused_name(&format!("{} {}", action.input, action.pattern));
        action.write(&name, &mut script);
        self.check(&script)?;
        Ok((script, self.value(&name)?))
    }

    fn value(&self, name: &str) -> Result<Value, String> {
        let value = self.host.analysis().top_level(self.file, name);
        value.ok_or_else(|| "error: this is not an expression".to_owned())
    }

    /// The parameter keeps the monomorphism restriction away.
    fn scheme(&mut self, expression: &str) -> Result<Scheme, String> {
        let (script, name) = self.with_binding("()", expression);
        self.check(&script)?;
        let analysis = self.host.analysis();
        let mut scheme = ambit_infer::scheme_of(&analysis.db, self.value(&name)?).into_owned();
        scheme.ty = scheme.ty.as_function().map_or(Type::Error, |(_, result)| result.clone());
        Ok(scheme)
    }

    fn errors(&mut self, script: &Script) -> Vec<(File, Diagnostic)> {
        let text = script.text();
        self.host.set_buffer(&self.path, text.as_str());
        // An import means the same after a declaration; only the grammar forbids it there.
        let is_late_import = |(file, error): &(File, Diagnostic)| {
            *file == self.file && error.code == "syntax" && &text[error.range] == "import"
        };
        self.host.analysis().program_errors(self.file).filter(|it| !is_late_import(it)).collect()
    }

    fn check(&mut self, script: &Script) -> Result<(), String> {
        let (errors, analysis) = (self.errors(script), self.host.analysis());
        let rendered = errors.iter().map(|(file, error)| {
            render(&analysis, *file, (*file == self.file).then_some(script), error)
        });
        if errors.is_empty() { Ok(()) } else { Err(rendered.collect::<Vec<_>>().join("\n")) }
    }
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
