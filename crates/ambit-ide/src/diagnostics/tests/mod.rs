//! Snapshots that show the source beside each message.

mod ambiguous;
mod codes;
mod cost;
mod examples;
mod mismatch;
mod names;
mod notices;
mod slips;
mod unsatisfiable;

use std::fmt::Write;

use expect_test::Expect;

use crate::fixture::Fixture;
use crate::{Columns, Diagnostic, FileRange};

fn check(program: &str, expected: Expect) {
    let fixture = Fixture::new(program.trim_start_matches('\n'));
    let diagnostics = fixture.analysis().diagnostics(fixture.file());
    let shown: Vec<String> = diagnostics.iter().map(|each| show(&fixture, each)).collect();
    expected.assert_eq(&shown.join("\n"));
}

fn codes(program: &str) -> Vec<&'static str> {
    let fixture = Fixture::new(program);
    fixture.analysis().diagnostics(fixture.file()).iter().map(|each| each.code).collect()
}

fn show(fixture: &Fixture, diagnostic: &Diagnostic) -> String {
    let Diagnostic { code, severity, message, range, .. } = diagnostic;
    let mut text = format!("{}[{code}]: {message}\n", severity.name());
    let mut last_line = None;
    let primary = (FileRange { file: fixture.file(), range: *range }, "^", "");
    let labels = diagnostic.labels.iter().map(|label| (label.location, "-", &*label.message));
    for (FileRange { file, range }, mark, caption) in [primary].into_iter().chain(labels) {
        let lines = fixture.analysis().lines(file);
        let start = lines.position(range.start(), Columns::Chars);
        let line = lines.line_range(start.line);
        if last_line.replace((file, line)) != Some((file, line)) {
            writeln!(text, "{:2} | {}", start.line + 1, &lines.text()[line]).unwrap();
        }
        let width = lines.text()[range.intersect(line).unwrap()].chars().count().max(1);
        let marks = " ".repeat(start.column as usize) + &mark.repeat(width);
        writeln!(text, "   | {}", format!("{marks} {caption}").trim_end()).unwrap();
    }
    diagnostic.notes.iter().for_each(|note| writeln!(text, "   = {note}").unwrap());
    diagnostic.help.iter().for_each(|help| writeln!(text, "   = help: {help}").unwrap());
    let is_own = |label: &&crate::Label| !fixture.analysis().is_library(label.location.file);
    for label in diagnostic.related.iter().filter(is_own) {
        let line =
            fixture.analysis().lines(label.location.file).line_of(label.location.range.start());
        writeln!(text, "   > {}: {}", line + 1, label.message).unwrap();
    }
    text
}
