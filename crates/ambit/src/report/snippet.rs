//! A diagnostic with its source, as a terminal shows it.

use ambit_ide::{Analysis, Diagnostic, File, FileRange, Severity};
use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

use super::excerpt::{Excerpt, Mark, excerpts};

/// The renderer appends a column to each heading, counted from the start of the excerpt. Where that
/// is not the start of the line, this noncharacter follows the right column and the rest is cut.
const HEADING_END: char = '\u{fdd0}';

pub(super) fn render(
    analysis: &Analysis,
    name: &dyn Fn(File) -> String,
    file: File,
    diagnostic: &Diagnostic,
    renderer: &Renderer,
) -> String {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Hint => Level::HELP.with_name("hint"),
    };
    let mut group = Group::with_title(level.primary_title(&diagnostic.message).id(diagnostic.code));
    for (file, marks) in marks_by_file(file, diagnostic) {
        let lines = analysis.lines(file);
        for excerpt in excerpts(&lines, marks) {
            group = group.element(snippet(name(file), excerpt));
        }
    }
    for (index, note) in diagnostic.notes.iter().enumerate() {
        // The notes read as one paragraph, under one heading.
        let level = if index == 0 { Level::NOTE } else { Level::NOTE.no_name() };
        group = group.element(level.message(printable(note)));
    }
    let help = diagnostic.help.iter().map(|help| Level::HELP.message(printable(help)));
    let rendered = renderer.render(&[group.elements(help)]);
    let lines = rendered.lines().filter_map(|line| line.split(HEADING_END).next());
    lines.collect::<Vec<_>>().join("\n")
}

/// The diagnostic's own file comes first.
fn marks_by_file(file: File, diagnostic: &Diagnostic) -> Vec<(File, Vec<Mark<'_>>)> {
    let own_place = FileRange { file, range: diagnostic.range };
    let mut files = vec![(file, Vec::new())];
    if !diagnostic.labels.iter().any(|label| label.location == own_place) {
        files[0].1.push(Mark { range: diagnostic.range, caption: "", is_primary: true });
    }
    for label in &diagnostic.labels {
        let FileRange { file, range } = label.location;
        let mark = Mark { range, caption: &label.message, is_primary: label.location == own_place };
        match files.iter_mut().find(|(known, _)| *known == file) {
            Some((_, marks)) => marks.push(mark),
            None => files.push((file, vec![mark])),
        }
    }
    files
}

fn snippet(name: String, excerpt: Excerpt<'_>) -> Snippet<'_, Annotation<'_>> {
    let annotations = excerpt.marks.into_iter().map(|(span, mark)| {
        let kind = if mark.is_primary { AnnotationKind::Primary } else { AnnotationKind::Context };
        kind.span(span).label((!mark.caption.is_empty()).then(|| printable(mark.caption)))
    });
    let line = excerpt.first_line as usize + 1;
    let snippet = Snippet::source(excerpt.text).line_start(line).annotations(annotations);
    match excerpt.column_in_huge_line {
        None => snippet.path(name),
        Some(column) => snippet.path(format!("{name}:{line}:{}{HEADING_END}", column + 1)),
    }
}

/// A message may quote the program, which must not drive the terminal.
fn printable(text: &str) -> String {
    text.replace(|character: char| character.is_control() && character != '\n', "\u{fffd}")
}
