//! Tests of the built `ambit` binary. They are one program, since linking is slow.

mod cases;
mod cli;
mod file_forms;
mod layers;
mod limits;
mod lsp;
mod repl;
mod run;
mod support;
mod tutorial;
