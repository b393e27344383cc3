//! Annotating with a type.

use expect_test::{Expect, expect};

fn check(program: &str, expected: Expect) {
    super::check("Annotate", program, expected);
}

#[test]
fn a_function_in_a_composition() {
    check(
        r#"
//- A.hs
module A where
normalise :: String -> String
normalise = show . read
"#,
        expect![[r#"
            * Annotate `read` with the type `String -> Int`
            * Annotate `read` with the type `String -> Integer`
            * Annotate `read` with the type `String -> Double`
            * Annotate `read` with the type `String -> Bool`

            module A where
            normalise :: String -> String
            normalise = show . (read :: String -> Int)
        "#]],
    );
}

#[test]
fn the_only_instance_makes_valid_haskell() {
    check(
        r#"
//- A.hs
module A where
class Only a where only :: a
instance Only Bool where only = True
shown = show only
"#,
        expect![[r#"
            * Annotate `only` with the type `Bool`

            module A where
            class Only a where only :: a
            instance Only Bool where only = True
            shown = show (only :: Bool)
        "#]],
    );
}

#[test]
fn the_monomorphism_restriction() {
    check(
        r#"
//- A.hs
module A where
class Only a where only :: a
instance Only Bool where only = True
value = only
"#,
        expect![[r#"
            * Annotate `only` with the type `Bool`

            module A where
            class Only a where only :: a
            instance Only Bool where only = True
            value = only :: Bool
        "#]],
    );
}

#[test]
fn a_general_name_stays_general() {
    check(
        r#"
class Box m where
  box :: a -> m a
  name :: m a -> String
instance Box [] where { box = pure; name _ = "list" }
instance Box Maybe where { box = pure; name _ = "maybe" }
which x = name (box x)
"#,
        expect![[r#"
            * Add default clauses to choose `f = []`
            * Add default clauses to choose `f = Maybe`
            * Annotate `box` with the type `a -> [a]`
            * Annotate `box` with the type `a -> Maybe a`

            class Box m where
              box :: a -> m a
              name :: m a -> String
            instance Box [] where { box = pure; name _ = "list" }
            instance Box Maybe where { box = pure; name _ = "maybe" }
            which x = name ((box :: a -> [a]) x)
        "#]],
    );
}

#[test]
fn two_variables_need_two_annotations() {
    check(
        r#"
//- A.hs
module A where
class Both a b where both :: a -> b -> Bool
instance Both Int Char where both _ _ = True
it = both minBound maxBound
"#,
        expect![[r#"
            * Annotate `minBound` with the type `Int` and `maxBound` with the type `Char`

            module A where
            class Both a b where both :: a -> b -> Bool
            instance Both Int Char where both _ _ = True
            it = both (minBound :: Int) (maxBound :: Char)
        "#]],
    );
}

#[test]
fn none_where_no_expression_has_the_type() {
    check(
        r#"
class Sized a where width :: Int
instance Sized Char where width = 21
instance Sized Bool where width = 1
w = width :: Int
"#,
        expect![[r#"
            * Add default clauses to choose `a = Char`
            * Add default clauses to choose `a = Bool`
        "#]],
    );
}

#[test]
fn layout_is_kept_in_a_literate_file() {
    check(
        r#"
//- A.lhs
Some prose.

> module A where
> class Only a where only :: a
> instance Only Bool where only = True
> shown = case show only of "" -> 0
>                           _  -> 1 :: Int
"#,
        expect![[r#"
            * Annotate `only` with the type `Bool`

            Some prose.

            > module A where
            > class Only a where only :: a
            > instance Only Bool where only = True
            > shown = case show (only :: Bool) of "" -> 0
            >                                     _  -> 1 :: Int
        "#]],
    );
}
