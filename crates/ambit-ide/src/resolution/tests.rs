//! The resolution view, as `ambit explain` prints it.

use expect_test::{Expect, expect};

use crate::fixture::{Fixture, after_matrices};
use crate::render::{instance_site, location};

fn check(program: &str, expected: Expect) {
    let fixture = Fixture::new(program.trim_start_matches('\n'));
    expected.assert_eq(&fixture.analysis().resolution_view(fixture.position()).unwrap().text);
}

#[test]
fn a_use_widens_to_its_whole_group() {
    check(
        &after_matrices(
            r#"
right :: Matrix
right = mul Matrix (mu$0l Matrix Matrix)
"#,
        ),
        expect![[r#"
            mul Matrix (mul Matrix Matrix) :: Matrix

            Unreachable: a
              Mult Matrix a Matrix  from `mul` at 8:9
              Mult Matrix Matrix a  from `mul` at 8:21
              The choice is ambiguous between `a = Matrix` and `a = Vector`.
              └─ goal: Mult Matrix a Matrix
                 ├─ instance Mult Matrix Matrix Matrix (on line 4)
                 │  └─ goal: Mult Matrix Matrix Matrix
                 │     └─ instance Mult Matrix Matrix Matrix (on line 4)
                 │        └─ solution: a = Matrix
                 └─ instance Mult Matrix Vector Matrix (on line 5)
                    └─ goal: Mult Matrix Matrix Vector
                       └─ instance Mult Matrix Matrix Vector (on line 6)
                          └─ solution: a = Vector
        "#]],
    );
}

#[test]
fn a_dead_end() {
    check(
        &after_matrices(
            r#"
class Named a where name :: a -> String
instance Named Vector where name _ = "vector"
instance Named Int where name = show
instance Named Bool where name = show
squ$0are = name (mul Matrix Matrix)
"#,
        ),
        expect![[r#"
            square :: String

            Unreachable: a
              Named a               from `name` at 11:10
              Mult Matrix Matrix a  from `mul` at 11:16
              `a = Vector` is the only solution of `Named a` and `Mult Matrix Matrix a`.
              └─ goal: Mult Matrix Matrix a
                 ├─ instance Mult Matrix Matrix Matrix (on line 4)
                 │  └─ dead end: Named Matrix (nothing fits)
                 └─ instance Mult Matrix Matrix Vector (on line 6)
                    └─ goal: Named Vector
                       └─ instance Named Vector (on line 8)
                          └─ solution: a = Vector (chosen)
        "#]],
    );
}

#[test]
fn a_general_instance_shows_the_variables_that_it_brings() {
    check(
        r#"
class Step a b where step :: a -> b
instance Step Char Bool where step _ = True
instance Step a b => Step [a] [b] where step = map step
shown = sh$0ow (step "text")
"#,
        expect![[r#"
            show (step "text") :: String

            Unreachable: a
              Show a         from `show` at 4:9
              Step String a  from `step` at 4:15
              `a = [Bool]` is the only solution of `Show a` and `Step String a`.
              └─ goal: Step String a
                 └─ instance Step a b => Step [a] [b] (on line 3, as `Step String [b]`)
                    └─ goal: Step Char b
                       └─ instance Step Char Bool (on line 2)
                          └─ goal: Show [Bool]
                             └─ instance Show a => Show [a] (in the library)
                                └─ goal: Show Bool
                                   └─ instance Show Bool (in the library)
                                      └─ solution: a = [Bool] (chosen)
        "#]],
    );
}

#[test]
fn a_constraint_deferred_by_a_local_binding() {
    check(
        "si$0ze :: Int\nsize = zero where zero = 0",
        expect![[r#"
        size :: Int

        Reachable: a
          Num a  from `0` at 2:26
          Deferred: `a` can be reached from the type of a local binding, so each use decides it.

        No variables
          Num Int  from `zero` at 2:8
          The types are known, and they leave no choice.
          └─ goal: Num Int
             └─ instance Num Int (in the library)
    "#]],
    );
}

#[test]
fn a_cut() {
    check(
        r#"
class Down a where down :: a -> Bool
instance Down a => Down [a] where down _ = True
noBase = do$0wn undefined
"#,
        expect![[r#"
            down undefined :: Bool

            Unreachable: a
              Down a  from `down` at 3:10
              `Down a` is unsatisfiable, and the search was cut.
              └─ goal: Down a
                 └─ instance Down a => Down [a] (on line 2, as `Down [b]`)
                    └─ goal: Down b
                       └─ cut: instance Down a => Down [a] (on line 2; using it again would not make the goal smaller)
        "#]],
    );
}

#[test]
fn reachable_apart_from_unreachable() {
    check(
        r#"
class Only a where only :: a
instance Only Bool where only = True
mi$0xed x = (x == x, show only, show [True])
"#,
        expect![[r#"
            mixed :: Eq a => a -> (Bool, String, String)

            Unreachable: b
              Show b  from `show` at 3:20
              Only b  from `only` at 3:25
              `b = Bool` is the only solution of `Show b` and `Only b`.
              └─ goal: Only b
                 └─ instance Only Bool (on line 2)
                    └─ goal: Show Bool
                       └─ instance Show Bool (in the library)
                          └─ solution: b = Bool (chosen)

            Reachable: a
              Eq a  from `==` at 3:14
              Deferred: `a` can be reached from the type, so each use decides it.

            No variables
              Show [Bool]  from `show` at 3:31
              The types are known, and they leave no choice.
              └─ goal: Show [Bool]
                 └─ instance Show a => Show [a] (in the library)
                    └─ goal: Show Bool
                       └─ instance Show Bool (in the library)
        "#]],
    );
}

#[test]
fn a_default_beyond_the_first_solutions() {
    check(
        r#"
class Width a where width :: Int
instance Width Bool
instance Width Char
instance Width Double
instance Width Float
instance Width Int
instance Width Ordering
default (Width a) Ordering
chosen = wid$0th
"#,
        expect![[r#"
            width :: Int

            Unreachable: a
              Width a  from `width` at 9:10
              The default clause on line 8 chose `a = Ordering`.
              ├─ goal: Width a
              │  ├─ instance Width Bool (on line 2)
              │  │  └─ solution: a = Bool
              │  ├─ instance Width Char (on line 3)
              │  │  └─ solution: a = Char
              │  ├─ instance Width Double (on line 4)
              │  │  └─ solution: a = Double
              │  ├─ instance Width Float (on line 5)
              │  │  └─ solution: a = Float
              │  └─ … (2 more fit, not needed for the verdict)
              └─ solution: a = Ordering (chosen)
        "#]],
    );
}

#[test]
fn a_context() {
    check(
        r#"
class Coll c e where toList :: c -> [e]
cou$0nt :: (Ord c, Coll c e) => c -> Bool
count c = null (toList c) && c == c
"#,
        expect![[r#"
            count :: (Ord c, Coll c e) => c -> Bool

            Unreachable: a
              Coll c a  from `toList` at 3:17
              `a = e` is the only solution that the context offers.
              └─ goal: Coll c a
                 └─ Coll c e (given by the context)
                    └─ solution: a = e (chosen)

            No variables
              Eq c  from `==` at 3:32
              Given by the context of a signature or an instance.
              └─ goal: Eq c (follows from a subclass)
                 └─ goal: Ord c (given by the context)

            No variables
              Foldable []  from `null` at 3:11
              The types are known, and they leave no choice.
              └─ goal: Foldable []
                 └─ instance Foldable [] (in the library)
        "#]],
    );
}

#[test]
fn nothing_overloaded() {
    check(
        r#"
plain = n$0ot True
"#,
        expect![[r#"
            plain :: Bool

            Nothing here is overloaded.
        "#]],
    );
}

#[test]
fn a_binding_is_explained_by_name_with_the_same_tree() {
    let fixture = Fixture::new("x $0+++ y = show 2 ++ x ++ y");
    let (analysis, file) = (fixture.analysis(), fixture.file());
    let text = analysis.resolution_view(fixture.position()).map(|view| view.text);
    assert!(text.as_ref().unwrap().contains("Numeric defaulting chose `a = Integer`"));
    assert_eq!(analysis.explain_binding(file, "+++"), text);
    assert_eq!(analysis.explain_binding(file, "(+++)"), text);
    assert_eq!(analysis.explain_binding(file, "other"), None);
}

#[test]
fn instances_and_clauses_know_the_uses_that_they_decide() {
    let fixture = Fixture::new(
        "class Make a where make :: a
instance Make Int where make = 1
instance Make Bool where make = True
instance Make a => Make [a] where make = [make]
default (Make a) Int
default (Show a) Int
chosen = show make
nested = and (make :: [Bool])",
    );
    let analysis = fixture.analysis();
    let (db, decisions) = (&analysis.db, super::decisions(&analysis.db, fixture.file()));
    let instances =
        decisions.instances.into_iter().map(|(source, uses)| (instance_site(db, source), uses));
    let clauses =
        decisions.defaults.into_iter().map(|(decl, uses)| (super::clause_site(decl.id()), uses));
    let show = |site| fixture.show(location(db, site));
    let mut lines: Vec<String> = (instances.chain(clauses))
        .filter(|(site, _)| site.owner.file(db) == fixture.file())
        .map(|(site, uses)| {
            format!(
                "{}: {}\n",
                show(site),
                uses.into_iter().map(show).collect::<Vec<_>>().join(", ")
            )
        })
        .collect();
    lines.sort();
    expect![[r#"
        Main.amb:2:10 "Make Int": Main.amb:7:15 "make"
        Main.amb:3:10 "Make Bool": Main.amb:8:15 "make"
        Main.amb:4:20 "Make [a]": Main.amb:8:15 "make"
        Main.amb:5:1 "default (Make a) Int": Main.amb:7:15 "make"
        Main.amb:6:1 "default (Show a) Int": Main.amb:7:10 "show"
    "#]]
    .assert_eq(&lines.concat());
}
