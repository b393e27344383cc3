use expect_test::{Expect, expect};

use crate::fixture::Fixture;
use crate::{FileEdit, FileRange, Interruption, STACK_SIZE};

fn on_a_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let builder = std::thread::Builder::new().stack_size(STACK_SIZE);
    std::thread::scope(|scope| builder.spawn_scoped(scope, work).unwrap().join().unwrap())
}

/// Evaluates twice: the second result must replace the first.
fn evaluated(text: &str) -> String {
    on_a_large_stack(|| {
        let mut fixture = Fixture::new(text);
        let [first, second] = [(); 2].map(|()| {
            let edits = fixture.analysis().evaluate_comment(fixture.position()).unwrap();
            fixture.apply(&[FileEdit { file: fixture.file(), edits }]);
            fixture.text(fixture.file())
        });
        assert_eq!(first, second);
        second
    })
}

fn check(text: &str, expected: Expect) {
    expected.assert_eq(&evaluated(text));
}

fn check_run(text: &str, expected: Expect) {
    let run = on_a_large_stack(|| {
        let fixture = Fixture::new(text);
        fixture.analysis().run_main(fixture.file())
    });
    expected.assert_eq(&format!("{:.40}|{}", run.output, run.failure.unwrap_or_default()));
}

#[test]
fn lenses_are_on_main_and_on_real_comments() {
    let fixture =
        Fixture::new("-- >>> 1\n{-\n-- >>> 2\n-}\n-- | >>> 3\nmain = print 4 -- >>> 5\n-- >>>\n");
    let lenses = fixture.analysis().run_lenses(fixture.file()).into_iter();
    let show = |lens: crate::Lens| {
        format!(
            "{} {}\n",
            lens.title,
            fixture.show(FileRange { file: fixture.file(), range: lens.range })
        )
    };
    expect![[r#"
        Run Main.amb:6:1 "main"
        Evaluate Main.amb:1:1 "-- >>> 1"
        Evaluate Main.amb:5:1 "-- | >>> 3"
    "#]]
    .assert_eq(&lenses.map(show).collect::<String>());
}

#[test]
fn a_result_replaces_the_old_one_and_sees_private_names() {
    check(
        "module Main (main) where\n-- >>> $0double 21\n-- stale\n--\n-- Prose.\ndouble x = 2 * x\nmain = return ()\n",
        expect![[r#"
            module Main (main) where
            -- >>> double 21
            -- 42
            --
            -- Prose.
            double x = 2 * x
            main = return ()
        "#]],
    );
}

#[test]
fn earlier_lines_import_and_define() {
    check(
        "-- >>> import Data.List\n-- >>> let xs = [3, 1, 2]\n-- >>> $0(sort xs, [])\n",
        expect![[r#"
            -- >>> import Data.List
            -- >>> let xs = [3, 1, 2]
            -- >>> (sort xs, [])
            -- ([1,2,3],[])
        "#]],
    );
}

#[test]
fn earlier_lines_bind_results() {
    let text = evaluated("-- >>> n <- putStrLn \"a\" >> return 20\n-- >>> $0n + 1\n");
    assert!(text.ends_with("-- >>> n + 1\n-- 21\n"), "{text}");
}

#[test]
fn a_faulty_function_fails_only_when_it_is_called() {
    let module = "\
half :: Int -> Int
half 0 = 0
half n = n `div` True
x <+> y = (x +
instance Show T where
  show _ = nowhere
data T = T
shown = show (1 <+> 2) ++ show (fst (1 <+> 2))
pick fine = if fine then 7 else half 2
";
    let result = |expression: &str| {
        let text = evaluated(&format!("-- >>> $0{expression}\n{module}"));
        assert!(text.ends_with(module));
        text.lines().nth(1).unwrap().to_owned() + "\n"
    };
    expect![[r#"
        -- 7
        -- error: `half` has errors
        -- error: `show` has errors
        -- error: `shown` has errors
    "#]]
    .assert_eq(&["pick True", "pick False", "T", "length (words shown)"].map(result).concat());
}

#[test]
fn an_error_outside_any_function_stops_evaluation() {
    let refusal = on_a_large_stack(|| {
        let fixture = Fixture::new("-- >>> $01\ndata T = T Nowhere\n");
        fixture.analysis().evaluate_comment(fixture.position()).unwrap_err()
    });
    expect!["the program cannot run while it has errors: Main.amb:2:12: no type or class `Nowhere` is in scope"].assert_eq(&refusal);
}

#[test]
fn output_cannot_leave_the_comment() {
    check(
        r#"-- >>> $0putStr "a\n\n>>> b\rc = 1\n| d""#,
        expect![[r#"
        -- >>> putStr "a\n\n>>> b\rc = 1\n| d"
        -- a
        -- <BLANKLINE>
        -- \>>> b\rc = 1
        -- \| d"#]],
    );
}

#[test]
fn errors_and_failures_are_results() {
    check(
        "-- >>> $0not 'a'\n",
        expect![[r#"
            -- >>> not 'a'
            -- error[type-mismatch]: expected `Bool`, found `Char`
            --     not 'a'
            --         ^^^
        "#]],
    );
    check(
        "-- >>> $0print 1 >> print (half 3)\nhalf 2 = 1\n",
        expect![[r#"
        -- >>> print 1 >> print (half 3)
        -- 1
        -- error: non-exhaustive patterns in function `half` (at `half`)
        half 2 = 1
    "#]],
    );
}

#[test]
fn any_layout_of_the_module_will_do() {
    let modules = [
        "//- A.lhs\nProse.\n\n> -- >>> $0x + y\n> x = 1\n> y = 2\n\nMore prose.",
        "//- A.lhs\n\\begin{code}\n-- >>> $0x + y\nx = 1\ny = 2\n\\end{code}\n",
        "//- A.hs\nmodule A where\n  -- >>> $0x + y\n  x = 1\n  y = 2",
        "//- A.hs\nmodule A where {\n-- >>> $0x + y\nx = 1; y = 2 }\n",
        "//- A.amb\nimport Prelude ((+))\nimport B\n-- >>> $0x + y\nx = 1\n//- B.amb\nmodule B where\ny = 2\n",
    ];
    for module in modules {
        let text = evaluated(module);
        assert!(text.contains("-- 3\n"), "{text}");
    }
}

#[test]
fn a_program_with_errors_does_not_run() {
    check_run(
        "main = print (not 'a')",
        expect![
            "|the program cannot run while it has errors: Main.amb:1:19: expected `Bool`, found `Char`"
        ],
    );
    check_run("x = 1", expect!["|there is no `main` to run"]);
}

#[test]
fn the_sandbox_has_no_files_input_or_environment() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("written");
    let run = on_a_large_stack(|| {
        let fixture = Fixture::new(&format!("main = writeFile {path:?} \"text\""));
        fixture.analysis().run_main(fixture.file())
    });
    assert!(run.failure.unwrap().contains("permission denied"));
    assert!(!path.exists());
    check_run(
        "import System.Environment\nmain = getContents >>= print >> getEnvironment >>= print",
        expect![[r#"
            ""
            []
            |"#]],
    );
}

#[test]
fn output_and_memory_are_bounded() {
    check_run(
        "main = putStr (cycle \"ab\")",
        expect![
            "abababababababababababababababababababab|Main.amb:1:8: the output is longer than the limit"
        ],
    );
    check_run(
        "import Data.Array\nmain = print (listArray (0, 10 ^ 9 :: Int) \"\" ! 0)",
        expect!["'|Main.amb:2:15: out of memory: the live data is larger than the heap limit"],
    );
    check_run(
        "import Data.Bits\nmain = print (shiftL 1 (10 ^ 9) :: Integer)",
        expect!["|Main.amb:2:15: out of memory: an integer is larger than the limit"],
    );
}

#[test]
fn a_change_cancels_an_endless_run() {
    let mut fixture = Fixture::new("main = print (length [1 ..])");
    let (analysis, file) = (fixture.analysis(), fixture.file());
    let (started, has_started) = std::sync::mpsc::channel();
    let work = move || {
        let mut host = Announcing(super::sandbox::Sandbox::new(&analysis), started);
        analysis.run(|| analysis.execute_main(file, &mut host, super::Limits::GENEROUS).is_ok())
    };
    let running = std::thread::Builder::new().stack_size(STACK_SIZE).spawn(work).unwrap();
    has_started.recv().unwrap();
    fixture.host.cancel_analyses();
    assert_eq!(running.join().unwrap(), Err(Interruption::Cancelled));
}

/// Says when the machine is running.
struct Announcing<'a>(super::sandbox::Sandbox<'a>, std::sync::mpsc::Sender<()>);

impl super::Host for Announcing<'_> {
    fn write_output(&mut self, bytes: &[u8]) -> std::io::Result<()> {
        self.0.write_output(bytes)
    }

    fn write_errors(&mut self, bytes: &[u8]) -> std::io::Result<()> {
        self.0.write_errors(bytes)
    }

    fn is_interrupted(&mut self) -> bool {
        self.1.send(()).is_err() || self.0.is_interrupted()
    }
}

#[test]
fn the_translation_of_one_binding() {
    let fixture =
        Fixture::new("$0same :: Ord a => [a] -> a -> Bool\nsame xs x = xs == [x]\nother = 1\n");
    expect![[r#"
        same {dOrd} xs x = (==) {<Eq [a]> {dOrd.Eq}} xs [x]
    "#]]
    .assert_eq(&fixture.analysis().binding_core(fixture.position()).unwrap());
    let fixture = Fixture::new("x = 1\n\n$0\n\ny = 2");
    assert!(fixture.analysis().binding_core(fixture.position()).is_err());
}
