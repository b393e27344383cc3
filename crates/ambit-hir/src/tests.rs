//! Tests of the whole crate, on small programs.

use crate::{Database, library_files, module_problems};

#[test]
fn the_library_has_no_problems() {
    let db = Database::new();
    for file in library_files(&db) {
        let messages: Vec<_> =
            module_problems(&db, file).into_iter().map(|it| it.message).collect();
        assert_eq!(messages, [""; 0], "{}", file.path(&db).display());
    }
}
