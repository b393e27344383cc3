//! An editor: it starts `ambit lsp`, keeps its documents, and answers the server's requests.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::ops::Range;
use std::process::{Child, ChildStdin, ChildStdout};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use serde_json::{Value, json};

use super::project::Project;
use super::text::{self, items};

/// Only a hang takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

pub(crate) struct Client {
    process: Child,
    input: Option<ChildStdin>,
    messages: Receiver<Value>,
    log: Option<JoinHandle<String>>,
    last_id: u64,
    /// The version and text of each open document.
    documents: HashMap<String, (u64, String)>,
    /// Everything that the server has sent so far.
    pub(crate) received: Vec<Value>,
    pub(crate) server_capabilities: Value,
    /// The answer to `workspace/configuration`.
    pub(crate) settings: Value,
}

/// What a current editor can do, apart from pulling diagnostics and watching files.
pub(crate) fn modern() -> Value {
    let kinds = json!({"valueSet": (1..=25).collect::<Vec<_>>()});
    json!({
        "workspace": {"applyEdit": true, "workspaceEdit": {"documentChanges": true}},
        "textDocument": {
            "hover": {"contentFormat": ["markdown", "plaintext"]},
            "publishDiagnostics": {"relatedInformation": true, "tagSupport": {"valueSet": [1]}},
            "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}},
            "definition": {"linkSupport": true},
            "rename": {"prepareSupport": true},
            "documentSymbol": {"hierarchicalDocumentSymbolSupport": true, "symbolKind": kinds},
            "signatureHelp": {"signatureInformation": {"parameterInformation": {"labelOffsetSupport": true}}},
        },
    })
}

impl Client {
    /// A server that has heard nothing yet.
    pub(crate) fn spawn(project: &Project) -> Self {
        let mut process = project.command(&["lsp", "--stdio"]).spawn().unwrap();
        let (stdout, mut stderr) = (process.stdout.take().unwrap(), process.stderr.take().unwrap());
        let log = thread::spawn(move || {
            let mut log = String::new();
            stderr.read_to_string(&mut log).unwrap();
            log
        });
        Self {
            input: process.stdin.take(),
            process,
            messages: read_messages(stdout),
            log: Some(log),
            last_id: 0,
            documents: HashMap::new(),
            received: Vec::new(),
            server_capabilities: Value::Null,
            settings: Value::Null,
        }
    }

    pub(crate) fn start(project: &Project) -> Self {
        Self::start_with(project, modern())
    }

    pub(crate) fn start_with(project: &Project, capabilities: Value) -> Self {
        Self::spawn(project)
            .initialized(json!({"rootUri": project.uri(""), "capabilities": capabilities}))
    }

    pub(crate) fn initialized(mut self, params: Value) -> Self {
        self.server_capabilities = self.request("initialize", params)["capabilities"].take();
        self.notify("initialized", json!({}));
        self
    }

    pub(crate) fn write(&mut self, bytes: &[u8]) {
        self.input.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub(crate) fn write_frame(&mut self, body: impl AsRef<[u8]>) {
        let body = body.as_ref();
        self.write(&[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat());
    }

    pub(crate) fn notify(&mut self, method: &str, params: Value) {
        self.write_frame(json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string());
    }

    /// Sends a request, without `params` if they are null, and gives its id.
    pub(crate) fn send(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        let mut request = json!({"jsonrpc": "2.0", "id": self.last_id, "method": method});
        if !params.is_null() {
            request["params"] = params;
        }
        self.write_frame(request.to_string());
        self.last_id.into()
    }

    pub(crate) fn response(&mut self, id: &Value) -> Value {
        self.take(|message| message["method"].is_null() && message.get("id") == Some(id))
    }

    #[track_caller]
    pub(crate) fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.send(method, params.clone());
        let mut response = self.response(&id);
        assert!(response["error"].is_null(), "{method} {params}: {response}");
        response["result"].take()
    }

    /// The error of a request that must fail.
    #[track_caller]
    pub(crate) fn error(&mut self, method: &str, params: Value) -> Value {
        let id = self.send(method, params);
        let mut response = self.response(&id);
        assert!(response["error"].is_object(), "{method}: {response}");
        response["error"].take()
    }

    /// Waits for the first such message, and removes it from `received`.
    pub(crate) fn take(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(index) = self.received.iter().position(&is_wanted) {
                return self.received.remove(index);
            }
            self.receive();
        }
    }

    pub(crate) fn take_params(&mut self, method: &str) -> Value {
        self.take(|message| message["method"] == method)["params"].take()
    }

    fn receive(&mut self) {
        let message = (self.messages.recv_timeout(PATIENCE))
            .unwrap_or_else(|error| panic!("{error}, after {:#?}", self.received));
        if let (Some(id), Some(method)) = (message.get("id"), message["method"].as_str()) {
            let result = match method {
                "workspace/configuration" => json!([self.settings]),
                "workspace/applyEdit" => {
                    self.apply(&message["params"]["edit"]);
                    json!({"applied": true})
                }
                _ => Value::Null,
            };
            self.write_frame(json!({"jsonrpc": "2.0", "id": id, "result": result}).to_string());
        }
        self.received.push(message);
    }

    pub(crate) fn open(&mut self, uri: &str, text: &str) {
        self.documents.insert(uri.to_owned(), (1, text.to_owned()));
        let item = json!({"uri": uri, "languageId": "ambit", "version": 1, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": item}));
    }

    pub(crate) fn close(&mut self, uri: &str) {
        self.documents.remove(uri);
        self.notify("textDocument/didClose", json!({"textDocument": {"uri": uri}}));
    }

    pub(crate) fn text(&self, uri: &str) -> &str {
        &self.documents[uri].1
    }

    /// Sends `changes` as they are. `result` is the text that they should leave.
    pub(crate) fn change(&mut self, uri: &str, changes: Value, result: String) {
        let (version, text) = self.documents.get_mut(uri).unwrap();
        (*version, *text) = (*version + 1, result);
        let params =
            json!({"textDocument": {"uri": uri, "version": version}, "contentChanges": changes});
        self.notify("textDocument/didChange", params);
    }

    pub(crate) fn splice(&mut self, uri: &str, span: Range<usize>, new: &str) {
        let mut text = self.text(uri).to_owned();
        let change = json!([{"range": text::range(&text, span.clone()), "text": new}]);
        text.replace_range(span, new);
        self.change(uri, change, text);
    }

    pub(crate) fn replace(&mut self, uri: &str, old: &str, new: &str) {
        let start = self.text(uri).find(old).unwrap();
        self.splice(uri, start..start + old.len(), new);
    }

    pub(crate) fn append(&mut self, uri: &str, new: &str) {
        let end = self.text(uri).len();
        self.splice(uri, end..end, new);
    }

    /// Applies a `WorkspaceEdit` to open documents.
    pub(crate) fn apply(&mut self, edit: &Value) {
        for change in items(&edit["documentChanges"]) {
            let uri = change["textDocument"]["uri"].as_str().unwrap();
            assert_eq!(change["textDocument"]["version"], self.documents[uri].0);
            self.apply_edits(uri, &change["edits"]);
        }
        for (uri, edits) in edit["changes"].as_object().into_iter().flatten() {
            self.apply_edits(uri, edits);
        }
    }

    fn apply_edits(&mut self, uri: &str, edits: &Value) {
        let span = |edit: &Value| text::span(self.text(uri), &edit["range"]);
        let mut edits: Vec<_> = items(edits).iter().map(|edit| (span(edit), edit)).collect();
        edits.sort_by_key(|(span, _)| (span.start, span.end));
        for (span, edit) in edits.into_iter().rev() {
            self.splice(uri, span, edit["newText"].as_str().unwrap());
        }
    }

    /// The parameters for the start of the first `needle` in an open document.
    pub(crate) fn at(&self, uri: &str, needle: &str) -> Value {
        let text = self.text(uri);
        json!({"textDocument": {"uri": uri}, "position": text::position(text, text.find(needle).unwrap())})
    }

    pub(crate) fn request_at(&mut self, method: &str, uri: &str, needle: &str) -> Value {
        self.request(method, self.at(uri, needle))
    }

    pub(crate) fn hover(&mut self, uri: &str, needle: &str) -> String {
        let hover = self.request_at("textDocument/hover", uri, needle);
        hover["contents"]["value"]
            .as_str()
            .unwrap_or_else(|| panic!("no hover on {needle}"))
            .to_owned()
    }

    pub(crate) fn fixes(&mut self, uri: &str, diagnostic: &Value) -> Value {
        let context = json!({"diagnostics": [diagnostic], "only": ["quickfix"]});
        let params =
            json!({"textDocument": {"uri": uri}, "range": diagnostic["range"], "context": context});
        self.request("textDocument/codeAction", params)
    }

    /// The diagnostics of the document's current version.
    pub(crate) fn diagnostics(&mut self, uri: &str) -> Vec<Value> {
        self.diagnostics_when(uri, |_| true)
    }

    pub(crate) fn errors(&mut self, uri: &str) -> Vec<Value> {
        self.diagnostics(uri).into_iter().filter(|it| it["severity"] == 1).collect()
    }

    /// Waits until the editor shows exactly these errors.
    pub(crate) fn await_errors(&mut self, uri: &str, codes: &[&str]) {
        self.diagnostics_when(uri, |shown| {
            shown.iter().filter(|it| it["severity"] == 1).map(|it| &it["code"]).eq(codes)
        });
    }

    fn diagnostics_when(&mut self, uri: &str, is_awaited: impl Fn(&[Value]) -> bool) -> Vec<Value> {
        loop {
            let version = json!(self.documents.get(uri).map(|(version, _)| version));
            if let Some(last) = self.published(uri).last()
                && last["version"] == version
                && is_awaited(items(&last["diagnostics"]))
            {
                return items(&last["diagnostics"]).to_vec();
            }
            self.receive();
        }
    }

    /// The parameters of each `publishDiagnostics` for `uri` so far.
    pub(crate) fn published(&self, uri: &str) -> Vec<&Value> {
        let all =
            self.received.iter().filter(|it| it["method"] == "textDocument/publishDiagnostics");
        all.map(|it| &it["params"]).filter(|params| params["uri"] == uri).collect()
    }

    pub(crate) fn close_input(&mut self) {
        self.input = None;
    }

    /// Waits for the server to end by itself, and gives its status and log.
    pub(crate) fn ending(&mut self) -> (i32, String) {
        loop {
            match self.messages.recv_timeout(PATIENCE) {
                Ok(message) => self.received.push(message),
                Err(RecvTimeoutError::Disconnected) => break,
                Err(RecvTimeoutError::Timeout) => panic!("the server does not end"),
            }
        }
        (self.process.wait().unwrap().code().unwrap(), self.log.take().unwrap().join().unwrap())
    }

    /// Ends the server in good order, and gives its log.
    pub(crate) fn stop(&mut self) -> String {
        self.request("shutdown", Value::Null);
        self.notify("exit", Value::Null);
        let (status, log) = self.ending();
        assert_eq!(status, 0, "{log}");
        log
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
        if let Some(log) = self.log.take() {
            eprint!("{}", log.join().unwrap_or_default());
        }
    }
}

fn read_messages(stdout: ChildStdout) -> Receiver<Value> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut stdout = BufReader::new(stdout);
        let mut header = String::new();
        while stdout.read_line(&mut header).unwrap() > 0 {
            let length = header.strip_prefix("Content-Length: ").unwrap().trim().parse::<usize>();
            let mut body = vec![0; "\r\n".len() + length.unwrap()];
            if stdout.read_exact(&mut body).is_err()
                || sender.send(serde_json::from_slice(&body).unwrap()).is_err()
            {
                break;
            }
            header.clear();
        }
    });
    receiver
}
