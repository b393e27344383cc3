//! Hovers, as plain text.

mod declarations;
mod uses;

use expect_test::Expect;

use crate::fixture::Fixture;

fn check(program: &str, expected: Expect) {
    let fixture = Fixture::new(program.trim_start_matches('\n'));
    let hover = fixture.analysis().hover(fixture.position()).expect("no hover");
    assert!(hover.range.contains_inclusive(fixture.position().offset));
    expected.assert_eq(&format!("{hover}\n"));
}

#[test]
fn punctuation_keywords_and_comments_have_none() {
    for program in ["x = 1 -- a $0comment", "x $0= 1", "x = i$0f True then 1 else 2", "$0"] {
        let fixture = Fixture::new(program);
        assert_eq!(fixture.analysis().hover(fixture.position()), None, "{program}");
    }
}

#[test]
fn every_name_and_literal_of_the_examples_has_one() {
    let examples = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples");
    let (analysis, mut count) = (Fixture::new("").analysis(), 0);
    for path in crate::source_files(&examples, None) {
        let file = analysis.file(&path.unwrap());
        let elements = ambit_hir::parse(&analysis.db, file).syntax().descendants_with_tokens();
        for token in elements.filter(|each| each.kind().is_name() || each.kind().is_literal()) {
            let is_precedence =
                token.parent().unwrap().kind() == ambit_syntax::SyntaxKind::FixityDecl;
            let at = crate::FilePosition { file, offset: token.text_range().start() };
            let range = analysis.hover(at).map(|hover| hover.range);
            assert!(is_precedence || range == Some(token.text_range()), "{token:?}");
            count += 1;
        }
    }
    assert!(count > 500);
}

#[test]
fn brackets_that_are_a_value_have_its_type() {
    for (program, ty) in [
        ("x = $0[] ++ \"\"", "[] :: String\n"),
        ("x = ($0)", "() :: ()\n"),
        ("x = ($0,) 'a' True", "(,) :: Char -> Bool -> (Char, Bool)\n"),
        ("f [$0] = 'a'\nf s = head s", "[] :: String\n"),
    ] {
        let fixture = Fixture::new(program);
        assert_eq!(format!("{}\n", fixture.analysis().hover(fixture.position()).unwrap()), ty);
    }
}

#[test]
fn a_module_with_no_header_goes_by_its_files_name() {
    let fixture = Fixture::new("import Lib\nx = $0g True\n//- Lib.amb\noverload g True = ()");
    let hover = fixture.analysis().hover(fixture.position()).unwrap().to_string();
    assert!(hover.contains("on line 1 of `Lib`") && hover.ends_with("From `Lib`."), "{hover}");
}
