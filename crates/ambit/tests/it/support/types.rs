//! Compares printed types up to the names of variables, the order of constraints and `String`.

use std::iter::Peekable;
use std::vec;

#[derive(Clone, Debug, PartialEq)]
enum Type {
    Variable(String),
    Constructor(String),
    Applied(Box<Type>, Box<Type>),
}

/// Pairs of variables that stand for each other.
type Renaming = Vec<(String, String)>;

pub(crate) fn same_type(left: &str, right: &str) -> bool {
    let (Some((left_context, left)), Some((right_context, right))) = (parse(left), parse(right))
    else {
        return false;
    };
    rename(&left, &right, Vec::new()).is_some_and(|it| same_set(&left_context, &right_context, &it))
}

fn rename(left: &Type, right: &Type, mut renaming: Renaming) -> Option<Renaming> {
    match (left, right) {
        (Type::Applied(f, x), Type::Applied(g, y)) => rename(x, y, rename(f, g, renaming)?),
        (Type::Variable(a), Type::Variable(b)) => {
            let is_consistent = renaming.iter().all(|(x, y)| (x == a) == (y == b));
            renaming.push((a.clone(), b.clone()));
            is_consistent.then_some(renaming)
        }
        _ => (left == right).then_some(renaming),
    }
}

fn same_set(left: &[Type], right: &[Type], renaming: &Renaming) -> bool {
    let Some((first, left)) = left.split_first() else { return right.is_empty() };
    (0..right.len()).any(|index| {
        let others = [&right[..index], &right[index + 1..]].concat();
        rename(first, &right[index], renaming.clone())
            .is_some_and(|it| same_set(left, &others, &it))
    })
}

/// The context and the type.
fn parse(text: &str) -> Option<(Vec<Type>, Type)> {
    let whole = |text| {
        let mut parser = Parser(tokens(text).into_iter().peekable());
        parser.function().filter(|_| parser.0.next().is_none())
    };
    let Some((context, ty)) = text.split_once(" => ") else {
        return Some((Vec::new(), whole(text)?));
    };
    let context = whole(context)?;
    let (mut head, mut constraints) = (&context, Vec::new());
    while let Type::Applied(function, argument) = head {
        constraints.push((**argument).clone());
        head = function;
    }
    let is_tuple = matches!(head, Type::Constructor(name) if name.starts_with(','));
    Some((if is_tuple { constraints } else { vec![context] }, whole(ty)?))
}

fn tokens(text: &str) -> Vec<String> {
    let spaced =
        text.chars().map(|it| if "()[],".contains(it) { format!(" {it} ") } else { it.into() });
    spaced.collect::<String>().split_whitespace().map(str::to_owned).collect()
}

fn constructor(name: &str, arguments: impl IntoIterator<Item = Type>) -> Type {
    let apply = |function, argument| Type::Applied(Box::new(function), Box::new(argument));
    arguments.into_iter().fold(Type::Constructor(name.to_owned()), apply)
}

struct Parser(Peekable<vec::IntoIter<String>>);

impl Parser {
    fn eat(&mut self, token: &str) -> bool {
        self.0.next_if(|next| next == token).is_some()
    }

    fn function(&mut self) -> Option<Type> {
        let mut ty = self.atom()?;
        while self.0.peek().is_some_and(|it| !["->", "::", ")", "]", ","].contains(&it.as_str())) {
            ty = Type::Applied(Box::new(ty), Box::new(self.atom()?));
        }
        if self.eat("->") {
            return Some(constructor("->", [ty, self.function()?]));
        }
        match ty {
            // A constraint on an overloaded name.
            Type::Variable(name) | Type::Constructor(name) if self.eat("::") => {
                Some(constructor(&name, [self.function()?]))
            }
            _ => Some(ty),
        }
    }

    fn atom(&mut self) -> Option<Type> {
        let token = self.0.next()?;
        Some(match token.as_str() {
            "[" => constructor("[]", self.list_until("]")?),
            "(" if self.0.peek()? == "," => {
                let commas: String = self.0.by_ref().take_while(|it| it != ")").collect();
                constructor(&commas, [])
            }
            "(" => match &mut self.list_until(")")?[..] {
                [] => constructor("()", []),
                [one] => one.clone(),
                many => constructor(&",".repeat(many.len() - 1), many.to_vec()),
            },
            "String" | "FilePath" => constructor("[]", [constructor("Char", [])]),
            "ShowS" => parse("String -> String")?.1,
            "Rational" => parse("Ratio Integer")?.1,
            _ if token.starts_with(char::is_lowercase) => Type::Variable(token),
            _ if token.starts_with(char::is_uppercase) => {
                constructor(token.rsplit('.').next()?, [])
            }
            _ => constructor(&token, []),
        })
    }

    fn list_until(&mut self, end: &str) -> Option<Vec<Type>> {
        let mut items = Vec::new();
        while !self.eat(end) {
            items.push(self.function()?);
            self.eat(",");
        }
        Some(items)
    }
}

#[test]
fn types_are_equal_only_up_to_renaming_and_order() {
    assert!(same_type("(Eq a, F b a) => a -> [Char]", "(F c b, Eq b) => b -> String"));
    assert!(same_type("((+) :: a -> b, g :: b) => (a, ())", "(g :: a, (+) :: b -> a) => (b, ())"));
    assert!(!same_type("a -> b", "a -> a"));
    assert!(!same_type("(Eq a, F b a) => a", "(Eq a, F a b) => a"));
    assert!(!same_type("(f :: a) => a", "(g :: a) => a"));
    assert!(!same_type("Eq a => a", "a"));
}
