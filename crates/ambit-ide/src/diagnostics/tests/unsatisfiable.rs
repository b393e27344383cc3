//! Constraints that have no solution.

use expect_test::expect;

use super::check;
use crate::fixture::after_matrices;

#[test]
fn the_smallest_conflict() {
    check(
        r#"
class Print a where pr :: a -> String
class Scan a where sc :: String -> a
instance Print Int where pr = show
instance Print Bool where pr = show
instance Scan Char where sc = head
none s = let f x = pr x ++ show x in f (sc s)
"#,
        expect![[r#"
            error[unsatisfiable]: no type `a` satisfies both `Print a` and `Scan a`
             6 | none s = let f x = pr x ++ show x in f (sc s)
               |                                      ^^^^^^^^
               |                                      - needs `Print a`
               |                                         -- needs `Scan a`
               = alone, `Print a` accepts `a = Int` or `a = Bool`
               = alone, `Scan a` accepts `a = Char`
               > 3: `instance Print Int`
               > 4: `instance Print Bool`
               > 5: `instance Scan Char`
        "#]],
    );
}

#[test]
fn the_chain_to_a_missing_instance() {
    check(
        r#"
data Colour = Red
shown = show [Just Red]
"#,
        expect![[r#"
            error[unsatisfiable]: there is no instance for `Show Colour`
             2 | shown = show [Just Red]
               |         ^^^^
               |         ---- needs `Show [Maybe Colour]`
               = `Show [Maybe Colour]` needs `Show (Maybe Colour)`, by the instance in the library
               = `Show (Maybe Colour)` needs `Show Colour`, by the instance in the library
               = help: add `deriving Show` to `Colour`, or write the instance
        "#]],
    );
}

#[test]
fn a_chain_through_the_search() {
    check(
        r#"
class Make a where make :: a
class Seed a
instance Seed a => Make [a] where make = []
made = show make
"#,
        expect![[r#"
            error[unsatisfiable]: `Make a` has no solution
             4 | made = show make
               |        ^^^^^^^^^
               |             ---- needs `Make a`
               = `Make [b]` needs `Seed b`, by the instance on line 3
               = nothing fits `Seed b`
               = candidate: `instance Seed a => Make [a]`, on line 3
               > 3: `instance Seed a => Make [a]`
        "#]],
    );
}

#[test]
fn a_search_that_was_cut() {
    check(
        r#"
class Up a where up :: a -> Bool
instance Up [[a]] => Up [a] where up _ = True
diverges = up "text"
"#,
        expect![[r#"
            error[unsatisfiable]: `Up String` has no solution
             3 | diverges = up "text"
               |            ^^
               |            -- needs `Up String`
               = the instance on line 2 fits `Up [String]`, but only leads back to itself
               = candidate: `instance Up [[a]] => Up [a]`, on line 2
               = the search was cut where a constraint would have grown without end
               > 2: `instance Up [[a]] => Up [a]`
        "#]],
    );
}

#[test]
fn the_instances_of_the_programs_own_class() {
    check(
        &after_matrices(
            r#"
wrong = mul Vector Matrix :: Matrix
"#,
        ),
        expect![[r#"
            error[unsatisfiable]: there is no instance for `Mult Vector Matrix Matrix`
             7 | wrong = mul Vector Matrix :: Matrix
               |         ^^^
               |         --- needs `Mult Vector Matrix Matrix`
               = candidate: `instance Mult Matrix Matrix Matrix`, on line 4
               = candidate: `instance Mult Matrix Vector Matrix`, on line 5
               = candidate: `instance Mult Matrix Matrix Vector`, on line 6
               = help: change the types, or declare `instance Mult Vector Matrix Matrix`
               > 4: `instance Mult Matrix Matrix Matrix`
               > 5: `instance Mult Matrix Vector Matrix`
               > 6: `instance Mult Matrix Matrix Vector`
        "#]],
    );
}

#[test]
fn the_definitions_of_an_overloaded_name() {
    check(
        r#"
overload g True = 'a'
overload g 'a' = True
bad = g "text"
"#,
        expect![[r#"
            warning[non-exhaustive]: `g` has no case for `False`
             1 | overload g True = 'a'
               |          ^
               = help: the program stops if it meets such a value

            warning[non-exhaustive]: `g` has no case for the other values
             2 | overload g 'a' = True
               |          ^
               = help: the program stops if it meets such a value

            error[unsatisfiable]: no definition of `g` fits the type `String -> a`
             3 | bad = g "text"
               |       ^
               |       - needs `g :: String -> a`
               = candidate: `g :: Bool -> Char`, on line 1
               = candidate: `g :: Char -> Bool`, on line 2
               > 1: `g :: Bool -> Char`
               > 2: `g :: Char -> Bool`
        "#]],
    );
}

#[test]
fn a_number_in_the_wrong_place() {
    check(
        r#"
wrong = not 1
mean :: [Int] -> Int
mean xs = sum xs / length xs
"#,
        expect![[r#"
            error[unsatisfiable]: there is no instance for `Num Bool`
             1 | wrong = not 1
               |             ^
               |             - needs `Num Bool`
               = `1` is a number, and it stands where `Bool` is expected

            error[unsatisfiable]: there is no instance for `Fractional Int`
             3 | mean xs = sum xs / length xs
               |                  ^
               |                  - needs `Fractional Int`
               = help: convert with `fromIntegral`, or divide whole numbers with `div`
        "#]],
    );
}

#[test]
fn a_missing_constraint() {
    check(
        r#"
larger :: a -> a -> String
larger x y = if [x] > [y] then show x else ""
"#,
        expect![[r#"
            error[missing-constraint]: the signature does not provide `Show a` and `Ord a`
             2 | larger x y = if [x] > [y] then show x else ""
               |                     ^
               |                     - needs `Ord [a]`
               |                                ---- needs `Show a`
             1 | larger :: a -> a -> String
               |           ---------------- this signature promises to work without them
               = help: add `Show a` and `Ord a` to the context of the signature
        "#]],
    );
}

#[test]
fn a_constraint_missing_from_an_instance() {
    check(
        r#"
data Box a = Box a
instance Show (Box a) where show (Box x) = show x
"#,
        expect![[r#"
            error[missing-constraint]: the instance does not provide `Show a`
             2 | instance Show (Box a) where show (Box x) = show x
               |                                            ^^^^
               |                                            ---- needs `Show a`
               |          ------------ this instance promises to work without it
               = help: add `Show a` to the context of the instance
        "#]],
    );
}

#[test]
fn a_functional_dependency() {
    check(
        r#"
class G a b | a -> b where g :: a -> b
instance G Bool Char where g _ = 'c'
wrong = g True :: Int
"#,
        expect![[r#"
            error[unsatisfiable]: there is no instance for `G Bool Int`
             3 | wrong = g True :: Int
               |         ^
               |         - needs `G Bool Int`
               = candidate: `instance G Bool Char`, on line 2
               > 2: `instance G Bool Char`
        "#]],
    );
}

#[test]
fn instances_that_overlap_at_a_use() {
    check(
        r#"
//- A.hs
module A where
class C a where c :: a -> Int
instance C [a] where c = length
instance C [Char] where c _ = 0
n = c "text"
"#,
        expect![[r#"
            error[overlapping-instances]: 2 instances overlap at `C String`
             5 | n = c "text"
               |     ^
               |     - needs `C String`
               = the instance on line 3 fits
               = the instance on line 4 fits
               = help: remove one of them, or wrap one's type in a `newtype`
               > 3: `instance C [a]`
               > 4: `instance C String`
        "#]],
    );
}
