//! The rows that start a new process for each check.

use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use super::generate::Shape;
use super::measure::{self, Cost, percentile};
use super::project::Project;
use super::table::Amount::{Bytes, Time};
use super::table::{Bound, Table};
use crate::haskell::Program;
use crate::shell;

const PEER_RUNS: usize = 3;

pub(super) struct Cold<'a> {
    pub(super) ambit: &'a Path,
    pub(super) runs: usize,
    pub(super) with_peers: bool,
}

#[derive(Default)]
pub(super) struct Peers {
    ghc: Option<Cost>,
    hugs: Option<Cost>,
}

impl Cold<'_> {
    pub(super) fn by_ambit(&self, project: &Project) -> Result<Cost> {
        median_cost(project, self.runs, |program| {
            let mut command = Command::new(self.ambit);
            command.arg("check").arg("-I").arg(&program.root).arg(&program.entry);
            Ok(measure::process(&mut command)?.0)
        })
    }

    pub(super) fn by_peers(&self, project: &Project) -> Result<Peers> {
        if !self.with_peers {
            return Ok(Peers::default());
        }
        let ghc = median_cost(project, PEER_RUNS, |it| Ok(measure::process(&mut it.ghc()?)?.0))?;
        // Hugs dates from 2006, and rejects much that is written today.
        let hugs = median_cost(project, PEER_RUNS, by_hugs);
        let hugs = hugs.inspect_err(|error| eprintln!("leaving out Hugs: {error:#}")).ok();
        Ok(Peers { ghc: Some(ghc), hugs })
    }

    pub(super) fn compare(
        &self,
        table: &mut Table,
        project: &Project,
        speed_ups: [Option<f64>; 2],
    ) -> Result<()> {
        time_rows(table, project, self.by_ambit(project)?, &self.by_peers(project)?, speed_ups);
        Ok(())
    }

    pub(super) fn scaling_rows(&self, table: &mut Table) -> Result<()> {
        type Sized = fn(usize) -> Shape;
        let dimensions: [(&str, usize, Sized); 3] = [
            ("lines", 10_000, |lines| Shape { lines, modules: 1, instances: 0 }),
            ("modules", 40, |modules| Shape { lines: 250 * modules, modules, instances: 0 }),
            ("instances", 1_000, |instances| Shape { lines: 0, modules: 1, instances }),
        ];
        for (unit, count, shape) in dimensions {
            let small = self.by_ambit(&Project::generated(shape(count))?)?;
            let large = self.by_ambit(&Project::generated(shape(10 * count))?)?;
            let (base, bound) = (format!("{count} {unit}"), Bound::GrowsBy(12.0));
            let work = format!("cold check, {} {unit}", 10 * count);
            table.row(&work, Time(large.time), (&base, Time(small.time)), bound);
            let work = format!("peak memory, {} {unit}", 10 * count);
            table.row(&work, Bytes(large.peak_bytes), (&base, Bytes(small.peak_bytes)), bound);
        }
        Ok(())
    }
}

/// `speed_ups` are the bounds against GHC and against Hugs.
pub(super) fn time_rows(
    table: &mut Table,
    project: &Project,
    ours: Cost,
    peers: &Peers,
    speed_ups: [Option<f64>; 2],
) {
    let work = format!("cold check, {}", project.description);
    if peers.ghc.is_none() {
        table.lone_row(&work, Time(ours.time));
    }
    for ((name, peer), least) in
        [("GHC", peers.ghc), ("Hugs", peers.hugs)].into_iter().zip(speed_ups)
    {
        if let Some(peer) = peer {
            table.row(&work, Time(ours.time), (name, Time(peer.time)), Bound::SmallerBy(least));
        }
    }
}

pub(super) fn memory_row(table: &mut Table, project: &Project, ours: Cost, peers: &Peers) {
    let (work, ours) = (format!("peak memory, {}", project.description), Bytes(ours.peak_bytes));
    if peers.ghc.is_none() {
        table.lone_row(&work, ours);
    }
    for (name, peer, least) in [("GHC", peers.ghc, Some(4.0)), ("Hugs", peers.hugs, None)] {
        if let Some(peer) = peer {
            table.row(&work, ours, (name, Bytes(peer.peak_bytes)), Bound::SmallerBy(least));
        }
    }
}

/// Hugs loads the file, finds its input closed and leaves, with success even after an error.
fn by_hugs(program: &Program) -> Result<Cost> {
    let mut command = shell::tool("hugs")?;
    command.arg("-98").arg(format!("-P{}:", program.root.display())).arg(&program.entry);
    let (cost, printed) = measure::process(&mut command)?;
    let error = printed.lines().find(|line| line.contains("ERROR"));
    ensure!(error.is_none(), "{}", error.unwrap_or_default());
    Ok(cost)
}

/// A run checks each of the project's programs once: their times add up, their peaks do not.
fn median_cost(
    project: &Project,
    runs: usize,
    check: impl Fn(&Program) -> Result<Cost>,
) -> Result<Cost> {
    let mut totals = vec![Cost::default(); runs];
    for total in &mut totals {
        for program in &project.programs {
            let cost = check(program)?;
            total.time += cost.time;
            total.peak_bytes = total.peak_bytes.max(cost.peak_bytes);
        }
    }
    Ok(Cost {
        time: percentile(totals.iter().map(|cost| cost.time), 50),
        peak_bytes: percentile(totals.iter().map(|cost| cost.peak_bytes), 50),
    })
}
