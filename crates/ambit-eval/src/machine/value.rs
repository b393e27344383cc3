//! The machine's one-word values, and the headers of heap objects.
//!
//! ```text
//! small integer   | 63 bits of number                        | 1 |
//! anything else   | 32 bits of address | 29 bits of detail | kind |
//! ```
//!
//! A reference says what it refers to, so that choosing a `case` branch or finding a function's
//! code reads no memory. A constructor without fields and a function without captured variables
//! need no object at all, and have the address 0.

/// An index into the heap.
pub(crate) type Address = u32;

/// An index into the table of compiled functions.
pub(crate) type FunctionId = u32;

/// The low half of a reference or a header: a kind, and a detail that depends on it.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Shape(u32);

/// What a [`Shape`] describes. The odd kinds appear only in headers, as later states of an object.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Kind {
    /// A suspended computation. The detail is its code, the fields are its free variables.
    Thunk = 0,
    /// A thunk that has been evaluated. Its first field is the result.
    Indirection = 1,
    /// The detail is the constructor's number within its type.
    Constructor = 2,
    /// A thunk under evaluation. The detail is still its code.
    BlackHole = 3,
    /// The detail is the code, the fields are the captured variables.
    Function = 4,
    /// An object that the collector has moved.
    Forward = 5,
    /// One of the constants of [`Shape`].
    Other = 6,
    /// A thunk that only takes a field of a record, which the collector can do too.
    /// The detail is the field's position.
    Selector = 7,
}

impl Shape {
    /// An integer of exactly 64 bits, stored raw.
    pub(crate) const WIDE: Shape = Shape::new(Kind::Other, 0);
    /// A floating-point number, stored raw.
    pub(crate) const DOUBLE: Shape = Shape::new(Kind::Other, 1);
    /// An integer beyond 64 bits: the raw index of its digits in a side table.
    pub(crate) const BIG: Shape = Shape::new(Kind::Other, 2);
    /// A function, then too few arguments for it.
    pub(crate) const PARTIAL: Shape = Shape::new(Kind::Other, 3);
    /// Mutable cells.
    pub(crate) const ARRAY: Shape = Shape::new(Kind::Other, 4);

    pub(crate) const fn new(kind: Kind, detail: u32) -> Shape {
        Shape(detail << 3 | kind as u32)
    }

    pub(crate) const fn constructor(tag: u32) -> Shape {
        Shape::new(Kind::Constructor, tag)
    }

    #[inline(always)]
    pub(crate) fn kind(self) -> Kind {
        match self.0 & 7 {
            0 => Kind::Thunk,
            1 => Kind::Indirection,
            2 => Kind::Constructor,
            3 => Kind::BlackHole,
            4 => Kind::Function,
            5 => Kind::Forward,
            6 => Kind::Other,
            _ => Kind::Selector,
        }
    }

    pub(crate) fn detail(self) -> u32 {
        self.0 >> 3
    }

    /// Whether the object's field is bits rather than a value.
    pub(crate) fn is_raw(self) -> bool {
        self == Shape::WIDE || self == Shape::DOUBLE || self == Shape::BIG
    }

    /// The code that an object of this shape may yet run.
    pub(crate) fn code(self) -> Option<FunctionId> {
        matches!(self.kind(), Kind::Thunk | Kind::Function).then(|| self.detail())
    }
}

/// One word of the stack or the heap.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Value(u64);

impl Value {
    /// The first constructor of any type, if it has no fields: `()`, `[]`, `False`.
    pub(crate) const UNIT: Value = Value::tag(0);
    pub(crate) const NIL: Value = Value::UNIT;

    pub(crate) const fn reference(address: Address, shape: Shape) -> Value {
        Value((address as u64) << 32 | shape.0 as u64)
    }

    /// The first word of an object with `size` fields.
    pub(crate) const fn header(size: u32, shape: Shape) -> Value {
        Value::reference(size, shape)
    }

    /// A constructor without fields.
    pub(crate) const fn tag(tag: u32) -> Value {
        Value::reference(0, Shape::constructor(tag))
    }

    pub(crate) const fn bool(truth: bool) -> Value {
        Value::tag(truth as u32)
    }

    /// A number that is known to need no more than 63 bits.
    pub(crate) const fn small(number: i64) -> Value {
        Value((number << 1 | 1) as u64)
    }

    pub(crate) fn try_small(number: i64) -> Option<Value> {
        (number << 1 >> 1 == number).then(|| Value::small(number))
    }

    pub(crate) fn char(character: char) -> Value {
        Value::small(character as i64)
    }

    pub(crate) const fn from_bits(bits: u64) -> Value {
        Value(bits)
    }

    pub(crate) fn bits(self) -> u64 {
        self.0
    }

    pub(crate) fn is_small(self) -> bool {
        self.0 & 1 == 1
    }

    pub(crate) fn both_small(self, other: Value) -> bool {
        self.0 & other.0 & 1 == 1
    }

    pub(crate) fn as_small(self) -> i64 {
        self.0 as i64 >> 1
    }

    /// Whether this refers to a thunk, which may have been evaluated since.
    pub(crate) fn is_lazy(self) -> bool {
        self.0 & 7 == 0
    }

    pub(crate) fn address(self) -> Address {
        (self.0 >> 32) as u32
    }

    /// The number of fields that a header announces.
    pub(crate) fn size(self) -> usize {
        (self.0 >> 32) as usize
    }

    pub(crate) fn shape(self) -> Shape {
        Shape(self.0 as u32)
    }

    /// The sum, if both values and the result are small integers.
    #[inline(always)]
    pub(crate) fn small_sum(self, other: Value) -> Option<Value> {
        let sum = (self.0 as i64).checked_add((other.0 ^ 1) as i64)?;
        self.both_small(other).then_some(Value(sum as u64))
    }

    /// The difference, if both values and the result are small integers.
    #[inline(always)]
    pub(crate) fn small_difference(self, other: Value) -> Option<Value> {
        let difference = (self.0 as i64).checked_sub((other.0 ^ 1) as i64)?;
        self.both_small(other).then_some(Value(difference as u64))
    }

    /// The product, if both values and the result are small integers.
    #[inline(always)]
    pub(crate) fn small_product(self, other: Value) -> Option<Value> {
        let doubled = self.as_small().checked_mul((other.0 ^ 1) as i64)?;
        self.both_small(other).then_some(Value(doubled as u64 | 1))
    }
}
