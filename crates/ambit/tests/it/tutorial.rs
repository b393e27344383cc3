//! The tutorial's programs are saved and its commands are run. What it shows must be what they print.

use std::fs;

use expect_test::expect_file;

use crate::support::project::Project;
use crate::support::repository;

#[test]
fn the_tutorial_shows_what_its_commands_print() {
    let path = repository("docs/tutorial.md");
    let (project, mut commands) = (Project::new(&[]), 0);
    let mut parts: Vec<String> =
        fs::read_to_string(&path).unwrap().split("```").map(str::to_owned).collect();
    for block in parts.iter_mut().skip(1).step_by(2) {
        if let Some(program) = block.strip_prefix("haskell\n") {
            let name = program.lines().next().and_then(|line| line.strip_prefix("-- "));
            project.write(name.expect("a program starts with its file's name"), program);
            continue;
        }
        let mut session = "console\n".to_owned();
        for command in block.lines().filter_map(|line| line.strip_prefix("$ ambit ")) {
            let outcome = project.run(&command.split(' ').collect::<Vec<_>>());
            session += &format!("$ ambit {command}\n{}{}", outcome.stdout, outcome.stderr);
            commands += 1;
        }
        *block = session;
    }
    assert!(commands >= 10, "only {commands} commands were found");
    expect_file![path].assert_eq(&parts.join("```"));
}

#[test]
fn the_readme_shows_what_its_first_command_prints() {
    let read = |name| fs::read_to_string(repository(name)).unwrap();
    let example = "examples/ambiguous.amb";
    let printed = Project::new(&[(example, &read(example))]).run(&["check", example]).stdout;
    let (error, _summary) = printed.split_once("\n\n").unwrap();
    assert!(read("README.md").contains(&format!("```text\n{error}\n```")), "{error}");
}
