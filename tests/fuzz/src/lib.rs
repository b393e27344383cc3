//! What the fuzz targets share: a large stack, and a mutator that knows about words and lines.

use std::ops::Range;
use std::{panic, thread};

use fastrand::Rng;

/// Runs `work` on a stack as large as the one that the binary gives to analysis.
pub fn on_large_stack(work: impl FnOnce() + Send) {
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(ambit_ide::STACK_SIZE);
        let worker = builder.spawn_scoped(scope, work).expect("a thread can be started");
        worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload));
    });
}

/// Changing bytes mostly makes syntax errors and unknown names, which hide the code behind them.
/// So half of the mutations rearrange the program's own words and lines instead.
pub fn mutate(data: &mut [u8], size: usize, max_size: usize, seed: u32) -> usize {
    let mut rng = Rng::with_seed(seed.into());
    match rng.bool().then(|| rearrange(&data[..size], &mut rng)).flatten() {
        Some(text) if text.len() <= max_size => {
            data[..text.len()].copy_from_slice(&text);
            text.len()
        }
        _ => libfuzzer_sys::fuzzer_mutate(data, size, max_size),
    }
}

fn rearrange(text: &[u8], rng: &mut Rng) -> Option<Vec<u8>> {
    let words = runs(text, |byte| byte.is_ascii_alphanumeric() || b"_'".contains(&byte));
    let lines = runs(text, |byte| byte != b'\n');
    let (word, line) = (rng.choice(&words)?.clone(), rng.choice(&lines)?.clone());
    let is_capital = |word: &Range<usize>| text[word.start].is_ascii_uppercase();
    let alike = Vec::from_iter(words.iter().filter(|it| is_capital(it) == is_capital(&word)));
    let like_word = &text[rng.choice(alike)?.clone()];
    let any_word = &text[rng.choice(&words)?.clone()];
    let (replaced, parts): (_, &[&[u8]]) = match rng.u8(..8) {
        0 => (line, &[]),
        1 => (line.end..line.end, &[b"\n", &text[rng.choice(&lines)?.clone()]]),
        2 => (word, &[]),
        3 => (word.clone(), &[b"(", any_word, b" ", &text[word], b")"]),
        4 => (word.clone(), &[b"[", &text[word], b"]"]),
        _ => (word, &[like_word]),
    };
    Some([&text[..replaced.start], &parts.concat(), &text[replaced.end..]].concat())
}

/// The longest stretches of bytes that all belong.
fn runs(text: &[u8], belongs: impl Fn(u8) -> bool) -> Vec<Range<usize>> {
    let mut start = 0;
    let pieces = text.split(|&byte| !belongs(byte)).map(|piece| {
        let range = start..start + piece.len();
        start = range.end + 1;
        range
    });
    pieces.filter(|range| !range.is_empty()).collect()
}
