//! Imports an unknown name from the library or the workspace, if its type fits where it is used.
//!
//! ```text
//! import Data.List (nub)
//! sizes = Map.fromList . zip (sort (nub "abba"))
//! ```
//! becomes, in two steps,
//! ```text
//! import Data.List (nub, sort)
//! import qualified Data.Map as Map
//! sizes = Map.fromList . zip (sort (nub "abba"))
//! ```

use ambit_hir::{
    BindingKind, Code, Entity, Owner, Path, Value, exports, instance_class, visible_modules,
};
use ambit_infer::scheme_of;
use ambit_solver::{Name, Scheme};
use ambit_syntax::ast::{self, AstNode, Ident};
use rustc_hash::FxHashSet;

use super::edit::{Imports, Provider, Speller, providers};
use super::slot::{Slot, Wanted};
use super::{Fault, Offers, Source};
use crate::{Analysis, File, TextEdit};

const MOST_IMPORTS: usize = 6;

pub(super) fn offer(source: &Source<'_>, fault: &Fault<'_>, offers: &mut Offers) -> Option<()> {
    let Some(slot) = Slot::of(source, fault) else { return import_method(source, fault, offers) };
    let (qualifier, name) = (slot.path.qualifier, slot.path.name);
    let mut candidates = providers(source, slot.namespace, name);
    candidates
        .retain(|it| slot.admits(source, it.entity) || may_fit_once_imported(source, &slot, it));
    if let Some(qualifier) = qualifier {
        narrow_by_qualifier(source, qualifier, &mut candidates);
    }
    // The best module for each meaning comes before a second one for any.
    let mut meanings = FxHashSet::default();
    let (best, others): (Vec<_>, Vec<_>) =
        candidates.iter().partition(|it| meanings.insert(it.entity));
    for &provider in best.into_iter().chain(others.into_iter().take(1)).take(MOST_IMPORTS) {
        let mut imports = Imports::default();
        let Provider { module, .. } = provider;
        if imports.add(source, provider, qualifier).is_some() {
            for entity in companions(source, provider.entity, qualifier).unwrap_or_default() {
                let exported = exports(source.db, provider.file)
                    .get(entity.namespace(), entity.name(source.db));
                if exported == Some(entity) && entity != provider.entity {
                    imports.add(source, Provider { entity, ..provider }, qualifier);
                }
            }
            let title = match qualifier {
                Some(alias) if alias != module => {
                    format!("Import `{name}` from `{module}` as `{alias}`")
                }
                _ => format!("Import `{name}` from `{module}`"),
            };
            offers.add(source, title, imports.edits(source));
        }
    }
    Some(())
}

/// The edits that bring an entity of `module` into scope with no qualifier, unless it would clash.
pub(crate) fn import_edits(
    analysis: &Analysis,
    file: File,
    module: Name,
    entity: Entity,
) -> Option<Vec<TextEdit>> {
    let (source, mut imports) = (Source::new(analysis, file), Imports::default());
    let file = ambit_hir::find_module(source.db, file, module)?;
    imports.add(&source, Provider { module, file, entity }, None)?;
    Some(source.keep_layout(imports.edits(&source)))
}

/// If the file has instances of the entity's class, which is not in scope: that class, and the
/// methods that they define. One without the others would only bring new errors.
fn companions(source: &Source<'_>, entity: Entity, qualifier: Option<Name>) -> Option<Vec<Entity>> {
    let class = entity.as_type().or_else(|| entity.as_value()?.parent())?;
    let path = Path { qualifier, name: class.name(source.db) };
    source.scope().ty(path).candidates().is_empty().then_some(())?;
    let is_its_own = |instance: &ast::InstanceDecl| {
        instance.head().and_then(|head| head.class()).is_some_and(|it| Path::of(&it) == path)
    };
    let instances: Vec<_> =
        source.root.children().filter_map(ast::InstanceDecl::cast).filter(is_its_own).collect();
    let equations =
        instances.iter().filter_map(|it| it.body()).flat_map(|body| body.syntax().children());
    let defined =
        equations.filter_map(|it| Some(Name::new(ast::FunDecl::cast(it)?.name()?.text())));
    let defined: FxHashSet<Name> = defined.collect();
    let methods = class.members(source.db).into_iter().filter(|(name, _)| defined.contains(name));
    let methods = methods.map(|(_, method)| Entity::Value(method));
    (!instances.is_empty()).then(|| std::iter::once(Entity::Type(class)).chain(methods).collect())
}

/// The instances that a use needs may come with the import, so only its type can be tried now.
fn may_fit_once_imported(source: &Source<'_>, slot: &Slot<'_>, provider: &Provider) -> bool {
    let (Some(wanted), Entity::Value(value)) = (slot.wanted, provider.entity) else { return false };
    let visible = visible_modules(source.db, source.file);
    let scheme = Scheme { context: Vec::new(), ..scheme_of(source.db, value).into_owned() };
    value.file(source.db).is_some_and(|home| !visible.contains(&home))
        && Wanted { context: &[], ..wanted }.takes(source, &scheme)
}

/// A qualifier says which module is meant: by an import that has it, by the other names that are
/// written with it, or by its likeness to the module's name.
fn narrow_by_qualifier(source: &Source<'_>, qualifier: Name, candidates: &mut Vec<Provider>) {
    let imports = source.scope().imports();
    let is_named = |it: &Provider| {
        it.module == qualifier
            || imports.iter().any(|i| (i.alias, i.module) == (qualifier, it.module))
    };
    if candidates.iter().any(is_named) {
        return candidates.retain(is_named);
    }
    let names = source.root.descendants().filter_map(ast::AnyName::cast);
    let fellows = names.filter(|name| name.qualifier() == Some(qualifier.as_str()));
    let fellows: FxHashSet<Name> = fellows.map(|name| Name::new(name.text())).collect();
    // A second module under one qualifier must not make its other names ambiguous.
    candidates.retain(|candidate| {
        let exports = exports(source.db, candidate.file);
        let mut namesakes = imports.iter().filter(|import| import.alias == qualifier);
        !namesakes.any(|import| {
            let clashes = |(name, entity): (Name, Entity)| {
                fellows.contains(&name)
                    && exports.get(entity.namespace(), name).is_some_and(|other| other != entity)
            };
            import.iter().any(clashes)
        })
    });
    candidates.sort_by_cached_key(|candidate| {
        let exports = exports(source.db, candidate.file);
        let lacks = |&&name: &&Name| exports.value(name).is_none() && exports.ty(name).is_none();
        let parts = || candidate.module.as_str().split('.').skip_while(|&part| part == "Data");
        let is_unlike = !parts().any(|part| part.starts_with(qualifier.as_str()));
        (is_unlike, fellows.iter().filter(lacks).count())
    });
}

/// An instance defines a method whose class was imported without it.
fn import_method(source: &Source<'_>, fault: &Fault<'_>, offers: &mut Offers) -> Option<()> {
    let site =
        fault.problem().filter(|it| it.code == Code::UnknownName && it.subject.is_none())?.site;
    let Owner::Binding(binding) = site.owner else { return None };
    let BindingKind::InstanceMethod(instance) = binding.kind(source.db) else { return None };
    let (name, _) = *binding.names(source.db).first()?;
    let mut speller = Speller::new(source);
    speller.path(Entity::Value(Value::Method(instance_class(source.db, instance)?, name)))?;
    let edits = Some(speller.with_imports([])).filter(|edits| !edits.is_empty())?;
    offers.add(source, format!("Import the method `{name}`"), edits)
}

#[cfg(test)]
mod tests {
    use crate::fixes::testing::{check, check_none, titles};

    fn imports(before: &str, after: &str) {
        check("Import", before, after);
    }

    #[test]
    fn the_first_import_goes_below_the_header_and_above_comments() {
        imports(
            "{-# LANGUAGE BangPatterns #-}\n-- | Doc.\nx = $0ord 'a'",
            "{-# LANGUAGE BangPatterns #-}\nimport Data.Char (ord)\n\n-- | Doc.\nx = ord 'a'",
        );
        imports(
            "module M where -- m\n\n  x = $0ord 'a'",
            "module M where -- m\n\n  import Data.Char (ord)\n\n  x = ord 'a'",
        );
        imports(
            "module M where { x = $0ord 'a' }",
            "module M where { import Data.Char (ord);\n                 x = ord 'a' }",
        );
        imports(
            "//- M.lhs\nSo.\n\\begin{code}\nx = $0ord 'a'\n\\end{code}\n",
            "So.\n\\begin{code}\nimport Data.Char (ord)\n\nx = ord 'a'\n\\end{code}\n",
        );
        imports(
            "//- M.lhs\nSo.\n\n> -- Doc.\n> x = $0ord 'a'",
            "So.\n\n> import Data.Char (ord)\n>\n> -- Doc.\n> x = ord 'a'",
        );
    }

    #[test]
    fn a_list_grows_and_a_hiding_list_shrinks() {
        imports(
            "import Data.List (nub)\nx = nub \"\" $0\\\\ \"\"",
            "import Data.List (nub, (\\\\))\nx = nub \"\" \\\\ \"\"",
        );
        imports("import Data.Char ()\nx = $0ord", "import Data.Char (ord)\nx = ord");
        imports("import Data.Char hiding (ord)\nx = $0ord", "import Data.Char\nx = ord");
    }

    #[test]
    fn types_classes_constructors_and_methods() {
        imports("type R = $0IORef ()", "import Data.IORef (IORef)\n\ntype R = IORef ()");
        imports("class $0Bits a => B a", "import Data.Bits (Bits)\n\nclass Bits a => B a");
        imports("f (a $0:+ _) = a", "import Data.Complex (Complex ((:+)))\n\nf (a :+ _) = a");
        imports(
            "import A (C)\ninstance C () where $0c = ()\n//- A.amb\nclass C a where c :: a",
            "import A (C, c)\ninstance C () where c = ()\n",
        );
    }

    #[test]
    fn a_class_and_the_methods_of_its_instances_come_together() {
        let module = "//- A.amb\nclass C a where { c, d :: a; d = c }";
        let instance = |cursor| format!("instance {cursor}C () where c = ()\n");
        imports(&(instance("$0") + module), &format!("import A (C, c)\n\n{}", instance("")));
        imports(
            &format!("x = $0d :: ()\n{}{module}", instance("")),
            &format!("import A (d, C, c)\n\nx = d :: ()\n{}", instance("")),
        );
    }

    #[test]
    fn a_qualifier_picks_the_module() {
        imports("x = $0S.empty", "import qualified Data.Set as S\n\nx = S.empty");
        imports(
            "main = print ($0Map.fromList [('a', 'b')])",
            "import qualified Data.Map as Map\n\nmain = print (Map.fromList [('a', 'b')])",
        );
        imports(
            "import qualified Data.Set as M (size)\nx = M.size $0M.empty",
            "import qualified Data.Set as M (size, empty)\nx = M.size M.empty",
        );
        imports(
            "x = $0P.not True",
            "import Prelude\nimport qualified Prelude as P\n\nx = P.not True",
        );
    }

    #[test]
    fn the_workspace_comes_first_but_never_makes_a_cycle() {
        let program =
            "//- A.amb\nx = $0ord 'a'\n//- Geo/B.amb\nord c = c\n//- C.amb\nimport A\nord = id";
        assert_eq!(
            titles(program)[..2],
            ["Import `ord` from `Geo.B`", "Import `ord` from `Data.Char`"]
        );
        check_none("Import `ord` from `C`", program);
        imports(program, "import Geo.B (ord)\n\nx = ord 'a'\n");
    }

    #[test]
    fn a_name_of_the_wrong_type_is_not_offered() {
        check_none("Import", "x = $0ord True");
    }
}
