//! Renaming the `M` of `import Data.Map as M`, wherever it qualifies a name.

use ambit_hir::{Db, File, header, is_library, module_name, parse, scope};
use ambit_syntax::ast::{self, AstNode, split_qualified};
use ambit_syntax::{SyntaxKind, SyntaxToken, is_constructor_name, is_identifier};

use crate::layout::keeping_layout;
use crate::render::prose::code;
use crate::tokens::token_at;
use crate::{FileEdit, FilePosition, TextEdit, TextRange, TextSize};

/// The alias under the cursor, unless it is also the real name of a module in scope.
pub(super) fn at(db: &dyn Db, at: FilePosition) -> Option<TextRange> {
    let token = token_at(&parse(db, at.file).syntax(), at.offset)?;
    let range = qualifier(&token).filter(|range| range.contains_inclusive(at.offset))?;
    let name = &at.file.text(db)[range];
    let mut imports = header(db, at.file).imports.iter();
    let is_real = module_name(db, at.file).as_str() == name
        || imports.clone().any(|it| it.alias.is_none() && it.module.name.as_str() == name);
    let is_alias = imports.any(|it| it.alias.is_some_and(|alias| alias.name.as_str() == name));
    (is_alias && !is_real && !is_library(db, at.file)).then_some(range)
}

pub(super) fn rename(
    db: &dyn Db,
    file: File,
    alias: TextRange,
    new: &str,
) -> Result<Vec<FileEdit>, String> {
    let (text, new) = (file.text(db), new.trim());
    let old = &text[alias];
    if !new.split('.').all(|part| is_identifier(part) && is_constructor_name(part)) {
        return Err(format!(
            "{} cannot name a module, which starts with a capital letter",
            code(new)
        ));
    }
    if new == old {
        return Ok(Vec::new());
    }
    let mut taken =
        scope(db, file).imports().iter().map(|it| it.alias).chain([module_name(db, file)]);
    if taken.any(|qualifier| qualifier.as_str() == new) {
        return Err(format!("{} already stands for another module", code(new)));
    }
    let tokens =
        parse(db, file).syntax().descendants_with_tokens().filter_map(|it| it.into_token());
    let uses = tokens.filter_map(|token| qualifier(&token)).filter(|&range| &text[range] == old);
    let edits = uses.map(|range| TextEdit::replace(range, new)).collect();
    Ok(vec![FileEdit { file, edits: keeping_layout(db, file, edits) }])
}

/// The part of a token that may be an alias.
fn qualifier(token: &SyntaxToken) -> Option<TextRange> {
    let (range, parent) = (token.text_range(), token.parent()?);
    let Some(module) = ast::ModuleName::cast(parent) else {
        let qualifier = split_qualified(token.text()).0.filter(|_| token.kind().is_name())?;
        return Some(TextRange::at(range.start(), TextSize::of(qualifier)));
    };
    let holder = module.syntax().parent()?;
    let is_alias = holder.kind() == SyntaxKind::ModuleExport
        || ast::ImportDecl::cast(holder)?.alias()? == module;
    is_alias.then_some(range)
}
