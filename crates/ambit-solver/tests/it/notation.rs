//! Instances and goals written as text. Lower-case words are variables, `[a]` is a list, and there
//! are no arrows except in `(Fun a b)`.

use std::collections::HashMap;
use std::sync::Arc;

use ambit_solver::*;

#[derive(Default)]
pub(crate) struct Program {
    instances: HashMap<Relation, InstanceIndex>,
    none: InstanceIndex,
    class: Class,
}

impl Program {
    pub(crate) fn new(instances: &[impl AsRef<str>]) -> Program {
        let mut by_relation: HashMap<Relation, Vec<Arc<Instance>>> = HashMap::new();
        for (text, id) in instances.iter().zip(0..) {
            // A `!` in front marks an instance as faulty.
            let (faulty, text) = (text.as_ref().starts_with('!'), text.as_ref().trim_matches('!'));
            let (context, head) = text.split_once("=>").unwrap_or(("", text));
            let mut reader = Reader::new(Type::Bound);
            let (head, context) = (reader.preds(head).remove(0), reader.preds(context));
            let (id, vars) = (InstanceId(id), reader.names);
            let instance =
                Instance { id, vars, context, head, rank: 0, faulty, overlap: Default::default() };
            by_relation.entry(instance.head.relation).or_default().push(Arc::new(instance));
        }
        let instances = by_relation.into_iter().map(|(r, all)| (r, InstanceIndex::new(all)));
        Program { instances: instances.collect(), ..Program::default() }
    }
}

impl Theory for Program {
    fn instances(&self, relation: Relation) -> &InstanceIndex {
        self.instances.get(&relation).unwrap_or(&self.none)
    }

    fn class(&self, _: Relation) -> &Class {
        &self.class
    }

    fn default_clauses(&self, _: Relation) -> &[DefaultClause] {
        &[]
    }

    fn numeric_defaults(&self) -> &[Type] {
        &[]
    }
}

pub(crate) fn problem(goals: &str) -> (Problem, Vec<Name>) {
    let mut reader = Reader::new(|index| Type::Var(Var(index)));
    (Problem { goals: reader.preds(goals), givens: Vec::new() }, reader.names)
}

pub(crate) fn bound_type(text: &str) -> Type {
    Reader::new(Type::Bound).preds(&format!("C ({text})"))[0].args[0].clone()
}

/// `a = Int, b = [a]`, with the variables in alphabetical order.
pub(crate) fn shown(solution: &Solution, names: &[Name]) -> String {
    let mut assignments: Vec<_> = names.iter().zip(&solution.types).collect();
    assignments.sort();
    let mut printer = Printer::default();
    let texts: Vec<_> =
        assignments.iter().map(|(v, ty)| format!("{v} = {}", printer.ty(ty))).collect();
    texts.join(", ")
}

struct Reader {
    names: Vec<Name>,
    variable: fn(u32) -> Type,
}

impl Reader {
    fn new(variable: fn(u32) -> Type) -> Reader {
        Reader { names: Vec::new(), variable }
    }

    fn preds(&mut self, text: &str) -> Vec<Pred> {
        let spaced = text
            .replace('[', "( List ")
            .replace(']', " ) ")
            .replace('(', " ( ")
            .replace(')', " ) ");
        let pred = |text: &str| {
            let mut words = text.split_whitespace();
            let class = Symbol { name: Name::new(words.next()?), id: 0 };
            Some(Pred::new(Relation::Class(class), self.types(&mut words)))
        };
        spaced.split(',').filter_map(pred).collect()
    }

    fn types<'a>(&mut self, words: &mut impl Iterator<Item = &'a str>) -> Vec<Type> {
        let mut types = Vec::new();
        while let Some(word) = words.next().filter(|&word| word != ")") {
            let name = Name::new(word);
            types.push(match word {
                "(" => {
                    let mut inner = self.types(words);
                    let list = Type::Con(Con::List);
                    match inner.remove(0) {
                        head if head == list => Type::list(inner.remove(0).apply(inner)),
                        head => head.apply(inner),
                    }
                }
                "List" => Type::Con(Con::List),
                "Fun" => Type::Con(Con::Arrow),
                _ if word.starts_with(char::is_uppercase) => Type::named(Symbol { name, id: 0 }),
                _ => {
                    if !self.names.contains(&name) {
                        self.names.push(name);
                    }
                    (self.variable)(self.names.iter().position(|&each| each == name).unwrap() as u32)
                }
            });
        }
        types
    }
}
