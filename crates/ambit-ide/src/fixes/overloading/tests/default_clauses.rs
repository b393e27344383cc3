//! Adding default clauses, and pinning with them.

use expect_test::{Expect, expect};

use super::tried;
use crate::fixture::{Fixture, after_matrices};

fn check(program: &str, expected: Expect) {
    super::check(if program.contains("$0") { "Pin" } else { "Add" }, program, expected);
}

#[test]
fn above_the_binding_its_signature_and_its_comment() {
    check(
        r#"
import Data.List ()

-- | Tidies.
normalise :: String -> String
normalise "" = ""
normalise s = show (read s)
"#,
        expect![[r#"
            * Add default clauses to choose `a = Int`
            * Add default clauses to choose `a = Integer`
            * Add default clauses to choose `a = Double`
            * Add default clauses to choose `a = Bool`
            * Annotate `read s` with the type `Int`
            * Annotate `read s` with the type `Integer`
            * Annotate `read s` with the type `Double`
            * Annotate `read s` with the type `Bool`

            import Data.List ()

            default (Show a) Int
            default (Read a) Int

            -- | Tidies.
            normalise :: String -> String
            normalise "" = ""
            normalise s = show (read s)
        "#]],
    );
}

#[test]
fn patterns_are_as_narrow_as_the_constraints() {
    check(
        &after_matrices(
            r#"
right :: Matrix
right = mul Matrix (mul Matrix Matrix)
"#,
        ),
        expect![[r#"
            * Add default clauses to choose `a = Matrix`
            * Add default clauses to choose `a = Vector`
            * Annotate `mul Matrix Matrix` with the type `Matrix`
            * Annotate `mul Matrix Matrix` with the type `Vector`

            data Vector = Vector
            data Matrix = Matrix
            class Mult a b c where mul :: a -> b -> c
            instance Mult Matrix Matrix Matrix where mul _ _ = Matrix
            instance Mult Matrix Vector Matrix where mul _ _ = Matrix
            instance Mult Matrix Matrix Vector where mul _ _ = Vector

            default (Mult Matrix a Matrix) Matrix Matrix Matrix
            default (Mult Matrix Matrix a) Matrix Matrix Matrix
            right :: Matrix
            right = mul Matrix (mul Matrix Matrix)
        "#]],
    );
}

#[test]
fn an_existing_clause_is_reused_and_never_contradicted() {
    check(
        r#"
default (Read a) Ordering -- mine

normalise = show . read
"#,
        expect![[r#"
            * Add default clauses to choose `a = Ordering`
            * Annotate `read` with the type `String -> Int`
            * Annotate `read` with the type `String -> Integer`
            * Annotate `read` with the type `String -> Double`
            * Annotate `read` with the type `String -> Bool`

            default (Read a) Ordering -- mine
            default (Show a) Ordering

            normalise = show . read
        "#]],
    );
}

#[test]
fn a_general_clause_is_overridden_by_a_narrow_one() {
    check(
        &after_matrices(
            r#"
default (Mult a b c) Matrix Matrix Matrix
default (Mult Matrix b Matrix) Matrix Vector Matrix
right = mul Matrix (mul Matrix Matrix) :: Matrix
"#,
        ),
        expect![[r#"
            * Add default clauses to choose `a = Vector`
            * Annotate `mul Matrix Matrix` with the type `Matrix`
            * Annotate `mul Matrix Matrix` with the type `Vector`

            data Vector = Vector
            data Matrix = Matrix
            class Mult a b c where mul :: a -> b -> c
            instance Mult Matrix Matrix Matrix where mul _ _ = Matrix
            instance Mult Matrix Vector Matrix where mul _ _ = Matrix
            instance Mult Matrix Matrix Vector where mul _ _ = Vector
            default (Mult a b c) Matrix Matrix Matrix
            default (Mult Matrix b Matrix) Matrix Vector Matrix
            default (Mult Matrix Matrix a) Matrix Matrix Vector
            right = mul Matrix (mul Matrix Matrix) :: Matrix
        "#]],
    );
}

#[test]
fn the_title_tells_of_other_bindings() {
    check(
        r#"
class Pretty a where pretty :: a -> String
instance Pretty Int where pretty = show
instance Pretty Integer where pretty = show
default (Show a) Int
number = show 2
fancy = pretty 2
"#,
        expect![[r#"
            * Add default clauses to choose `a = Int` (changes the choice in `number`)
            * Add default clauses to choose `a = Integer`
            * Annotate `2` with the type `Int`
            * Annotate `2` with the type `Integer`

            class Pretty a where pretty :: a -> String
            instance Pretty Int where pretty = show
            instance Pretty Integer where pretty = show
            default (Show a) Int
            default (Pretty a) Int
            default (Num a) Int
            number = show 2
            fancy = pretty 2
        "#]],
    );
}

#[test]
fn an_overloaded_name() {
    check(
        r#"
overload parse s = length (s :: String)
overload parse s = null (s :: String)
shown = show (parse "1")
"#,
        expect![[r#"
            * Add default clauses to choose `a = Int`
            * Add default clauses to choose `a = Bool`
            * Annotate `parse "1"` with the type `Int`
            * Annotate `parse "1"` with the type `Bool`

            overload parse s = length (s :: String)
            overload parse s = null (s :: String)

            default (Show a) Int
            default (parse :: String -> a) (String -> Int)
            shown = show (parse "1")
        "#]],
    );
}

#[test]
fn qualified_names() {
    check(
        r#"
//- Main.amb
import qualified Lib as L
shown = show L.make
//- Lib.amb
module Lib (Make (..), Open) where
class Make a where make :: a
data Open = Open deriving Show
data Hidden = Hidden deriving Show
instance Make Open where make = Open
instance Make Hidden where make = Hidden
"#,
        expect![[r#"
            * Add default clauses to choose `a = L.Open`
            * Annotate `L.make` with the type `L.Open`

            import qualified Lib as L

            default (Show a) L.Open
            default (L.Make a) L.Open
            shown = show L.make
        "#]],
    );
}

#[test]
fn explicit_braces() {
    check(
        r#"
module M where { a = 1; same = minBound == maxBound }
"#,
        expect![[r#"
            * Add default clauses to choose `a = Int`
            * Add default clauses to choose `a = Bool`
            * Add default clauses to choose `a = Char`
            * Add default clauses to choose `a = Ordering`
            * Annotate `minBound` with the type `Int`
            * Annotate `minBound` with the type `Bool`
            * Annotate `minBound` with the type `Char`
            * Annotate `minBound` with the type `Ordering`

            module M where { a = 1; same = minBound == maxBound

                             ; default (Eq a) Int
                             ; default (Bounded a) Int }
        "#]],
    );
}

#[test]
fn a_signatures_own_constraints() {
    check(
        r#"
vague :: Bounded a => String -> String
vague s = s
"#,
        expect![[r#"
            * Add default clauses to choose `a = Int`
            * Add default clauses to choose `a = Bool`
            * Add default clauses to choose `a = Char`
            * Add default clauses to choose `a = Ordering`

            default (Bounded a) Int

            vague :: Bounded a => String -> String
            vague s = s
        "#]],
    );
}

#[test]
fn a_pin() {
    check(
        r#"
class Only a where only :: a
instance Only Bool where only = True

shown = show on$0ly
"#,
        expect![[r#"
            * Pin with default clauses: `a = Bool`

            class Only a where only :: a
            instance Only Bool where only = True

            default (Show a) Bool
            default (Only a) Bool

            shown = show only
        "#]],
    );
}

#[test]
fn a_pinned_use_needs_no_other() {
    check(
        r#"
class Only a where only :: a
instance Only Bool where only = True
default (Show a) Bool
default (Only a) Bool
shown = show on$0ly
"#,
        expect![[""]],
    );
}

#[test]
fn line_ends_are_kept() {
    let mut fixture = Fixture::new("default (Show a) Int\r\n-- | Doc.\r\nf = show . $0read\r\n");
    let fix = fixture.analysis().overloading_fixes(fixture.range()).remove(0);
    let expected =
        "default (Show a) Int\r\ndefault (Read a) Int\r\n-- | Doc.\r\nf = show . read\r\n";
    assert_eq!(tried(&mut fixture, &fix), expected);
}

#[test]
fn a_pin_survives_a_second_instance() {
    let program =
        "class Only a where only :: a\ninstance Only Bool where only = True\nshown = show $0only\n";
    let second = "instance Only Int where only = 1\n";
    let errors = |text: String| {
        let fixture = Fixture::new(&text);
        fixture
            .analysis()
            .diagnostics(fixture.file())
            .iter()
            .filter(|each| each.code == "ambiguous")
            .count()
    };
    let mut fixture = Fixture::new(program);
    let pin = fixture.analysis().overloading_fixes(fixture.range()).remove(0);
    assert_eq!(errors(program.to_string() + second), 1);
    assert_eq!(errors(tried(&mut fixture, &pin) + second), 0);
}

#[test]
fn a_class_or_type_that_is_not_in_scope_is_imported() {
    check(
        r#"
import Units (zero)
shown = show zero
//- Units.amb
data Metre = Metre deriving Show
class Zero a where zero :: a
instance Zero Metre where zero = Metre
instance Zero () where zero = ()
"#,
        expect![[r#"
            * Add default clauses to choose `a = Metre`
            * Add default clauses to choose `a = ()`
            * Annotate `zero` with the type `Metre`
            * Annotate `zero` with the type `()`

            import Units (zero, Metre, Zero)

            default (Show a) Metre
            default (Zero a) Metre
            shown = show zero
        "#]],
    );
}
