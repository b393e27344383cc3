//! Inlay hints: the types that closing the world chose, and those of local bindings.

use ambit_hir::{Db, File, LocalId, Node, Owner, owner_syntax, parse, site_range, source_map};
use ambit_solver::{Leaves, Outcome};
use ambit_syntax::ast::{self, AnyName, AstNode, Ident};
use ambit_syntax::{SyntaxKind, SyntaxNode};
use rustc_hash::FxHashMap;

use super::owners_in;
use crate::fixes::{local_signature_edits, needs_parentheses};
use crate::render::prose;
use crate::resolution::{chosen_types, writer_within};
use crate::tokens::tokens_from;
use crate::typed::Typed;
use crate::{Analysis, AnnotationConfig, FileRange, InlayHint, InlayHintKind, TextSize};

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
                hints.extend(locals(self, at.file, typed));
            }
        }
        hints.retain(|hint| at.range.contains_inclusive(hint.offset));
        hints.sort_by_key(|hint| hint.offset);
        hints
    }
}

fn chosen(db: &dyn Db, file: File, typed: Typed<'_>) -> Vec<InlayHint> {
    let mut writer = writer_within(db, file, typed.inference);
    let mut chosen = chosen_types(db, typed);
    // Of two expressions that end together, the inner one's hint comes first.
    chosen.sort_by_cached_key(|&(site, ..)| {
        let range = site_range(db, site).1;
        (range.end(), range.len())
    });
    chosen.dedup_by_key(|&mut (site, ..)| site_range(db, site).1);
    (chosen.into_iter().filter(|(_, ty, _)| !ty.has(Leaves::ERROR)))
        .flat_map(|(site, ty, outcome)| {
            let (range, ty) = (site_range(db, site).1, writer.ty(&ty));
            let reason = match outcome {
                Outcome::Contexts => "only the signature's context fits",
                Outcome::DefaultClauses(_) => "a default clause chose it",
                Outcome::NumericDefault => "numeric defaulting chose it",
                _ => "no other type has the instances that are needed",
            };
            let expression = prose::excerpt(&file.text(db)[range]);
            let [expression, shown] = [&expression, &ty].map(prose::code);
            let hint = |offset, kind, label| InlayHint {
                offset,
                kind,
                label,
                tooltip: Some(format!("{expression} has the type {shown}: {reason}.")),
                edits: Vec::new(),
            };
            // The line must read as it would if the hint were a real annotation.
            match needs_parentheses(&parse(db, file).syntax(), range) {
                Some(false) => {
                    vec![hint(range.end(), InlayHintKind::ChosenType, format!(":: {ty}"))]
                }
                _ => vec![
                    hint(range.start(), InlayHintKind::Opening, "(".into()),
                    hint(range.end(), InlayHintKind::ChosenType, format!(":: {ty})")),
                ],
            }
        })
        .collect()
}

/// The variables of `let`, `where` and `<-` that have no signature.
fn locals(analysis: &Analysis, file: File, typed: Typed<'_>) -> Vec<InlayHint> {
    let db: &dyn Db = &analysis.db;
    let owner = Owner::Binding(typed.binding);
    let map = source_map(db, owner);
    let mut unsigned: FxHashMap<TextSize, LocalId> = (typed.body.locals.iter())
        .filter(|(_, local)| local.signature.is_none())
        .filter_map(|(id, _)| Some((map.range(Node::Local(id))?.start(), id)))
        .collect();
    let (mut hints, mut writer) = (Vec::new(), writer_within(db, file, typed.inference));
    for node in owner_syntax(db, owner).iter().flat_map(|root| root.descendants().skip(1)) {
        for binder in binders(&node) {
            let Some(local) = unsigned.remove(&binder.name_range().start()) else { continue };
            let Some(scheme) = typed.scheme_of(local).filter(|it| !it.has(Leaves::ERROR)) else {
                continue;
            };
            let name = typed.body[local].name.prefix_form();
            let (ty, end) = (writer.local_scheme(&scheme), binder.syntax().text_range().end());
            let is_function =
                ast::FunDecl::cast(node.clone()).is_some_and(|it| it.params().next().is_some());
            // Between a function and its parameters a type would be hard to read.
            let (offset, label) = match is_function {
                true => (end_of_code(&node, end), format!("{name} :: {ty}")),
                false => (end, format!(":: {ty}")),
            };
            let is_declared = node.kind() != SyntaxKind::BindStmt;
            let edits = is_declared.then(|| local_signature_edits(analysis, typed.binding, local));
            let edits = edits.flatten().unwrap_or_default();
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

/// Where the code of the line ends, before any comment.
fn end_of_code(node: &SyntaxNode, from: TextSize) -> TextSize {
    let root = node.ancestors().last().unwrap_or_else(|| node.clone());
    let on_line = tokens_from(&root, from).take_while(|it| !it.text().contains(['\n', '\r']));
    on_line.filter(|it| !it.kind().is_trivia()).last().map_or(from, |it| it.text_range().end())
}
