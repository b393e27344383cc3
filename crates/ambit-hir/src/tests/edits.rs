//! After any sequence of edits, the database must say what a fresh one says.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::{path, problems};
use crate::*;

const MODULES: [&str; 3] = ["A", "B", "C"];

#[rustfmt::skip]
const LINES: &[&str] = &[
    "import A", "import B (f, T(..))", "import qualified C", "import C hiding (g)",
    "f 0 = g", "f n = K n", "f = 1", "f", "g = f", "g :: T", "f, g :: Int", "(g, h) = (f, C.f)",
    "data T = K Int deriving Eq", "data T = K { h :: T }", "type T = Int", "infixl 5 `f`",
    "class D a where", "instance D T where", "instance Eq T where", "  m :: a", "  m = f", "  g = m",
    "  {-# MINIMAL m #-}", "overload o = f", "overload", "  o :: Int", "  o = 2", "assume o :: a",
    "default (Int)", "foreign import ccall g :: Int", "{-", "-}", "-- note", "", ") h",
    "{-# LANGUAGE GADTs #-}",
];

#[derive(Clone, Debug)]
struct Edit {
    module: usize,
    /// Each replaces some lines with a prefix of another.
    splices: Vec<(usize, usize, &'static str, usize)>,
}

fn edit() -> impl Strategy<Value = Edit> {
    let removed = prop::sample::select(&[0, 0, 0, 1, 1, 3][..]);
    let splice = (0..40usize, removed, prop::sample::select(LINES), 0..120usize);
    (0..MODULES.len(), prop::collection::vec(splice, 1..4))
        .prop_map(|(module, splices)| Edit { module, splices })
}

/// All that the crate knows of a file, with ranges in the place of identities.
fn describe(db: &Database, file: File) -> Vec<String> {
    let at = |site| {
        let (file, range) = site_range(db, site);
        format!("{}@{range:?}", module_name(db, file))
    };
    let whole = |owner| at(Site::new(owner, Node::Whole));
    let mut facts: Vec<String> = Vec::new();
    for problem in problems(db, file) {
        let related: Vec<_> = problem.related.iter().map(|(site, _)| at(*site)).collect();
        facts.push(format!("{} {} {related:?}", at(problem.site), problem.message));
    }
    for owner in owners(db, file).into_iter().map(|it| it.0).chain([Owner::Module(file)]) {
        facts.push(format!("{} {:?}", whole(owner), owner_syntax(db, owner)));
        for Occurrence { range, target, role } in source_map(db, owner).occurrences() {
            let site = match target {
                Target::Value(value) => value.site(db),
                Target::Type(decl) => Entity::Type(decl).site(db),
                _ => None,
            };
            facts.push(format!("{range:?} {role:?} {:?}", site.map(at)));
        }
    }
    for &binding in bindings(db, file) {
        for (name, signature) in binding.names(db) {
            facts.push(format!("{name} :: {:?}", signature.map(Owner::Signature).map(whole)));
        }
        facts.push(format!(
            "{:?}",
            definition_of(db, binding).map(|it| whole(Owner::Module(it.file(db))))
        ));
    }
    let with_equality = instance_modules(db, file, known_type(db, "Eq").unwrap());
    facts.extend(with_equality.iter().map(|&module| whole(Owner::Module(module))));
    facts
}

#[test]
fn a_file_read_in_halves_is_the_file_typed_in_pieces() {
    let piece = |n| format!("f{n} :: Int -> Int\nf{n} 0 = 1\nf{n} k = f{} k\n", n + 1);
    let (mut typed, mut text) = (Database::new(), String::new());
    for first in (0..500).step_by(100) {
        text.extend((first..first + 100).map(piece));
        typed.set_text(&path("Main.amb"), text.as_str());
    }
    let load = |db: &mut Database| {
        let file = db.set_text(&path("Main.amb"), text.as_str());
        assert_eq!(bindings(db, file).len(), 500);
        describe(db, file)
    };
    assert_eq!(load(&mut Database::new()), load(&mut typed));
}

proptest! {
    #![proptest_config(Config {
        cases: 32,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn edits_give_what_a_fresh_start_gives(edits in prop::collection::vec(edit(), 1..20)) {
        let mut modules = MODULES.map(|name| vec![format!("module {name} where")]);
        let load = |db: &mut Database, modules: &[Vec<String>]| -> Vec<Vec<String>> {
            let set = |(name, lines): (&&str, &Vec<String>)| {
                db.set_text(&path(&format!("{name}.amb")), lines.join("\n"))
            };
            let files: Vec<File> = MODULES.iter().zip(modules).map(set).collect();
            files.into_iter().map(|file| describe(db, file)).collect()
        };
        let (mut db, mut latest) = (Database::new(), Vec::new());
        for Edit { module, splices } in edits {
            let lines = &mut modules[module];
            for (start, removed, line, typed) in splices {
                let start = start % (lines.len() + 1);
                let end = lines.len().min(start + removed);
                lines.splice(start..end, [line[..typed.min(line.len())].to_owned()]);
            }
            latest = load(&mut db, &modules);
        }
        prop_assert_eq!(latest, load(&mut Database::new(), &modules));
    }
}
