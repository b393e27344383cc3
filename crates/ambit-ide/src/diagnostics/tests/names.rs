//! Unknown names and holes.

use expect_test::expect;

use super::check;

#[test]
fn a_slip_of_spelling() {
    check(
        r#"
count :: [a] -> Int
count items = lenght items + length itmes
"#,
        expect![[r#"
            error[unknown-name]: `lenght` is not in scope
             2 | count items = lenght items + length itmes
               |               ^^^^^^
               = here it must have the type `[a] -> Int`
               = help: did you mean `length`?

            error[unknown-name]: `itmes` is not in scope
             2 | count items = lenght items + length itmes
               |                                     ^^^^^
               = here it must have the type `Foldable f => f b`
               = help: did you mean `items`?
        "#]],
    );
}

#[test]
fn a_required_constraint() {
    check(
        r#"
shown = putStrLn (show (missing 'c'))
"#,
        expect![[r#"
            error[unknown-name]: `missing` is not in scope
             1 | shown = putStrLn (show (missing 'c'))
               |                         ^^^^^^^
               = here it must have the type `Show a => Char -> a`
        "#]],
    );
}

#[test]
fn a_name_that_needs_an_import_or_a_qualifier() {
    check(
        r#"
import qualified Data.Map as Map
sorted = sort "ba"
none = Map.size empty
"#,
        expect![[r#"
            error[unknown-name]: `sort` is not in scope
             2 | sorted = sort "ba"
               |          ^^^^
               = here it must have the type `String -> a`
               = help: `sort` can be imported from `Data.List` or `Data.List.NonEmpty`

            error[unknown-name]: `empty` is not in scope
             3 | none = Map.size empty
               |                 ^^^^^
               = here it must have the type `Map.Map a b`
               = help: `empty` can be imported from `Control.Applicative`, `Data.Set` or `Data.Map`
               = help: did you mean `Map.empty`?
        "#]],
    );
}

#[test]
fn types_and_constructors() {
    check(
        r#"
flag :: Boolean -> Strnig
flag Ture = "yes"
flag _ = show true
"#,
        expect![[r#"
            error[unknown-name]: no type or class `Boolean` is in scope
             1 | flag :: Boolean -> Strnig
               |         ^^^^^^^
               = help: did you mean `Bool`?

            error[unknown-name]: no type or class `Strnig` is in scope
             1 | flag :: Boolean -> Strnig
               |                    ^^^^^^
               = help: did you mean `String`?

            error[unknown-name]: `Ture` is not in scope
             2 | flag Ture = "yes"
               |      ^^^^
               = help: did you mean `True`?

            error[unknown-name]: `true` is not in scope
             3 | flag _ = show true
               |               ^^^^
               = here it must have the type `Show a => a`
               = help: did you mean `True`?
        "#]],
    );
}

#[test]
fn a_hole() {
    check(
        r#"
shout :: Char -> Int -> String
shout letter times = replicate _ letter
"#,
        expect![[r#"
            error[typed-hole]: this hole has the type `Int`
             2 | shout letter times = replicate _ letter
               |                                ^
               = `times :: Int` fits
               = `maxBound :: Bounded a => a` fits
               = `minBound :: Bounded a => a` fits
               = also in scope: `letter :: Char`
        "#]],
    );
}

#[test]
fn a_hole_for_a_function() {
    check(
        r#"
largest :: Ord a => [a] -> a
largest = foldr1 _pick
"#,
        expect![[r#"
            error[typed-hole]: this hole has the type `a -> a -> a`
             2 | largest = foldr1 _pick
               |                  ^^^^^
               = `asTypeOf :: a -> a -> a` fits
               = `const :: a -> b -> a` fits
               = `max :: Ord a => a -> a -> a` fits
               = `min :: Ord a => a -> a -> a` fits
               = `seq :: a -> b -> b` fits
               = `pure :: Applicative f => a -> f a` fits
        "#]],
    );
}

#[test]
fn locals_out_of_scope_are_not_offered() {
    check(
        r#"
f :: Bool -> Bool
f outer = let sibling inner = not inner in case outer of
  True -> (\hidden -> hidden) outer
  matched -> not (fst _)
"#,
        expect![[r#"
            error[typed-hole]: this hole has the type `(Bool, a)`
             4 |   matched -> not (fst _)
               |                       ^
               = `maxBound :: Bounded a => a` fits
               = `minBound :: Bounded a => a` fits
               = also in scope: `matched :: Bool`, `sibling :: Bool -> Bool`, `outer :: Bool`
        "#]],
    );
}
