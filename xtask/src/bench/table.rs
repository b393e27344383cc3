//! Prints results as a Markdown table, a row as soon as it is measured.

use std::time::Duration;

use anyhow::{Result, ensure};

pub(super) struct Table {
    missed: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Amount {
    Time(Duration),
    Bytes(u64),
}

/// How Ambit's amount must compare with the other one.
#[derive(Clone, Copy)]
pub(super) enum Bound {
    /// The other amount is at least this many times ours. `None` only reports the ratio.
    SmallerBy(Option<f64>),
    /// Ours is at most this many times the other.
    GrowsBy(f64),
}

impl Amount {
    fn value(self) -> f64 {
        match self {
            Amount::Time(time) => time.as_secs_f64(),
            Amount::Bytes(bytes) => bytes as f64,
        }
    }
}

impl std::fmt::Display for Amount {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match (self, self.value()) {
            (Amount::Bytes(_), bytes) => write!(out, "{:.1} MB", bytes / 1e6),
            (Amount::Time(_), seconds @ 1.0..) => write!(out, "{seconds:.2} s"),
            (Amount::Time(_), seconds @ 0.01..) => write!(out, "{:.0} ms", seconds * 1e3),
            (Amount::Time(_), seconds) => write!(out, "{:.2} ms", seconds * 1e3),
        }
    }
}

impl Bound {
    /// The ratio and the bound as text, and whether the bound holds, if there is one.
    fn judge(self, ours: f64, other: f64) -> (String, String, Option<bool>) {
        match self {
            Bound::SmallerBy(least) => (
                format!("1/{:.1}", other / ours),
                least.map_or_else(String::new, |least| format!("at most 1/{least}")),
                least.map(|least| ours * least <= other),
            ),
            Bound::GrowsBy(most) => (
                format!("{:.2}", ours / other),
                format!("at most {most}"),
                Some(ours <= other * most),
            ),
        }
    }
}

impl Table {
    pub(super) fn start() -> Table {
        println!("| work | Ambit | beside | ratio | bound | holds |");
        println!("| --- | ---: | --- | ---: | --- | --- |");
        Table { missed: 0 }
    }

    pub(super) fn row(&mut self, work: &str, ours: Amount, beside: (&str, Amount), bound: Bound) {
        let (name, other) = beside;
        let (ratio, bound, holds) = bound.judge(ours.value(), other.value());
        self.missed += usize::from(holds == Some(false));
        let holds = holds.map_or("", |holds| if holds { "yes" } else { "**no**" });
        println!("| {work} | {ours} | {name}: {other} | {ratio} | {bound} | {holds} |");
    }

    /// A row with nothing to compare with.
    pub(super) fn lone_row(&self, work: &str, ours: Amount) {
        println!("| {work} | {ours} | | | | |");
    }

    pub(super) fn finish(self) -> Result<()> {
        let cores = std::thread::available_parallelism()?;
        println!("\n{cores} cores, {} {}.", std::env::consts::OS, std::env::consts::ARCH);
        ensure!(self.missed == 0, "{} bounds do not hold", self.missed);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bounds_hold_up_to_their_limit_and_no_further() {
        let holds = |bound: Bound, ours, other| bound.judge(ours, other).2;
        assert_eq!(holds(Bound::SmallerBy(Some(50.0)), 2.0, 100.0), Some(true));
        assert_eq!(holds(Bound::SmallerBy(Some(50.0)), 2.1, 100.0), Some(false));
        assert_eq!(holds(Bound::GrowsBy(12.0), 24.0, 2.0), Some(true));
        assert_eq!(holds(Bound::GrowsBy(12.0), 25.0, 2.0), Some(false));
        assert_eq!(holds(Bound::SmallerBy(None), 2.0, 1.0), None);
    }
}
