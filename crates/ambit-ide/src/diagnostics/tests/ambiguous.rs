//! `ambiguous` and `causes-ambiguity`.

use expect_test::expect;

use super::check;
use crate::fixture::after_matrices;

#[test]
fn two_solutions() {
    check(
        &after_matrices(
            r#"
right :: Matrix
right = mul Matrix (mul Matrix Matrix)
"#,
        ),
        expect![[r#"
            hint[causes-ambiguity]: this instance makes the use on line 8 ambiguous
             4 | instance Mult Matrix Matrix Matrix where mul _ _ = Matrix
               |          ^^^^^^^^^^^^^^^^^^^^^^^^^
               > 8: it is one of several that fit here

            hint[causes-ambiguity]: this instance makes the use on line 8 ambiguous
             5 | instance Mult Matrix Vector Matrix where mul _ _ = Matrix
               |          ^^^^^^^^^^^^^^^^^^^^^^^^^
               > 8: it is one of several that fit here

            hint[causes-ambiguity]: this instance makes the use on line 8 ambiguous
             6 | instance Mult Matrix Matrix Vector where mul _ _ = Vector
               |          ^^^^^^^^^^^^^^^^^^^^^^^^^
               > 8: it is one of several that fit here

            error[ambiguous]: the type `a` is ambiguous: `Matrix` and `Vector` both fit
             8 | right = mul Matrix (mul Matrix Matrix)
               |         ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
               |         --- needs `Mult Matrix a Matrix`
               |                     --- needs `Mult Matrix Matrix a`
               = `a` is the type of `mul Matrix Matrix`
               = `a` is not part of the type of `right`, so no use of `right` can decide it
               = `a = Matrix`, by the instance on line 4
               = `a = Vector`, by the instances on lines 5 and 6
               = help: say which you mean, as in `(mul Matrix Matrix :: Matrix)`, or add default clauses
               > 4: `instance Mult Matrix Matrix Matrix` allows `a = Matrix`
               > 5: `instance Mult Matrix Vector Matrix` allows `a = Vector`
               > 6: `instance Mult Matrix Matrix Vector` allows `a = Vector`
        "#]],
    );
}

#[test]
fn many_solutions_with_the_modules_own_first() {
    check(
        r#"
data Colour = Red deriving (Show, Read)
normalise :: a -> String -> String
normalise _ = show . read
"#,
        expect![[r#"
            error[ambiguous]: the type `b` is ambiguous: `Colour`, `Int`, `Integer` and others fit
             3 | normalise _ = show . read
               |               ^^^^^^^^^^^
               |               ---- needs `Show b`
               |                      ---- needs `Read b`
               = `b` comes from `read :: String -> b`
               = `b` is not part of the type of `normalise`, so no use of `normalise` can decide it
               = `b = Colour`, by the instances on line 1
               = `b = Int`, by the instances in the library
               = `b = Integer`, by the instances in the library
               = `b = Double`, by the instances in the library
               = and more
               = help: say which you mean, as in `(read :: String -> Colour)`, or add default clauses
               > 1: `instance Read Colour` allows `b = Colour`
               > 1: `instance Show Colour` allows `b = Colour`
        "#]],
    );
}

#[test]
fn a_constraint_without_a_clause() {
    check(
        r#"
default (Read a) Int
same s = read s == read s
"#,
        expect![[r#"
            error[ambiguous]: the type `a` is ambiguous: `Int`, `Integer`, `Double` and others fit
             2 | same s = read s == read s
               |          ^^^^^^^^^^^^^^^^
               |                 -- needs `Eq a`
               |          ---- needs `Read a`
               |                    ---- needs `Read a`
               = `a` is the type of `read s`
               = `a` is not part of the type of `same`, so no use of `same` can decide it
               = `a = Int`, by the instances in the library
               = `a = Integer`, by the instances in the library
               = `a = Double`, by the instances in the library
               = `a = Bool`, by the instances in the library
               = and more
               = the default clause on line 1 covers `Read a`, but none covers `Eq a`, and every constraint needs one
               = help: say which you mean, as in `(read s :: Int)`, or add default clauses
        "#]],
    );
}

#[test]
fn clauses_that_disagree() {
    check(
        r#"
default (Read a) Int
default (Show a) Bool
normalise s = show [read s]
"#,
        expect![[r#"
            error[ambiguous]: the type `a` is ambiguous: `Int`, `Integer`, `Double` and others fit
             3 | normalise s = show [read s]
               |               ^^^^^^^^^^^^^
               |               ---- needs `Show [a]`
               |                     ---- needs `Read a`
               = `a` is the type of `read s`
               = `a` is not part of the type of `normalise`, so no use of `normalise` can decide it
               = `a = Int`, by the instances in the library
               = `a = Integer`, by the instances in the library
               = `a = Double`, by the instances in the library
               = `a = Bool`, by the instances in the library
               = and more
               = the default clauses do not agree on one solution: the one on line 1 chooses `Read Int` and the one on line 2 chooses `Show Bool`
               = help: say which you mean, as in `(read s :: Int)`, or add default clauses
        "#]],
    );
}

#[test]
fn a_clause_stays_in_its_module() {
    check(
        r#"
//- Main.amb
import Lib ()
ours s = show (read s)
//- Lib.amb
module Lib where
default (Show a) Int
"#,
        expect![[r#"
            error[ambiguous]: the type `a` is ambiguous: `Int`, `Integer`, `Double` and others fit
             2 | ours s = show (read s)
               |          ^^^^^^^^^^^^^
               |          ---- needs `Show a`
               |                ---- needs `Read a`
               = `a` is the type of `read s`
               = `a` is not part of the type of `ours`, so no use of `ours` can decide it
               = `a = Int`, by the instances in the library
               = `a = Integer`, by the instances in the library
               = `a = Double`, by the instances in the library
               = `a = Bool`, by the instances in the library
               = and more
               = the default clause on line 2 of `Lib` holds in its own module only
               = help: say which you mean, as in `(read s :: Int)`, or add default clauses
        "#]],
    );
}

#[test]
fn numeric_defaulting_needs_standard_classes() {
    check(
        r#"
class Pretty a where pretty :: a -> String
instance Pretty Int where pretty = show
instance Pretty Double where pretty = show
two = pretty 2
"#,
        expect![[r#"
            hint[causes-ambiguity]: this instance makes the use on line 4 ambiguous
             2 | instance Pretty Int where pretty = show
               |          ^^^^^^^^^^
               > 4: it is one of several that fit here

            hint[causes-ambiguity]: this instance makes the use on line 4 ambiguous
             3 | instance Pretty Double where pretty = show
               |          ^^^^^^^^^^^^^
               > 4: it is one of several that fit here

            error[ambiguous]: the type `a` is ambiguous: `Int` and `Double` both fit
             4 | two = pretty 2
               |       ^^^^^^^^
               |       ------ needs `Pretty a`
               |              - needs `Num a`
               = `a` is the type of `2`
               = `a` is not part of the type of `two`, so no use of `two` can decide it
               = `a = Int`, by the instances on line 2 and in the library
               = `a = Double`, by the instances on line 3 and in the library
               = numeric defaulting does not apply: `Pretty` is not a standard class
               = help: say which you mean, as in `(2 :: Int)`, or add default clauses
               > 2: `instance Pretty Int` allows `a = Int`
               > 3: `instance Pretty Double` allows `a = Double`
        "#]],
    );
}

#[test]
fn a_signatures_own_constraints() {
    check(
        r#"
vague :: (Show a, Read a) => String -> String
vague s = s
"#,
        expect![[r#"
            error[ambiguous]: the type `a` is ambiguous: `Int`, `Integer`, `Double` and others fit
             1 | vague :: (Show a, Read a) => String -> String
               |          ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
               |          ------------------------------------ needs `Show a` and `Read a`
               = `a` is not part of the type after `=>`, so no use can decide it
               = `a = Int`, by the instances in the library
               = `a = Integer`, by the instances in the library
               = `a = Double`, by the instances in the library
               = `a = Bool`, by the instances in the library
               = and more
               = help: use the variable in the type, drop the constraint, or add default clauses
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
            hint[causes-ambiguity]: this definition makes the use on line 3 ambiguous
             1 | overload parse s = length (s :: String)
               |          ^^^^^
               > 3: it is one of several that fit here

            hint[causes-ambiguity]: this definition makes the use on line 3 ambiguous
             2 | overload parse s = null (s :: String)
               |          ^^^^^
               > 3: it is one of several that fit here

            error[ambiguous]: the type `a` is ambiguous: `Int` and `Bool` both fit
             3 | shown = show (parse "1")
               |         ^^^^^^^^^^^^^^^^
               |         ---- needs `Show a`
               |               ----- needs `parse :: String -> a`
               = `a` is the type of `parse "1"`
               = `a` is not part of the type of `shown`, so no use of `shown` can decide it
               = `a = Int`, by the definition on line 1 and the instance in the library
               = `a = Bool`, by the definition on line 2 and the instance in the library
               = help: say which you mean, as in `(parse "1" :: Int)`, or add default clauses
               > 1: `parse :: String -> Int` allows `a = Int`
               > 2: `parse :: String -> Bool` allows `a = Bool`
        "#]],
    );
}

#[test]
fn haskell_says_what_ambit_would_choose() {
    check(
        r#"
//- A.hs
module A where
class Only a where only :: a
instance Only Bool where only = True
shown = show only
"#,
        expect![[r#"
            error[ambiguous]: the type `a` is ambiguous under Haskell's rules
             4 | shown = show only
               |         ^^^^
               |         ---- needs `Show a`
               |              ---- needs `Only a`
               = `a` is the type of `only`
               = `a` is not part of the type of `shown`, so no use of `shown` can decide it
               = Haskell never picks a type by looking at the instances
               = Ambit's rules would choose `a = Bool`, by the instances on line 3 and in the library
               = help: say which you mean, as in `(only :: Bool)`
               > 3: `instance Only Bool` allows `a = Bool`
        "#]],
    );
}

#[test]
fn the_monomorphism_restriction() {
    check(
        r#"
//- A.hs
module A where
display = show
"#,
        expect![[r#"
            error[ambiguous]: the type `a` is ambiguous under Haskell's rules
             2 | display = show
               |           ^^^^
               |           ---- needs `Show a`
               = `a` comes from `show :: a -> String`
               = the monomorphism restriction gives `display` one type for the whole module, and no use of it decides `a`
               = Haskell never picks a type by looking at the instances, and here several would fit
               = `a = Int`, by the instance in the library
               = `a = Integer`, by the instance in the library
               = `a = Double`, by the instance in the library
               = `a = Bool`, by the instance in the library
               = and more
               = help: give `display` a signature
        "#]],
    );
}

#[test]
fn a_method_that_haskell_cannot_decide() {
    check(
        r#"
//- A.hs
module A where
class Coll c e where
  empty :: c
"#,
        expect![[r#"
            error[ambiguous]: the type `e` is ambiguous under Haskell's rules
             3 |   empty :: c
               |   ^^^^^
               |   ----- needs `Coll c e`
               = `e` is not part of the type after `=>`, so no use can decide it
               = Haskell never picks a type by looking at the instances, and here none would fit
               = help: use the variable in the type, drop the constraint, or add a functional dependency
        "#]],
    );
}

#[test]
fn solutions_with_many_variables_are_shown_where_they_differ() {
    let fixture = crate::fixture::Fixture::new(&format!(
        "class S a b where s :: a -> b\ninstance S Int Int where s = id\n\
         instance S Int Bool where s = even\ninstance S Bool Int where s = fromEnum\n\
         x = ({}(1 :: Int)) :: Int",
        "s $ ".repeat(30),
    ));
    let error = fixture.analysis().diagnostics(fixture.file()).pop().unwrap();
    let listed = error.notes.iter().filter_map(|note| Some(note.split_once(", by ")?.0));
    assert_eq!(listed.collect::<std::collections::BTreeSet<_>>().len(), 4, "{error:#?}");
}

#[test]
fn a_variable_that_takes_an_argument_reads_as_a_constructor() {
    let fixture = crate::fixture::Fixture::new("size = length (pure 'a')");
    let error = fixture.analysis().diagnostics(fixture.file()).remove(0);
    assert_eq!(error.notes[0], "`f` comes from `pure 'a' :: f Char`");
}
