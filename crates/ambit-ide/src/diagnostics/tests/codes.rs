//! Every code has a page, and every example on a page does what the page says.

use ambit_hir::Code;
use expect_test::expect_file;

use super::super::codes::pages;
use crate::fixture::Fixture;
use crate::{Severity, diagnostic_codes, explain_code};

/// The codes that checking never gives: the server's for a panic, and that of `ambit run`.
const NOT_FROM_CHECKING: [&str; 2] = ["internal-error", "run-time"];

#[test]
fn the_pages_are_those_of_the_codes() {
    let mut known: Vec<&str> =
        Code::ALL.iter().map(|code| code.as_str()).chain(NOT_FROM_CHECKING).collect();
    known.sort_unstable();
    known.dedup();
    let mut documented = diagnostic_codes();
    documented.sort_unstable();
    assert_eq!(documented, known);
    assert!(explain_code("ambiguous").unwrap().starts_with("Several instances fit"));
    assert_eq!(explain_code("no-such-code"), None);
}

#[test]
fn the_first_example_gives_its_code_and_later_ones_mend_it() {
    let mut faults = Vec::new();
    for (code, page) in pages().filter(|&(code, _)| !NOT_FROM_CHECKING.contains(&code)) {
        let examples: Vec<&str> = page.split("```").skip(1).step_by(2).collect();
        assert!(!examples.is_empty(), "{code} has no example");
        for (index, example) in examples.iter().enumerate() {
            let fixture =
                Fixture::new(&example.trim_start_matches("haskell\n").replace("-- file: ", "//- "));
            let found = fixture.analysis().diagnostics(fixture.file());
            let is_right = match index {
                0 => found.iter().any(|each| each.code == code),
                _ => found.iter().all(|each| each.severity != Severity::Error),
            };
            if !is_right {
                faults.push(format!("{code}, example {}: {found:?}", index + 1));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn the_manual_has_the_same_pages() {
    let mut manual = String::from(
        "# Diagnostics\n\n\
         `ambit explain CODE` prints each of these pages. An error makes `ambit check` exit with 1; a\n\
         warning or a hint does not.\n\n\
         <!-- Made from crates/ambit-ide/src/diagnostics/codes.md: edit that file. -->\n\n\
         | code | severity | meaning |\n| --- | --- | --- |\n",
    );
    for (code, page) in pages() {
        let known = Code::ALL.iter().find(|known| known.as_str() == code);
        let severity = known.map_or("error", |&known| super::super::severity(known).name());
        let summary = page.split("\n\n").next().unwrap().replace('\n', " ");
        manual += &format!("| [`{code}`](#{code}) | {severity} | {summary} |\n");
    }
    manual.extend(pages().map(|(code, page)| format!("\n## {code}\n\n{page}\n")));
    expect_file![concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/diagnostics.md")]
        .assert_eq(&manual);
}
