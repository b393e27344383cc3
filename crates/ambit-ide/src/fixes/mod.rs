//! Quick fixes and assists, one in each file.

mod overloading;
