//! What diagnostics cost, in queries that run.

use std::path::Path;

use ambit_hir::QueryLog;

use crate::AnalysisHost;

/// The queries that run when `from` is replaced, and the file is checked again.
fn queries_after_edit(program: &str, from: &str, to: &str) -> Vec<String> {
    let log = QueryLog::default();
    let mut host = AnalysisHost::with_database(log.database());
    let path = Path::new("/<fixture>/Main.amb");
    let file = host.set_buffer(path, program);
    let before = host.analysis().diagnostics(file);
    log.take();
    host.set_buffer(path, program.replacen(from, to, 1));
    assert_eq!(host.analysis().diagnostics(file).len(), before.len());
    log.take()
}

#[test]
fn faults_elsewhere_add_no_query_to_an_edit() {
    let program = |faults: usize| {
        let faulty = |n| {
            format!(
                "partial{n} (Just x) = x\nvague{n} s = read s == read s\n\
                 absent{n} = not == not\nwrong{n} = not 'c'\nlost{n} = nto True\n"
            )
        };
        "edited = not True\n".to_string() + &(0..faults).map(faulty).collect::<String>()
    };
    let [clean, faulty] =
        [0, 30].map(|faults| queries_after_edit(&program(faults), "True", "False"));
    assert!(!clean.is_empty());
    assert_eq!(faulty, clean);
}

#[test]
fn an_edit_looks_for_the_users_of_default_clauses_in_one_batch() {
    let users: String = (0..200).map(|n| format!("user{n} = show {n}\n")).collect();
    let program = format!("default (Read a) Int\nedited = not True\n{users}");
    let queries = queries_after_edit(&program, "True", "False");
    assert_eq!(queries.iter().filter(|query| *query == "clauses_met").count(), 1, "{queries:?}");
}
