//! What the declarations other than bindings mean, and what is wrong with them.
//!
//! A query here is keyed by one declaration, or by one class in one module, so a program pays only
//! for the parts of the library that it uses. None reads a body, so editing one repeats none.

mod class;
mod conflicts;
pub(crate) mod coverage;
mod data;
mod declaration;
mod defaults;
mod derived_context;
mod deriving;
mod evidence;
mod instance;
mod kind;
mod lower;
mod order;
mod report;
mod signature;
#[cfg(test)]
mod tests;
mod visible;

pub(crate) use class::{ClassInfo, class_info};
pub(crate) use data::is_on_broken_type;
pub use data::{ConstructorInfo, DataInfo, data_info};
pub use declaration::{kind_of, synonym_of};
pub use defaults::{default_clauses, numeric_defaults};
pub use evidence::{InstanceEvidence, instance_evidence};
pub use instance::{instance_of, instance_site};
pub use report::{findings, problems};
pub(crate) use signature::{lower_annotation, signature_scheme};
pub use visible::class_instances;
pub(crate) use visible::derived_instance;
