//! Symbols, folds and selections.

use expect_test::expect;

use crate::fixture::Fixture;
use crate::{OutlineNode, Symbol};

const PROGRAM: &str = "\
import Data.List
import Data.Char

-- | A shape,
-- of two sorts.
data Shape = Circle { radius :: Double }
           | Dot
class Size a where
  size :: a -> Int
  size _ = 0
instance Size Shape where
  size Dot = 0
  size _ = 1
default (Size a) Shape
overload g True = 'a'
area :: Shape
     -> Double
area Dot = 0
area shape = pi * square
  where
    square = radius shape ^ 2
(p, q) = ('a', True)
a <+> _ = not a
halfTyped x = (
";

fn print(nodes: &[OutlineNode], depth: usize, text: &mut String) {
    for OutlineNode { symbol: Symbol { name, kind, detail, .. }, children } in nodes {
        let detail = detail.as_ref().map_or(String::new(), |detail| format!(": {detail}"));
        *text += &format!("{}{kind:?} {name}{detail}\n", "  ".repeat(depth));
        print(children, depth + 1, text);
    }
}

#[test]
fn the_outline_nests_members_and_joins_equations() {
    let (fixture, mut text) = (Fixture::new(PROGRAM), String::new());
    let nodes = fixture.analysis().document_symbols(fixture.file());
    print(&nodes, 0, &mut text);
    expect![[r#"
        Type Shape
          Constructor Circle
            Field radius: Double
          Constructor Dot
        Class Size
          Method size: a -> Int
        Instance instance Size Shape
          Method size
        DefaultClause default (Size a) Shape
        Function g: overloaded
        Function area: Shape -> Double
          Local square
        Value p: Char
        Value q: Bool
        Operator (<+>): Bool -> a -> Bool
        Function halfTyped
    "#]]
    .assert_eq(&text);
    let area = &PROGRAM[nodes[5].symbol.range];
    assert!(area.starts_with("area ::") && area.ends_with("^ 2"));
}

#[test]
fn workspace_symbols_match_loosely_and_put_the_closest_first() {
    let fixture = Fixture::new(
        "//- A.amb\nmodule A where\nresize = 1 where size = 1\ndata T = Size\n//- B.lhs\n> sizeOf = 1\n> other = 2\n",
    );
    let found = fixture.analysis().workspace_symbols("size").into_iter();
    let found: Vec<_> = found.map(|it| format!("{}.{}", it.container.unwrap(), it.name)).collect();
    assert_eq!(found, ["B.sizeOf", "T.Size", "A.resize"]);
    assert_eq!(fixture.analysis().workspace_symbols("").len(), 5);
}

fn folds(text: &str) -> String {
    let fixture = Fixture::new(text);
    let lines = fixture.analysis().lines(fixture.file());
    let show = |fold: &crate::Fold| {
        let [first, last] = [fold.range.start(), fold.range.end()].map(|it| lines.line_of(it) + 1);
        format!("{:?} {first}-{last}", fold.kind)
    };
    fixture.analysis().folds(fixture.file()).iter().map(show).collect::<Vec<_>>().join(", ")
}

#[test]
fn folds_span_lines() {
    expect!["Imports 1-2, Comment 4-5, Code 6-7, Code 8-10, Code 11-13, Code 12-13, Code 16-17, Code 18-21, Code 19-21, Code 20-21"].assert_eq(&folds(PROGRAM));
    assert_eq!(folds("//- A.lhs\nSome\nprose.\n\n> f = do\n>   f\n"), "Comment 1-2, Code 4-5");
}

#[test]
fn a_selection_widens_by_fixity() {
    let fixture = Fixture::new("f 0 = 0\nf x = 1 + g (x$0) * 2\n");
    let text = fixture.text(fixture.file());
    let ranges = fixture.analysis().selection_ranges(fixture.position());
    let steps: Vec<&str> = ranges.into_iter().map(|range| &text[range]).collect();
    let whole = "f x = 1 + g (x) * 2";
    assert_eq!(
        steps,
        ["x", "(x)", "g (x)", "g (x) * 2", &whole[6..], whole, text.trim_end(), &text]
    );
}
