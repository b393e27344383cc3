//! The result of parsing, and the way from a text to it.

use std::{fmt, sync::Arc};

use rowan::{GreenNode, ast::AstNode};
use text_size::{TextRange, TextSize};

use crate::{
    SyntaxError, SyntaxKind, SyntaxNode, ast,
    builder::Builder,
    chunks::{Chunk, Chunker},
    lexer::{self, Lexed},
    literate,
    parser::Source,
    pragma::{Extensions, targets},
};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Dialect {
    /// With default clauses, `overload`, `assume` and bang patterns.
    #[default]
    Ambit,
    Haskell,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ParseOptions {
    pub dialect: Dialect,
    /// Whether code is marked by bird tracks or `\begin{code}`, and all else is prose.
    pub literate: bool,
}

/// A tree that prints back as its text, and the errors in it. Cheap to clone.
#[derive(Clone)]
pub struct Parse(pub(crate) Arc<Parsed>);

pub(crate) struct Parsed {
    pub(crate) input: Input,
    pub(crate) green: GreenNode,
    /// The errors that [`Parse::errors`] gives: `local_errors`, seen as part of a whole file.
    errors: Vec<SyntaxError>,
    pub(crate) structure: Structure,
}

pub(crate) struct Input {
    pub(crate) options: ParseOptions,
    pub(crate) text: Box<str>,
    /// Of a literate file: the text with its prose blanked, and the faults in its markup.
    unlit: Option<(String, Vec<SyntaxError>)>,
}

/// What a later parse needs in order to reuse this one.
pub(crate) struct Structure {
    pub(crate) extensions: Extensions,
    /// The column of the declarations; `None` if nothing can be reused.
    pub(crate) margin: Option<u32>,
    pub(crate) chunks: Vec<Chunk>,
    /// The errors that depend on one chunk alone, in order.
    pub(crate) local_errors: Vec<SyntaxError>,
}

/// Parses any text. Offsets are 32 bits wide, so it must be shorter than 4 GiB.
pub fn parse(text: &str, options: ParseOptions) -> Parse {
    let input = Input::new(text, options);
    let (green, structure) = input.parse();
    Parse::new(input, green, structure)
}

impl Input {
    pub(crate) fn new(text: &str, options: ParseOptions) -> Self {
        let unlit = options.literate.then(|| literate::code_of(text));
        Self { options, text: text.into(), unlit }
    }

    /// What the lexer reads. It has the offsets of the text.
    pub(crate) fn code(&self) -> &str {
        self.unlit.as_ref().map_or(&self.text, |(code, _)| code)
    }

    pub(crate) fn chunker<'a>(&'a self, lexed: &'a Lexed) -> Chunker<'a> {
        let (text, dialect) = (&*self.text, self.options.dialect);
        Chunker {
            source: Source { text, dialect, extensions: lexed.extensions },
            builder: Builder::new(text, &lexed.trivia),
            errors: lexed.errors.clone(),
            chunks: Vec::new(),
        }
    }

    pub(crate) fn parse(&self) -> (GreenNode, Structure) {
        let lexed = lexer::lex(self.code(), 0..self.text.len(), Extensions::default());
        let mut chunker = self.chunker(&lexed);
        let margin = chunker.file(&lexed.tokens);
        let Chunker { builder, errors: mut local_errors, chunks, .. } = chunker;
        local_errors.sort_by_key(|error| error.range.start());
        let green = GreenNode::new(SyntaxKind::SourceFile.into(), builder.finish());
        (green, Structure { extensions: lexed.extensions, margin, chunks, local_errors })
    }
}

impl Parse {
    pub(crate) fn new(input: Input, green: GreenNode, structure: Structure) -> Self {
        let mut errors = structure.local_errors.clone();
        let mut preprocessor_lines = 0;
        errors.retain(|error| {
            let is_directive = error.message.ends_with(lexer::PREPROCESSOR);
            preprocessor_lines += usize::from(is_directive);
            !is_directive || preprocessor_lines == 1
        });
        errors.extend(input.unlit.iter().flat_map(|(_, errors)| errors).cloned());
        errors.extend(late_imports(&green));
        if input.options.dialect == Dialect::Haskell && errors.is_empty() {
            errors = targets::faults(&input.text, &green);
        }
        errors.sort_by_key(|error| error.range.start());
        Self(Arc::new(Parsed { input, green, errors, structure }))
    }

    pub fn green(&self) -> &GreenNode {
        &self.0.green
    }

    pub fn syntax(&self) -> SyntaxNode {
        SyntaxNode::new_root(self.0.green.clone())
    }

    pub fn tree(&self) -> ast::SourceFile {
        ast::SourceFile::from_root(self.syntax())
    }

    /// In the order of the text.
    pub fn errors(&self) -> &[SyntaxError] {
        &self.0.errors
    }

    pub fn text(&self) -> &str {
        &self.0.input.text
    }

    pub fn options(&self) -> ParseOptions {
        self.0.input.options
    }
}

/// An error for each run of imports that follows a declaration.
fn late_imports(file: &GreenNode) -> Vec<SyntaxError> {
    let mut errors = Vec::new();
    let (mut offset, mut after_declaration) = (TextSize::new(0), false);
    for child in file.children() {
        let kind = SyntaxKind::from(child.kind());
        if kind == SyntaxKind::ImportDecl && std::mem::take(&mut after_declaration) {
            let range = TextRange::at(offset, TextSize::of("import"));
            errors.push(SyntaxError::syntax(range, "imports must come before all declarations"));
        }
        // A broken declaration may be a half-typed import.
        after_declaration = after_declaration
            || ast::Decl::can_cast(kind) && child.as_node().is_some_and(|it| !ast::is_damaged(it));
        offset += child.text_len();
    }
    errors
}

/// The text and the options decide all the rest.
impl PartialEq for Parse {
    fn eq(&self, other: &Self) -> bool {
        self.options() == other.options() && self.text() == other.text()
    }
}

impl Eq for Parse {}

impl fmt::Debug for Parse {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parse")
            .field("tree", &self.syntax())
            .field("errors", &self.errors())
            .finish()
    }
}
