//! The life cycle, malformed input, cancellation and panics: where tower-lsp alone falls short.

use serde_json::{Value, json};

use super::open;
use crate::support::client::Client;
use crate::support::project::Project;

const PARSE_ERROR: i64 = -32700;
const INVALID_REQUEST: i64 = -32600;
const METHOD_NOT_FOUND: i64 = -32601;
const INVALID_PARAMS: i64 = -32602;
const NOT_INITIALIZED: i64 = -32002;

#[test]
fn exit_ends_the_server_while_its_input_is_open() {
    let project = Project::new(&[]);
    assert_eq!(Client::start(&project).stop(), "");
    for mut client in [Client::start(&project), Client::spawn(&project)] {
        client.notify("exit", Value::Null);
        assert_eq!(client.ending().0, 1, "no shutdown came first");
    }
}

#[test]
fn requests_are_answered_before_the_end_of_input_ends_the_server() {
    let project = Project::new(&[]);
    let mut client = Client::spawn(&project);
    client.send("initialize", json!({"capabilities": {}}));
    let id = client.send("workspace/symbol", json!({"query": ""}));
    client.close_input();
    assert_eq!(client.ending().0, 1);
    assert_eq!(client.response(&id)["result"], json!([]));
}

#[cfg(unix)]
#[test]
fn the_server_ends_with_its_editor() {
    let project = Project::new(&[]);
    let mut editor = project.command(&["check", "-"]).spawn().unwrap();
    let mut client =
        Client::spawn(&project).initialized(json!({"processId": editor.id(), "capabilities": {}}));
    editor.kill().unwrap();
    editor.wait().unwrap();
    assert_eq!(client.ending().0, 1);
}

#[test]
fn shutdown_takes_null_params_and_no_request_follows_it() {
    let (_project, mut client, uri) = open("x = 'x'");
    client.write_frame(r#"{"jsonrpc":"2.0","id":"bye","method":"shutdown","params":null}"#);
    assert_eq!(
        client.response(&"bye".into()),
        json!({"jsonrpc": "2.0", "id": "bye", "result": null})
    );
    assert_eq!(client.error("textDocument/hover", client.at(&uri, "x"))["code"], INVALID_REQUEST);
    client.notify("exit", Value::Null);
    assert_eq!(client.ending().0, 0);
}

#[test]
fn initialize_comes_first_and_once() {
    let project = Project::new(&[]);
    let mut client = Client::spawn(&project);
    assert_eq!(client.error("workspace/symbol", json!({"query": ""}))["code"], NOT_INITIALIZED);
    let mut client = client.initialized(json!({"capabilities": {}}));
    assert_eq!(client.error("initialize", json!({"capabilities": {}}))["code"], INVALID_REQUEST);
}

#[test]
fn an_unreadable_capability_costs_only_itself() {
    let project = Project::new(&[]);
    let capabilities =
        json!({"textDocument": {"hover": [], "rename": {"prepareSupport": true}}, "window": 7});
    let client =
        Client::spawn(&project).initialized(json!({"rootUri": "", "capabilities": capabilities}));
    assert_eq!(client.server_capabilities["renameProvider"]["prepareProvider"], true);
}

#[test]
fn every_request_gets_an_answer() {
    let (_project, mut client, _) = open("");
    assert_eq!(client.error("$/unknown", json!({}))["code"], METHOD_NOT_FOUND);
    assert_eq!(client.error("unknown", json!({}))["code"], METHOD_NOT_FOUND);
    assert_eq!(client.error("textDocument/formatting", json!({}))["code"], INVALID_PARAMS);
    assert_eq!(client.error("textDocument/hover", json!({"position": 1}))["code"], INVALID_PARAMS);
    assert_eq!(
        client.error("workspace/executeCommand", json!({"command": "x"}))["code"],
        INVALID_PARAMS
    );
}

#[test]
fn a_malformed_message_gets_an_error_and_the_server_carries_on() {
    let (_project, mut client, uri) = open("x = 'x'");
    let deep = "[".repeat(100_000);
    let bodies = [
        ("{not json", Value::Null, PARSE_ERROR),
        ("", Value::Null, PARSE_ERROR),
        (&deep, Value::Null, PARSE_ERROR),
        ("[]", Value::Null, INVALID_REQUEST),
        (r#"{"jsonrpc":"2.0","id":"a"}"#, "a".into(), INVALID_REQUEST),
        (r#"{"jsonrpc":"2.0","id":"b","method":7}"#, "b".into(), INVALID_REQUEST),
        (r#"{"id":"c","method":"shutdown"}"#, "c".into(), INVALID_REQUEST),
    ];
    for (body, id, code) in bodies {
        client.write_frame(body);
        assert_eq!(client.response(&id)["error"]["code"], code, "{body:.40}");
    }
    for frame in ["Content-Length: many\r\n\r\n{}", "hello\r\n\r\n", "Content-Length: 1\r\n\r\n{}"]
    {
        client.write(frame.as_bytes());
        assert_eq!(client.response(&Value::Null)["error"]["code"], PARSE_ERROR, "{frame}");
        assert!(client.hover(&uri, "x").contains("Char"));
    }
    client.write_frame(r#"{"jsonrpc":"2.0","id":999,"result":null}"#);
    client.notify("$/unknown", json!({}));
    client.notify("textDocument/didChange", json!({}));
    client.stop();
}

#[test]
fn a_lone_surrogate_or_a_stray_byte_in_a_document_is_one_character() {
    let (_project, mut client, uri) = open("");
    let item = json!({"uri": uri, "version": 2});
    let params =
        json!({"textDocument": item, "contentChanges": [{"text": "x = (\"HALF\", nowhere)"}]});
    let body = json!({"jsonrpc": "2.0", "method": "textDocument/didChange", "params": params});
    let (before, after) =
        body.to_string().split_once("HALF").map(|(a, b)| (a.to_owned(), b.to_owned())).unwrap();
    client.write_frame([before.as_bytes(), br"\ud83d", b"\xff", after.as_bytes()].concat());
    let published = client.take(|message| message["params"]["version"] == 2);
    assert_eq!(published["params"]["diagnostics"][0]["range"]["start"]["character"], 11);
}

/// These use requests that only a debug build has.
#[cfg(debug_assertions)]
mod faults {
    use super::*;

    const INTERNAL_ERROR: i64 = -32603;
    const REQUEST_CANCELLED: i64 = -32800;

    #[test]
    fn a_panic_fails_one_request_and_is_logged() {
        let (_project, mut client, uri) = open("x = 'x'");
        for method in ["ambit/debug/panicOnWorker", "ambit/debug/panicOnMainThread"] {
            assert_eq!(client.error(method, Value::Null)["code"], INTERNAL_ERROR);
            client.append(&uri, " ");
            assert!(client.hover(&uri, "x").contains("Char"));
        }
        assert!(client.stop().matches("a deliberate panic").count() >= 2);
    }

    #[test]
    fn slow_requests_block_neither_hover_nor_edits_nor_their_own_cancellation() {
        let (_project, mut client, uri) = open("x = 'x'");
        let mut start_slow = || client.send("ambit/debug/workUntilCancelled", Value::Null);
        let slow: Vec<_> = (0..12).map(|_| start_slow()).collect();
        assert!(client.hover(&uri, "x").contains("Char"));
        client.replace(&uri, "'x'", "not 'x'");
        client.await_errors(&uri, &["type-mismatch"]);
        for id in slow {
            client.notify("$/cancelRequest", json!({"id": id}));
            assert_eq!(client.response(&id)["error"]["code"], REQUEST_CANCELLED);
        }
    }

    #[test]
    fn cancelling_a_request_frees_its_worker() {
        let (_project, mut client, uri) = open("x = 'x'");
        // More than there are workers.
        for _ in 0..100 {
            let id = client.send("ambit/debug/workUntilCancelled", Value::Null);
            client.notify("$/cancelRequest", json!({"id": id}));
            assert_eq!(client.response(&id)["error"]["code"], REQUEST_CANCELLED);
        }
        assert!(client.hover(&uri, "x").contains("Char"));
    }

    #[test]
    fn exit_does_not_wait_for_a_slow_request() {
        let (_project, mut client, _) = open("");
        client.send("ambit/debug/workUntilCancelled", Value::Null);
        client.stop();
    }
}
