//! `ambit types`, `ambit explain` and `ambit core`. Each prints its answer on standard output, and
//! the program's errors on standard error.

use std::path::Path;

use ambit_ide::{NamedType, diagnostic_codes, is_source_path};
use anyhow::{Context, Result, anyhow, bail};

use crate::output::{self, Stream};
use crate::session::Session;
use crate::status::Status;

pub(crate) fn types(mut session: Session, path: &Path) -> Result<Status> {
    let file = session.open(path)?;
    let has_errors = session.report_errors(file)?;
    let types = session.host.analysis().types(file);
    let lines = types.iter().map(|NamedType { name, ty }| format!("{name} :: {ty}\n"));
    Stream::Out.print(&lines.collect::<String>())?;
    Ok(Status::of_program(has_errors))
}

pub(crate) fn explain_binding(mut session: Session, path: &Path, name: &str) -> Result<Status> {
    let file = session.open(path)?;
    let has_errors = session.report_errors(file)?;
    let explanation = session.host.analysis().explain_binding(file, name);
    let missing = || format!("{} has no top-level binding `{name}`", session.name(file));
    print_page(&explanation.with_context(missing)?)?;
    Ok(Status::of_program(has_errors))
}

pub(crate) fn explain_code(code: &Path) -> Result<Status> {
    match code.to_str().and_then(ambit_ide::explain_code) {
        Some(page) => print_page(page).map(|()| Status::Success),
        None if is_source_path(code) || code.is_file() => {
            bail!("name the binding to explain, as in `ambit explain {} main`", code.display())
        }
        None => bail!("`{}` is not a diagnostic code; `ambit explain` lists them", code.display()),
    }
}

pub(crate) fn list_codes() -> Result<Status> {
    print_page(&diagnostic_codes().join("\n")).map(|()| Status::Success)
}

pub(crate) fn core(mut session: Session, path: &Path, optimised: bool) -> Result<Status> {
    let file = session.open(path)?;
    if session.report_errors(file)? {
        return Ok(Status::Faults);
    }
    let analysis = session.host.analysis();
    match if optimised { analysis.optimised_core(file) } else { Ok(analysis.core(file)) } {
        Ok(translation) => print_page(&translation).map(|()| Status::Success),
        Err(reason) => {
            output::complain(&anyhow!(reason));
            Ok(Status::Faults)
        }
    }
}

fn print_page(text: &str) -> Result<()> {
    Stream::Out.print(&format!("{}\n", text.trim_end()))
}
