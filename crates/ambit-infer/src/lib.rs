//! Ambit's kind and type inference, and the evidence that it records.
