//! Files on the disk and in buffers, and their encodings.

use std::fs;

use super::codes;
use crate::{Database, FILE_SIZE_LIMIT, Unreadable, decode, encode};

#[test]
fn every_encoding_reads_alike_and_is_written_back_as_it_was() {
    let text = "-- café “x”\r\nx = 1\r\n";
    let utf16 = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
    let (little, big) = (utf16(u16::to_le_bytes), utf16(u16::to_be_bytes));
    for bytes in [
        text.as_bytes().to_vec(),
        [b"\xEF\xBB\xBF", text.as_bytes()].concat(),
        [b"\xFF\xFE", &little[..]].concat(),
        [b"\xFE\xFF", &big[..]].concat(),
        little,
        big,
        b"-- caf\xE9 \x93x\x94\r\nx = 1\r\n".to_vec(),
    ] {
        let (decoded, encoding) = decode(&bytes);
        assert_eq!(decoded, text);
        assert_eq!(encode(text, encoding), Some(bytes));
    }
}

#[test]
fn nothing_is_written_back_that_would_lose_text() {
    assert_eq!(encode("λ", decode(b"\xE9").1), None);
    let (text, encoding) = decode(b"\xFF\xFEx\0\x00\xD8");
    assert_eq!((text.as_str(), encode(&text, encoding)), ("x\u{FFFD}", None));
}

#[test]
fn a_stray_byte_does_not_garble_the_rest_of_a_utf8_file() {
    let (text, encoding) = decode(b"caf\xC3\xA9 = 1 -- \xA3");
    assert_eq!((text.as_str(), encode(&text, encoding)), ("café = 1 -- £", None));
}

#[test]
fn a_module_that_appears_changes_and_goes_is_noticed() {
    let folder = tempfile::tempdir().unwrap();
    let lib = folder.path().join("Deep/Lib.hs");
    let mut db = Database::new();
    let main = db.set_text(&folder.path().join("Main.amb"), "import Deep.Lib\nx = y\n");
    assert_eq!(codes(&db, main), [(1, "missing-module")]);
    assert!(db.known_files().contains(&db.file(&lib)));

    fs::create_dir(folder.path().join("Deep")).unwrap();
    fs::write(&lib, "module Deep.Lib where\ny = 1\n").unwrap();
    assert!(db.is_stale(db.file(&lib)) && db.refresh(&lib) && !db.refresh(&lib));
    assert_eq!(codes(&db, main), []);

    fs::write(&lib, "module Deep.Lib where\nz = 1\n").unwrap();
    db.refresh(&lib);
    assert_eq!(codes(&db, main), [(1, "unused-import"), (2, "unknown-name")]);

    fs::remove_file(&lib).unwrap();
    db.refresh(&lib);
    assert_eq!(codes(&db, main), [(1, "missing-module")]);
}

#[test]
fn an_open_buffer_wins_until_it_is_closed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("Main.amb");
    fs::write(&path, "x = y\n").unwrap();
    let mut db = Database::new();
    let file = db.set_text(&path, "x = 1\n");
    assert!(!db.refresh(&path));
    assert_eq!(codes(&db, file), []);
    db.close(&path);
    assert_eq!(codes(&db, file), [(1, "unknown-name")]);
}

#[test]
fn every_spelling_of_a_path_is_one_file() {
    let folder = tempfile::tempdir().unwrap();
    let real = folder.path().join("real");
    fs::create_dir(&real).unwrap();
    let db = Database::new();
    let file = db.file(&real.join("Absent.amb"));
    assert_eq!(file.unreadable(&db), &Some(Unreadable::Missing));
    assert_eq!(db.file(&real.join("../real/./nowhere/../Absent.amb")), file);
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(&real, folder.path().join("link")).unwrap();
        assert_eq!(db.file(&folder.path().join("link/Absent.amb")), file);
    }
}

#[cfg(unix)]
#[test]
fn an_unsaved_module_is_found_in_a_linked_folder() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("elsewhere")).unwrap();
    std::os::unix::fs::symlink(folder.path().join("elsewhere"), folder.path().join("A")).unwrap();
    let mut db = Database::new();
    db.set_text(&folder.path().join("elsewhere/B.amb"), "module A.B where\ny = 1\n");
    let main = db.set_text(&folder.path().join("Main.amb"), "import A.B\nx = y\n");
    assert_eq!(codes(&db, main), []);
}

#[test]
fn a_file_that_is_too_large_or_no_file_has_one_error() {
    let folder = tempfile::tempdir().unwrap();
    let huge = folder.path().join("Huge.amb");
    fs::File::create(&huge).unwrap().set_len(FILE_SIZE_LIMIT as u64 + 1).unwrap();
    fs::create_dir(folder.path().join("Folder.amb")).unwrap();
    let mut db = Database::new();
    let main = db.set_text(&folder.path().join("Main.amb"), "import Huge\nimport Folder\nx = y\n");
    assert_eq!(codes(&db, db.file(&huge)), [(1, "limit")]);
    assert_eq!(codes(&db, main), [(1, "missing-module"), (2, "missing-module")]);
}
