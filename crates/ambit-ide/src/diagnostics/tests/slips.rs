//! The advice that a beginner's usual slips get.

use crate::fixture::Fixture;

fn help(program: &str) -> String {
    let fixture = Fixture::new(program);
    let diagnostics = fixture.analysis().diagnostics(fixture.file());
    assert!(!diagnostics.is_empty(), "{program}");
    Vec::from_iter(diagnostics.into_iter().flat_map(|it| it.help)).join("\n")
}

#[test]
fn each_slip_is_named() {
    for (program, advice) in [
        ("main = putStrLn \"a\" ++ \"b\"", "`putStrLn` is applied before `++`"),
        ("x = take (1, \"ab\")", "write `f x y`"),
        ("f :: Char -> Char -> Bool\nf (a, b) = undefined", "write `f x y`"),
        ("f :: [a] -> [a]\nf xs = xs : xs", "`++` joins two lists"),
        ("main :: IO ()\nmain = do { s <- words \"a\"; print () }", "write `let x = …`"),
        ("f :: int -> Int\nf x = x", "did you mean `Int` for `int`?"),
        ("main = putStrLn (length \"a\")", "with `show`"),
        ("x = replicate \"3\" ()", "with `read`"),
        ("x = \"a\" + \"b\"", "joined with `++`"),
        ("x = not -1 :: Bool -> Bool", "as in `f (-1)`"),
        ("data T = A | B\nx = T", "`T` is a type; its values are made with `A` and `B`"),
        ("x :: True\nx = x", "`True` is a constructor; its type is `Bool`"),
    ] {
        assert!(help(program).contains(advice), "{program}\n{}", help(program));
    }
}

#[test]
fn a_lookalike_gets_no_such_advice() {
    for program in [
        "x = not (True, False)",
        "f :: Char -> Bool\nf (a, b) = undefined",
        "x = not True ++ \"b\"",
        "main :: IO ()\nmain = do { words \"a\"; print () }",
        "data A = A\nf :: a -> A\nf x = x",
    ] {
        assert_eq!(help(program), "", "{program}");
    }
}
