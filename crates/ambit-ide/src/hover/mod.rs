//! What a name, operator or literal means at one place.
