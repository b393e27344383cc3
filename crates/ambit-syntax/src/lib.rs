//! Ambit's parser: any text to a lossless syntax tree.
