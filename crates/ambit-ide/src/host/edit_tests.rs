//! After any sequence of edits, the tree, types and diagnostics equal those computed from scratch.
//!
//! `PROPTEST_CASES=1000 cargo test -p ambit-ide edit_tests` tries more sequences.

use std::path::{Path, PathBuf};

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use crate::{AnalysisHost, File, Label, Options, Rules};

/// Each module's name and first declarations. They are well typed, and each imports the one before.
#[rustfmt::skip]
const MODULES: [(&str, &[&str]); 3] = [
    ("Base", &[
        "module Base where",
        "data T = T Int | U deriving (Eq, Show)",
        "class C a where\n  make :: Char -> a\n  size :: a -> Int\n  size _ = 0",
        "instance C T where\n  make _ = U",
        "class M a b c where\n  mul :: a -> b -> c",
        "instance M T T T where\n  mul x _ = x",
        "limit = 10",
        "twice f = f . f",
    ]),
    ("Middle", &[
        "module Middle (module Middle, module Base) where",
        "import Base",
        "data V a = V { item :: a } deriving Show",
        "instance C a => C (V a) where\n  make = V . make",
        "count = 3",
        "scale = (* count)",
        "area :: Double\narea = scale 2",
        "ping n = if n < limit then U else pong (n - 1)",
        "pong n = ping n",
    ]),
    ("Main", &[
        "import Middle",
        "overload g True = 'a'",
        "overload\n  g :: T -> Int\n  g = size",
        "h = g (ping 1)",
        "cube = mul U (mul U U) :: T",
        "echo s = show (read s)",
        "default (Show a) Int",
        "default (Read a) Int",
        "answer = size (make 'c')",
        "default (C a) T",
    ]),
];

const EXTENSIONS: [[&str; 3]; 4] =
    [["hs", "lhs", "amb"], ["lhs", "hs", "amb"], ["amb", "amb", "amb"], ["amb", "hs", "hs"]];

#[rustfmt::skip]
const HEADERS: &[&str] = &[
    "import Base", "import Base hiding (limit)", "import qualified Base as B", "import Middle (count, V(..))",
    "import Main", "import Data.List (sort)", "import Absent", "import Prelude hiding (show)",
];

#[rustfmt::skip]
const DECLARATIONS: &[&str] = &[
    "instance C Bool where\n  make _ = True", "instance C a => C [a]", "instance C T", "instance Num T",
    "instance M T T Bool where\n  mul = (==)", "instance M T Bool T", "instance (M a b c, C c) => C (a, b)",
    "instance Ord T where\n  compare _ _ = EQ", "instance (g :: a -> Int) => C (Maybe a)",
    "class Ord a => D a b | a -> b where\n  pick :: a -> b", "instance D Int T", "picked = pick limit",
    "limit :: Int", "limit :: Num a => a", "count :: Double", "scale :: Int -> Int", "h :: Char",
    "twice :: (a -> a) -> a -> a", "ping :: Integer -> T", "echo :: (Read a, Show a) => String -> String",
    "overload g 'a' = True", "overload g [x] = g x", "overload g () = h", "overload g (V _) = count",
    "assume g :: a -> b", "via :: (g :: a -> b) => a -> b\nvia = g", "default (g :: a -> Int) (T -> Int)",
    "default (C a) Bool", "default (Show a) T", "default (M T T c) T T T", "default (Int, Float)", "default ()",
    "used = count + length []", "half = count / limit", "shown = show", "(low, high) = (count, twice succ 1)",
    "extra = shown low", "cube' = mul (mul U U) U", "partial (T n) = n", "hole = _ count", "sorted = sort [U]",
    "type N = V T", "type T = Int", "newtype W a = W [V a] deriving (Eq, Show)", "infixr 5 `mul`",
    "product' = U `mul` U `mul` True", "-- | A note.", "{- A\n   comment -}", "main = do\n  print h\n  print area",
];

#[rustfmt::skip]
const KEYSTROKES: &[&str] = &[
    "", "", "", " ", "\n", "\n  ", "\t", "\r\n", "(", ")", "\"", "'", "{-", "-}", "--", ";", "=", "x", "1",
    "λ", ">", " where ", "\\begin{code}\n", "{-# LANGUAGE NoMonomorphismRestriction #-}\n",
];

#[derive(Clone, Debug)]
enum Edit {
    Import(&'static str),
    Declare(Index, &'static str),
    Remove(Index),
    Move(Index, Index),
    /// Replaces one word of the module by another.
    Reword(Index, Index),
    /// Replaces some characters of one declaration.
    Type(Index, Index, usize, &'static str),
    Undo,
    SetRules(Option<Rules>),
}

#[derive(Clone, Debug)]
struct Step {
    module: usize,
    edit: Edit,
    /// The modules that are looked at next. The others' results grow older meanwhile.
    looked_at: [bool; 3],
}

fn step() -> impl Strategy<Value = Step> {
    let at = any::<Index>;
    let edit = prop_oneof![
        1 => select(HEADERS).prop_map(Edit::Import),
        8 => (at(), select(DECLARATIONS)).prop_map(|(at, text)| Edit::Declare(at, text)),
        2 => at().prop_map(Edit::Remove),
        2 => (at(), at()).prop_map(|(from, to)| Edit::Move(from, to)),
        2 => (at(), at()).prop_map(|(old, new)| Edit::Reword(old, new)),
        3 => (at(), at(), 0..3usize, select(KEYSTROKES))
            .prop_map(|(within, at, removed, text)| Edit::Type(within, at, removed, text)),
        4 => Just(Edit::Undo),
        1 => select(&[None, Some(Rules::Ambit), Some(Rules::Haskell)][..]).prop_map(Edit::SetRules),
    ];
    (0..MODULES.len(), edit, [prop::bool::weighted(0.7); 3])
        .prop_map(|(module, edit, looked_at)| Step { module, edit, looked_at })
}

struct Module {
    path: PathBuf,
    declarations: Vec<String>,
    history: Vec<Vec<String>>,
}

impl Module {
    fn text(&self) -> String {
        let text = self.declarations.join("\n") + "\n";
        if self.path.extension().is_some_and(|extension| extension == "lhs") {
            let code: String = text.lines().map(|line| format!("> {line}\n")).collect();
            return format!("Prose.\n\n{code}\nMore prose.\n");
        }
        text
    }

    fn edit(&mut self, edit: &Edit) {
        let (before, all) = (self.declarations.clone(), &mut self.declarations);
        let is_header = |text: &&String| text.starts_with("module") || text.starts_with("import");
        let (header, count) = (all.iter().take_while(is_header).count(), all.len());
        let after_header = |at: &Index, places: usize| header + at.index(places - header);
        match edit {
            Edit::Import(text) => all.insert(header, text.to_string()),
            Edit::Declare(at, text) => all.insert(after_header(at, count + 1), text.to_string()),
            Edit::Remove(at) => all[at.index(count)].clear(),
            Edit::Move(from, to) if count > header => {
                let moved = all.remove(after_header(from, count));
                all.insert(after_header(to, count), moved);
            }
            Edit::Reword(old, new) => {
                let words = before.iter().enumerate().flat_map(|(position, text)| {
                    text.split(|c: char| !c.is_alphanumeric()).map(move |word| (position, word))
                });
                let words = Vec::from_iter(words.filter(|(_, word)| !word.is_empty()));
                if !words.is_empty() {
                    let &(position, old) = old.get(&words);
                    all[position] = all[position].replacen(old, new.get(&words).1, 1);
                }
            }
            Edit::Type(within, at, removed, typed) => {
                let text = within.get_mut(all);
                let start = text.floor_char_boundary(at.index(text.len() + 1));
                text.replace_range(start..text.ceil_char_boundary(start + removed), typed);
            }
            Edit::Undo => return *all = self.history.pop().unwrap_or(before),
            Edit::Move(..) | Edit::SetRules(_) => return,
        }
        self.history.push(before);
    }
}

fn project(extensions: [&str; 3]) -> Vec<Module> {
    let module = |((name, declarations), extension): ((&str, &[&str]), &str)| Module {
        path: Path::new("/<edits>").join(name).with_extension(extension),
        declarations: declarations.iter().map(ToString::to_string).collect(),
        history: Vec::new(),
    };
    MODULES.into_iter().zip(extensions).map(module).collect()
}

fn open(modules: &[Module], rules: Option<Rules>) -> AnalysisHost {
    let mut host = AnalysisHost::default();
    host.set_options(Options { rules, ..Options::default() });
    modules.iter().for_each(|module| _ = host.set_buffer(&module.path, module.text()));
    host
}

/// The types and diagnostics of a file, with paths in the place of identities.
fn describe(host: &AnalysisHost, file: File) -> Vec<String> {
    let analysis = host.analysis();
    let types = analysis.types(file).into_iter().map(|it| format!("{} :: {}", it.name, it.ty));
    let place = |Label { location, message }: Label| {
        (analysis.path(location.file), location.range, message)
    };
    let diagnostics = analysis.diagnostics(file).into_iter().map(|mut diagnostic| {
        let labels = diagnostic.labels.drain(..).chain(diagnostic.related.drain(..));
        let places = Vec::from_iter(labels.map(place));
        format!("{diagnostic:?} {places:?}")
    });
    types.chain(diagnostics).collect()
}

fn assert_as_if_fresh(host: &AnalysisHost, modules: &[Module], rules: Option<Rules>) {
    let fresh = open(modules, rules);
    for Module { path, .. } in modules {
        let texts = || String::from_iter(modules.iter().map(|it| it.text() + "-----\n"));
        let context = || format!("in {} under {rules:?}, of\n{}", path.display(), texts());
        let [edited, expected] = [host, &fresh].map(|host| {
            let tree = ambit_hir::parse(&host.analysis().db, host.file(path)).clone();
            (tree.green().clone(), tree.errors().to_vec(), describe(host, host.file(path)))
        });
        assert!(edited.0 == expected.0, "the trees differ {}", context());
        assert_eq!(edited.1, expected.1, "{}", context());
        for line in 0..edited.2.len().max(expected.2.len()) {
            assert_eq!(edited.2.get(line), expected.2.get(line), "{}", context());
        }
    }
}

#[test]
fn the_edits_start_from_a_correct_project() {
    let modules = project(EXTENSIONS[0]);
    let host = open(&modules, None);
    let facts = Vec::from_iter(modules.iter().flat_map(|it| describe(&host, host.file(&it.path))));
    assert_eq!(facts.iter().find(|fact| fact.contains("severity: Error")), None);
    for fact in ["limit :: Integer", "count :: Double", "h :: Int", "answer :: Int"] {
        assert!(facts.iter().any(|found| found == fact), "no {fact} in {facts:#?}");
    }
}

fn config() -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(12, |cases| cases.parse().unwrap());
    Config { cases, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn edits_give_what_a_fresh_start_gives(
        extensions in select(&EXTENSIONS[..]),
        bursts in prop::collection::vec(prop::collection::vec(step(), 1..8), 1..5),
    ) {
        let (mut modules, mut rules) = (project(extensions), None);
        let mut host = open(&modules, rules);
        modules.iter().for_each(|module| _ = describe(&host, host.file(&module.path)));
        for burst in bursts {
            for Step { module, edit, looked_at } in burst {
                if let Edit::SetRules(new) = edit {
                    rules = new;
                    host.set_options(Options { rules, ..Options::default() });
                }
                modules[module].edit(&edit);
                host.set_buffer(&modules[module].path, modules[module].text());
                for (module, _) in modules.iter().zip(looked_at).filter(|&(_, looks)| looks) {
                    describe(&host, host.file(&module.path));
                }
            }
            assert_as_if_fresh(&host, &modules, rules);
        }
    }
}
