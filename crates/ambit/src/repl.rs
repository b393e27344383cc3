//! `ambit repl`: reads inputs, and hands them to a [`Prompt`].

use std::io::IsTerminal;
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::Ordering;

use ambit_ide::{Limits, Prompt, Surroundings};
use anyhow::{Context, Result};
use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

use crate::output::{self, Stream};
use crate::run::host::RealHost;
use crate::session::Session;
use crate::status::Status;

const HELP: &str = "\
EXPRESSION         evaluate it, and call the result `it`; an IO action is run
PATTERN <- ACTION  run the action, and name its result
DECLARATION        add a definition, type, class, instance, default clause or import
:type EXPRESSION   show its type
:explain SUBJECT   show how the overloading in a binding or an expression is resolved
:load FILE         start afresh in the scope of a module; with no file, of the Prelude
:reload            read the module and its imports again
:{  ...  :}        enter several lines
:help              show this
:quit              leave; so does Ctrl-D

A command may be shortened, as in `:t`. Ctrl-C stops an evaluation.
";

#[derive(Clone, Copy)]
enum Command {
    Type,
    Explain,
    Load,
    Reload,
    Help,
    Quit,
}

const COMMANDS: [(&str, Command); 7] = [
    ("type", Command::Type),
    ("explain", Command::Explain),
    ("load", Command::Load),
    ("reload", Command::Reload),
    ("help", Command::Help),
    ("?", Command::Help),
    ("quit", Command::Quit),
];

struct Repl<'a> {
    new_session: &'a dyn Fn() -> Session,
    /// The file that was last asked for, even if it has errors.
    module: Option<PathBuf>,
    /// The name of the module in scope.
    label: String,
    prompt: Prompt,
    host: RealHost,
    limits: Limits,
}

pub(crate) fn repl(
    new_session: &dyn Fn() -> Session,
    path: Option<&Path>,
    limits: Limits,
) -> Result<Status> {
    let host = RealHost::new(Path::new("<interactive>"), Vec::new());
    signal_hook::flag::register(signal_hook::consts::SIGINT, Arc::clone(&host.interrupted))
        .context("cannot handle Ctrl-C")?;
    let prompt = Prompt::new(ManuallyDrop::into_inner(new_session().host), None);
    let mut repl = Repl { new_session, module: None, label: String::new(), prompt, host, limits };
    let is_terminal = std::io::stdin().is_terminal();
    if is_terminal {
        Stream::Out.print(&format!(
            "Ambit {}. Enter :help for the commands.\n",
            env!("CARGO_PKG_VERSION")
        ))?;
    }
    repl.load(path)?;

    let mut editor = DefaultEditor::new()?;
    // History is a convenience: the REPL works where it cannot be kept.
    let history = history_path().filter(|_| is_terminal);
    history.iter().for_each(|path| _ = editor.load_history(path));
    while let Some(input) = read_input(&mut editor, &format!("{}> ", repl.label))? {
        if editor.add_history_entry(&input)? {
            history.iter().for_each(|path| _ = editor.append_history(path));
        }
        if !repl.answer(input.trim())? {
            break;
        }
    }
    Ok(Status::Success)
}

fn history_path() -> Option<PathBuf> {
    let given =
        std::env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
    let folder = given.or_else(|| Some(std::env::home_dir()?.join(".local/state")))?.join("ambit");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

/// One line, or the lines between `:{` and `:}`. Ctrl-C gives an empty input, and the end none.
fn read_input(editor: &mut DefaultEditor, label: &str) -> Result<Option<String>> {
    let mut block: Option<Vec<String>> = None;
    loop {
        let line = match editor.readline(if block.is_some() { "| " } else { label }) {
            Ok(line) => line,
            Err(ReadlineError::Interrupted) => return Ok(Some(String::new())),
            Err(ReadlineError::Eof) => return Ok(block.map(|lines| lines.join("\n"))),
            Err(error) => return Err(error).context("cannot read the input"),
        };
        match (&mut block, line.trim()) {
            (None, ":{") => block = Some(Vec::new()),
            (None, _) => return Ok(Some(line)),
            (Some(lines), ":}") => return Ok(Some(lines.join("\n"))),
            (Some(lines), _) => lines.push(line),
        }
    }
}

impl Repl<'_> {
    /// Says whether to go on.
    fn answer(&mut self, input: &str) -> Result<bool> {
        let reply = match input.strip_prefix(':') {
            None if input.lines().all(|line| line.trim_start().starts_with("-- ")) => {
                Ok(String::new())
            }
            None => self.evaluate(input)?,
            Some(command) => {
                let (name, argument) =
                    command.split_once(char::is_whitespace).unwrap_or((command, ""));
                let argument = argument.trim();
                let command =
                    COMMANDS.iter().find(|(full, _)| !name.is_empty() && full.starts_with(name));
                match command.map(|&(_, command)| command) {
                    None => {
                        Err(format!("error: there is no command `:{name}`; `:help` lists them"))
                    }
                    Some(Command::Quit) => return Ok(false),
                    Some(Command::Help) => Ok(HELP.to_owned()),
                    Some(Command::Type | Command::Explain) if argument.is_empty() => {
                        Err(format!("error: `:{name}` needs an expression"))
                    }
                    Some(Command::Type) => {
                        self.prompt.type_of(argument).map(|ty| format!("{argument} :: {ty}"))
                    }
                    Some(Command::Explain) => self.prompt.explain(argument),
                    Some(Command::Load) => {
                        let path = Some(argument.trim_matches('"')).filter(|path| !path.is_empty());
                        Ok(self.load_or_complain(path.map(PathBuf::from)))
                    }
                    Some(Command::Reload) => Ok(self.load_or_complain(self.module.clone())),
                }
            }
        };
        let (stream, text) =
            reply.map_or_else(|text| (Stream::Err, text), |text| (Stream::Out, text));
        if !text.is_empty() {
            stream.print(&format!("{}\n", text.trim_end()))?;
        }
        Ok(true)
    }

    fn evaluate(&mut self, input: &str) -> Result<Result<String, String>> {
        self.host.interrupted.store(false, Ordering::Relaxed);
        let around = &mut Surroundings { host: &mut self.host, limits: self.limits, check: &|| () };
        let result = self.prompt.enter(input, around);
        self.host.restore_terminal();
        // The next prompt would overwrite an unfinished line.
        if std::mem::take(&mut self.host.is_mid_line) {
            Stream::Out.print("\n")?;
        }
        Ok(result.map(|()| String::new()))
    }

    fn load_or_complain(&mut self, path: Option<PathBuf>) -> String {
        self.load(path.as_deref()).unwrap_or_else(|error| output::complain(&error));
        String::new()
    }

    /// If the module has errors, they are printed and the scope stays as it was.
    fn load(&mut self, path: Option<&Path>) -> Result<()> {
        let mut session = (self.new_session)();
        let file = path.map(|path| session.open(path)).transpose()?;
        self.module = path.map(Path::to_owned);
        let has_errors = file.map_or(Ok(false), |file| session.report_errors(file))?;
        let real_path = file.map(|file| session.host.analysis().path(file));
        let host = ManuallyDrop::into_inner(session.host);
        if !has_errors {
            self.prompt = Prompt::new(host, real_path.as_deref());
            self.label = path.and_then(Path::file_stem).unwrap_or_default().display().to_string();
        }
        Ok(())
    }
}
