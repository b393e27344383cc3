//! The place where an unknown name or a hole stands, and what could stand there instead.

use ambit_hir::{Constructor, Entity, Expr, ExprId, Namespace, Node, Path, Subject, TypeSort};
use ambit_hir::{Target, TypeDecl, Value, occurrence_at, type_def};
use ambit_infer::{FindingKind, ModuleTheory, decls, inferences_with_findings, scheme_of};
use ambit_solver::{Leaves, Pred, Scheme, Type};
use ambit_syntax::ast::{self, AstNode, Ident};
use ambit_syntax::{SyntaxKind, SyntaxNode};

use super::{Fault, Source};
use crate::fit::Hole;
use crate::typed::Typed;

/// An expression that is missing, with what is required of it.
#[derive(Clone, Copy)]
pub(super) struct Wanted<'db> {
    pub(super) typed: Typed<'db>,
    pub(super) expr: ExprId,
    pub(super) ty: &'db Type,
    pub(super) context: &'db [Pred],
}

impl<'db> Wanted<'db> {
    pub(super) fn of(source: &Source<'db>, finding: &'db ambit_infer::Finding) -> Option<Self> {
        let FindingKind::Wanted { ty, context } = &finding.kind else { return None };
        let Node::Expr(expr) = finding.site.node else { return None };
        Some(Wanted { typed: Typed::of(source.db, finding.site.owner)?, expr, ty, context })
    }

    /// Every use of an unknown name in the file.
    pub(super) fn all_named(source: &Source<'db>, path: Path) -> Vec<Self> {
        let inferences = inferences_with_findings(source.db, source.file);
        let findings = inferences.into_iter().flat_map(|inference| &inference.findings);
        let uses = findings.filter_map(|finding| Wanted::of(source, finding));
        uses.filter(|it| it.path() == Some(path)).collect()
    }

    /// None for a hole.
    pub(super) fn path(&self) -> Option<Path> {
        if let Expr::Unknown(path) = self.typed.body[self.expr] { Some(path) } else { None }
    }

    /// A type that has an error in it gets the benefit of the doubt.
    pub(super) fn takes(&self, source: &Source<'_>, scheme: &Scheme) -> bool {
        let theory = ModuleTheory::new(source.db, source.file);
        scheme.has(Leaves::ERROR)
            || Hole::new(&theory, self.typed, self.ty, self.context).takes(scheme)
    }
}

/// A name that is not in scope.
pub(super) struct Slot<'db> {
    pub(super) namespace: Namespace,
    pub(super) path: Path,
    pub(super) wanted: Option<Wanted<'db>>,
    name: SyntaxNode,
}

impl<'db> Slot<'db> {
    pub(super) fn of(source: &Source<'db>, fault: &Fault<'db>) -> Option<Self> {
        let wanted = fault.finding().and_then(|(_, finding)| Wanted::of(source, finding));
        let name: ast::AnyName = source.node_at(fault.range)?;
        let (namespace, path) = match fault.subject() {
            Some(&Subject::Unknown(namespace, path)) => (namespace, path),
            _ => (Namespace::Value, wanted?.path()?),
        };
        let slot = Slot { namespace, path, wanted, name: name.syntax().clone() };
        (namespace != Namespace::Module).then_some(slot)
    }

    /// Whether the entity is of the right sort, and has the right type or number of arguments.
    pub(super) fn admits(&self, source: &Source<'_>, entity: Entity) -> bool {
        let (db, Some(parent)) = (source.db, self.name.parent()) else { return false };
        let arguments = parent.children().count().saturating_sub(1);
        let value = match entity {
            Entity::Value(value) => value,
            Entity::Type(decl) => return self.admits_type(source, decl, &parent),
        };
        let fields = || match value {
            Value::Constructor(Constructor::Declared(data, index)) => {
                Some(decls::data_info(db, data).constructors.get(index as usize)?.fields.len())
            }
            _ => None,
        };
        match (self.wanted, parent.kind()) {
            (Some(wanted), _) => wanted.takes(source, &scheme_of(db, value)),
            (_, SyntaxKind::ConPat) => fields() == Some(arguments),
            (_, SyntaxKind::InfixPat) => fields() == Some(2),
            (_, SyntaxKind::RecordPat) => fields().is_some(),
            (_, SyntaxKind::FieldPat | SyntaxKind::FieldBind) => {
                matches!(value, Value::Field(data, _) if record_type(source, &parent).is_none_or(|it| it == data))
            }
            (_, SyntaxKind::Entity) => fields().is_none(),
            _ => matches!(value, Value::Overloaded(_)),
        }
    }

    fn admits_type(&self, source: &Source<'_>, decl: TypeDecl, parent: &SyntaxNode) -> bool {
        let (sort, parameters) = (decl.sort(source.db), type_def(source.db, decl).params.len());
        let is_head = parent.first_child().as_ref() == Some(&self.name);
        let arguments = parent.children().count().saturating_sub(1);
        match parent.kind() {
            SyntaxKind::Entity => true,
            SyntaxKind::Deriving => sort == TypeSort::Class,
            SyntaxKind::ClassConstraint if is_head => {
                sort == TypeSort::Class && parameters == arguments
            }
            _ if sort == TypeSort::Class => false,
            // A synonym may stand for a type that takes more.
            SyntaxKind::AppType if is_head && sort == TypeSort::Synonym => parameters <= arguments,
            SyntaxKind::AppType if is_head => parameters >= arguments,
            SyntaxKind::AppType | SyntaxKind::ClassConstraint | SyntaxKind::TypeDecl => true,
            _ => parameters == 0,
        }
    }
}

/// The type of the constructor that a field is written after.
fn record_type(source: &Source<'_>, field: &SyntaxNode) -> Option<TypeDecl> {
    let head = ast::AnyName::cast(field.parent()?.first_child()?).filter(Ident::is_constructor)?;
    let (_, occurrence) = occurrence_at(source.db, source.file, head.name_range().start())?;
    if let Target::Value(constructor) = occurrence.target { constructor.parent() } else { None }
}
