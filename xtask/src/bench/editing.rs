//! The rows that edit a file in a running server, and in GHCi.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};
use serde_json::{Value, json};

use super::edits::Edits;
use super::measure::{self, percentile};
use super::project::Project;
use super::table::Amount::{Bytes, Time};
use super::table::{Bound, Table};
use crate::haskell::Program;
use crate::lsp_client::Client;

const TIMED_EDITS: usize = 200;
const RELOADS: usize = 3;

/// What the user waits for after an edit.
#[derive(Clone, Copy)]
pub(super) enum Answer {
    Diagnostics,
    Hover,
    Completion,
}

struct Session {
    client: Client,
    uri: String,
    edits: Edits,
}

impl Session {
    fn start(ambit: &Path, project: &Project) -> Result<Session> {
        let (file, edits) = project.edits()?;
        let mut client = Client::start(Command::new(ambit), project.folder())?;
        let uri = client.open(file, &edits.text())?;
        client.diagnostics(&uri, 0)?;
        Ok(Session { client, uri, edits })
    }

    /// Makes one edit, and returns the time from sending it to the answer's arrival.
    fn edit(&mut self, answer: Answer) -> Result<Duration> {
        let (site, literal) = self.edits.make();
        let version = self.edits.count();
        let position = |character| json!({ "line": site.line, "character": character });
        let range =
            json!({ "start": position(site.literal.start), "end": position(site.literal.end) });
        let change = json!({
            "textDocument": { "uri": self.uri, "version": version },
            "contentChanges": [{ "range": range, "text": literal }],
        });
        let sent = Instant::now();
        self.client.notify("textDocument/didChange", change)?;
        let question = match answer {
            Answer::Diagnostics => None,
            Answer::Hover => Some(("textDocument/hover", site.variable)),
            Answer::Completion => Some(("textDocument/completion", site.variable + 1)),
        };
        let mut answered = None;
        if let Some((method, column)) = question {
            let (result, arrived) = self.client.ask_at(method, &self.uri, site.line, column)?;
            ensure!(
                !is_empty(&result),
                "{method} gave nothing at {}:{}",
                site.line + 1,
                column + 1
            );
            answered = Some(arrived);
        }
        let (diagnostics, published) = self.client.diagnostics(&self.uri, version)?;
        if let Some(error) =
            diagnostics.as_array().into_iter().flatten().find(|it| it["severity"] == 1)
        {
            bail!("an edit on line {} led to an error: {error}", site.line + 1);
        }
        Ok(answered.unwrap_or(published) - sent)
    }
}

fn is_empty(result: &Value) -> bool {
    let items = result.get("items").unwrap_or(result);
    items.is_null() || items.as_array().is_some_and(Vec::is_empty)
}

/// Adds the median and the 95th percentile, and returns the median.
pub(super) fn latency_rows(
    table: &mut Table,
    ambit: &Path,
    project: &Project,
    answer: Answer,
    cold: Duration,
) -> Result<Duration> {
    let mut session = Session::start(ambit, project)?;
    let times = (0..TIMED_EDITS).map(|_| session.edit(answer)).collect::<Result<Vec<_>>>()?;
    session.client.stop()?;
    let name = match answer {
        Answer::Diagnostics => "diagnostics",
        Answer::Hover => "hover",
        Answer::Completion => "completion",
    };
    for (statistic, percent, least) in [("median", 50, 15.0), ("95th percentile", 95, 8.0)] {
        let time = Time(percentile(times.iter().copied(), percent));
        let work = format!("edit to {name}, {statistic}");
        table.row(&work, time, ("our cold check", Time(cold)), Bound::SmallerBy(Some(least)));
    }
    Ok(percentile(times, 50))
}

pub(super) fn growth_row(table: &mut Table, ambit: &Path, project: &Project) -> Result<()> {
    let mut session = Session::start(ambit, project)?;
    let mut memory_after = |edits| {
        while session.edits.count() < edits {
            session.edit(Answer::Diagnostics)?;
        }
        measure::resident_bytes(session.client.process_id()).map(Bytes)
    };
    let (early, late) = (memory_after(100)?, memory_after(10_000)?);
    table.row("server memory after 10000 edits", late, ("after 100", early), Bound::GrowsBy(1.1));
    session.client.stop()
}

/// Times `:reload` after the same edits, with code generation off as in the cold check.
pub(super) fn reload_row(table: &mut Table, project: &Project, ours: Duration) -> Result<()> {
    let (file, mut edits) = project.edits()?;
    let original = edits.text();
    let mut command = Program { root: project.folder().into(), entry: file.into() }.ghc()?;
    command
        .args(["--interactive", "-ignore-dot-ghci"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped());
    let mut ghci = command.spawn()?;
    let mut input = ghci.stdin.take().context("GHCi has no input")?;
    let mut output = BufReader::new(ghci.stdout.take().context("GHCi has no output")?);
    await_load(&mut output)?;
    let mut times = Vec::new();
    for _ in 0..RELOADS {
        edits.make();
        std::fs::write(file, edits.text())?;
        let start = Instant::now();
        input.write_all(b":reload\n")?;
        await_load(&mut output)?;
        times.push(start.elapsed());
    }
    drop(input);
    ghci.wait()?;
    std::fs::write(file, original)?;
    let reload = ("GHCi `:reload`", Time(percentile(times, 50)));
    table.row("edit to diagnostics, median", Time(ours), reload, Bound::SmallerBy(None));
    Ok(())
}

fn await_load(output: &mut impl BufRead) -> Result<()> {
    let mut compiled = false;
    for line in output.lines() {
        let line = line?;
        compiled |= line.contains("Compiling");
        ensure!(!line.contains("Failed, "), "GHCi rejects the program");
        if line.contains("Ok, ") {
            ensure!(compiled, "GHCi did not notice the edit");
            return Ok(());
        }
    }
    bail!("GHCi ended early")
}
