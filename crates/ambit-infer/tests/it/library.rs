//! The built-in library is checked by the same engine as any program.

use ambit_hir::{Database, Severity, library_files, module_problems, parse};
use ambit_infer::{FindingKind, decls, inferences_with_findings};

use crate::project::on_analysis_stack;

#[test]
fn the_whole_library_has_no_errors() {
    on_analysis_stack(|| {
        let db = &Database::new();
        let (files, mut faults) = (library_files(db), Vec::new());
        for &file in &files {
            let mut report =
                |what: String| faults.push(format!("{}: {what}", file.path(db).display()));
            parse(db, file).errors().iter().for_each(|error| report(format!("{error:?}")));
            for problem in module_problems(db, file).iter().chain(decls::problems(db, file)) {
                report(problem.message.clone());
            }
            for inference in
                inferences_with_findings(db, file).into_iter().chain(decls::findings(db, file))
            {
                let names = inference.bodies.first().map(|body| &body.names);
                for finding in &inference.findings {
                    match &finding.kind {
                        // Its signatures follow `base`, whatever its own definitions need.
                        FindingKind::RedundantConstraint { .. } => {}
                        FindingKind::Problem(problem)
                            if problem.code.severity() != Severity::Error => {}
                        kind => report(format!("in {names:?}: {kind:?}")),
                    }
                }
            }
        }
        assert!(files.len() > 50);
        assert!(faults.is_empty(), "{}", faults.join("\n"));
    });
}
