//! Definitions, implementations, references and calls.

use crate::fixture::Fixture;
use crate::{Analysis, Call, FilePosition, FileRange, Navigation, Symbol};

const SIZES: &str = "\
class Size a where
  size :: a -> Int
  empty :: a -> Bool
  empty x = size x == 0
data Box = Box { width :: Int } deriving Show
instance Size Box where
  size = width
instance Size Bool where
  size _ = 1
";

fn place(fixture: &Fixture, symbol: &Symbol) -> String {
    assert!(symbol.range.contains_range(symbol.name_range));
    fixture.show(FileRange { file: symbol.file, range: symbol.name_range }).replace("Main.amb:", "")
}

fn go(request: fn(&Analysis, FilePosition) -> Option<Navigation>, text: &str) -> String {
    let fixture = Fixture::new(text);
    let targets =
        request(&fixture.analysis(), fixture.position()).into_iter().flat_map(|it| it.targets);
    targets.map(|symbol| place(&fixture, &symbol)).collect::<Vec<_>>().join(", ")
}

fn definition(text: &str) -> String {
    go(Analysis::definition, text)
}

fn references(text: &str) -> String {
    let fixture = Fixture::new(text);
    let show = |it: &crate::Reference| {
        let shown = fixture.show(it.location).replace("Main.amb:", "");
        format!("{}{}", shown.split(' ').next().unwrap(), if it.is_declaration { "!" } else { "" })
    };
    fixture.analysis().references(fixture.position()).iter().map(show).collect::<Vec<_>>().join(" ")
}

fn calls(request: fn(&Analysis, FilePosition) -> Vec<Call>, text: &str) -> String {
    let fixture = Fixture::new(text);
    let [item] = &fixture.analysis().call_hierarchy(fixture.position())[..] else {
        panic!("not one item")
    };
    let calls = request(
        &fixture.analysis(),
        FilePosition { file: item.file, offset: item.name_range.start() },
    );
    let show = |call: &Call| format!("{} x{}", place(&fixture, &call.symbol), call.sites.len());
    calls.iter().map(show).collect::<Vec<_>>().join(", ")
}

#[test]
fn a_name_leads_to_its_declaration() {
    assert_eq!(definition("f x = \\x -> x$0"), r#"1:8 "x""#);
    assert_eq!(definition("f$0 :: Int -> Int\nf 0 = 1\nf n = n"), r#"2:1 "f""#);
    assert_eq!(definition("(a, b) = (1, 2)\nc = $0b"), r#"1:5 "b""#);
    assert_eq!(definition("(<+>) a b = a\nc = $0(<+>)"), r#"1:2 "<+>""#);
    assert_eq!(definition("data T a = A | B a$0"), r#"1:8 "a""#);
    assert_eq!(definition("data T = A | B\nf B$0 = 1"), r#"1:14 "B""#);
    assert_eq!(definition(&format!("{SIZES}b = Box {{ wid$0th = 1 }}")), r#"5:18 "width""#);
    assert_eq!(definition("x = [] -- x$0"), "");
}

#[test]
fn a_name_leads_into_other_modules_and_the_library() {
    let library = "//- A/B.hs\nmodule A.B where\nfoo = 1\n//- Main.amb\nimport qualified ";
    assert_eq!(definition(&format!("{library}A.B as M\nx = M.f$0oo")), r#"B.hs:2:1 "foo""#);
    assert_eq!(definition(&format!("{library}A.B as M\nx = $0M.foo")), r#"B.hs:1:8 "A.B""#);
    assert_eq!(definition(&format!("{library}A.B$0 as M")), r#"B.hs:1:8 "A.B""#);
    assert_eq!(definition(&format!("{library}A.B (foo$0)")), r#"B.hs:2:1 "foo""#);
    let fixture = Fixture::new("x = ma$0p");
    let target = &fixture.analysis().definition(fixture.position()).unwrap().targets[0];
    assert!(fixture.analysis().is_library(target.file));
    assert!(place(&fixture, target).ends_with(r#":1 "map""#));
}

#[test]
fn an_overloaded_use_leads_to_what_was_chosen_there() {
    let with = |line| definition(&format!("{SIZES}{line}"));
    assert_eq!(with("a = size$0 True"), r#"9:3 "size""#);
    assert_eq!(with("a = size$0 (Box 1)"), r#"7:3 "size""#);
    assert_eq!(with("a x = size$0 x"), r#"2:3 "size""#);
    assert_eq!(with("a = empty$0 True"), r#"8:10 "Size Bool", 4:3 "empty""#);
    assert_eq!(with("a = show$0 (Box 1)"), r#"5:42 "Show""#);
    assert_eq!(with("instance Size Int where size$0 = id"), r#"2:3 "size""#);
    assert_eq!(with("instance Num Box\na = width 1$0"), r#"10:10 "Num Box""#);
    let overloads = "overload g True = 'a'\noverload g 'a' = True\n";
    assert_eq!(definition(&format!("{overloads}a = g$0 'b'")), r#"2:10 "g""#);
    assert_eq!(definition(&format!("{overloads}a x = g$0 x")), r#"1:10 "g", 2:10 "g""#);
    assert_eq!(definition(&format!("assume g :: a -> b\n{overloads}a x = g$0 x")), r#"1:8 "g""#);
}

#[test]
fn broken_and_literate_code_leads_somewhere_too() {
    assert_eq!(definition("g = 1\nf x = (x +\nh y = ] g$0 y"), r#"1:1 "g""#);
    assert_eq!(definition("h y = ] y$0"), r#"1:3 "y""#);
    assert_eq!(definition("//- A.lhs\nProse.\n\n> f = 1\n> g = f$0\n"), r#"A.lhs:3:3 "f""#);
}

#[test]
fn a_value_leads_to_the_types_in_its_type() {
    let types =
        |line| go(Analysis::type_definition, &format!("data A = A\ndata B a = B a\n{line}"));
    assert_eq!(types("f = x$0 where x = [B A]"), r#"2:6 "B", 1:6 "A""#);
    assert_eq!(types("f$0 (B _) = A"), r#"1:6 "A", 2:6 "B""#);
    assert_eq!(types("f :: A -> A\nf x$0 = x"), r#"1:6 "A""#);
    assert_eq!(types("f x$0 = x"), "");
}

#[test]
fn implementations_are_found_in_importers() {
    let find = |from: &str, to: &str| {
        let importer = "//- B.amb\nimport A\ninstance Size Int where\n  size = id\n";
        go(
            Analysis::implementations,
            &format!("//- A.amb\nmodule A where\n{}{importer}", SIZES.replacen(from, to, 1)),
        )
    };
    assert_eq!(
        find("Size", "Size$0"),
        r#"A.amb:7:10 "Size Box", A.amb:9:10 "Size Bool", B.amb:2:10 "Size Int""#
    );
    assert_eq!(find("size", "size$0"), r#"A.amb:8:3 "size", A.amb:10:3 "size", B.amb:3:3 "size""#);
    assert_eq!(find("Box", "Box$0"), r#"A.amb:6:42 "Show", A.amb:7:10 "Size Box""#);
    let overloads = "assume g$0 :: a -> b\noverload g True = 'a'\noverload g 'a' = True\n";
    assert_eq!(go(Analysis::implementations, overloads), r#"2:10 "g", 3:10 "g""#);
}

#[test]
fn references_cover_every_role_and_no_namesake() {
    let text = "\
//- A.amb
module A (op) where
infixl 5 `op`
op :: a -> a -> a
a `op$0` _ = a -- op
other op = op
//- Main.amb
import A (op)
x = A.op 1 (op' `op` 2)
";
    assert_eq!(references(text), "A.amb:1:11 A.amb:2:11 A.amb:3:1! A.amb:4:4! 1:11 2:7 2:18");
    assert_eq!(references("f :: a$0 -> a\nf = id\ng :: a\ng = g"), "1:6! 1:11");
    assert_eq!(
        references("import Prelude hiding ((.))\nf .$0 g = f\nx = id Main.. id"),
        "2:3! 3:13"
    );
}

#[test]
fn highlights_stay_in_the_file() {
    let fixture = Fixture::new("f x = map$0 id (map id x)");
    assert_eq!(fixture.analysis().highlights(fixture.position()).len(), 2);
    assert_eq!(fixture.analysis().references(fixture.position()).len(), 3);
}

#[test]
fn calls_follow_the_choice_of_instance() {
    let program = format!("{SIZES}a = size True + size False\nb = size (Box 1)\n");
    let at = |from, to| program.replacen(from, to, 1);
    assert_eq!(calls(Analysis::incoming_calls, &at("size _", "size$0 _")), r#"10:1 "a" x2"#);
    assert_eq!(
        calls(Analysis::incoming_calls, &at("size", "size$0")),
        r#"4:3 "empty" x1, 10:1 "a" x2, 11:1 "b" x1"#
    );
    assert_eq!(
        calls(Analysis::outgoing_calls, &at("b =", "b$0 =")),
        r#"7:3 "size" x1, 5:12 "Box" x1"#
    );
}
