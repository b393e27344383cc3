//! Parsing again after an edit.
//!
//! The chunks around the edit are lexed and parsed anew, and spliced into the old tree. That is
//! sound if the lexer arrives exactly at the next old chunk, and no brace can pair across the
//! splice. Otherwise the whole file is parsed. Either way, a declaration that came out the same
//! keeps its old node.

use std::ops::Range;

use rowan::{GreenNode, GreenNodeData};
use text_size::{TextRange, TextSize};

use crate::{
    Parse, SyntaxError, SyntaxKind,
    builder::Element,
    chunks::{Chunk, Chunker},
    lexer,
    parse::{Input, Parsed, Structure},
};

impl Parse {
    /// The same as [`crate::parse`] of `text`, at a cost that follows the size of the change.
    /// Top-level nodes before and after the change are shared with `self`.
    pub fn reparse(&self, text: &str) -> Parse {
        let input = Input::new(text, self.options());
        let Some(changed) = changed_span(&self.0.input, &input) else { return self.clone() };
        let (green, structure) = splice(&self.0, &input, changed).unwrap_or_else(|| {
            let (green, structure) = input.parse();
            let children = green.children().map(|child| child.to_owned()).collect();
            (replace_children(self.green(), 0..usize::MAX, children), structure)
        });
        Parse::new(input, green, structure)
    }
}

/// The span of the old text outside of which the two agree.
fn changed_span(old: &Input, new: &Input) -> Option<Range<usize>> {
    let span = difference(old.text.as_bytes(), new.text.as_bytes())?;
    if !old.options.literate {
        return Some(span);
    }
    // An edit to `\begin{code}` changes what is code far away.
    let code = difference(old.code().as_bytes(), new.code().as_bytes()).unwrap_or(span.clone());
    Some(span.start.min(code.start)..span.end.max(code.end))
}

fn difference(old: &[u8], new: &[u8]) -> Option<Range<usize>> {
    /// Comparing blocks first lets the bulk of the work be a `memcmp`.
    const BLOCK: usize = 256;
    fn agreeing<T: PartialEq>(a: impl Iterator<Item = T>, b: impl Iterator<Item = T>) -> usize {
        a.zip(b).take_while(|(a, b)| a == b).count()
    }
    let mut prefix = BLOCK * agreeing(old.chunks_exact(BLOCK), new.chunks_exact(BLOCK));
    prefix += agreeing(old[prefix..].iter(), new[prefix..].iter());
    let (old, new) = (&old[prefix..], &new[prefix..]);
    let mut suffix = BLOCK * agreeing(old.rchunks_exact(BLOCK), new.rchunks_exact(BLOCK));
    suffix +=
        agreeing(old[..old.len() - suffix].iter().rev(), new[..new.len() - suffix].iter().rev());
    (old.len() + new.len() > 0).then_some(prefix..prefix + old.len() - suffix)
}

fn splice(old: &Parsed, input: &Input, changed: Range<usize>) -> Option<(GreenNode, Structure)> {
    let Structure { extensions, margin, ref chunks, ref local_errors } = old.structure;
    let offset = |chunk: &Chunk| usize::from(chunk.start);
    // One chunk more in front, as the edited one may turn out to continue it.
    let first = chunks.partition_point(|it| offset(it) < changed.start).checked_sub(1)?;
    let first = first.saturating_sub(1);
    let last = chunks.partition_point(|it| offset(it) <= changed.end);
    let (old_length, new_length) = (old.input.text.len(), input.text.len());
    let moved = |old_offset: usize| old_offset + new_length - old_length;
    let (start, end) = (offset(&chunks[first]), chunks.get(last).map_or(old_length, offset));

    let lexed = lexer::lex(input.code(), start..moved(end), extensions);
    let at_margin = |token: &lexer::Token, offset| {
        usize::from(token.range.start()) == offset
            && token.first_on_line
            && Some(token.column) == margin
    };
    // The first token of a file may have become the start of a header, or of a body in braces.
    let starts_well = lexed.tokens.first().is_some_and(|token| {
        at_margin(token, start) && !matches!(token.kind, SyntaxKind::ModuleKw | SyntaxKind::LBrace)
    });
    let ends_well = last == chunks.len() || lexed.next.is_some_and(|it| at_margin(&it, moved(end)));
    if !starts_well || !ends_well {
        return None;
    }
    let mut chunker = input.chunker(&lexed);
    let aligned = chunker.declarations(&lexed.tokens, margin?);
    let Chunker { builder, errors: mut new_errors, chunks: new_chunks, .. } = chunker;
    let lone_brace = |chunks: &[Chunk]| chunks.iter().any(|chunk| chunk.has_lone_brace);
    let braces_may_pair = (lone_brace(&chunks[first..last]) || lone_brace(&new_chunks))
        && (lone_brace(&chunks[..first]) || lone_brace(&chunks[last..]));
    if !aligned || braces_may_pair {
        return None;
    }

    let shift = |at: TextSize| TextSize::new(moved(at.into()) as u32);
    let later_chunks = chunks[last..].iter().map(|it| Chunk { start: shift(it.start), ..*it });
    let chunks = chunks[..first].iter().copied().chain(new_chunks).chain(later_chunks).collect();

    new_errors.sort_by_key(|error| error.range.start());
    let errors_before = |at| local_errors.partition_point(|it| usize::from(it.range.start()) < at);
    let later_errors = local_errors[errors_before(end)..].iter().map(|error| SyntaxError {
        range: TextRange::new(shift(error.range.start()), shift(error.range.end())),
        ..error.clone()
    });
    let earlier_errors = local_errors[..errors_before(start)].iter().cloned();
    let local_errors = earlier_errors.chain(new_errors).chain(later_errors).collect();

    let green = replace_children(&old.green, start..end, builder.finish());
    Some((green, Structure { extensions, margin, chunks, local_errors }))
}

/// `file` with `new` in place of its children in `span`, keeping all that came out the same.
fn replace_children(file: &GreenNodeData, span: Range<usize>, mut new: Vec<Element>) -> GreenNode {
    let mut children = Vec::with_capacity(file.children().len() + new.len());
    let (mut offset, mut replaced) = (0, 0..0);
    for child in file.children() {
        replaced.start += usize::from(offset < span.start);
        replaced.end += usize::from(offset < span.end);
        offset += usize::from(child.text_len());
        children.push(child.to_owned());
    }
    reuse(&children[replaced.clone()], &mut new, REUSED_LEVELS);
    children.splice(replaced, new);
    GreenNode::new(SyntaxKind::SourceFile.into(), children)
}

/// Each level compares all that is below it again.
const REUSED_LEVELS: usize = 64;

/// Swaps the elements at either end of `new` for their equals in `old`, and does the same inside a
/// lone node between them. Old tokens are shared across the file, so new ones would make it grow.
fn reuse(old: &[Element], new: &mut [Element], levels: usize) {
    let same = |(old, new): &(&Element, &Element)| old == new;
    let front = old.iter().zip(&*new).take_while(same).count();
    let back = old[front..].iter().rev().zip(new[front..].iter().rev()).take_while(same).count();
    let (old_end, new_end) = (old.len() - back, new.len() - back);
    new[..front].clone_from_slice(&old[..front]);
    new[new_end..].clone_from_slice(&old[old_end..]);
    if let [Element::Node(old)] = &old[front..old_end]
        && let [Element::Node(new)] = &mut new[front..new_end]
        && levels > 0
    {
        let children = |node: &GreenNode| node.children().map(|it| it.to_owned()).collect();
        let (old_children, mut new_children): (Vec<_>, Vec<_>) = (children(old), children(new));
        reuse(&old_children, &mut new_children, levels - 1);
        *new = GreenNode::new(new.kind(), new_children);
    }
}
