//! The limits of `docs/limits.md`. Large programs work, and past a limit there is one clear error
//! while the rest of the file is still checked.

mod cycles;
mod large;
mod past;

use crate::support::project::Project;

/// Follows each program, to show that what comes after it still gets types and errors.
const THE_REST: &str = "\nsound = not True\nunsound = not 'c'\n";

/// `count` pieces, numbered from 0, with a separator between them.
fn joined(count: usize, separator: &str, piece: impl Fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(piece)).join(separator)
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    joined(count, "\n", line) + "\n"
}

/// What `ambit` makes of a program.
struct Verdict {
    /// The line and the code of each error.
    errors: Vec<(u64, String)>,
    messages: Vec<String>,
}

impl Verdict {
    fn codes(&self) -> Vec<&str> {
        self.errors.iter().map(|(_, code)| code.as_str()).collect()
    }

    #[track_caller]
    fn assert_only(&self, line: u64, code: &str, words: &str) {
        assert_eq!(self.errors, [(line, code.to_owned())], "{:?}", self.messages);
        assert!(self.messages[0].contains(words), "{}", self.messages[0]);
    }
}

/// Checks the program with `THE_REST` after it, whose one error must be found and is left out.
#[track_caller]
fn check(name: &str, program: &str) -> Verdict {
    let text = format!("{program}{THE_REST}");
    let outcome = Project::new(&[(name, &text)]).run(&["check", "--format", "json", name]);
    assert_eq!((outcome.status, outcome.stderr.as_str()), (1, ""));
    let rows = outcome.rows().into_iter().filter(|row| row["severity"] == "error");
    let (mut errors, mut messages): (Vec<_>, Vec<_>) = rows
        .map(|row| {
            let text = |key| row[key].as_str().unwrap().to_owned();
            ((row["line"].as_u64().unwrap(), text("code")), text("message"))
        })
        .unzip();
    let last_line = text.lines().count() as u64;
    assert_eq!(errors.pop(), Some((last_line, "type-mismatch".to_owned())), "{messages:?}");
    messages.pop();
    Verdict { errors, messages }
}

/// The type of `x`, if it has one. The binding after the program must have its own.
#[track_caller]
fn type_of_x(name: &str, program: &str) -> Option<String> {
    let outcome = Project::new(&[(name, &format!("{program}{THE_REST}"))]).run(&["types", name]);
    assert!(outcome.stdout.lines().any(|line| line == "sound :: Bool"), "{}", outcome.stderr);
    outcome.stdout.lines().find_map(|line| line.strip_prefix("x :: ")).map(str::to_owned)
}
