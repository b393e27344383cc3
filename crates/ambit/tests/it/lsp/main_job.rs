//! Hover, an ambiguity, and the fixes for it.

use serde_json::json;

use super::open;
use crate::support::client::Client;
use crate::support::project::Project;
use crate::support::text::{each, items, span};
use crate::support::{RESOLVED, SECOND_INSTANCE, ambiguous};

#[test]
fn open_hover_edit_into_ambiguity_and_apply_each_fix() {
    let (_project, mut client, uri) = open(RESOLVED);
    client.await_errors(&uri, &[]);
    let hover = client.hover(&uri, "make 'c'");
    assert!(hover.contains("Shape a => Char -> a") && hover.contains("Char -> Square"), "{hover}");

    client.append(&uri, SECOND_INSTANCE);
    let [error] = &client.errors(&uri)[..] else { panic!("expected one error") };
    let message = error["message"].as_str().unwrap();
    assert!(
        error["code"] == "ambiguous" && message.contains("Square") && message.contains("Circle")
    );
    let related = items(&error["relatedInformation"]).iter();
    let lines: Vec<_> =
        related.map(|it| it["location"]["range"]["start"]["line"].clone()).collect();
    assert!([7, 12, 14].iter().all(|&line| lines.contains(&line.into())), "{lines:?}");

    let fixes = client.fixes(&uri, error);
    let titles = each(&fixes, "title");
    for word in ["default", "nnotate"] {
        assert_eq!(titles.iter().filter(|title| title.contains(word)).count(), 2, "{titles:?}");
    }
    for index in 0..titles.len() {
        let fix = client.fixes(&uri, error)[index].take();
        assert_eq!(fix["diagnostics"], json!([error]));
        client.apply(&fix["edit"]);
        assert!(client.errors(&uri).is_empty(), "{}", client.text(&uri));
        client.change(&uri, json!([{"text": ambiguous()}]), ambiguous());
        client.await_errors(&uri, &["ambiguous"]);
    }
    client.stop();
}

#[test]
fn a_pinned_use_survives_a_new_instance() {
    let (_project, mut client, uri) = open(RESOLVED);
    let cursor = client.at(&uri, "make 'c'")["position"].take();
    let params = json!({"textDocument": {"uri": uri}, "range": {"start": cursor, "end": cursor}, "context": {"diagnostics": []}});
    let actions = client.request("textDocument/codeAction", params);
    let pin = each(&actions, "title").iter().position(|title| title.starts_with("Pin")).unwrap();
    client.apply(&actions[pin]["edit"]);
    client.append(&uri, SECOND_INSTANCE);
    assert!(client.errors(&uri).is_empty());
}

#[test]
fn hover_works_beside_broken_code_and_escapes_doc_comments() {
    let (_project, mut client, uri) = open(&format!("broken = (let\n{RESOLVED}"));
    let hover = client.request_at("textDocument/hover", &uri, "answer");
    assert_eq!(&client.text(&uri)[span(client.text(&uri), &hover["range"])], "answer");
    let markdown = hover["contents"]["value"].as_str().unwrap();
    assert!(markdown.contains("```ambit\nanswer :: Int"), "{markdown}");
    assert!(markdown.contains(r"\*some\* \<b\>shape\</b\>"), "{markdown}");
}

#[test]
fn a_client_with_no_capabilities_gets_plain_text_and_commands() {
    let project = Project::new(&[]);
    let (mut client, uri) = (Client::start_with(&project, json!({})), project.uri("Main.amb"));
    client.open(&uri, &ambiguous());
    let hover = client.request_at("textDocument/hover", &uri, "answer")["contents"].take();
    assert!(
        hover["kind"] == "plaintext" && hover["value"].as_str().unwrap().contains("<b>shape</b>")
    );
    let error = client.errors(&uri).remove(0);
    let command = client.fixes(&uri, &error)[0].take();
    assert_eq!(command["command"], "ambit.applyEdit");
    client.request("workspace/executeCommand", command);
    client.await_errors(&uri, &[]);
}

#[test]
fn fixes_are_offered_for_the_diagnostics_of_the_cursors_line() {
    let (_project, mut client, uri) = open(&ambiguous());
    let errors = client.errors(&uri);
    let cursor = client.at(&uri, "answer")["position"].take();
    let params = json!({"textDocument": {"uri": uri}, "range": {"start": cursor, "end": cursor}, "context": {"diagnostics": errors}});
    let actions = client.request("textDocument/codeAction", params);
    assert!(each(&actions, "title").iter().any(|title| title.contains("default")), "{actions}");
}

#[test]
fn a_fix_writes_the_documents_line_ends() {
    let (_project, mut client, uri) = open(&ambiguous().replace('\n', "\r\n"));
    let error = client.errors(&uri).remove(0);
    let fix = client.fixes(&uri, &error)[0].take();
    client.apply(&fix["edit"]);
    client.await_errors(&uri, &[]);
    assert!(!client.text(&uri).replace("\r\n", "").contains(['\r', '\n']));
}
