//! Types, places and sentences as text, for every feature that speaks to the user.

mod elide;
mod places;
pub(crate) mod prose;
mod writer;
pub(crate) mod written;

pub(crate) use ambit_infer::decls::instance_site;
pub(crate) use places::{Places, location, owner_name, shown_module_name};
pub(crate) use writer::TypeWriter;
