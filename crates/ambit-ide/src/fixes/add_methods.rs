//! Adds a stub for each method that an instance lacks.
//!
//! ```text
//! instance Semigroup Path
//! ```
//! becomes
//! ```text
//! instance Semigroup Path where
//!   _ <> _ = undefined
//! ```

use ambit_hir::{Entity, Subject, TypeDecl, Value, instance_class};
use ambit_infer::scheme_of;
use ambit_solver::{Name, Type};
use ambit_syntax::ast::{self, AstNode};

use super::edit::Speller;
use super::{Fault, Offers, Source, listed};
use crate::types::arity;

pub(super) fn offer(source: &Source<'_>, fault: &Fault<'_>, offers: &mut Offers) -> Option<()> {
    let Subject::MissingMethods(decl, names) = fault.subject()? else { return None };
    let instance: ast::InstanceDecl = source.node_at(fault.range)?;
    (!ast::has_error(instance.syntax())).then_some(())?;
    let mut speller = Speller::new(source);
    let stubs = stubs(source, &mut speller, instance_class(source.db, *decl)?, names)?;
    let edits = speller.with_imports(source.append_to_instance(&instance, &stubs));
    let names: Vec<_> = names.iter().map(|name| name.prefix_form()).collect();
    let noun = if names.len() == 1 { "method" } else { "methods" };
    offers.add(source, format!("Add the missing {noun} {}", listed(&names)), edits)
}

/// An equation for each of these methods. To be defined, a method must be in scope.
pub(super) fn stubs(
    source: &Source<'_>,
    speller: &mut Speller<'_>,
    class: TypeDecl,
    names: &[Name],
) -> Option<Vec<String>> {
    let equation = |&name: &Name| {
        let method = Value::Method(class, name);
        speller.path(Entity::Value(method))?;
        Some(stub(name, &scheme_of(source.db, method).ty, &speller.undefined()?))
    };
    names.iter().map(equation).collect()
}

/// An equation that ignores each argument of `ty`.
pub(super) fn stub(name: Name, ty: &Type, result: &str) -> String {
    let arity = arity(ty);
    match arity {
        2 if name.is_operator() => format!("_ {name} _ = {result}"),
        _ => format!("{}{} = {result}", name.prefix_form(), " _".repeat(arity)),
    }
}

#[cfg(test)]
mod tests {
    use crate::fixes::testing::check;

    fn completes(before: &str, after: &str) {
        let class = "class C a where { z :: a; (%) :: a -> a -> a; d :: a; d = z }\n";
        check(
            "Add the missing",
            &format!("{class}instance $0C (){before}"),
            &format!("{class}instance C (){after}"),
        );
    }

    #[test]
    fn bodies_of_every_shape() {
        completes(" -- todo", " where -- todo\n  z = undefined\n  _ % _ = undefined");
        completes(" where\n", " where\n  z = undefined\n  _ % _ = undefined\n");
        completes(" where\n\tz = () -- unit\n", " where\n\tz = () -- unit\n\t_ % _ = undefined\n");
        completes(" where {}", " where { z = undefined; _ % _ = undefined }");
        completes("; x = ()", " where { z = undefined; _ % _ = undefined }; x = ()");
        completes(
            " where\n { z = y where y = ()\n }",
            " where\n { z = y where y = ()\n ; _ % _ = undefined\n }",
        );
    }

    #[test]
    fn a_method_that_is_not_in_scope_is_imported() {
        check(
            "Add the missing method `c`",
            "import A (C)\ninstance $0C ()\n//- A.amb\nclass C a where c :: a",
            "import A (C, c)\ninstance C () where\n  c = undefined\n",
        );
    }
}
