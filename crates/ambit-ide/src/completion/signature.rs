//! Signature help: the type of what is being applied, with the parameter at the cursor marked.

use ambit_hir::{Db, Entity, File, InstanceSource, Site, Target, Value, documentation};
use ambit_hir::{owner_at, parse, source_map};
use ambit_infer::{instance, shown_scheme};
use ambit_solver::Scheme;
use ambit_syntax::SyntaxKind;
use ambit_syntax::ast::{AnyName, AstNode, Ident};

use super::call::{Call, calls_around};
use super::word::is_code;
use crate::layout::{column_after, line_start};
use crate::navigation::name_at;
use crate::render::{TypeWriter, prose, written};
use crate::resolution::{chosen_at, writer_within};
use crate::tokens::{previous, token_before};
use crate::typed::Typed;
use crate::types::arity;
use crate::{Analysis, FilePosition, SignatureHelp, TextRange, TextSize};

impl Analysis {
    /// For the innermost application that has room for an argument at the cursor.
    pub fn signature_help(&self, at: FilePosition) -> Option<SignatureHelp> {
        let db: &dyn Db = &self.db;
        let parse = parse(db, at.file);
        let token = token_before(&parse.syntax(), at.offset)?;
        let is_literal = token.kind().is_literal() || token.kind() == SyntaxKind::Invalid;
        if !is_literal && !is_code(parse, Some(&token), at.offset) {
            return None;
        }
        let token = if token.kind().is_trivia() { previous(&token)? } else { token };
        let text = parse.text();
        let column = |offset: TextSize| {
            column_after(0, &text[line_start(text, offset.into())..offset.into()])
        };
        // On a fresh line, the cursor has left each statement that starts in or beyond its column.
        let gap = text.get(token.text_range().end().into()..at.offset.into()).unwrap_or("");
        let is_item = |node: &ambit_syntax::SyntaxNode| {
            use SyntaxKind::{Alt, Decls, DoExpr, SourceFile};
            node.kind() == Alt
                || node.parent().is_some_and(|it| matches!(it.kind(), SourceFile | Decls | DoExpr))
        };
        let item = token.parent_ancestors().find(is_item)?;
        if gap.contains(['\n', '\r']) && column(at.offset) <= column(item.text_range().start()) {
            return None;
        }
        calls_around(token, at.offset).find_map(|call| help(db, at.file, &call))
    }
}

fn help(db: &dyn Db, file: File, call: &Call) -> Option<SignatureHelp> {
    let name = AnyName::cast(call.function.clone())?;
    let range = name.name_range();
    let owner = owner_at(db, file, range.start());
    let has_room = |scheme: &Scheme| arity(&scheme.ty) > call.argument;
    let (ty, docs) = match name_at(db, FilePosition { file, offset: range.start() })?.target {
        Target::Local(_, local) => {
            let typed = Typed::of(db, owner)?;
            let scheme = typed.scheme_of(local).filter(has_room)?;
            (writer_within(db, file, typed.inference).local_scheme(&scheme), None)
        }
        Target::Value(value) => {
            let site = Site::new(owner, source_map(db, owner).node_at(range)?);
            // A synonym in the signature may hide parameters.
            let schemes = chosen_definition(db, site, value).into_iter();
            let mut schemes =
                schemes.chain([written::declared_scheme(db, value), shown_scheme(db, value)]);
            let scheme = schemes.find(has_room)?;
            (TypeWriter::new(db, file).scheme(&scheme), documentation(db, Entity::Value(value)))
        }
        _ => return None,
    };
    let head = format!("{} :: ", prose::prefix_path(ambit_hir::Path::of(&name)));
    let parameters: Vec<TextRange> =
        parameter_ranges(&ty).into_iter().map(|it| it + TextSize::of(&head)).collect();
    let active_parameter = Some(call.argument).filter(|&index| index < parameters.len());
    Some(SignatureHelp { label: head + &ty, parameters, active_parameter, docs })
}

/// The type of the `overload` definition that was chosen at a use.
fn chosen_definition(db: &dyn Db, site: Site, value: Value) -> Option<Scheme> {
    let Value::Overloaded(_) = value else { return None };
    let source @ InstanceSource::Definition(_) = (*chosen_at(db, site).first()?)? else {
        return None;
    };
    let definition = instance(db, source)?;
    let ty = definition.head.args.first()?.clone();
    Some(Scheme { vars: definition.vars.clone(), context: definition.context.clone(), ty })
}

/// The parts of a printed type that stand before an outermost arrow.
fn parameter_ranges(ty: &str) -> Vec<TextRange> {
    let (mut ranges, mut start, mut depth) = (Vec::new(), 0, 0usize);
    for (at, character) in ty.char_indices() {
        match character {
            '(' | '[' => depth += 1,
            ')' | ']' => depth = depth.saturating_sub(1),
            ' ' if depth == 0 && ty[at..].starts_with(" => ") => start = at + " => ".len(),
            ' ' if depth == 0 && ty[at..].starts_with(" -> ") => {
                ranges
                    .push(TextRange::at(TextSize::of(&ty[..start]), TextSize::of(&ty[start..at])));
                start = at + " -> ".len();
            }
            _ => {}
        }
    }
    ranges
}
