//! `cargo xtask compare-types`: our types of unsigned top-level bindings beside GHC's.
//!
//! It judges the checker, so it shares no code with it: both sides are read from printed text.

mod declarations;
mod dump;
mod scheme;

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};

use self::declarations::Declarations;
use self::scheme::{Scheme, Synonyms};
use crate::haskell::{self, Program};
use crate::workspace::{self, Profile};

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Folders of Haskell files, or manifests: tab-separated, with the columns `repo`, `root`,
    /// `entry` and `verdict`.
    #[arg(required = true)]
    inputs: Vec<PathBuf>,
    /// The folder that holds each manifest's repositories, as `owner+name`.
    #[arg(long, value_name = "FOLDER")]
    checkouts: Option<PathBuf>,
    /// Keep GHC's dumps in this folder, and reuse them while a program's main file is unchanged.
    #[arg(long, value_name = "FOLDER")]
    cache: Option<PathBuf>,
    /// Use this binary instead of a debug build.
    #[arg(long, value_name = "PATH")]
    ambit: Option<PathBuf>,
    /// Fail if a smaller share of the bindings agree.
    #[arg(long, value_name = "PERCENT", default_value_t = 99.0)]
    at_least: f64,
}

#[derive(Default)]
struct Tally {
    files: HashSet<PathBuf>,
    rejected_by_ghc: usize,
    bindings: usize,
    agreed: usize,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let mut programs = Vec::new();
    for input in &options.inputs {
        programs.extend(programs_of(input, options.checkouts.as_deref())?);
    }
    let ambit = workspace::ambit(options.ambit.as_deref(), Profile::Debug)?;
    let mut tally = Tally::default();
    for program in &programs {
        match dump::of(program, options.cache.as_deref())? {
            Some(modules) => compare(&ambit, program, &modules, &mut tally)?,
            None => tally.rejected_by_ghc += 1,
        }
    }
    let Tally { files, rejected_by_ghc, bindings, agreed } = tally;
    if rejected_by_ghc > 0 {
        println!("left out {rejected_by_ghc} programs that GHC rejects");
    }
    ensure!(bindings > 0, "there is no unsigned top-level binding to compare");
    let share = 100.0 * agreed as f64 / bindings as f64;
    println!(
        "{agreed} of {bindings} unsigned bindings agree ({share:.2}%), in {} files",
        files.len()
    );
    ensure!(share >= options.at_least, "fewer than {}% agree", options.at_least);
    Ok(())
}

fn programs_of(input: &Path, checkouts: Option<&Path>) -> Result<Vec<Program>> {
    if input.is_dir() {
        let root = input.canonicalize()?;
        let program = |entry| Program { root: root.clone(), entry };
        return Ok(haskell::files(input)?.into_iter().map(program).collect());
    }
    let manifest = haskell::read(input)?;
    let checkouts = checkouts.context("a manifest needs --checkouts")?;
    let mut lines = manifest.lines().filter(|line| !line.is_empty());
    let header = lines.next().unwrap_or_default();
    let mut programs = Vec::new();
    for line in lines {
        let row: HashMap<_, _> = header.split('\t').zip(line.split('\t')).collect();
        let [Some(repo), Some(root), Some(entry), Some(verdict)] =
            ["repo", "root", "entry", "verdict"].map(|column| row.get(column))
        else {
            bail!("{}: a column is missing in {line:?}", input.display());
        };
        if *verdict == "accept" {
            let find = |path| checkouts.join(repo.replace('/', "+")).join(path).canonicalize();
            match (find(root), find(entry)) {
                (Ok(root), Ok(entry)) => programs.push(Program { root, entry }),
                _ => println!("left out {entry} of {repo}, which is not checked out"),
            }
        }
    }
    Ok(programs)
}

/// Compares each module of a program that no earlier program included, and prints the differences.
fn compare(
    ambit: &Path,
    program: &Program,
    modules: &[dump::Module],
    tally: &mut Tally,
) -> Result<()> {
    // GHC lists a module after its imports, so each sees their synonyms, with its own on top.
    let mut synonyms = Synonyms::of_library();
    for module in modules {
        let code = haskell::code(&module.path, &haskell::read(&module.path)?);
        let declarations = Declarations::of(&code);
        declarations.data_types.iter().for_each(|name| synonyms.hide(name));
        declarations.synonyms.iter().for_each(|text| synonyms.define(text));
        if !tally.files.insert(module.path.clone()) {
            continue;
        }
        let unsigned: Vec<_> =
            module.types.iter().filter(|(name, _)| !declarations.signed.contains(name)).collect();
        if unsigned.is_empty() {
            continue;
        }
        let ours = our_types(ambit, program, &module.path)?;
        for (name, theirs) in unsigned {
            let ours = ours.get(name).map_or("(none)", String::as_str);
            let read = |text| Scheme::parse(text).map(|scheme| scheme.expand(&synonyms));
            tally.bindings += 1;
            if read(ours).zip(read(theirs)).is_some_and(|(a, b)| a.is_renaming_of(&b)) {
                tally.agreed += 1;
            } else {
                println!("{}: {name}\n  ghc:   {theirs}\n  ambit: {ours}", module.path.display());
            }
        }
    }
    Ok(())
}

/// A file with errors still prints the types that it has, so the exit status is not consulted.
fn our_types(ambit: &Path, program: &Program, file: &Path) -> Result<HashMap<String, String>> {
    let mut command = Command::new(ambit);
    command.arg("types").arg(file);
    for folder in program.entry.parent().into_iter().chain([program.root.as_path()]) {
        command.arg("-I").arg(folder);
    }
    let done = command.output().with_context(|| format!("cannot start {command:?}"))?;
    Ok(String::from_utf8_lossy(&done.stdout).lines().filter_map(dump::signature).collect())
}
