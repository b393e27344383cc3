//! From offsets to names, and from names to their declarations.

use expect_test::expect;
use text_size::TextSize;

use super::open;
use crate::*;

#[test]
fn every_name_leads_to_its_declaration() {
    let mut db = Database::new();
    let text = "module M (T(A), (<+>), module L) where
import Data.List as L (sort)
data T a = A { field :: a } deriving Eq
class C a where
  infixl 5 <+>
  (<+>) :: a -> b -> a
instance C (T b) where
  (<+>) :: T b -> c -> T b
  x <+> _ = x
assume g :: a
overload
  g :: (g :: a) => [a]
  g = L.sort q
p, q :: Int
(p, q) = g
";
    let file = open(&mut db, text)[0];
    let line = |offset: TextSize| text[..offset.into()].matches('\n').count() + 1;
    let describe = |Occurrence { range, target, role }| {
        let site = match target {
            Target::Value(value) => value.site(&db).unwrap(),
            Target::Type(decl) => Entity::Type(decl).site(&db).unwrap(),
            Target::Local(binding, local) => Site::new(Owner::Binding(binding), Node::Local(local)),
            Target::TypeVar(owner, mark, _) => Site::new(owner, Node::Mark(mark)),
            Target::Module(module) => Site::head(Owner::Module(module)),
        };
        let (home, declared) = site_range(&db, site);
        let place =
            if home == file { line(declared.start()).to_string() } else { "library".into() };
        let (name, declared) = (&text[range], &home.text(&db)[declared]);
        format!("{} {name} {role:?} -> {place} {declared}\n", line(range.start()))
    };
    let offsets = (0..text.len() as u32).map(TextSize::new);
    let mut found: Vec<_> =
        offsets.filter_map(|at| Some(occurrence_at(&db, file, at)?.1)).collect();
    found.dedup();
    expect![[r#"
        1 M Definition -> 1 M
        1 T Export -> 3 T
        1 A Export -> 3 A
        1 <+> Export -> 6 (<+>)
        1 L Export -> library Data.List
        2 Data.List Import -> library Data.List
        2 L Import -> library Data.List
        2 sort Import -> library sort
        3 T Definition -> 3 T
        3 a Definition -> 3 a
        3 A Definition -> 3 A
        3 field Definition -> 3 field
        3 a Use -> 3 a
        3 Eq Use -> library Eq
        4 C Definition -> 4 C
        4 a Definition -> 4 a
        5 <+> Fixity -> 6 (<+>)
        6 <+> Definition -> 6 (<+>)
        6 a Use -> 4 a
        6 b Definition -> 6 a -> b -> a
        6 a Use -> 4 a
        7 C Use -> 4 C
        7 T Use -> 3 T
        7 b Definition -> 7 C (T b)
        8 <+> Signature -> 6 (<+>)
        8 T Use -> 3 T
        8 b Definition -> 8 T b -> c -> T b
        8 c Definition -> 8 T b -> c -> T b
        8 T Use -> 3 T
        8 b Use -> 8 T b -> c -> T b
        9 x Definition -> 9 x
        9 <+> Implementation -> 6 (<+>)
        9 x Use -> 9 x
        10 g Definition -> 10 g
        10 a Definition -> 10 a
        12 g Signature -> 10 g
        12 g Use -> 10 g
        12 a Definition -> 12 (g :: a) => [a]
        12 a Use -> 12 (g :: a) => [a]
        13 g Implementation -> 10 g
        13 sort Use -> library sort
        13 q Use -> 15 q
        14 p Signature -> 15 p
        14 q Signature -> 15 q
        14 Int Use -> library Int
        15 p Definition -> 15 p
        15 q Definition -> 15 q
        15 g Use -> 10 g
    "#]]
    .assert_eq(&found.into_iter().map(describe).collect::<String>());
}

#[test]
fn every_declaration_of_the_library_is_where_its_tree_has_it() {
    let db = Database::new();
    for file in library_files(&db) {
        for (owner, range) in owners(&db, file) {
            let nodes = owner_syntax(&db, owner);
            assert_eq!(nodes[0].text_range().start(), range.start());
        }
        for (name, entity) in definitions(&db, file).iter() {
            let (_, range) = site_range(&db, entity.site(&db).unwrap());
            assert_eq!(file.text(&db)[range].trim_matches(['(', ')', '`']), name.as_str());
        }
    }
}

#[test]
fn a_function_has_a_node_for_each_equation() {
    let mut db = Database::new();
    let file = open(&mut db, "x = 1\ninstance Eq T where\n  f 0 = 1\n  -- more\n  f _ = 2\n")[0];
    let owner = owner_at(&db, file, TextSize::new(40));
    let nodes: Vec<_> = owner_syntax(&db, owner).iter().map(ToString::to_string).collect();
    assert_eq!(nodes, ["f 0 = 1", "f _ = 2"]);
}

#[test]
fn each_sort_of_name_has_its_doc_comment() {
    let mut db = Database::new();
    let file = open(
        &mut db,
        "
-- | About T.
data T
  -- | About A.
  = A { x :: Int -- ^ About x.
      }
-- | About C.
class C a where
  -- | About m.
  m :: a
-- | About f.
f :: Int
f = 1
-- | About g.
g = 1
-- | About o.
overload o = 1
-- | About p.
assume p :: a
",
    )[0];
    assert_eq!(definitions(&db, file).iter().count(), 9);
    for (name, entity) in definitions(&db, file).iter() {
        assert_eq!(documentation(&db, entity), Some(format!("About {name}.")));
    }
}
