//! The handshake, and the background work that starts after it.

use tower_lsp::lsp_types::request::RegisterCapability;
use tower_lsp::lsp_types::*;

use crate::client_support::ClientSupport;
use crate::server::Server;
use crate::transport::output;
use crate::uris::Folder;
use crate::{capabilities, editor_process};

/// Never waits, so the handshake is over before the next message is read.
pub(crate) fn initialize(server: &Server, params: InitializeParams) -> InitializeResult {
    if let Some(editor) = params.process_id {
        editor_process::exit_with(editor);
    }
    let client = ClientSupport::new(&params);
    let capabilities = capabilities::offered(&client);
    server.state().configure(|editor| {
        editor.client = client;
        editor.folders = folders(&params).into_iter().filter_map(Folder::new).collect();
        for complaint in editor.settings.update(&params.initialization_options.unwrap_or_default())
        {
            output::show(MessageType::WARNING, complaint);
        }
    });
    let version = Some(env!("CARGO_PKG_VERSION").to_owned());
    InitializeResult {
        capabilities,
        server_info: Some(ServerInfo { name: "ambit".into(), version }),
    }
}

pub(crate) fn start(server: &Server) {
    let client = &server.editor().client;
    let registrations = capabilities::registrations(client);
    if !registrations.is_empty() {
        server.ask::<RegisterCapability>(RegistrationParams { registrations });
    }
    if client.answers_configuration {
        tokio::spawn(server.clone().fetch_settings());
    }
    tokio::spawn(server.clone().load_workspace());
    tokio::spawn(server.clone().watch_disk());
}

#[expect(deprecated, reason = "the oldest clients send only `rootPath`")]
fn folders(params: &InitializeParams) -> Vec<Url> {
    match &params.workspace_folders {
        Some(folders) if !folders.is_empty() => folders.iter().map(|it| it.uri.clone()).collect(),
        _ => {
            let from_path = || Url::from_file_path(params.root_path.as_ref()?).ok();
            params.root_uri.clone().or_else(from_path).into_iter().collect()
        }
    }
}
