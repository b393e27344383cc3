//! Which document a request is about. An edit to that one takes the meaning from its positions.

use tower_lsp::lsp_types::*;

/// That document, at the version when the request came.
pub(crate) struct Subject {
    pub(crate) uri: Url,
    pub(crate) version: Option<i32>,
}

pub(crate) trait HasDocument: Send + Sync + 'static {
    fn document(&self) -> &Url;
}

impl HasDocument for Url {
    fn document(&self) -> &Url {
        self
    }
}

macro_rules! document_in {
    ($($params:ty => $($field:ident).+,)*) => {$(
        impl HasDocument for $params {
            fn document(&self) -> &Url {
                &self.$($field).+.uri
            }
        }
    )*};
}

document_in! {
    CallHierarchyIncomingCallsParams => item,
    CallHierarchyOutgoingCallsParams => item,
    CallHierarchyPrepareParams => text_document_position_params.text_document,
    CodeActionParams => text_document,
    CodeLensParams => text_document,
    CompletionParams => text_document_position.text_document,
    DocumentHighlightParams => text_document_position_params.text_document,
    DocumentSymbolParams => text_document,
    FoldingRangeParams => text_document,
    GotoDefinitionParams => text_document_position_params.text_document,
    HoverParams => text_document_position_params.text_document,
    InlayHintParams => text_document,
    ReferenceParams => text_document_position.text_document,
    RenameParams => text_document_position.text_document,
    SelectionRangeParams => text_document,
    SemanticTokensRangeParams => text_document,
    SignatureHelpParams => text_document_position_params.text_document,
    TextDocumentPositionParams => text_document,
}
