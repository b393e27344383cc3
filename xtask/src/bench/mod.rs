//! `cargo xtask bench`: Ambit's speed and memory beside GHC, GHCi and Hugs, in one run.

mod cold;
mod editing;
mod edits;
mod generate;
mod measure;
mod project;
mod table;

use std::path::PathBuf;

use anyhow::Result;
use clap::ValueEnum;

use self::cold::Cold;
use self::generate::Shape;
use self::project::Project;
use self::table::Table;
use crate::workspace::{self, Profile};

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Measure a copy of this folder of Haskell files instead of a generated project.
    folder: Option<PathBuf>,
    /// Measure this binary instead of a release build.
    #[arg(long, value_name = "PATH")]
    ambit: Option<PathBuf>,
    /// Measure only these rows.
    #[arg(long, value_enum, value_delimiter = ',')]
    only: Vec<Row>,
    /// Leave out GHC, GHCi and Hugs, and the bounds that need them.
    #[arg(long)]
    no_peers: bool,
    /// How many times each cold check by Ambit runs. The median counts.
    #[arg(long, default_value_t = 11, value_parser = clap::value_parser!(u16).range(1..))]
    runs: u16,
    /// Write the generated project into this folder, and measure nothing.
    #[arg(long, value_name = "FOLDER", conflicts_with = "folder")]
    generate: Option<PathBuf>,
    #[command(flatten)]
    shape: Shape,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Row {
    /// A cold check of the project.
    Cold,
    /// A cold check of as many lines in 40 modules.
    Modules,
    /// A cold check of a 20-line program.
    Small,
    /// Peak memory of the cold check.
    Memory,
    /// Ten times the lines, modules and instances.
    Scale,
    /// From an edit to its diagnostics.
    Edit,
    /// From an edit to a hover.
    Hover,
    /// From an edit to completions.
    Completion,
    /// The server's memory after 100 and after 10,000 edits.
    Growth,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    if let Some(folder) = &options.generate {
        return generate::write(folder, options.shape);
    }
    let ambit = workspace::ambit(options.ambit.as_deref(), Profile::Release)?;
    let (project, default_rows) = match &options.folder {
        Some(folder) => (Project::copy_of(folder)?, ROWS_OF_A_FOLDER),
        None => (Project::generated(options.shape)?, Row::value_variants()),
    };
    let rows = if options.only.is_empty() { default_rows } else { &options.only };
    let wanted = |row| rows.contains(&row);
    let cold = Cold { ambit: &ambit, runs: options.runs.into(), with_peers: !options.no_peers };

    let mut table = Table::start();
    let ours = cold.by_ambit(&project)?;
    if wanted(Row::Cold) || wanted(Row::Memory) {
        let peers = cold.by_peers(&project)?;
        if wanted(Row::Cold) {
            cold::time_rows(&mut table, &project, ours, &peers, [Some(50.0), Some(4.0)]);
        }
        if wanted(Row::Memory) {
            cold::memory_row(&mut table, &project, ours, &peers);
        }
    }
    if wanted(Row::Modules) {
        let project = Project::generated(Shape { modules: 40, ..options.shape })?;
        cold.compare(&mut table, &project, [None, None])?;
    }
    if wanted(Row::Small) {
        cold.compare(&mut table, &Project::small()?, [Some(30.0), None])?;
    }
    if wanted(Row::Scale) {
        cold.scaling_rows(&mut table)?;
    }
    for (row, answer) in [
        (Row::Edit, editing::Answer::Diagnostics),
        (Row::Hover, editing::Answer::Hover),
        (Row::Completion, editing::Answer::Completion),
    ] {
        if wanted(row) {
            let median = editing::latency_rows(&mut table, &ambit, &project, answer, ours.time)?;
            if row == Row::Edit && cold.with_peers {
                editing::reload_row(&mut table, &project, median)?;
            }
        }
    }
    if wanted(Row::Growth) {
        editing::growth_row(&mut table, &ambit, &project)?;
    }
    table.finish()
}

/// The other rows measure projects of their own.
const ROWS_OF_A_FOLDER: &[Row] =
    &[Row::Cold, Row::Memory, Row::Edit, Row::Hover, Row::Completion, Row::Growth];
