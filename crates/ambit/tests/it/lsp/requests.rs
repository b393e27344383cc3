//! Each request, in its current form and in the form for older clients.

use std::fs;

use serde_json::{Value, json};
use url::Url;

use super::open;
use crate::support::client::{Client, modern};
use crate::support::project::Project;
use crate::support::text::{self, each, items};
use crate::support::{RESOLVED, ambiguous};

const REQUEST_FAILED: i64 = -32803;

fn document(uri: &str) -> Value {
    json!({"textDocument": {"uri": uri}})
}

fn with(mut params: Value, key: &str, value: Value) -> Value {
    params[key] = value;
    params
}

fn start_lines(list: &Value, field: &str) -> Vec<u64> {
    items(list).iter().map(|item| item[field]["start"]["line"].as_u64().unwrap()).collect()
}

fn open_in_old_client(text: &str) -> (Project, Client, String) {
    let project = Project::new(&[]);
    let (mut client, uri) = (Client::start_with(&project, json!({})), project.uri("Main.amb"));
    client.open(&uri, text);
    (project, client, uri)
}

fn lens(client: &mut Client, uri: &str, command: &str) -> Value {
    let lenses = client.request("textDocument/codeLens", document(uri));
    let found = items(&lenses).iter().find(|lens| lens["command"]["command"] == command);
    found.unwrap_or_else(|| panic!("no {command} in {lenses}"))["command"].clone()
}

#[test]
fn definition_of_an_overloaded_use_is_the_chosen_instance() {
    let (_project, mut client, uri) = open(RESOLVED);
    let links = client.request_at("textDocument/definition", &uri, "make 'c'");
    assert_eq!(start_lines(&links, "targetSelectionRange")[0], 8);
    let (_project, mut client, uri) = open_in_old_client(RESOLVED);
    let locations = client.request_at("textDocument/definition", &uri, "make 'c'");
    assert_eq!(start_lines(&locations, "range")[0], 8);
}

#[test]
fn the_library_is_real_read_only_files_in_which_requests_work() {
    let (_project, mut client, uri) = open("x = reverse \"ab\"");
    let link = client.request_at("textDocument/definition", &uri, "reverse")[0].take();
    let target = link["targetUri"].as_str().unwrap();
    let path = Url::parse(target).unwrap().to_file_path().unwrap();
    let source = fs::read_to_string(&path).unwrap();
    assert!(path.metadata().unwrap().permissions().readonly());
    assert_eq!(&source[text::span(&source, &link["targetSelectionRange"])], "reverse");

    client.open(target, &source);
    assert!(client.diagnostics(target).is_empty());
    let at = with(document(target), "position", link["targetSelectionRange"]["start"].clone());
    assert!(client.request("textDocument/hover", at.clone()).to_string().contains("[a] -> [a]"));
    assert_eq!(client.error("textDocument/prepareRename", at)["code"], REQUEST_FAILED);
}

#[test]
fn type_definition_and_implementation() {
    let (_project, mut client, uri) = open(&format!("{}square = Square\n", ambiguous()));
    assert_eq!(
        start_lines(&client.request_at("textDocument/typeDefinition", &uri, "square"), "range"),
        [4]
    );
    assert_eq!(
        start_lines(&client.request_at("textDocument/implementation", &uri, "Shape a"), "range"),
        [7, 14]
    );
}

#[test]
fn references_and_rename_reach_files_that_are_not_open() {
    let project = Project::new(&[("Main.amb", "import A\nother = not flag\n")]);
    let (mut client, uri) = (Client::start(&project), project.uri("A.amb"));
    client.open(&uri, "module A where\nflag = True\nsame = flag\n");
    let at = client.at(&uri, "flag");
    for (declaration, count) in [(true, 3), (false, 2)] {
        let params = with(at.clone(), "context", json!({"includeDeclaration": declaration}));
        assert_eq!(items(&client.request("textDocument/references", params)).len(), count);
    }
    assert_eq!(
        start_lines(&client.request("textDocument/documentHighlight", at.clone()), "range"),
        [1, 2]
    );
    assert_eq!(client.request("textDocument/prepareRename", at.clone())["end"]["character"], 4);

    let clash = with(at.clone(), "newName", "same".into());
    assert_eq!(client.error("textDocument/rename", clash)["code"], REQUEST_FAILED);
    let edit = client.request("textDocument/rename", with(at, "newName", "mark".into()));
    let versions =
        items(&edit["documentChanges"]).iter().map(|it| it["textDocument"]["version"].as_u64());
    let mut versions: Vec<_> = versions.collect();
    versions.sort();
    assert_eq!(versions, [None, Some(1)]);
}

#[test]
fn completion_has_types_and_docs() {
    let (_project, mut client, uri) = open(&format!("{RESOLVED}next = (\"😀\", answ)"));
    let text = client.text(&uri).to_owned();
    let at = with(document(&uri), "position", text::position(&text, text.len() - 1));
    let item = client.request("textDocument/completion", at)["items"][0].take();
    assert!(item["label"] == "answer" && item["detail"] == "Int", "{item}");
    assert!(item["documentation"].as_str().unwrap().contains("<b>shape</b>"));
    assert_eq!(&text[text::span(&text, &item["textEdit"]["range"])], "answ");
}

#[test]
fn signature_help_marks_the_parameter() {
    let program = "pick :: Char -> Bool -> Char\npick c _ = c\nx = pick 'c' True";
    for (opened, second) in
        [(open(program), json!([16, 20])), (open_in_old_client(program), json!("Bool"))]
    {
        let (_project, mut client, uri) = opened;
        let help = client.request_at("textDocument/signatureHelp", &uri, "rue");
        assert_eq!(help["activeParameter"], 1);
        assert_eq!(help["signatures"][0]["parameters"][1]["label"], second);
    }
}

#[test]
fn symbols_are_nested_or_flat() {
    let (_project, mut client, uri) = open(RESOLVED);
    let symbols = client.request("textDocument/documentSymbol", document(&uri));
    assert_eq!(each(&symbols[0]["children"], "name"), ["make", "size"]);
    let (_project, mut client, uri) = open_in_old_client(RESOLVED);
    let symbols = client.request("textDocument/documentSymbol", document(&uri));
    assert!(symbols[1]["name"] == "make" && symbols[1]["containerName"] == symbols[0]["name"]);
    assert!(items(&symbols).iter().all(|symbol| symbol["kind"].as_u64() <= Some(18)));
}

#[test]
fn call_hierarchy_goes_both_ways() {
    let (_project, mut client, uri) =
        open("leaf c = c\nmiddle c = leaf (leaf c)\ntop c = middle c");
    let item =
        json!({"item": client.request_at("textDocument/prepareCallHierarchy", &uri, "middle")[0]});
    assert_eq!(
        client.request("callHierarchy/incomingCalls", item.clone())[0]["from"]["name"],
        "top"
    );
    let outgoing = client.request("callHierarchy/outgoingCalls", item);
    assert!(outgoing[0]["to"]["name"] == "leaf" && items(&outgoing[0]["fromRanges"]).len() == 2);
}

#[test]
fn folding_and_selection_ranges() {
    let (_project, mut client, uri) = open(RESOLVED);
    let folds = client.request("textDocument/foldingRange", document(&uri));
    assert!(items(&folds).contains(&json!({"startLine": 7, "endLine": 9})), "{folds}");
    let positions = json!([client.at(&uri, "ake 'c'")["position"]]);
    let selection =
        client.request("textDocument/selectionRange", with(document(&uri), "positions", positions));
    let source = |step: &Value| &RESOLVED[text::span(RESOLVED, &step["range"])];
    assert_eq!([source(&selection[0]), source(&selection[0]["parent"])], ["make", "make 'c'"]);
}

#[test]
fn semantic_tokens_mark_overloaded_names_and_follow_edits() {
    let (_project, mut client, uri) = open(RESOLVED);
    let legend = client.server_capabilities["semanticTokensProvider"]["legend"].clone();
    let start = RESOLVED.find("make 'c'").unwrap();
    let params = with(document(&uri), "range", text::range(RESOLVED, start + 1..start + 2));
    let token = client.request("textDocument/semanticTokens/range", params)["data"].take();
    assert_eq!(token, json!([12, 15, 4, 7, 0b100]));
    assert!(legend["tokenTypes"][7] == "method" && legend["tokenModifiers"][2] == "overloaded");

    let before = client.request("textDocument/semanticTokens/full", document(&uri));
    client.replace(&uri, "data Circle = Circle", "more = not");
    let params = with(document(&uri), "previousResultId", before["resultId"].clone());
    let edit = client.request("textDocument/semanticTokens/full/delta", params)["edits"][0].take();
    let [start, count] =
        ["start", "deleteCount"].map(|field| edit[field].as_u64().unwrap() as usize);
    let mut patched = items(&before["data"]).to_vec();
    patched.splice(start..start + count, items(&edit["data"]).to_vec());
    assert_eq!(
        patched,
        items(&client.request("textDocument/semanticTokens/full", document(&uri))["data"])
    );
}

#[test]
fn inlay_hints_show_the_chosen_type_unless_switched_off() {
    let (_project, mut client, uri) = open(RESOLVED);
    let params = with(document(&uri), "range", text::range(RESOLVED, 0..RESOLVED.len()));
    assert!(
        client.request("textDocument/inlayHint", params.clone()).to_string().contains("Square")
    );
    let settings = json!({"ambit": {"hints": {"chosenTypes": false, "localTypes": false}}});
    client.notify("workspace/didChangeConfiguration", json!({"settings": settings}));
    assert_eq!(client.request("textDocument/inlayHint", params), json!([]));
}

#[test]
fn lenses_write_signatures_and_list_uses() {
    let (project, mut client, uri) = open(RESOLVED);
    let list_uses = lens(&mut client, &uri, "ambit.listUses");
    let uses = client.request("workspace/executeCommand", list_uses);
    assert_eq!(start_lines(&uses, "range"), [12, 12]);
    assert!(
        client.take_params("window/showMessage")["message"]
            .to_string()
            .contains("Main.amb:13:16: make")
    );
    let signature = lens(&mut client, &uri, "ambit.applyLens");
    client.request("workspace/executeCommand", signature);
    assert!(client.text(&uri).contains("answer :: Int\nanswer ="));

    let commands = json!({"commands": ["ambit.showReferences"]});
    let mut client = Client::start_with(&project, with(modern(), "experimental", commands));
    client.open(&uri, RESOLVED);
    assert_eq!(lens(&mut client, &uri, "ambit.showReferences")["arguments"][2], uses);
}

#[test]
fn fix_all_applies_what_involves_no_choice() {
    let (_project, mut client, uri) = open("import Data.Char\nimport Data.List\nx = 'x'\n");
    let params = with(document(&uri), "range", text::range("", 0..0));
    let params = with(params, "context", json!({"diagnostics": [], "only": ["source"]}));
    let actions = client.request("textDocument/codeAction", params);
    assert_eq!(each(&actions, "kind"), ["source.fixAll"]);
    assert_eq!(client.diagnostics(&uri)[0]["tags"], json!([1]));
    client.apply(&actions[0]["edit"]);
    assert_eq!(client.text(&uri), "x = 'x'\n");
}

#[test]
fn the_resolution_view_comes_as_json_and_as_text() {
    let (_project, mut client, uri) = open(&ambiguous());
    let view = client.request_at("ambit/resolution", &uri, "size (make");
    let group = &view["groups"][0];
    assert!(group["outcome"] == "ambiguous" && group["reachable"] == false, "{view}");
    assert_eq!(group["constraints"][0]["variables"][0], group["variables"][0]["name"]);
    assert_eq!(group["search"].to_string().matches(r#""kind":"solution""#).count(), 2);
    assert_eq!(group["search"][0]["children"][0]["location"]["uri"], uri);
    let command = json!({"command": "ambit.explain", "arguments": [client.at(&uri, "size (make")]});
    assert_eq!(client.request("workspace/executeCommand", command), view["text"]);
}

#[test]
fn core_shows_one_binding() {
    let (_project, mut client, uri) = open(RESOLVED);
    let core = client.request_at("ambit/core", &uri, "answer");
    assert!(core.as_str().unwrap().contains("answer"), "{core}");
    let command = json!({"command": "ambit.core", "arguments": [client.at(&uri, "answer")]});
    assert_eq!(client.request("workspace/executeCommand", command), core);
}

#[test]
fn run_and_evaluate_lenses_keep_off_the_servers_streams() {
    let (_project, mut client, uri) =
        open("-- >>> 6 * 7\nmain :: IO ()\nmain = putStrLn \"hello\"\n");
    let run = lens(&mut client, &uri, "ambit.run");
    assert_eq!(client.request("workspace/executeCommand", run), "hello\n");
    let evaluate = lens(&mut client, &uri, "ambit.evaluate");
    client.request("workspace/executeCommand", evaluate);
    assert!(client.text(&uri).starts_with("-- >>> 6 * 7\n-- 42\n"), "{}", client.text(&uri));
}

#[test]
fn an_endless_evaluation_can_be_cancelled() {
    let (_project, mut client, uri) = open("-- >>> length [1 ..]\nx = 'x'\n");
    let evaluate = lens(&mut client, &uri, "ambit.evaluate");
    let id = client.send("workspace/executeCommand", evaluate);
    assert!(client.hover(&uri, "x").contains("Char"));
    client.notify("$/cancelRequest", json!({"id": id}));
    assert_eq!(client.response(&id)["error"]["code"], -32800);
    client.append(&uri, "y = nowhere");
    client.await_errors(&uri, &["unknown-name"]);
}
