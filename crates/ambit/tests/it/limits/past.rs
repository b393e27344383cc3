//! Programs that are past a limit.

use super::{check, joined, lines, type_of_x};
use crate::support::project::Project;

const DEEP: usize = 200_000;

#[track_caller]
fn is_too_deep(program: impl Fn(String) -> String, [open, inside, close]: [&str; 3]) {
    let nest = format!("{}{inside}{}", open.repeat(DEEP), close.repeat(DEEP));
    check("A.amb", &program(nest)).assert_only(1, "limit", "1000");
}

#[test]
fn nested_expressions() {
    for nest in [["(", "1", ")"], ["[", "1", "]"], ["do{", "x", "}"], ["(", "", ""]] {
        is_too_deep(|nest| format!("x = {nest}"), nest);
    }
}

#[test]
fn nested_patterns() {
    for nest in [["(", "a", ")"], ["[", "a", "]"]] {
        is_too_deep(|nest| format!("x {nest} = 1"), nest);
    }
}

#[test]
fn nested_types() {
    for nest in [["(", "a", ")"], ["[", "a", "]"]] {
        is_too_deep(|nest| format!("x :: {nest}\nx = undefined"), nest);
    }
    let arrows = format!("x :: {}a\nx = undefined", "a->".repeat(DEEP));
    check("A.amb", &arrows).assert_only(1, "limit", "too large");
}

#[test]
fn a_chain_of_operators() {
    let program = format!("x = 1{}", " + 1".repeat(25_001));
    check("A.amb", &program).assert_only(1, "limit", "25000 operators");
}

#[test]
fn sequences_that_mean_a_nest() {
    for (start, step, end) in [
        ("x = do ", "x;", "Nothing"),
        ("x = [() | ", "True,", "True]"),
        ("x y ", "|y=y", ""),
        ("x y = case y of ", "_->y;", ""),
        ("x [", "_,", "_] = x []"),
        ("x \"", "a", "\" = 1"),
    ] {
        let verdict = check("A.amb", &format!("{start}{}{end}", step.repeat(30_001)));
        verdict.assert_only(1, "limit", "30000");
    }
}

#[test]
fn types_that_double() {
    let pairs = lines(60, |i| format!("  a{} = (a{i}, a{i})", i + 1));
    let squares = lines(60, |i| format!("  a{} y = a{i} (a{i} y)", i + 1));
    for locals in [format!("  a0 = True\n{pairs}"), format!("  a0 y = (y, y)\n{squares}")] {
        let program = format!("x = let\n{locals} in a60\nuser = x");
        check("A.amb", &program).assert_only(1, "limit", "20000");
        assert_eq!(type_of_x("A.hs", &program), None);
    }
}

#[test]
fn synonyms_that_double() {
    let synonyms = lines(60, |i| format!("type T{} = (T{i}, T{i})", i + 1));
    let program = format!("type T0 = Int\n{synonyms}x :: T60\nx = undefined");
    assert_eq!(check("A.amb", &program).codes(), ["limit"]);
}

/// Instances that have a solution only if each pigeon can have a hole to itself.
fn pigeons(pigeons: usize, holes: usize) -> String {
    let row = |piece: &dyn Fn(usize) -> String| joined(holes, " ", piece);
    let places = lines(holes, |taken| {
        format!("instance Sits {}", row(&|hole| if hole == taken { "T" } else { "F" }.into()))
    });
    let sits = (0..pigeons).map(|p| format!("Sits {}", row(&|hole| format!("p{p}h{hole}"))));
    let pairs = (0..pigeons).flat_map(|p| (0..p).map(move |q| (p, q)));
    let apart = pairs.flat_map(|(p, q)| (0..holes).map(move |h| format!("Nand p{p}h{h} p{q}h{h}")));
    let context = Vec::from_iter(sits.chain(apart)).join(", ");
    format!(
        "x = fits 'c'\ndata T\ndata F\nclass Sits {}\n{places}\
         class Nand a b\ninstance Nand F F\ninstance Nand F T\ninstance Nand T F\n\
         class Fits a where fits :: a -> Bool\ninstance ({context}) => Fits Char",
        row(&|hole| format!("h{hole}"))
    )
}

#[test]
fn a_hard_satisfiability_problem() {
    assert_eq!(check("A.amb", &pigeons(4, 3)).codes(), ["unsatisfiable"]);
    check("A.amb", &pigeons(12, 11)).assert_only(1, "solver-limit", "");
}

#[test]
fn a_derivation_that_doubles() {
    let program = format!(
        "x = m ({}Z{}) True\ndata Z = Z\ndata S a = S a\nclass C a b where m :: a -> b -> Int\n\
         instance C Z b\ninstance (C n [b], C n (Maybe b)) => C (S n) b",
        "S (".repeat(200),
        ")".repeat(200)
    );
    check("A.amb", &program).assert_only(1, "solver-limit", "");
}

#[test]
fn an_exact_fraction_with_a_huge_exponent() {
    let program = "main = putStrLn \"before\" >> print (1e999999999 > (1 :: Rational))";
    let outcome = Project::new(&[("A.amb", program)]).run(&["run", "A.amb"]);
    assert_eq!((outcome.status, outcome.stdout.as_str()), (1, "before\n"));
    assert!(outcome.stderr.contains("exponent is too large"), "{}", outcome.stderr);
}

#[test]
fn a_program_past_a_limit_is_explained_and_not_run() {
    let nest = format!("{}1{}", "(".repeat(2000), ")".repeat(2000));
    let program = format!("x = {nest}\nmain = print 2\n");
    let project = Project::new(&[("A.amb", &program)]);
    for command in ["run", "core"] {
        let outcome = project.run(&[command, "A.amb"]);
        assert_eq!((outcome.status, outcome.stdout.as_str()), (1, ""));
        assert!(outcome.stderr.contains("error[limit]"), "{}", outcome.stderr);
    }
    assert!(project.run(&["explain", "A.amb", "main"]).stdout.contains("Integer"));
}

#[test]
fn a_file_that_is_too_large() {
    let project = Project::new(&[("Main.amb", "import Huge\nx = fromHuge\ny = not 'c'\n")]);
    project.write("Huge.amb", vec![b'\n'; (32 << 20) + 1]);
    let outcome = project.run(&["check", "--format", "json", "Huge.amb", "Main.amb"]);
    assert_eq!(outcome.status, 1);
    let errors = outcome.errors();
    assert_eq!(errors[0], "Huge.amb:1:1 limit");
    assert_eq!(errors.last().unwrap(), "Main.amb:3:9 type-mismatch");
    assert!(errors.iter().all(|error| !error.ends_with("unknown-name")), "{errors:?}");
}
