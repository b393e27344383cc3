//! Several files: imports, the disk, folders and settings.

use std::fs;

use serde_json::{Value, json};

use crate::support::RESOLVED;
use crate::support::client::Client;
use crate::support::project::Project;
use crate::support::text::each;

const MODULE: &str = "module A where\nflag = True\n";
const CHANGED_MODULE: &str = "module A where\nflag = 'x'\n";
const IMPORTER: &str = "import A\nother = not flag\n";

fn symbols(client: &mut Client, query: &str) -> Vec<String> {
    let found = client.request("workspace/symbol", json!({"query": query}));
    each(&found, "name").into_iter().map(str::to_owned).collect()
}

#[test]
fn a_buffer_wins_over_the_disk_until_it_is_closed() {
    let project = Project::new(&[("A.amb", MODULE)]);
    let (mut client, module, importer) =
        (Client::start(&project), project.uri("A.amb"), project.uri("Main.amb"));
    client.open(&importer, IMPORTER);
    client.open(&module, MODULE);
    client.await_errors(&importer, &[]);
    client.replace(&module, "True", "'x'");
    client.await_errors(&importer, &["type-mismatch"]);
    client.close(&module);
    client.await_errors(&importer, &[]);
}

#[test]
fn files_created_changed_and_deleted_are_noticed_without_a_watcher() {
    let project = Project::new(&[]);
    let (mut client, importer) = (Client::start(&project), project.uri("Main.amb"));
    client.open(&importer, IMPORTER);
    let missing = client.errors(&importer)[0]["code"].as_str().unwrap().to_owned();
    project.write("A.amb", MODULE);
    client.await_errors(&importer, &[]);
    project.write("A.amb", CHANGED_MODULE);
    client.await_errors(&importer, &["type-mismatch"]);
    fs::remove_file(project.path("A.amb")).unwrap();
    client.await_errors(&importer, &[&missing]);
    project.write("deep/B.hs", "fresh = ()");
    assert_eq!(symbols(&mut client, "fresh"), ["fresh"]);
}

#[test]
fn a_watchers_events_take_effect_at_once() {
    let project = Project::new(&[("A.amb", MODULE)]);
    let capabilities =
        json!({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}});
    let (mut client, importer) =
        (Client::start_with(&project, capabilities), project.uri("Main.amb"));
    let registration = client.take_params("client/registerCapability")["registrations"][0].take();
    assert_eq!(
        each(&registration["registerOptions"]["watchers"], "globPattern"),
        ["**/*.amb", "**/*.hs", "**/*.lhs"]
    );
    client.open(&importer, IMPORTER);
    assert!(client.hover(&importer, "flag").contains("Bool"));
    project.write("A.amb", CHANGED_MODULE);
    project.write("B.amb", "fresh = ()");
    let changes =
        json!([{"uri": project.uri("A.amb"), "type": 2}, {"uri": project.uri("B.amb"), "type": 1}]);
    client.notify("workspace/didChangeWatchedFiles", json!({"changes": changes}));
    assert!(client.hover(&importer, "flag").contains("Char"));
    assert_eq!(symbols(&mut client, "fresh"), ["fresh"]);
}

#[cfg(unix)]
#[test]
fn a_workspace_behind_a_symbolic_link_keeps_its_spelling() {
    let project = Project::new(&[("real é/A.amb", MODULE)]);
    std::os::unix::fs::symlink("real é", project.path("link #1")).unwrap();
    let mut client = Client::spawn(&project)
        .initialized(json!({"rootUri": project.uri("link #1"), "capabilities": {}}));
    let importer = project.uri("link #1/Main.amb");
    client.open(&importer, IMPORTER);
    let definition = client.request_at("textDocument/definition", &importer, "flag");
    assert_eq!(definition[0]["uri"], project.uri("link #1/A.amb"));
    client.open(&project.uri("real é/A.amb"), CHANGED_MODULE);
    client.await_errors(&importer, &["type-mismatch"]);
}

#[test]
fn loading_reports_progress() {
    let project = Project::new(&[("A.amb", MODULE)]);
    let mut client = Client::start_with(&project, json!({"window": {"workDoneProgress": true}}));
    let token = client.take_params("window/workDoneProgress/create")["token"].take();
    for kind in ["begin", "report", "end"] {
        let progress = client.take_params("$/progress");
        assert!(progress["token"] == token && progress["value"]["kind"] == kind, "{progress}");
    }
}

#[test]
fn folders_can_be_added_and_removed() {
    let project = Project::new(&[("one/A.amb", "inOne = ()"), ("two/B.amb", "inTwo = ()")]);
    let folder = |name| json!([{"uri": project.uri(name), "name": name}]);
    let mut client = Client::spawn(&project)
        .initialized(json!({"workspaceFolders": folder("one"), "capabilities": {}}));
    assert_eq!(symbols(&mut client, "in"), ["inOne"]);
    let event = json!({"added": folder("two"), "removed": folder("one")});
    client.notify("workspace/didChangeWorkspaceFolders", json!({"event": event}));
    assert_eq!(symbols(&mut client, "in"), ["inTwo"]);
}

#[test]
fn settings_come_as_options_by_request_and_by_notification() {
    let project = Project::new(&[("lib/A.amb", MODULE)]);
    let mut client = Client::spawn(&project).initialized(json!({
        "rootUri": project.uri(""),
        "capabilities": {"workspace": {"configuration": true}},
        "initializationOptions": {"importFolders": ["lib"]},
    }));
    let uri = project.uri("Main.amb");
    client.open(&uri, &format!("{IMPORTER}{RESOLVED}"));
    client.take_params("workspace/configuration");
    assert!(client.errors(&uri).is_empty());

    client.settings = json!({"rules": "haskell"});
    client.notify("workspace/didChangeConfiguration", json!({"settings": null}));
    client.await_errors(&uri, &["ambiguous"]);
    client.notify(
        "workspace/didChangeConfiguration",
        json!({"settings": {"ambit": {"rules": "auto"}}}),
    );
    client.await_errors(&uri, &[]);
    client.notify("workspace/didChangeConfiguration", json!({"settings": {"ambit": {"rules": 7}}}));
    assert!(
        client.take_params("window/showMessage")["message"]
            .as_str()
            .unwrap()
            .contains("ambit.rules")
    );
}

#[test]
fn closed_files_get_diagnostics_on_request_until_they_are_deleted() {
    let project = Project::new(&[("A.amb", CHANGED_MODULE), ("Main.amb", IMPORTER)]);
    let mut client = Client::spawn(&project).initialized(json!({
        "rootUri": project.uri(""),
        "capabilities": Value::Null,
        "initializationOptions": {"diagnostics": {"workspace": true}},
    }));
    client.await_errors(&project.uri("Main.amb"), &["type-mismatch"]);
    fs::remove_file(project.path("Main.amb")).unwrap();
    client.await_errors(&project.uri("Main.amb"), &[]);
}
