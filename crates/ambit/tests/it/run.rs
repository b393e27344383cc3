//! `ambit run` and `ambit core`: failures, limits and the use of memory.

use std::io::Read;

use expect_test::{Expect, expect};

use crate::support::project::{Outcome, Project};

fn run(program: &str, options: &[&str]) -> Outcome {
    Project::new(&[("Main.amb", program)]).run(&[&["run", "Main.amb"], options].concat())
}

/// The first line of the message, and the place.
fn failure(program: &str, options: &[&str]) -> String {
    let outcome = run(program, options);
    assert_eq!(outcome.status, 1, "{program}\n{}", outcome.stderr);
    outcome.stderr.lines().take(2).map(str::trim).collect::<Vec<_>>().join(" ") + "\n"
}

fn check_failures(programs: &[&str], expected: Expect) {
    expected.assert_eq(&programs.iter().map(|program| failure(program, &[])).collect::<String>());
}

/// Runs in so little memory that keeping a list of its length would fail.
fn assert_small(program: &str, expected: &str) {
    let outcome = run(program, &["--max-heap", "1", "--max-stack", "1"]);
    assert_eq!(
        (outcome.stdout.lines().last(), outcome.stderr.as_str()),
        (Some(expected), ""),
        "{program}"
    );
}

#[test]
fn a_failure_comes_after_the_output_so_far() {
    let outcome = run(
        "report n = putStr \"so far \" >> print (n + 1)\nmain = report (error \"boom\")\n",
        &[],
    );
    assert_eq!((outcome.status, outcome.stdout.as_str()), (1, "so far "));
    expect![[r#"
        error[run-time]: boom
         --> Main.amb:2:16
          |
        2 | main = report (error "boom")
          |                ^^^^^^^^^^^^

    "#]]
    .assert_eq(&outcome.stderr);
}

#[test]
fn failures_name_their_places() {
    check_failures(
        &[
            "f (Just x) = x\nmain = print (f Nothing + 1)",
            "main = print (case 1 of 2 -> 3)",
            "main = let Just x = Nothing in putStr x",
            "half n = 1 `div` n\nmain = print (map half [1, 0])",
            "main = print (1 + undefined)",
            "main = print $ (error . show) 1 + 1",
            "x = x + 1 :: Int\nmain = print x",
            "main = let xs = tail xs in putStr xs",
            "data R = R { x :: Int }\nmain = print (x R {})",
            "data R = R { x :: Int } | S\nmain = print (x S)",
            "data R = R !Int\nmain = R undefined `seq` return ()",
            "class C a where c :: a\ninstance C Int\nmain = print (c :: Int)",
            "class O a where o :: a\nmain = o `seq` return ()",
        ],
        expect![[r#"
            error[run-time]: non-exhaustive patterns in function `f` --> Main.amb:1:1
            error[run-time]: non-exhaustive patterns in case --> Main.amb:1:15
            error[run-time]: the value does not match this pattern --> Main.amb:1:12
            error[run-time]: divide by zero --> Main.amb:1:10
            error[run-time]: Prelude.undefined --> Main.amb:1:19
            error[run-time]: 1 --> Main.amb:1:17
            error[run-time]: infinite loop: this value depends on itself --> Main.amb:1:5
            error[run-time]: infinite loop: this value depends on itself --> Main.amb:1:17
            error[run-time]: the field `x` of `R` was given no value --> Main.amb:2:17
            error[run-time]: this value's constructor has no field `x` --> Main.amb:2:15
            error[run-time]: Prelude.undefined --> Main.amb:2:10
            error[run-time]: this instance does not define the method `c` --> Main.amb:2:10
            error[run-time]: this overloaded value was forced, but no instance was chosen for it --> Main.amb:2:8
        "#]],
    );
}

#[test]
fn a_failure_in_the_library_is_placed_at_the_call() {
    check_failures(
        &[
            "main = putStr (head [])",
            "third xs = xs !! 2\nmain = putStr (map third [\"abc\", \"a\"])",
            "import qualified Data.Map as M\nmain = print (M.singleton 1 2 M.! 3)",
            "main = do\n  putStr \"\"\n  print (read \"x\" :: Int)",
            "main = do\n  text <- readFile \"absent\"\n  putStr text",
        ],
        expect![[r#"
            error[run-time]: Prelude.head: empty list --> Main.amb:1:16
            error[run-time]: Prelude.!!: index too large --> Main.amb:1:12
            error[run-time]: Map.!: given key is not an element in the map --> Main.amb:2:15
            error[run-time]: Prelude.read: no parse --> Main.amb:3:10
            error[run-time]: absent: openFile: does not exist (No such file or directory) --> Main.amb:2:11
        "#]],
    );
}

#[test]
fn a_superclass_that_comes_from_itself_is_a_loop() {
    let program = "\
class Low a where low :: a
class Low a => Middle a
class Middle a => High a
instance Low Int where low = 1
instance High a => Middle a
instance High Int
deep :: High a => a
deep = low
main = print (deep :: Int)
";
    assert!(failure(program, &[]).contains("infinite loop"));
}

#[test]
fn an_index_out_of_range_is_shown_with_its_bounds() {
    check_failures(
        &["import Data.Array\nmain = print (listArray (0, 2 :: Int) [1 ..] ! 5)"],
        expect![[r#"
            error[run-time]: Ix.index: 5 is outside the bounds (0,2) --> Main.amb:2:15
        "#]],
    );
}

#[test]
fn a_failure_keeps_its_place_past_a_clean_up() {
    check_failures(
        &["import Control.Exception\nmain = finally (putStr (head [])) (putStr \"\")"],
        expect![[r#"
            error[run-time]: Prelude.head: empty list --> Main.amb:2:25
        "#]],
    );
}

#[test]
fn steps_are_counted_exactly() {
    let program = "main = print (length (show [1 .. 50]))";
    let stats = run(program, &["--stats"]).stderr;
    let steps: u64 = stats.split(' ').next().unwrap().parse().unwrap();
    let status = |limit: u64| run(program, &["--max-steps", &limit.to_string()]).status;
    assert_eq!((status(steps), status(steps - 1)), (0, 1));
}

#[cfg(unix)]
#[test]
fn a_terminal_passes_on_single_keys_and_is_restored() {
    use std::io::Write;

    use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
    use rustix::termios::{LocalModes, tcgetattr};

    // Some containers have no terminals to give.
    let Ok(keyboard) = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY) else { return };
    grantpt(&keyboard).and_then(|()| unlockpt(&keyboard)).unwrap();
    let name = ptsname(&keyboard, Vec::new()).unwrap();
    let flags = rustix::fs::OFlags::RDWR | rustix::fs::OFlags::NOCTTY;
    let terminal = rustix::fs::open(name, flags, rustix::fs::Mode::empty()).unwrap();
    let both = LocalModes::ECHO | LocalModes::ICANON;
    let modes = || tcgetattr(&terminal).unwrap().local_modes & both;

    let program = "\
import System.IO
main = hSetBuffering stdin NoBuffering >> hSetEcho stdin False >> putStr \"?\" >> getChar >>= print
";
    let project = Project::new(&[("Main.amb", program)]);
    let mut command = project.command(&["run", "Main.amb"]);
    let mut child = command.stdin(terminal.try_clone().unwrap()).spawn().unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    assert_eq!(modes(), LocalModes::empty());
    let mut keyboard = std::fs::File::from(keyboard);
    keyboard.write_all("é".as_bytes()).unwrap();
    assert_eq!(child.wait_with_output().unwrap().stdout, b"'\\233'\n");
    assert_eq!(modes(), both);
}

#[test]
fn limits_stop_a_program() {
    let failures = [
        failure("deep n = 1 + deep (n + 1)\nmain = print (deep 0)", &["--max-stack", "1"]),
        failure(
            "main = let xs = [1 :: Int ..] in print (length xs + sum xs)",
            &["--max-heap", "1"],
        ),
        failure("main = print (2 ^ 2 ^ 40)", &["--max-heap", "0"]),
        failure("spin n = spin (n + 1)\nmain = spin 0", &["--max-steps", "10000"]),
    ];
    let messages: String = failures.iter().map(|line| line.replace(" --> ", "\n  ")).collect();
    let places = messages.lines().filter(|line| line.starts_with("  Main.amb:1:")).count();
    assert_eq!(places, failures.len(), "{messages}");
    expect![[r#"
        error[run-time]: stack overflow: the recursion is deeper than the stack limit
        error[run-time]: out of memory: the live data is larger than the heap limit
        error[run-time]: out of memory: an integer is larger than the limit
        error[run-time]: the evaluation took more steps than the limit"#]]
    .assert_eq(&messages.lines().step_by(2).collect::<Vec<_>>().join("\n"));
}

#[test]
fn a_fold_over_a_million_elements_fits_the_stack() {
    let outcome = run("main = print (foldr (+) 0 [1 .. 1000000 :: Int])", &[]);
    assert_eq!(outcome.stdout, "500000500000\n", "{}", outcome.stderr);
}

#[test]
fn lazy_loops_run_in_constant_memory() {
    assert_small("main = mapM_ print [1 .. 100000]", "100000");
    assert_small("numbers = [1 .. 200000]\nmain = print (sum numbers) >> putStrLn \"end\"", "end");
    assert_small(
        "main = let (a, b) = span (< 200000) [1 ..] in print (length a, head b)",
        "(199999,200000)",
    );
    assert_small(
        "main = print (all (> 0) [1 .. 200000], mapM_ Just [1 .. 200000])",
        "(True,Just ())",
    );
    assert_small(
        "main = print (length [() | n <- [1 .. 60000], let ring = n : n : ring, ring !! 3 == n])",
        "60000",
    );
    assert_small(
        "main = print (length (show (foldr (\\n rest big -> rest $! big + n) id [1 .. 20000] (10 ^ 999))))",
        "1000",
    );
}

#[test]
fn old_cells_keep_young_values_alive() {
    let program = "\
import Control.Monad
import Data.IORef
main = do
  cells <- mapM newIORef (replicate 5000 [])
  forM_ [1 .. 12] $ \\n -> forM_ cells $ \\cell -> modifyIORef' cell (n * 10 ^ 20 :)
  mapM readIORef cells >>= print . sum . map sum
";
    assert_eq!(run(program, &[]).stdout, "39000000000000000000000000\n");
}

#[test]
fn long_programs_run() {
    let each = |line: &dyn Fn(usize) -> String, separator| {
        (1..=5000).map(line).collect::<Vec<_>>().join(separator)
    };
    let programs = [
        format!("f x = [{}]\nmain = print (length (f 1))", each(&|n| format!("x + {n}"), ", ")),
        format!("main = print ({})", each(&|_| "1".to_owned(), " + ")),
        format!("main = print (head [x5000 | {}])", each(&|n| format!("x{n} <- [{n}]"), ", ")),
        format!("main = do\n{}", each(&|n| format!("  print {n}"), "\n")),
        format!(
            "{}\nx0 = 0 :: Int\nmain = print x5000",
            each(&|n| format!("x{n} = x{} + 1", n - 1), "\n")
        ),
    ];
    for program in programs {
        let outcome = run(&program, &[]);
        assert_eq!(
            outcome.stdout.lines().last(),
            Some("5000"),
            "{program:.60}\n{:.400}",
            outcome.stderr
        );
    }
}

#[test]
fn a_program_has_arguments_input_files_and_a_status() {
    let program = "\
import System.Environment
import System.Exit
main = do
  [path, flag] <- getArgs
  getContents >>= writeFile path . reverse
  readFile path >>= putStr . (flag ++)
  exitWith (ExitFailure 3)
";
    let project = Project::new(&[("Main.amb", program)]);
    let outcome = project.run_with_input(&["run", "Main.amb", "--", "out.txt", "-x"], "aé");
    assert_eq!((outcome.status, outcome.stdout.as_str()), (3, "-xéa"), "{}", outcome.stderr);
    assert_eq!(project.read("out.txt"), "éa");
}

#[test]
fn a_binary_handle_carries_bytes() {
    let program = "\
import System.IO
main = do
  withBinaryFile \"bytes\" WriteMode (`hPutStr` \"\\195\\169\")
  readFile \"bytes\" >>= print
  openBinaryFile \"bytes\" ReadMode >>= hGetContents >>= print
";
    assert_eq!(run(program, &[]).stdout, "\"\\233\"\n\"\\195\\169\"\n");
}

#[test]
fn an_endless_program_ends_quietly_when_its_reader_leaves() {
    let project = Project::new(&[("Main.amb", "main = mapM_ print [1 ..]")]);
    let mut child = project.command(&["run", "Main.amb"]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
    let ending = child.wait_with_output().unwrap();
    assert_eq!((ending.status.code(), ending.stderr.as_slice()), (Some(0), &b""[..]));
}

#[test]
fn only_a_correct_program_with_a_main_runs() {
    for (program, complaint) in [
        ("main = putStr \"a\" >> not", "type-mismatch"),
        ("x = 1", "no `main`"),
        ("module A where\nmain = 'a'", "`Char`"),
    ] {
        let outcome = run(program, &[]);
        assert!(
            outcome.status == 1 && outcome.stdout.is_empty() && outcome.stderr.contains(complaint),
            "{}",
            outcome.stderr
        );
    }
}

#[test]
fn the_translation_shows_every_dictionary() {
    let program = "\
class Eq a => Size a where
  size :: a -> Int
  size _ = 1
instance Size Bool
instance Size a => Size [a] where
  size xs = sum (map size xs)
overload half n = n `div` (2 :: Int)
data Pair a = Pair a Int deriving Eq

same x y | x == y = size [x]
         | otherwise = half (size [True])
";
    expect![[r#"
        Size.default.size {dSize} v = 1

        <Size Bool> = Dictionary {<Eq Bool>} <Size Bool>.size
        <Size Bool>.size = Size.default.size {<Size Bool>}

        <Size [a]> {dSize} = Dictionary {<Eq [a]> {dSize.Eq}} (<Size [a]>.size {dSize})
        <Size [a]>.size {dSize} xs = sum {<Foldable []>} {<Num Int>} (map (size {dSize}) xs)

        <half :: Int -> Int> n = div {<Integral Int>} n 2

        <Eq (Pair a)> {dEq} = Dictionary (<Eq (Pair a)>.(==) {dEq}) (<Eq (Pair a)>.(/=) {dEq})
        <Eq (Pair a)>.(==) {dEq} a b =
          case a of
            Pair v v_2 ->
              case b of
                Pair v_3 v_4 ->
                  case (==) {dEq} v v_3 of
                    True -> (==) {<Eq Int>} v_2 v_4
                    False -> False
        <Eq (Pair a)>.(/=) {dEq} = Eq.default.(/=) {<Eq (Pair a)> {dEq}}

        same {dSize} x y =
          case (==) {dSize.Eq} x y of
            True -> size {<Size [a]> {dSize}} [x]
            False -> half {<half :: Int -> Int>} (size {<Size [a]> {<Size Bool>}} [True])
    "#]]
    .assert_eq(&Project::new(&[("Main.amb", program)]).run(&["core", "Main.amb"]).stdout);
}

#[test]
fn the_optimiser_leaves_no_dictionary_in_a_loop() {
    let program = "count total 0 = total\ncount total n = count (total + n) (n - 1)\nmain = print (count 0 (9 :: Int))";
    let core =
        Project::new(&[("Main.amb", program)]).run(&["core", "--optimised", "Main.amb"]).stdout;
    let count = core.split("\n\n").find(|definition| definition.starts_with("count#")).unwrap();
    expect![[r#"
        count v v_2 =
          case primEqual v_2 0 of
            True -> v
            False ->
              case primIntAdd v v_2 of v_3
                _ ->
                  case primIntSubtract v_2 1 of v_4
                    _ -> count v_3 v_4
    "#]]
    .assert_eq(&count.replace(count.split(' ').next().unwrap(), "count"));
}
