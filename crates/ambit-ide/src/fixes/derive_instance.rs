//! Adds a missing instance to the `deriving` clause of a type in this file.
//!
//! ```text
//! data Colour = Red | Green deriving Eq
//! main = print Red
//! ```
//! becomes
//! ```text
//! data Colour = Red | Green deriving (Eq, Show)
//! main = print Red
//! ```

use ambit_hir::{Entity, Owner, Site, TypeDecl, known_type};
use ambit_infer::{ModuleTheory, decls};
use ambit_solver::{Con, Leaves, Pred, Type};
use ambit_syntax::SyntaxKind;
use ambit_syntax::ast::{self, AstNode};

use super::edit::Speller;
use super::missing_instances::{constructors, missing_instances, reduce};
use super::{Fault, Offers, Source, listed};
use crate::TextEdit;

pub(super) fn offer(source: &Source<'_>, fault: &Fault<'_>, offers: &mut Offers) -> Option<()> {
    let db = source.db;
    let missing = missing_instances(source, fault)?;
    let Con::Named(symbol) = constructors(&missing.last()?.head).next()? else { return None };
    let data = TypeDecl::of(symbol);
    let range = source.range_of(Site::head(Owner::Type(data)))?;
    let syntax =
        source.node_at::<ast::DataDecl>(range).filter(|it| !ast::has_error(it.syntax()))?;
    let info = decls::data_info(db, data);
    let whole = Type::named(symbol).apply((0..info.params.len() as u32).map(Type::Bound));
    let fields: Vec<&[Type]> = info.constructors.iter().map(|it| &it.fields[..]).collect();
    let mut speller = Speller::new(source);
    let mut classes = Vec::new();
    for instance in &missing {
        (instance.head.args[..] == [whole.clone()]).then_some(())?;
        can_derive(source, &instance.head, &fields).then_some(())?;
        let class = TypeDecl::of(instance.head.relation.symbol());
        classes.push(speller.path(Entity::Type(class))?.to_string());
    }
    let title = format!("Derive {} for `{}`", listed(&classes), symbol.name);
    offers.add(source, title, speller.with_imports(extend_clause(&syntax, &classes)?))
}

/// Whether `head` can be derived for a type with these fields in each constructor.
pub(super) fn can_derive(source: &Source<'_>, head: &Pred, fields: &[&[Type]]) -> bool {
    let class = head.relation.symbol();
    let is_enumeration = fields.iter().all(|fields| fields.is_empty());
    let has_the_shape = match class.name.as_str() {
        "Eq" | "Ord" | "Show" | "Read" => true,
        "Enum" => is_enumeration,
        "Bounded" | "Ix" => is_enumeration || fields.len() == 1,
        _ => false,
    };
    let is_standard = || known_type(source.db, class.name.as_str()) == Some(TypeDecl::of(class));
    if fields.is_empty() || !has_the_shape || !is_standard() {
        return false;
    }
    let theory = ModuleTheory::new(source.db, source.file);
    let variables = head.args.iter().map(|arg| arg.spine().1.len()).sum();
    let needs = fields.concat().into_iter().map(|field| Pred::new(head.relation, [field]));
    let (context, others) = reduce(&theory, variables, needs);
    let is_simple = |pred: &Pred| matches!(pred.args[..], [Type::Bound(_)]);
    context.iter().all(is_simple)
        && others.iter().all(|it| !it.has(Leaves::ERROR) && head.matches(it))
}

fn extend_clause(data: &ast::DataDecl, classes: &[String]) -> Option<Vec<TextEdit>> {
    let text = classes.join(", ");
    let Some(clause) = data.deriving() else {
        let end = data.syntax().text_range().end();
        return Some(vec![TextEdit::insert(end, format!(" deriving ({text})"))]);
    };
    let last = clause.classes().last().map(|class| class.syntax().text_range());
    Some(match (last, ast::token(clause.syntax(), SyntaxKind::LParen)) {
        (Some(last), Some(_)) => vec![TextEdit::insert(last.end(), format!(", {text}"))],
        (Some(last), None) => vec![
            TextEdit::insert(last.start(), "("),
            TextEdit::insert(last.end(), format!(", {text})")),
        ],
        (None, bracket) => vec![TextEdit::insert(bracket?.text_range().end(), text)],
    })
}

#[cfg(test)]
mod tests {
    use crate::fixes::testing::{check, check_none};

    #[test]
    fn the_clause_is_made_or_extended() {
        check(
            "Derive `Eq` and `Ord` for `T`",
            "data T a = L | N a [T a]\nx = N () [] $0< L",
            "data T a = L | N a [T a] deriving (Eq, Ord)\nx = N () [] < L",
        );
        check(
            "Derive `Show`",
            "data T = T deriving Eq\nx = $0show T",
            "data T = T deriving (Eq, Show)\nx = show T",
        );
    }

    #[test]
    fn what_cannot_be_derived_is_not_offered() {
        check_none("Derive", "data T = T (() -> ())\nx = $0show (T id)");
        check_none("Derive", "data T = T ()\nx = $0succ (T ())");
        check_none("Derive", "data T = T\nx = T $0+ T");
    }

    #[test]
    fn a_derived_instance_gets_those_of_its_fields_and_superclasses() {
        check(
            "Derive `Show` for `C`",
            "data C a = R a\ndata S a = S (C a) deriving $0Show",
            "data C a = R a deriving (Show)\ndata S a = S (C a) deriving Show",
        );
        check("Derive `Eq` for `P`", "data P = P deriving $0Ord", "data P = P deriving (Ord, Eq)");
        check_none("Derive", "data F = F (() -> ()) deriving $0Eq");
    }
}
