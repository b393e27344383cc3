//! Completion and signature help.

use crate::fixture::Fixture;
use crate::{Completion, Completions, SymbolKind};

const RECORD: &str = "data P = P { px :: Int, py :: Int } | Q { pz :: Int }\n";

fn complete(text: &str) -> Option<Completions> {
    let fixture = Fixture::new(text);
    fixture.analysis().completions(fixture.position())
}

fn labels(text: &str) -> Vec<String> {
    complete(text).unwrap().items.into_iter().map(|item| item.label).collect()
}

#[track_caller]
fn starts(text: &str, expected: &[&str]) {
    let mut labels = labels(text);
    labels.truncate(expected.len());
    assert_eq!(labels, expected);
}

#[track_caller]
fn offers(text: &str, present: &[&str], absent: &[&str]) {
    let labels = labels(text);
    let has = |label: &&str| labels.iter().any(|it| it == label);
    assert!(present.iter().all(has) && !absent.iter().any(has), "{labels:?}");
}

fn first(text: &str) -> Completion {
    complete(text).unwrap().items.remove(0)
}

/// The label, with the active parameter between `«` and `»`.
fn help(text: &str) -> String {
    let fixture = Fixture::new(text);
    let Some(mut help) = fixture.analysis().signature_help(fixture.position()) else {
        return String::new();
    };
    let range = help.parameters[help.active_parameter.unwrap()];
    help.label.insert(range.end().into(), '»');
    help.label.insert(range.start().into(), '«');
    help.label
}

#[test]
fn locals_are_those_in_scope_and_the_nearest_is_first() {
    starts(
        "f zza = \\zzb -> let zzc = 1 in zz$0 where zzd = 1\ng zze = 1",
        &["zzc", "zzb", "zzd", "zza"],
    );
    assert_eq!(labels("f = do\n  zza <- g\n  zz$0\n  zzb <- g\n  g"), ["zza"]);
    assert_eq!(labels("f = [zz$0 | zza <- g, let zzb = 1]"), ["zzb", "zza"]);
    assert_eq!(labels("f x | Just zza <- x = 1\n    | Just zzb <- x = zz$0"), ["zzb"]);
    assert_eq!(labels("f x = case x of\n  Left zza -> 1\n  Right zzb -> zz$0"), ["zzb"]);
    offers("f arg = do\n  line <- getLine\n  $0", &["line", "arg"], &[]);
    offers("f arg = (1 + $0)\n  where helper = 1", &["helper", "arg"], &[]);
}

#[test]
fn an_item_has_its_type_origin_and_docs() {
    let own =
        first("-- | Twice as much.\ndouble :: String -> String\ndouble s = s ++ s\nx = doub$0");
    assert_eq!((own.kind, own.origin), (Some(SymbolKind::Function), None));
    assert_eq!(
        (own.detail.unwrap(), own.docs.unwrap()),
        ("String -> String".into(), "Twice as much.".into())
    );
    let imported = first("import Data.Char\nx = toUp$0");
    assert_eq!((imported.label, imported.origin.unwrap()), ("toUpper".into(), "Data.Char".into()));
    assert!(imported.docs.is_some());
    assert_eq!(first("f = ma$0 where map = 'a'").detail.unwrap(), "Char");
    assert_eq!(first("f :: Mayb$0").detail.unwrap(), "* -> *");
}

#[test]
fn what_fits_the_expected_type_comes_first() {
    let names = "va = 'a'\nvb = True\nvc x = not x\nvd = \"\"\n";
    starts(&format!("{names}x = not v$0"), &["vb", "vc", "va"]);
    starts(&format!("{names}x :: String\nx = v$0"), &["vd"]);
    starts(&format!("{names}x = filter v$0 [True]"), &["vc"]);
    starts(&format!("{names}x = not $0"), &["vb"]);
    starts(&format!("{names}x :: String\nx = $0"), &["vd"]);
    starts(&format!("{names}x = True && $0"), &["vb"]);
    starts("f :: Char -> Bool -> Bool\nf a b = not ($0)", &["b"]);
    starts("data T = Aa | Ab\ndata U = A\nf :: T -> ()\nf A$0 = ()", &["Aa", "Ab"]);
}

#[test]
fn the_constructors_of_the_matched_type_come_first() {
    let signature = "f :: Bool -> Maybe Int -> Bool\n";
    starts(&format!("{signature}f b m = case m of\n  $0"), &["Nothing", "Just"]);
    starts(&format!("{signature}f b m = case (not b) of\n  True -> b\n  $0"), &["True", "False"]);
    starts(&format!("{signature}f b $0 = b"), &["Nothing", "Just"]);
}

#[test]
fn qualified_names() {
    let import = "import qualified Data.Map as Map\nimport qualified Data.List\n";
    offers(&format!("{import}x = Map.$0"), &["insert"], &["Map", "x", "case"]);
    starts(&format!("{import}x = m Map.!$0"), &["!", "!?"]);
    starts(&format!("{import}x = Map.inse$0 1"), &["insert"]);
    offers(&format!("{import}x :: Map.$0"), &["Map"], &["insert"]);
    offers(&format!("{import}x = Ma$0"), &["Map"], &[]);
    assert_eq!(labels(&format!("{import}x = Data.$0")), ["List"]);
    offers(&format!("{import}x = in$0"), &[], &["insert"]);
    assert_eq!(complete("import Data.List as L\nx = L.nu$0b").unwrap().range.len(), 2.into());
}

#[test]
fn types_classes_and_constructors_in_their_places() {
    offers("f :: item -> I$0", &["Int", "IO", "item"], &["id"]);
    offers("f :: item -> $0", &["Int", "item"], &["id", "True"]);
    offers("data T key = T $0", &["Int", "key"], &["True"]);
    offers("x = (1 :: In$0)", &["Int"], &["init"]);
    offers("data T = T deriving (Eq, $0)", &["Show"], &["Int"]);
    starts("f :: (Int, $0)", &["IO", "Int"]);
    assert_eq!(labels("overload gg True = 1\nf :: (g$0 :: a) => a"), ["gg"]);
    assert_eq!(labels("data T = A | $0"), [""; 0]);
    offers("instance $0", &["Show"], &["Int"]);
    offers("instance Show $0", &["Int"], &["show"]);
    offers("f x = case x of\n  J$0", &["Just"], &[]);
    offers("f (n$0) = 1", &["Nothing"], &["not"]);
    assert_eq!(labels("data T$0"), [""; 0]);
}

#[test]
fn imports_and_exports() {
    let module = "//- Geo/Shape.amb\nmodule Geo.Shape (T (..), area, (<+>)) where\ndata T = A | B\narea = 1\nhidden = 2\na <+> _ = a\n//- Main.amb\n";
    offers(
        &format!("{module}import $0"),
        &["Geo.Shape", "Data.List", "qualified"],
        &["Main", "Ambit.Prim"],
    );
    assert_eq!(labels(&format!("{module}import qualified Geo.$0")), ["Shape"]);
    starts("import Data.Li$0", &["List"]);
    assert_eq!(labels(&format!("{module}import Geo.Shape (area, $0)")), ["T", "(<+>)"]);
    assert_eq!(labels(&format!("{module}import Geo.Shape (ar$0")), ["area"]);
    assert_eq!(labels(&format!("{module}import Geo.Shape (T (A, $0))")), ["B"]);
    assert_eq!(labels("import Data.List h$0"), ["hiding"]);
    starts("module M (one, $0) where\none = 1\ntwo = 2", &["two"]);
}

#[test]
fn a_name_that_is_not_in_scope_brings_its_import() {
    for (before, after) in [
        ("x = toUpper$0", "import Data.Char (toUpper)"),
        ("import Data.Char (ord)\nx = (ord, toUpper$0)", "import Data.Char (ord, toUpper)"),
    ] {
        let (mut fixture, item) = (Fixture::new(before), first(before));
        assert_eq!((&*item.label, item.origin.unwrap()), ("toUpper", "Data.Char".into()));
        fixture.apply(&[crate::FileEdit { file: fixture.file(), edits: item.other_edits }]);
        assert_eq!(fixture.text(fixture.file()).lines().next(), Some(after));
        assert_eq!(fixture.analysis().diagnostics(fixture.file()), []);
    }
    assert!(complete("x = zz$0").unwrap().incomplete);
}

#[test]
fn record_fields() {
    assert_eq!(labels(&format!("{RECORD}x = P {{ $0 }}")), ["px", "py"]);
    assert_eq!(labels(&format!("{RECORD}x = P {{ px = 1, p$0")), ["py"]);
    assert_eq!(labels(&format!("{RECORD}f Q {{ p$0 }} = 1")), ["pz"]);
    assert_eq!(labels(&format!("{RECORD}f r = r {{ p$0 }}")), ["px", "py", "pz"]);
    offers(&format!("{RECORD}x = P {{ px = p$0 }}"), &["pred"], &[]);
}

#[test]
fn keywords_and_the_starts_of_declarations() {
    offers("x = 1\nin$0", &["instance", "infixl"], &["init"]);
    offers("x = in$0", &["init"], &["instance"]);
    starts("x = if True then$0", &["then"]);
    offers("ov$0", &["overload"], &[]);
    offers("//- A.hs\nov$0", &[], &["overload"]);
    starts("waiting :: Int\nw$0", &["waiting"]);
    assert_eq!(labels("data T\ninstance Eq T where\n  a == b = True\n  $0"), ["(/=)"]);
    starts("data T\ninstance Show T where\n  sh$0", &["show", "showList", "showsPrec"]);
    offers("x = a >>$0 b", &[">>=", ">>"], &["map"]);
}

#[test]
fn nothing_in_comments_strings_numbers_or_prose() {
    for text in [
        "x = 1 -- ma$0",
        "{- ma$0 -}",
        "{- ma$0",
        "x = \"ma$0\"",
        "x = \"ma$0",
        "x = 'm$0'",
        "x = 12$0",
        "x = f .$0",
    ] {
        assert_eq!(complete(text), None, "{text}");
    }
    assert_eq!(complete("//- A.lhs\nma$0\n\n> x = 1\n"), None);
    offers("//- A.lhs\nProse.\n\n> f arg = $0\n", &["arg"], &[]);
    offers("//- A.lhs\n\\begin{code}\nf arg = $0\n\\end{code}\n", &["arg"], &[]);
}

#[test]
fn a_long_list_is_cut_and_says_so() {
    let names: String = (0..150).map(|index| format!("zz{index} = 'a'\n")).collect();
    let many = complete(&format!("{names}x = zz$0")).unwrap();
    assert_eq!((many.items.len(), many.incomplete), (50, true));
    let browsed = complete(&format!("{names}x = $0")).unwrap();
    assert_eq!((browsed.items.len(), browsed.incomplete), (100, true));
    assert!(!complete(&format!("{names}x = zz14$0")).unwrap().incomplete);
}

#[test]
fn signature_help_follows_the_arguments() {
    assert_eq!(help("x = map $0"), "map :: «(a -> b)» -> [a] -> [b]");
    assert_eq!(help("x = map no$0"), "map :: «(a -> b)» -> [a] -> [b]");
    assert_eq!(help("x = map (const 1) $0"), "map :: (a -> b) -> «[a]» -> [b]");
    assert_eq!(help("x = map (not $0"), "not :: «Bool» -> Bool");
    assert_eq!(help("x = map id\n  $0"), "map :: (a -> b) -> «[a]» -> [b]");
    assert_eq!(help("x = show $0"), "show :: Show a => «a» -> String");
    assert_eq!(help("x = go $0 where go c = c == 'a'"), "go :: «Char» -> Bool");
    assert_eq!(help("type F = Int -> Int\nf :: F\nf = id\nx = f $0"), "f :: «Int» -> Int");
    for text in
        ["x = not True $0", "x = map id\n$0", "x = do\n  print\n  $0", "x = map -- $0", "x = ma$0p"]
    {
        assert_eq!(help(text), "", "{text}");
    }
}

#[test]
fn signature_help_knows_constructors_operators_and_overloads() {
    assert_eq!(help("data T = T Int Char\nx = T 1 $0"), "T :: Int -> «Char» -> T");
    assert_eq!(help("data T = T Int Char\nf (T a $0) = a"), "T :: Int -> «Char» -> T");
    assert_eq!(help("x = True && $0"), "(&&) :: Bool -> «Bool» -> Bool");
    assert_eq!(help("x = Tr$0ue && False"), "(&&) :: «Bool» -> Bool -> Bool");
    assert_eq!(help("x = True && not $0"), "not :: «Bool» -> Bool");
    let overloads = "overload g True () = 'a'\noverload g 'a' 'b' = True\n";
    assert_eq!(help(&format!("{overloads}x = g 'c' $0")), "g :: Char -> «Char» -> Bool");
}

#[test]
fn a_syntax_error_does_not_hide_a_declarations_variables() {
    assert_eq!(labels("f xs = (1 + zz$0\n  where zza = 3\ng zzb = 1"), ["zza"]);
    assert_eq!(labels("f = [(zz$0\n  | zza <- g]"), ["zza"]);
}

#[test]
fn a_half_typed_head_gets_classes_or_overloaded_names() {
    starts("class (Sho$0", &["Show"]);
    starts("instance (Sho$0", &["Show"]);
    assert_eq!(labels("assume size :: a -> Int\nsimple = ()\noverload si$0"), ["size"]);
}

#[test]
fn an_item_follows_edits_to_its_type_and_docs() {
    let mut fixture = Fixture::new("x = zz$0\n-- | Old.\nzza = 'a'");
    let shown = |fixture: &Fixture| {
        let item = fixture.analysis().completions(fixture.position()).unwrap().items.remove(0);
        [item.detail.unwrap(), item.docs.unwrap()]
    };
    assert_eq!(shown(&fixture), ["Char", "Old."]);
    let path = fixture.analysis().path(fixture.file());
    fixture.host.set_buffer(&path, "x = zz\n-- | New.\nzza = ()");
    assert_eq!(shown(&fixture), ["()", "New."]);
}
