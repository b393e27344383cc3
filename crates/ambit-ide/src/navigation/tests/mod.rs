//! Tests of navigation, and that no request of the editor fails on any text.

mod any_text;
mod places;
mod renames;
