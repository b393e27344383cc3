//! Printed types, compared up to renaming, constraint order, qualification and synonyms.

use std::collections::HashMap;

use crate::haskell::{is_name_part, is_symbol};

/// A variable or constructor and its arguments. Functions, lists and tuples are constructors.
#[derive(Clone, PartialEq)]
struct Type {
    head: String,
    arguments: Vec<Type>,
}

pub(super) struct Scheme {
    context: Vec<Type>,
    body: Type,
}

/// Each synonym's parameters and meaning.
pub(super) struct Synonyms(HashMap<String, (Vec<Type>, Type)>);

/// Pairs of variables that stand for each other.
type Renaming<'a> = Vec<(&'a str, &'a str)>;

impl Synonyms {
    pub(super) fn of_library() -> Synonyms {
        let mut synonyms = Synonyms(HashMap::new());
        for text in [
            "String = [Char]",
            "FilePath = String",
            "ShowS = String -> String",
            "ReadS a = String -> [(a, String)]",
            "Rational = Ratio Integer",
            "IOError = IOException",
            "State s = StateT s Identity",
            "Reader r = ReaderT r Identity",
            "Writer w = WriterT w Identity",
        ] {
            synonyms.define(text);
        }
        synonyms
    }

    /// Adds `Name a b = type`.
    pub(super) fn define(&mut self, text: &str) {
        let Some((left, right)) = text.split_once(" = ") else { return };
        if let Some((left, right)) = Scheme::parse(left).zip(Scheme::parse(right)) {
            self.0.insert(left.body.head, (left.body.arguments, right.body));
        }
    }

    pub(super) fn hide(&mut self, name: &str) {
        self.0.remove(name);
    }

    /// Without its qualifier, `type Map = M.Map Int` looks cyclic: `open` lists the synonyms
    /// being expanded, which stay as they are.
    fn expand(&self, ty: &Type, open: &[&str]) -> Type {
        let mut arguments: Vec<_> = ty.arguments.iter().map(|it| self.expand(it, open)).collect();
        match self.0.get(&ty.head) {
            Some((parameters, meaning))
                if parameters.len() <= arguments.len() && !open.contains(&ty.head.as_str()) =>
            {
                let extra = arguments.split_off(parameters.len());
                let meaning = self.expand(meaning, &[open, &[&ty.head]].concat());
                meaning.substitute(parameters, &arguments).apply(extra)
            }
            _ => Type::new(&ty.head, arguments),
        }
    }
}

impl Type {
    fn new(head: &str, arguments: Vec<Type>) -> Type {
        Type { head: head.to_owned(), arguments }
    }

    fn apply(mut self, arguments: Vec<Type>) -> Type {
        self.arguments.extend(arguments);
        self
    }

    fn is_variable(&self) -> bool {
        self.head.starts_with(|c: char| c.is_lowercase() || c == '_')
    }

    fn substitute(&self, variables: &[Type], values: &[Type]) -> Type {
        let head = match variables.iter().position(|variable| variable.head == self.head) {
            Some(index) => values[index].clone(),
            None => Type::new(&self.head, Vec::new()),
        };
        head.apply(self.arguments.iter().map(|it| it.substitute(variables, values)).collect())
    }

    /// Extends a one-to-one renaming so that it turns `self` into `other`, if that can be done.
    fn rename_to<'a>(&'a self, other: &'a Type, renaming: &mut Renaming<'a>) -> bool {
        let pair = (self.head.as_str(), other.head.as_str());
        let heads_agree = if self.is_variable() && other.is_variable() {
            renaming.push(pair);
            renaming.iter().all(|known| (known.0 == pair.0) == (known.1 == pair.1))
        } else {
            pair.0 == pair.1
        };
        heads_agree
            && self.arguments.len() == other.arguments.len()
            && self.arguments.iter().zip(&other.arguments).all(|(a, b)| a.rename_to(b, renaming))
    }
}

impl Scheme {
    pub(super) fn parse(text: &str) -> Option<Scheme> {
        let tokens = tokens(text);
        let mut rest = tokens.as_slice();
        let mut context = Vec::new();
        loop {
            if rest.first() == Some(&"forall") {
                rest = &rest[rest.iter().position(|token| *token == ".")? + 1..];
            }
            let ty = function(&mut rest)?;
            if !eat(&mut rest, "=>") {
                return rest.is_empty().then_some(Scheme { context, body: ty });
            }
            context.extend(if ty.head.starts_with('(') { ty.arguments } else { vec![ty] });
        }
    }

    pub(super) fn expand(&self, synonyms: &Synonyms) -> Scheme {
        let context = self.context.iter().map(|it| synonyms.expand(it, &[])).collect();
        Scheme { context, body: synonyms.expand(&self.body, &[]) }
    }

    pub(super) fn is_renaming_of(&self, other: &Scheme) -> bool {
        let mut renaming = Renaming::new();
        self.body.rename_to(&other.body, &mut renaming)
            && pair_off(&self.context, &other.context.iter().collect::<Vec<_>>(), &renaming)
    }
}

/// Whether the constraints can be matched one to one. This is a search, because a variable may
/// occur in constraints alone.
fn pair_off<'a>(ours: &'a [Type], theirs: &[&'a Type], renaming: &Renaming<'a>) -> bool {
    let Some((first, rest)) = ours.split_first() else { return theirs.is_empty() };
    (0..theirs.len()).any(|index| {
        let (mut renaming, mut theirs) = (renaming.clone(), theirs.to_vec());
        first.rename_to(theirs.remove(index), &mut renaming) && pair_off(rest, &theirs, &renaming)
    })
}

fn eat(tokens: &mut &[&str], expected: &str) -> bool {
    let found = tokens.first() == Some(&expected);
    *tokens = &tokens[usize::from(found)..];
    found
}

fn function(tokens: &mut &[&str]) -> Option<Type> {
    let mut ty = atom(tokens)?;
    while tokens
        .first()
        .is_some_and(|token| token.starts_with(|c| is_name_part(c) || "([".contains(c)))
    {
        ty.arguments.push(atom(tokens)?);
    }
    Some(if eat(tokens, "->") { Type::new("->", vec![ty, function(tokens)?]) } else { ty })
}

fn atom(tokens: &mut &[&str]) -> Option<Type> {
    let first = *tokens.split_off_first()?;
    let close = match first {
        "(" => ")",
        "[" => "]",
        _ => return Some(Type::new(first, Vec::new())),
    };
    let (mut parts, mut commas) = (Vec::new(), String::new());
    while !eat(tokens, close) {
        if eat(tokens, ",") {
            commas.push(',');
        } else {
            parts.push(function(tokens)?);
        }
    }
    match first {
        "[" => Some(Type::new("[]", parts)),
        _ if commas.is_empty() && parts.len() == 1 => parts.pop(),
        _ => Some(Type::new(&format!("({commas})"), parts)),
    }
}

/// Drops every leading `Module.` from a name.
pub(super) fn unqualified(mut name: &str) -> &str {
    while name.starts_with(char::is_uppercase)
        && let Some(rest) = name.trim_start_matches(is_name_part).strip_prefix('.')
        && rest.starts_with(|c| is_name_part(c) || is_symbol(c))
    {
        name = rest;
    }
    name
}

/// Splits text into unqualified names, operators and punctuation.
pub(super) fn tokens(text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    let mut rest = unqualified(text.trim_start());
    while let Some(first) = rest.chars().next() {
        let length = match [is_name_part, is_symbol].into_iter().find(|belongs| belongs(first)) {
            Some(belongs) => rest.find(|c| !belongs(c)).unwrap_or(rest.len()),
            None => first.len_utf8(),
        };
        tokens.push(&rest[..length]);
        rest = unqualified(rest[length..].trim_start());
    }
    tokens
}

#[cfg(test)]
mod tests {
    use super::*;

    fn agree(ours: &str, theirs: &str) -> bool {
        let mut synonyms = Synonyms::of_library();
        synonyms.define("Pair a = (a, a)");
        synonyms.define("Table = M.Table String");
        let read = |text| Scheme::parse(text).unwrap().expand(&synonyms);
        read(ours).is_renaming_of(&read(theirs))
    }

    #[test]
    fn spelling_does_not_matter() {
        assert!(agree(
            "(Eq a, Monad m) => m a",
            "forall {t :: * -> *} {p}. (Monad t, Eq p) => t p"
        ));
        assert!(agree("Ratio Integer -> Pair [Char]", "GHC.Real.Rational -> (String, FilePath)"));
        assert!(agree("State Int a", "StateT Int Data.Functor.Identity.Identity b"));
        assert!(agree("(->) a ((,) a ([] ()))", "b -> (b, [()])"));
        assert!(agree("(C a b, C a c, D c) => a", "(C x y, D y, C x z) => x"));
        assert!(agree("Table a", "Table b"));
    }

    #[test]
    fn meaning_does() {
        assert!(!agree("a -> b", "a -> a"));
        assert!(!agree("a -> a", "a -> b"));
        assert!(!agree("a", "Int"));
        assert!(!agree("(a -> b) -> c", "a -> b -> c"));
        assert!(!agree("Eq a => a -> b", "Eq b => a -> b"));
        assert!(!agree("Eq a => a", "(Eq a, Show a) => a"));
        assert!(Scheme::parse("(a -> ").is_none());
    }
}
