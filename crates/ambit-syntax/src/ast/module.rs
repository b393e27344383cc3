//! The file, its header, exports and imports.

use text_size::{TextRange, TextSize};

use super::{Decl, ModuleName, NameRef, children_after, children_before, has_token};
use crate::{SyntaxKind, SyntaxNode, SyntaxToken, pragma};

nodes! {
    /// The root. Imports and declarations are its direct children.
    SourceFile { header: Option<ModuleHeader>, imports: Many<ImportDecl>, decls: Many<Decl> }
    /// `module M (exports) where`
    ModuleHeader { name: Option<ModuleName>, export_list: Option<ExportList> }
    ExportList { exports: Many<Export> }
    /// `module M` in an export list.
    ModuleExport { name: Option<ModuleName> }
    /// `f`, `(+)`, `T`, `T(..)` or `T(A, b)` in an export or import list.
    Entity { name: Option<NameRef>, member_list: Option<MemberList> }
    MemberList { names: Many<NameRef> }
    /// `import qualified M as N hiding (entities)`
    ImportDecl { import_list: Option<ImportList> }
    ImportList { entities: Many<Entity> }
}

choice! {
    Export {
        Entity(Entity),
        Module(ModuleExport),
    }
}

/// One word of a pragma at the top of a file.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PragmaWord {
    pub text: String,
    pub range: TextRange,
}

impl SourceFile {
    pub(crate) fn from_root(root: SyntaxNode) -> Self {
        Self(root)
    }

    /// The extensions that `LANGUAGE` pragmas and `-X` options name, in order.
    pub fn extensions(&self) -> Vec<PragmaWord> {
        let leading = self.0.children_with_tokens().take_while(|child| child.kind().is_trivia());
        let pragmas = leading.filter_map(|child| child.into_token());
        let of_pragma = |token: SyntaxToken| -> Vec<_> {
            let word = |(offset, text): (usize, &str)| {
                let start = token.text_range().start() + TextSize::of(&token.text()[..offset]);
                PragmaWord { text: text.into(), range: TextRange::at(start, TextSize::of(text)) }
            };
            pragma::extensions(token.text()).into_iter().map(word).collect()
        };
        pragmas.filter(|token| token.kind() == SyntaxKind::Pragma).flat_map(of_pragma).collect()
    }
}

impl MemberList {
    /// Whether it is `(..)`.
    pub fn is_all(&self) -> bool {
        has_token(&self.0, SyntaxKind::DotDot)
    }
}

impl ImportDecl {
    pub fn module_name(&self) -> Option<ModuleName> {
        children_before(&self.0, SyntaxKind::AsKw).next()
    }

    pub fn alias(&self) -> Option<ModuleName> {
        children_after(&self.0, SyntaxKind::AsKw).next()
    }

    pub fn is_qualified(&self) -> bool {
        has_token(&self.0, SyntaxKind::QualifiedKw)
    }

    pub fn is_hiding(&self) -> bool {
        has_token(&self.0, SyntaxKind::HidingKw)
    }
}
