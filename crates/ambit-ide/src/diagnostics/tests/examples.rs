//! The programs in `examples/` are what their comments say.

use std::path::Path;

use crate::{AnalysisHost, source_files};

#[test]
fn each_example_is_clean_and_prints_its_output() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples");
    let analysis = AnalysisHost::default().analysis();
    let paths = source_files(&folder, None).map(Result::unwrap);
    let paths: Vec<_> = paths.filter(|path| !path.ends_with("ambiguous.amb")).collect();
    assert!(!paths.is_empty());
    for path in paths {
        let file = analysis.file(&path);
        assert_eq!(analysis.diagnostics(file), [], "{}", path.display());
        let (text, run) = (analysis.text(file), analysis.run_main(file));
        let expected: Vec<&str> =
            text.lines().filter_map(|line| line.strip_prefix("-- output: ")).collect();
        assert_eq!(
            (run.output.lines().collect(), run.failure),
            (expected, None),
            "{}",
            path.display()
        );
    }
}
