//! Replaces a name by one that is spelt nearly the same and fits there: a value, type, field,
//! method or module, in code, a signature or a list of imports or exports.
//!
//! ```text
//! size xs = lenght xs
//! ```
//! becomes
//! ```text
//! size xs = length xs
//! ```

use ambit_hir::{BindingKind, Code, Entity, Namespace, Owner, Path, Subject};
use ambit_hir::{exports, find_module, instance_class, instance_methods};
use ambit_solver::Name;
use ambit_syntax::ast::{self, AstNode, Ident};
use rustc_hash::FxHashSet;

use super::edit::importable_modules;
use super::slot::Slot;
use super::{Fault, Offers, Source};
use crate::spelling::{distance, near_spellings, nearest};
use crate::{TextEdit, TextRange, TextSize};

pub(super) fn offer(source: &Source<'_>, fault: &Fault<'_>, offers: &mut Offers) -> Option<()> {
    let written: ast::AnyName = source.node_at(fault.range)?;
    let spellings = match (Slot::of(source, fault), fault.subject()) {
        (Some(slot), _) => in_scope(source, &slot),
        (_, Some(Subject::Unknown(Namespace::Module, module))) => {
            nearest(module.name, importable_modules(source))
        }
        _ if fault.is(Code::InvalidImport) || fault.is(Code::InvalidExport) => {
            in_list(source, &written)?
        }
        _ if fault.is(Code::MissingBinding) => defined_nearby(&written)?,
        _ if fault.is(Code::InvalidDeclaration) => methods(source, fault)?,
        _ => return None,
    };
    for spelling in spellings {
        let edits = places(source, &written).map(|it| TextEdit::replace(it, spelling.to_string()));
        offers.add(source, format!("Change to `{spelling}`"), edits.collect());
    }
    Some(())
}

/// The name, and for a method that of each of its equations.
fn places(source: &Source<'_>, name: &ast::AnyName) -> impl Iterator<Item = TextRange> {
    let first = name.syntax().parent().filter(|_| matches!(name, ast::AnyName::Name(_)));
    let equations = first.and_then(ast::FunDecl::cast).map(|first| source.equations(&first));
    let later = equations.into_iter().flatten().skip(1).filter_map(|equation| equation.name());
    std::iter::once(token_range(name)).chain(later.map(|name| token_range(&name)))
}

fn in_scope(source: &Source<'_>, slot: &Slot<'_>) -> Vec<Path> {
    let locals: Vec<_> = (slot.wanted.iter())
        .flat_map(|it| it.typed.locals_around(it.expr).into_iter().map(move |local| (it, local)))
        .map(|(wanted, local)| (wanted.typed.body[local].name, wanted, local))
        .collect();
    let names = locals.iter().map(|&(name, ..)| name).collect();
    let mut near = near_spellings(source.db, source.file, slot.namespace, slot.path, names);
    near.retain(|&path| match locals.iter().find(|(name, ..)| Path::unqualified(*name) == path) {
        Some(&(_, wanted, local)) => {
            wanted.typed.scheme_of(local).is_none_or(|scheme| wanted.takes(source, &scheme))
        }
        None => {
            let entity = source.scope().lookup(slot.namespace, path).found();
            entity.is_some_and(|entity| slot.admits(source, entity))
        }
    });
    // In a pattern or a type nothing tells which fits, so only the nearest are worth a try.
    let least = near.first().and_then(|&best| distance(slot.path, best));
    near.retain(|&path| slot.wanted.is_some() || distance(slot.path, path) == least);
    near
}

/// For an entry of an import or export list, or a member in its brackets.
fn in_list(source: &Source<'_>, written: &ast::AnyName) -> Option<Vec<Path>> {
    let (db, name) = (source.db, Name::new(written.text()));
    let entry = written.syntax().ancestors().find_map(ast::Entity::cast)?.name()?;
    let namespace = if entry.is_constructor() { Namespace::Type } else { Namespace::Value };
    let imported = match entry.syntax().ancestors().find_map(ast::ImportDecl::cast) {
        Some(import) => {
            let module = Name::new(import.module_name()?.full_text());
            Some(exports(db, find_module(db, source.file, module)?))
        }
        None => None,
    };
    Some(match imported {
        _ if entry.syntax() != written.syntax() => {
            let parent = match imported {
                Some(names) => names.ty(Name::new(entry.text())),
                None => source.scope().ty(Path::of(&entry)).found(),
            };
            let members = parent?.members(db).into_iter().filter(|&(name, value)| match imported {
                Some(names) => names.value(name) == Some(value),
                None => source.scope().spell(db, Entity::Value(value)).is_some(),
            });
            nearest(name, members.map(|(name, _)| name))
        }
        Some(names) => {
            let alike = names.iter().filter(|(_, entity)| entity.namespace() == namespace);
            nearest(name, alike.map(|(name, _)| name).filter(|&it| is_same_sort(it, name)))
        }
        None => {
            let mut near = near_spellings(db, source.file, namespace, Path::of(&entry), Vec::new());
            near.retain(|path| is_same_sort(path.name, name));
            near
        }
    })
}

/// A constructor cannot be listed where a variable can.
fn is_same_sort(one: Name, other: Name) -> bool {
    let is_constructor = |name: Name| ambit_syntax::is_constructor_name(name.as_str());
    is_constructor(one) == is_constructor(other)
}

/// For a signature or fixity with no definition: the functions of its block that lack one.
fn defined_nearby(written: &ast::AnyName) -> Option<Vec<Path>> {
    let decl = written.syntax().parent()?;
    let block = decl.parent()?;
    let alike = block.children().filter(|it| it.kind() == decl.kind());
    let described = alike.flat_map(|it| it.children()).filter_map(ast::AnyName::cast);
    let described: FxHashSet<Name> = described.map(|it| Name::new(it.text())).collect();
    let defined = block.children().filter_map(|it| ast::FunDecl::cast(it)?.name());
    let bare = defined.map(|it| Name::new(it.text())).filter(|it| !described.contains(it));
    Some(nearest(Name::new(written.text()), bare))
}

/// For an instance's binding that is no method of its class.
fn methods(source: &Source<'_>, fault: &Fault<'_>) -> Option<Vec<Path>> {
    let (db, Owner::Binding(binding)) = (source.db, fault.problem()?.site.owner) else {
        return None;
    };
    let BindingKind::InstanceMethod(instance) = binding.kind(db) else { return None };
    let defined = instance_methods(db, instance).iter().flat_map(|method| method.names(db));
    let methods = instance_class(db, instance)?.members(db).into_iter().map(|(name, _)| name);
    let undefined = methods.filter(|&name| defined.clone().all(|&(other, _)| other != name));
    Some(nearest(binding.names(db).first()?.0, undefined))
}

/// With its qualifier, and without parentheses or backticks.
pub(super) fn token_range(name: &impl Ident) -> TextRange {
    let end = name.name_range().end();
    TextRange::new(end - TextSize::of(name.full_text()), end)
}

#[cfg(test)]
mod tests {
    use crate::fixes::testing::{check, check_none};

    fn corrects(program: &str, wrong: &str, right: &str) {
        let before = program.replace('?', &format!("$0{wrong}"));
        check(&format!("Change to `{right}`"), &before, &program.replace('?', right));
    }

    #[test]
    fn values() {
        corrects("f xs = ? (xs ++ \"\")", "lenght", "length");
        corrects("f colour = not ?", "color", "colour");
        corrects("x = 'a' `?` \"\"", "elme", "elem");
        corrects("import qualified Data.Set as S\nx = ? 'a'", "singleton", "S.singleton");
        corrects("f (? x) = x", "Jsut", "Just");
    }

    #[test]
    fn types_fields_and_methods() {
        corrects("x :: ?\nx = 1", "Intger", "Integer");
        corrects("data T = T deriving ?", "Shwo", "Show");
        corrects("data P = P { name :: () }\nf p = p { ? = () }", "nmae", "name");
        check(
            "Change to `show`",
            "data T = A | B\ninstance Show T where\n  $0shwo A = \"\"\n  shwo B = \"\"",
            "data T = A | B\ninstance Show T where\n  show A = \"\"\n  show B = \"\"",
        );
    }

    #[test]
    fn modules_and_their_lists() {
        corrects("import ?\nx = sort \"\"", "Data.Lsit", "Data.List");
        corrects("import Data.List (?)", "srot", "sort");
        corrects("import Data.Maybe (Maybe (?))", "Nothng", "Nothing");
        corrects("module M (?) where\nanswer = ()", "anwser", "answer");
    }

    #[test]
    fn a_block_on_the_same_line_keeps_its_shape() {
        check(
            "Change to `mapM_`",
            "f = flip $0mpM_ \"\" $ \\c -> do print c\n                            print c",
            "f = flip mapM_ \"\" $ \\c -> do print c\n                             print c",
        );
    }

    #[test]
    fn a_near_name_that_would_not_fit_is_not_offered() {
        check_none("Change", "x = not ($0lenght \"\")");
        check_none("Change", "f ($0Jsut x y) = x");
        check_none("Change", "x :: $0Shwo\nx = x");
        check_none("Change to `Branch`", "data A = Branch\ndata B = Branch2\nf $0Barnch2 = ()");
    }

    #[test]
    fn a_signature_or_fixity_finds_its_definition() {
        corrects("? :: Bool -> Bool\ndouble x = x", "doubel", "double");
        corrects("x = double where\n  ? :: ()\n  double = ()", "doubel", "double");
        corrects("infixr 5 `?`\norelse a _ = a", "oerlse", "orelse");
        check_none("Change", "$0doubel :: ()\ndouble :: ()\ndouble = ()");
    }
}
