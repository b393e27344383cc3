//! What sort of name may stand where the user is typing.

use ambit_hir::{Db, File, Path, TypeDecl, Value, find_module, scope};
use ambit_solver::Name;
use ambit_syntax::ast::{self, AstNode, Ident};
use ambit_syntax::{SyntaxKind, SyntaxNode};

use super::word::Word;
use crate::tokens::previous;

pub(super) enum Place {
    Expression,
    Pattern,
    Type,
    Class,
    /// After `overload`, or the name in a constraint such as `g :: a -> b`.
    Overloaded,
    /// A label in the braces of this node.
    Label(SyntaxNode),
    /// The start of a top-level declaration.
    TopLevel,
    /// The start of a declaration in the body of an instance of the class, or of the class itself.
    Method(TypeDecl, SyntaxNode),
    /// After `import`.
    Module,
    /// After `module` in an export list.
    Alias,
    /// In this list of an import from the file.
    Imported(File, SyntaxNode),
    Exported(SyntaxNode),
    /// In the brackets after a type or class, in an import or export list.
    Member(TypeDecl, SyntaxNode),
    /// A new name, or one of a few keywords.
    Keywords(&'static [&'static str]),
}

const NEW_NAME: Place = Place::Keywords(&[]);

impl Place {
    pub(super) fn of(db: &dyn Db, word: &Word<'_>) -> Place {
        use SyntaxKind::*;
        let before = previous(&word.token);
        let starts_declaration = word.token.parent_ancestors().any(|node| {
            node.text_range().start() == word.token.text_range().start()
                && node.kind() != Error
                && node.parent().is_some_and(|parent| parent.kind() == SourceFile)
        });
        if starts_declaration {
            return Place::TopLevel;
        }
        let in_exports = word.token.parent_ancestors().any(|node| node.kind() == ExportList);
        match before.as_ref().map(|token| token.kind()) {
            Some(ImportKw | QualifiedKw) => return Place::Module,
            Some(ModuleKw) if in_exports => return Place::Alias,
            Some(ModuleKw | AsKw) => return NEW_NAME,
            Some(OverloadKw) => return Place::Overloaded,
            _ => {}
        }
        // Skipped tokens may lie after the construct that they were meant to continue.
        let is_skipped = word.token.parent().is_some_and(|parent| {
            parent.kind() == Error
                && parent.parent().is_some_and(|it| matches!(it.kind(), SourceFile | Decls))
        });
        let anchor = before.clone().filter(|_| is_skipped).unwrap_or_else(|| word.token.clone());
        let place = anchor.parent_ancestors().find_map(|node| Place::within(db, word, node));
        place.unwrap_or(if before.is_some() { Place::Expression } else { Place::TopLevel })
    }

    /// The place, if the node settles it.
    fn within(db: &dyn Db, word: &Word<'_>, node: SyntaxNode) -> Option<Place> {
        use SyntaxKind::*;
        let start = word.token.text_range().start();
        let follows =
            |kind| ast::token(&node, kind).is_some_and(|it| it.text_range().end() <= start);
        let is_first = node.text_range().start() == start;
        let is_name = word.token.parent().is_some_and(|it| matches!(it.kind(), Name | TypeParam));
        Some(match node.kind() {
            ImportList => {
                import_source(db, word.file, &node).map_or(NEW_NAME, |it| Place::Imported(it, node))
            }
            ExportList => Place::Exported(node),
            MemberList => {
                listed_type(db, word.file, &node).map_or(NEW_NAME, |it| Place::Member(it, node))
            }
            ImportDecl => Place::Keywords(&["as", "hiding"]),
            ModuleHeader => Place::Keywords(&["where"]),
            FieldBind | FieldPat if !follows(Equals) => Place::Label(node.parent()?),
            FieldBind => Place::Expression,
            RecordExpr | RecordPat if follows(LBrace) => Place::Label(node),
            Deriving => Place::Class,
            NameConstraint if is_first => Place::Overloaded,
            DataDecl | ConDecl | Field
                if matches!(previous(&word.token)?.kind(), Equals | Pipe) =>
            {
                NEW_NAME
            }
            ClassConstraint | Context if is_first => Place::Class,
            // Until its `=>` is typed, a context reads as a head.
            ClassDecl | InstanceDecl if opens_context(word) => Place::Class,
            InstanceDecl if matches!(previous(&word.token)?.kind(), InstanceKw | FatArrow) => {
                Place::Class
            }
            FunDecl | PatDecl | Signature if is_first => declaration_start(db, word.file, &node),
            DataDecl | ConDecl | Field | TypeDecl | ClassDecl | Signature | AssumeDecl
                if is_name =>
            {
                NEW_NAME
            }
            Signature | AssumeDecl | Field | ConDecl | DataDecl | TypeDecl | ClassDecl
            | InstanceDecl | DefaultDecl | DefaultClause | ForeignDecl | NameConstraint => {
                Place::Type
            }
            TypedExpr if follows(DoubleColon) => Place::Type,
            FunDecl | PatDecl if !follows(Equals) => Place::Pattern,
            Alt | LambdaExpr if !follows(Arrow) => Place::Pattern,
            BindStmt if !follows(LeftArrow) => Place::Pattern,
            FunDecl | PatDecl | Alt | LambdaExpr | BindStmt | GuardedExpr | FixityDecl => {
                Place::Expression
            }
            kind if ast::Pat::can_cast(kind) => Place::Pattern,
            kind if ast::Expr::can_cast(kind) && kind != NameExpr => Place::Expression,
            _ => return None,
        })
    }
}

fn opens_context(word: &Word<'_>) -> bool {
    use SyntaxKind::{ClassKw, InstanceKw, LParen};
    let bracket = previous(&word.token).filter(|it| it.kind() == LParen);
    bracket.and_then(|it| previous(&it)).is_some_and(|it| matches!(it.kind(), ClassKw | InstanceKw))
}

fn declaration_start(db: &dyn Db, file: File, declaration: &SyntaxNode) -> Place {
    let method = || {
        let block = declaration.parent()?;
        let path = match ast::Decl::cast(block.parent()?)? {
            ast::Decl::Instance(instance) => Path::of(&instance.head()?.class()?),
            ast::Decl::Class(class) => Path::of(&class.name()?),
            _ => return None,
        };
        Some(Place::Method(scope(db, file).ty(path).found()?, block))
    };
    method().unwrap_or(if declaration.kind() == SyntaxKind::PatDecl {
        Place::Pattern
    } else {
        NEW_NAME
    })
}

fn import_source(db: &dyn Db, file: File, inside: &SyntaxNode) -> Option<File> {
    let import = inside.ancestors().find_map(ast::ImportDecl::cast)?;
    find_module(db, file, Name::new(import.module_name()?.full_text()))
}

fn listed_type(db: &dyn Db, file: File, members: &SyntaxNode) -> Option<TypeDecl> {
    let path = Path::of(&ast::Entity::cast(members.parent()?)?.name()?);
    match import_source(db, file, members) {
        Some(source) => ambit_hir::exports(db, source).ty(path.name),
        None => scope(db, file).ty(path).found(),
    }
}

/// The constructor before the braces of a record, unless it is an update.
pub(super) fn record_constructor(db: &dyn Db, file: File, record: &SyntaxNode) -> Option<Value> {
    let head = ast::AnyName::cast(record.first_child()?).filter(Ident::is_constructor)?;
    scope(db, file).value(Path::of(&head)).found()
}
