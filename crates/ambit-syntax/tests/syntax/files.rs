//! Files as people save them, literate files and pragmas.

use expect_test::expect;

use crate::{HASKELL, LITERATE, assert_valid, outline, parse, report};

const CLEAN: &str = "f = do\n  a -- note\n  b\ng = 1\n";

#[test]
fn marks_and_line_ends_change_nothing() {
    let clean = outline(&assert_valid(CLEAN, HASKELL));
    for text in [
        format!("\u{feff}{CLEAN}"),
        format!("#!/usr/bin/env runghc\n{CLEAN}"),
        format!("\u{feff}#!/bin/ambit\r\n{CLEAN}"),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace(' ', "\u{a0}"),
        CLEAN.trim_end().into(),
    ] {
        assert_eq!(outline(&assert_valid(&text, HASKELL)), clean, "{text:?}");
    }
}

#[test]
fn both_literate_styles_give_the_same_code() {
    let clean = outline(&assert_valid(CLEAN, HASKELL));
    for text in [
        "Café {- \"\n\n> f = do\n>   a\n\nMore.\n\n>   b\n> g = 1",
        "\u{feff}> f = do\r\n>\ta\r\n>       b\r\n> g = 1\r\n",
        "Text\n\\begin{code}\nf = do\n  a\n\\end{code}\n(\n\\begin{code}\n  b\ng = 1\n\\end{code}\n",
    ] {
        assert_eq!(outline(&assert_valid(text, LITERATE)), clean, "{text:?}");
    }
}

#[test]
fn faults_of_whole_files() {
    let reports = [
        parse("> a = 1\nb = 2\n> c = 3\n", LITERATE),
        parse("\\begin{code}\na = 1\n", LITERATE),
        parse("\na = 1\nb = 2\n", LITERATE),
        parse("a = 1\n{- b = (\n", HASKELL),
        parse("module M (a, b\na = 1\n", HASKELL),
        parse("module m where\na = 1\n", HASKELL),
        parse(" a = 1\nb = do\n c\nd = 1\n", HASKELL),
        parse("module M where { a = (; b = 1 } c", HASKELL),
    ];
    expect![[r#"
        2 Syntax at "b = 2": this prose touches a line of code; add a blank line, or start it with `>`
        1 Syntax at "\\begin{code}": this block is never closed with `\end{code}`
        2 Syntax at "a = 1": this literate file is all prose; start each line of code with `>`
        2 Syntax at "{-": this comment is never closed with `-}`
        1 Syntax at "(": this `(` is never closed with `)`
        1 Syntax at "m": expected a capitalised module name, found `m`
        2 Syntax at "b": this declaration starts in column 1, but the first one starts in column 2
        1 Syntax at ";": expected an expression, found `;`
        1 Syntax at "c": nothing may follow the `}` that closes the module
    "#]].assert_eq(&reports.iter().map(report).collect::<String>());
}

#[test]
fn only_pragmas_at_the_top_count() {
    let text = "{-# language A,\n  B #-} {-# INLINE f #-}\n{-# OPTIONS_GHC -Wall -XC #-}\n\
                f = 1\n{-# LANGUAGE D #-}";
    let file = assert_valid(text, HASKELL).tree();
    let names: Vec<_> = file.extensions().iter().map(|word| &text[word.range]).collect();
    assert_eq!(names, ["A", "B", "C"]);
}

#[test]
fn what_counts_as_a_name() {
    use ambit_syntax::{is_constructor_name, is_identifier, is_operator};
    let sorts = |text| (is_identifier(text), is_operator(text), is_constructor_name(text));
    assert_eq!(sorts("größe'"), (true, false, false));
    assert_eq!(sorts("Δ1"), (true, false, true));
    assert_eq!(sorts("-->"), (false, true, false));
    assert_eq!(sorts(":+"), (false, true, true));
    for text in ["", "let", "_", "M.x", "a b", "x ", "->", "--", "1a"] {
        assert_eq!(sorts(text), (false, false, false), "{text:?}");
    }
}
