//! Every request, anywhere in broken programs: no panic, no hang, every range inside its document.
//!
//! `PROPTEST_CASES` asks for a longer run.

use std::cell::RefCell;
use std::fs;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed, TestRunner};
use serde_json::{Value, json};
use url::Url;

use crate::support::client::Client;
use crate::support::programs;
use crate::support::project::Project;
use crate::support::text::{self, items};

const METHODS: [&str; 20] = [
    "textDocument/hover",
    "textDocument/codeAction",
    "textDocument/completion",
    "textDocument/signatureHelp",
    "textDocument/definition",
    "textDocument/typeDefinition",
    "textDocument/implementation",
    "textDocument/references",
    "textDocument/documentHighlight",
    "textDocument/prepareRename",
    "textDocument/rename",
    "textDocument/prepareCallHierarchy",
    "textDocument/documentSymbol",
    "textDocument/foldingRange",
    "textDocument/selectionRange",
    "textDocument/inlayHint",
    "textDocument/codeLens",
    "textDocument/semanticTokens/full",
    "ambit/resolution",
    "ambit/core",
];

const FRAGMENTS: [&str; 32] = [
    "",
    " ",
    "\n",
    "\r\n",
    "\r",
    "\t",
    "(",
    ")",
    "[",
    "{",
    "}",
    "\"",
    "'",
    "`",
    "{-",
    "--",
    "😀",
    "é→",
    "=",
    "::",
    "=>",
    "\\",
    ".",
    "_",
    "x",
    " where ",
    " let ",
    " do ",
    "\nclass ",
    "\ninstance ",
    "\nimport ",
    "\noverload ",
];

/// A refusal with a reason, such as of a rename, is a proper answer.
const REQUEST_FAILED: i64 = -32803;

#[test]
fn every_request_survives_truncated_and_mutated_programs() {
    let project = Project::new(&[]);
    let client = RefCell::new(Client::start(&project));
    let paths = [programs("tests/cases"), programs("examples")].concat();
    let mutations =
        prop::collection::vec((any::<Index>(), 0..12_usize, select(&FRAGMENTS[..])), 0..4);
    let strategy = (select(paths), mutations, any::<Option<Index>>(), any::<[Index; 4]>());
    let cases = std::env::var("PROPTEST_CASES").map_or(48, |cases| cases.parse().unwrap());
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(8),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    };
    let run = TestRunner::new(config).run(&strategy, |(path, mutations, cut, cursors)| {
        let client = &mut *client.borrow_mut();
        let uri = project.uri(path.file_name().unwrap().to_str().unwrap());
        client.open(&uri, &fs::read_to_string(&path).unwrap());
        for (place, length, fragment) in mutations {
            let start = boundary(client.text(&uri), place);
            let end = floor(client.text(&uri), start + length);
            client.splice(&uri, start..end, fragment);
        }
        if let Some(cut) = cut {
            client.splice(&uri, boundary(client.text(&uri), cut)..client.text(&uri).len(), "");
        }
        check_diagnostics(client, &uri);
        let mut offsets = cursors.map(|cursor| boundary(client.text(&uri), cursor)).to_vec();
        offsets.push(client.text(&uri).len());
        for offset in offsets {
            METHODS.iter().for_each(|method| ask(client, method, &uri, offset));
        }
        client.close(&uri);
        client.await_errors(&uri, &[]);
        client.received.clear();
        Ok(())
    });
    run.unwrap();
    assert_no_panic(&mut client.borrow_mut());
}

#[test]
fn the_examples_can_be_typed_one_character_at_a_time() {
    let project = Project::new(&[]);
    let mut client = Client::start(&project);
    let mut methods = METHODS.iter().cycle();
    for path in programs("examples") {
        let uri = project.uri(path.file_name().unwrap().to_str().unwrap());
        client.open(&uri, "");
        for character in fs::read_to_string(&path).unwrap().chars() {
            client.append(&uri, &character.to_string());
            check_diagnostics(&mut client, &uri);
            let end = client.text(&uri).len();
            ask(&mut client, methods.next().unwrap(), &uri, end);
            client.received.clear();
        }
        client.close(&uri);
    }
    assert_no_panic(&mut client);
}

fn assert_no_panic(client: &mut Client) {
    let log = client.stop();
    assert!(!log.contains("panicked"), "{log}");
}

fn boundary(text: &str, place: Index) -> usize {
    floor(text, place.index(text.len() + 1))
}

/// No position lies inside a character or a CRLF.
fn floor(text: &str, offset: usize) -> usize {
    let offset = text.floor_char_boundary(offset);
    offset - usize::from(text[..offset].ends_with('\r') && text[offset..].starts_with('\n'))
}

fn check_diagnostics(client: &mut Client, uri: &str) {
    for diagnostic in client.diagnostics(uri) {
        assert_ne!(diagnostic["code"], "internal-error", "{diagnostic} in {:?}", client.text(uri));
        check_ranges(client, uri, uri, &diagnostic);
    }
}

fn ask(client: &mut Client, method: &str, uri: &str, offset: usize) {
    let source = client.text(uri);
    let position = text::position(source, offset);
    let span = if method.ends_with("inlayHint") { 0..source.len() } else { offset..offset };
    let params = json!({
        "textDocument": {"uri": uri},
        "position": position,
        "positions": [position],
        "range": text::range(source, span),
        "newName": "renamed",
        "context": {"diagnostics": [], "includeDeclaration": true, "triggerKind": 1, "isRetrigger": false},
    });
    let result = answer(client, method, uri, params);
    if method.ends_with("prepareCallHierarchy") {
        for item in items(&result).iter().filter(|item| item["uri"] == uri) {
            answer(client, "callHierarchy/incomingCalls", uri, json!({"item": item}));
            answer(client, "callHierarchy/outgoingCalls", uri, json!({"item": item}));
        }
    } else if method.ends_with("semanticTokens/full") {
        check_tokens(client.text(uri), items(&result["data"]));
    }
}

fn answer(client: &mut Client, method: &str, uri: &str, params: Value) -> Value {
    let id = client.send(method, params.clone());
    let mut response = client.response(&id);
    let error = &response["error"];
    let is_proper = error.is_null() || error["code"] == REQUEST_FAILED;
    assert!(is_proper, "{method} {params}: {error} in {:?}", client.text(uri));
    check_ranges(client, uri, uri, &response["result"]);
    response["result"].take()
}

/// A range belongs to the file that the nearest enclosing object names, or else to `open`.
fn check_ranges(client: &Client, open: &str, owner: &str, value: &Value) {
    let names = [&value["uri"], &value["targetUri"], &value["textDocument"]["uri"]];
    let owner = names.into_iter().find_map(Value::as_str).unwrap_or(owner);
    let source = || match owner == open {
        true => client.text(open).to_owned(),
        false => fs::read_to_string(Url::parse(owner).unwrap().to_file_path().unwrap()).unwrap(),
    };
    match value {
        Value::Object(fields) if fields.contains_key("start") => drop(text::span(&source(), value)),
        Value::Object(fields) if fields.contains_key("character") => {
            assert!(
                text::offset(&source(), value).is_some(),
                "{value} is not inside {:?}",
                source()
            );
        }
        Value::Object(fields) if fields.contains_key("endLine") => {
            assert!(value["endLine"].as_u64() < Some(text::lines(&source()).len() as u64));
        }
        Value::Object(fields) => {
            for (name, field) in fields {
                check_ranges(
                    client,
                    open,
                    if name == "originSelectionRange" { open } else { owner },
                    field,
                );
            }
        }
        Value::Array(list) => list.iter().for_each(|item| check_ranges(client, open, owner, item)),
        _ => {}
    }
}

fn check_tokens(source: &str, data: &[Value]) {
    let lines = text::lines(source);
    let (mut line, mut start) = (0, 0);
    for token in data.chunks(5) {
        let [down, right, length] = [0, 1, 2].map(|index| token[index].as_u64().unwrap() as usize);
        (line, start) = (line + down, if down == 0 { start + right } else { right });
        assert!(start + length <= lines[line].1.encode_utf16().count(), "{token:?} in {source:?}");
    }
}
