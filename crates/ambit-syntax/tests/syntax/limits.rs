//! Long programs parse, and deep ones get one error.

use ambit_syntax::{ErrorKind, MAX_NESTING, ast, ast::AstNode};

use crate::{AMBIT, assert_valid, parse};

fn on_large_stack(test: fn()) {
    std::thread::Builder::new().stack_size(64 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn long_things_stay_flat() {
    for (start, each, end) in [
        ("x = 0", " + 1", ""),
        ("x = f", " a", ""),
        ("x = [0", ", 1", "]"),
        ("x = do", "\n  a <- b", "\n  c"),
        ("x :: a", " -> a", ""),
        ("f (a", " : a", ") = 1"),
    ] {
        let file = assert_valid(&[start, &each.repeat(5000), end].concat(), AMBIT).syntax();
        assert!(file.descendants().all(|node| node.ancestors().count() < 8), "{each}");
    }
}

#[test]
fn the_limit_itself_is_allowed() {
    on_large_stack(|| {
        let nested = |depth| format!("x = {}1{}", "(".repeat(depth), ")".repeat(depth));
        assert_valid(&nested(MAX_NESTING as usize), AMBIT);
        assert_eq!(parse(&nested(MAX_NESTING as usize + 1), AMBIT).errors().len(), 1);
    });
}

#[test]
fn every_sort_of_nesting_is_limited() {
    on_large_stack(|| {
        for (start, open, middle, close, depth) in [
            ("x = ", "(", "1", ")", 200_000),
            ("x = ", "[", "", "", 5000),
            ("x = ", "\\a -> ", "1", "", 5000),
            ("x = ", "if a then b else ", "1", "", 5000),
            ("x = ", "let a = ", "1", " in a", 5000),
            ("x = ", "do { ", "1", " }", 5000),
            ("x = ", "case a of b -> ", "1", "", 5000),
            ("x = 1", " where x = 1", "", "", 5000),
            ("x = r", " { a = 1 }", "", "", 5000),
            ("x :: ", "[", "a", "]", 5000),
            ("x :: ", "(", "Eq a", ")", 5000),
            ("f ", "~(", "a) = 1", "", 5000),
            ("f ", "a@", "a = 1", "", 5000),
            ("", "(", "a", ")", 5000),
            ("instance ", "(", "C a", ")", 5000),
        ] {
            let text =
                [start, &open.repeat(depth), middle, &close.repeat(depth), "\ny = 1"].concat();
            let parse = parse(&text, AMBIT);
            let kinds: Vec<_> = parse.errors().iter().map(|error| error.kind).collect();
            assert_eq!(kinds, [ErrorKind::Limit], "{start}{open}");
            let last = parse.tree().decls().last().unwrap();
            assert!(last.syntax().text() == "y = 1" && !ast::has_error(last.syntax()));
        }
    });
}
