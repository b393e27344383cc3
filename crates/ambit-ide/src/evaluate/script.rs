//! A module's text with more declarations after it, written in the module's own layout.
//!
//! Nothing before them moves, so every place in the module keeps its line and column.

use std::sync::Arc;

use ambit_syntax::ast::AstNode;
use ambit_syntax::{Parse, SyntaxKind};

use crate::spelling::is_in_word;
use crate::{TextRange, TextSize};

#[derive(Clone)]
pub(super) struct Script {
    own_text: Arc<str>,
    text: String,
    /// What must come last: a closing brace, or the end of a literate block.
    ending: String,
    /// What starts each line: indentation, or the `>` of a literate file.
    margin: String,
    /// What starts each declaration, if the module has braces.
    separator: &'static str,
    /// The lines that the user typed.
    typed: Vec<TextRange>,
    /// Where the module's own text ends.
    own_end: TextSize,
}

impl Script {
    pub(super) fn new(module: &Parse) -> Script {
        let (whole, tree) = (module.text(), module.tree());
        let first = tree.imports().next().map(|it| it.syntax().clone());
        let first = first.or_else(|| Some(tree.decls().next()?.syntax().clone()));
        let before = first.map_or("", |node| &whole[..node.text_range().start().into()]);
        let start_of_line =
            before.rsplit(['\n', '\r']).next().unwrap_or_default().trim_start_matches('\u{feff}');
        let is_literate = module.options().literate;
        let is_bird = is_literate && start_of_line.starts_with('>');
        let blank = |(column, c)| if c == '\t' || (is_bird && column == 0) { c } else { ' ' };
        let margin = start_of_line.chars().enumerate().map(blank).collect();

        let brace = tree.syntax().children_with_tokens().find(|it| it.kind() == SyntaxKind::RBrace);
        let (text, mut ending) = match brace {
            Some(brace) => whole.split_at(brace.text_range().start().into()),
            None => (whole, ""),
        };
        let mut opening = "\n\n";
        if ending.is_empty() && is_literate && !is_bird {
            (opening, ending) = ("\n\n\\begin{code}\n", "\\end{code}\n");
        }
        let has_braces = ending.starts_with('}');
        Script {
            own_text: whole.into(),
            text: format!("{text}{opening}"),
            ending: if has_braces { format!("{margin}{ending}") } else { ending.to_owned() },
            separator: if has_braces { ";" } else { "" },
            margin,
            typed: Vec::new(),
            own_end: TextSize::of(text),
        }
    }

    fn line(&mut self, indentation: &str, line: &str) -> TextRange {
        self.text.extend([self.margin.as_str(), indentation]);
        let range = TextRange::at(TextSize::of(&self.text), TextSize::of(line));
        self.text.extend([line, "\n"]);
        range
    }

    /// Starts a declaration of our own.
    pub(super) fn declare(&mut self, line: &str) {
        self.line(self.separator, line);
    }

    /// Goes on with a declaration of our own.
    pub(super) fn go_on(&mut self, line: &str) {
        self.line("  ", line);
    }

    /// Adds the user's declarations.
    pub(super) fn declare_typed(&mut self, text: &str) {
        for line in text.lines() {
            let is_new = !line.starts_with(char::is_whitespace);
            let indentation = if is_new { self.separator } else { &" "[..self.separator.len()] };
            let range = self.line(indentation, line);
            self.typed.push(range);
        }
    }

    /// Goes on with the user's expression.
    pub(super) fn go_on_typed(&mut self, text: &str) {
        for line in text.lines() {
            let range = self.line("  ", line);
            self.typed.push(range);
        }
    }

    pub(super) fn text(&self) -> String {
        format!("{}{}", self.text, self.ending)
    }

    /// A name for a binding that occurs neither here nor in what the user typed.
    pub(super) fn unused_name(&self, typed: &str) -> String {
        let mut name = "input".to_owned();
        // A result that is written into a comment must not change the next one.
        let code = self.text.lines().filter(|line| !line.trim_start().starts_with("-- "));
        let words = || code.clone().chain([typed]).flat_map(|line| line.split(|c| !is_in_word(c)));
        while words().any(|word| word == name) {
            name.push('\'');
        }
        name
    }

    /// The module as it was given.
    pub(super) fn own_text(&self) -> &str {
        &self.own_text
    }

    /// Whether a place is in what was added to the module.
    pub(super) fn is_added(&self, range: TextRange) -> bool {
        range.start() >= self.own_end
    }

    /// The typed line in which a range starts, and carets under the range.
    pub(super) fn excerpt(&self, range: TextRange) -> Option<(&str, String)> {
        let line = *self.typed.iter().find(|line| line.contains_inclusive(range.start()))?;
        let width = |range: TextRange| self.text[range].chars().count();
        let before = width(TextRange::new(line.start(), range.start()));
        let carets = "^".repeat(width(line.intersect(range)?).max(1));
        Some((&self.text[line], format!("{}{carets}", " ".repeat(before))))
    }
}
