//! Exit statuses.

/// From best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Success,
    /// The program has errors.
    Faults,
    /// The arguments are wrong, or a file cannot be read or written.
    BadCall,
    /// A status that something else chose.
    Code(u8),
}

impl Status {
    pub(crate) fn of_program(has_errors: bool) -> Self {
        if has_errors { Self::Faults } else { Self::Success }
    }

    pub(crate) fn code(self) -> u8 {
        match self {
            Self::Success => 0,
            Self::Faults => 1,
            Self::BadCall => 2,
            Self::Code(code) => code,
        }
    }
}
