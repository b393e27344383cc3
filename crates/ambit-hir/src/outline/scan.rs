//! Finding the declarations of a library module from its lines alone.
//!
//! A small program must not pay for parsing the whole Prelude. The library's layout is regular:
//! a declaration starts in the first column, a member in the third, and equations follow their
//! signature. Whatever is not recognised goes to the parser, and a test compares the two outlines.

use std::sync::Arc;

use ambit_solver::Name;
use ambit_syntax::ParseOptions;
use text_size::{TextRange, TextSize};

use super::{Extent, NameList, Shape, Snippet, TypeShape, Unit, read};
use crate::{Path, TypeSort};

/// The module in which a signature needs no equations.
const PRIMITIVES: &str = "Ambit.Prim";

pub(super) fn units(module: &'static ambit_std::Module) -> Vec<Unit> {
    let source = module.source;
    let mut units: Vec<Unit> = Vec::new();
    for range in declarations(source) {
        let text = &source[range];
        let Some(shape) = shape(text, units.last().map(|unit| &unit.shape)) else {
            parse_into(&mut units, source, range);
            continue;
        };
        let members = match &shape {
            Shape::Signature(names) if module.name == PRIMITIVES => {
                names.iter().map(|&name| read::primitive(name, range.len())).collect()
            }
            _ => Vec::new(),
        };
        let (extent, in_header) = (Extent { range, first_child: 0 }, shape == Shape::Preamble);
        let unit = Unit { shape, syntax: Snippet::text(text), extent, members, in_header };
        push(&mut units, source, unit);
    }
    units
}

fn parse_into(units: &mut Vec<Unit>, source: &'static str, range: TextRange) {
    let parse = ambit_syntax::parse(&source[range], ParseOptions::default());
    let root = parse.green();
    for unit in read::units(root, 0..root.children().len(), range.start()) {
        push(units, source, unit);
    }
}

/// Joins the equations of a function, and the lines of the preamble.
fn push(units: &mut Vec<Unit>, source: &'static str, unit: Unit) {
    let joins = matches!(unit.shape, Shape::Function(_) | Shape::Preamble);
    match units.last_mut().filter(|last| joins && last.shape == unit.shape) {
        Some(last) => {
            last.extent.range = last.extent.range.cover(unit.extent.range);
            last.syntax = Snippet::text(&source[last.extent.range]);
        }
        None => units.push(unit),
    }
}

/// Each line that starts in the first column, with the indented lines after it, less comments.
fn declarations(source: &str) -> Vec<TextRange> {
    let mut ranges: Vec<TextRange> = Vec::new();
    let mut start = 0;
    for end in memchr::memchr_iter(b'\n', source.as_bytes()).chain([source.len()]) {
        let range = TextRange::new(TextSize::new(start as u32), TextSize::new(end as u32));
        match (&source.as_bytes()[start..end], ranges.last_mut()) {
            ([] | [b'\r'] | [b'-', b'-', ..], _) => {}
            ([b' ', ..], Some(last)) => *last = last.cover(range),
            _ => ranges.push(range),
        }
        start = end + 1;
    }
    ranges
}

fn shape(text: &str, previous: Option<&Shape>) -> Option<Shape> {
    let (first, rest) = split_word(text);
    match first {
        "module" | "import" | "infix" | "infixl" | "infixr" => Some(Shape::Preamble),
        "instance" => Some(Shape::Instance(Some(Path::unqualified(head_name(rest)?)))),
        "class" => class_shape(rest).map(Arc::new).map(Shape::Type),
        "data" | "newtype" | "type" | "default" | "overload" | "assume" => None,
        _ => match (signed_names(text), previous?.names()) {
            (Some(names), _) => Some(Shape::Signature(names)),
            (None, &[name]) if starts_equation(text, name.as_str()) => Some(Shape::Function(name)),
            _ => None,
        },
    }
}

fn split_word(text: &str) -> (&str, &str) {
    match text.bytes().position(|byte| byte == b' ' || byte == b'\n') {
        Some(end) => (&text[..end], &text[end + 1..]),
        None => (text, ""),
    }
}

fn unbracketed(word: &str) -> &str {
    word.strip_prefix('(').and_then(|word| word.strip_suffix(')')).unwrap_or(word)
}

/// `f x`, `(+) x` or `x + y`.
fn starts_equation(text: &str, name: &str) -> bool {
    let (first, rest) = split_word(text);
    unbracketed(first) == name || split_word(rest).0 == name
}

/// The names of `f, (+) :: ...`.
fn signed_names(mut text: &str) -> Option<NameList> {
    let mut words = smallvec::SmallVec::<[&str; 4]>::new();
    loop {
        let (word, rest) = split_word(text);
        let more = word.strip_suffix(',');
        words.push(unbracketed(more.unwrap_or(word)));
        if more.is_none() {
            let signed = split_word(rest.trim_ascii_start()).0 == "::";
            return signed.then(|| words.into_iter().map(Name::new).collect());
        }
        text = rest.trim_ascii_start();
    }
}

/// The class after the context, if the whole head is on one line.
fn head_name(text: &str) -> Option<Name> {
    let (line, more) = text.split_once('\n').unwrap_or((text, ""));
    let after_context = line.rfind('>').filter(|&end| line[..end].ends_with('='));
    let head = after_context.map_or(line, |end| line[end + 1..].trim_ascii_start());
    let (name, _) = split_word(head);
    let plain = name.bytes().all(|byte| byte.is_ascii_alphanumeric()) && !head.contains('=');
    (plain && (more.is_empty() || line.ends_with(" where"))).then(|| Name::new(name))
}

fn class_shape(text: &str) -> Option<TypeShape> {
    let mut shape = TypeShape::new(head_name(text)?, TypeSort::Class);
    for member in text.lines().filter_map(|line| line.strip_prefix("  ")) {
        if member.starts_with("infix") {
            return None;
        } else if !member.starts_with([' ', '-']) {
            shape.selectors.extend(signed_names(member).unwrap_or_default());
        }
    }
    Some(shape)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scanning_the_library_agrees_with_parsing_it() {
        let outline = |units: Vec<Unit>| -> Vec<_> {
            let declarations = units.into_iter().filter(|unit| unit.shape != Shape::Preamble);
            declarations.map(|unit| (unit.shape, unit.extent.range.start())).collect()
        };
        for module in ambit_std::MODULES {
            let parse = ambit_syntax::parse(module.source, ParseOptions::default());
            let root = parse.green();
            let parsed = outline(read::units(root, 0..root.children().len(), 0.into()));
            let scanned = outline(units(module));
            for (scanned, parsed) in scanned.iter().zip(&parsed) {
                assert_eq!(scanned, parsed, "{}", module.name);
            }
            assert_eq!(scanned.len(), parsed.len(), "{}", module.name);
        }
    }
}
