//! The outcome of running a program from the editor.

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RunOutput {
    /// What the program printed before it ended or was stopped.
    pub output: String,
    /// Why it did not finish, if it did not.
    pub failure: Option<String>,
}
