//! The static checks of a body.

use expect_test::{Expect, expect};

use super::load;
use crate::{MAX_CHAIN, bindings, body, site_range};

const TYPES: &str = "data R = A { a, b :: Int } | B { a, c :: !Int } | U !Int\ndata S = S { s :: Int }\n\
                     data Broken = K { k :: Int, ( }\ndata P = P :* P\ninfix 5 :*\n";

/// Each of the `faulty` definitions must have exactly one problem.
fn check(faulty: &[&str], expected: Expect) {
    let line = |definition: &&str| {
        let text = format!("{TYPES}{definition}");
        let (db, file) = load(&text);
        let [problem] = &body(&db, bindings(&db, file)[0]).problems[..] else {
            panic!("not exactly one problem in {definition}")
        };
        let place = &text[site_range(&db, problem.site).1];
        format!("{} at `{place}`: {}\n", problem.code.as_str(), problem.message)
    };
    expected.assert_eq(&faulty.iter().map(line).collect::<String>());
}

#[test]
fn names_are_bound_once() {
    check(
        &[
            "f x (y, x) = 1",
            "f = \\x x@_ -> 1",
            "(x, x) = 1",
            "f = 1 where { x = 1; x = 2 }",
            "f = 1 where { g 1 = 1; y = 2; g 2 = 2 }",
            "f = let { x = 1; (_, x) = 2 } in x",
            "f = 1 where { x, x :: Int; x = 1 }",
            "f = 1 where { infix 1 %; infix 2 %; (%) = 1 }",
            "f x = 1 where x :: Int",
            "f = 1 where infix 1 +",
        ],
        expect![[r#"
            duplicate at `x`: `x` is bound more than once here
            duplicate at `x`: `x` is bound more than once here
            duplicate at `x`: `x` is bound more than once here
            duplicate at `x`: `x` is bound more than once here
            duplicate at `g`: `g` is bound more than once here
            duplicate at `x`: `x` is bound more than once here
            duplicate at `x`: `x` has more than one signature
            duplicate at `%`: `%` has more than one fixity declaration
            missing-binding at `x`: `x` has a signature, but no definition in this block
            missing-binding at `+`: `+` has a fixity declaration, but no definition in this block
        "#]],
    );
}

#[test]
fn equations_statements_and_patterns() {
    check(
        &[
            "f 1 = 1\nf 1 2 = 2\nf 3 4 = 5",
            "f = 1 where { g x = 1; g = 2 }",
            "f = do { x <- getLine }",
            "f = do { let { x = 1 } }",
            "f Just = 1",
            "f (x `Just` y) = 1",
            "f (Nope x) = x",
            "f (x :+ y : z) = x",
            "!x = 1",
        ],
        expect![[r#"
            arity-mismatch at `f 1 2`: this equation of `f` has 2 parameters, but the first has 1
            arity-mismatch at `g`: this equation of `g` has no parameters, but the first has 1
            syntax at `x <- getLine`: the last statement of a `do` block must be an expression
            syntax at `let { x = 1 }`: the last statement of a `do` block must be an expression
            invalid-pattern at `Just`: `Just` has 1 field, but this pattern gives it none
            invalid-pattern at `x `Just` y`: `Just` has 1 field, but this pattern gives it 2
            unknown-name at `Nope`: `Nope` is not in scope
            unknown-name at `:+`: `:+` is not in scope
            invalid-pattern at `!x`: a top-level binding cannot be strict
        "#]],
    );
}

#[test]
fn fixities_must_agree() {
    check(
        &[
            "f = 1 == 2 == 3 == 4",
            "f = 1 < 2 + 3 == 4",
            "f = id . id !! 1",
            "f = 1 + - 2",
            "f = - - 2",
            "f = (1 + 2 *)",
            "f = (- 1 *)",
            "f = (+ 1 + 2)",
            "f = (* - 1)",
            "f (x :* y : z) = 1",
            "x : xs +++ ys = 1",
        ],
        expect![[r#"
            fixity-conflict at `==`: `==` (infix 4) does not chain
            fixity-conflict at `==`: `<` (infix 4) and `==` (infix 4) have one precedence, but do not group alike
            fixity-conflict at `!!`: `.` (infixr 9) and `!!` (infixl 9) have one precedence, but do not group alike
            fixity-conflict at `-`: a prefix `-` (infixl 6) cannot follow `+` (infixl 6)
            fixity-conflict at `-`: a prefix `-` (infixl 6) cannot follow a prefix `-` (infixl 6)
            fixity-conflict at `*`: `*` (infixl 7) would split its operand, which has `+` (infixl 6)
            fixity-conflict at `*`: `*` (infixl 7) would split its operand, which has a prefix `-` (infixl 6)
            fixity-conflict at `+`: `+` (infixl 6) would split its operand, which has `+` (infixl 6)
            fixity-conflict at `*`: `*` (infixl 7) would split its operand, which has a prefix `-` (infixl 6)
            fixity-conflict at `:`: `:*` (infix 5) and `:` (infixr 5) have one precedence, but do not group alike
            fixity-conflict at `+++`: `+++` (infixl 9) would split its operand, which has `:` (infixr 5)
        "#]],
    );
}

#[test]
fn records_match_their_declaration() {
    check(
        &[
            "f = A { a = 1, b = 2, c = 3 }",
            "f = B { a = 1, cc = 2 }",
            "f = A { a = 1, b = 2, a = 3 }",
            "f = S { map = 1 }",
            "f = B { c = 1 }",
            "f = U {}",
            "f = S {}",
            "f r = r {}",
            "f r = r { b = 1, c = 2 }",
            "f r = r { a = 1, s = 2 }",
            "f S { a = x } = x",
        ],
        expect![[r#"
            invalid-record at `c`: `A` has no field `c`
            unknown-name at `cc`: `cc` is not in scope
            duplicate at `a`: the field `a` is given more than once
            invalid-record at `map`: `map` is not a field of any record
            invalid-record at `B { c = 1 }`: `B` is built without the strict field `a`
            invalid-record at `U {}`: `U` is built without its strict fields
            missing-fields at `S {}`: `S` is built without the field `s`
            invalid-record at `r {}`: an update must set at least one field
            invalid-record at `r { b = 1, c = 2 }`: no constructor has all of `b` and `c`
            invalid-record at `r { a = 1, s = 2 }`: no constructor has all of `a` and `s`
            invalid-record at `a`: `S` has no field `a`
        "#]],
    );
}

#[test]
fn sound_records_and_broken_declarations_raise_nothing() {
    let uses = "f r a A {} U {} (K 1 2 3) = (r { a = a, c = 2 }, B { c = 1, a = a }, K {})";
    let (db, file) = load(&format!("{TYPES}{uses}"));
    assert_eq!(body(&db, bindings(&db, file)[0]).problems, []);
}

#[test]
fn chains_have_a_limit_that_counts_those_inside() {
    let half = " + 1".repeat(MAX_CHAIN / 2);
    check(
        &[&format!("f = (0{half} * 2){half}")],
        expect![[r#"
        limit at `+`: this chain has more than 25000 operators
    "#]],
    );
    let (db, file) = load(&format!("f = (0{half} * 2) + (0{half} * 2)"));
    assert_eq!(body(&db, bindings(&db, file)[0]).problems, []);
}
