//! What an edit costs, counted in executed queries.

use rustc_hash::FxHashSet;

use super::{codes, open, path, problems};
use crate::*;

const PROGRAM: &str = "module Main where
import Data.Char
import Data.List (sort)
data T = T Int deriving Eq
class C a where
  m, n :: a -> Int
  n _ = 0
instance C T where
  m (T i) = i
  n _ = 7
f :: Int -> Int
f 0 = 1
f k = k * 2
g :: [Int]
g = sort [f 3]
overload o True = 5
";

struct Counted {
    db: Database,
    log: QueryLog,
}

impl Counted {
    fn new() -> Counted {
        let log = QueryLog::default();
        Counted { db: log.database(), log }
    }

    /// Asks for all that inference would, and lists the queries that ran.
    fn check(&self, file: File) -> Vec<String> {
        problems(&self.db, file);
        for &class in type_decls(&self.db, file).iter().chain(&known_type(&self.db, "Eq")) {
            instance_modules(&self.db, file, class);
        }
        let mut names = self.log.take();
        names.sort();
        names
    }
}

fn cost(old: &str, new: &str) -> String {
    let mut counted = Counted::new();
    let file = open(&mut counted.db, PROGRAM)[0];
    counted.check(file);
    assert!(PROGRAM.contains(old));
    open(&mut counted.db, &PROGRAM.replacen(old, new, 1));
    counted.check(file).join(" ")
}

#[test]
fn an_edit_between_declarations_costs_nothing() {
    assert_eq!(cost("g ::", "-- A comment.\n\ng ::"), "");
    assert_eq!(cost("module", "{- A comment. -}\nmodule"), "");
}

#[test]
fn an_edit_to_a_body_lowers_that_body() {
    // Unused imports are sought in one batch of bodies, and not at all in a file with a syntax error.
    assert_eq!(cost("k * 2", "k * k + 1"), "body unused_by_bodies");
    assert_eq!(cost("k * 2", "k *"), "body");
    assert_eq!(cost("f k =", "f 1 = 1\nf k ="), "body unused_by_bodies");
    assert_eq!(cost("True = 5", "True = 55"), "body unused_by_bodies");
}

#[test]
fn an_edit_to_a_method_spares_the_other_methods() {
    assert_eq!(cost("= i\n", "= i + 1\n"), "body lowered_instance unused_by_bodies");
    assert_eq!(cost("n _ = 0", "n _ = 10"), "body lowered_type unused_by_bodies");
    assert_eq!(cost("n _ = 0", "n _ = ) x y"), "body lowered_type");
}

#[test]
fn an_edit_to_a_signature_lowers_that_signature() {
    // The other two only gather what the declarations have noted.
    let expected = "lowered_signature module_problems unused_by_declarations";
    assert_eq!(cost("f :: Int ->", "f :: Num a => a ->"), expected);
}

#[test]
fn a_new_instance_lowers_no_other_body() {
    let executed = cost("g ::", "instance C Bool where m _ = 1\ng ::");
    assert_eq!(executed.split(' ').filter(|&query| query == "body").count(), 1, "{executed}");
    assert_eq!(executed.matches("class_contributors").count(), 1, "{executed}");
    assert!(!executed.contains("scope"), "{executed}");
}

#[test]
fn adding_and_moving_declarations_keeps_the_others_as_they_were() {
    let mut db = Database::new();
    let file = open(&mut db, PROGRAM)[0];
    let lowered = |db: &Database| -> FxHashSet<String> {
        bindings(db, file).iter().map(|&it| format!("{it:?} {:?}", body(db, it))).collect()
    };
    let before = lowered(&db);
    let moved =
        PROGRAM.replace("g = sort [f 3]\n", "").replace("data", "new = 1\ng = sort [f 3]\ndata");
    open(&mut db, &moved.replace("import Data.Char", "import Data.Maybe\nimport Data.Char"));
    assert!(before.is_subset(&lowered(&db)));
}

#[test]
fn an_importer_is_spared_until_the_exports_change() {
    let mut counted = Counted::new();
    let lib = |rest| format!("//- Lib.amb\nmodule Lib (x) where\nx = 1\n{rest}");
    let main = open(&mut counted.db, &(lib("") + "//- Main.amb\nimport Lib\ny = x\n"))[1];
    counted.check(main);
    open(&mut counted.db, &lib("private = 2\n"));
    assert!(!counted.check(main).contains(&"body".to_owned()));
}

#[test]
fn a_small_program_lowers_nothing_of_the_library() {
    let mut counted = Counted::new();
    let file = open(&mut counted.db, "main = print (map (+ 1) [1, 2])\n")[0];
    let mut executed = counted.check(file);
    executed.retain(|query| {
        ["body", "lowered", "library", "members"].iter().any(|it| query.starts_with(it))
    });
    assert_eq!(executed, ["body"]);
}

#[test]
fn typing_declarations_letter_by_letter_reuses_their_inputs() {
    let mut db = Database::new();
    let mut seen = FxHashSet::default();
    let mut counts = Vec::new();
    for round in 0..4 {
        let typed = format!(
            "name{round} :: Int\nname{round} = 1\ndata New{round} = N\n\
             instance C New{round} where\n  m _ = 1\noverload p{round} = 1\ndefault (Int)\n"
        );
        for end in 0..=typed.len() {
            let file = open(&mut db, &format!("{PROGRAM}{}", &typed[..end]))[0];
            seen.extend(owners(&db, file).iter().map(|(owner, _)| format!("{owner:?}")));
            seen.extend(overloaded_names(&db, file).iter().map(|name| format!("{name:?}")));
        }
        counts.push(seen.len());
    }
    assert_eq!(counts, [counts[0]; 4]);
    assert!(counts[0] < 24, "{counts:?}");
}

#[test]
fn a_chain_of_modules_costs_its_length() {
    let queries = |length: usize| {
        let mut counted = Counted::new();
        let mut files = vec![counted.db.set_text(&path("M0.amb"), "module M0 where\nx0 = 1\n")];
        for (before, i) in (0..length).zip(1..) {
            let text = format!(
                "module M{i} (x{i}) where\nimport M{before}\nimport M{} ()\nclass C a\nx{i} = x{before}\n",
                before.saturating_sub(1)
            );
            files.push(counted.db.set_text(&path(&format!("M{i}.amb")), text));
        }
        let total: usize = files.iter().rev().map(|&file| counted.check(file).len()).sum();
        let eq = known_type(&counted.db, "Eq").unwrap();
        let shared = |file| instance_modules(&counted.db, file, eq).as_ptr();
        assert_eq!(shared(files[0]), shared(files[length]));
        assert_eq!(codes(&counted.db, files[length]), []);
        total
    };
    let worker = std::thread::Builder::new().stack_size(STACK_SIZE);
    let (short, long) = worker.spawn(move || (queries(30), queries(300))).unwrap().join().unwrap();
    assert!(long <= 10 * short, "{short} and {long}");
}
