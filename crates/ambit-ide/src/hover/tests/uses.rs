//! What became of the constraints at a use.

use expect_test::expect;

use super::check;
use crate::fixture::after_matrices;

#[test]
fn the_only_solution() {
    check(
        r#"
class Only a where
  -- | The *one* value.
  only :: a
instance Only Bool where only = True
shown = show [on$0ly]
"#,
        expect![[r#"
            only :: Only a => a

            At this use:

            only :: Bool

            - `Only a` became `Only Bool`, which is met by the instance on line 4: `a = Bool` is the only solution of `Only a` and `Show a`

            ---

            The *one* value.

            A method of the class `Only`.
        "#]],
    );
}

#[test]
fn an_instance_with_a_context() {
    check(
        r#"
shown = sh$0ow [(True, 'c')]
"#,
        expect![[r#"
            show :: Show a => a -> String

            At this use:

            show :: [(Bool, Char)] -> String

            - `Show [(Bool, Char)]` is met by `instance Show a => Show [a]` in the library, the only one that fits
              - `Show (Bool, Char)` is met by `instance (Show a, Show b) => Show (a, b)` in the library, the only one that fits
                - `Show Bool` is met by the instance in the library, the only one that fits
                - `Show Char` is met by the instance in the library, the only one that fits

            ---

            The text of a value.

            A method of the class `Show`, from `Prelude`.
        "#]],
    );
}

#[test]
fn deferred() {
    check(
        r#"
same x y = x =$0= y
"#,
        expect![[r#"
            (==) :: Eq a => a -> a -> Bool

            At this use:

            (==) :: a -> a -> Bool

            - `Eq a` is deferred: it stays in the type, and each use decides it

            ---

            Whether two values are equal.

            A method of the class `Eq`, from `Prelude`.
        "#]],
    );
}

#[test]
fn given_through_a_superclass() {
    check(
        r#"
same :: Ord k => k -> Bool
same x = [x] =$0= []
"#,
        expect![[r#"
            (==) :: Eq a => a -> a -> Bool

            At this use:

            (==) :: [k] -> [k] -> Bool

            - `Eq [k]` is met by `instance Eq a => Eq [a]` in the library, the only one that fits
              - `Eq k` follows from `Ord k`
                - `Ord k` is given by the signature's context

            ---

            Whether two values are equal.

            A method of the class `Eq`, from `Prelude`.
        "#]],
    );
}

#[test]
fn decided_by_a_context() {
    check(
        r#"
class Coll c e where toList :: c -> [e]
count :: Coll c e => c -> Int
count c = length (to$0List c)
"#,
        expect![[r#"
            toList :: Coll c e => c -> [e]

            At this use:

            toList :: c -> [e]

            - `Coll c a` became `Coll c e`, which is given by the signature's context: `a = e` is the only solution that the context offers

            ---

            A method of the class `Coll`.
        "#]],
    );
}

#[test]
fn default_clauses() {
    check(
        r#"
default (Read a) Int
default (Show a) Int
normalise = show . re$0ad
"#,
        expect![[r#"
            read :: Read a => String -> a

            At this use:

            read :: String -> Int

            - `Read a` became `Read Int`, which is met by the instance in the library: the default clauses on lines 1 and 2 chose `a = Int`

            ---

            The value that a whole text stands for. It fails if there is not exactly one.

            From `Prelude`.
        "#]],
    );
}

#[test]
fn a_defaulted_literal() {
    check(
        r#"
number = show 4$02
"#,
        expect![[r#"
            42 :: Num a => a

            At this use:

            42 :: Integer

            - `Num a` became `Num Integer`, which is met by the instance in the library: numeric defaulting chose `a = Integer`
        "#]],
    );
}

#[test]
fn a_literal_pattern() {
    check(
        r#"
isZero :: Int -> Bool
isZero $00 = True
isZero _ = False
"#,
        expect![[r#"
            0 :: (Num a, Eq a) => a

            At this use:

            0 :: Int

            - `Num Int` is met by the instance in the library, the only one that fits
            - `Eq Int` is met by the instance in the library, the only one that fits
        "#]],
    );
}

#[test]
fn a_string() {
    check(
        r#"
greeting = "hel$0lo"
"#,
        expect![[r#"
            "hello" :: String
        "#]],
    );
}

#[test]
fn unobserved() {
    check(
        r#"
first = fst ('c', minB$0ound)
"#,
        expect![[r#"
            minBound :: Bounded a => a

            At this use:

            minBound :: a

            - `Bounded a` is dropped: nothing can observe the choice, so none is made

            ---

            The least value.

            A method of the class `Bounded`, from `Prelude`.
        "#]],
    );
}

#[test]
fn ambiguous() {
    check(
        &after_matrices(
            r#"
right :: Matrix
right = mul Matrix (mu$0l Matrix Matrix)
"#,
        ),
        expect![[r#"
            mul :: Mult a b c => a -> b -> c

            At this use:

            mul :: Matrix -> Matrix -> a

            - `Mult Matrix Matrix a` is not met: the choice is ambiguous between `a = Matrix` and `a = Vector`

            ---

            A method of the class `Mult`.
        "#]],
    );
}

#[test]
fn a_do_block() {
    check(
        r#"
main = d$0o
  putStrLn "a"
  putStrLn "b"
"#,
        expect![[r#"
            do … :: IO ()

            - `Monad IO` is met by the instance in the library, the only one that fits
        "#]],
    );
}

#[test]
fn an_overloaded_name() {
    check(
        r#"
overload g True = 'a'
overload g 'a' = True
h = $0g True
"#,
        expect![[r#"
            g :: (g :: a -> b) => a -> b

            At this use:

            g :: Bool -> Char

            - `g :: Bool -> Char` is met by the definition on line 1, the only one that fits

            Overloaded, with 2 definitions:

            - `g :: Bool -> Char` on line 1 (chosen here)
            - `g :: Char -> Bool` on line 2
        "#]],
    );
}

#[test]
fn a_local_function() {
    check(
        r#"
pair = (twi$0ce 1 :: Int, twice 2.5)
  where
    -- | Doubles.
    twice n = n + n
"#,
        expect![[r#"
            twice :: Num a => a -> a

            At this use:

            twice :: Int -> Int

            - `Num Int` is met by the instance in the library, the only one that fits

            ---

            Doubles.
        "#]],
    );
}

#[test]
fn a_parameter_has_the_letters_of_the_inferred_type() {
    check(
        r#"
swap (x, y) = ($0y, x)
"#,
        expect![[r#"
            y :: b
        "#]],
    );
}

#[test]
fn in_a_broken_file() {
    check(
        r#"
broken x = (x + ) )
wrong = not 'c'
healthy = sh$0ow True ++ broken wrong
"#,
        expect![[r#"
            show :: Show a => a -> String

            At this use:

            show :: Bool -> String

            - `Show Bool` is met by the instance in the library, the only one that fits

            ---

            The text of a value.

            A method of the class `Show`, from `Prelude`.
        "#]],
    );
}

#[test]
fn in_a_broken_binding() {
    check(
        r#"
half x = sh$0ow True ++ (x
"#,
        expect![[r#"
            show :: Show a => a -> String

            At this use:

            show :: Bool -> String

            - `Show Bool` is met by the instance in the library, the only one that fits

            ---

            The text of a value.

            A method of the class `Show`, from `Prelude`.
        "#]],
    );
}

#[test]
fn an_unknown_name() {
    check(
        r#"
wrong = not (now$0here 'c')
"#,
        expect![[r#"
            nowhere :: Char -> Bool

            It is not in scope. This is the type that it must have here.
        "#]],
    );
}

#[test]
fn the_marks_around_a_name_show_that_name() {
    let hover = |text| {
        let fixture = crate::fixture::Fixture::new(text);
        let hover = fixture.analysis().hover(fixture.position()).unwrap();
        fixture.text(fixture.file())[hover.range].to_owned()
    };
    assert_eq!(hover("x = 4 $0`div` 2"), "div");
    assert_eq!(hover("x = 4 `div`$0 2"), "div");
    assert_eq!(hover("x = $0(+) 1 2"), "+");
}
