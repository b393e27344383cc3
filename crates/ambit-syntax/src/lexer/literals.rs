//! Finding the ends of numbers, characters and strings, and their faults.

use super::{
    Lexer,
    chars::{self, Class},
    describe, text_range,
};
use crate::{
    SyntaxError,
    SyntaxKind::{self, CharLit, FloatLit, IntLit, Invalid, StringLit},
    literal,
};

impl Lexer<'_> {
    pub(super) fn number(&mut self) -> SyntaxKind {
        let start = self.at;
        let radix = match (self.byte(0), self.byte(1)) {
            (b'0', b'x' | b'X') if self.byte(2).is_ascii_hexdigit() => 16,
            (b'0', b'o' | b'O') if matches!(self.byte(2), b'0'..=b'7') => 8,
            _ => 10,
        };
        self.digits(if radix == 10 { 0 } else { 2 }, radix);
        let whole = self.at;
        if radix == 10 {
            if self.byte(0) == b'.' {
                self.digits(1, 10);
            }
            if matches!(self.byte(0), b'e' | b'E') {
                self.digits(if matches!(self.byte(1), b'+' | b'-') { 2 } else { 1 }, 10);
            }
        }
        if self.byte(0) == b'_' && self.byte(1).is_ascii_digit() {
            self.skip_while(Class::continues_identifier);
            let construct = "underscores in numbers (`NumericUnderscores`)";
            let error = SyntaxError::unsupported(text_range(start..self.at), construct);
            self.out.errors.push(error.replace_with(self.code[start..self.at].replace('_', "")));
            return Invalid;
        }
        self.unless_unboxed(start, if self.at == whole { IntLit } else { FloatLit })
    }

    /// Passes `prefix` bytes and the digits after them, if there is a digit.
    fn digits(&mut self, prefix: usize, radix: u32) {
        let rest = self.rest().bytes().skip(prefix);
        match rest.take_while(|&byte| char::from(byte).is_digit(radix)).count() {
            0 => {}
            count => self.at += prefix + count,
        }
    }

    fn next_char(&mut self) -> Option<char> {
        let c = self.rest().chars().next().filter(|c| !matches!(c, '\n' | '\r'))?;
        self.at += c.len_utf8();
        Some(c)
    }

    pub(super) fn string(&mut self) -> SyntaxKind {
        let start = self.at;
        let typographic = self.next_char() != Some('"');
        let mut fault = None;
        let mut typographic_end = None;
        loop {
            let here = self.at;
            let found = match self.next_char() {
                Some('"') => break,
                Some('”' | '“') if typographic => break,
                Some('”') => {
                    typographic_end = Some(self.at);
                    None
                }
                Some('\\') if self.class() == Class::Space => self.gap(here),
                Some(c) => self.inside_quotes(here, c),
                None => {
                    let Some(end) = typographic_end else {
                        self.error(start, "this string is not closed on its line");
                        self.rest_of_broken_string();

                        return Invalid;
                    };
                    self.at = end;
                    break;
                }
            };
            fault = fault.or(found);
        }
        self.finish_quoted(start, fault, '"', StringLit)
    }

    /// Takes in the next line too, if it is indented and seems to close the string.
    fn rest_of_broken_string(&mut self) {
        let rest = self.rest();
        let next = rest.strip_prefix("\r\n").or(rest.get(1..)).unwrap_or("");
        let line = next.split(['\n', '\r']).next().unwrap_or("");
        if line.starts_with([' ', '\t'])
            && line.matches('"').count() % 2 == 1
            && let Some(quote) = line.find('"')
        {
            self.at += rest.len() - next.len() + quote + 1;
        }
    }

    /// Passes the white space and the closing backslash of a gap.
    fn gap(&mut self, start: usize) -> Option<SyntaxError> {
        self.skip_while(|class| class == Class::Space);
        if self.byte(0) == b'\\' {
            self.at += 1;
            return None;
        }
        // Stay on this line: the next may belong to another declaration.
        self.at = start + 1;
        let message = "a gap in a string must end with `\\`; write `\\\\` for a backslash";
        Some(SyntaxError::syntax(text_range(start..self.at), message))
    }

    /// Checks the character `c` at `start`, and passes the escape that it may open.
    fn inside_quotes(&mut self, start: usize, c: char) -> Option<SyntaxError> {
        if c.is_control() {
            let escape = if c == '\t' { "\\t".into() } else { format!("\\{:03}", u32::from(c)) };
            let message = format!("{} cannot stand in a literal; write `{escape}`", describe(c));
            let stop = if c != '\t' && self.byte(0).is_ascii_digit() { "\\&" } else { "" };
            let error = SyntaxError::syntax(text_range(start..self.at), message);
            return Some(error.replace_with(escape + stop));
        }
        if c != '\\' {
            return None;
        }
        if let Some((_, length)) = literal::escape(self.rest()) {
            self.at += length;
            return None;
        }
        let is_numeric = match self.next_char() {
            Some('x' | 'X') => self.byte(0).is_ascii_hexdigit(),
            Some('o' | 'O') => matches!(self.byte(0), b'0'..=b'7'),
            first => first.is_some_and(|c| c.is_ascii_digit()),
        };
        let message = match is_numeric {
            true => {
                self.digits(0, 16);
                "this escape is beyond the last character, `\\1114111`".into()
            }
            false => format!(
                "`{}` is not an escape; write `\\\\` for a backslash",
                &self.code[start..self.at]
            ),
        };
        Some(SyntaxError::syntax(text_range(start..self.at), message))
    }

    pub(super) fn at_typographic_character(&self) -> bool {
        self.rest().chars().skip(2).take(2).any(|c| matches!(c, '’' | '‘' | '\''))
    }

    pub(super) fn character(&mut self) -> SyntaxKind {
        let start = self.at;
        self.next_char();
        let inside = self.at;
        if let Some(c) = self.next_char().filter(|&c| c != '\'') {
            let fault = self.inside_quotes(inside, c);
            if &self.code[inside..self.at] != "\\&" && self.rest().starts_with(['\'', '’', '‘'])
            {
                self.next_char();
                return self.finish_quoted(start, fault, '\'', CharLit);
            }
        }
        self.at = inside;
        self.malformed_character(start);
        Invalid
    }

    fn malformed_character(&mut self, start: usize) {
        const LONGEST_QUOTATION: usize = 80;
        if self.byte(0) == b'\'' {
            self.at += 1;
            if self.class() == Class::Upper {
                self.skip_while(Class::continues_identifier);
                return self.unsupported(start, "quoted names (`TemplateHaskell`)");
            }
            self.at += usize::from(self.byte(0) == b'\'');
            return self.error(start, "expected one character in the quotes; a quote is `'\\''`");
        }
        let line = self.rest().bytes().take_while(|byte| !matches!(byte, b'\n' | b'\r'));
        if let Some(length) = line.take(LONGEST_QUOTATION).position(|byte| byte == b'\'') {
            self.at += length + 1;
            return self.error(start, "single quotes hold one character; a string needs `\"`");
        }
        self.skip_while(Class::continues_identifier);
        self.error(start, "this character literal is not closed with `'`");
    }

    fn finish_quoted(
        &mut self,
        start: usize,
        fault: Option<SyntaxError>,
        quote: char,
        kind: SyntaxKind,
    ) -> SyntaxKind {
        if let Some(fault) = fault.filter(|fault| usize::from(fault.range.end()) <= self.at) {
            self.out.errors.push(fault);
            return Invalid;
        }
        let mut inside = self.code[start..self.at].chars();
        let ends = [inside.next(), inside.next_back()];
        if let Some(found) = ends.into_iter().flatten().find(|&end| end != quote) {
            let message = format!("{} cannot quote; write `{quote}`", chars::describe(found));
            let error = SyntaxError::syntax(text_range(start..self.at), message);
            self.out.errors.push(error.replace_with(format!("{quote}{}{quote}", inside.as_str())));
        }
        self.unless_unboxed(start, kind)
    }
}
