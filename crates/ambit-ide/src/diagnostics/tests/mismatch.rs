//! `type-mismatch`.

use expect_test::expect;

use super::check;

#[test]
fn an_argument() {
    check(
        r#"
wrong = take (length "ab") True
words2 = words [True]
"#,
        expect![[r#"
            error[type-mismatch]: expected `[a]`, found `Bool`
             1 | wrong = take (length "ab") True
               |                            ^^^^
               |         ---- its second argument must have type `[a]`

            error[type-mismatch]: expected `Char`, found `Bool`
             2 | words2 = words [True]
               |                 ^^^^
               |          ----- its first argument must have type `String`
        "#]],
    );
}

#[test]
fn a_signature() {
    check(
        r#"
first :: (a, b) -> Int
first (x, _) = x
"#,
        expect![[r#"
            error[type-mismatch]: expected `Int`, found `a`
             2 | first (x, _) = x
               |                ^
             1 | first :: (a, b) -> Int
               |          ------------- expected because of this type
               = `a` is a variable of a signature: the caller chooses it, so it need not be `Int`
        "#]],
    );
}

#[test]
fn branches_and_elements() {
    check(
        r#"
pick b = if b then "yes" else 'n'
mixed = [True, 'a']
"#,
        expect![[r#"
            error[type-mismatch]: expected `String`, found `Char`
             1 | pick b = if b then "yes" else 'n'
               |                               ^^^
               |                    ----- this one has type `String`
               = all branches must have the same type
               = help: a string is written in double quotes, and a character in single ones

            error[type-mismatch]: expected `Bool`, found `Char`
             2 | mixed = [True, 'a']
               |                ^^^
               |          ---- this one has type `Bool`
               = all elements of a list must have the same type
        "#]],
    );
}

#[test]
fn too_many_and_too_few() {
    check(
        r#"
one = not True False
two :: Bool -> Bool
two x y = x
three :: [Int]
three = map negate
"#,
        expect![[r#"
            error[type-mismatch]: `not` takes 1 argument, but it is given 2 arguments
             1 | one = not True False
               |       ^^^
               = its type is `Bool -> Bool`
               = help: check for missing parentheses, or a missing operator or comma

            error[type-mismatch]: this has 2 parameters, but its type `Bool -> Bool` takes 1 argument
             3 | two x y = x
               | ^^^^^^^^^^^

            error[type-mismatch]: expected `[Int]`, found `[a] -> [a]`
             5 | three = map negate
               |         ^^^^^^^^^^
             4 | three :: [Int]
               |          ----- expected because of this type
               = help: this is still a function: an argument may be missing
        "#]],
    );
}

#[test]
fn an_infinite_type() {
    check(
        r#"
apply x = x x
"#,
        expect![[r#"
            error[type-mismatch]: expected `a`, found `a -> b`
             1 | apply x = x x
               |             ^
               |           - its first argument must have type `a`
               = `a` would have to be `a -> b`, a type that contains itself
        "#]],
    );
}

#[test]
fn an_action_that_is_not_run() {
    check(
        r#"
main :: IO ()
main = do
  putStrLn getLine
  "done"
"#,
        expect![[r#"
            error[type-mismatch]: expected `String`, found `IO String`
             3 |   putStrLn getLine
               |            ^^^^^^^
               |   -------- its first argument must have type `String`
               = help: run the action with `<-` in a `do` block to get its result

            error[type-mismatch]: expected `IO ()`, found `String`
             4 |   "done"
               |   ^^^^^^
             1 | main :: IO ()
               |         ----- expected because of this type
        "#]],
    );
}

#[test]
fn a_huge_type_is_shortened() {
    check(
        r#"
twice x = (x, x)
wrong = not ((twice . twice . twice . twice . twice . twice . twice) ())
"#,
        expect![[r#"
            error[type-mismatch]: expected `Bool`, found `((((…, (…, …)), ((…, …), (…, …))), (((…, …), (…, …)), ((…, …), (…, …)))), (((…, (…, …)), ((…, …), (…, …))), (((…, …), (…, …)), ((…, …), (…, …)))))`
             2 | wrong = not ((twice . twice . twice . twice . twice . twice . twice) ())
               |              ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
               |         --- its first argument must have type `Bool`
        "#]],
    );
}

#[test]
fn types_of_one_name_are_told_apart() {
    check(
        r#"
data Maybe a = None
wrong :: Maybe Int
wrong = lookup 'a' []
"#,
        expect![[r#"
            error[type-mismatch]: expected `Maybe Int`, found `Prelude.Maybe a`
             3 | wrong = lookup 'a' []
               |         ^^^^^^^^^^^^^
             2 | wrong :: Maybe Int
               |          --------- expected because of this type
        "#]],
    );
}
