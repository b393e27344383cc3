//! Generates projects that GHC, Hugs and Ambit all accept, the same on every run.
//!
//! A project is a sequence of *units*, each a small program from `templates/` that ends in a
//! function `result#`. In a template, `#` stands for the unit's number, `NUM` for any small number,
//! and `EARLIER` for the result function of some earlier unit, in this module or an imported one.

use std::fmt::Write;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use fastrand::Rng;

const UNITS: [&str; 8] = [
    include_str!("templates/geometry.hs"),
    include_str!("templates/tree.hs"),
    include_str!("templates/interpreter.hs"),
    include_str!("templates/parser.hs"),
    include_str!("templates/ledger.hs"),
    include_str!("templates/containers.hs"),
    include_str!("templates/graph.hs"),
    include_str!("templates/numeric.hs"),
];

/// The classes that every unit shares.
const COMMON: &str = include_str!("templates/common.hs");

/// A type, two instances of the shared classes, and their uses.
const INSTANCES: &str = include_str!("templates/instances.hs");

const PRAGMA: &str =
    "{-# LANGUAGE MultiParamTypeClasses, FlexibleContexts, FlexibleInstances #-}\n";

const IMPORTS: &str = "\
import Control.Applicative (Applicative (..))
import Control.Monad (ap, foldM, liftM, unless, when)
import Data.Char (isAlpha, isDigit, isSpace, ord, toUpper)
import Data.List (foldl', groupBy, intersperse, nub, partition, sortBy)
import Data.Maybe (fromMaybe, mapMaybe)
";

#[derive(Clone, Copy, clap::Args)]
pub(super) struct Shape {
    /// About how many lines the generated project has.
    #[arg(long, default_value_t = 10_000)]
    pub(super) lines: usize,
    /// How many modules share those lines.
    #[arg(long, default_value_t = 1)]
    pub(super) modules: usize,
    /// How many more instances it has, each with a use.
    #[arg(long, default_value_t = 0)]
    pub(super) instances: usize,
}

pub(super) fn write(folder: &Path, shape: Shape) -> Result<()> {
    let files = files(shape)?;
    for (name, _) in &files {
        ensure!(!folder.join(name).exists(), "{} exists already", folder.join(name).display());
    }
    std::fs::create_dir_all(folder)?;
    for (name, text) in files {
        std::fs::write(folder.join(&name), text).with_context(|| format!("cannot write {name}"))?;
    }
    Ok(())
}

fn files(shape: Shape) -> Result<Vec<(String, String)>> {
    let mut generator = Generator { random: Rng::with_seed(1), units: 0, lines: 0 };
    let mut files = Vec::new();
    let mut main = format!("{PRAGMA}module Main (main) where\n\n{IMPORTS}");
    let mut results = vec!["abs".to_owned()];
    if shape.modules <= 1 {
        write!(main, "\n{COMMON}")?;
        let last = generator.units(&mut main, shape.lines, results.clone());
        results.push(last);
    } else {
        files.push(("Common.hs".into(), format!("{PRAGMA}module Common where\n\n{COMMON}")));
        main.push_str("import Common\n");
        for part in 1..=shape.modules {
            let mut text = format!("{PRAGMA}module Part{part} where\n\n{IMPORTS}import Common\n");
            let mut visible = vec![results[0].clone()];
            for imported in generator.random.choose_multiple(1..part, 3) {
                writeln!(text, "import Part{imported}")?;
                visible.push(results[imported].clone());
            }
            let last = generator.units(&mut text, shape.lines * part / shape.modules, visible);
            writeln!(main, "import Part{part}")?;
            results.push(last);
            files.push((format!("Part{part}.hs"), text));
        }
    }
    for _ in 0..shape.instances.div_ceil(2) {
        generator.instantiate(&mut main, INSTANCES, &results);
    }
    let results = results.join("\n  , ");
    write!(main, "\nmain :: IO ()\nmain = mapM_ (\\f -> print (f 3))\n  [ {results}\n  ]\n")?;
    files.push(("Main.hs".into(), main));
    Ok(files)
}

struct Generator {
    random: Rng,
    units: usize,
    /// The lines of all modules so far.
    lines: usize,
}

impl Generator {
    /// Appends units until the project has `lines` lines, and returns the last result function.
    fn units(&mut self, text: &mut String, lines: usize, mut visible: Vec<String>) -> String {
        self.lines += text.lines().count();
        while self.lines < lines {
            let template = UNITS[self.units % UNITS.len()];
            self.instantiate(text, template, &visible);
            self.lines += template.lines().count() + 1;
            visible.push(format!("result{}", self.units));
        }
        // An imported function would not be in scope in the modules that import this one.
        let own = format!("result{}", self.units);
        if text.contains(&format!("\n{own} ")) { own } else { visible.swap_remove(0) }
    }

    fn instantiate(&mut self, text: &mut String, template: &str, visible: &[String]) {
        self.units += 1;
        let earlier = &visible[self.random.usize(..visible.len())];
        let unit = template.replace('#', &self.units.to_string()).replace("EARLIER", earlier);
        text.push('\n');
        for (index, piece) in unit.split("NUM").enumerate() {
            if index > 0 {
                text.push_str(&self.random.u8(2..20).to_string());
            }
            text.push_str(piece);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    fn text_of(shape: Shape) -> String {
        files(shape).unwrap().into_iter().map(|(_, text)| text).collect()
    }

    #[test]
    fn projects_have_the_size_asked_for() {
        for modules in [1, 40] {
            let lines = text_of(Shape { lines: 10_000, modules, instances: 0 }).lines().count();
            assert!((10_000..10_200).contains(&lines), "{lines} lines in {modules} modules");
        }
        let instances = |instances| {
            text_of(Shape { lines: 0, modules: 1, instances }).matches("\ninstance ").count()
        };
        assert_eq!(instances(100) - instances(0), 100);
    }

    #[test]
    fn half_the_bindings_are_unsigned() {
        let text = text_of(Shape { lines: 2_000, modules: 1, instances: 0 });
        let keywords = ["module", "import", "data", "newtype", "type", "class", "instance"];
        let starts = text.lines().filter(|line| line.starts_with(char::is_lowercase));
        let starts: Vec<_> = starts.filter_map(|line| line.split_once(' ')).collect();
        let names: HashSet<_> =
            starts.iter().map(|it| it.0).filter(|it| !keywords.contains(it)).collect();
        let signed = starts.iter().filter(|(_, rest)| rest.starts_with("::")).count();
        assert!((47..=53).contains(&(100 * signed / names.len())), "{signed} of {}", names.len());
    }
}
