//! Any text gets diagnostics and types under each of the three extensions, with no panic, and every
//! range lies inside the text that it refers to.

#![no_main]

use std::ops::Range;
use std::path::Path;
use std::sync::Mutex;

use ambit_ide::{Analysis, AnalysisHost, File, FileRange};
use libfuzzer_sys::{fuzz_mutator, fuzz_target};

/// Inputs share a host, as the edits of a session do, so that the library is seldom loaded. It is
/// renewed now and then, since it keeps something of every module name that it is asked for.
const INPUTS_PER_HOST: usize = 1000;

static HOST: Mutex<Option<(AnalysisHost, usize)>> = Mutex::new(None);

fuzz_target!(|bytes: &[u8]| ambit_fuzz::on_large_stack(|| check(&ambit_ide::decode(bytes).0)));
fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    ambit_fuzz::mutate(data, size, max_size, seed)
});

fn check(text: &str) {
    let mut shared = HOST.lock().unwrap();
    shared.take_if(|(_, inputs)| *inputs == INPUTS_PER_HOST);
    let (host, inputs) = shared.get_or_insert_default();
    *inputs += 1;

    // From a line `module Lib` on, the text is a second file, which the first may import.
    let (main, lib) = text.split_at(text.find("\nmodule Lib").map_or(text.len(), |end| end + 1));
    for extension in ["amb", "hs", "lhs"] {
        let folder = Path::new("/<fuzz>").join(extension);
        let files = [("Main", main), ("Lib", lib)].map(|(name, text)| {
            host.set_buffer(&folder.join(name).with_extension(extension), text)
        });
        for file in files {
            check_file(&host.analysis(), file);
        }
    }
}

/// Calls the features directly: `Analysis::run` would catch their panics.
fn check_file(analysis: &Analysis, file: File) {
    for diagnostic in analysis.diagnostics(file) {
        let labels = diagnostic.labels.iter().chain(&diagnostic.related);
        let own = FileRange { file, range: diagnostic.range };
        for place in labels.map(|label| label.location).chain([own]) {
            let is_inside = analysis.text(place.file).get(Range::from(place.range)).is_some();
            assert!(is_inside, "{diagnostic:?} points outside the text");
        }
    }
    for typed in analysis.types(file) {
        assert!(!typed.ty.is_empty(), "{} has an empty type", typed.name);
    }
}
