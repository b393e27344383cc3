//! The heap: one vector of words, to which allocation appends.
//!
//! ```text
//! | literals, never collected | old objects | young objects | -> grows
//! ```
//!
//! An object is a header and its fields. Addresses are indices, so the heap needs no `unsafe`.
//! Allocation never collects; the machine does that between instructions.

use std::borrow::Cow;

use dashu_int::IBig;
use rustc_hash::FxHashMap;

use super::value::{Address, Kind, Shape, Value};
use crate::core::Literal;

/// Where a part of the heap starts, in the words and in the table of big integers.
#[derive(Clone, Copy)]
pub(super) struct Boundary {
    pub(super) word: usize,
    pub(super) big: usize,
    /// The words of digits that the big integers before `big` take.
    pub(super) digits: usize,
}

pub(crate) struct Heap {
    pub(super) words: Vec<Value>,
    /// The digits of big integers, which their library keeps outside the words.
    pub(super) bigs: Vec<IBig>,
    pub(super) digits: usize,
    pub(super) old: Boundary,
    pub(super) young: Boundary,
    /// Fields of old objects that may refer to young ones.
    pub(super) remembered: Vec<Address>,
    /// The values that outlive the run, each under the number that it was saved with.
    pub(crate) saved: FxHashMap<u32, Value>,
    /// The most words that one array may take.
    pub(crate) max_array: usize,
    /// The most bits that one integer may take.
    pub(crate) max_integer_bits: usize,
}

impl Default for Heap {
    fn default() -> Heap {
        // No object has the address 0.
        let start = Boundary { word: 1, big: 0, digits: 0 };
        Heap {
            words: vec![Value::UNIT],
            bigs: Vec::new(),
            digits: 0,
            old: start,
            young: start,
            remembered: Vec::new(),
            saved: FxHashMap::default(),
            max_array: usize::MAX,
            max_integer_bits: usize::MAX,
        }
    }
}

/// The words that a big integer takes outside the heap's vector.
pub(super) fn weight(number: &IBig) -> usize {
    number.as_sign_words().1.len() + 4
}

impl Heap {
    pub(super) fn end(&self) -> Boundary {
        Boundary { word: self.words.len(), big: self.bigs.len(), digits: self.digits }
    }

    /// The words in use.
    pub(super) fn size(&self) -> usize {
        self.words.len() + self.digits
    }

    pub(super) fn young_size(&self) -> usize {
        self.size() + self.remembered.len() - self.young.word - self.young.digits
    }

    #[inline(always)]
    fn next(&self, shape: Shape) -> Value {
        // A reference to a selector is a reference to a thunk.
        let shape = if shape.kind() == Kind::Selector { Shape::new(Kind::Thunk, 0) } else { shape };
        Value::reference(self.words.len() as Address, shape)
    }

    #[inline(always)]
    pub(crate) fn allocate1(&mut self, shape: Shape, a: Value) -> Value {
        let object = self.next(shape);
        self.words.extend_from_slice(&[Value::header(1, shape), a]);
        object
    }

    #[inline(always)]
    pub(crate) fn allocate2(&mut self, shape: Shape, a: Value, b: Value) -> Value {
        let object = Value::reference(self.words.len() as Address, shape);
        self.words.extend_from_slice(&[Value::header(2, shape), a, b]);
        object
    }

    #[inline(always)]
    pub(crate) fn allocate3(&mut self, shape: Shape, a: Value, b: Value, c: Value) -> Value {
        let object = Value::reference(self.words.len() as Address, shape);
        self.words.extend_from_slice(&[Value::header(3, shape), a, b, c]);
        object
    }

    #[inline(always)]
    pub(crate) fn allocate(
        &mut self,
        shape: Shape,
        fields: impl ExactSizeIterator<Item = Value>,
    ) -> Value {
        let object = self.next(shape);
        self.words.push(Value::header(fields.len() as u32, shape));
        self.words.extend(fields);
        object
    }

    #[inline(always)]
    pub(super) fn header(&self, object: Value) -> Value {
        self.words[object.address() as usize]
    }

    #[inline(always)]
    pub(crate) fn field(&self, object: Value, index: usize) -> Value {
        self.words[object.address() as usize + 1 + index]
    }

    /// The first `count` fields.
    #[inline(always)]
    pub(super) fn prefix(&self, object: Value, count: usize) -> &[Value] {
        &self.words[object.address() as usize + 1..][..count]
    }

    #[inline(always)]
    pub(crate) fn fields(&self, object: Value) -> &[Value] {
        self.prefix(object, self.header(object).size())
    }

    /// Changes a field, telling the collector if an old object now refers to a young one.
    #[inline(always)]
    pub(crate) fn set_field(&mut self, object: Value, index: usize, value: Value) {
        let slot = object.address() as usize + 1 + index;
        self.words[slot] = value;
        if slot < self.young.word
            && !value.is_small()
            && value.address() as usize >= self.young.word
        {
            self.remembered.push(slot as Address);
        }
    }

    /// Marks a thunk as under evaluation, which also lets go of its free variables.
    #[inline(always)]
    pub(super) fn black_hole(&mut self, thunk: Value, code: u32) {
        self.words[thunk.address() as usize] = Value::header(1, Shape::new(Kind::BlackHole, code));
    }

    /// Makes a thunk stand for `result` from now on.
    #[inline(always)]
    pub(super) fn update(&mut self, thunk: Value, result: Value) {
        self.words[thunk.address() as usize] = Value::header(1, Shape::new(Kind::Indirection, 0));
        self.set_field(thunk, 0, result);
    }

    /// Looks through evaluated thunks.
    #[inline(always)]
    pub(crate) fn resolve(&self, mut value: Value) -> Value {
        while value.is_lazy() && self.header(value).shape().kind() == Kind::Indirection {
            value = self.field(value, 0);
        }
        value
    }

    pub(crate) fn int(&mut self, number: i64) -> Value {
        Value::try_small(number)
            .unwrap_or_else(|| self.allocate1(Shape::WIDE, Value::from_bits(number as u64)))
    }

    /// An integer in the smallest form that holds it, so `Int` and `Integer` share their forms.
    pub(crate) fn integer(&mut self, number: IBig) -> Value {
        if let Ok(number) = i64::try_from(&number) {
            return self.int(number);
        }
        self.digits += weight(&number);
        self.bigs.push(number);
        self.allocate1(Shape::BIG, Value::from_bits(self.bigs.len() as u64 - 1))
    }

    #[inline(always)]
    pub(crate) fn double(&mut self, number: f64) -> Value {
        self.allocate1(Shape::DOUBLE, Value::from_bits(number.to_bits()))
    }

    /// The number in an `Int`, or in an `Integer` that is not [`Shape::BIG`].
    pub(crate) fn as_int(&self, value: Value) -> i64 {
        if value.is_small() { value.as_small() } else { self.field(value, 0).bits() as i64 }
    }

    pub(crate) fn as_integer(&self, value: Value) -> Cow<'_, IBig> {
        if value.shape() == Shape::BIG {
            Cow::Borrowed(&self.bigs[self.field(value, 0).bits() as usize])
        } else {
            Cow::Owned(self.as_int(value).into())
        }
    }

    #[inline(always)]
    pub(crate) fn as_double(&self, value: Value) -> f64 {
        f64::from_bits(self.field(value, 0).bits())
    }

    pub(crate) fn pair(&mut self, first: Value, second: Value) -> Value {
        self.allocate2(Shape::constructor(0), first, second)
    }

    pub(crate) fn list(
        &mut self,
        items: impl DoubleEndedIterator<Item = Value>,
        end: Value,
    ) -> Value {
        items.rfold(end, |rest, item| self.allocate2(Shape::constructor(1), item, rest))
    }

    pub(crate) fn string(&mut self, text: &str) -> Value {
        self.list(text.chars().map(Value::char), Value::NIL)
    }

    pub(crate) fn literal(&mut self, literal: &Literal) -> Value {
        let char = |&code: &u32| Value::small(code.into());
        match literal {
            Literal::Int(number) => self.int(*number),
            Literal::Big(number) => self.integer(IBig::clone(number)),
            Literal::Double(number) => self.double(*number),
            Literal::Char(code) => char(code),
            Literal::String(codes) => self.list(codes.iter().map(char), Value::NIL),
        }
    }

    /// The characters of a string that has been evaluated to its end.
    pub(crate) fn as_string(&self, string: Value) -> String {
        let mut text = String::new();
        let mut rest = self.resolve(string);
        while rest != Value::NIL {
            text.push(to_char(self.resolve(self.field(rest, 0))));
            rest = self.resolve(self.field(rest, 1));
        }
        text
    }
}

/// A `Char` may be a surrogate, which UTF-8 cannot carry.
pub(crate) fn to_char(value: Value) -> char {
    char::from_u32(value.as_small() as u32).unwrap_or(char::REPLACEMENT_CHARACTER)
}
