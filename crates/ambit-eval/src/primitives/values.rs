//! Pure primitives on characters, constructors and arrays.

use unicode_general_category::get_general_category;

use super::{Native, ONE, TWO, partial, total};
use crate::machine::Fault;
use crate::machine::heap::Heap;
use crate::machine::value::Value;

/// The constructor of an enumeration that has a given number.
pub(crate) static FROM_TAG: Native =
    total("primFromTag", ONE, |_, x| Value::tag(x[0].as_small() as u32));

pub(crate) const SAVED: &str = "primSaved";

/// In the order of Haskell's `GeneralCategory`.
const CATEGORIES: [&str; 30] = [
    "Lu", "Ll", "Lt", "Lm", "Lo", "Mn", "Mc", "Me", "Nd", "Nl", "No", "Pc", "Pd", "Ps", "Pe", "Pi",
    "Pf", "Po", "Sm", "Sc", "Sk", "So", "Zs", "Zl", "Zp", "Cc", "Cf", "Cs", "Co", "Cn",
];

fn category(code: Value) -> Value {
    let character = char::from_u32(code.as_small() as u32);
    let name = character.map_or("Cs", |character| get_general_category(character).abbreviation());
    Value::small(CATEGORIES.iter().take_while(|&&other| other != name).count() as i64)
}

fn change_case(code: Value, change: fn(char) -> Option<char>) -> Value {
    char::from_u32(code.as_small() as u32).and_then(change).map_or(code, Value::char)
}

/// Rust gives Unicode's full mapping, which may be several characters; Haskell the simple one.
fn to_upper(character: char) -> Option<char> {
    let mut upper = character.to_uppercase();
    match character as u32 {
        // Greek letters with an iota below.
        code @ 0x1F80..=0x1FAF => char::from_u32(code | 8),
        code @ (0x1FB3 | 0x1FC3 | 0x1FF3) => char::from_u32(code + 9),
        _ => upper.next().filter(|_| upper.len() == 0),
    }
}

/// Only `İ` has a full mapping of two characters, and the first is its simple one.
fn to_lower(character: char) -> Option<char> {
    character.to_lowercase().next()
}

/// Checks an offset into an array.
pub(super) fn offset(heap: &Heap, array: Value, offset: Value) -> Result<usize, Fault> {
    usize::try_from(heap.as_int(offset))
        .ok()
        .filter(|&offset| offset < heap.fields(array).len())
        .ok_or_else(|| Fault::error("array index out of range"))
}

pub(super) static NATIVES: &[Native] = &[
    total("primCharCategory", ONE, |_, x| category(x[0])),
    total("primCharToUpper", ONE, |_, x| change_case(x[0], to_upper)),
    total("primCharToLower", ONE, |_, x| change_case(x[0], to_lower)),
    total("primSameRef", TWO, |_, x| Value::bool(x[0] == x[1])),
    partial(SAVED, ONE, |heap, x| {
        let saved = heap.saved.get(&(x[0].as_small() as u32));
        saved.copied().ok_or_else(|| Fault::error("no value was saved under this number"))
    }),
    partial("primIndexArray", TWO, |heap, x| Ok(heap.field(x[0], offset(heap, x[0], x[1])?))),
];
