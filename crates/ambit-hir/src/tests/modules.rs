//! Imports, exports and scopes.

use ambit_solver::Name;
use expect_test::expect;

use super::{check, check_messages, codes, open, path};
use crate::*;

const LIB: &str = "//- Lib.hs
module Lib (T(A, field), U(..), C(..), f, (+++)) where
data T = A { field :: Int } | Hidden
data U = U | V
class C a where m, n :: a
f = 1
a +++ b = a
private = 2
";

fn check_with_lib(main: &str) {
    check(&format!("{LIB}//- Main.hs{main}"));
}

#[test]
fn an_import_brings_what_is_exported() {
    check_with_lib(
        "
import Lib
ok = (A, field, U, V, m, f, (+++), Lib.f)
a = Hidden -- ! unknown-name
b = private -- ! unknown-name
",
    );
}

#[test]
fn an_import_list_selects() {
    check_with_lib(
        "
import Lib (T(..), U, C(m))
ok :: U
ok = const undefined (A, field, m)
a = Hidden -- ! unknown-name
b = V -- ! unknown-name
c = Lib.n -- ! unknown-name
instance C Int where
  m = 1
  n = 2 -- ! unknown-name
",
    );
}

#[test]
fn a_faulty_entry_is_reported_once() {
    check_with_lib(
        "
import Lib (private) -- ! invalid-import
import Lib (T(Hidden)) -- ! invalid-import
import Lib (V) -- ! invalid-import
import Lib (U(A)) -- ! invalid-import
uses = (private, Hidden, V, A)
",
    );
}

#[test]
fn qualified_and_aliased_imports() {
    check_with_lib(
        "
import qualified Lib as L
import Data.Char as L
ok = (L.f, L.ord, ord, Main.ok, 1 L.+++ 2)
a = f -- ! unknown-name
b = Lib.f -- ! unknown-name
instance L.C Int where m = 1
",
    );
}

#[test]
fn hiding_a_type_hides_a_constructor_of_that_name() {
    check_with_lib(
        "
import Lib hiding (U, C(..), absent)
import Prelude hiding (map)
ok = (V, f, id)
a = U -- ! unknown-name
b :: U -- ! unknown-name
b = m -- ! unknown-name
c = Prelude.map -- ! unknown-name
",
    );
}

#[test]
fn an_own_name_wins_in_ambit_and_clashes_in_haskell() {
    check("map = 1\ndata Maybe = M\nx :: Maybe\nx = map\n");
    check(
        "//- Main.hs
map = 1
data Maybe = M
x :: Maybe -- ! ambiguous-name
x = map -- ! ambiguous-name
y = (Main.map, Prelude.map)
",
    );
}

#[test]
fn two_imports_clash_only_if_they_differ() {
    check(
        "
//- A.amb
module A (x, map) where
x = 1
//- B.amb
module B where
x = 2
//- Main.amb
import A
import B
bad = x -- ! ambiguous-name
ok = (A.x, B.x, map)
",
    );
}

#[test]
fn a_module_export_needs_the_name_unqualified_too() {
    check(
        "
//- Both.hs
module Both (module Both, module X, module Q) where
import Data.Char as X (ord)
import qualified Data.List as Q
own = 1
//- Main.hs
import Both
ok = (own, ord)
a = chr -- ! unknown-name
b = sort -- ! unknown-name
",
    );
}

#[test]
fn faults_of_an_export_list() {
    check(
        "//- M.hs
module M
  ( absent -- ! unknown-name
  , T(B) -- ! invalid-export
  , A -- ! invalid-export
  , module Nowhere -- ! invalid-export
  , id -- ! ambiguous-name
  , M.map
  , Prelude.map -- ! invalid-export
  , T(..), T(A), Either(Left)
  ) where
data T = A
id = 1
map = 2
",
    );
    check("//- M.hs\nmodule M (module M, module Prelude) where -- ! invalid-export\nid = 1\n");
    check("module M (module M, module Prelude) where\nid = 1\n");
}

#[test]
fn a_missing_module_excuses_only_what_it_could_bring() {
    check(
        "import Absent -- ! missing-module\nx :: T\nx = (y, Absent.z)\nw = Other.z -- ! unknown-name\n",
    );
    check("import Absent (y) -- ! missing-module\nx = y\nw = z -- ! unknown-name\n");
    check("import qualified Absent as A -- ! missing-module\nx = A.y\nw = y -- ! unknown-name\n");
    check(
        "
//- Lib.amb
module Lib (module Absent) where
import Absent -- ! missing-module
//- Main.amb
import Lib (y)
x = y
",
    );
}

#[test]
fn each_import_of_a_cycle_is_reported() {
    check(
        "
//- Main.amb
import A
x = a
//- A.amb
module A where
import B -- ! import-cycle
a = b
//- B.amb
module B where
import A -- ! import-cycle
b = a
//- Self.amb
module Self where
import Self -- ! import-cycle
",
    );
}

#[test]
fn an_imported_file_must_hold_its_module() {
    check(
        "
//- Main.hs
import Wrong -- ! invalid-import
import Bare -- ! invalid-import
import Free
x = (a, b, c)
//- Wrong.hs
module Right where
a = 1
//- Bare.hs
b = 1
//- Free.amb
c = 1
",
    );
}

#[test]
fn the_search_goes_from_the_root_to_the_import_folders_to_the_library() {
    let mut db = Database::new();
    let main = db.set_text(&path("src/App/Main.amb"), "module App.Main where\nimport Data.List\n");
    db.set_settings(None, vec![path("first"), path("second")]);
    let found = |db: &Database| imported_modules(db, main)[0];
    assert_eq!(Some(found(&db)), library_file(&db, "Data.List"));
    for name in [
        "second/Data/List.amb",
        "first/Data/List.lhs",
        "src/Data/List.lhs",
        "src/Data/List.hs",
        "src/Data/List.amb",
    ] {
        let file = db.set_text(&path(name), "");
        assert_eq!(found(&db), file, "{name}");
    }
}

#[test]
fn the_prelude_is_implicit_until_it_is_named() {
    check("import qualified Prelude as P\nx = P.id\ny = id -- ! unknown-name\nz = 1 : []\n");
    check("{-# LANGUAGE NoImplicitPrelude #-}\ny = id -- ! unknown-name\n");
}

#[test]
fn rules_follow_the_extension_the_pragma_and_the_setting() {
    let mut db = Database::new();
    let project = "//- A.amb\n//- B.hs\n//- C.lhs\n> {-# LANGUAGE NoMonomorphismRestriction #-}\n";
    let files = open(&mut db, project);
    let mut under = |setting| {
        db.set_settings(setting, Vec::new());
        let rules = files.iter().map(|&file| rules(&db, file));
        rules
            .map(|it| (it.open_world, it.monomorphism_restriction, it.haskell_file))
            .collect::<Vec<_>>()
    };
    assert_eq!(under(None), [(false, false, false), (true, true, true), (true, false, true)]);
    let haskell = under(Some(RuleSet::Haskell));
    assert_eq!(haskell, [(true, true, false), (true, true, true), (true, false, true)]);
    let ambit = under(Some(RuleSet::Ambit));
    assert_eq!(ambit, [(false, false, false), (false, false, true), (false, false, true)]);
}

#[test]
fn an_overload_adds_to_an_assumed_name_but_hides_a_closed_one() {
    let mut db = Database::new();
    let files = open(
        &mut db,
        "
//- Lib.amb
module Lib where
assume open :: a
overload closed = 1
//- Main.amb
import Lib
overload open = 2
overload closed = 3
",
    );
    let (lib, main) = (files[0], files[1]);
    let defined = bindings(&db, main).iter().map(|&it| definition_of(&db, it).unwrap());
    let defined: Vec<_> = defined.collect();
    assert_eq!(defined.iter().map(|name| name.file(&db)).collect::<Vec<_>>(), [lib, main]);
    assert_eq!(overloaded_names(&db, main), &defined[1..]);
    assert_eq!(overload_modules(&db, main, defined[0]), [main]);
    assert_eq!(codes(&db, main), []);
}

#[test]
fn instances_are_visible_through_any_import() {
    let mut db = Database::new();
    let files = open(
        &mut db,
        "
//- A.amb
module A () where
data T = T deriving (Eq, Show)
instance Show (a -> b)
//- B.amb
module B where
import A ()
//- Main.amb
import B ()
",
    );
    let (show, ord) = (known_type(&db, "Show").unwrap(), known_type(&db, "Ord").unwrap());
    let derived = InstanceSource::Derived(type_decls(&db, files[0])[0], 1);
    let declared = InstanceSource::Declared(instance_decls(&db, files[0])[0]);
    assert_eq!(instances_in(&db, files[0], show), [derived, declared]);
    assert_eq!([derived, declared].map(|it| InstanceSource::of(it.id())), [derived, declared]);
    assert_eq!(instance_modules(&db, files[2], show)[0], files[0]);
    assert_eq!(instance_home(&db, files[2], show), files[0]);
    assert_eq!(Some(instance_home(&db, files[2], ord)), library_file(&db, "Prelude"));
}

#[test]
fn many_imports_resolve_like_a_few() {
    let modules = (0..40).map(|i| format!("//- M{i}.hs\nmodule M{i} where\nx{i} = 1\nall = 1\n"));
    let imports: String = (0..40).map(|i| format!("import M{i}\n")).collect();
    let uses: String = (0..40).map(|i| format!("y{i} = x{i}\n")).collect();
    let rest = "a = M7.all\nb = all -- ! ambiguous-name\nc = M7.x8 -- ! unknown-name\n";
    check(&format!("{}//- Main.hs\n{imports}{uses}{rest}", modules.collect::<String>()));
}

#[test]
fn an_ambiguous_use_is_a_use_of_the_import() {
    check("import Data.Map (filter)\na = filter -- ! ambiguous-name\n");
    check("//- M.hs\nimport Data.Map (size)\nsize = 1\na = size -- ! ambiguous-name\n");
    check("module M (filter) where -- ! ambiguous-name\nimport Data.Map (filter)\n");
}

#[test]
fn a_long_module_resolves_like_a_short_one() {
    for count in [3, 400] {
        let filler: String = (0..count).map(|i| format!("x{i} = sort\n")).collect();
        check(&format!(
            "//- Main.hs
import Data.List (sort)
import Data.Map (filter)
import qualified Data.Char as C
{filler}a = C.ord
b = filter -- ! ambiguous-name
c = ord -- ! unknown-name
"
        ));
    }
}

#[test]
fn instances_are_found_through_few_imports_and_through_many() {
    for count in [3, 40] {
        let module = |i| format!("//- M{i}.amb\nmodule M{i} where\nimport Base\ninstance C ()\n");
        let imports: String = (0..count).map(|i| format!("import M{i}\n")).collect();
        let modules: String = (0..=count).map(module).collect();
        let mut db = Database::new();
        let project =
            format!("//- Base.amb\nmodule Base where\nclass C a\n//- Main.amb\n{imports}{modules}");
        let files = open(&mut db, &project);
        let class = type_decls(&db, files[0])[0];
        assert_eq!(instance_modules(&db, files[1], class), &files[2..2 + count]);
    }
}

#[test]
fn an_entity_is_spelt_as_briefly_as_the_scope_allows() {
    let mut db = Database::new();
    let text = "//- Main.hs\nimport qualified Data.List as List\nimport qualified Data.List as L\nnot = 1\n";
    let file = open(&mut db, text)[0];
    let spell = |module, name| {
        let value = exports(&db, library_file(&db, module).unwrap()).value(Name::new(name));
        scope(&db, file).spell(&db, Entity::Value(value.unwrap())).map(|path| path.to_string())
    };
    assert_eq!(spell("Data.List", "map").as_deref(), Some("map"));
    assert_eq!(spell("Data.List", "sort").as_deref(), Some("L.sort"));
    assert_eq!(spell("Prelude", "not").as_deref(), Some("Prelude.not"));
    assert_eq!(spell("Data.Char", "ord"), None);
    let entries = scope(&db, file).entries();
    let import = |text| entries.iter().find(|it| it.path.to_string() == text).map(|it| it.import);
    assert_eq!(
        [import("L.sort"), import("Main.not"), import("sort")],
        [Some(Some(1)), Some(None), None]
    );
}

#[test]
fn unused_imports_and_entries_are_reported() {
    check(
        "
module Main (module Data.Bits, fromMaybe) where
import Data.Bits
import Data.Maybe (fromMaybe)
import Data.Ratio ()
import Data.Char -- ! unused-import
import Data.List (sort, nub) -- ! unused-import
import Data.List (sort) -- ! unused-import
import Data.Foldable (foldr) -- ! unused-import
import Data.Complex (Complex(..))
import Data.IORef (IORef)
import Data.Ix (range)
import qualified Data.Ix as I (Ix)
f :: IORef a -> b
f ord = (sort, foldr, ord, 1 :+ 2)
instance I.Ix (a -> b) where range = undefined
",
    );
    check("import Data.Char\nx = -- ! syntax\n");
    check("import Prelude hiding (map)\ndata T = T\n");
}

#[test]
fn messages_say_what_to_do() {
    check_messages(
        "
//- Main.hs
module Main (Just) where
import Cycle
import Data.Map (filter, absent)
x = filter
//- Cycle.hs
module Cycle where
import Main
",
        expect![[r#"
            Cycle: imports form a cycle: `Main` imports `Cycle`, which imports `Main`
              help: move what these modules share into a module that imports none of them
            absent: `Data.Map` does not export `absent`
            filter: `filter` is ambiguous: it could be the one from `Data.Map` or the one from `Prelude`
              help: write `Data.Map.filter` or `Prelude.filter`, or hide one in the imports
        "#]],
    );
    check_messages(
        "
//- Main.hs
import Instances
import Data.Char
//- Instances.hs
module Instances where
instance Show (a -> b)
",
        expect![[r#"
            import Instances: nothing from this import of `Instances` is needed
              help: to import only its instances, write `import Instances ()`
            import Data.Char: nothing from this import of `Data.Char` is needed
              help: remove it
        "#]],
    );
}
