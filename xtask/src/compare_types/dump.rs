//! Gets and reads the output of `ghc -ddump-types`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::scheme::unqualified;
use crate::haskell::Program;

pub(super) struct Module {
    pub(super) path: PathBuf,
    /// Each top-level variable and its type.
    pub(super) types: Vec<(String, String)>,
}

/// The modules of a program, or `None` if GHC rejects it.
pub(super) fn of(program: &Program, cache: Option<&Path>) -> Result<Option<Vec<Module>>> {
    let name = cache_name(&program.entry)?;
    if let Some(dump) = cache.and_then(|folder| fs::read(folder.join(&name)).ok()) {
        return Ok(Some(parse(&String::from_utf8_lossy(&dump))));
    }
    let mut ghc = program.ghc()?;
    let mut done = ghc.args(["-ddump-types", "-dppr-cols=100000"]).output()?;
    if !done.status.success() {
        // A file of exercises need not have a `main`, nor one that is an action.
        done = ghc.args(["-main-is", "NoSuchModule.main"]).output()?;
    }
    if !done.status.success() {
        return Ok(None);
    }
    if let Some(folder) = cache {
        fs::create_dir_all(folder)?;
        fs::write(folder.join(name), &done.stdout)?;
    }
    Ok(Some(parse(&String::from_utf8_lossy(&done.stdout))))
}

/// Hashes the path and the text with FNV-1a, which unlike `std`'s hash is the same in every release.
fn cache_name(entry: &Path) -> Result<String> {
    let text = fs::read(entry)?;
    let bytes = entry.as_os_str().as_encoded_bytes().iter().chain(&text);
    let hash = bytes.fold(0xcbf2_9ce4_8422_2325_u64, |hash, &byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    });
    Ok(format!("{}-{hash:016x}.txt", entry.file_stem().unwrap_or_default().to_string_lossy()))
}

fn parse(dump: &str) -> Vec<Module> {
    let mut modules: Vec<Module> = Vec::new();
    let mut in_signatures = false;
    // A deeper indentation continues the line before.
    for line in dump.replace("\n   ", " ").lines() {
        if !line.starts_with(' ') {
            in_signatures = line == "TYPE SIGNATURES";
            modules.extend(compiled_path(line).map(|path| Module { path, types: Vec::new() }));
        } else if in_signatures && let Some(module) = modules.last_mut() {
            module.types.extend(signature(line));
        }
    }
    modules
}

/// Reads `[1 of 2] Compiling Main ( Main.hs, nothing )`.
fn compiled_path(line: &str) -> Option<PathBuf> {
    let (_, module) = line.split_once("] Compiling ")?;
    Some(module.split_once("( ")?.1.rsplit_once(", ")?.0.into())
}

/// Reads `name :: type`, dropping an operator's parentheses. GHC's own names give `None`.
pub(super) fn signature(line: &str) -> Option<(String, String)> {
    let (name, ty) = line.trim().split_once(" ::")?;
    if name.starts_with([':', '$']) {
        return None;
    }
    let name = unqualified(name.trim_start_matches('(').trim_end_matches(')'));
    Some((name.to_owned(), ty.split_whitespace().collect::<Vec<_>>().join(" ")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_module_gets_its_own_variables() {
        let modules = parse(
            "[1 of 2] Compiling A.B  ( /p/A/B.hs, nothing )\nTYPE SIGNATURES\n  \
             (A.B..+) :: Int\n  long ::\n    Int\n    -> Int\nDATA CONSTRUCTORS\n  C :: T\n\
             [2 of 2] Compiling Main ( /p/Main.hs, nothing )\nTYPE SIGNATURES\n  \
             :Main.main :: IO ()\n  Main.main :: IO ()\n",
        );
        let shown: Vec<_> =
            modules.iter().map(|it| format!("{:?} {:?}", it.path, it.types)).collect();
        assert_eq!(shown[0], r#""/p/A/B.hs" [(".+", "Int"), ("long", "Int -> Int")]"#);
        assert_eq!(shown[1..], [r#""/p/Main.hs" [("main", "IO ()")]"#]);
    }
}
