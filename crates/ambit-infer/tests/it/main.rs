//! Inference through its queries. Programs with their expected results are in `tests/cases`.

mod incremental;
mod library;
mod naming;
mod notices;
mod oracle;
mod project;
mod scale;
