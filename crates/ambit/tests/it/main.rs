//! Tests of the built `ambit` binary. They are one program, since linking is slow.

mod cases;
mod lsp;
mod support;
