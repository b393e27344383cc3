//! One fault gives one error, and harms no other declaration.

use ambit_syntax::{
    ErrorKind, ParseOptions,
    ast::{self, AstNode},
};
use expect_test::{Expect, expect};

use crate::{AMBIT, HASKELL, assert_valid, outline, parse, report};

/// Puts each faulty declaration between two sound ones.
fn check(options: ParseOptions, kind: ErrorKind, faulty: &[&str], expected: Expect) {
    let mut reports = String::new();
    for decl in faulty {
        let parse =
            parse(&format!("before = R {{ a = 1 }}\n{decl}\nafter = do {{ b }}\n"), options);
        let kinds: Vec<_> = parse.errors().iter().map(|error| error.kind).collect();
        assert_eq!(kinds, [kind], "{decl}\n{}", report(&parse));
        let decls: Vec<_> = parse.tree().decls().collect();
        for (sound, text) in
            [(decls.first(), "before = R { a = 1 }"), (decls.last(), "after = do { b }")]
        {
            let sound = sound.unwrap().syntax();
            assert_eq!(
                (sound.to_string().as_str(), ast::has_error(sound)),
                (text, false),
                "{decl}"
            );
        }
        reports += &report(&parse);
    }
    expected.assert_eq(&reports);
}

#[test]
fn brackets_and_quotes() {
    let faulty = [
        "f = (a + [b",
        "f = (a, b] + c",
        "f = (x + ) )",
        "f = do { a; b",
        "data T = T { a :: Int,",
        "f = g (\"abc) d",
        "f = \"a\\qb\"",
        "f = \"a\\",
        "f = 'ab'",
        "f = '\\1114112'",
        "f = \"a\n  b\" ++ c",
        "f = ''",
        "f = a `div b",
        "f = a \u{1}\u{2} b",
        "f = do\n  x <- g (a,\n  b)\n  c",
        ")",
    ];
    check(
        AMBIT,
        ErrorKind::Syntax,
        &faulty,
        expect![[r#"
            2 Syntax at "[": this `[` is never closed with `]`
            2 Syntax at "]": unexpected `]`, which closes nothing
            2 Syntax at ")": unexpected `)`, which closes nothing
            2 Syntax at "{": this `{` is never closed with `}`
            2 Syntax at ",": expected a field name after `,`
            2 Syntax at "\"abc) d": this string is not closed on its line
            2 Syntax at "\\q": `\q` is not an escape; write `\\` for a backslash
            2 Syntax at "\"a\\": this string is not closed on its line
            2 Syntax at "'ab'": single quotes hold one character; a string needs `"`
            2 Syntax at "\\1114112": this escape is beyond the last character, `\1114111`
            2 Syntax at "\"a": this string is not closed on its line
            2 Syntax at "''": expected one character in the quotes; a quote is `'\''`
            2 Syntax at "`": expected a name between two backticks
            2 Syntax at "\u{1}\u{2}": a control character (U+0001) cannot stand here
            3 Syntax at "(": this `(` is never closed with `)`
            2 Syntax at ")": expected a declaration, found `)`
        "#]],
    );
}

#[test]
fn expressions_and_patterns() {
    let faulty = [
        "f =",
        "f x",
        "f = a +",
        "f = if a then b",
        "f = if a b else c",
        "f = case a\n  B -> 1\n  C -> 2",
        "f = case a of\n  B = 1",
        "f = let a = 1",
        "f = do",
        "f = do\n  a = 1\n  b",
        "f = g \\x -> x",
        "f = \\ -> x",
        "f x | x = 1 = 2",
        "f x:xs = 1",
        "f (g x) = 1",
        "f (a + b) = 1",
        "M.f = 1",
        "F :: Int",
        "f = (\\x -> x +)",
        "f x =\n  | x = 1\n  | otherwise = 2",
        "f = do\n  if a then b\n  c",
    ];
    check(
        AMBIT,
        ErrorKind::Syntax,
        &faulty,
        expect![[r#"
            2 Syntax at "=": expected an expression after `=`
            2 Syntax at "x": expected `=` after `x`
            2 Syntax at "+": expected an expression after `+`
            2 Syntax at "b": this `if` has no `else`, and every `if` needs one
            2 Syntax at "else": expected `then`, found `else`
            3 Syntax at "->": expected `of`, found `->`
            3 Syntax at "=": expected `->` here
            2 Syntax at "1": expected `in` after `1`
            2 Syntax at "do": expected a statement after `do`
            3 Syntax at "a": a definition in a `do` block starts with `let`; an action's result is named by `<-`
            2 Syntax at "\\": `\` cannot start an argument; put it in parentheses, or write `$` before it
            2 Syntax at "->": expected a parameter, found `->`
            2 Syntax at "=": unexpected `=`; check the indentation, or write `==` to compare
            2 Syntax at ":": a parameter with an operator needs parentheses, as in `(x : xs)`
            2 Syntax at "g": only a constructor takes arguments in a pattern
            2 Syntax at "+": only a constructor can be an operator in a pattern
            2 Syntax at "M.f": a qualified name cannot stand here; write `f` alone
            2 Syntax at "F": a signature is for a variable, whose name starts with a small letter
            2 Syntax at ")": expected an expression, found `)`
            2 Syntax at "=": with guards, `=` comes after each guard and not before them
            3 Syntax at "b": this `if` has no `else`, and every `if` needs one
        "#]],
    );
}

#[test]
fn indentation() {
    let faulty = [
        "f x\n| x = 1\n| otherwise = 2",
        "f = a\nwhere a = 1",
        "f x =\nx + 1",
        "main = do\nx <- getLine\nlet y = x\nprint y",
        "f = [ 1\n, 2\n]",
        "f = do\n  a\n   x <- b\n  c",
        "f = a where b = 1\n   c = 2\n   d = 3",
        "f = 1\n g = 2",
        "f :: Int\n f = 1",
        "f = 1\n  g :: Int\n  g = h\n   where h = 1",
        "instance C T\n  m _ = 1",
    ];
    check(
        AMBIT,
        ErrorKind::Syntax,
        &faulty,
        expect![[r#"
            3 Syntax at "|": this line continues the declaration above it, so it must be indented
            3 Syntax at "where": this line continues the declaration above it, so it must be indented
            3 Syntax at "x": this line continues the declaration above it, so it must be indented
            3 Syntax at "x": this line continues the declaration above it, so it must be indented
            3 Syntax at ",": this line continues the declaration above it, so it must be indented
            4 Syntax at "x": expected `<-`, found `x`; check the indentation
            3 Syntax at "c": unexpected `c`; check the indentation
            3 Syntax at "g": this line is indented, so it continues the declaration above it; line the two up
            3 Syntax at "f": this line is indented, so it continues the declaration above it; line the two up
            3 Syntax at "g": this line is indented, so it continues the declaration above it; line the two up
            3 Syntax at "m": expected `where`, found `m`
        "#]],
    );
}

#[test]
fn declarations() {
    let faulty = [
        "data t = A",
        "data T = a | B",
        "data T Int = A",
        "newtype N = N Int Int",
        "newtype N = N !Int",
        "type T =",
        "class C a\n  m :: a\n  n :: a",
        "instance where m = 1",
        "infixl 10 +",
        "import A",
        "f :: Int ->",
        "f :: (g :: a) -> a",
        "f = 1 where overload g = 1",
        "overload",
    ];
    check(
        AMBIT,
        ErrorKind::Syntax,
        &faulty,
        expect![[r#"
            2 Syntax at "t": expected a capitalised type name, found `t`
            2 Syntax at "a": expected a capitalised constructor name, found `a`
            2 Syntax at "Int": expected a type variable, found `Int`
            2 Syntax at "N = N Int Int": a `newtype` must have exactly one field; use `data` instead
            2 Syntax at "N = N !Int": a `newtype` cannot have a strict field; use `data` instead
            2 Syntax at "=": expected a type after `=`
            3 Syntax at "m": expected `where`, found `m`
            2 Syntax at "where": expected a class name, found `where`
            2 Syntax at "10": a precedence must be between 0 and 9
            2 Syntax at "import": imports must come before all declarations
            2 Syntax at "->": expected a type after `->`
            2 Syntax at "g": a constraint on a name belongs in a context, before `=>`
            2 Syntax at "overload": `overload` declarations belong at the top level
            2 Syntax at "overload": expected a definition after `overload`
        "#]],
    );
}

#[test]
fn what_only_ambit_accepts() {
    let faulty = [
        "f !x = x",
        "f = a !i",
        "f x @ y = 1",
        "data T = T ! Int",
        "default (Show a) Int",
        "f :: (g :: a) => a",
    ];
    faulty.iter().for_each(|decl| _ = assert_valid(decl, AMBIT));
    check(
        HASKELL,
        ErrorKind::Syntax,
        &faulty,
        expect![[r#"
        2 Syntax at "!": a bang pattern needs `{-# LANGUAGE BangPatterns #-}`; the operator `!` needs a space after it
        2 Syntax at "!": the operator `!` needs a space after it, or it starts a pattern
        2 Syntax at "@": the `@` of a pattern takes no space around it
        2 Syntax at "!": the `!` of a strict field needs a space before it and none after it
        2 Syntax at "(": default clauses for a class exist in `.amb` files only
        2 Syntax at "g": constraints on names exist in `.amb` files only
    "#]],
    );
}

#[test]
fn what_ambit_lacks() {
    let faulty = [
        "data T a where\n  A, B :: Int -> T Int\n  C :: { x :: a } -> T a\n  deriving Eq",
        "data T = forall a. Show a => T a",
        "data T (f :: * -> *) = T",
        "data T = T deriving stock Eq",
        "type family F a where\n  F Int = Bool",
        "type instance F Int = Bool",
        "class C a where\n  type F a\n  m :: a",
        "deriving instance Eq T",
        "foreign import ccall \"sin\" sine :: Double -> Double",
        "f :: forall a. a -> a",
        "f :: (forall a. Eq a => a) -> b",
        "f :: (a ~ b) => a",
        "f :: a :+: b",
        "f (x :: Int) = x",
        "f (g -> x) = x",
        "f (n + 1) = n",
        "f R {..} = 1",
        "f = R { a, b }",
        "f = g @Int 1",
        "f = $(g 1)",
        "f = [| g |]",
        "f = g ''T",
        "f = if | a -> 1\n       | b -> 2",
        "f = [a | a <- b | c <- d]",
        "f = case a of {}",
        "f = 1_000",
        "#if 0\n#else\n#endif",
    ];
    check(
        HASKELL,
        ErrorKind::Unsupported,
        &faulty,
        expect![[r##"
        2 Unsupported at "where": Ambit does not support GADTs
        2 Unsupported at "forall": Ambit does not support existential types (`ExistentialQuantification`)
        2 Unsupported at "::": Ambit does not support kind signatures
        2 Unsupported at "stock": Ambit does not support deriving strategies
        2 Unsupported at "family": Ambit does not support type families
        2 Unsupported at "instance": Ambit does not support type families
        3 Unsupported at "type": Ambit does not support associated types (`TypeFamilies`)
        2 Unsupported at "deriving": Ambit does not support standalone `deriving` declarations
        2 Unsupported at "foreign": Ambit does not support `foreign` declarations
        2 Unsupported at "forall": Ambit does not support `forall`
        2 Unsupported at "forall": Ambit does not support `forall`
        2 Unsupported at "a": Ambit does not support equality constraints
        2 Unsupported at ":+:": Ambit does not support type operators
        2 Unsupported at "::": Ambit does not support signatures in patterns (`ScopedTypeVariables`)
        2 Unsupported at "g": Ambit does not support view patterns
        2 Unsupported at "+": Ambit does not support `n + k` patterns, which Haskell 2010 removed
        2 Unsupported at "..": Ambit does not support `..` in records (`RecordWildCards`)
        2 Unsupported at "a": Ambit does not support a field without `=` and a value (`NamedFieldPuns`)
        2 Unsupported at "@": Ambit does not support type applications
        2 Unsupported at "$": Ambit does not support splices (`TemplateHaskell`)
        2 Unsupported at "|": Ambit does not support quotations (`TemplateHaskell`)
        2 Unsupported at "''T": Ambit does not support quoted names (`TemplateHaskell`)
        2 Unsupported at "|": Ambit does not support multi-way `if` (`MultiWayIf`)
        2 Unsupported at "|": Ambit does not support parallel comprehensions (`ParallelListComp`)
        2 Unsupported at "{}": Ambit does not support an empty `case` (`EmptyCase`)
        2 Unsupported at "1_000": Ambit does not support underscores in numbers (`NumericUnderscores`)
        2 Unsupported at "#if 0": Ambit does not support the C preprocessor (`CPP`)
    "##]],
    );
    let unboxed = parse("{-# LANGUAGE MagicHash #-}\nf = g 1#", HASKELL);
    expect![[r#"
        2 Unsupported at "1#": Ambit does not support unboxed values (`MagicHash`)
    "#]]
    .assert_eq(&report(&unboxed));
}

#[test]
fn faults_in_different_items_are_each_reported() {
    let parse =
        parse("instance C T where\n  a = (1\n  b = 2\n  c = *\nd = do\n  e +\n  f ]", AMBIT);
    expect![[r#"
        2 Syntax at "(": this `(` is never closed with `)`
        4 Syntax at "*": expected an expression, found `*`
        6 Syntax at "+": expected an expression after `+`; is the next line indented enough?
    "#]]
    .assert_eq(&report(&parse));
}

#[test]
fn a_half_typed_declaration_keeps_its_structure() {
    let text = "f x = case x of\n  Just y -> g (y +\n  Nothing ->\n where g = id\n\
                h y\ndata T a = A a | \nk :: Maybe\nimport Data.\nclass C a where\n  m ::";
    expect![[r#"
        FunDecl⟨f x = CaseExpr⟨case x of Alt⟨ConPat⟨Just y⟩ -> AppExpr⟨g ParenExpr⟨( InfixExpr⟨y + ‸⟩ ‸⟩⟩⟩ Alt⟨Nothing -> ‸⟩⟩ where FunDecl⟨g = id⟩⟩
        FunDecl⟨h y ‸⟩
        DataDecl⟨data T a = ConDecl⟨A a⟩ | ‸⟩
        Signature⟨k :: Maybe⟩
        ImportDecl⟨import Data Error⟨. ‸⟩⟩
        ClassDecl⟨class C a where Signature⟨m :: ‸⟩⟩
    "#]].assert_eq(&outline(&parse(text, AMBIT)));
}

#[test]
fn typeset_characters_come_with_their_fix() {
    let text = "f ∷ Eq a ⇒ a → b\nf = λx → do\n  y ← g “a b” ‘c’ x’\n  h\u{200b} \"d” $λ_ -> 1";
    let parse = parse(text, HASKELL);
    expect![[r#"
        1 Syntax at "∷": the character `∷` (U+2237) is not part of the syntax; write `::`
        1 Syntax at "⇒": the arrow `⇒` (U+21D2) is not part of the syntax; write `=>`
        1 Syntax at "→": the arrow `→` (U+2192) is not part of the syntax; write `->`
        2 Syntax at "λ": the Greek letter `λ` (U+03BB) is not part of the syntax; write `\`
        2 Syntax at "→": the arrow `→` (U+2192) is not part of the syntax; write `->`
        3 Syntax at "←": the arrow `←` (U+2190) is not part of the syntax; write `<-`
        3 Syntax at "“a b”": the typographic quote `“` (U+201C) cannot quote; write `"`
        3 Syntax at "‘c’": the typographic quote `‘` (U+2018) cannot quote; write `'`
        3 Syntax at "’": the typographic quote `’` (U+2019) cannot stand in code; write `'`
        4 Syntax at "\u{200b}": a zero-width space (U+200B) cannot stand in code; remove it
        4 Syntax at "\"d”": the typographic quote `”` (U+201D) cannot quote; write `"`
        4 Syntax at "λ": the Greek letter `λ` (U+03BB) is not part of the syntax; write ` \`
    "#]]
    .assert_eq(&report(&parse));
    assert!(!ast::has_error(&parse.syntax()));
    let mut fixed = parse.text().to_owned();
    for error in parse.errors().iter().rev() {
        fixed.replace_range(
            std::ops::Range::<usize>::from(error.range),
            error.replacement.as_ref().unwrap(),
        );
    }
    assert_eq!(
        fixed,
        "f :: Eq a => a -> b\nf = \\x -> do\n  y <- g \"a b\" 'c' x'\n  h \"d\" $ \\_ -> 1"
    );
}

#[test]
fn an_indented_declaration_is_still_a_declaration() {
    let parse = parse("f = 1\n g :: Int\n g = 2", AMBIT);
    assert_eq!(outline(&parse), "FunDecl⟨f = 1⟩\nSignature⟨g :: Int⟩\nFunDecl⟨g = 2⟩\n");
}
