//! The grammar, by recursive descent. Each function reads what it is named for, and reports an
//! error without moving if that is not there.

mod bindings;
mod data;
mod decls;
mod exprs;
mod module;
mod names;
mod patterns;
mod types;

pub(crate) use self::{
    decls::TOP_LEVEL,
    module::{explicit_body, header},
};
