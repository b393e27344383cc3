//! Each rename is applied, and the program is checked again.

use crate::fixture::Fixture;

fn codes(fixture: &Fixture) -> Vec<String> {
    let analysis = fixture.analysis();
    let all = analysis.workspace_files().into_iter().flat_map(|file| analysis.diagnostics(file));
    all.map(|diagnostic| diagnostic.code.to_string()).collect()
}

#[track_caller]
fn renames(before: &str, new_name: &str, after: &str) {
    let mut fixture = Fixture::new(before);
    let known = codes(&fixture);
    let changes = fixture.analysis().rename(fixture.position(), new_name).unwrap();
    fixture.apply(&changes);
    let texts = |fixture: &Fixture| -> Vec<String> {
        fixture.analysis().workspace_files().into_iter().map(|file| fixture.text(file)).collect()
    };
    assert_eq!(texts(&fixture), texts(&Fixture::new(after)));
    assert_eq!(codes(&fixture), known);
}

/// Every `old` in the text is to become `new`.
#[track_caller]
fn renames_all(text: &str, old: &str, new: &str) {
    renames(text, new, &text.replace("$0", "").replace(old, new));
}

#[track_caller]
fn refuses(text: &str, new_name: &str, reason: &str) {
    let fixture = Fixture::new(text);
    let refusal = fixture.analysis().rename(fixture.position(), new_name).unwrap_err();
    assert!(refusal.contains(reason), "{refusal}");
}

#[test]
fn every_sort_of_name() {
    renames("f x$0 = x + (\\x -> x) x", "y", "f y = y + (\\x -> x) y");
    renames_all(
        "f = go 1 where\n  go :: Int -> Int\n  go 0 = 0\n  go$0 n = go (n - 1)",
        "go",
        "loop",
    );
    renames_all("(one$0, two) = ('a', 'b')\nx = [one, two]", "one", "first");
    renames("data T = T\nf T = T$0", "U", "data T = U\nf U = U");
    renames("data T$0 = T\nf :: T\nf = T", "U", "data U = T\nf :: U\nf = T");
    renames_all(
        "data R = A { xy$0 :: Int } | B { xy :: Int }\nf r@A { xy = n } = r { xy = xy r + n }",
        "xy",
        "z",
    );
    renames(
        "class C a$0 where m :: a -> b\nf :: a\nf = f",
        "t",
        "class C t where m :: t -> b\nf :: a\nf = f",
    );
    renames_all(
        "class K$0 a\ninstance K Int\ndefault (K a) Int\nf :: K a => a\nf = f",
        "K",
        "Known",
    );
    renames_all(
        "overload gg True = 'a'\noverload gg 'a' = True\nf :: (gg :: a -> b) => a -> b\nf = gg$0",
        "gg",
        "h",
    );
}

#[test]
fn a_method_with_its_instances_across_modules() {
    let text = "\
//- A.amb
module A (C (op)) where
class C a where
  {-# MINIMAL op #-}
  infixl 5 `op`
  op :: a -> a -> a
//- B.hs
module B (module A) where
import A
instance C Int where
  op :: Int -> Int -> Int
  a `op$0` _ = a
//- Main.lhs
> import qualified B (op)
> x = B.op (1 :: Int) (2 `B.op` 3)
";
    renames_all(text, "op", "combine");
}

#[test]
fn an_alias_with_all_that_it_qualifies() {
    let text = "module A (module L) where\nimport Data.List as L\nx = L$0.nub (\"a\" L.\\\\ [])";
    renames(
        text,
        "Seq",
        "module A (module Seq) where\nimport Data.List as Seq\nx = Seq.nub (\"a\" Seq.\\\\ [])",
    );
    refuses(text, "Prelude", "another module");
    refuses(text, "l", "cannot name a module");
    refuses("import Data.List$0 as L", "M", "library");
}

#[test]
fn errors_do_not_hide_uses() {
    renames_all(
        "foo$0 = 'a'\nx = not foo\ny = unknown foo <?> foo\nz = (foo,\nw = ] foo",
        "foo",
        "bar",
    );
}

#[test]
fn words_and_operators_change_places() {
    let words = "infixl 6 `plus`\nplus :: Int -> Int -> Int\na `plus` _ = a\nx = plus 1 (2 `Main.plus` 3)\ny = (`plus` 1)";
    let operators = "infixl 6 <+>\n(<+>) :: Int -> Int -> Int\na <+> _ = a\nx = (<+>) 1 (2 Main.<+> 3)\ny = (<+> 1)";
    renames(&words.replacen("plus", "plus$0", 1), "(<+>)", operators);
    renames(&operators.replacen("<+>", "<+>$0", 1), "plus", words);
    renames("data T = A\nA%%b = b\nx = A%$0%A", ".+", "data T = A\nA .+ b = b\nx = A .+ A");
    renames("a % b = a\nx = foldr(%$0)1[]", "op", "a `op` b = a\nx = foldr op 1[]");
}

#[test]
fn blocks_move_with_the_line_that_opens_them() {
    let short = "\
f x = do let y = case x of 0 -> x
                           _ -> 1
             -- Both.
             z = y
         print z
  where _w = x
";
    let long = "\
f long = do let y = case long of 0 -> long
                                 _ -> 1
                -- Both.
                z = y
            print z
  where _w = long
";
    renames(&short.replacen("x", "x$0", 1), "long", long);
    renames(&long.replacen("long", "long$0", 1), "x", short);
    renames(
        "//- A.lhs\n> f$0 = do print 'a'\n\nProse.\n\n>        print 'b'\n",
        "main",
        "//- A.lhs\n> main = do print 'a'\n\nProse.\n\n>           print 'b'\n",
    );
    renames("f$0 = do\n  print 'a'\n  print 'b'", "long", "long = do\n  print 'a'\n  print 'b'");
    renames("f$0 = do { f;\n  f }", "long", "long = do { long;\n  long }");
}

#[test]
fn tabs_and_lines_that_close_a_block() {
    renames("ab$0 = do ab\r\n\tab", "a", "a = do a\r\n       a");
    renames("ab$0 = do\tab\n\tab", "abc", "abc = do\tabc\n\t        abc");
    renames(
        "longname$0 = do print 'a'\n              print 'b'\n          >> return ()",
        "f",
        "f = do print 'a'\n       print 'b'\n      >> return ()",
    );
}

#[test]
fn a_capture_is_refused() {
    refuses("f x$0 = \\y -> x", "y", "confused");
    refuses("f x$0 = length x", "length", "confused");
    refuses("g$0 = 1\nf y = g", "y", "confused");
    refuses("g$0 = 1\nf = map", "map", "confused");
    refuses("f :: a$0 -> b -> a\nf = const", "b", "confused");
    renames_all("g$0 = 'a'\nf = g", "g", "map");
    renames("f x$0 = x\ng y = y", "y", "f y = y\ng y = y");
}

#[test]
fn a_clash_is_refused() {
    refuses("f$0 = 1\ng = 2", "g", "already declared");
    refuses("f x$0 y = 1", "y", "more than once");
    refuses("f = 1 where\n  a$0 x = 1\n  b x = 2", "b", "confused");
    refuses("//- A.hs\ng$0 = 1\nf = g", "map", "line 2 of A.hs would be ambiguous");
    let modules = "//- A.amb\nmodule A where\na$0 = 1\n//- B.amb\nmodule B where\nb = 1\n";
    refuses(&format!("{modules}//- C.amb\nimport A\nimport B\nc = b"), "b", "ambiguous");
    refuses(
        &format!("{modules}//- C.amb\nmodule C (module A, module B) where\nimport A\nimport B"),
        "b",
        "clash",
    );
}

#[test]
fn a_bad_name_is_refused() {
    for name in ["where", "a b", "M.x", "1x", "=", "--", "_"] {
        refuses("f$0 = 1", name, "is not a name");
    }
    refuses("f$0 = 1", " ", "empty");
    refuses("f$0 = 1", "F", "cannot name a variable");
    refuses("data T = T$0", "t", "cannot name a constructor");
    refuses("data T$0 = T", ":+", "cannot name a type");
    refuses("f$0 x = x", "overload", "is read");
    refuses("a %$0 b = a\nx = (% 1)", "-", "is read");
}

#[test]
fn only_the_programs_own_names_can_be_renamed() {
    let prepare = |text| {
        let fixture = Fixture::new(text);
        let range = fixture.analysis().prepare_rename(fixture.position());
        range.map(|range| fixture.text(fixture.file())[range].to_owned())
    };
    assert_eq!(prepare("f = Ma$0in.f"), Ok("f".into()));
    assert_eq!(prepare("f = map$0"), Err("`map` is part of the library".into()));
    assert_eq!(
        prepare("data T\ninstance Show T where show$0 _ = []"),
        Err("`show` is part of the library".into())
    );
    assert_eq!(prepare("f = 1 :$0 []"), Err("`:` is part of the language".into()));
    assert!(prepare("f = 1$0").is_err());
}
