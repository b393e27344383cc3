//! A tidy place for new default clauses: after those that exist, or else above the declaration that
//! needs them, with its signature and comment.

use ambit_hir::{Db, parse};
use ambit_syntax::ast::{self, AstNode, Ident};
use ambit_syntax::{SyntaxKind, SyntaxNode};

use crate::layout::{keeping_layout, line_start};
use crate::{FileRange, TextEdit, TextSize};

pub(super) fn insert_declarations(
    db: &dyn Db,
    near: FileRange,
    lines: &[String],
) -> Option<Vec<TextEdit>> {
    let (root, text) = (parse(db, near.file).syntax(), &**near.file.text(db));
    let user = root.children().find(|decl| decl.text_range().contains(near.range.start()))?;
    let first = first_of_binding(user);
    let has_braces = ast::token(&root, SyntaxKind::LBrace).is_some();
    let Some(margin) = margin(text, &first).filter(|_| !has_braces) else {
        let inline: String = lines.iter().map(|line| format!("{line}; ")).collect();
        return Some(keeping_layout(
            db,
            near.file,
            vec![TextEdit::insert(first.text_range().start(), inline)],
        ));
    };
    let last_clause =
        root.children().filter(|decl| decl.kind() == SyntaxKind::DefaultClause).last();
    Some(vec![match last_clause.and_then(|clause| end_of_own_line(text, &clause)) {
        Some(end) => TextEdit::insert(
            end,
            lines.iter().map(|line| format!("\n{margin}{line}")).collect::<String>(),
        ),
        None => {
            let block: String = lines.iter().map(|line| format!("{margin}{line}\n")).collect();
            TextEdit::insert(
                above_comments(text, &first),
                format!("{block}{}\n", margin.trim_end()),
            )
        }
    }])
}

/// Goes up over the earlier equations of a function, and its signature.
fn first_of_binding(decl: SyntaxNode) -> SyntaxNode {
    let Some(name) = ast::FunDecl::cast(decl.clone()).and_then(|equation| equation.name()) else {
        return decl;
    };
    let belongs = |earlier: &SyntaxNode| match ast::Decl::cast(earlier.clone()) {
        Some(ast::Decl::Fun(equation)) => {
            equation.name().is_some_and(|own| own.text() == name.text())
        }
        Some(ast::Decl::Signature(signature)) => {
            signature.names().any(|own| own.text() == name.text())
        }
        _ => false,
    };
    std::iter::successors(decl.prev_sibling(), SyntaxNode::prev_sibling)
        .take_while(belongs)
        .last()
        .unwrap_or(decl)
}

/// The indentation or bird track before a declaration, if it is the first thing on its line.
fn margin<'a>(text: &'a str, decl: &SyntaxNode) -> Option<&'a str> {
    let start = usize::from(decl.text_range().start());
    let margin = &text[line_start(text, start)..start];
    margin.strip_prefix('>').unwrap_or(margin).trim().is_empty().then_some(margin)
}

/// The end of the declaration's last line, if nothing but a comment follows it there.
fn end_of_own_line(text: &str, decl: &SyntaxNode) -> Option<TextSize> {
    let end = decl.text_range().end();
    let rest = text[usize::from(end)..].split(['\n', '\r']).next()?;
    let is_alone = rest.trim().is_empty() || rest.trim_start().starts_with("--");
    (is_alone && !ast::has_error(decl)).then(|| end + TextSize::of(rest))
}

/// The start of the declaration's line, or of the comments that stand directly above it.
fn above_comments(text: &str, decl: &SyntaxNode) -> TextSize {
    let mut top = line_start(text, decl.text_range().start().into());
    let before = std::iter::successors(decl.prev_sibling_or_token(), |element| {
        element.prev_sibling_or_token()
    });
    for comment in before.take_while(|element| element.kind().is_trivia()) {
        if !matches!(comment.kind(), SyntaxKind::LineComment | SyntaxKind::BlockComment) {
            continue;
        }
        let [start, end] =
            [comment.text_range().start(), comment.text_range().end()].map(usize::from);
        let line = line_start(text, start);
        let is_attached = text
            .get(end..top)
            .is_some_and(|gap| gap.replace("\r\n", "\n").matches(['\n', '\r']).count() == 1);
        if !is_attached || !text[line..start].trim_start_matches('>').trim().is_empty() {
            break;
        }
        top = line;
    }
    TextSize::new(top as u32)
}
