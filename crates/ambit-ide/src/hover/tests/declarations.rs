//! Names where they are declared, types, classes and modules.

use expect_test::expect;

use super::check;

#[test]
fn a_signature_keeps_its_synonyms() {
    check(
        r#"
type Parser a = String -> [(a, String)]
-- | Reads one.
item :: Read a => Parser a
it$0em = reads
"#,
        expect![[r#"
            item :: Read a => Parser a

            The constraint is deferred: each use decides it.

            ---

            Reads one.
        "#]],
    );
}

#[test]
fn a_method_in_an_instance() {
    check(
        r#"
data Box a = Box a
class Size a where size :: a -> Int
instance Size (Box a) where si$0ze _ = 1
"#,
        expect![[r#"
            size :: Size a => a -> Int

            In this instance:

            size :: Box a -> Int

            ---

            A method of the class `Size`.
        "#]],
    );
}

#[test]
fn an_assumed_name() {
    check(
        r#"
assume na$0me :: a -> String
overload name True = "yes"
"#,
        expect![[r#"
            name :: (name :: a -> String) => a -> String

            The constraint is deferred: each use decides it.

            Assumed, so importers may add definitions. It has 1 definition:

            - `name :: Bool -> String` on line 2
        "#]],
    );
}

#[test]
fn a_constructor() {
    check(
        r#"
data Pair a = a :& a
pair = 'a' :$0& 'b'
"#,
        expect![[r#"
            (:&) :: a -> a -> Pair a

            At this use:

            (:&) :: Char -> Char -> Pair Char

            ---

            A constructor of `Pair`.
        "#]],
    );
}

#[test]
fn a_type() {
    check(
        r#"
-- | A tree.
data Tree a = Leaf | Node { label :: !a, children :: [Tree a] } deriving (Eq, Show)
leaf :: Tr$0ee Int
leaf = Leaf
"#,
        expect![[r#"
            data Tree a = Leaf | Node { label :: !a, children :: [Tree a] }

            Its kind is `* -> *`.

            It has 2 instances here:

            - `instance Eq a => Eq (Tree a)`
            - `instance Show a => Show (Tree a)`

            ---

            A tree.
        "#]],
    );
}

#[test]
fn a_class() {
    check(
        r#"
class Eq e => Co$0ll c e | c -> e where
  insert :: e -> c -> c
instance Eq a => Coll [a] a where insert = (:)
"#,
        expect![[r#"
            class Eq e => Coll c e | c -> e where
              insert :: e -> c -> c

            Its kind is `* -> * -> Constraint`.

            It has 1 instance here:

            - `instance Eq a => Coll [a] a`
        "#]],
    );
}

#[test]
fn a_synonym() {
    check(
        r#"
type Tab$0le k = [(k, String)]
"#,
        expect![[r#"
            type Table k = [(k, String)]

            Its kind is `* -> *`.
        "#]],
    );
}

#[test]
fn a_module() {
    check(
        r#"
//- Main.amb
import Sha$0pes
//- Shapes.hs
-- | Flat things.
module Shapes (Shape (..)) where
data Shape = Circle | Square
"#,
        expect![[r#"
            module Shapes

            It exports `Circle`, `Shape` and `Square`.

            ---

            Flat things.

            Checked by Haskell's rules.
        "#]],
    );
}
