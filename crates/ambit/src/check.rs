//! `ambit check`.

use std::path::{Path, PathBuf};

use ambit_ide::{Severity, source_files};
use anyhow::{Result, anyhow};

use crate::cli::{CheckArguments, Format};
use crate::output::{self, Stream, counted};
use crate::session::{Checked, Session};
use crate::status::Status;
use crate::{fix, report};

/// A path that cannot be read or fixed is reported, and the others are still checked.
pub(crate) fn check(mut session: Session, arguments: &CheckArguments) -> Result<Status> {
    let mut status = Status::Success;
    let mut fail = |error| {
        output::complain(&error);
        status = Status::BadCall;
    };
    if !arguments.fix {
        session.host.expect_only_diagnostics();
    }
    let mut files = Vec::new();
    for path in arguments.paths.iter().flat_map(|path| expand(path)) {
        match path.and_then(|path| session.open(&path)) {
            Ok(file) => files.push(file),
            Err(error) => fail(error),
        }
    }
    let mut stream = Stream::Out;
    if arguments.fix {
        for &file in &files {
            fix::fix(&mut session, file).unwrap_or_else(&mut fail);
            if session.piped_bytes(file).is_some() {
                // Standard output now carries the fixed program.
                stream = Stream::Err;
            }
        }
    }
    let mut checked = session.check(&files);
    if arguments.format == Format::Human {
        // An editor shows these far from the error. Here they would only bury it, and it names them.
        checked.iter_mut().for_each(|(_, found)| found.retain(|it| it.code != "causes-ambiguity"));
    }
    report::print(&session, &checked, arguments.format, stream)?;
    if arguments.format == Format::Human && !checked.is_empty() {
        stream.print(&summary(&checked))?;
    }
    Ok(status.max(Status::of_program(count(&checked, Severity::Error) > 0)))
}

fn expand(path: &Path) -> Vec<Result<PathBuf>> {
    if path == "-" || !path.is_dir() {
        return vec![Ok(path.to_owned())];
    }
    let tidy = |found: PathBuf| found.strip_prefix(".").map_or(found.clone(), Path::to_owned);
    let found: Vec<_> = source_files(path, None).map(|found| Ok(tidy(found?))).collect();
    if found.is_empty() {
        return vec![Err(anyhow!("there is no .amb, .hs or .lhs file under {}", path.display()))];
    }
    found
}

fn count(checked: &[Checked], severity: Severity) -> usize {
    checked.iter().flat_map(|(_, found)| found).filter(|it| it.severity == severity).count()
}

fn summary(checked: &[Checked]) -> String {
    let mut parts = vec![match count(checked, Severity::Error) {
        0 => "no errors".to_owned(),
        errors => counted(errors, "error", "errors"),
    }];
    for (severity, many) in [(Severity::Warning, "warnings"), (Severity::Hint, "hints")] {
        match count(checked, severity) {
            0 => {}
            found => parts.push(counted(found, severity.name(), many)),
        }
    }
    format!("Checked {}: {}.\n", counted(checked.len(), "file", "files"), parts.join(", "))
}
