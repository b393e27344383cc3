//! The command line.

use std::fs;

use expect_test::expect;

use crate::support::project::{Outcome, Project};
use crate::support::{RESOLVED, ambiguous};

const MISMATCH: &str = "x = not 'c'\n";

fn check_json(project: &Project, arguments: &[&str]) -> Outcome {
    project.run(&[&["check", "--format", "json"], arguments].concat())
}

#[test]
fn the_exit_status_tells_success_faults_and_bad_calls_apart() {
    let project =
        Project::new(&[("Good.amb", RESOLVED), ("Bad.amb", MISMATCH), ("empty/a.txt", "")]);
    let calls: [(&[&str], i32); 12] = [
        (&["check", "Good.amb"], 0),
        (&["check", "Good.amb", "Bad.amb"], 1),
        (&["types", "Bad.amb"], 1),
        (&["check", "Missing.amb"], 2),
        (&["check", "empty"], 2),
        (&["check", "-I", "missing", "Good.amb"], 2),
        (&["check", "--rules", "ml", "Good.amb"], 2),
        (&["types", "empty"], 2),
        (&["explain", "Good.amb", "nobody"], 2),
        (&["explain", "no-such-code"], 2),
        (&["check"], 2),
        (&[], 2),
    ];
    for (arguments, status) in calls {
        let outcome = project.run(arguments);
        assert_eq!(outcome.status, status, "{arguments:?}: {}", outcome.stderr);
        assert!(status != 2 || !outcome.stderr.is_empty(), "{arguments:?} gives no reason");
    }
}

#[test]
fn an_unreadable_file_does_not_stop_the_others() {
    let outcome = check_json(&Project::new(&[("Bad.amb", MISMATCH)]), &["Missing.amb", "Bad.amb"]);
    assert_eq!((outcome.status, outcome.errors()), (2, vec!["Bad.amb:1:9 type-mismatch".into()]));
    assert!(outcome.stderr.contains("Missing.amb"));
}

#[test]
fn a_snippet_shows_the_source_and_the_solutions() {
    let printed =
        Project::new(&[("Shapes.amb", &ambiguous())]).run(&["check", "Shapes.amb"]).stdout;
    for part in [
        "error[ambiguous]",
        "--> Shapes.amb:13:",
        "13 | answer = size (make 'c')",
        "Square",
        "Circle",
    ] {
        assert!(printed.contains(part), "no {part} in {printed}");
    }
    assert!(printed.ends_with("Checked 1 file: 1 error.\n"), "{printed}");
}

#[test]
fn a_huge_line_is_cut_around_the_fault() {
    let padding = "True, ".repeat(5000);
    let project =
        Project::new(&[("Wide.amb", &format!("x = [{padding}nowhere, {padding}True]\n"))]);
    let printed = project.run(&["check", "Wide.amb"]).stdout;
    assert!(
        printed.contains("Wide.amb:1:30006") && printed.contains("True, nowhere, True"),
        "{printed}"
    );
    assert!(printed.len() < 1000);
}

#[test]
fn json_counts_characters_from_one() {
    let project = Project::new(&[("A.amb", "x = (\"😀é\",\tnowhere)\n")]);
    let row = &check_json(&project, &["A.amb"]).rows()[0];
    let fields = ["file", "line", "column", "end_line", "end_column", "severity", "code"];
    expect![[r#""A.amb" 1 12 1 19 "error" "unknown-name""#]]
        .assert_eq(&fields.map(|field| row[field].to_string()).join(" "));
    assert!(row["message"].as_str().unwrap().contains("nowhere"));
}

#[test]
fn colour_follows_the_flag_and_the_environment() {
    let project = Project::new(&[("Bad.amb", MISMATCH)]);
    let is_coloured = |flag: &str, variables: &[&str]| {
        let mut command = project.command(&["check", "--color", flag, "Bad.amb"]);
        command.envs(variables.iter().map(|&name| (name, "1")));
        Outcome::of(&mut command, b"").stdout.contains('\x1b')
    };
    assert!(!is_coloured("auto", &[]));
    assert!(is_coloured("always", &[]));
    assert!(is_coloured("auto", &["CLICOLOR_FORCE"]));
    assert!(!is_coloured("auto", &["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn folders_are_searched_and_each_file_is_reported_once() {
    let importer = "import B\ny = x\n";
    let module = "module B where\nx = not 'c'\n";
    let project = Project::new(&[
        ("src/A.amb", importer),
        ("src/B.hs", module),
        ("src/.old/C.amb", MISMATCH),
    ]);
    for paths in [&["src"][..], &["."], &["src/A.amb"], &["src/B.hs", "src", "src/A.amb"]] {
        assert_eq!(
            check_json(&project, paths).errors(),
            ["src/B.hs:2:9 type-mismatch"],
            "{paths:?}"
        );
    }
}

#[test]
fn import_folders_and_rules_apply() {
    let project = Project::new(&[
        ("app/Main.amb", "import B\ny = x\n"),
        ("lib/B.amb", "module B where\nx = 'x'\n"),
        ("Shapes.hs", RESOLVED),
    ]);
    assert_eq!(project.run(&["check", "app/Main.amb"]).status, 1);
    assert_eq!(project.run(&["types", "-I", "lib", "app/Main.amb"]).stdout, "y :: Char\n");
    assert_eq!(project.run(&["check", "Shapes.hs"]).status, 1);
    assert_eq!(project.run(&["check", "--rules", "ambit", "Shapes.hs"]).status, 0);
}

#[test]
fn a_dash_reads_standard_input() {
    let project = Project::new(&[("B.amb", "module B where\nx = 'x'\n")]);
    assert_eq!(project.run_with_input(&["types", "-"], "import B\ny = x").stdout, "y :: Char\n");
    let check = |arguments: &[&str], text| {
        project.run_with_input(&[&["check", "--format", "json", "-"], arguments].concat(), text)
    };
    assert_eq!(check(&[], MISMATCH).errors(), ["<stdin>:1:9 type-mismatch"]);
    assert_eq!(check(&["--stdin-name", "A.hs"], RESOLVED).rows()[0]["code"], "ambiguous");
}

#[test]
fn types_are_printed_even_beside_errors() {
    let outcome = Project::new(&[("A.amb", "a = 'a'\nb = nowhere\nx <+> _ = x && a == a\n")])
        .run(&["types", "A.amb"]);
    assert!(
        outcome.stdout.starts_with("a :: Char\n")
            && outcome.stdout.ends_with("(<+>) :: Bool -> a -> Bool\n"),
        "{}",
        outcome.stdout
    );
    assert!(outcome.stderr.contains("unknown-name"));
}

#[test]
fn explain_takes_a_binding_or_a_code() {
    let project = Project::new(&[("Shapes.amb", RESOLVED)]);
    assert!(project.run(&["explain", "Shapes.amb", "answer"]).stdout.contains("Shape Square"));
    let codes = project.run(&["explain"]).stdout;
    assert!(codes.lines().any(|code| code == "ambiguous"));
    for code in codes.lines() {
        let outcome = project.run(&["explain", code]);
        assert!(outcome.status == 0 && outcome.stdout.len() > 40, "{code}");
    }
}

#[test]
fn help_version_and_completions_are_there() {
    let project = Project::new(&[]);
    assert_eq!(
        project.run(&["--version"]).stdout,
        format!("ambit {}\n", env!("CARGO_PKG_VERSION"))
    );
    assert!(project.run(&["check", "--help"]).stdout.contains("--fix"));
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(project.run(&["completions", shell]).stdout.contains("explain"), "{shell}");
    }
}

#[test]
fn a_closed_pipe_ends_the_output_quietly() {
    let project = Project::new(&[("Good.amb", RESOLVED), ("Bad.amb", MISMATCH)]);
    let calls: [(&[&str], i32); 4] = [
        (&["check", "Bad.amb"], 1),
        (&["types", "Good.amb"], 0),
        (&["completions", "bash"], 0),
        (&["--help"], 0),
    ];
    for (arguments, status) in calls {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let outcome = Outcome::of(project.command(arguments).stdout(writer), b"");
        assert_eq!((outcome.status, &*outcome.stderr), (status, ""), "{arguments:?}");
    }
}

/// Its import is unused, and removing that involves no choice.
pub(crate) const FIXABLE: &str = "import Data.Char\n-- café\nx = 'x'\n";

#[test]
fn fix_applies_only_what_involves_no_choice() {
    let project = Project::new(&[("A.amb", FIXABLE), ("Shapes.amb", &ambiguous())]);
    let outcome = project.run(&["check", "--fix", "."]);
    assert_eq!(project.read("A.amb"), "-- café\nx = 'x'\n");
    assert_eq!(project.read("Shapes.amb"), ambiguous());
    assert!(outcome.status == 1 && outcome.stderr.starts_with("Fixed A.amb: "));
    assert_eq!(fs::read_dir(project.path("")).unwrap().count(), 2);
}

#[test]
fn fix_passes_standard_input_through() {
    let outcome = Project::new(&[]).run_with_input(&["check", "--fix", "-"], FIXABLE);
    assert_eq!((outcome.status, &*outcome.stdout), (0, "-- café\nx = 'x'\n"));
}

#[cfg(unix)]
#[test]
fn fix_keeps_permissions_and_links_and_spares_a_read_only_file() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let project = Project::new(&[("real/A.amb", FIXABLE), ("Locked.amb", FIXABLE)]);
    fs::set_permissions(project.path("real/A.amb"), fs::Permissions::from_mode(0o751)).unwrap();
    fs::set_permissions(project.path("Locked.amb"), fs::Permissions::from_mode(0o444)).unwrap();
    symlink("real/A.amb", project.path("Link.amb")).unwrap();
    let outcome = project.run(&["check", "--fix", "Link.amb", "Locked.amb"]);
    assert!(
        project.path("Link.amb").is_symlink() && !project.read("real/A.amb").contains("import")
    );
    assert_eq!(project.path("real/A.amb").metadata().unwrap().permissions().mode() & 0o777, 0o751);
    assert_eq!((outcome.status, &*project.read("Locked.amb")), (2, FIXABLE));
    assert!(outcome.stderr.contains("cannot fix Locked.amb: it is read-only"));
}
