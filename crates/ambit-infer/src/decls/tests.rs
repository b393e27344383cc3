//! What annotated programs cannot show: how much work is done, and the text of missing cases.

use std::fmt::Write;
use std::path::Path;

use ambit_hir::{
    Code, Database, File, Problem, QueryLog, STACK_SIZE, Subject, bindings, body, known_type,
    type_decls,
};

use super::{class_instances, coverage, findings, kind_of, problems};

/// A database that notes the name of each query that it runs.
struct Watched {
    db: Database,
    log: QueryLog,
}

impl Watched {
    fn new() -> Watched {
        let log = QueryLog::default();
        Watched { db: log.database(), log }
    }

    fn write(&mut self, text: &str) -> File {
        self.db.set_text(Path::new("/declarations/Main.amb"), text)
    }

    fn queries_run_by(&self, work: impl FnOnce(&Database)) -> Vec<String> {
        self.log.take();
        work(&self.db);
        self.log.take()
    }
}

fn with_file<T: Send>(text: &str, work: impl FnOnce(&Database, File) -> T + Send) -> T {
    let run = || {
        let mut watched = Watched::new();
        let file = watched.write(text);
        work(&watched.db, file)
    };
    let thread = std::thread::Builder::new().stack_size(STACK_SIZE);
    std::thread::scope(|scope| thread.spawn_scoped(scope, run).unwrap().join().unwrap())
}

fn codes(text: &str) -> Vec<Code> {
    with_file(text, |db, file| problems(db, file).iter().map(|it| it.code).collect())
}

fn pattern_warnings(text: &str) -> Vec<Problem> {
    with_file(text, |db, file| {
        bindings(db, file).iter().flat_map(|&it| coverage::check(db, it, body(db, it))).collect()
    })
}

fn missing_cases(text: &str) -> Vec<String> {
    let cases = pattern_warnings(text).into_iter().flat_map(|problem| match problem.subject {
        Some(Subject::MissingCases(cases)) => cases,
        _ => Vec::new(),
    });
    cases.map(|patterns| patterns.join(" ")).collect()
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).fold(String::new(), |mut text, number| {
        writeln!(text, "{}", line(number)).unwrap();
        text
    })
}

const PROGRAM: &str = "\
data Box a = Box [a] deriving Eq
class Size a where
  size :: a -> Int
instance Size (Box a) where
  size _ = 1
default (Size a) (Box Int)
twice :: Int -> Int
twice n = n + 2
";

#[test]
fn editing_a_body_repeats_no_query_about_declarations() {
    let mut watched = Watched::new();
    let file = watched.write(PROGRAM);
    let check =
        |db: &Database| assert!(problems(db, file).is_empty() && findings(db, file).is_empty());
    assert!(watched.queries_run_by(check).contains(&"module_declarations".to_owned()));
    watched.write(&PROGRAM.replace("= 1", "= 2 * 3").replace("n + 2", "n * 2"));
    // The method's text is part of its instance's, which is read again and found to be the same.
    assert_eq!(watched.queries_run_by(check), ["lowered_instance"]);
}

#[test]
fn a_new_instance_leaves_other_classes_alone() {
    let mut watched = Watched::new();
    let file = watched.write(PROGRAM);
    let count = |db: &Database, class| class_instances(db, file, class).all().len();
    let (eq, size) = (known_type(&watched.db, "Eq").unwrap(), type_decls(&watched.db, file)[1]);
    count(&watched.db, eq);
    assert_eq!(count(&watched.db, size), 1);
    watched.write(&format!("instance Size Bool\n{PROGRAM}"));
    let run = watched.queries_run_by(|db| _ = count(db, eq));
    assert!(!run.iter().any(|name| name == "visible" || name == "derived_instances"), "{run:?}");
    assert_eq!(count(&watched.db, size), 2);
}

#[test]
fn one_class_of_the_library_does_not_load_the_others() {
    let mut watched = Watched::new();
    let file = watched.write("");
    let mut instances = 0;
    let run = watched.queries_run_by(|db| {
        instances = class_instances(db, file, known_type(db, "Num").unwrap()).all().len();
    });
    let times = |query: &str| run.iter().filter(|name| *name == query).count();
    assert_eq!(times("checked_instance"), instances);
    assert!((1..=2 * instances).contains(&times("declaration")), "{run:?}");
    assert_eq!(times("module_declarations"), 0);
}

#[test]
fn kinds_are_inferred_and_default_to_star() {
    let text = "data Fix f = Fix (f (Fix f))\ndata Phantom a\ntype Result = Either String\n\
                class Lift t where lift :: m a -> t m a";
    let kinds: Vec<_> = with_file(text, |db, file| {
        type_decls(db, file).iter().map(|&decl| kind_of(db, decl).unwrap()).collect()
    });
    assert_eq!(kinds, ["(* -> *) -> *", "* -> *", "* -> *", "((* -> *) -> * -> *) -> Constraint"]);
}

#[test]
fn a_long_chain_of_types_is_checked_to_its_end() {
    let chain = lines(20_000, |n| format!("data T{n} f = T{n} (T{} f)", n + 1));
    let text = format!("{chain}data T20001 f = End (f Int)\ntype Good = T1 []\ntype Bad = T1 Int");
    assert_eq!(codes(&text), [Code::KindMismatch]);
}

#[test]
fn a_derived_context_travels_round_a_long_cycle() {
    let cycle = lines(1_000, |n| format!("data T{n} a = T{n} (T{} a) deriving Eq", n + 1));
    let text = format!("{cycle}data T1001 a = Back a (T1 a) deriving Eq\n");
    assert_eq!(codes(&text), []);
    let with_function = format!("{text}data Bad = Bad (T1 (Int -> Int)) deriving Eq");
    assert_eq!(codes(&with_function), [Code::InvalidDeriving]);
}

#[test]
fn kinds_that_double_stop_at_the_limit() {
    let chain = lines(25, |n| format!("data T{n} f = T{n} (f T{0} T{0})", n - 1));
    assert_eq!(codes(&format!("data T0\n{chain}")), [Code::Limit]);
}

#[test]
fn missing_cases_are_written_as_patterns() {
    assert_eq!(
        missing_cases("f (Just True) [] = 1"),
        ["Nothing _", "(Just False) _", "(Just True) (_ : _)"]
    );
    assert_eq!(missing_cases("f x = case x of { (Left _, _) -> 1 }"), ["(Right _, _)"]);
    assert_eq!(missing_cases("f x = case x of { Nothing -> 1 }"), ["Just _"]);
    assert_eq!(missing_cases("f [] = 0\nf [_, _] = 2"), ["[_]", "(_ : _ : _ : _)"]);
    assert_eq!(missing_cases("data E = N | E :+ E\nf N = 0\nf (N :+ _) = 1"), ["((_ :+ _) :+ _)"]);
    assert_eq!(missing_cases("f 0 True = 0\nf _ False = 1"), ["_ True"]);
}

#[test]
fn a_wildcard_beside_literals_is_not_said_to_have_no_case() {
    let message = |text| pattern_warnings(text).remove(0).message;
    assert_eq!(message("f (Just 0) = 1"), "`f` does not cover all of `Nothing` and `(Just _)`");
    assert_eq!(message("f (Just 0) = 1\nf (Just _) = 2"), "`f` has no case for `Nothing`");
}

#[test]
fn a_long_table_of_literals_is_within_the_budget() {
    let table = lines(5_000, |n| format!("f {n} = 'a'"));
    let warnings = pattern_warnings(&format!("{table}f 17 = 'b'"));
    let codes: Vec<_> = warnings.iter().map(|it| it.code).collect();
    assert_eq!(codes, [Code::RedundantPattern, Code::NonExhaustive]);
}

#[test]
fn an_exponential_match_is_given_up_without_a_guess() {
    let clause = |pairs: usize, n: usize| {
        let column = |at: usize| if at % pairs == n - 1 { "True" } else { "_" };
        format!("f {} = 1", (0..2 * pairs).map(column).collect::<Vec<_>>().join(" "))
    };
    assert_eq!(pattern_warnings(&lines(3, |n| clause(3, n))).len(), 1);
    assert_eq!(pattern_warnings(&lines(40, |n| clause(40, n))), []);
}

#[test]
fn a_chain_of_modules_sees_each_instance_once_and_finds_a_distant_clash() {
    let mut db = Database::new();
    let mut write = |name: usize, text: String| {
        let text = format!("module M{name} where\n{text}");
        db.set_text(Path::new(&format!("/declarations/M{name}.amb")), text)
    };
    let first = write(0, "class C a\ndata T0\ninstance C T0".into());
    let link =
        |n| format!("import M0\nimport M{}\nimport M{}\ndata T{n}\ninstance C T{n}", n / 2, n - 1);
    let files: Vec<File> = (1..=20).map(|n| write(n, link(n))).collect();
    let last = write(21, "import M0\nimport M7\nimport M20\ninstance C T7".into());
    let class = type_decls(&db, first)[0];
    for (earlier, &file) in files.iter().enumerate() {
        let index = class_instances(&db, file, class);
        assert_eq!(index.all().len(), earlier + 2);
        assert!(index.all().iter().all(|it| index.near(&it.head)[..] == [&**it]));
        assert_eq!(problems(&db, file), []);
    }
    let codes: Vec<_> = problems(&db, last).iter().map(|it| it.code).collect();
    assert_eq!(codes, [Code::OverlappingInstances]);
}
