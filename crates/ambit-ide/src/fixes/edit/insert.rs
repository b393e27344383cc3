//! Adding items to a block. No existing line moves sideways, so the blocks in it keep their shape.

use ambit_syntax::ast::{self, AstNode, Ident};
use ambit_syntax::{SyntaxKind, SyntaxNode, SyntaxToken};

use super::Source;
use crate::layout::{first_item, opening_brace};
use crate::{TextEdit, TextRange, TextSize};

impl Source<'_> {
    /// Puts `line` above an item of a block, and below the item's comments.
    pub(in crate::fixes) fn insert_before(&self, item: &SyntaxNode, line: &str) -> TextEdit {
        let start = item.text_range().start();
        let is_laid_out = item.parent().is_some_and(|block| {
            let first = first_item(&block).map_or(start, |first| first.text_range().start());
            opening_brace(&block).is_none() && self.column(first) == self.column(start)
        });
        let separator = if is_laid_out { "" } else { ";" };
        TextEdit::insert(start, format!("{line}{separator}\n{}", self.margin(start)))
    }

    /// Puts `lines` below an item of a block, each as an item. An empty one is a blank line.
    pub(in crate::fixes) fn insert_after(&self, item: &SyntaxNode, lines: &[String]) -> TextEdit {
        let block = item.parent().unwrap_or_else(|| item.clone());
        let first = first_item(&block).unwrap_or_else(|| item.clone()).text_range().start();
        let (margin, separator) = match opening_brace(&block).map(|it| it.text_range().start()) {
            // A semicolon at the end of the item might fall to a block that is still open in it.
            Some(brace) if self.starts_line(brace) => (self.margin(brace), "; "),
            Some(_) => (self.margin(first), "; "),
            None => (self.margin(first), ""),
        };
        let line = |line: &String| match line.is_empty() {
            true => format!("\n{}", margin.trim_end()),
            false => format!("\n{margin}{separator}{line}"),
        };
        TextEdit::insert(self.after_comments(item), String::from_iter(lines.iter().map(line)))
    }

    /// Continues `node` on new lines that start with `margin`.
    pub(in crate::fixes) fn continue_after(
        &self,
        node: &SyntaxNode,
        margin: &str,
        lines: &[String],
    ) -> TextEdit {
        let text = String::from_iter(lines.iter().map(|line| format!("\n{margin}{line}")));
        TextEdit::insert(self.after_comments(node), text)
    }

    /// Puts top-level declarations after the whole definition that `item` is part of.
    pub(in crate::fixes) fn insert_declarations(
        &self,
        item: &SyntaxNode,
        lines: &[String],
    ) -> TextEdit {
        let mut last = item.clone();
        while let Some(next) = last.next_sibling()
            && (self.on_one_line(last.text_range().end(), next.text_range().start())
                || defined_name(&next).is_some_and(|name| Some(name) == defined_name(&last)))
        {
            last = next;
        }
        self.insert_after(&last, &[&[String::new()], lines].concat())
    }

    /// A top-level `head where items`, as lines for [`Source::insert_declarations`].
    pub(in crate::fixes) fn block_lines(&self, head: String, items: &[String]) -> Vec<String> {
        if items.is_empty() {
            vec![head]
        } else if opening_brace(&self.root).is_some() {
            vec![format!("{head} where {{ {} }}", items.join("; "))]
        } else {
            let items = items.iter().map(|item| format!("{INDENT}{item}"));
            std::iter::once(head + " where").chain(items).collect()
        }
    }

    /// Adds items to the `where` block of an instance, which may have none yet.
    pub(in crate::fixes) fn append_to_instance(
        &self,
        instance: &ast::InstanceDecl,
        items: &[String],
    ) -> Vec<TextEdit> {
        let (node, body) = (instance.syntax(), instance.body());
        if let Some(last) = body.as_ref().and_then(|body| body.syntax().last_child()) {
            return vec![self.insert_after(&last, items)];
        }
        if let Some(brace) = body.and_then(|body| opening_brace(body.syntax())) {
            let text = format!(" {} ", items.join("; "));
            return vec![TextEdit::insert(brace.text_range().end(), text)];
        }
        let keyword = if ast::token(node, SyntaxKind::WhereKw).is_some() { "" } else { " where" };
        let (start, end) = (node.text_range().start(), node.text_range().end());
        if opening_brace(&self.root).is_some() || self.code_follows(end) {
            return vec![TextEdit::insert(end, format!("{keyword} {{ {} }}", items.join("; ")))];
        }
        let methods = self.continue_after(node, &(self.margin(start) + INDENT), items);
        vec![TextEdit::insert(end, keyword), methods]
    }

    /// Puts `lines` above the first declaration and its comments, or else below the header.
    pub(in crate::fixes) fn insert_at_top(&self, lines: &[String]) -> Option<TextEdit> {
        let header = self.root.first_child().filter(|it| it.kind() == SyntaxKind::ModuleHeader);
        let brace = opening_brace(&self.root);
        let first = first_item(&self.root);
        let start = first.as_ref().or(header.as_ref())?.text_range().start();
        let margin = self.margin(start);
        Some(match (first, header, brace) {
            (None, _, Some(brace)) => TextEdit::insert(brace.text_range().end(), lines.join("; ")),
            (Some(first), _, brace) if brace.is_some() || !self.starts_line(start) => {
                self.insert_before(&first, &lines.join("; "))
            }
            (_, Some(header), _) => {
                let mut edit = self.continue_after(&header, &margin, lines);
                edit.text.insert_str(0, &format!("\n{}", margin.trim_end()));
                edit
            }
            _ => {
                let text = String::from_iter(lines.iter().map(|line| format!("{margin}{line}\n")));
                TextEdit::insert(self.above_comments(start), text + margin.trim_end() + "\n")
            }
        })
    }

    /// The end of the node's line if only comments are left on it, and else the end of the node.
    fn after_comments(&self, node: &SyntaxNode) -> TextSize {
        let end = node.text_range().end();
        if self.code_follows(end) {
            return end;
        }
        let comments =
            self.rest_of_line(end).filter(|token| token.kind() != SyntaxKind::Whitespace);
        comments.last().map_or(end, |last| last.text_range().end())
    }

    fn code_follows(&self, offset: TextSize) -> bool {
        self.rest_of_line(offset).any(|token| !token.kind().is_trivia())
    }

    /// The tokens from `offset` until a line ends outside a comment.
    fn rest_of_line(&self, offset: TextSize) -> impl Iterator<Item = SyntaxToken> {
        self.tokens_from(offset).take_while(|token| {
            let is_blank = matches!(token.kind(), SyntaxKind::Whitespace | SyntaxKind::Prose);
            !(is_blank && token.text().contains(['\n', '\r']))
        })
    }

    /// The start of the first of the comment lines that lie right above the line of `offset`.
    fn above_comments(&self, offset: TextSize) -> TextSize {
        let mut top = self.line_at(offset).start();
        while let Some(above) = self.lines.line_of(top).checked_sub(1) {
            let line = self.lines.line_range(above);
            let last = TextSize::of(self.text()[line].trim_end()).checked_sub(1.into());
            let comment = last.and_then(|last| self.token_at(line.start() + last));
            match comment.filter(|it| it.kind().is_comment()).map(|it| it.text_range().start()) {
                Some(start) if self.starts_line(start) => top = self.line_at(start).start(),
                _ => break,
            }
        }
        let marked = self.text()[TextRange::new(top, offset)].starts_with(super::BOM);
        if marked { top + TextSize::of(super::BOM) } else { top }
    }

    /// Goes up over the earlier equations of a function, and its signature.
    pub(in crate::fixes) fn first_of_definition(&self, decl: SyntaxNode) -> SyntaxNode {
        let Some(name) = defined_name(&decl) else { return decl };
        let earlier = std::iter::successors(decl.prev_sibling(), SyntaxNode::prev_sibling);
        earlier.take_while(|it| defined_name(it).as_ref() == Some(&name)).last().unwrap_or(decl)
    }

    /// This equation, and those of its function that follow it.
    pub(in crate::fixes) fn equations(&self, first: &ast::FunDecl) -> Vec<ast::FunDecl> {
        let name = defined_name(first.syntax());
        let rest = std::iter::successors(Some(first.syntax().clone()), SyntaxNode::next_sibling);
        let rest = rest.map_while(ast::FunDecl::cast);
        rest.take_while(|next| defined_name(next.syntax()) == name).collect()
    }
}

const INDENT: &str = "  ";

fn defined_name(node: &SyntaxNode) -> Option<String> {
    let name = match ast::Decl::cast(node.clone())? {
        ast::Decl::Fun(equation) => equation.name(),
        ast::Decl::Signature(signature) => signature.names().next(),
        _ => None,
    };
    Some(name?.text().to_owned())
}
