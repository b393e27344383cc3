//! Prints diagnostics, for people or for programs.

mod excerpt;
mod json;
mod snippet;

use annotate_snippets::Renderer;
use anyhow::Result;

use crate::cli::Format;
use crate::output::Stream;
use crate::session::{Checked, Session};

pub(crate) fn print(
    session: &Session,
    checked: &[Checked],
    format: Format,
    stream: Stream,
) -> Result<()> {
    let analysis = session.host.analysis();
    let renderer = if stream.has_color() { Renderer::styled() } else { Renderer::plain() };
    let name = |file| session.name(file);
    let mut text = String::new();
    for (file, diagnostics) in checked {
        for diagnostic in diagnostics {
            text += &match format {
                Format::Human => {
                    snippet::render(&analysis, &name, *file, diagnostic, &renderer) + "\n"
                }
                Format::Json => json::render(&analysis, &name, *file, diagnostic)?,
            };
            text.push('\n');
        }
    }
    stream.print(&text)
}
