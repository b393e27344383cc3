//! The doc comment of a declared name.

use ambit_syntax::{SyntaxKind, doc_comment};

use crate::{BindingKind, Db, Entity, Owner, Value, owner_syntax, parse, site_range};

/// The comment at the name's signature, or else at its declaration.
pub fn documentation(db: &dyn Db, entity: Entity) -> Option<String> {
    let of_owner = |owner| doc_comment(owner_syntax(db, owner).first()?);
    let site = entity.site(db)?;
    match (entity, site.owner) {
        (Entity::Value(value), Owner::Type(_)) => {
            use SyntaxKind::{ConDecl, Field, Signature};
            let kind = match value {
                Value::Field(..) => Field,
                Value::Method(..) => Signature,
                _ => ConDecl,
            };
            let (file, range) = site_range(db, site);
            let name = parse(db, file).syntax().covering_element(range);
            doc_comment(&name.ancestors().find(|node| node.kind() == kind)?)
        }
        (_, Owner::Binding(binding)) if binding.kind(db) == BindingKind::Overload => {
            let first = owner_syntax(db, site.owner).into_iter().next()?;
            doc_comment(&first.ancestors().find(|node| node.kind() == SyntaxKind::OverloadDecl)?)
        }
        (_, Owner::Binding(binding)) => {
            let name = entity.name(db);
            let signature = binding.names(db).iter().find(|(bound, _)| *bound == name)?.1;
            signature.and_then(|it| of_owner(Owner::Signature(it))).or_else(|| of_owner(site.owner))
        }
        _ => of_owner(site.owner),
    }
}
