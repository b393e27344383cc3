//! Writes a missing instance, and those of its superclasses, with a stub for each required method.
//!
//! ```text
//! data Colour = Red | Green
//! main = print Red
//! ```
//! becomes
//! ```text
//! data Colour = Red | Green
//!
//! instance Show Colour where
//!   show _ = undefined
//! main = print Red
//! ```

use ambit_hir::{Entity, Owner, Site, TypeDecl, type_def};
use ambit_solver::{Con, Name};
use ambit_syntax::SyntaxNode;

use super::add_methods::stubs;
use super::edit::Speller;
use super::missing_instances::{MissingInstance, constructors, missing_instances};
use super::{Fault, Offers, Source, listed};

pub(super) fn offer(source: &Source<'_>, fault: &Fault<'_>, offers: &mut Offers) -> Option<()> {
    let missing = missing_instances(source, fault)?;
    let mut speller = Speller::new(source);
    let (mut heads, mut declarations) = (Vec::new(), Vec::new());
    for MissingInstance { vars, context, head } in &missing {
        let class = TypeDecl::of(head.relation.symbol());
        speller.path(Entity::Type(class))?;
        let head = speller.preds(vars, std::slice::from_ref(head))?.concat();
        let context = match &speller.preds(vars, context)?[..] {
            [] => String::new(),
            [only] => format!("{only} => "),
            several => format!("({}) => ", several.join(", ")),
        };
        let methods = stubs(source, &mut speller, class, &required_methods(source, class)?)?;
        declarations.push(source.block_lines(format!("instance {context}{head}"), &methods));
        heads.push(head);
    }
    let neighbour = neighbour(source, &missing).or_else(|| source.item_at(fault.range))?;
    let edit = source.insert_declarations(&neighbour, &declarations.join(&String::new()));
    let noun = if heads.len() == 1 { "instance" } else { "instances" };
    offers.add(
        source,
        format!("Create the {noun} {}", listed(&heads)),
        speller.with_imports([edit]),
    )
}

/// The last in this file of the types and classes that the instances are about.
fn neighbour(source: &Source<'_>, missing: &[MissingInstance]) -> Option<SyntaxNode> {
    let head = &missing.last()?.head;
    let types = constructors(head).filter_map(|con| match con {
        Con::Named(symbol) => Some(symbol),
        _ => None,
    });
    let decls = types.chain([head.relation.symbol()]).map(TypeDecl::of);
    let ranges = decls.filter_map(|it| source.range_of(Site::head(Owner::Type(it))));
    source.item_at(ranges.max_by_key(|range| range.start())?)
}

fn required_methods(source: &Source<'_>, class: TypeDecl) -> Option<Vec<Name>> {
    let def = type_def(source.db, class);
    let class = def.as_class().filter(|_| !def.broken)?;
    let Some(choices) = &class.minimal else {
        let without_default = class.methods.iter().filter(|method| method.default.is_none());
        return Some(without_default.map(|method| method.name.name).collect());
    };
    // Few who write `Show` by hand want `showsPrec`.
    let is_show = |choice: &Vec<Name>| choice[..] == [Name::new("show")];
    choices.iter().min_by_key(|choice| (choice.len(), !is_show(choice))).cloned()
}

#[cfg(test)]
mod tests {
    use crate::fixes::testing::{check, check_none};

    #[test]
    fn it_follows_its_type_and_is_as_general_as_can_be() {
        check(
            "Create the instance `Show (T a)`",
            "data T a = T a -- a box\n\nx = $0show (T 'a')",
            "data T a = T a -- a box\n\ninstance Show (T a) where\n  show _ = undefined\n\nx = show (T 'a')",
        );
    }

    #[test]
    fn superclasses_come_along_or_give_the_context() {
        check(
            "Create the instances `Eq T` and `Ord T`",
            "x = T $0< T\ndata T = T",
            "x = T < T\ndata T = T\n\ninstance Eq T where\n  _ == _ = undefined\n\n\
             instance Ord T where\n  compare _ _ = undefined",
        );
        check(
            "Create",
            "x = T () $0< T ()\ndata T a = T a deriving Eq",
            "x = T () < T ()\ndata T a = T a deriving Eq\n\n\
             instance Eq a => Ord (T a) where\n  compare _ _ = undefined",
        );
    }

    #[test]
    fn an_instance_gets_all_its_missing_superclasses() {
        let classes = "class A a\nclass B a\nclass (A a, B a) => C a\ndata T = T";
        check(
            "Create",
            &format!("{classes}\ninstance $0C T"),
            &format!("{classes}\n\ninstance A T\n\ninstance B T\ninstance C T"),
        );
    }

    #[test]
    fn several_parameters_in_braces_and_in_bird_tracks() {
        check(
            "Create the instance `C Char Bool`",
            "module M where\n{ class C a b where { c :: a -> b }\n; x = not ($0c 'a') }",
            "module M where\n{ class C a b where { c :: a -> b }\n\n\
             ; instance C Char Bool where { c _ = undefined }\n; x = not (c 'a') }",
        );
        check(
            "Create",
            "//- M.lhs\n> data T = T\n\nSo.\n\n> x = $0show T",
            "> data T = T\n>\n> instance Show T where\n>   show _ = undefined\n\nSo.\n\n> x = show T",
        );
    }

    #[test]
    fn slips_and_broken_dependencies_get_none() {
        check_none("Create", "x = True $0+ False");
        check_none("Create", "f :: a -> String\nf x = $0show x");
        check_none(
            "Create",
            "class C a b | a -> b where c :: a -> b\ninstance C () () where c = id\nx = not ($0c ())",
        );
    }

    #[test]
    fn it_is_no_more_general_than_its_superclass_allows() {
        let program = "data T a = T a\ninstance Eq (T ()) where _ == _ = True\nx = T () $0< T ()";
        let titles = crate::fixes::testing::titles(program);
        assert_eq!(titles, ["Create the instance `Ord (T ())`"]);
    }
}
