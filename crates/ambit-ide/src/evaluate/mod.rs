//! Running programs and expressions from the editor.
