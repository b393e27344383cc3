//! Runs the programs of `tests/bench` under `ambit run` and under `runghc`, and compares the times.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use crate::shell;
use crate::workspace::{self, Profile};

/// The least geometric mean of the speed-ups.
const TARGET: f64 = 1.5;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Haskell programs to run instead of those in tests/bench.
    programs: Vec<PathBuf>,
    /// Measure this binary instead of a fresh release build.
    #[arg(long)]
    ambit: Option<PathBuf>,
    /// How often to run each program. The best time counts.
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let ambit = workspace::ambit(options.ambit.as_deref(), Profile::Release)?;
    let programs =
        if options.programs.is_empty() { own_programs()? } else { options.programs.clone() };
    println!("| program | Ambit | runghc | speed-up |\n| --- | ---: | ---: | ---: |");
    let mut speed_ups = Vec::new();
    for program in &programs {
        let (ours, theirs) = best_times(&ambit, program, options.runs)?;
        let name = program.file_stem().unwrap_or_default().display();
        println!("| {name} | {ours:.2} s | {theirs:.2} s | {:.1} |", theirs / ours);
        speed_ups.push(theirs / ours);
    }
    let mean = geometric_mean(&speed_ups);
    println!("| geometric mean | | | {mean:.1} |");
    ensure!(mean >= TARGET, "the mean is below {TARGET}");
    Ok(())
}

fn own_programs() -> Result<Vec<PathBuf>> {
    let folder = workspace::root().join("tests/bench");
    let entries = folder.read_dir().with_context(|| format!("cannot read {}", folder.display()))?;
    let mut programs = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    programs.retain(|path| path.extension().is_some_and(|extension| extension == "hs"));
    programs.sort();
    Ok(programs)
}

/// In seconds, from start to exit. The two take turns, so that other load falls on both alike.
fn best_times(ambit: &Path, program: &Path, runs: u32) -> Result<(f64, f64)> {
    let mut best = (f64::INFINITY, f64::INFINITY);
    for _ in 0..runs {
        let (ours, printed) = timed(Command::new(ambit).arg("run").arg(program))?;
        let (theirs, expected) = timed(shell::tool("runghc")?.arg(program))?;
        ensure!(
            printed == expected,
            "{} prints\n{printed}but under runghc\n{expected}",
            program.display()
        );
        best = (best.0.min(ours), best.1.min(theirs));
    }
    Ok(best)
}

fn timed(command: &mut Command) -> Result<(f64, String)> {
    let start = Instant::now();
    let printed = shell::output(command)?;
    Ok((start.elapsed().as_secs_f64(), printed))
}

fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

#[test]
fn a_gain_and_an_equal_loss_cancel() {
    assert!((geometric_mean(&[8.0, 0.125, 27.0]) - 3.0).abs() < 1e-9);
}
