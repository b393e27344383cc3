//! Inlay hints: the types that closing the world chose, and those of local bindings.

use ambit_hir::{Db, File, LocalId, Node, Owner, owner_syntax, site_range, source_map};
use ambit_solver::{Leaves, Outcome, Scheme};
use ambit_syntax::ast::{self, AnyName, AstNode, Ident};
use ambit_syntax::{SyntaxKind, SyntaxNode};
use rustc_hash::FxHashMap;

use super::owners_in;
use crate::cursor::Typed;
use crate::layout::line_start;
use crate::render::TypeWriter;
use crate::resolution::{chosen_types, writer_within};
use crate::{Analysis, AnnotationConfig, FileRange, InlayHint, InlayHintKind, TextEdit, TextSize};

impl Analysis {
    /// In source order. A binding with a syntax error has none, as its types are guesses.
    pub fn inlay_hints(&self, at: FileRange, config: &AnnotationConfig) -> Vec<InlayHint> {
        let db: &dyn Db = &self.db;
        let mut hints = Vec::new();
        let typed = owners_in(db, at).filter_map(|owner| Typed::of(db, owner));
        for typed in typed.filter(|typed| !typed.body.broken) {
            if config.chosen_type_hints {
                hints.extend(chosen(db, at.file, typed));
            }
            if config.local_type_hints {
                hints.extend(locals(db, at.file, typed));
            }
        }
        hints.retain(|hint| at.range.contains_inclusive(hint.offset));
        hints.sort_by_key(|hint| hint.offset);
        hints.dedup_by(|next, last| (next.offset, &next.label) == (last.offset, &last.label));
        hints
    }
}

fn chosen(db: &dyn Db, file: File, typed: Typed<'_>) -> Vec<InlayHint> {
    let mut writer = writer_within(db, file, typed.inference);
    let chosen = chosen_types(db, typed).into_iter().filter(|(_, ty, _)| !ty.has(Leaves::ERROR));
    chosen
        .map(|(site, ty, outcome)| {
            let (range, ty) = (site_range(db, site).1, writer.ty(&ty));
            let reason = match outcome {
                Outcome::Contexts => "only the signature's context fits",
                Outcome::DefaultClauses(_) => "a default clause chose it",
                Outcome::NumericDefault => "numeric defaulting chose it",
                _ => "no other type has the instances that are needed",
            };
            let expression = crate::render::prose::excerpt(&file.text(db)[range]);
            let [expression, shown] = [&expression, &ty].map(crate::render::prose::code);
            InlayHint {
                offset: range.end(),
                kind: InlayHintKind::ChosenType,
                label: format!(":: {ty}"),
                tooltip: Some(format!("{expression} has the type {shown}: {reason}.")),
                edits: Vec::new(),
            }
        })
        .collect()
}

/// The variables of `let`, `where` and `<-` that have no signature.
fn locals(db: &dyn Db, file: File, typed: Typed<'_>) -> Vec<InlayHint> {
    let (owner, text) = (Owner::Binding(typed.binding), &**file.text(db));
    let map = source_map(db, owner);
    let mut unsigned: FxHashMap<TextSize, LocalId> = (typed.body.locals.iter())
        .filter(|(_, local)| local.signature.is_none())
        .filter_map(|(id, _)| Some((map.range(Node::Local(id))?.start(), id)))
        .collect();
    let (mut hints, mut writer) = (Vec::new(), writer_within(db, file, typed.inference));
    for node in owner_syntax(db, owner).iter().flat_map(|root| root.descendants().skip(1)) {
        for binder in binders(&node) {
            let local = unsigned.remove(&binder.name_range().start());
            let Some(scheme) =
                local.and_then(|local| typed.scheme_of(local)).filter(|it| !it.has(Leaves::ERROR))
            else {
                continue;
            };
            let name = ambit_solver::Name::new(binder.text()).prefix_form();
            let (ty, end) = (writer.scheme(&scheme), binder.syntax().text_range().end());
            let is_function =
                ast::FunDecl::cast(node.clone()).is_some_and(|it| it.params().next().is_some());
            // Between a function and its parameters a type would be hard to read.
            let (offset, label) = match is_function {
                true => (line_end(text, end), format!("{name} :: {ty}")),
                false => (end, format!(":: {ty}")),
            };
            let edits = Vec::from_iter(signature(db, file, &node, &name, &scheme));
            hints.push(InlayHint {
                offset,
                kind: InlayHintKind::LocalType,
                label,
                tooltip: None,
                edits,
            });
        }
    }
    hints
}

fn binders(node: &SyntaxNode) -> Vec<AnyName> {
    match node.kind() {
        SyntaxKind::FunDecl => {
            Vec::from_iter(node.children().find_map(ast::Name::cast).map(AnyName::Name))
        }
        SyntaxKind::PatDecl | SyntaxKind::BindStmt => {
            let pattern = node.children().find_map(ast::Pat::cast);
            pattern.iter().flat_map(ast::Pat::variables).map(AnyName::Pat).collect()
        }
        _ => Vec::new(),
    }
}

fn line_end(text: &str, from: TextSize) -> TextSize {
    from + TextSize::of(text[from.into()..].split(['\n', '\r']).next().unwrap_or_default())
}

/// Writes a signature above an equation. None can mention a variable of the enclosing binding.
fn signature(
    db: &dyn Db,
    file: File,
    equation: &SyntaxNode,
    name: &str,
    scheme: &Scheme,
) -> Option<TextEdit> {
    let (text, start) = (&**file.text(db), equation.text_range().start());
    let before = &text[line_start(text, start.into())..start.into()];
    let margin = if before.starts_with('>') { ">" } else { "" };
    let blank = |c| if c == '\t' { c } else { ' ' };
    let indent: String = before[margin.len()..].chars().map(blank).collect();
    let is_aligned = before[margin.len()..] == indent || equation.prev_sibling().is_none();
    let has_braces = ast::token(&equation.parent()?, SyntaxKind::LBrace).is_some();
    let is_closed = !scheme.has(Leaves::VAR.or(Leaves::RIGID));
    if equation.kind() != SyntaxKind::FunDecl || !is_aligned || has_braces || !is_closed {
        return None;
    }
    let mut writer = TypeWriter::exact(db, file);
    let line = format!("{name} :: {}\n{margin}{indent}", writer.scheme(scheme));
    writer.is_writable().then(|| TextEdit::insert(start, line))
}
