//! Warnings and hints.

use expect_test::expect;

use super::{check, codes};

#[test]
fn no_instance_yet() {
    check(
        r#"
slip = (\x -> x) + 1
"#,
        expect![[r#"
            warning[no-instance-yet]: the type of `slip` needs `Num (a -> a)`, which no instance fits
             1 | slip = (\x -> x) + 1
               | ^^^^
               |                  - needs `Num (a -> a)`
               = this is legal, since another module may add the instance, but `slip` cannot be used without it
               = help: this type is a function: check for an argument too few or too many
        "#]],
    );
}

#[test]
fn unresolved() {
    check(
        r#"
class Convert a b where convert :: a -> b
twice x = convert (convert x)
"#,
        expect![[r#"
            hint[unresolved]: `c` occurs only in the constraints of `twice`
             2 | twice x = convert (convert x)
               | ^^^^^
               = its type is `(Convert a c, Convert c b) => a -> b`
               = the instances will decide it at each use, once the rest of the type is known
        "#]],
    );
}

#[test]
fn ambiguous_at_some_types() {
    check(
        r#"
overload one = 1 :: Int
overload one = 1 :: Double
overload widen n = n :: Int
overload widen n = fromIntegral (n :: Int) :: Double
overload widen x = x :: Double
wide = widen one
"#,
        expect![[r#"
            warning[ambiguous-at-some-types]: `wide` is ambiguous when it is used at the type `Double`
             6 | wide = widen one
               | ^^^^
               = several combinations of definitions give that type, and such a use will be an error
               = help: annotate an intermediate result, so that each type is reached in one way

            hint[unresolved]: `b` occurs only in the constraints of `wide`
             6 | wide = widen one
               | ^^^^
               = its type is `(widen :: b -> a, one :: b) => a`
               = the instances will decide it at each use, once the rest of the type is known
        "#]],
    );
}

#[test]
fn redundant_constraints() {
    check(
        r#"
same :: Ord a => a -> Bool
same x = inner x where
  inner :: (Ord b, Eq b) => b -> Bool
  inner y = y < y
other :: (Eq a, Show a) => a -> Bool
other x = x == x
"#,
        expect![[r#"
            warning[redundant-constraint]: the constraint `Eq b` is not needed
             3 |   inner :: (Ord b, Eq b) => b -> Bool
               |                    ^^^^
               = help: remove it

            warning[redundant-constraint]: the constraint `Show a` is not needed
             5 | other :: (Eq a, Show a) => a -> Bool
               |                 ^^^^^^
               = help: remove it
        "#]],
    );
}

#[test]
fn unused_defaults() {
    check(
        r#"
default (Read a) Int
default (Show a) Int
number = show 2
"#,
        expect![[r#"
            warning[unused-default]: this default clause decides nothing
             1 | default (Read a) Int
               | ^^^^^^^^^^^^^^^^^^^^
               = a clause holds in its own module only, and no use here needs it

            warning[unused-default]: this default clause decides nothing
             2 | default (Show a) Int
               | ^^^^^^^^^^^^^^^^^^^^
               = numeric defaulting decides the use on line 3 instead
               = the default clause on line 2 covers `Show a`, but none covers `Num a`, and every constraint needs one
        "#]],
    );
}

#[test]
fn a_clause_that_pins_is_used() {
    let program = "class Only a where only :: a\ninstance Only Bool where only = True\n\
                   default (Only a) Bool\ndefault (Show a) Bool\nshown = show only";
    assert_eq!(codes(program), [""; 0]);
}

#[test]
fn a_clause_is_not_called_unused_while_its_user_is_half_typed() {
    assert_eq!(codes("default (Show a) Int\ndefault (Read a) Int\nf s = show (read s"), ["syntax"]);
}

#[test]
fn an_instance_is_not_blamed_for_what_is_ambiguous_without_it() {
    assert_eq!(codes("data T = T deriving (Show, Read)\nf = show . read"), ["ambiguous"]);
}
