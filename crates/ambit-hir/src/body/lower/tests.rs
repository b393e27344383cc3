//! Lowering small programs: the trees that come out, and the faults that are found.

mod faults;
mod render;
mod trees;

use crate::{Database, File, bindings, body, library_files};

fn load(text: &str) -> (Database, File) {
    let mut db = Database::new();
    let file = db.set_text("/project/Main.amb".as_ref(), text);
    (db, file)
}

#[test]
fn the_library_lowers_cleanly() {
    let db = Database::new();
    for file in library_files(&db) {
        for &binding in bindings(&db, file) {
            let (body, place) = (body(&db, binding), (file.path(&db), binding.names(&db)));
            assert!(!body.broken && body.problems.is_empty(), "{place:?}: {:?}", body.problems);
        }
    }
}
