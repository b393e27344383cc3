//! Completion and signature help.

use ambit_ide::{Completion, SymbolKind as Kind, TextRange};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::markdown;
use crate::snapshot::Snapshot;

pub(crate) fn completions(
    snapshot: &Snapshot,
    params: &CompletionParams,
) -> Result<Option<CompletionResponse>> {
    let params = &params.text_document_position;
    let at = snapshot.file_position(params);
    let Some(found) = snapshot.analysis.completions(at) else { return Ok(None) };
    let (client, positions) = (&snapshot.editor.client, snapshot.positions(at.file));
    let language = snapshot.language(&params.text_document.uri);
    let range = positions.range(found.range);
    let item = |(rank, item): (usize, Completion)| CompletionItem {
        kind: Some(item_kind(item.kind, client.newer_completion_kinds)),
        label_details: client.completion_label_details.then(|| CompletionItemLabelDetails {
            detail: item.detail.as_ref().map(|detail| format!(" :: {detail}")),
            description: item.origin,
        }),
        detail: item.detail,
        documentation: (item.docs)
            .map(|docs| markdown::documentation(docs, client.markdown_completion_docs, language)),
        sort_text: Some(format!("{rank:05}")),
        text_edit: Some(TextEdit::new(range, item.label.clone()).into()),
        additional_text_edits: (!item.other_edits.is_empty())
            .then(|| positions.edits(&item.other_edits)),
        label: item.label,
        ..Default::default()
    };
    let items = found.items.into_iter().enumerate().map(item).collect();
    Ok(Some(CompletionList { is_incomplete: found.incomplete, items }.into()))
}

fn item_kind(kind: Option<Kind>, has_newer_kinds: bool) -> CompletionItemKind {
    let newer = |kind, older| if has_newer_kinds { kind } else { older };
    match kind {
        None | Some(Kind::DefaultClause) => CompletionItemKind::KEYWORD,
        Some(Kind::Module) => CompletionItemKind::MODULE,
        Some(Kind::Class | Kind::Instance) => CompletionItemKind::INTERFACE,
        Some(Kind::Method) => CompletionItemKind::METHOD,
        Some(Kind::Type | Kind::Synonym) => {
            newer(CompletionItemKind::STRUCT, CompletionItemKind::CLASS)
        }
        Some(Kind::TypeVariable) => {
            newer(CompletionItemKind::TYPE_PARAMETER, CompletionItemKind::VARIABLE)
        }
        Some(Kind::Constructor) => CompletionItemKind::CONSTRUCTOR,
        Some(Kind::Field) => CompletionItemKind::FIELD,
        Some(Kind::Function) => CompletionItemKind::FUNCTION,
        Some(Kind::Operator) => newer(CompletionItemKind::OPERATOR, CompletionItemKind::FUNCTION),
        Some(Kind::Value) => CompletionItemKind::VALUE,
        Some(Kind::Local) => CompletionItemKind::VARIABLE,
    }
}

pub(crate) fn signature_help(
    snapshot: &Snapshot,
    params: &SignatureHelpParams,
) -> Result<Option<SignatureHelp>> {
    let params = &params.text_document_position_params;
    let Some(help) = snapshot.analysis.signature_help(snapshot.file_position(params)) else {
        return Ok(None);
    };
    let client = &snapshot.editor.client;
    let language = snapshot.language(&params.text_document.uri);
    let parameter = |&range: &TextRange| ParameterInformation {
        label: if client.parameter_offsets {
            let column = |end| client.columns.width(&help.label[TextRange::up_to(end)]);
            ParameterLabel::LabelOffsets([column(range.start()), column(range.end())])
        } else {
            ParameterLabel::Simple(help.label[range].to_owned())
        },
        documentation: None,
    };
    let signature = SignatureInformation {
        parameters: Some(help.parameters.iter().map(parameter).collect()),
        label: help.label,
        documentation: (help.docs)
            .map(|docs| markdown::documentation(docs, client.markdown_signature_docs, language)),
        active_parameter: None,
    };
    Ok(Some(SignatureHelp {
        signatures: vec![signature],
        active_signature: Some(0),
        active_parameter: help.active_parameter.map(|index| index as u32),
    }))
}
