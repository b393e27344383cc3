//! Large programs that are within the limits, and simply work.

use super::{check, joined, lines, type_of_x};
use crate::support::project::Project;

const MANY: usize = 5000;

/// The program has no errors, `x` has this type and is explained, and `print x` prints this.
#[track_caller]
fn works(name: &str, program: &str, ty: &str, printed: &str) {
    let project = Project::new(&[(name, &format!("{program}\nmain = print x\n"))]);
    let output = |arguments: &[&str]| {
        let outcome = project.run(arguments);
        assert_eq!((outcome.status, outcome.stderr.as_str()), (0, ""), "{arguments:?}");
        outcome.stdout
    };
    assert!(output(&["types", name]).lines().any(|line| line == format!("x :: {ty}")));
    assert!(output(&["explain", name, "x"]).contains(&format!("x :: {ty}")));
    assert!(output(&["core", name]).contains("main"));
    assert_eq!(output(&["run", name]).trim_end(), printed);
}

#[test]
fn a_list() {
    let program = format!("x = sum [{}] :: Int", joined(MANY, ", ", |i| i.to_string()));
    works("A.amb", &program, "Int", "12497500");
}

#[test]
fn a_chain_to_the_left() {
    works("A.hs", &format!("x = 0{}", " - 1".repeat(MANY)), "Integer", "-5000");
}

#[test]
fn a_chain_to_the_right() {
    works("A.amb", &format!("x = length ({}[])", "'a' : ".repeat(MANY)), "Int", "5000");
}

#[test]
fn the_longest_chains() {
    for link in [" >> Nothing", " <> Nothing"] {
        let program = format!("x = Just (){}", link.repeat(25_000));
        assert!(type_of_x("A.amb", &program).is_some_and(|ty| ty.contains("Maybe")));
    }
}

#[test]
fn a_do_block() {
    let steps = lines(MANY, |i| format!("  a{} <- Just (not a{i})", i + 1));
    let program = format!("x = do\n  let a0 = True\n{steps}  return a{MANY}");
    works("A.amb", &program, "Maybe Bool", "Just True");
}

#[test]
fn where_bindings() {
    let locals = lines(MANY, |i| format!("  a{i} = a{} + 1", i + 1));
    works("A.hs", &format!("x = a0 where\n{locals}  a{MANY} = 0"), "Integer", "5000");
}

#[test]
fn guards() {
    let guards = lines(MANY, |i| format!("  | n == {i} = \"{i}\""));
    works("A.amb", &format!("f n\n{guards}x = length (f 4999)"), "Int", "4");
}

#[test]
fn constructors() {
    let constructors = joined(MANY, " | ", |i| format!("C{i}"));
    let equations = lines(MANY, |i| format!("f C{i} = C{}", MANY - 1 - i));
    let program =
        format!("data T = {constructors} deriving (Eq, Ord, Show)\n{equations}x = max (f C7) C9");
    works("A.amb", &program, "T", "C4992");
}

#[test]
fn a_chain_of_bindings() {
    let chain = lines(20_000, |i| format!("a{i} = not a{}", i + 1));
    works("A.amb", &format!("x = a0\n{chain}a20000 = True"), "Bool", "True");
}

#[test]
fn a_chain_of_bindings_under_the_monomorphism_restriction() {
    let chain = lines(20_000, |i| format!("a{i} = a{}", i + 1));
    let program = format!("x = a0\n{chain}a20000 = 1");
    assert_eq!(type_of_x("A.hs", &program).as_deref(), Some("Integer"));
}

#[test]
fn deep_nesting() {
    let program = format!("x = {}True{}", "(not ".repeat(990), ")".repeat(990));
    works("A.amb", &program, "Bool", "True");
}

#[test]
fn huge_literals() {
    let program = "x = (1e999999999 :: Double, 1e-999999999 :: Float)";
    works("A.amb", program, "(Double, Float)", "(Infinity,0.0)");
    let digits = joined(MANY, "", |i| (i + 1).to_string());
    works("A.amb", &format!("x = {digits} :: Integer"), "Integer", &digits);
}

#[test]
fn huge_names() {
    let stem = "a".repeat(200_000);
    check("A.amb", &format!("x = {stem}b\n{stem}c = 1")).assert_only(1, "unknown-name", "aab");
}

#[test]
fn thousands_of_errors() {
    let faults = [
        ("not 'c'", "type-mismatch"),
        ("missing", "unknown-name"),
        (") (", "syntax"),
        ("'c' + 1", "unsatisfiable"),
        ("show . read", "ambiguous"),
    ];
    let fault = |line: usize| faults[line % faults.len()];
    let verdict = check("A.amb", &lines(2000, |i| format!("a{i} = {}", fault(i).0)));
    let expected = (0..2000).map(|i| (i as u64 + 1, fault(i).1.to_owned()));
    assert!(verdict.errors == Vec::from_iter(expected), "{:?}", &verdict.errors[..5]);
}
