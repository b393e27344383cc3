//! Tests of the whole crate, on small projects.
//!
//! A project is one text: `Main.amb`, or several files, each after a line `//- Path.hs`. A line
//! that ends in `-- ! code` has one problem with that code, and any other problem fails the test.

mod declarations;
mod edits;
mod files;
mod incremental;
mod modules;
mod places;

use std::path::PathBuf;

use crate::{
    Code, Database, Expr, File, Node, Owner, Problem, Site, bindings, body, library_files,
    module_problems, parse, site_range, unused_imports,
};

fn path(name: &str) -> PathBuf {
    std::env::temp_dir().join("ambit project that is never saved").join(name)
}

/// Opens the files of a project.
fn open(db: &mut Database, project: &str) -> Vec<File> {
    let project = project.strip_prefix('\n').unwrap_or(project);
    if !project.starts_with("//- ") {
        return vec![db.set_text(&path("Main.amb"), project)];
    }
    let files = project.split("//- ").skip(1).map(|file| file.split_once('\n').unwrap());
    files.map(|(name, text)| db.set_text(&path(name), text)).collect()
}

/// All that this crate finds, with the unknown names that inference would report.
fn problems(db: &Database, file: File) -> Vec<Problem> {
    let mut problems = module_problems(db, file);
    for &binding in bindings(db, file) {
        let body = body(db, binding);
        problems.extend_from_slice(&body.problems);
        for (id, expr) in body.exprs.iter().filter(|_| !body.broken) {
            if let Expr::Unknown(path) = expr {
                let site = Site::new(Owner::Binding(binding), Node::Expr(id));
                problems.push(Problem::new(Code::UnknownName, site, format!("unknown `{path}`")));
            }
        }
    }
    problems.extend(unused_imports(db, file));
    problems
}

/// The line and code of each problem, syntax errors too.
fn codes(db: &Database, file: File) -> Vec<(usize, &'static str)> {
    let line = |offset| file.text(db)[..usize::from(offset)].matches('\n').count() + 1;
    let of_problem = |it: Problem| (line(site_range(db, it.site).1.start()), it.code.as_str());
    let syntax = parse(db, file).errors().iter().map(|error| (line(error.range.start()), "syntax"));
    let mut codes: Vec<_> = problems(db, file).into_iter().map(of_problem).chain(syntax).collect();
    codes.sort_unstable();
    codes
}

#[track_caller]
fn check(project: &str) {
    let mut db = Database::new();
    for file in open(&mut db, project) {
        let lines = (1..).zip(file.text(&db).lines());
        let expected: Vec<_> = lines
            .filter_map(|(number, line)| Some((number, line.split_once("-- ! ")?.1)))
            .collect();
        let (name, found) = (file.path(&db).file_name(), problems(&db, file));
        assert_eq!(codes(&db, file), expected, "{name:?}: {found:#?}");
    }
}

/// Compares the problems of a project's first file, each as its text, message and help.
fn check_messages(project: &str, expected: expect_test::Expect) {
    let mut db = Database::new();
    let file = open(&mut db, project)[0];
    let show = |problem: Problem| {
        let text = &file.text(&db)[site_range(&db, problem.site).1];
        let help = problem.help.map(|help| format!("  help: {help}\n")).unwrap_or_default();
        format!("{text}: {}\n{help}", problem.message)
    };
    expected.assert_eq(&problems(&db, file).into_iter().map(show).collect::<String>());
}

#[test]
fn the_library_has_no_problems() {
    let db = Database::new();
    for file in library_files(&db) {
        assert_eq!(module_problems(&db, file), [], "{}", file.path(&db).display());
    }
}
