//! Hover text, kept apart from Markdown so that the user's text is escaped in one place.

use std::fmt;

use super::{FileRange, TextRange};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    /// The name, operator or literal that is described.
    pub range: TextRange,
    pub blocks: Vec<Block>,
}

/// In prose, a pair of backticks marks code. Every other character stands for itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Block {
    /// Source text, highlighted.
    Code(String),
    /// Prose. Blank lines part its paragraphs.
    Text(String),
    List(Vec<ListItem>),
    /// A line across the page.
    Rule,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ListItem {
    /// How far the item is nested, from 0.
    pub depth: usize,
    pub text: String,
    /// The declaration that the item speaks of.
    pub link: Option<FileRange>,
}

impl fmt::Display for Block {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Code(text) | Self::Text(text) => f.write_str(text),
            Self::Rule => f.write_str("---"),
            Self::List(items) => items.iter().enumerate().try_for_each(|(index, item)| {
                let separator = if index == 0 { "" } else { "\n" };
                write!(f, "{separator}{}- {}", "  ".repeat(item.depth), item.text)
            }),
        }
    }
}

/// The hover as plain text.
impl fmt::Display for Hover {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let blocks: Vec<String> = self.blocks.iter().map(Block::to_string).collect();
        f.write_str(&blocks.join("\n\n"))
    }
}
