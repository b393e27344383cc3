//! The static checks on declarations, and how they keep quiet about half-typed text.

use expect_test::expect;

use super::{check, check_messages, open};
use crate::{
    Associativity, Database, Fixity, TypeDefKind, Value, fixity, known_type, known_value,
    type_decls, type_def,
};

#[test]
fn a_value_is_defined_once() {
    check(
        "
f 0 = 1
f n = n
x = 1
x = 2 -- ! duplicate
f 2 = 3 -- ! duplicate
(y, x) = (1, 2) -- ! duplicate
data T = T { y :: Int } -- ! duplicate
class C a where
  f :: a -- ! duplicate
",
    );
}

#[test]
fn types_constructors_fields_and_methods_are_declared_once() {
    check(
        "
data T = A { x :: Int } | B { x :: Int }
type T = Int -- ! duplicate
class T a -- ! duplicate
data U = A -- ! duplicate
data V = V | V -- ! duplicate
data W = W { w, w :: Int } -- ! duplicate
data X = X { x :: Int } -- ! duplicate
data Y a a = Y -- ! duplicate
class C a where
  m :: a
  m :: a -- ! duplicate
",
    );
}

#[test]
fn signatures_and_fixities_need_one_definition() {
    check(
        "
f, g :: Int -- ! missing-binding
f :: Int -- ! duplicate
f = 1
map :: Int -- ! missing-binding
infixl 5 +++, `f`
infixr 5 +++ -- ! duplicate
infix 4 == -- ! missing-binding
a +++ b = a
class C a where
  infixl 3 <+>
  (<+>) :: a -> a -> a
infixl 3 <+> -- ! duplicate
(<+>) :: Int -- ! missing-binding
",
    );
}

#[test]
fn a_class_gives_a_fixity_only_to_its_own_methods() {
    check(
        "
a +++ b = a
class C a where
  infixl 3 +++ -- ! missing-binding
",
    );
}

#[test]
fn members_must_be_methods() {
    check(
        "
class C a where
  m, n :: a -> a
  m x = x
  other = 1 -- ! invalid-declaration
  (p, q) = (1, 2) -- ! invalid-declaration
instance C Int where
  m 0 = 1 -- ! duplicate
  n x = x
  m x = x
  show _ = 1 -- ! invalid-declaration
instance C Bool where
  m :: Bool -> Bool -- ! missing-binding
  n :: Bool -> Bool
  n :: Bool -> Bool -- ! duplicate
  n = id
  infixl 3 `n` -- ! invalid-declaration
  Just m = 1 -- ! invalid-declaration
instance Nowhere Int where -- ! unknown-name
  anything = 1
",
    );
}

#[test]
fn type_variables_must_be_bound() {
    check(
        "
data T a = T a b -- ! unknown-name
type S = [a] -- ! unknown-name
class Eq b => C a -- ! unknown-name
class D a | a -> b -- ! unknown-name
class E a where m :: a -> b
instance (D b, Eq c) => E [a]
default (a) -- ! unknown-name
",
    );
}

#[test]
fn types_and_classes_keep_their_places() {
    check(
        "
f :: Eq -> Int -- ! kind-mismatch
g :: Maybe a => a -- ! kind-mismatch
h :: (map :: a) => a -- ! invalid-declaration
(f, g, h) = undefined
data T = T deriving (Int) -- ! kind-mismatch
default (Int)
default (Double) -- ! duplicate-default
",
    );
}

#[test]
fn an_overload_block_is_one_definition() {
    check(
        "
overload f True = 1
overload
  f :: Char -> Int
  f 'a' = 1
  f _ = 2
overload
  g x = x
  h x = x -- ! invalid-declaration
overload
  k :: Int -- ! missing-binding
overload (a, b) = (1, 2) -- ! invalid-declaration
f () = 1 -- ! duplicate
assume o :: a
assume o :: a -- ! duplicate
use = (f, k, o)
",
    );
}

#[test]
fn a_half_typed_declaration_has_one_error() {
    let rest = "\nuse :: T -> Int\nuse (A n) = half n\n";
    for (data, value) in [
        ("data T = A Int", "half x = x + -- ! syntax"),
        ("data T = A Int", "half :: Int -> Int\nhalf -- ! syntax"),
        ("data T = A Int", "half :: Int -> -- ! syntax\nhalf x = x"),
        ("data T = A Int", "other :: Unknown -> -- ! syntax\nhalf x = x"),
        ("data T = A Int", "half 0 = 1\nnew -- ! syntax\nhalf n = n"),
        ("data T = A Int", "half -- ! syntax\nx = 1\nhalf n = n"),
        ("data T = A Int | -- ! syntax", "half x = x"),
        ("data T = B ) | A Int -- ! syntax", "half x = x"),
        ("data T = A Int", "class C a where\n  half :: -- ! syntax"),
        ("data T = A Int", "class C a where\n  half -- ! syntax\ninstance C T where half = id"),
        ("import -- ! syntax", "x = M.y"),
        ("import qualified Data.Map as -- ! syntax", "x = M.y"),
        ("data T = A Int", ") half x = x -- ! syntax"),
    ] {
        check(&format!("{data}\n{value}{rest}"));
    }
}

#[test]
fn a_half_typed_name_does_not_clash_with_an_import() {
    check("//- Main.hs\nmap -- ! syntax\nx = map id []\n");
}

#[test]
fn only_unsupported_extensions_are_reported() {
    check_messages(
        "{-# LANGUAGE LambdaCase, GADTs, NoMonomorphismRestriction #-}\n{-# LANGUAGE GADTs #-}\n",
        expect![[r#"
            GADTs: Ambit does not support the extension `GADTs`
              help: the file is checked as if the extension were not named
        "#]],
    );
}

#[test]
fn messages_say_what_to_do() {
    check_messages(
        "
f 0 = 1
g :: Int
f 1 = 2
instance Eq (a -> b) where
  equal _ _ = True
",
        expect![[r#"
            f: `f` is defined twice
              help: the equations of a function must stand together
            g: `g` has a signature but no definition
              help: define it in this module, or remove the signature
            equal: `equal` is not a method of the class `Eq`
              help: its methods are `==` and `/=`
        "#]],
    );
}

#[test]
fn fixities_come_from_the_declaring_module() {
    let db = Database::new();
    let of = |value: Value| fixity(&db, value);
    let right = |precedence| Fixity { precedence, associativity: Associativity::Right };
    assert_eq!(of(known_value(&db, "$").unwrap()), right(0));
    assert_eq!(of(known_value(&db, "&&").unwrap()), right(3));
    assert_eq!(of(Value::Constructor(crate::Constructor::Cons)), right(5));
    assert_eq!(of(known_value(&db, "not").unwrap()), Fixity::default());
}

#[test]
fn a_class_has_its_defaults_and_its_minimal_pragma() {
    let mut db = Database::new();
    let text = "class C a where\n  m, n :: a\n  m = n\n  {-# MINIMAL m | n #-}\nx = 1\n";
    let file = open(&mut db, text)[0];
    let describe = |class| {
        let TypeDefKind::Class(class) = &type_def(&db, class).kind else { panic!() };
        let defaults: Vec<_> = class.methods.iter().map(|it| it.default.is_some()).collect();
        format!("{defaults:?} {:?}", class.minimal)
    };
    assert_eq!(describe(type_decls(&db, file)[0]), "[true, false] Some([[m], [n]])");
    assert_eq!(describe(known_type(&db, "Eq").unwrap()), "[true, true] Some([[==], [/=]])");
}
