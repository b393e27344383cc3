//! Patterns with their sugar removed: only constructors, literals and wildcards are left.

use ambit_hir::{Body, Constructor, Db, Literal, LocalId, Pat, PatId, type_def};

#[derive(Clone, Debug)]
pub(super) enum Pattern {
    Any,
    Test(Test, Vec<Pattern>),
}

/// What a pattern demands of the outermost layer of a value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Test {
    Constructor(Constructor),
    Literal(Literal),
}

pub(super) fn is_only_constructor(db: &dyn Db, constructor: Constructor) -> bool {
    match constructor {
        Constructor::Declared(decl, _) => type_def(db, decl).constructors().len() == 1,
        Constructor::Nil | Constructor::Cons => false,
        Constructor::Tuple(_) => true,
    }
}

/// Every constructor of the same type, with its number of fields.
pub(super) fn siblings(db: &dyn Db, constructor: Constructor) -> Vec<(Constructor, usize)> {
    match constructor {
        Constructor::Declared(decl, _) => (type_def(db, decl).constructors().iter().zip(0..))
            .map(|(def, index)| (Constructor::Declared(decl, index), def.fields.len()))
            .collect(),
        Constructor::Nil | Constructor::Cons => vec![(Constructor::Nil, 0), (Constructor::Cons, 2)],
        Constructor::Tuple(size) => vec![(constructor, size as usize)],
    }
}

pub(super) struct Patterns<'a> {
    pub(super) db: &'a dyn Db,
    pub(super) body: &'a Body,
    /// Pattern guards on variables. Each is taken from here when its variable's place is found.
    pub(super) guards: Vec<(LocalId, PatId)>,
}

impl Patterns<'_> {
    /// None if a pattern or its type is faulty.
    pub(super) fn all(&mut self, pats: &[PatId]) -> Option<Vec<Pattern>> {
        pats.iter().map(|&pat| self.one(pat)).collect()
    }

    fn one(&mut self, pat: PatId) -> Option<Pattern> {
        Some(match &self.body[pat] {
            Pat::Missing(_) => return None,
            Pat::Wildcard | Pat::Lazy(_) => Pattern::Any,
            Pat::As(_, inner) | Pat::Bang(inner) => self.one(*inner)?,
            Pat::Bind(local) => match self.guards.iter().position(|guard| guard.0 == *local) {
                Some(position) => {
                    let (_, refinement) = self.guards.swap_remove(position);
                    self.one(refinement)?
                }
                None => Pattern::Any,
            },
            Pat::Literal(Literal::String(text)) => {
                list(text.iter().map(|&c| Pattern::Test(Test::Literal(Literal::Char(c)), vec![])))
            }
            Pat::Literal(literal) => Pattern::Test(Test::Literal(literal.clone()), Vec::new()),
            Pat::List(elements) => list(self.all(elements)?.into_iter()),
            Pat::Tuple(parts) => built(Constructor::Tuple(parts.len() as u32), self.all(parts)?),
            Pat::Constructor { constructor, args, .. } => {
                self.sound(*constructor)?;
                built(*constructor, self.all(args)?)
            }
            Pat::Record { constructor, fields, .. } => {
                let mut args = Vec::new();
                match self.sound(*constructor)? {
                    Constructor::Declared(decl, index) => {
                        for field in
                            &type_def(self.db, decl).constructors().get(index as usize)?.fields
                        {
                            let label = field.label.map(|label| label.name);
                            let given =
                                fields.iter().find(|it| label.is_some() && it.label == label);
                            args.push(given.map_or(Some(Pattern::Any), |it| self.one(it.value))?);
                        }
                    }
                    Constructor::Nil => {}
                    Constructor::Cons => args.resize(2, Pattern::Any),
                    Constructor::Tuple(size) => args.resize(size as usize, Pattern::Any),
                }
                built(*constructor, args)
            }
        })
    }

    /// A type with a syntax error may have constructors that are not known.
    fn sound(&self, constructor: Constructor) -> Option<Constructor> {
        match constructor {
            Constructor::Declared(decl, _) if type_def(self.db, decl).broken => None,
            _ => Some(constructor),
        }
    }
}

pub(super) fn built(constructor: Constructor, args: Vec<Pattern>) -> Pattern {
    Pattern::Test(Test::Constructor(constructor), args)
}

fn list(elements: impl DoubleEndedIterator<Item = Pattern>) -> Pattern {
    let nil = built(Constructor::Nil, Vec::new());
    elements.rfold(nil, |rest, first| built(Constructor::Cons, vec![first, rest]))
}

impl Pattern {
    /// The pattern as it would be written, in parentheses if it is an argument and needs them.
    pub(super) fn show(&self, db: &dyn Db, as_argument: bool) -> String {
        let Pattern::Test(Test::Constructor(constructor), args) = self else { return "_".into() };
        let parts = |args: &[&Pattern], as_argument| -> Vec<String> {
            args.iter().map(|arg| arg.show(db, as_argument)).collect()
        };
        let args: Vec<&Pattern> = args.iter().collect();
        let text = match *constructor {
            Constructor::Tuple(_) => return format!("({})", parts(&args, false).join(", ")),
            Constructor::Nil | Constructor::Cons => match self.elements() {
                (elements, None) => return format!("[{}]", parts(&elements, false).join(", ")),
                (mut elements, Some(rest)) => {
                    elements.push(rest);
                    return format!("({})", parts(&elements, true).join(" : "));
                }
            },
            Constructor::Declared(decl, index) => {
                let Some(def) = type_def(db, decl).constructors().get(index as usize) else {
                    return "_".into();
                };
                let name = def.name.name;
                match &parts(&args, true)[..] {
                    [] => return name.prefix_form(),
                    [left, right] if name.is_operator() => format!("{left} {name} {right}"),
                    parts => format!("{} {}", name.prefix_form(), parts.join(" ")),
                }
            }
        };
        if as_argument { format!("({text})") } else { text }
    }

    /// The elements of a list pattern, and its tail unless that is `[]`.
    fn elements(&self) -> (Vec<&Pattern>, Option<&Pattern>) {
        let (mut elements, mut rest) = (Vec::new(), self);
        while let Pattern::Test(Test::Constructor(Constructor::Cons), args) = rest
            && let [first, tail] = &args[..]
        {
            elements.push(first);
            rest = tail;
        }
        (elements, matches!(rest, Pattern::Any).then_some(rest))
    }
}
