//! Pure primitives on characters, constructors and arrays.

use unicode_general_category::get_general_category;

use super::{Native, ONE, TWO, partial, total};
use crate::machine::Fault;
use crate::machine::heap::Heap;
use crate::machine::value::Value;

/// The constructor of an enumeration that has a given number.
pub(crate) static FROM_TAG: Native =
    total("primFromTag", ONE, |_, x| Value::tag(x[0].as_small() as u32));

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

fn change_case<I: ExactSizeIterator<Item = char>>(code: Value, change: fn(char) -> I) -> Value {
    let changed = char::from_u32(code.as_small() as u32).map(change);
    changed.filter(|all| all.len() == 1).and_then(|mut one| one.next()).map_or(code, Value::char)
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
    total("primCharToUpper", ONE, |_, x| change_case(x[0], char::to_uppercase)),
    total("primCharToLower", ONE, |_, x| change_case(x[0], char::to_lowercase)),
    total("primSameRef", TWO, |_, x| Value::bool(x[0] == x[1])),
    partial("primIndexArray", TWO, |heap, x| Ok(heap.field(x[0], offset(heap, x[0], x[1])?))),
];
