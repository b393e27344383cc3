//! The parts of a file that an editor can fold away.

use std::cmp::Reverse;

use ambit_hir::parse;
use ambit_syntax::ast::{AstNode, Decl};
use ambit_syntax::{NodeOrToken, SyntaxKind, SyntaxNode, SyntaxToken};

use super::symbols::is_same_function;
use crate::{Analysis, File, Fold, FoldKind, Lines, TextRange, TextSize};

impl Analysis {
    /// In source order. Each spans lines, and of those that start on one line only the longest stays.
    pub fn folds(&self, file: File) -> Vec<Fold> {
        let (tree, lines) = (parse(&self.db, file).tree(), self.lines(file));
        let imports =
            tree.imports().map(|import| import.syntax().text_range()).reduce(TextRange::cover);
        let mut folds =
            Vec::from_iter(imports.map(|range| Fold { range, kind: FoldKind::Imports }));
        let mut comments: Vec<TextRange> = Vec::new();
        for element in tree.syntax().descendants_with_tokens() {
            match element {
                NodeOrToken::Node(node) => {
                    folds.extend(
                        code(&node).into_iter().map(|range| Fold { range, kind: FoldKind::Code }),
                    );
                }
                NodeOrToken::Token(token) => add_comment(&mut comments, &token, &lines),
            }
        }
        folds.extend(comments.into_iter().map(|range| Fold { range, kind: FoldKind::Comment }));
        let first_line = |fold: &Fold| lines.line_of(fold.range.start());
        folds.retain(|fold| first_line(fold) < lines.line_of(fold.range.end()));
        folds.sort_by_cached_key(|fold| (first_line(fold), Reverse(fold.range.end())));
        folds.dedup_by_key(|fold| first_line(fold));
        folds
    }
}

fn code(node: &SyntaxNode) -> Vec<TextRange> {
    use SyntaxKind::*;
    let mut ranges = Vec::new();
    match node.kind() {
        SourceFile | Decls => {
            let decls: Vec<Decl> = node.children().filter_map(Decl::cast).collect();
            let whole = |group: &[Decl]| {
                group.iter().map(|it| it.syntax().text_range()).reduce(TextRange::cover)
            };
            ranges.extend(decls.chunk_by(is_same_function).filter_map(whole));
            let keyword =
                node.parent().and_then(|parent| ambit_syntax::ast::token(&parent, WhereKw));
            ranges.extend(keyword.map(|keyword| keyword.text_range().cover(node.text_range())));
        }
        ModuleHeader | ImportList | FunDecl | ConDecl | Alt | GuardedExpr | DoExpr | CaseExpr
        | LambdaCaseExpr | LambdaExpr | LetExpr | LetStmt | IfExpr | ListExpr | RecordExpr
        | ComprehensionExpr => ranges.push(node.text_range()),
        _ => {}
    }
    ranges
}

/// Line comments that stand alone on neighbouring lines fold together. Prose folds like a comment.
fn add_comment(comments: &mut Vec<TextRange>, token: &SyntaxToken, lines: &Lines) {
    let range = token.text_range();
    match token.kind() {
        SyntaxKind::BlockComment | SyntaxKind::Pragma => comments.push(range),
        SyntaxKind::Prose => {
            let is_margin = |c: char| c.is_whitespace() || c == '>';
            let from_start = token.text().trim_start_matches(is_margin);
            let length = TextSize::of(from_start.trim_end_matches(is_margin));
            let prose = TextRange::at(range.end() - TextSize::of(from_start), length);
            comments.extend((!prose.is_empty()).then_some(prose));
        }
        SyntaxKind::LineComment => {
            let line = lines.line_of(range.start());
            let before =
                &lines.text()[TextRange::new(lines.line_range(line).start(), range.start())];
            match comments.last_mut() {
                _ if !before.trim_start_matches('>').trim().is_empty() => {}
                Some(last) if lines.line_of(last.end()) + 1 == line => *last = last.cover(range),
                _ => comments.push(range),
            }
        }
        _ => {}
    }
}
