//! Hover: what a name is, and for an overloaded one, what it became here and why.

#[cfg(test)]
mod tests;
mod types;
mod values;

use ambit_hir::scope;
use ambit_hir::{Db, Entity, File, Node, Owner, Target, documentation, is_library};
use ambit_syntax::{SyntaxKind, SyntaxToken};

use crate::cursor::Cursor;
use crate::library::is_internal;
use crate::render::prose::code;
use crate::render::shown_module_name;
use crate::render::{Places, TypeWriter};
use crate::typed::Typed;
use crate::{Analysis, Block, FilePosition, Hover, TextRange};

impl Analysis {
    pub fn hover(&self, at: FilePosition) -> Option<Hover> {
        let db: &dyn Db = &self.db;
        let cursor = Cursor::at(db, at)?;
        let mut range = cursor.token.text_range();
        let mut page =
            Page { db, file: at.file, places: Places::new(self, at.file), blocks: Vec::new() };
        let here = Typed::of(db, cursor.owner).zip(cursor.node);
        match cursor.name.map(|name| (name.target, name.role)) {
            Some((Target::Value(value), role)) => page.value(value, role, here),
            Some((Target::Local(binding, local), role)) => {
                page.local(Typed::of(db, Owner::Binding(binding))?, local, role, cursor.node)
            }
            Some((Target::Type(decl), _)) => page.type_or_class(decl),
            Some((Target::TypeVar(.., name), _)) => page.type_variable(name),
            Some((Target::Module(module), _)) => page.module(module),
            None => {
                let (typed, node) = here?;
                if !stands_for_a_value(cursor.token.kind()) {
                    range = bracket_constructor(&cursor.token)?;
                }
                matches!(node, Node::Expr(_) | Node::Pat(_))
                    .then(|| page.unnamed(typed, node, &cursor.token))?;
            }
        }
        (!page.blocks.is_empty()).then_some(Hover { range, blocks: page.blocks })
    }
}

/// Tokens that are not a name in scope, and yet have a type to show.
fn stands_for_a_value(kind: SyntaxKind) -> bool {
    use SyntaxKind::{DoKw, DotDot, Underscore};
    kind.is_literal() || kind.is_name() || matches!(kind, Underscore | DoKw | DotDot)
}

/// The `()`, `[]` or `(,)` that the token is part of.
fn bracket_constructor(token: &SyntaxToken) -> Option<TextRange> {
    use SyntaxKind::{Comma, LBracket, LParen, RBracket, RParen, Whitespace};
    let node = token.parent()?;
    let mut kinds = node.children_with_tokens().map(|part| part.kind());
    let is_bare =
        kinds.all(|it| matches!(it, LParen | RParen | LBracket | RBracket | Comma | Whitespace));
    is_bare.then(|| node.text_range())
}

/// A hover in the making.
struct Page<'a> {
    db: &'a dyn Db,
    file: File,
    places: Places<'a>,
    blocks: Vec<Block>,
}

impl<'a> Page<'a> {
    fn writer(&self) -> TypeWriter<'a> {
        TypeWriter::new(self.db, self.file)
    }

    fn code(&mut self, source: impl Into<String>) {
        self.blocks.push(Block::Code(source.into()));
    }

    fn text(&mut self, prose: impl Into<String>) {
        self.blocks.push(Block::Text(prose.into()));
    }

    /// Ends the page with the entity's doc comment, and with what it is and where it comes from.
    fn footer(&mut self, entity: Entity, what: Option<String>) {
        let origin = match (what, self.provider(entity)) {
            (Some(what), Some(module)) => Some(format!("{what}, from {module}.")),
            (Some(what), None) => Some(format!("{what}.")),
            (None, module) => module.map(|module| format!("From {module}.")),
        };
        self.closing_words(documentation(self.db, entity).into_iter().chain(origin));
    }

    fn closing_words(&mut self, paragraphs: impl IntoIterator<Item = String>) {
        let mut paragraphs = paragraphs.into_iter().map(Block::Text).peekable();
        self.blocks.extend(paragraphs.peek().map(|_| Block::Rule));
        self.blocks.extend(paragraphs);
    }

    /// The entity's module; for the library's inner modules, the import that brought it.
    fn provider(&self, entity: Entity) -> Option<String> {
        let db = self.db;
        let home = entity.file(db).filter(|&home| home != self.file)?;
        let name = shown_module_name(db, home);
        if !(is_library(db, home) && is_internal(name.as_str())) {
            return Some(code(name));
        }
        let scope = scope(db, self.file);

        let import = *scope.providers(entity.namespace(), scope.spell(db, entity)?).last()?;
        Some(code(scope.imports().get(import)?.module))
    }
}
