//! Any text parses to a tree that prints back as that text, and reparsing it after an edit gives
//! the same tree and errors as parsing it afresh.

#![no_main]

use std::hash::{DefaultHasher, Hasher};
use std::ops::Range;

use ambit_syntax::{Dialect, Parse, ParseOptions, ast, parse};
use libfuzzer_sys::{fuzz_mutator, fuzz_target};

fuzz_target!(|bytes: &[u8]| ambit_fuzz::on_large_stack(|| check(&ambit_ide::decode(bytes).0)));
fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    ambit_fuzz::mutate(data, size, max_size, seed)
});

fn check(text: &str) {
    let shorter = with_a_piece_removed(text);
    for (dialect, literate) in
        [(Dialect::Ambit, false), (Dialect::Haskell, false), (Dialect::Haskell, true)]
    {
        let options = ParseOptions { dialect, literate };
        let (before, after) = (sound_parse(text, options), sound_parse(&shorter, options));
        for (old, new) in [(&before, &after), (&after, &before)] {
            let (old_text, reparsed) = (old.text(), old.reparse(new.text()));
            let edit = || format!("{options:?}, from {old_text:?} to {:?}", new.text());
            assert!(reparsed.green() == new.green(), "the trees differ: {}", edit());
            assert_eq!(reparsed.errors(), new.errors(), "{}", edit());
        }
    }
}

fn sound_parse(text: &str, options: ParseOptions) -> Parse {
    let parse = parse(text, options);
    assert_eq!(parse.syntax().to_string(), text);
    for error in parse.errors() {
        assert!(text.get(Range::from(error.range)).is_some(), "{error:?} is outside the text");
    }
    let is_silent = ast::has_error(&parse.syntax()) && parse.errors().is_empty();
    assert!(!is_silent, "{options:?}: the tree is damaged, and no error says so");
    parse
}

/// The text itself picks the piece, so an input is a plain program and a failure repeats.
fn with_a_piece_removed(text: &str) -> String {
    let mut hasher = DefaultHasher::new();
    hasher.write(text.as_bytes());
    let mut rng = fastrand::Rng::with_seed(hasher.finish());
    let start = text.floor_char_boundary(rng.usize(..=text.len()));
    let longest = if rng.bool() { 2 } else { 60 };
    let end = text.ceil_char_boundary(start + rng.usize(1..=longest));
    [&text[..start], &text[end..]].concat()
}
