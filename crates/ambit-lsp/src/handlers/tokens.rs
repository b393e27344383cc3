//! Semantic tokens, whole or as the difference from those last sent.

use ambit_ide::{FileRange, SymbolKind as Kind, TextRange, TextSize};
use dashmap::DashMap;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::snapshot::Snapshot;

const TYPES: [SemanticTokenType; 10] = [
    SemanticTokenType::NAMESPACE,
    SemanticTokenType::TYPE,
    SemanticTokenType::INTERFACE,
    SemanticTokenType::TYPE_PARAMETER,
    SemanticTokenType::ENUM_MEMBER,
    SemanticTokenType::PROPERTY,
    SemanticTokenType::FUNCTION,
    SemanticTokenType::METHOD,
    SemanticTokenType::OPERATOR,
    SemanticTokenType::VARIABLE,
];

const MODIFIERS: [SemanticTokenModifier; 3] = [
    SemanticTokenModifier::DECLARATION,
    SemanticTokenModifier::DEFAULT_LIBRARY,
    SemanticTokenModifier::new("overloaded"),
];

/// On the wire, and so in the offsets of a difference, a token is this many numbers.
const TOKEN_LENGTH: u32 = 5;

pub(crate) fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend { token_types: TYPES.to_vec(), token_modifiers: MODIFIERS.to_vec() }
}

/// The place in `TYPES`.
fn type_index(kind: Kind) -> u32 {
    match kind {
        Kind::Module => 0,
        Kind::Type | Kind::Synonym => 1,
        Kind::Class | Kind::Instance | Kind::DefaultClause => 2,
        Kind::TypeVariable => 3,
        Kind::Constructor => 4,
        Kind::Field => 5,
        Kind::Function => 6,
        Kind::Method => 7,
        Kind::Operator => 8,
        Kind::Value | Kind::Local => 9,
    }
}

pub(crate) fn in_document(snapshot: &Snapshot, uri: &Url) -> Result<Vec<SemanticToken>> {
    let file = snapshot.file(uri);
    let range = TextRange::up_to(TextSize::of(&*snapshot.analysis.text(file)));
    Ok(encode(snapshot, FileRange { file, range }))
}

pub(crate) fn in_range(
    snapshot: &Snapshot,
    params: &SemanticTokensRangeParams,
) -> Result<Option<SemanticTokensRangeResult>> {
    let data = encode(snapshot, snapshot.file_range(&params.text_document.uri, params.range));
    Ok(Some(SemanticTokens { result_id: None, data }.into()))
}

/// Each token is placed relative to the one before it.
fn encode(snapshot: &Snapshot, at: FileRange) -> Vec<SemanticToken> {
    let (lines, columns) = (snapshot.analysis.lines(at.file), snapshot.editor.client.columns);
    let width = |range: TextRange| columns.width(&lines.text()[range]);
    let (mut last_line, mut last_start) = (0, TextSize::new(0));
    let encode_one = |token: ambit_ide::SemanticToken| {
        let start = token.range.start();
        let line = lines.line_of(start);
        let base = if line == last_line { last_start } else { lines.line_range(line).start() };
        let delta_line = line - last_line;
        (last_line, last_start) = (line, start);
        SemanticToken {
            delta_line,
            delta_start: width(TextRange::new(base, start)),
            length: width(token.range),
            token_type: type_index(token.kind),
            token_modifiers_bitset: u32::from(token.is_declaration)
                | u32::from(token.is_from_library) << 1
                | u32::from(token.is_overloaded) << 2,
        }
    };
    snapshot.analysis.semantic_tokens(at).into_iter().map(encode_one).collect()
}

/// The tokens last sent for each document, and their serial number.
#[derive(Default)]
pub(crate) struct SentTokens(DashMap<Url, (u64, Vec<SemanticToken>)>);

impl SentTokens {
    pub(crate) fn whole(&self, uri: Url, data: Vec<SemanticToken>) -> SemanticTokens {
        let mut sent = self.0.entry(uri).or_default();
        *sent = (sent.0 + 1, data.clone());
        SemanticTokens { result_id: Some(sent.0.to_string()), data }
    }

    pub(crate) fn since(
        &self,
        previous_id: &str,
        uri: Url,
        data: Vec<SemanticToken>,
    ) -> SemanticTokensFullDeltaResult {
        let previous = self.0.get(&uri).filter(|sent| sent.0.to_string() == previous_id);
        let edit = previous.map(|sent| difference(&sent.1, &data));
        let whole = self.whole(uri, data);
        match edit {
            Some(edit) => {
                SemanticTokensDelta { result_id: whole.result_id, edits: Vec::from_iter(edit) }
                    .into()
            }
            None => whole.into(),
        }
    }

    pub(crate) fn forget(&self, uri: &Url) {
        self.0.remove(uri);
    }
}

/// One edit that replaces everything between the common start and the common end.
fn difference(old: &[SemanticToken], new: &[SemanticToken]) -> Option<SemanticTokensEdit> {
    let start = old.iter().zip(new).take_while(|(a, b)| a == b).count();
    let (old, new) = (&old[start..], &new[start..]);
    let end = old.iter().rev().zip(new.iter().rev()).take_while(|(a, b)| a == b).count();
    (old != new).then(|| SemanticTokensEdit {
        start: start as u32 * TOKEN_LENGTH,
        delete_count: (old.len() - end) as u32 * TOKEN_LENGTH,
        data: Some(new[..new.len() - end].to_vec()),
    })
}
