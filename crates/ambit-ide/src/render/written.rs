//! Types as their author wrote them, synonyms and all. They are fit for printing only.

use ambit_hir::{Constraint, ConstraintKind, Db, QualifiedType, TypeExpr, TypeKind};
use ambit_hir::{Node, Owner, Site, body, instance_def};
use ambit_hir::{TypeDecl, Value, signature, type_def};
use ambit_infer::shown_scheme;
use ambit_solver::{Con, Name, Pred, Relation, Rigid, Scheme, Type};

pub(crate) fn variable(name: Name) -> Type {
    Type::Rigid(Rigid { name, id: 0 })
}

pub(crate) fn ty(db: &dyn Db, written: &TypeExpr) -> Type {
    let all = |types: &[TypeExpr]| types.iter().map(|part| ty(db, part)).collect::<Vec<_>>();
    match &written.kind {
        TypeKind::Var(name) => variable(*name),
        TypeKind::Named(decl) => Type::named(decl.symbol(db)),
        TypeKind::ListCon => Type::Con(Con::List),
        TypeKind::TupleCon(size) => Type::Con(Con::Tuple(*size)),
        TypeKind::ArrowCon => Type::Con(Con::Arrow),
        TypeKind::App(head, args) => ty(db, head).apply(all(args)),
        TypeKind::Function(parts) => {
            let mut parts = all(parts);
            let result = parts.pop().unwrap_or(Type::Error);
            Type::functions(parts.into_iter(), result)
        }
        TypeKind::List(element) => Type::list(ty(db, element)),
        TypeKind::Tuple(components) => Type::tuple(all(components)),
        TypeKind::Error => Type::Error,
    }
}

pub(crate) fn context(db: &dyn Db, constraints: &[Constraint]) -> Vec<Pred> {
    let pred = |constraint: &Constraint| match &constraint.kind {
        ConstraintKind::Class(class, args) => {
            Some(Pred::new(Relation::Class(class.symbol(db)), args.iter().map(|arg| ty(db, arg))))
        }
        ConstraintKind::Name(name, arg) => Some(Pred::new(name.relation(db), [ty(db, arg)])),
        ConstraintKind::Error => None,
    };
    constraints.iter().filter_map(pred).collect()
}

pub(crate) fn scheme(db: &dyn Db, written: &QualifiedType) -> Scheme {
    Scheme { vars: Vec::new(), context: context(db, &written.context), ty: ty(db, &written.ty) }
}

/// A value's type as its signature says it, or else as it was inferred.
pub(crate) fn declared_scheme(db: &dyn Db, value: Value) -> Scheme {
    let declared = match value {
        Value::Variable(binding, name) => (binding.names(db).iter())
            .find_map(|&(bound, declared)| declared.filter(|_| bound == name))
            .map(|declared| scheme(db, signature(db, declared))),
        Value::Method(class, name) => method_scheme(db, class, name),
        _ => None,
    };
    declared.unwrap_or_else(|| shown_scheme(db, value))
}

fn method_scheme(db: &dyn Db, class: TypeDecl, name: Name) -> Option<Scheme> {
    let def = type_def(db, class);

    let method = def.as_class()?.methods.iter().find(|method| method.name.name == name)?;
    let mut scheme = scheme(db, &method.signature);
    let params = def.params.iter().map(|param| variable(param.name));
    scheme.context.insert(0, Pred::new(Relation::Class(class.symbol(db)), params));
    Some(scheme)
}

/// The context that is written at a site: that of a signature, a method or an instance.
pub(crate) fn context_at(db: &dyn Db, site: Site) -> Option<Vec<Pred>> {
    match site.owner {
        Owner::Instance(decl) => Some(context(db, &instance_def(db, decl).context)),
        Owner::Type(class) => {
            let mut members = class.members(db).into_iter();
            let (name, _) = members.find(|(_, value)| value.site(db) == Some(site))?;
            Some(method_scheme(db, class, name)?.context)
        }
        _ => Some(context(db, &signature_at(db, site)?.context)),
    }
}

/// The top-level or local signature whose type is at the site.
pub(crate) fn signature_at(db: &dyn Db, site: Site) -> Option<&QualifiedType> {
    match (site.owner, site.node) {
        (Owner::Signature(id), _) => Some(signature(db, id)),
        (Owner::Binding(binding), Node::Mark(mark)) => {
            let locals = body(db, binding).locals.values();
            locals
                .filter_map(|local| local.signature.as_deref())
                .find(|written| written.mark == mark)
        }
        _ => None,
    }
}
