//! Declarations that lead back to themselves.

use super::{check, lines, type_of_x};
use crate::support::project::Project;

#[test]
fn synonyms() {
    for length in [1, 2, 1000] {
        let ring = lines(length, |i| format!("type T{i} = [T{}]", (i + 1) % length));
        assert_eq!(check("A.amb", &format!("{ring}x = 1 :: T0")).codes(), ["cyclic-synonym"]);
    }
}

#[test]
fn classes() {
    for length in [1, 2, 1000] {
        let class = |i| format!("class C{} a => C{i} a where m{i} :: a", (i + 1) % length);
        let program = format!("{}x = m0", lines(length, class));
        assert_eq!(check("A.amb", &program).codes(), ["cyclic-classes"]);
    }
}

#[test]
fn imports() {
    let project = Project::new(&[
        ("A.amb", "module A where\nimport B\na = b\nwrong = not 'a'\n"),
        ("B.amb", "module B where\nimport A\nb = a\nwrong = not 'b'\n"),
        ("C.amb", "module C where\nimport C\nwrong = not 'c'\n"),
    ]);
    let errors = project.run(&["check", "--format", "json", "."]).errors();
    let expected = [
        "A.amb:2:8 import-cycle",
        "A.amb:4:13 type-mismatch",
        "B.amb:2:8 import-cycle",
        "B.amb:4:13 type-mismatch",
        "C.amb:2:8 import-cycle",
        "C.amb:3:13 type-mismatch",
    ];
    assert_eq!(errors, expected);
}

#[test]
fn instances() {
    for instance in ["C [[a]] => C [a]", "C a => C a", "C (a, a) => C a", "(C b, C [b]) => C a"] {
        let program = format!("x = m \"a\"\nclass C a where m :: a -> Int\ninstance {instance}");
        check("A.amb", &program).assert_only(1, "unsatisfiable", "C");
        assert_eq!(type_of_x("A.amb", &program).as_deref(), Some("Int"));
    }
}

/// Each way for the type of an unsigned definition of `g` to depend on the definitions of `g`.
#[test]
fn definitions() {
    const CLASS: &str = "class C a where m :: a -> Int\ninstance (g :: a -> Char) => C [a]";
    for (declarations, body) in [
        ("h y = g y", "h True"),
        ("h :: (g :: a -> Char) => a -> Int\nh _ = 1", "h True"),
        ("h :: (g :: a -> Char) => Int\nh = 1", "h"),
        (CLASS, "m [True]"),
        (&format!("{CLASS}\ninstance C Int\ndefault (C a) [Bool]"), "m undefined"),
        ("class D a where d :: (g :: b -> Char) => a -> b -> Int\ninstance D Int", "d 1 True"),
        ("data N a\ninstance (g :: a -> Char) => Num (N a)\ndefault (N Bool)", "length [1]"),
        (
            "data B a = B a\ninstance (g :: a -> Char) => Show (B a)\n\
             data D a = D (B Bool) a\ninstance Show (B a) => Show (D a)",
            "show (undefined :: D Bool)",
        ),
    ] {
        let program = format!("overload g () = {body}\noverload g True = 'a'\n{declarations}");
        check("A.amb", &program).assert_only(1, "needs-signature", "");
    }
}

#[test]
fn a_derived_instance_that_needs_a_definition_that_needs_it() {
    let program = "overload g True = 'a'\noverload g () = show (D (B True))\n\
        data B a = B a\ninstance (g :: a -> Char) => Show (B a)\n\
        data D = D (B Bool) deriving Show\nx = g ()";
    assert_eq!(check("A.amb", program).errors, []);
    assert_eq!(type_of_x("A.amb", program).as_deref(), Some("String"));
}
