//! The time and memory of other processes.

use std::io::{Read, Seek};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

#[derive(Clone, Copy, Default)]
pub(super) struct Cost {
    pub(super) time: Duration,
    pub(super) peak_bytes: u64,
}

/// Runs a command that must succeed, and returns its cost and what it printed.
pub(super) fn process(command: &mut Command) -> Result<(Cost, String)> {
    let mut log = tempfile::tempfile()?;
    command.stdin(Stdio::null()).stdout(log.try_clone()?).stderr(log.try_clone()?);
    // On Linux a child's peak starts from its parent's, so ours is reset. Elsewhere this fails.
    let _ = std::fs::write("/proc/self/clear_refs", "5");
    let start = Instant::now();
    let child = command.spawn().with_context(|| format!("cannot start {command:?}"))?;
    let (status, peak_bytes) = wait(child.id())?;
    let time = start.elapsed();

    let mut printed = Vec::new();
    log.rewind()?;
    log.read_to_end(&mut printed)?;
    let printed = String::from_utf8_lossy(&printed).into_owned();
    ensure!(status == 0, "{command:?} failed:\n{printed:.2000}");
    Ok((Cost { time, peak_bytes }, printed))
}

/// Waits for a child, and returns its raw status and its peak resident memory.
fn wait(process_id: u32) -> Result<(i32, u64)> {
    let mut status = 0;
    // SAFETY: `rusage` is plain integers, for which zero is valid.
    let mut usage: libc::rusage = unsafe { std::mem::zeroed() };
    // SAFETY: both pointers are to live locals.
    let waited = unsafe { libc::wait4(process_id.try_into()?, &mut status, 0, &mut usage) };
    ensure!(waited > 0, "wait4 failed: {}", std::io::Error::last_os_error());
    let unit = if cfg!(target_os = "macos") { 1 } else { 1024 };
    Ok((status, u64::try_from(usage.ru_maxrss)? * unit))
}

/// The resident memory of a running process.
pub(super) fn resident_bytes(process_id: u32) -> Result<u64> {
    let mut ps = crate::shell::tool("ps")?;
    let kibibytes = crate::shell::output(ps.args(["-o", "rss=", "-p", &process_id.to_string()]))?;
    Ok(kibibytes.trim().parse::<u64>()? * 1024)
}

/// The smallest sample that `percent` of the samples do not exceed.
pub(super) fn percentile<T: Ord + Default>(
    samples: impl IntoIterator<Item = T>,
    percent: usize,
) -> T {
    let mut samples: Vec<T> = samples.into_iter().collect();
    samples.sort();
    let rank = (samples.len() * percent).div_ceil(100);
    samples.into_iter().nth(rank.saturating_sub(1)).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn percentiles_are_by_nearest_rank() {
        assert_eq!(percentile([9, 1, 5], 50), 5);
        assert_eq!(percentile((1..=200).rev(), 95), 190);
    }

    #[test]
    fn a_failed_check_is_not_a_measurement() {
        let (cost, printed) = process(Command::new("echo").arg("fine")).unwrap();
        assert_eq!(printed, "fine\n");
        assert!(cost.peak_bytes > 100_000);
        assert!(process(&mut Command::new("false")).is_err());
    }
}
