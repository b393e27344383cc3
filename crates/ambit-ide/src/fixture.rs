//! Programs for tests, with `$0` for the cursor.
//!
//! A fixture is one file, `Main.amb`, or several, each after a line such as `//- Data/Shape.hs`.
//! One `$0` is a position, and two are a range. Nothing is on disk.

use std::path::{Path, PathBuf};

use crate::{
    Analysis, AnalysisHost, Columns, File, FileEdit, FilePosition, FileRange, TextRange, TextSize,
    apply_edits,
};

const CURSOR: &str = "$0";

/// A program that goes on from six lines in which a product of matrices can have two types.
pub(crate) fn after_matrices(rest: &str) -> String {
    const MATRICES: &str = "\
data Vector = Vector
data Matrix = Matrix
class Mult a b c where mul :: a -> b -> c
instance Mult Matrix Matrix Matrix where mul _ _ = Matrix
instance Mult Matrix Vector Matrix where mul _ _ = Matrix
instance Mult Matrix Matrix Vector where mul _ _ = Vector
";
    MATRICES.to_owned() + rest.trim_start_matches('\n')
}

pub(crate) struct Fixture {
    pub(crate) host: AnalysisHost,
    first: File,
    selection: Option<FileRange>,
}

impl Fixture {
    pub(crate) fn new(text: &str) -> Self {
        let mut host = AnalysisHost::default();
        let (mut first, mut selection) = (None, None);
        for (name, source) in split_files(text) {
            let file = host.set_buffer(&path(name), source.replace(CURSOR, ""));
            first.get_or_insert(file);
            if let Some((start, rest)) = source.split_once(CURSOR) {
                let selected = rest.split_once(CURSOR).map_or("", |(selected, _)| selected);
                let range = TextRange::at(TextSize::of(start), TextSize::of(selected));
                selection = Some(FileRange { file, range });
            }
        }
        Self { host, first: first.unwrap(), selection }
    }

    pub(crate) fn analysis(&self) -> Analysis {
        self.host.analysis()
    }

    /// The file with the cursor, or else the first.
    pub(crate) fn file(&self) -> File {
        self.selection.map_or(self.first, |selection| selection.file)
    }

    pub(crate) fn file_named(&self, name: &str) -> File {
        self.host.file(&path(name))
    }

    pub(crate) fn position(&self) -> FilePosition {
        FilePosition { file: self.file(), offset: self.range().range.start() }
    }

    pub(crate) fn range(&self) -> FileRange {
        self.selection.expect("the fixture has no cursor")
    }

    pub(crate) fn text(&self, file: File) -> String {
        self.analysis().text(file).to_string()
    }

    /// Waits until every `Analysis` is dropped.
    pub(crate) fn apply(&mut self, changes: &[FileEdit]) {
        for FileEdit { file, edits } in changes {
            let path = self.analysis().path(*file);
            let text = apply_edits(&self.text(*file), edits);
            self.host.set_buffer(&path, text);
        }
    }

    /// Such as `Main.amb:3:7 "mul"`.
    pub(crate) fn show(&self, FileRange { file, range }: FileRange) -> String {
        let (path, lines) = (self.analysis().path(file), self.analysis().lines(file));
        let start = lines.position(range.start(), Columns::Chars);
        let name = path.file_name().unwrap().display();
        format!("{name}:{}:{} {:?}", start.line + 1, start.column + 1, &lines.text()[range])
    }
}

fn path(name: &str) -> PathBuf {
    Path::new("/<fixture>").join(name)
}

fn split_files(text: &str) -> Vec<(&str, &str)> {
    let mut parts = text.split("//- ");
    let unnamed =
        parts.next().filter(|source| source.len() == text.len() || !source.trim().is_empty());
    let named = parts.map(|part| part.split_once('\n').unwrap_or((part, "")));
    unnamed.map(|source| ("Main.amb", source)).into_iter().chain(named).collect()
}

#[test]
fn a_fixture_has_files_and_a_selection() {
    let mut fixture = Fixture::new("\n//- A.amb\na = 1\n//- B/C.hs\nc = $0a$0\n");
    assert_eq!(fixture.show(fixture.range()), r#"C.hs:1:5 "a""#);
    assert_eq!(fixture.position().file, fixture.file_named("B/C.hs"));
    let edits = vec![crate::TextEdit::replace(fixture.range().range, "b")];
    fixture.apply(&[FileEdit { file: fixture.file(), edits }]);
    assert_eq!(fixture.text(fixture.file()), "c = b\n");
}
