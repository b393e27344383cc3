//! Files as people save them give the same result as clean ones, and `--fix` keeps their form.

use std::fs;

use crate::cli::FIXABLE;
use crate::support::project::Project;

const PROGRAM: &str = "\
-- café
größe = length name
  where
    name = \"é\"
wrong = ('é', not größe)
";

/// Each way to save `text`, which must fit Latin-1.
fn forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let windows = text.replace('\n', "\r\n");
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{windows}").encode_utf16().flat_map(bytes).collect()
    };
    vec![
        ("a byte-order mark", format!("\u{feff}{text}").into()),
        ("UTF-16LE", utf16(u16::to_le_bytes)),
        ("UTF-16BE", utf16(u16::to_be_bytes)),
        ("Latin-1", text.chars().map(|it| u8::try_from(it).unwrap()).collect()),
        ("CRLF", windows.clone().into()),
        ("lone CR", text.replace('\n', "\r").into()),
        ("tabs", text.replace("    ", "\t").into()),
        ("no final newline", text.trim_end().into()),
    ]
}

#[test]
fn every_form_gives_the_same_types_and_errors() {
    let project = Project::new(&[("A.amb", PROGRAM)]);
    let commands: [&[&str]; 3] =
        [&["types", "A.amb"], &["check", "A.amb"], &["check", "--format", "json", "A.amb"]];
    let results = || commands.map(|arguments| project.run(arguments).stdout);
    let clean = results();
    assert!(clean[0].starts_with("größe :: Int\n") && clean[1].contains("A.amb:5:19"), "{clean:?}");
    for (form, bytes) in forms(PROGRAM) {
        project.write("A.amb", &bytes);
        assert_eq!(results(), clean, "{form}");
        assert_eq!(project.run_with_input(&["types", "-"], bytes).stdout, clean[0], "{form}");
    }
}

#[test]
fn a_script_line_and_an_empty_file_are_fine() {
    let project =
        Project::new(&[("script", "#!/usr/bin/env -S ambit run\nx = 'x'\n"), ("Empty.amb", "")]);
    assert_eq!(project.run(&["types", "script"]).stdout, "x :: Char\n");
    assert_eq!(project.run(&["check", "Empty.amb"]).status, 0);
}

#[test]
fn paths_may_hold_any_character() {
    let name = "my work/é #1 100%.amb";
    let project = Project::new(&[(name, "x = nowhere\n")]);
    assert_eq!(
        project.run(&["check", "--format", "json", name]).errors(),
        [format!("{name}:1:5 unknown-name")]
    );
}

#[test]
fn fix_keeps_the_form() {
    let project = Project::new(&[]);
    let fixed = forms(&FIXABLE.replace("import Data.Char\n", ""));
    for ((form, before), (_, after)) in forms(FIXABLE).into_iter().zip(fixed) {
        project.write("A.amb", before);
        assert_eq!(project.run(&["check", "--fix", "A.amb"]).status, 0, "{form}");
        assert_eq!(fs::read(project.path("A.amb")).unwrap(), after, "{form}");
    }
}

#[test]
fn fix_refuses_to_lose_bytes_that_are_not_text() {
    let with_half_a_pair = ['\u{feff}' as u16]
        .into_iter()
        .chain(FIXABLE.encode_utf16())
        .chain("-- ".encode_utf16())
        .chain([0xd83d]);
    let bytes: Vec<u8> = with_half_a_pair.flat_map(u16::to_le_bytes).collect();
    let project = Project::new(&[]);
    project.write("A.amb", &bytes);
    let outcome = project.run(&["check", "--fix", "A.amb"]);
    assert!(outcome.status == 2 && outcome.stderr.contains("would be lost"), "{}", outcome.stderr);
    assert_eq!(fs::read(project.path("A.amb")).unwrap(), bytes);
}
