//! Reading a declaration as it was probably meant.
//!
//! Some slips are legal token by token, so only a parse can tell them from a valid program: the `→`
//! and `λ` of typeset code (an operator and a name, to Haskell), a continuation line that is not
//! indented, and a declaration that is. The chunk is parsed with them mended. If that succeeds the
//! slips are reported, and nothing else; if not, it is parsed as written.

use text_size::{TextRange, TextSize};

use crate::{
    SyntaxError,
    SyntaxKind::*,
    chunks::line_starts,
    lexer::{self, Token},
    token_set::{ATOM_END, DECL_KEYWORDS, DECL_START, IN_PATTERN},
};

pub(crate) struct Repaired {
    pub(crate) tokens: Vec<Token>,
    pub(crate) errors: Vec<SyntaxError>,
}

/// Mends typeset symbols and unindented lines, if there are any.
pub(crate) fn before_parsing(text: &str, tokens: &[Token], margin: u32) -> Option<Repaired> {
    let whole = tokens.first()?.range.cover(tokens.last()?.range);
    let unindented = unindented_line(tokens, margin);
    if unindented.is_none() && text[whole].is_ascii() {
        return None;
    }
    let mut repaired = Repaired { tokens: Vec::with_capacity(tokens.len()), errors: Vec::new() };
    for (index, &token) in tokens.iter().enumerate() {
        // Every later line moves along, so that the blocks in them keep their shape.
        let shift = u32::from(unindented.is_some_and(|first| index >= first));
        let token = Token { column: token.column + shift, ..token };
        if Some(index) == unindented {
            let message = "this line continues the declaration above it, so it must be indented";
            repaired.errors.push(SyntaxError::syntax(token.range, message));
        }
        match lexer::lookalike(&text[token.range]).filter(|_| token.kind == VarSym) {
            Some((kind, ascii)) => repaired.replace(text, Token { kind, ..token }, ascii),
            None if is_lambda(text, tokens, index) => repaired.lambda(text, token),
            None => repaired.tokens.push(token),
        }
    }
    (!repaired.errors.is_empty()).then_some(repaired)
}

/// Moves an indented line that looks like a declaration to the margin, with those aligned under it.
pub(crate) fn after_failure(tokens: &[Token], margin: u32) -> Option<Repaired> {
    // Past the start of a block, the line may be meant for that block.
    let block = tokens.iter().position(|it| matches!(it.kind, WhereKw | LetKw | DoKw | OfKw));
    let declares = |line: usize| {
        let rest = tokens[line + 1..].iter().take_while(|token| !token.first_on_line);
        let mut outside_head = rest.filter(|it| !IN_PATTERN.with(&[Comma]).contains(it.kind));
        DECL_KEYWORDS.contains(tokens[line].kind)
            || DECL_START.contains(tokens[line].kind)
                && outside_head
                    .next()
                    .is_some_and(|it| matches!(it.kind, Equals | DoubleColon | Pipe))
    };
    let line = line_starts(&tokens[..block.unwrap_or(tokens.len())], u32::MAX)
        .skip(1)
        .find(|&line| ATOM_END.contains(tokens[line - 1].kind) && declares(line))?;
    let Token { range, column, .. } = tokens[line];
    // The lines under a class or an instance are its members, even without `where`.
    if column <= margin || matches!(tokens[0].kind, ClassKw | InstanceKw) {
        return None;
    }
    let mut tokens = tokens.to_vec();
    let aligned = tokens[line..].iter_mut().filter(|it| it.first_on_line && it.column == column);
    aligned.for_each(|token| token.column = margin);
    let message =
        "this line is indented, so it continues the declaration above it; line the two up";
    Some(Repaired { tokens, errors: vec![SyntaxError::syntax(range, message)] })
}

impl Repaired {
    fn replace(&mut self, text: &str, token: Token, ascii: &str) {
        let found = lexer::describe(text[token.range].chars().next().unwrap_or_default());
        let message = format!("{found} is not part of the syntax; write `{ascii}`");
        self.errors.push(SyntaxError::syntax(token.range, message).replace_with(ascii));
        self.tokens.push(token);
    }

    /// Splits `λx` into a backslash and its first parameter.
    fn lambda(&mut self, text: &str, token: Token) {
        let middle = token.range.start() + TextSize::of('λ');
        let range = TextRange::new(token.range.start(), middle);
        // After a symbol, as in `f $λx`, the backslash would join it.
        let joins = self.tokens.last().is_some_and(|before| {
            before.range.end() == range.start()
                && (before.kind.is_symbol() || before.kind == Equals)
        });
        self.replace(
            text,
            Token { kind: Backslash, range, ..token },
            if joins { " \\" } else { "\\" },
        );
        let range = TextRange::new(middle, token.range.end());
        if let Some(kind) = lexer::single_token(&text[range]) {
            self.tokens.push(Token { kind, range, first_on_line: false, ..token });
        }
    }
}

/// Whether the token is `λ` or `λx` where an expression may start, with an arrow after its patterns.
fn is_lambda(text: &str, tokens: &[Token], index: usize) -> bool {
    const MOST_PATTERN_TOKENS: usize = 64;
    let token = &tokens[index];
    let Some(rest) = text[token.range].strip_prefix('λ') else { return false };
    let is_arrow = |it: &Token| it.kind == Arrow || matches!(&text[it.range], "→" | "⟶");
    let mut ahead = tokens[index + 1..].iter().take(MOST_PATTERN_TOKENS);
    token.kind == VarId
        && (rest.is_empty() || lexer::single_token(rest).is_some())
        && tokens[..index].last().is_some_and(|it| !ATOM_END.with(&[Backslash]).contains(it.kind))
        && (rest == "case"
            || ahead
                .find(|it| is_arrow(it) || !IN_PATTERN.with(&[Comma]).contains(it.kind))
                .is_some_and(is_arrow))
}

/// The first line at the margin after the first, if it cannot start a declaration or the one above
/// cannot end there.
fn unindented_line(tokens: &[Token], margin: u32) -> Option<usize> {
    // A semicolon may precede these three, so the margin is a legal place for them.
    let legal = |line: &usize| matches!(tokens[*line].kind, ThenKw | ElseKw | Semicolon);
    let line = line_starts(tokens, margin).skip(1).find(|line| !legal(line))?;
    let may_end = ATOM_END.with(&[WhereKw, Semicolon]).contains(tokens[line - 1].kind);
    (!may_end || !DECL_START.contains(tokens[line].kind)).then_some(line)
}
