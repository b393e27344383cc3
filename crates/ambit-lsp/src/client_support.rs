//! What the client can do, read once from its capabilities.

use ambit_ide::Columns;
use serde_json::Value;
use tower_lsp::lsp_types::InitializeParams;

#[derive(Clone, Debug, Default)]
pub(crate) struct ClientSupport {
    pub(crate) columns: Columns,
    pub(crate) markdown_hovers: bool,
    /// It names its Markdown renderer, so a link shows as a link rather than as a long address.
    pub(crate) markdown_links: bool,
    pub(crate) markdown_completion_docs: bool,
    pub(crate) markdown_signature_docs: bool,
    pub(crate) parameter_offsets: bool,
    pub(crate) completion_label_details: bool,
    pub(crate) newer_completion_kinds: bool,
    pub(crate) related_information: bool,
    pub(crate) diagnostic_tags: bool,
    /// It asks for diagnostics, and can be told to ask again when another file's edit changes them.
    pub(crate) pulls_diagnostics: bool,
    pub(crate) code_action_literals: bool,
    pub(crate) versioned_edits: bool,
    pub(crate) prepares_rename: bool,
    pub(crate) definition_links: bool,
    pub(crate) type_definition_links: bool,
    pub(crate) implementation_links: bool,
    pub(crate) nested_symbols: bool,
    pub(crate) newer_document_symbol_kinds: bool,
    pub(crate) newer_workspace_symbol_kinds: bool,
    pub(crate) fold_limit: Option<usize>,
    pub(crate) progress: bool,
    pub(crate) watches_files: bool,
    pub(crate) answers_configuration: bool,
    pub(crate) registers_configuration: bool,
    pub(crate) refreshes_tokens: bool,
    pub(crate) refreshes_hints: bool,
    pub(crate) refreshes_lenses: bool,
    /// The commands that the client implements itself.
    commands: Vec<Value>,
}

impl ClientSupport {
    pub(crate) fn new(params: &InitializeParams) -> Self {
        // Paths into the JSON say in one line what takes five on the nested options of lsp-types.
        let capabilities = serde_json::to_value(&params.capabilities).unwrap_or_default();
        let get = |path: &str| capabilities.pointer(path).unwrap_or(&Value::Null);
        let list = |path| get(path).as_array().map_or(&[][..], Vec::as_slice);
        let flag = |path| get(path) == true;
        let has = |path| !get(path).is_null();
        let prefers_markdown = |path| get(path)[0] == "markdown";
        // Kinds up to 18 date from the first version of the protocol, and every client has them.
        let has_newer_kinds = |path| list(path).iter().any(|kind| kind.as_u64() > Some(18));
        let options = params.initialization_options.as_ref();
        let commands = options.and_then(|options| options["commands"].as_array());
        Self {
            columns: list("/general/positionEncodings")
                .iter()
                .find_map(columns)
                .unwrap_or_default(),
            markdown_hovers: prefers_markdown("/textDocument/hover/contentFormat"),
            markdown_links: has("/general/markdown"),
            markdown_completion_docs: prefers_markdown(
                "/textDocument/completion/completionItem/documentationFormat",
            ),
            markdown_signature_docs: prefers_markdown(
                "/textDocument/signatureHelp/signatureInformation/documentationFormat",
            ),
            parameter_offsets: flag(
                "/textDocument/signatureHelp/signatureInformation/parameterInformation/labelOffsetSupport",
            ),
            completion_label_details: flag(
                "/textDocument/completion/completionItem/labelDetailsSupport",
            ),
            newer_completion_kinds: has_newer_kinds(
                "/textDocument/completion/completionItemKind/valueSet",
            ),
            related_information: flag("/textDocument/publishDiagnostics/relatedInformation"),
            diagnostic_tags: list("/textDocument/publishDiagnostics/tagSupport/valueSet")
                .contains(&1.into()),
            pulls_diagnostics: has("/textDocument/diagnostic")
                && flag("/workspace/diagnostic/refreshSupport"),
            code_action_literals: has("/textDocument/codeAction/codeActionLiteralSupport"),
            versioned_edits: flag("/workspace/workspaceEdit/documentChanges"),
            prepares_rename: flag("/textDocument/rename/prepareSupport"),
            definition_links: flag("/textDocument/definition/linkSupport"),
            type_definition_links: flag("/textDocument/typeDefinition/linkSupport"),
            implementation_links: flag("/textDocument/implementation/linkSupport"),
            nested_symbols: flag("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            newer_document_symbol_kinds: has_newer_kinds(
                "/textDocument/documentSymbol/symbolKind/valueSet",
            ),
            newer_workspace_symbol_kinds: has_newer_kinds("/workspace/symbol/symbolKind/valueSet"),
            fold_limit: get("/textDocument/foldingRange/rangeLimit").as_u64().map(|n| n as usize),
            progress: flag("/window/workDoneProgress"),
            watches_files: flag("/workspace/didChangeWatchedFiles/dynamicRegistration"),
            answers_configuration: flag("/workspace/configuration"),
            registers_configuration: flag("/workspace/didChangeConfiguration/dynamicRegistration"),
            refreshes_tokens: flag("/workspace/semanticTokens/refreshSupport"),
            refreshes_hints: flag("/workspace/inlayHint/refreshSupport"),
            refreshes_lenses: flag("/workspace/codeLens/refreshSupport"),
            commands: [list("/experimental/commands"), commands.map_or(&[], Vec::as_slice)]
                .concat(),
        }
    }

    pub(crate) fn has_command(&self, name: &str) -> bool {
        self.commands.iter().any(|command| command == name)
    }
}

fn columns(encoding: &Value) -> Option<Columns> {
    match encoding.as_str()? {
        "utf-8" => Some(Columns::Bytes),
        "utf-16" => Some(Columns::Utf16),
        "utf-32" => Some(Columns::Chars),
        _ => None,
    }
}
