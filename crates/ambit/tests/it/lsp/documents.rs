//! Text synchronisation, positions, URIs and the freshness of diagnostics.

use serde_json::{Value, json};

use super::open;
use crate::support::RESOLVED;
use crate::support::client::Client;
use crate::support::project::Project;
use crate::support::text::{items, span};

fn range(start: (i64, i64), end: (i64, i64)) -> Value {
    json!({"start": {"line": start.0, "character": start.1}, "end": {"line": end.0, "character": end.1}})
}

/// The text under each error. It is right only if both sides agree on the document.
fn underlined(client: &mut Client, uri: &str) -> Vec<String> {
    let errors = client.errors(uri);
    let text = client.text(uri);
    errors.iter().map(|error| text[span(text, &error["range"])].to_owned()).collect()
}

#[test]
fn a_burst_of_edits_applies_in_order_and_ends_with_current_diagnostics() {
    let (_project, mut client, uri) = open("");
    for character in format!("{RESOLVED}wrong = nowhere").chars() {
        client.append(&uri, &character.to_string());
    }
    assert_eq!(underlined(&mut client, &uri), ["nowhere"]);
    client.stop();
    let versions: Vec<_> = client.published(&uri).iter().map(|it| it["version"].as_u64()).collect();
    assert!(versions.is_sorted());
}

#[test]
fn a_request_overtaken_by_an_edit_never_answers_for_the_wrong_text() {
    let (_project, mut client, uri) = open("x = 'x'");
    for _ in 0..20 {
        let id = client.send("textDocument/hover", client.at(&uri, "x"));
        client.replace(&uri, "'x'", "True");
        let response = client.response(&id);
        let hover = response["result"]["contents"]["value"].as_str();
        assert!(
            hover.map_or(response["error"]["code"] == -32801, |it| it.contains("Char")),
            "{response}"
        );
        client.replace(&uri, "True", "'x'");
    }
}

#[test]
fn closing_clears_diagnostics_for_good() {
    let (_project, mut client, uri) = open("x = nowhere");
    client.await_errors(&uri, &["unknown-name"]);
    for _ in 0..20 {
        client.append(&uri, "e");
    }
    client.close(&uri);
    client.await_errors(&uri, &[]);
    client.stop();
    assert_eq!(client.published(&uri).last().unwrap()["diagnostics"], json!([]));
}

#[test]
fn columns_follow_the_negotiated_encoding() {
    let project = Project::new(&[]);
    for (offered, chosen, column) in
        [("utf-7", "utf-16", 12), ("utf-8", "utf-8", 15), ("utf-32", "utf-32", 11)]
    {
        let capabilities = json!({"general": {"positionEncodings": [offered, "utf-16"]}});
        let (mut client, uri) = (Client::start_with(&project, capabilities), project.uri("A.amb"));
        assert_eq!(client.server_capabilities["positionEncoding"], chosen);
        client.open(&uri, "x = (\"😀é\", nowhere)");
        let name = range((0, column), (0, column + 7));
        assert_eq!(client.errors(&uri)[0]["range"], name);
        client.change(&uri, json!([{"range": name, "text": "True"}]), String::new());
        assert!(client.errors(&uri).is_empty());
    }
}

#[test]
fn every_kind_of_line_end_counts() {
    let (_project, mut client, uri) = open("\u{feff}a = 'a'\r\nb = a\rc = b\nd = c");
    client.replace(&uri, "= b", "= first");
    client.replace(&uri, "= c", "= second");
    assert_eq!(underlined(&mut client, &uri), ["first", "second"]);
}

#[test]
fn positions_and_edits_out_of_range_are_clamped() {
    let (_project, mut client, uri) = open("a = 'a'\r\nb = a");
    let changes = json!([
        {"range": range((0, 4), (0, 9_007_199_254_740_991)), "text": "first"},
        {"range": range((99, 0), (100, 5)), "text": " second"},
        {"range": range((0, 1), (0, -1)), "text": "a'"},
        {"range": range((1, 4), (1, 5)), "text": "id"},
    ]);
    client.change(&uri, changes, "a' = first\r\nb = id second".to_owned());
    assert_eq!(underlined(&mut client, &uri), ["first", "second"]);
    client.append(&uri, "\n\n");
    let far = json!({"textDocument": {"uri": uri}, "position": {"line": 4_294_967_295_u32, "character": 77}});
    assert_eq!(client.request("textDocument/hover", far), Value::Null);
}

#[test]
fn any_uri_works_with_no_workspace_folder() {
    let project = Project::new(&[]);
    let mut client =
        Client::spawn(&project).initialized(json!({"rootUri": null, "capabilities": {}}));
    let on_disk = project.uri("my work/é #1.amb");
    for uri in
        ["untitled:Untitled-1", "file:///d%3A/work/A.amb", "vscode-vfs://host/A.amb", &on_disk]
    {
        client.open(uri, "x = 'x'\ny = not x");
        client.await_errors(uri, &["type-mismatch"]);
        let mut params = client.at(uri, "x");
        params["context"] = json!({"includeDeclaration": true});
        let references = client.request("textDocument/references", params);
        assert!(items(&references).len() == 2 && references[0]["uri"] == uri, "{references}");
    }
}

#[test]
fn a_file_that_is_not_open_is_read_from_disk() {
    let project = Project::new(&[("A.amb", "x = 'x'")]);
    let mut client = Client::start(&project);
    let at = |name| json!({"textDocument": {"uri": project.uri(name)}, "position": {"line": 0, "character": 0}});
    assert!(client.request("textDocument/hover", at("A.amb")).is_object());
    assert!(client.request("textDocument/hover", at("Missing.amb")).is_null());
}

fn pulling_client(project: &Project) -> Client {
    let capabilities = json!({"textDocument": {"diagnostic": {}}, "workspace": {"diagnostics": {"refreshSupport": true}}});
    Client::start_with(project, capabilities)
}

#[test]
fn a_client_that_pulls_is_told_to_ask_again_about_a_reopened_document() {
    let project = Project::new(&[]);
    let mut client = pulling_client(&project);
    let uri = project.uri("Main.amb");
    let pull = json!({"textDocument": {"uri": uri}});
    client.open(&uri, "x = not 'x'");
    let dropped = client.send("textDocument/diagnostic", pull.clone());
    client.close(&uri);
    client.open(&uri, "x = not 'x'");
    client.notify("$/cancelRequest", json!({"id": dropped}));
    client.take_params("workspace/diagnostic/refresh");
    let report = client.request("textDocument/diagnostic", pull);
    assert_eq!(report["items"][0]["code"], "type-mismatch");
}

#[test]
fn a_client_that_pulls_is_told_when_an_import_changes_its_diagnostics() {
    let project = Project::new(&[]);
    let mut client = pulling_client(&project);
    assert_eq!(client.server_capabilities["diagnosticProvider"]["interFileDependencies"], true);
    let (module, importer) = (project.uri("A.amb"), project.uri("Main.amb"));
    client.open(&module, "module A where\nx = True");
    client.open(&importer, "import A\ny = not x");
    let pull = json!({"textDocument": {"uri": importer}});
    assert_eq!(
        client.request("textDocument/diagnostic", pull.clone()),
        json!({"kind": "full", "items": []})
    );
    client.replace(&module, "True", "'x'");
    client.take_params("workspace/diagnostic/refresh");
    assert_eq!(
        client.request("textDocument/diagnostic", pull)["items"][0]["code"],
        "type-mismatch"
    );
    assert!(client.published(&importer).is_empty());
}
