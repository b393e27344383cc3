//! What the server offers, and what it asks the client to tell it.

use ambit_ide::{Columns, SOURCE_EXTENSIONS};
use serde_json::json;
use tower_lsp::lsp_types::*;

use crate::client_support::ClientSupport;
use crate::handlers::{actions, commands, tokens};

pub(crate) fn offered(client: &ClientSupport) -> ServerCapabilities {
    let strings = |items: &[&str]| items.iter().map(|&item| item.to_owned()).collect::<Vec<_>>();
    ServerCapabilities {
        position_encoding: Some(match client.columns {
            Columns::Bytes => PositionEncodingKind::UTF8,
            Columns::Utf16 => PositionEncodingKind::UTF16,
            Columns::Chars => PositionEncodingKind::UTF32,
        }),
        text_document_sync: Some(TextDocumentSyncCapability::Options(TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::INCREMENTAL),
            save: Some(true.into()),
            ..Default::default()
        })),
        diagnostic_provider: client.pulls_diagnostics.then(|| {
            DiagnosticServerCapabilities::Options(DiagnosticOptions {
                inter_file_dependencies: true,
                ..Default::default()
            })
        }),
        hover_provider: Some(true.into()),
        code_action_provider: Some(if client.code_action_literals {
            let code_action_kinds = Some(actions::KINDS.to_vec());
            CodeActionOptions { code_action_kinds, ..Default::default() }.into()
        } else {
            true.into()
        }),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some(strings(&["."])),
            ..Default::default()
        }),
        signature_help_provider: Some(SignatureHelpOptions {
            trigger_characters: Some(strings(&[" ", "("])),
            retrigger_characters: Some(strings(&[")"])),
            ..Default::default()
        }),
        definition_provider: Some(OneOf::Left(true)),
        type_definition_provider: Some(TypeDefinitionProviderCapability::Simple(true)),
        implementation_provider: Some(ImplementationProviderCapability::Simple(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        rename_provider: Some(if client.prepares_rename {
            OneOf::Right(RenameOptions {
                prepare_provider: Some(true),
                work_done_progress_options: Default::default(),
            })
        } else {
            OneOf::Left(true)
        }),
        call_hierarchy_provider: Some(true.into()),
        document_symbol_provider: Some(OneOf::Left(true)),
        workspace_symbol_provider: Some(OneOf::Left(true)),
        folding_range_provider: Some(true.into()),
        selection_range_provider: Some(true.into()),
        semantic_tokens_provider: Some(
            SemanticTokensOptions {
                legend: tokens::legend(),
                range: Some(true),
                full: Some(SemanticTokensFullOptions::Delta { delta: Some(true) }),
                ..Default::default()
            }
            .into(),
        ),
        inlay_hint_provider: Some(OneOf::Left(true)),
        code_lens_provider: Some(CodeLensOptions { resolve_provider: Some(false) }),
        execute_command_provider: Some(ExecuteCommandOptions {
            commands: strings(commands::ALL),
            ..Default::default()
        }),
        workspace: Some(WorkspaceServerCapabilities {
            workspace_folders: Some(WorkspaceFoldersServerCapabilities {
                supported: Some(true),
                change_notifications: Some(OneOf::Left(true)),
            }),
            file_operations: None,
        }),
        ..Default::default()
    }
}

pub(crate) fn registrations(client: &ClientSupport) -> Vec<Registration> {
    let registration = |method: &str, options| Registration {
        id: method.to_owned(),
        method: method.to_owned(),
        register_options: Some(options),
    };
    let mut registrations = Vec::new();
    if client.watches_files {
        let watchers = SOURCE_EXTENSIONS.map(|it| json!({"globPattern": format!("**/*.{it}")}));
        let options = json!({"watchers": watchers});
        registrations.push(registration("workspace/didChangeWatchedFiles", options));
    }
    if client.registers_configuration {
        let options = json!({"section": "ambit"});
        registrations.push(registration("workspace/didChangeConfiguration", options));
    }
    registrations
}
