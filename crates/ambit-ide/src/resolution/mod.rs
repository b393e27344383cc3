//! How overloading was decided, as a tree and as text.
