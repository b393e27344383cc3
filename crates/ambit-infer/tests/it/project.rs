//! One module in a database that counts how often inference runs.

use std::path::Path;

use ambit_hir::{Database, File, QueryLog, STACK_SIZE, Value, bindings};
use ambit_infer::{FindingKind, Inference, decls, infer, inferences_with_findings, shown_scheme};
use ambit_solver::{Outcome, Printer};

pub(crate) struct Project {
    db: Database,
    file: File,
    log: QueryLog,
}

impl Project {
    pub(crate) fn new(name: &str, text: &str) -> Project {
        let log = QueryLog::default();
        let mut db = log.database();
        let file = db.set_text(&Path::new("/project").join(name), text);
        Project { db, file, log }
    }

    pub(crate) fn expecting_only_diagnostics(mut self) -> Project {
        self.db.expect_only_diagnostics();
        self
    }

    pub(crate) fn set_text(&mut self, text: &str) {
        let path = self.file.path(&self.db).clone();
        self.db.set_text(&path, text);
    }

    /// How many groups are inferred again, and how many queries of any kind run, after the edit.
    pub(crate) fn cost_of_edit(&mut self, from: &str, to: &str) -> (usize, usize) {
        self.findings();
        let text = self.file.text(&self.db).to_string();
        assert!(text.contains(from), "no `{from}` to replace");
        self.set_text(&text.replacen(from, to, 1));
        self.log.take();
        self.findings();
        let queries = self.log.take();
        (queries.iter().filter(|&it| it == "draft" || it == "redraft").count(), queries.len())
    }

    /// A word or two for each thing that is reported.
    pub(crate) fn findings(&self) -> Vec<String> {
        let mut found = Vec::new();
        for inference in inferences_with_findings(&self.db, self.file) {
            found.extend(inference.findings.iter().map(|finding| match &finding.kind {
                FindingKind::Problem(problem) => problem.code.as_str().to_owned(),
                FindingKind::Unsolved { closure, .. } => {
                    match &inference.evidence.closure(*closure).outcome {
                        Outcome::Failed(failure) => first_word(failure),
                        other => first_word(other),
                    }
                }
                other => first_word(other),
            }));
        }
        let problems = decls::problems(&self.db, self.file).iter();
        found.extend(problems.map(|problem| problem.code.as_str().to_owned()));
        found
    }

    fn value(&self, name: &str) -> Value {
        let values = bindings(&self.db, self.file).iter().flat_map(|&binding| {
            binding.names(&self.db).iter().map(move |&(name, _)| Value::Variable(binding, name))
        });
        values.into_iter().find(|value| value.name(&self.db).as_str() == name).unwrap()
    }

    pub(crate) fn type_of(&self, name: &str) -> String {
        Printer::default().scheme(&shown_scheme(&self.db, self.value(name)))
    }

    pub(crate) fn inference_of(&self, name: &str) -> &Inference {
        let Value::Variable(binding, _) = self.value(name) else { unreachable!() };
        infer(&self.db, binding)
    }
}

fn first_word(value: &impl std::fmt::Debug) -> String {
    format!("{value:?}").chars().take_while(|c| c.is_alphabetic()).collect()
}

pub(crate) fn on_analysis_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(STACK_SIZE).spawn(test).unwrap().join().unwrap();
}
