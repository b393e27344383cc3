//! The files of one command: opens them, remembers how the user named them, and checks them.

use std::collections::{HashMap, HashSet};
use std::io::Read;
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

use ambit_ide::{AnalysisHost, Diagnostic, File, Options, Severity, decode, real_path};
use anyhow::{Context, Result, bail};

use crate::cli::Format;
use crate::output::Stream;
use crate::{pages, report};

pub(crate) struct Session {
    /// Never freed, since the process is about to end and freeing takes time.
    pub(crate) host: ManuallyDrop<AnalysisHost>,
    names: HashMap<File, PathBuf>,
    stdin_name: Option<PathBuf>,
    /// Standard input as it came, once it has been read.
    stdin: Option<(File, Vec<u8>)>,
}

/// A file and what was found in it.
pub(crate) type Checked = (File, Vec<Diagnostic>);

impl Session {
    pub(crate) fn new(options: Options, stdin_name: Option<PathBuf>) -> Self {
        let mut host = ManuallyDrop::new(AnalysisHost::default());
        host.set_options(options);
        Self { host, names: HashMap::new(), stdin_name, stdin: None }
    }

    /// Opens a file, or standard input for `-`.
    pub(crate) fn open(&mut self, path: &Path) -> Result<File> {
        if path == "-" {
            return self.open_stdin();
        }
        let file = self.host.file(path);
        if let Some(reason) = self.host.analysis().unreadable(file) {
            bail!("cannot read {}: {reason}", path.display());
        }
        self.names.entry(file).or_insert_with(|| path.to_owned());
        Ok(file)
    }

    fn open_stdin(&mut self) -> Result<File> {
        if let Some((file, _)) = self.stdin {
            return Ok(file);
        }
        let mut bytes = Vec::new();
        std::io::stdin().read_to_end(&mut bytes).context("cannot read standard input")?;
        let path = self.stdin_name.as_deref().unwrap_or(Path::new("<stdin>.amb"));
        let file = self.host.set_buffer(path, decode(&bytes).0);
        self.names.insert(file, self.stdin_name.clone().unwrap_or_else(|| "<stdin>".into()));
        self.stdin = Some((file, bytes));
        Ok(file)
    }

    /// The bytes of `file`, if it came from standard input.
    pub(crate) fn piped_bytes(&self, file: File) -> Option<&[u8]> {
        self.stdin.as_ref().filter(|(piped, _)| *piped == file).map(|(_, bytes)| &bytes[..])
    }

    /// The path as the user gave it, or else from the current folder.
    pub(crate) fn name(&self, file: File) -> String {
        let path = self.names.get(&file).cloned().unwrap_or_else(|| {
            let path = self.host.analysis().path(file);
            path.strip_prefix(real_path(Path::new("."))).map_or(path.clone(), Path::to_owned)
        });
        path.display().to_string()
    }

    /// All diagnostics of `files`, then the errors of the modules that they import.
    pub(crate) fn check(&self, files: &[File]) -> Vec<Checked> {
        let analysis = self.host.analysis();
        let mut seen = HashSet::new();
        let named: Vec<File> = files.iter().copied().filter(|&it| seen.insert(it)).collect();
        let size: usize = named.iter().map(|&file| analysis.text(file).len()).sum();
        let imports = || named.iter().flat_map(|&file| analysis.imported_files(file));
        if size >= pages::LARGE_INPUT || imports().any(|import| !analysis.is_library(import)) {
            pages::expect_much_work();
        }
        let mut found = analysis.diagnostics_of_all(&named);
        let mut imported = analysis.with_imports(named.iter().copied()).split_off(named.len());
        imported.retain(|&it| !analysis.is_library(it));
        for mut diagnostics in analysis.diagnostics_of_all(&imported) {
            diagnostics.retain(|diagnostic| diagnostic.severity == Severity::Error);
            found.push(diagnostics);
        }
        named.into_iter().chain(imported).zip(found).collect()
    }

    /// Prints the errors of `file` and its imports on standard error, and says if there were any.
    pub(crate) fn report_errors(&self, file: File) -> Result<bool> {
        let mut checked = self.check(&[file]);
        for (_, diagnostics) in &mut checked {
            diagnostics.retain(|diagnostic| diagnostic.severity == Severity::Error);
        }
        report::print(self, &checked, Format::Human, Stream::Err)?;
        Ok(checked.iter().any(|(_, errors)| !errors.is_empty()))
    }
}
