//! The trees of valid programs.

use ambit_syntax::ast::{self, Ident};
use expect_test::{Expect, expect};

use crate::{AMBIT, HASKELL, assert_valid, outline};

fn check(text: &str, expected: Expect) {
    expected.assert_eq(&outline(&assert_valid(text, AMBIT)));
}

/// Checks that layout means the same as the given braces.
fn check_layout(laid_out: &str, braced: &str) {
    let depths = |text| -> Vec<_> {
        let nodes = assert_valid(text, HASKELL).syntax().descendants();
        nodes.map(|node| (node.kind(), node.ancestors().count())).collect()
    };
    assert_eq!(depths(laid_out), depths(braced));
}

#[test]
fn header_and_imports() {
    check(
        "module A.B (f, (+), T(..), C(m, (<>)), module X,\n) where\n\
         import qualified Data.List as L hiding (map,)\nimport X ()",
        expect![[r#"
            ModuleHeader⟨module A.B ExportList⟨( f , NameRef⟨( + )⟩ , Entity⟨T MemberList⟨( .. )⟩⟩ , Entity⟨C MemberList⟨( m , NameRef⟨( <> )⟩ )⟩⟩ , ModuleExport⟨module X⟩ , )⟩ where⟩
            ImportDecl⟨import qualified Data.List as L hiding ImportList⟨( map , )⟩⟩
            ImportDecl⟨import X ImportList⟨( )⟩⟩
        "#]],
    );
}

#[test]
fn heads_of_bindings() {
    check(
        "x = 1\nf a !b ~c d@(Just _) = 1\n(<+>) a = 1\nx : xs +++ ys = 1\na `op` b = 1\n\
         (f . g) x = 1\n((f x) y) z = 1\na ! i = 1\nx - 1 = 1\n(a, b) = 1\nx : _ = 1\n\
         a `Pair` b = 1\n((==), _) = 1\nf, (%) :: a",
        expect![[r#"
            FunDecl⟨x = 1⟩
            FunDecl⟨f a BangPat⟨! b⟩ LazyPat⟨~ c⟩ AsPat⟨d @ ParenPat⟨( ConPat⟨Just _⟩ )⟩⟩ = 1⟩
            FunDecl⟨Name⟨( <+> )⟩ a = 1⟩
            FunDecl⟨InfixPat⟨x : xs⟩ +++ ys = 1⟩
            FunDecl⟨a Name⟨` op `⟩ b = 1⟩
            FunDecl⟨( f . g ) x = 1⟩
            FunDecl⟨( ( f x ) y ) z = 1⟩
            FunDecl⟨a ! i = 1⟩
            FunDecl⟨x - 1 = 1⟩
            PatDecl⟨TuplePat⟨( a , b )⟩ = 1⟩
            PatDecl⟨InfixPat⟨x : _⟩ = 1⟩
            PatDecl⟨InfixPat⟨a Operator⟨` Pair `⟩ b⟩ = 1⟩
            PatDecl⟨TuplePat⟨( VarPat⟨( == )⟩ , _ )⟩ = 1⟩
            Signature⟨f , Name⟨( % )⟩ :: a⟩
        "#]],
    );
}

#[test]
fn types_and_classes() {
    check(
        "data Eq a => T a = A !Int [a] | Maybe a :+ () | R { x, y :: !a } deriving (Eq, M.Ord)\n\
         data Void\nnewtype N = N ((->) Int ((,) a [] ))\ntype F a = a -> m a -> (a, b)\n\
         class (A a, B b) => C a b | a -> b, -> a where { infixl 6 `m`; m :: a }\nclass Nullary\n\
         instance (Eq a) => C [a] Int where m = 1\ndefault (Int, Double)",
        expect![[r#"
            DataDecl⟨data ClassConstraint⟨Eq a⟩ => T a = ConDecl⟨A Field⟨! Int⟩ ListType⟨[ a ]⟩⟩ | ConDecl⟨AppType⟨Maybe a⟩ :+ TupleType⟨( )⟩⟩ | ConDecl⟨R { Field⟨x , y :: ! a⟩ }⟩ Deriving⟨deriving ( Eq , M.Ord )⟩⟩
            DataDecl⟨data Void⟩
            DataDecl⟨newtype N = ConDecl⟨N ParenType⟨( AppType⟨BuiltinType⟨( -> )⟩ Int ParenType⟨( AppType⟨BuiltinType⟨( , )⟩ a BuiltinType⟨[ ]⟩⟩ )⟩⟩ )⟩⟩⟩
            TypeDecl⟨type F a = FunType⟨a -> AppType⟨m a⟩ -> TupleType⟨( a , b )⟩⟩⟩
            ClassDecl⟨class Context⟨( ClassConstraint⟨A a⟩ , ClassConstraint⟨B b⟩ )⟩ => C a b | FunDep⟨a -> b⟩ , FunDep⟨-> a⟩ where Decls⟨{ FixityDecl⟨infixl 6 Operator⟨` m `⟩⟩ ; Signature⟨m :: a⟩ }⟩⟩
            ClassDecl⟨class Nullary⟩
            InstanceDecl⟨instance Context⟨( ClassConstraint⟨Eq a⟩ )⟩ => ClassConstraint⟨C ListType⟨[ a ]⟩ Int⟩ where FunDecl⟨m = 1⟩⟩
            DefaultDecl⟨default ( Int , Double )⟩
        "#]],
    );
}

#[test]
fn overloading() {
    check(
        "default (Mult a b) Int [a]\ndefault (parse :: String -> a) (String -> Int)\n\
         assume (<>) :: a -> b\noverload g True = 1\n\
         overload\n  h :: (Eq a, (g :: a -> b), (+) :: a) => a\n  h = 1",
        expect![[r#"
            DefaultClause⟨default ( ClassConstraint⟨Mult a b⟩ ) Int ListType⟨[ a ]⟩⟩
            DefaultClause⟨default ( NameConstraint⟨parse :: FunType⟨String -> a⟩⟩ ) ParenType⟨( FunType⟨String -> Int⟩ )⟩⟩
            AssumeDecl⟨assume Name⟨( <> )⟩ :: FunType⟨a -> b⟩⟩
            OverloadDecl⟨overload FunDecl⟨g True = 1⟩⟩
            OverloadDecl⟨overload Decls⟨Signature⟨h :: Context⟨( ClassConstraint⟨Eq a⟩ , ( NameConstraint⟨g :: FunType⟨a -> b⟩⟩ ) , NameConstraint⟨NameRef⟨( + )⟩ :: a⟩ )⟩ => a⟩ FunDecl⟨h = 1⟩⟩⟩
        "#]],
    );
}

#[test]
fn expressions() {
    check(
        "a = - f x y + 1 `M.div` 2 :: Num a => a\nb = ((+ 1), (1 + 2 *), (- 1), (-), (`f` x), (, 1), (,), ())\n\
         c = [[], [1 ..], [1, 3 .. 9], [x | Just x <- xs, let y = x, y]]\n\
         d = f r { x = 1 } { y = _ } C {}\ne = \\case { -1 | a, B b <- c -> 1 where { c = 1 } }\n\
         f = \\x (y, _) -> if x then y else let in x",
        expect![[r#"
            FunDecl⟨a = TypedExpr⟨InfixExpr⟨- AppExpr⟨f x y⟩ + 1 Operator⟨` M.div `⟩ 2⟩ :: ClassConstraint⟨Num a⟩ => a⟩⟩
            FunDecl⟨b = TupleExpr⟨( RightSection⟨( + 1 )⟩ , LeftSection⟨( InfixExpr⟨1 + 2⟩ * )⟩ , ParenExpr⟨( InfixExpr⟨- 1⟩ )⟩ , NameExpr⟨( - )⟩ , RightSection⟨( Operator⟨` f `⟩ x )⟩ , TupleExpr⟨( , 1 )⟩ , TupleExpr⟨( , )⟩ , TupleExpr⟨( )⟩ )⟩⟩
            FunDecl⟨c = ListExpr⟨[ ListExpr⟨[ ]⟩ , RangeExpr⟨[ 1 .. ]⟩ , RangeExpr⟨[ 1 , 3 .. 9 ]⟩ , ComprehensionExpr⟨[ x | BindStmt⟨ConPat⟨Just x⟩ <- xs⟩ , LetStmt⟨let FunDecl⟨y = x⟩⟩ , y ]⟩ ]⟩⟩
            FunDecl⟨d = AppExpr⟨f RecordExpr⟨RecordExpr⟨r { FieldBind⟨x = 1⟩ }⟩ { FieldBind⟨y = _⟩ }⟩ RecordExpr⟨C { }⟩⟩⟩
            FunDecl⟨e = LambdaCaseExpr⟨\ case { Alt⟨LiteralPat⟨- 1⟩ GuardedExpr⟨| a , BindStmt⟨ConPat⟨B b⟩ <- c⟩ -> 1⟩ where Decls⟨{ FunDecl⟨c = 1⟩ }⟩⟩ }⟩⟩
            FunDecl⟨f = LambdaExpr⟨\ x TuplePat⟨( y , _ )⟩ -> IfExpr⟨if x then y else LetExpr⟨let in x⟩⟩⟩⟩
        "#]],
    );
}

#[test]
fn layout_closes_where_a_token_does_not_fit() {
    check_layout("f = let x = 1 in x", "f = let { x = 1 } in x");
    check_layout("f = (case a of B -> 1, do c)", "f = (case a of { B -> 1 }, do { c })");
    check_layout("f = [x | let y = 1, z]", "f = [x | let { y = 1 }, z]");
    check_layout("f | let y = 1 = y", "f | let { y = 1 } = y");
    check_layout("f | a = do b | c = d", "f | a = do { b } | c = d");
    check_layout("f = if do a then do b else c", "f = if do { a } then do { b } else c");
    check_layout("f = do\n  a\n  b\n  where c = 1", "f = do { a; b } where { c = 1 }");
    check_layout("f = do\n  a\n  <|> b", "f = do { a } <|> b");
    check_layout("f = R { a = do b }", "f = R { a = do { b } }");
    check_layout(
        "f = case a of\n  B -> c\n  where c = 1",
        "f = case a of { B -> c } where { c = 1 }",
    );
}

#[test]
fn layout_follows_columns() {
    check_layout("f = do\n\ta\n        b\n    \tc", "f = do { a; b; c }");
    check_layout("é = do a\n       b", "é = do { a; b }");
    check_layout("f = do a; b\n       c\n        d", "f = do { a; b; c d }");
    check_layout("f = do\n  if a\n  then b\n  else c", "f = do { if a; then b; else c }");
    check_layout("f = do\n  let a = 1\n      b = 2\n  c", "f = do { let { a = 1; b = 2 }; c }");
    check_layout("f = do\n  {- -} a\n        b", "f = do { a; b }");
    check_layout("f = do {\na\n;\nb\n}\ng = 1", "f = do { a; b }; g = 1");
    check_layout(
        "module M where {\nf = a where\n b = 1\n; g = 1 }",
        "module M where\nf = a where b = 1\ng = 1",
    );
}

#[test]
fn haskell_keeps_its_names() {
    assert_valid("overload as hiding = assume qualified forall\nassume x = x", HASKELL);
    assert_valid("f :: forall -> forall\na → b = a ⇒ λx λ where λ = 1\ng =\u{a0}x --> y", HASKELL);
    assert_valid("{-# LANGUAGE BangPatterns, UnicodeSyntax #-}\nf ∷ a → a\nf !x = x", HASKELL);
    assert_valid("overload :: Int\noverload = assume", AMBIT);
}

#[test]
fn names_split_after_their_module() {
    let file = assert_valid("x = (A.B..) A.b `Ä.B.C` (A.+.) (.)", HASKELL).syntax();
    let names = file.descendants().filter_map(<ast::AnyName as ast::AstNode>::cast).skip(1);
    let text = file.to_string();
    let parts: Vec<_> = names
        .map(|name| format!("{} {}", name.qualifier().unwrap_or("-"), &text[name.name_range()]))
        .collect();
    assert_eq!(parts, ["A.B .", "A b", "Ä.B C", "A +.", "- ."]);
}
