//! Runs the annotated programs under `tests/cases`. A comment states what is expected:
//!
//! - `-- error: code`: one such error starts on this line. Any unmarked error fails the case.
//! - `-- warning: code`, `-- hint: code`: such a notice starts on this line.
//! - `-- type: name :: T`: `ambit types` prints this type, up to renaming and constraint order.
//! - `-- output: text`: the next line that `ambit run` prints.

use std::path::Path;
use std::{fs, thread};

use crate::support::programs;
use crate::support::project::Project;
use crate::support::types::same_type;

#[test]
fn every_case_does_what_its_comments_say() {
    let cases = programs("tests/cases");
    let threads = thread::available_parallelism().map_or(1, usize::from);
    let run_all = |cases: &[_]| {
        cases.iter().flat_map(|case: &std::path::PathBuf| faults(case)).collect::<Vec<_>>()
    };
    let faults: Vec<String> = thread::scope(|scope| {
        let shares = cases.chunks(cases.len().div_ceil(threads));
        let runs: Vec<_> = shares.map(|share| scope.spawn(move || run_all(share))).collect();
        runs.into_iter().flat_map(|run| run.join().unwrap()).collect()
    });
    assert!(faults.is_empty(), "\n{}\n", faults.join("\n"));
}

#[test]
fn the_examples_have_no_errors_but_the_one_that_shows_ambiguity() {
    let examples = crate::support::repository("examples");
    let outcome = Project::new(&[]).run(&["check", "--format", "json", examples.to_str().unwrap()]);
    let errors = outcome.errors();
    assert!(matches!(&errors[..], [error] if error.ends_with(" ambiguous")), "{errors:?}");
}

#[test]
fn a_case_that_is_wrong_fails() {
    let case = "-- type: a :: Bool\na = 'a' -- error: syntax\nb = nowhere\n";
    let project = Project::new(&[("Wrong.amb", case)]);
    assert_eq!(faults(&project.path("Wrong.amb")).len(), 3);
}

fn faults(path: &Path) -> Vec<String> {
    let case = Case {
        project: Project::new(&[]),
        path: path.to_str().unwrap(),
        text: fs::read_to_string(path).unwrap(),
    };
    let faults = [case.diagnostic_faults(), case.type_faults(), case.output_faults()].concat();
    faults.into_iter().map(|fault| format!("{}: {fault}", path.display())).collect()
}

struct Case<'a> {
    project: Project,
    path: &'a str,
    text: String,
}

impl Case<'_> {
    fn expectations<'a>(&'a self, prefix: &'a str) -> impl Iterator<Item = &'a str> {
        self.text.lines().filter_map(move |line| line.strip_prefix(prefix))
    }

    /// Each as line, severity and code.
    fn marks(&self) -> Vec<(u64, &str, &str)> {
        let mut marks = Vec::new();
        for (number, line) in (1..).zip(self.text.lines()) {
            for (severity, rest) in line.split("-- ").skip(1).filter_map(|it| it.split_once(": ")) {
                let code =
                    rest.split(|c: char| c != '-' && !c.is_ascii_lowercase()).next().unwrap();
                if ["error", "warning", "hint"].contains(&severity) {
                    marks.push((number, severity, code));
                }
            }
        }
        marks
    }

    fn diagnostic_faults(&self) -> Vec<String> {
        let outcome = self.project.run(&["check", "--format", "json", self.path]);
        let mut rows = outcome.rows();
        rows.retain(|row| row["file"] == self.path);
        let mut faults = Vec::new();
        let marks = self.marks();
        for &(line, severity, code) in &marks {
            let is_marked = |row: &serde_json::Value| {
                row["line"] == line && row["severity"] == severity && row["code"] == code
            };
            match rows.iter().position(is_marked) {
                Some(index) => drop(rows.remove(index)),
                None => faults.push(format!("line {line}: missing {severity} {code}")),
            }
        }
        for row in rows.iter().filter(|row| row["severity"] == "error") {
            faults.push(format!(
                "line {}: extra error {} {}",
                row["line"], row["code"], row["message"]
            ));
        }
        if outcome.status != i32::from(marks.iter().any(|mark| mark.1 == "error")) {
            faults.push(format!("exit status {} {}", outcome.status, outcome.stderr));
        }
        faults
    }

    fn type_faults(&self) -> Vec<String> {
        if self.expectations("-- type: ").next().is_none() {
            return Vec::new();
        }
        let printed = self.project.run(&["types", self.path]).stdout;
        let fault = |expectation: &str| {
            let (name, expected) = expectation.split_once(" :: ").unwrap();
            let found =
                printed.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(" :: "));
            let is_right = found.is_some_and(|found| same_type(found, expected));
            (!is_right)
                .then(|| format!("{name} :: {}, expected {expected}", found.unwrap_or("nothing")))
        };
        self.expectations("-- type: ").filter_map(fault).collect()
    }

    fn output_faults(&self) -> Vec<String> {
        let lines = self.expectations("-- output:");
        let expected: Vec<_> = lines.map(|line| line.strip_prefix(' ').unwrap_or(line)).collect();
        if expected.is_empty() {
            return Vec::new();
        }
        let outcome = self.project.run(&["run", self.path]);
        if outcome.stdout.lines().eq(expected.iter().copied()) {
            return Vec::new();
        }
        let agreed = outcome.stdout.lines().zip(&expected).take_while(|(a, b)| a == *b).count();
        let (found, wanted) = (outcome.stdout.lines().nth(agreed), expected.get(agreed));
        vec![format!(
            "output line {}: {found:?}, expected {wanted:?} {}",
            agreed + 1,
            outcome.stderr
        )]
    }
}
