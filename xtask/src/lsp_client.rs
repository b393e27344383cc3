//! A small language client over a server's standard streams, which notes when each message arrives.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow, ensure};
use serde_json::{Value, json};

const PATIENCE: Duration = Duration::from_secs(120);

pub(crate) struct Client {
    server: Child,
    input: ChildStdin,
    frames: Receiver<(Vec<u8>, Instant)>,
    last_id: u64,
    /// The newest `publishDiagnostics` parameters for each document.
    published: HashMap<String, (Value, Instant)>,
}

pub(crate) fn uri(path: &Path) -> Result<String> {
    let url = url::Url::from_file_path(path);
    url.map(String::from).map_err(|()| anyhow!("{} is not an absolute path", path.display()))
}

impl Client {
    /// Starts `ambit lsp` and initializes it.
    pub(crate) fn start(mut ambit: Command, folder: &Path) -> Result<Client> {
        ambit.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut server = ambit.spawn().with_context(|| format!("cannot start {ambit:?}"))?;
        let input = server.stdin.take().context("the server has no input")?;
        let mut output = BufReader::new(server.stdout.take().context("the server has no output")?);
        // This thread does not parse, so that our own JSON work is never counted as the server's.
        let (sender, frames) = channel();
        std::thread::spawn(move || {
            while let Some(frame) = read_frame(&mut output) {
                if sender.send((frame, Instant::now())).is_err() {
                    break;
                }
            }
        });
        let mut client = Client { server, input, frames, last_id: 0, published: HashMap::new() };
        let capabilities = json!({ "textDocument": {
            "publishDiagnostics": { "versionSupport": true, "relatedInformation": true },
            "hover": { "contentFormat": ["markdown"] },
        }});
        let parameters = json!({
            "processId": std::process::id(),
            "rootUri": uri(folder)?,
            "capabilities": capabilities,
        });
        client.request("initialize", parameters)?;
        client.notify("initialized", json!({}))?;
        Ok(client)
    }

    pub(crate) fn process_id(&self) -> u32 {
        self.server.id()
    }

    /// Opens a document as version 0, and returns its URI.
    pub(crate) fn open(&mut self, path: &Path, text: &str) -> Result<String> {
        let uri = uri(path)?;
        let document = json!({ "uri": uri, "languageId": "ambit", "version": 0, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }))?;
        Ok(uri)
    }

    pub(crate) fn notify(&mut self, method: &str, parameters: Value) -> Result<()> {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": parameters }))
    }

    /// Makes a request about a position, and returns the result and the time of its arrival.
    pub(crate) fn ask_at(
        &mut self,
        method: &str,
        uri: &str,
        line: usize,
        character: usize,
    ) -> Result<(Value, Instant)> {
        let position = json!({ "line": line, "character": character });
        self.request(method, json!({ "textDocument": { "uri": uri }, "position": position }))
    }

    /// Waits for the diagnostics of one version, and returns them and the time of their arrival.
    pub(crate) fn diagnostics(&mut self, uri: &str, version: usize) -> Result<(Value, Instant)> {
        loop {
            if let Some((mut parameters, arrived)) = self.published.remove(uri)
                && parameters["version"] == version
            {
                return Ok((parameters["diagnostics"].take(), arrived));
            }
            self.receive().with_context(|| format!("no diagnostics for version {version}"))?;
        }
    }

    pub(crate) fn stop(mut self) -> Result<()> {
        self.request("shutdown", Value::Null)?;
        self.send(&json!({ "jsonrpc": "2.0", "method": "exit" }))?;
        let status = self.server.wait()?;
        ensure!(status.success(), "the server ended with {status}");
        Ok(())
    }

    fn request(&mut self, method: &str, parameters: Value) -> Result<(Value, Instant)> {
        self.last_id += 1;
        let id = self.last_id;
        self.send(&json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": parameters }))?;
        loop {
            let response = self.receive().with_context(|| format!("no answer to {method}"))?;
            if let Some((mut response, arrived)) = response
                && response["id"] == id
            {
                ensure!(response["error"].is_null(), "{method} failed: {}", response["error"]);
                return Ok((response["result"].take(), arrived));
            }
        }
    }

    /// Handles one message, and returns it if it is a response.
    fn receive(&mut self) -> Result<Option<(Value, Instant)>> {
        let (frame, arrived) = self.frames.recv_timeout(PATIENCE)?;
        let mut message: Value = serde_json::from_slice(&frame)?;
        if message["method"].is_null() {
            return Ok(Some((message, arrived)));
        }
        if !message["id"].is_null() {
            self.send(&json!({ "jsonrpc": "2.0", "id": message["id"], "result": null }))?;
        } else if message["method"] == "textDocument/publishDiagnostics" {
            let parameters = message["params"].take();
            let uri = parameters["uri"].as_str().unwrap_or_default().to_owned();
            self.published.insert(uri, (parameters, arrived));
        }
        Ok(None)
    }

    fn send(&mut self, message: &Value) -> Result<()> {
        let body = message.to_string();
        let frame = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        self.input.write_all(frame.as_bytes()).context("the server closed its input")
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        // After `stop` the process is gone, and these do nothing.
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

fn read_frame(output: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length = None;
    for line in output.lines() {
        let line = line.ok()?;
        if line.is_empty() {
            break;
        }
        if let Some(value) = line.strip_prefix("Content-Length:") {
            length = value.trim().parse().ok();
        }
    }
    let mut frame = vec![0; length?];
    output.read_exact(&mut frame).ok()?;
    Some(frame)
}
