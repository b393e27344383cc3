//! Decodes a frame as a JSON-RPC message.

use serde_json::Value;
use tower_lsp::jsonrpc::{Error, Id, Request, Response};

use super::frame::Frame;
use super::repair;

pub(super) enum Message {
    /// A request or a notification.
    Request(Request),
    /// The client's answer to one of our requests.
    Response(Response),
    /// Neither, with the error to send back.
    Malformed(Response),
}

impl Message {
    pub(super) fn from_frame(frame: Frame) -> Self {
        let Frame::Body(body) = frame else {
            return malformed(Id::Null, Error::parse_error(), "no valid Content-Length header");
        };
        let parsed = serde_json::from_slice(&body)
            .or_else(|_| serde_json::from_str(&repair::unicode(&body)));
        match parsed {
            Ok(json) => Self::from_json(json),
            Err(error) => malformed(Id::Null, Error::parse_error(), error),
        }
    }

    fn from_json(mut json: Value) -> Self {
        let id = json.get("id").and_then(|id| serde_json::from_value(id.clone()).ok());
        let has = |key| json.get(key).is_some();
        let decoded = if has("method") {
            repair::request(&mut json);
            serde_json::from_value(json).map(Self::Request)
        } else if has("result") || has("error") {
            return Self::Response(response(id.unwrap_or(Id::Null), json));
        } else {
            Err(serde::de::Error::custom("expected an object with a method"))
        };
        decoded.unwrap_or_else(|error| {
            malformed(id.unwrap_or(Id::Null), Error::invalid_request(), error)
        })
    }
}

/// Old clients send both `result` and `error`, one of them null.
fn response(id: Id, mut json: Value) -> Response {
    match json["error"].take() {
        Value::Null => Response::from_ok(id, json["result"].take()),
        error => {
            let error = serde_json::from_value(error).unwrap_or_else(|_| Error::internal_error());
            Response::from_error(id, error)
        }
    }
}

fn malformed(id: Id, mut error: Error, reason: impl std::fmt::Display) -> Message {
    error.message = format!("{}: {reason}", error.message).into();
    Message::Malformed(Response::from_error(id, error))
}
