//! The methods of derived `Eq`, `Ord`, `Bounded`, `Enum` and `Ix` instances.

use ambit_hir::{Constructor, Db, TypeDecl};

use super::Translator;
use super::data::{Layout, constructors};
use crate::core::{Alt, Comparison, Con, Dict, Expr, Prim, Site, Var};
use crate::primitives::FROM_TAG;

const LESS: Con = Con::new("LT", 0, 3);
const EQUAL: Con = Con::new("EQ", 1, 3);
const GREATER: Con = Con::new("GT", 2, 3);

pub(super) struct Derivation<'db> {
    pub(super) db: &'db dyn Db,
    pub(super) data: TypeDecl,
    /// For each field of each constructor, its dictionary of the class.
    pub(super) fields: Vec<Vec<Dict>>,
}

fn prim(prim: Prim, arguments: Vec<Expr>) -> Expr {
    Expr::Prim(prim, arguments, Site::UNKNOWN)
}

fn tag(value: Var) -> Expr {
    prim(Prim::Tag, vec![Expr::Var(value)])
}

fn compare_tags(comparison: Comparison, a: Var, b: Var) -> Expr {
    prim(Prim::Compare(comparison), vec![tag(a), tag(b)])
}

impl Derivation<'_> {
    /// The method of this name, unless the class's default is to be used.
    pub(super) fn method(&self, to: &mut Translator, name: &str) -> Option<Expr> {
        let is_enumeration = self.constructors().all(|each| Layout::of(self.db, each).arity == 0);
        let by_tags = |to: &mut Translator, comparison| {
            let (a, b) = (to.named("a"), to.named("b"));
            Expr::lambda(vec![a, b], compare_tags(comparison, a, b))
        };
        Some(match name {
            "==" if is_enumeration => by_tags(to, Comparison::Equal),
            "<" if is_enumeration => by_tags(to, Comparison::Less),
            "<=" if is_enumeration => by_tags(to, Comparison::LessOrEqual),
            ">" if is_enumeration => by_tags(to, Comparison::Greater),
            ">=" if is_enumeration => by_tags(to, Comparison::GreaterOrEqual),
            "==" => self.equality(to),
            "compare" => self.ordering(to, is_enumeration),
            "minBound" => self.bound(to, self.constructors().next()?, "minBound"),
            "maxBound" => self.bound(to, self.constructors().last()?, "maxBound"),
            "showsPrec" => self.shows_prec(to),
            "readsPrec" => self.reads_prec(to),
            "fromEnum" => tag_function(to),
            "succ" => self.by_numbers(to, "derivedSucc"),
            "pred" => self.by_numbers(to, "derivedPred"),
            "toEnum" => self.by_numbers(to, "derivedToEnum"),
            "enumFrom" => self.by_numbers(to, "derivedEnumFrom"),
            "enumFromThen" => self.by_numbers(to, "derivedEnumFromThen"),
            "enumFromTo" => self.by_numbers(to, "derivedEnumFromTo"),
            "enumFromThenTo" => self.by_numbers(to, "derivedEnumFromThenTo"),
            "range" if is_enumeration => self.by_numbers(to, "derivedRange"),
            "index" if is_enumeration => self.by_numbers(to, "derivedIndex"),
            "inRange" if is_enumeration => self.by_numbers(to, "derivedInRange"),
            "range" | "index" | "inRange" => {
                self.product_index(to, self.constructors().next()?, name)
            }
            _ => return None,
        })
    }

    pub(super) fn constructors(&self) -> impl Iterator<Item = Constructor> + use<> {
        constructors(self.db, self.data)
    }

    /// A method of the class, at the type of one field.
    pub(super) fn at_field(
        &self,
        to: &mut Translator,
        name: &'static str,
        constructor: Constructor,
        field: usize,
    ) -> Expr {
        let tag = Layout::of(self.db, constructor).con.tag as usize;
        to.method(name, self.fields.get(tag).and_then(|fields| fields.get(field)))
    }

    /// A function of two values. If their constructors agree, `combine` gets the method's result
    /// for each pair of fields.
    fn pairwise(
        &self,
        to: &mut Translator,
        method: &'static str,
        combine: impl Fn(&mut Translator, Vec<Expr>) -> Expr,
        otherwise: impl Fn(&mut Translator, Var, Var) -> Expr,
    ) -> Expr {
        let (a, b) = (to.named("a"), to.named("b"));
        let outer = |to: &mut Translator, constructor, left: &[Var]| {
            let inner = |to: &mut Translator, _, right: &[Var]| {
                let results = (0..left.len()).map(|field| {
                    self.at_field(to, method, constructor, field)
                        .apply(Expr::vars(&[left[field], right[field]]))
                });
                let results = results.collect();
                combine(to, results)
            };
            let different = otherwise(to, a, b);
            to.take_apart(b, [constructor], inner, different)
        };
        Expr::lambda(vec![a, b], to.take_apart(a, self.constructors(), outer, super::faulty()))
    }

    fn equality(&self, to: &mut Translator) -> Expr {
        self.pairwise(to, "==", all_true, |_, _, _| Expr::bool(false))
    }

    fn ordering(&self, to: &mut Translator, is_enumeration: bool) -> Expr {
        let constant = |con| Expr::Con(con, Vec::new());
        let by_tags = |to: &mut Translator, a, b| {
            to.choose(compare_tags(Comparison::Less, a, b), constant(LESS), constant(GREATER))
        };
        if is_enumeration {
            let (a, b) = (to.named("a"), to.named("b"));
            let different = by_tags(to, a, b);
            return Expr::lambda(
                vec![a, b],
                to.choose(compare_tags(Comparison::Equal, a, b), constant(EQUAL), different),
            );
        }
        let first_difference = |to: &mut Translator, results: Vec<Expr>| {
            let combined = results.into_iter().rev().reduce(|rest, first| {
                let order = to.named("order");
                first.case(
                    order,
                    vec![Alt::con(EQUAL, Vec::new(), rest), Alt::any(Expr::Var(order))],
                )
            });
            combined.unwrap_or(constant(EQUAL))
        };
        self.pairwise(to, "compare", first_difference, by_tags)
    }

    fn bound(&self, to: &mut Translator, constructor: Constructor, method: &'static str) -> Expr {
        let fields = 0..Layout::of(self.db, constructor).arity;
        let fields = fields.map(|field| self.at_field(to, method, constructor, field)).collect();
        to.constructor(constructor, fields)
    }

    /// A method of an enumeration, which the library defines from its constructors' numbers.
    fn by_numbers(&self, to: &mut Translator, helper: &'static str) -> Expr {
        let number = to.named("n");
        let from_tag =
            Expr::lambda(vec![number], prim(Prim::Native(&FROM_TAG), vec![Expr::Var(number)]));
        let (name, count) = (self.data.name(self.db).as_str(), self.constructors().count());
        to.library(helper).apply(vec![
            Expr::string(name),
            Expr::int(count as i64),
            tag_function(to),
            from_tag,
        ])
    }

    /// A method of `Ix` for a type of one constructor.
    fn product_index(&self, to: &mut Translator, constructor: Constructor, method: &str) -> Expr {
        let layout = Layout::of(self.db, constructor);
        let [bounds, low, high, value] =
            ["bounds", "low", "high", "value"].map(|name| to.named(name));
        let [lows, highs, values] = [(); 3].map(|()| to.fresh_many(layout.arity));
        let call = |to: &mut Translator, name, field: usize, with_value: bool| {
            let mut arguments =
                vec![Expr::Con(Con::TUPLE, Expr::vars(&[lows[field], highs[field]]))];
            arguments.extend(with_value.then_some(Expr::Var(values[field])));
            self.at_field(to, name, constructor, field).apply(arguments)
        };
        let fields = 0..layout.arity;
        let mut body = match method {
            "range" => {
                let start = Expr::list([to.constructor(constructor, Vec::new())].into_iter());
                fields.fold(start, |all, field| {
                    to.library("derivedRangeField")
                        .apply(vec![all, call(to, "range", field, false)])
                })
            }
            "index" => fields.fold(Expr::int(0), |offset, field| {
                let arguments = vec![
                    offset,
                    call(to, "rangeSize", field, false),
                    call(to, "index", field, true),
                ];
                to.library("derivedIndexField").apply(arguments)
            }),
            _ => {
                let results = fields.map(|field| call(to, "inRange", field, true)).collect();
                all_true(to, results)
            }
        };
        let mut unpacked = vec![(low, lows), (high, highs)];
        let mut parameters = vec![bounds];
        if method != "range" {
            unpacked.push((value, values));
            parameters.push(value);
        }
        for (subject, fields) in unpacked.into_iter().rev() {
            body = match fields[..] {
                [only] if layout.is_newtype => Expr::let_in(only, Expr::Var(subject), body),
                _ => to.case(Expr::Var(subject), vec![Alt::con(layout.con, fields, body)]),
            };
        }
        Expr::lambda(
            parameters,
            to.case(Expr::Var(bounds), vec![Alt::con(Con::TUPLE, vec![low, high], body)]),
        )
    }
}

fn all_true(to: &mut Translator, conditions: Vec<Expr>) -> Expr {
    let combined = conditions
        .into_iter()
        .rev()
        .reduce(|rest, first| to.choose(first, rest, Expr::bool(false)));
    combined.unwrap_or(Expr::bool(true))
}

fn tag_function(to: &mut Translator) -> Expr {
    let value = to.named("a");
    Expr::lambda(vec![value], tag(value))
}
