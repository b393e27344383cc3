//! Renders hovers and documentation as Markdown in which the user's text stays text.

use ambit_ide::{Block, FileRange};
use tower_lsp::lsp_types::{Documentation, Location, MarkupContent, MarkupKind};

/// `locate` gives the target of a link, or nothing if it is to be left out.
pub(crate) fn render(
    blocks: &[Block],
    language: &str,
    locate: impl Fn(FileRange) -> Option<Location>,
) -> MarkupContent {
    let render_block = |block: &Block| match block {
        Block::Code(code) => fenced(code, language),
        Block::Text(text) => paragraphs(text, language),
        Block::Rule => "---".to_owned(),
        Block::List(items) => join("\n", items, |item| {
            let link = item.link.and_then(&locate).map(link).unwrap_or_default();
            format!("{}- {}{link}", "  ".repeat(item.depth), line(&item.text.replace('\n', " ")))
        }),
    };
    MarkupContent { kind: MarkupKind::Markdown, value: join("\n\n", blocks, render_block) }
}

/// A doc comment, in the form that the client prefers.
pub(crate) fn documentation(text: String, as_markdown: bool, language: &str) -> Documentation {
    if as_markdown {
        Documentation::MarkupContent(render(&[Block::Text(text)], language, |_| None))
    } else {
        Documentation::String(text)
    }
}

fn join<T>(
    separator: &str,
    items: impl IntoIterator<Item = T>,
    render: impl FnMut(T) -> String,
) -> String {
    items.into_iter().map(render).collect::<Vec<_>>().join(separator)
}

fn link(location: Location) -> String {
    let address = location.uri.as_str().replace('(', "%28").replace(')', "%29");
    format!(" [↗]({address}#L{})", location.range.start.line + 1)
}

/// The fence is longer than any run of backticks inside, so the code cannot close it.
fn fenced(code: &str, language: &str) -> String {
    let longest = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(3.max(longest + 1));
    format!("{fence}{language}\n{code}\n{fence}")
}

fn paragraphs(text: &str, language: &str) -> String {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    join("\n\n", text.split("\n\n"), |paragraph| {
        // In a doc comment, examples start with `>` or are indented.
        if paragraph.starts_with('>') || paragraph.starts_with("    ") {
            fenced(paragraph, language)
        } else {
            join("\n", paragraph.lines(), line)
        }
    })
}

/// One line of prose. Pairs of backticks mark code, and nothing else has a meaning.
fn line(text: &str) -> String {
    let mut rest = text.trim_start();
    let mut escaped = String::new();
    if rest.starts_with(['-', '+', '=']) {
        escaped.push('\\');
    }
    while let Some(first) = rest.chars().next() {
        let length = code_span(rest).unwrap_or_else(|| {
            if r"\`*_[]<>#&|~$".contains(first) {
                escaped.push('\\');
            }
            first.len_utf8()
        });
        escaped.extend(rest[..length].chars().filter(|&c| c != '\r'));
        rest = &rest[length..];
    }
    escaped
}

/// The length of the code span that starts `text`, if every renderer agrees on where it ends.
fn code_span(text: &str) -> Option<usize> {
    let (code, after) = text.strip_prefix('`')?.split_once('`')?;
    (!code.is_empty() && !after.starts_with('`')).then_some(code.len() + 2)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn markdown(block: Block) -> String {
        render(&[block], "ambit", |_| None).value
    }

    #[test]
    fn markup_in_prose_is_escaped_and_code_is_kept() {
        let text = "<img src=x> [a](command:x) *b* `[a] -> <b>` and ` alone\n# title";
        assert_eq!(
            markdown(Block::Text(text.into())),
            "\\<img src=x\\> \\[a\\](command:x) \\*b\\* `[a] -> <b>` and \\` alone\n\\# title"
        );
    }

    #[test]
    fn code_cannot_close_its_fence() {
        assert_eq!(markdown(Block::Code("```\n<b>".into())), "````ambit\n```\n<b>\n````");
    }

    #[test]
    fn examples_become_code() {
        let text = "Adds.\n\n>>> 1 + 1\n2";
        assert_eq!(markdown(Block::Text(text.into())), "Adds.\n\n```ambit\n>>> 1 + 1\n2\n```");
    }
}
