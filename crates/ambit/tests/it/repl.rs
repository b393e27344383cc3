//! `ambit repl`, with piped input.

use std::io::{BufRead, BufReader, Write};
use std::process::Child;

use expect_test::{Expect, expect};

use crate::support::project::Project;

fn check(files: &[(&str, &str)], input: &str, expected: Expect) {
    let arguments: Vec<&str> =
        ["repl"].into_iter().chain(files.first().map(|file| file.0)).collect();
    let outcome = Project::new(files).run_with_input(&arguments, input);
    assert_eq!(outcome.status, 0);
    expected.assert_eq(&format!("{}--- errors\n{}", outcome.stdout, outcome.stderr));
}

/// Enters lines, and waits for one line of output.
fn converse(repl: &mut Child, input: &str) -> String {
    writeln!(repl.stdin.as_mut().unwrap(), "{input}").unwrap();
    let mut line = String::new();
    BufReader::with_capacity(1, repl.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
    line
}

#[test]
fn values_are_shown_and_actions_run() {
    let input = "2 ^ 70\n[]\nLeft 1\nputStr \"a\"\nreturn 'b'\nreturn id\n\n-- nothing\ngetLine\nread by it\n1 :: Double\nlet x = 1 in x\n:quit\n2\n";
    check(
        &[],
        input,
        expect![[r#"
        1180591620717411303424
        []
        Left 1
        a
        'b'
        "read by it"
        1.0
        1
        --- errors
    "#]],
    );
}

#[test]
fn declarations_stay_and_can_be_replaced() {
    let input = "\
let it = 1
import Data.List (sort)
data T = A | B deriving (Show, Eq, Ord)
:{
f :: T -> Int
f A = it
f B = 2
:}
map f (sort [B, A])
it = 5
it = nowhere
f A
:t f
:type (+)
";
    check(
        &[],
        input,
        expect![[r#"
        [1,2]
        5
        f :: T -> Int
        (+) :: Num a => a -> a -> a
        --- errors
        error[unknown-name]: `nowhere` is not in scope
            it = nowhere
                 ^^^^^^^
          = here it must have the type `a`
    "#]],
    );
}

#[test]
fn results_outlive_their_inputs() {
    let module = "module A () where\nimport qualified Data.Map as M\ndata S = S Double deriving Show\nbig = 2 ^ 70\n";
    let input = "\
import Data.IORef
line <- getLine
typed
length line
twice = it * 2
'x'
(twice, it)
(cell, add) <- fmap (\\c -> (c, M.insert () (S 1.5))) (newIORef [big])
modifyIORef cell (map (+ 3 ^ 50))
length (show [1 .. 30000])
readIORef cell
add M.empty
:type add
line <- return (line ++ \"!\")
(%) <- return (\\a b -> a ++ line ++ b)
\"<\" % \">\"
";
    check(
        &[("A.hs", module)],
        input,
        expect![[r#"
            5
            'x'
            (10,'x')
            168895
            [719078579312570000073673]
            fromList [((),S 1.5)]
            add :: Map () S -> Map () S
            "<typed!>"
            --- errors
        "#]],
    );
}

#[test]
fn a_statement_that_fails_binds_nothing_and_spoils_nothing() {
    let input = "\
xs <- return (map (6 `div`) [1, 0, 2])
sum xs
xs !! 2
xs !! 1
Just xs <- return Nothing
xs <- putStrLn \"not run\" >> nowhere
head xs
data T = A deriving Show
t <- return A
data T = B Int deriving Show
t
head xs
";
    check(
        &[],
        input,
        expect![[r#"
        3
        6
        6
        --- errors
        error: divide by zero
        error: divide by zero
        error: non-exhaustive patterns in lambda
        error[unknown-name]: `nowhere` is not in scope
            putStrLn "not run" >> nowhere
                                  ^^^^^^^
          = here it must have the type `IO a`
        error[unknown-name]: `t` is not in scope
            t
            ^
          = here it must have the type `a`
    "#]],
    );
}

#[test]
fn a_handle_stays_open_between_inputs() {
    let input = "import System.IO\nh <- openFile \"out\" WriteMode\nhPutStr h \"a\"\nhPutStr h \"b\"\nhClose h\nreadFile \"out\"\n";
    check(
        &[],
        input,
        expect![[r#"
        "ab"
        --- errors
    "#]],
    );
}

#[test]
fn a_fault_ends_only_its_own_input() {
    check(
        &[],
        "not 'a'\nhead []\nf x = (\n:what\n:type\n:load Absent.amb\nerror \"boom\"\n1\n",
        expect![[r#"
            1
            --- errors
            error[type-mismatch]: expected `Bool`, found `Char`
                not 'a'
                    ^^^
            error: Prelude.head: empty list
            error[syntax]: this `(` is never closed with `)`
                f x = (
                      ^
            error: there is no command `:what`; `:help` lists them
            error: `:type` needs an expression
            error: cannot read Absent.amb: the file does not exist
            error: boom
        "#]],
    );
}

#[test]
fn a_module_brings_its_private_names_rules_and_explanations() {
    let module = "module A () where\nclass C a where c :: a\ninstance C Bool where c = True\nshown = show c\nf 1 = 2\n";
    check(
        &[("A.amb", module)],
        "shown\n:explain shown\nf 3\n",
        expect![[r#"
        "True"
        shown :: String

        Unreachable: a
          Show a  from `show` at 4:9
          C a     from `c` at 4:14
          `a = Bool` is the only solution of `Show a` and `C a`.
          └─ goal: C a
             └─ instance C Bool (on line 3)
                └─ goal: Show Bool
                   └─ instance Show Bool (in the library)
                      └─ solution: a = Bool (chosen)
        --- errors
        error: A.amb:5:1: non-exhaustive patterns in function `f`
    "#]],
    );
    check(
        &[("A.hs", "n = 1\n")],
        ":type n\n:type (+ 1)\nNothing\n:load\n:type n\n",
        expect![[r#"
            n :: Integer
            (+ 1) :: Num a => a -> a
            Nothing
            --- errors
            error[unknown-name]: `n` is not in scope
                n
                ^
              = here it must have the type `a`
        "#]],
    );
}

#[test]
fn reloading_reads_the_module_and_its_imports_again() {
    let project =
        Project::new(&[("A.amb", "import B\na = b + 1\n"), ("B.amb", "module B where\nb = 1\n")]);
    let mut repl = project.command(&["repl"]).spawn().unwrap();
    assert_eq!(converse(&mut repl, ":load A.amb\na"), "2\n");
    project.write("B.amb", "module B where\nb = nowhere\n");
    assert_eq!(converse(&mut repl, ":reload\na"), "2\n");
    project.write("B.amb", "module B where\nb = 10\n");
    assert_eq!(converse(&mut repl, ":r\na"), "11\n");
    assert!(
        String::from_utf8(repl.wait_with_output().unwrap().stderr)
            .unwrap()
            .contains("unknown-name")
    );
}

#[cfg(unix)]
#[test]
fn an_interrupt_stops_the_evaluation_and_not_the_repl() {
    let project = Project::new(&[]);
    let mut repl = project.command(&["repl"]).spawn().unwrap();
    assert_eq!(
        converse(&mut repl, "x = 7\nputStrLn \"started\" >> print (length [1 ..])"),
        "started\n"
    );
    let interrupt = format!("kill -INT {}", repl.id());
    assert!(std::process::Command::new("sh").args(["-c", &interrupt]).status().unwrap().success());
    assert_eq!(converse(&mut repl, "x"), "7\n");
    let ending = repl.wait_with_output().unwrap();
    assert_eq!((ending.status.code(), ending.stderr.as_slice()), (Some(0), &b"interrupted\n"[..]));
}
