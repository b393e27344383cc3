//! Text to tokens, a byte at a time.
//!
//! The lexer keeps no state from one token to the next beyond the column, so it can start at any
//! declaration. That is what makes reparsing local.

mod chars;
mod literals;

use std::ops::Range;

use text_size::TextRange;

use self::chars::Class;
pub(crate) use self::chars::describe;
use crate::{
    SyntaxError,
    SyntaxKind::{self, *},
    pragma::Extensions,
};

const TAB_STOP: u32 = 8;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Token {
    pub(crate) kind: SyntaxKind,
    pub(crate) first_on_line: bool,
    /// For a brace: whether it has a partner.
    pub(crate) paired: bool,
    /// From 1. Not set for trivia.
    pub(crate) column: u32,
    pub(crate) range: TextRange,
}

#[derive(Default)]
pub(crate) struct Lexed {
    pub(crate) tokens: Vec<Token>,
    pub(crate) trivia: Vec<Token>,
    pub(crate) errors: Vec<SyntaxError>,
    pub(crate) extensions: Extensions,
    /// The first token at or after the end of the span.
    pub(crate) next: Option<Token>,
}

/// Lexes `span`, which starts at the first token of a line or at the start of the file.
pub(crate) fn lex(code: &str, span: Range<usize>, extensions: Extensions) -> Lexed {
    let expected = span.len() / 4;
    let (tokens, trivia) = (Vec::with_capacity(expected), Vec::with_capacity(expected));
    let lexer = Lexer {
        code,
        at: span.start,
        counted: code[..span.start].rfind(['\n', '\r']).map_or(0, |end| end + 1),
        column: 1,
        fresh_line: true,
        open_braces: Vec::new(),
        out: Lexed { tokens, trivia, extensions, ..Lexed::default() },
    };
    lexer.run(span.end)
}

/// The kind of `text`, if it is exactly one well-formed token.
pub(crate) fn single_token(text: &str) -> Option<SyntaxKind> {
    let lexed = lex(text, 0..text.len(), Extensions::default());
    match lexed.tokens[..] {
        [only] if lexed.trivia.is_empty() && lexed.errors.is_empty() => Some(only.kind),
        _ => None,
    }
}

pub(crate) fn text_range(span: Range<usize>) -> TextRange {
    TextRange::new((span.start as u32).into(), (span.end as u32).into())
}

struct Lexer<'a> {
    code: &'a str,
    at: usize,
    /// The offset whose column is `column`.
    counted: usize,
    column: u32,
    fresh_line: bool,
    open_braces: Vec<usize>,
    out: Lexed,
}

impl Lexer<'_> {
    fn run(mut self, end: usize) -> Lexed {
        while let Some(first) = self.code.as_bytes().get(self.at).copied() {
            let start = self.at;
            let kind = self.token(first);
            let range = text_range(start..self.at);
            let mut token = Token { kind, first_on_line: false, paired: false, column: 0, range };
            if kind.is_trivia() {
                self.out.trivia.push(token);
                continue;
            }
            token.first_on_line = std::mem::take(&mut self.fresh_line);
            token.column = self.column_at(start);
            if start >= end {
                self.out.errors.retain(|error| error.range.start() < range.start());
                self.out.next = Some(token);
                break;
            }
            if kind == LBrace {
                self.open_braces.push(self.out.tokens.len());
            } else if kind == RBrace
                && let Some(open) = self.open_braces.pop()
            {
                token.paired = true;
                self.out.tokens[open].paired = true;
            }
            self.out.tokens.push(token);
        }
        self.out
    }

    fn column_at(&mut self, offset: usize) -> u32 {
        if self.counted == 0 && offset > 0 && self.code.starts_with(chars::BYTE_ORDER_MARK) {
            self.counted = chars::BYTE_ORDER_MARK.len_utf8();
        }
        for byte in &self.code.as_bytes()[self.counted..offset] {
            match byte {
                b' '..=0x7f | 0xc0.. => self.column += 1,
                b'\n' | b'\r' => self.column = 1,
                b'\t' => self.column = self.column.next_multiple_of(TAB_STOP).saturating_add(1),
                _ => {}
            }
        }
        self.counted = offset;
        self.column
    }

    fn token(&mut self, first: u8) -> SyntaxKind {
        let punctuation = match first {
            b' ' | b'\n' => return self.whitespace(),
            b'a'..=b'z' | b'_' => return self.variable(),
            b'0'..=b'9' => return self.number(),
            b'"' => return self.string(),
            b'\'' => return self.character(),
            b'{' if self.byte(1) == b'-' => return self.block_comment(),
            b'#' if self.at_directive() => return self.directive(),
            b'(' => LParen,
            b')' => RParen,
            b'[' => LBracket,
            b']' => RBracket,
            b'{' => LBrace,
            b'}' => RBrace,
            b',' => Comma,
            b';' => Semicolon,
            b'`' => Backtick,
            _ => {
                return match self.class() {
                    Class::Space => self.whitespace(),
                    Class::Lower => self.variable(),
                    Class::Upper => self.constructor_or_qualified(),
                    Class::Symbol => self.symbol(),
                    Class::Inner | Class::Other => self.stray(),
                };
            }
        };
        self.at += 1;
        punctuation
    }

    fn rest(&self) -> &str {
        &self.code[self.at..]
    }

    /// The byte `ahead` of the current one; zero past the end.
    fn byte(&self, ahead: usize) -> u8 {
        self.code.as_bytes().get(self.at + ahead).copied().unwrap_or(0)
    }

    fn class(&self) -> Class {
        chars::class_at(self.code, self.at).0
    }

    fn skip_while(&mut self, wanted: impl Fn(Class) -> bool) {
        while let (class, length) = chars::class_at(self.code, self.at)
            && wanted(class)
        {
            self.at += length;
        }
    }

    fn skip_line(&mut self) {
        let rest = self.rest().as_bytes();
        self.at += rest.iter().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(rest.len());
    }

    fn error(&mut self, start: usize, message: impl Into<String>) {
        self.out.errors.push(SyntaxError::syntax(text_range(start..self.at), message));
    }

    fn unsupported(&mut self, start: usize, construct: &str) {
        self.out.errors.push(SyntaxError::unsupported(text_range(start..self.at), construct));
    }

    fn whitespace(&mut self) -> SyntaxKind {
        while let (Class::Space, length) = chars::class_at(self.code, self.at) {
            self.fresh_line |= matches!(self.byte(0), b'\n' | b'\r');
            self.at += length;
        }
        Whitespace
    }

    fn block_comment(&mut self) -> SyntaxKind {
        let start = self.at;
        let mut depth = 0usize;
        while self.at < self.code.len() {
            match (self.byte(0), self.byte(1)) {
                (b'{', b'-') => (depth, self.at) = (depth + 1, self.at + 2),
                (b'-', b'}') => (depth, self.at) = (depth - 1, self.at + 2),
                _ => self.at += 1,
            }
            if depth == 0 {
                let text = &self.code[start..self.at];
                if !text.starts_with("{-#") {
                    return BlockComment;
                }
                if self.out.tokens.is_empty() {
                    self.out.extensions.apply(text);
                }
                return Pragma;
            }
        }
        let message = "this comment is never closed with `-}`";
        self.out.errors.push(SyntaxError::syntax(text_range(start..start + 2), message));
        BlockComment
    }

    fn at_directive(&self) -> bool {
        const WORDS: [&str; 9] =
            ["if", "ifdef", "ifndef", "elif", "else", "endif", "define", "undef", "include"];
        let before = self.code[..self.at].chars().next_back();
        let after = &self.rest()[1..];
        let word = || after.trim_start_matches(' ').split(|c: char| !c.is_alphabetic()).next();
        before.is_none_or(|c| matches!(c, '\n' | '\r' | chars::BYTE_ORDER_MARK))
            && (after.starts_with('!') || word().is_some_and(|word| WORDS.contains(&word)))
    }

    fn directive(&mut self) -> SyntaxKind {
        let start = self.at;
        self.skip_line();
        if !self.code[start..].starts_with("#!") {
            self.unsupported(start, PREPROCESSOR);
        }
        Directive
    }

    fn identifier(&mut self) {
        loop {
            self.skip_while(Class::continues_identifier);
            if !self.rest().starts_with('’') {
                return;
            }
            self.mistyped('’', "'");
        }
    }

    /// Passes a character that word processors put in place of `intended`.
    fn mistyped(&mut self, found: char, intended: &str) {
        let range = text_range(self.at..self.at + found.len_utf8());
        let message = match intended {
            "" => format!("{} cannot stand in code; remove it", describe(found)),
            _ => format!("{} cannot stand in code; write `{intended}`", describe(found)),
        };
        self.out.errors.push(SyntaxError::syntax(range, message).replace_with(intended));
        self.at += found.len_utf8();
    }

    /// `kind`, unless the token goes on with the `#` of an unboxed name or literal.
    fn unless_unboxed(&mut self, start: usize, kind: SyntaxKind) -> SyntaxKind {
        if !self.out.extensions.magic_hash || self.byte(0) != b'#' {
            return kind;
        }
        self.at += self.rest().bytes().take_while(|&byte| byte == b'#').count();
        self.unsupported(start, "unboxed values (`MagicHash`)");
        Invalid
    }

    fn variable(&mut self) -> SyntaxKind {
        let start = self.at;
        self.identifier();
        let kind = keyword(&self.code[start..self.at]).unwrap_or(VarId);
        self.unless_unboxed(start, kind)
    }

    fn constructor_or_qualified(&mut self) -> SyntaxKind {
        let start = self.at;
        let mut kind = ConId;
        self.identifier();
        while kind != QVarId && self.byte(0) == b'.' {
            let part = self.at + 1;
            kind = match chars::class_at(self.code, part).0 {
                Class::Upper => QConId,
                Class::Lower => QVarId,
                Class::Symbol => {
                    self.at = part;
                    self.skip_while(|class| class == Class::Symbol);
                    return if self.code[part..].starts_with(':') { QConSym } else { QVarSym };
                }
                _ => break,
            };
            self.at = part;
            self.identifier();
        }
        self.unless_unboxed(start, kind)
    }

    fn symbol(&mut self) -> SyntaxKind {
        let start = self.at;
        self.skip_while(|class| class == Class::Symbol);
        let unicode = self.out.extensions.unicode_syntax;
        match &self.code[start..self.at] {
            "=" => Equals,
            "->" => Arrow,
            "::" => DoubleColon,
            "|" => Pipe,
            "<-" => LeftArrow,
            "=>" => FatArrow,
            "\\" => Backslash,
            ".." => DotDot,
            "@" => At,
            "-" => Minus,
            "!" if self.is_prefix(start) => Bang,
            "~" if self.is_prefix(start) => Tilde,
            text if text.starts_with(':') => ConSym,
            text if text.bytes().all(|byte| byte == b'-') => {
                self.skip_line();
                LineComment
            }
            text if unicode => lookalike(text).map_or(VarSym, |(kind, _)| kind),
            _ => VarSym,
        }
    }

    /// Whether the symbol just read clings to what follows it, and not to what precedes it.
    fn is_prefix(&self, start: usize) -> bool {
        let clings_left = self.out.tokens.last().is_some_and(|before| {
            usize::from(before.range.end()) == start
                && !matches!(before.kind, LParen | LBracket | LBrace | Comma | Semicolon | Backtick)
        });
        let opens = matches!(self.byte(0), b'(' | b'[' | b'"');
        !clings_left && (opens || self.class().continues_identifier())
    }

    fn stray(&mut self) -> SyntaxKind {
        let start = self.at;
        let first = self.rest().chars().next().unwrap_or_default();
        match first {
            '“' | '”' | '„' => return self.string(),
            '‘' | '’' if self.at_typographic_character() => return self.character(),
            chars::BYTE_ORDER_MARK if start == 0 => self.at += first.len_utf8(),
            _ if chars::is_invisible(first) => self.mistyped(first, ""),
            _ => {
                let run = self.rest().chars().take_while(|&c| c == first || chars::is_junk(c));
                self.at += run.map(char::len_utf8).sum::<usize>();
                self.error(start, format!("{} cannot stand here", describe(first)));
                return Invalid;
            }
        }
        Whitespace
    }
}

/// The construct named by the error on a preprocessor line.
pub(crate) const PREPROCESSOR: &str = "the C preprocessor (`CPP`)";

/// The punctuation that a typeset symbol stands for, and its spelling.
pub(crate) fn lookalike(text: &str) -> Option<(SyntaxKind, &'static str)> {
    match text {
        "→" | "⟶" => Some((Arrow, "->")),
        "⇒" | "⟹" => Some((FatArrow, "=>")),
        "←" | "⟵" => Some((LeftArrow, "<-")),
        "∷" => Some((DoubleColon, "::")),
        _ => None,
    }
}

fn keyword(text: &str) -> Option<SyntaxKind> {
    Some(match text {
        "_" => Underscore,
        "case" => CaseKw,
        "class" => ClassKw,
        "data" => DataKw,
        "default" => DefaultKw,
        "deriving" => DerivingKw,
        "do" => DoKw,
        "else" => ElseKw,
        "foreign" => ForeignKw,
        "if" => IfKw,
        "import" => ImportKw,
        "in" => InKw,
        "infix" => InfixKw,
        "infixl" => InfixlKw,
        "infixr" => InfixrKw,
        "instance" => InstanceKw,
        "let" => LetKw,
        "module" => ModuleKw,
        "newtype" => NewtypeKw,
        "of" => OfKw,
        "then" => ThenKw,
        "type" => TypeKw,
        "where" => WhereKw,
        _ => return None,
    })
}
