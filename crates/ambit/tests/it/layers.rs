//! The crates depend on each other only as the architecture says.

use std::fs;

use crate::support::repository;

const LAYERS: [&str; 9] = [
    "ambit-syntax",
    "ambit-solver",
    "ambit-std",
    "ambit-hir",
    "ambit-infer",
    "ambit-eval",
    "ambit-ide",
    "ambit-lsp",
    "ambit",
];

fn depends_on(name: &str, dependency: &str) -> bool {
    let manifest = fs::read_to_string(repository("crates").join(name).join("Cargo.toml")).unwrap();
    manifest.lines().any(|line| line.split(['.', ' ']).next() == Some(dependency))
}

#[test]
fn dependencies_point_one_way() {
    for (position, name) in LAYERS.iter().enumerate() {
        for later in &LAYERS[position..] {
            assert!(!depends_on(name, later), "{name} depends on {later}");
        }
    }
}

#[test]
fn the_parser_and_the_solver_stand_alone() {
    assert!(!depends_on("ambit-syntax", "salsa"));
    assert!(!depends_on("ambit-solver", "salsa") && !depends_on("ambit-solver", "ambit-syntax"));
}

#[test]
fn the_command_line_and_the_server_see_only_the_ide_layer() {
    for client in ["ambit", "ambit-lsp"] {
        assert!(depends_on(client, "ambit-ide"));
        for lower in LAYERS.iter().take_while(|&&layer| layer != "ambit-ide") {
            assert!(!depends_on(client, lower), "{client} depends on {lower}");
        }
    }
    assert!(LAYERS.iter().all(|&name| depends_on(name, "tower-lsp") == (name == "ambit-lsp")));
}
