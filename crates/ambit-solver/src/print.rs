//! Types as text.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Con, Leaves, Name, Pred, Relation, Scheme, Symbol, Type};

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Position {
    Alone,
    LeftOfArrow,
    Argument,
}

/// Gives each variable one name for as long as it lives, so use one printer for one message.
#[derive(Default)]
pub struct Printer<'a> {
    names: FxHashMap<Type, Name>,
    taken: FxHashSet<Name>,
    letters_tried: usize,
    spell: Option<&'a dyn Fn(Symbol) -> String>,
}

impl<'a> Printer<'a> {
    /// A printer that writes types and classes as `spell` says: qualified, for example.
    pub fn spelling(spell: &'a dyn Fn(Symbol) -> String) -> Printer<'a> {
        Printer { spell: Some(spell), ..Printer::default() }
    }

    /// A printer that calls `Type::Bound(i)` by the name `vars[i]`.
    pub fn naming(vars: &[Name]) -> Printer<'a> {
        let mut printer = Printer::default();
        printer.bind(vars);
        printer
    }

    /// Lets the rigid variables of a type keep their names, before others take those letters.
    pub fn reserve(&mut self, ty: &Type) {
        ty.visit(Leaves::RIGID, &mut |leaf| {
            self.name(leaf);
        });
    }

    /// From now on `Type::Bound(i)` is called `vars[i]`, or something like it if that is taken.
    pub fn bind(&mut self, vars: &[Name]) {
        self.names.retain(|leaf, name| {
            let bound = matches!(leaf, Type::Bound(_));
            if bound {
                self.taken.remove(name);
            }
            !bound
        });
        for (index, &name) in vars.iter().enumerate() {
            let name = self.take_like(name);
            self.names.insert(Type::Bound(index as u32), name);
        }
    }

    pub fn ty(&mut self, ty: &Type) -> String {
        self.at(ty, Position::Alone)
    }

    /// The type in parentheses, if it needs them as an argument.
    pub fn atom(&mut self, ty: &Type) -> String {
        self.at(ty, Position::Argument)
    }

    /// `Eq [a]`, or `g :: a -> b`.
    pub fn pred(&mut self, pred: &Pred) -> String {
        let mut text = self.symbol(pred.relation.symbol());
        for arg in &pred.args {
            text += &match pred.relation {
                Relation::Class(_) => format!(" {}", self.atom(arg)),
                _ => format!(" :: {}", self.ty(arg)),
            };
        }
        text
    }

    /// `(Eq a, Show b) => `, or nothing for an empty context.
    pub fn context(&mut self, context: &[Pred]) -> String {
        let preds: Vec<String> = context.iter().map(|pred| self.pred(pred)).collect();
        match context {
            [] => String::new(),
            [Pred { relation: Relation::Class(_), .. }] => format!("{} => ", preds[0]),
            _ => format!("({}) => ", preds.join(", ")),
        }
    }

    pub fn scheme(&mut self, scheme: &Scheme) -> String {
        self.reserve(&scheme.ty);
        scheme.context.iter().flat_map(|pred| &pred.args).for_each(|arg| self.reserve(arg));
        self.bind(&scheme.vars);
        let ty = self.ty(&scheme.ty);
        self.context(&scheme.context) + &ty
    }

    fn at(&mut self, ty: &Type, position: Position) -> String {
        let mut text = String::new();
        self.reserve(ty);
        self.write(&mut text, ty, position);
        text
    }

    fn write(&mut self, text: &mut String, ty: &Type, position: Position) {
        let (head, args) = ty.spine();
        let (open, close) = match (head, &args[..]) {
            (Type::Con(Con::List), [Type::Con(Con::Named(c))]) if c.name.as_str() == "Char" => {
                return text.push_str("String");
            }
            (Type::Con(Con::List), [_]) => ("[", "]"),
            (Type::Con(Con::Tuple(size)), _) if *size as usize == args.len() => ("(", ")"),
            (Type::Con(Con::Arrow), [parameter, result]) => {
                return parenthesise(text, position > Position::Alone, |text| {
                    self.write(text, parameter, Position::LeftOfArrow);
                    text.push_str(" -> ");
                    self.write(text, result, Position::Alone);
                });
            }
            _ => {
                let needed = position == Position::Argument && !args.is_empty();
                return parenthesise(text, needed, |text| {
                    text.push_str(&self.leaf(head));
                    for arg in &args {
                        text.push(' ');
                        self.write(text, arg, Position::Argument);
                    }
                });
            }
        };
        text.push_str(open);
        for (index, arg) in args.iter().enumerate() {
            text.push_str(if index == 0 { "" } else { ", " });
            self.write(text, arg, Position::Alone);
        }
        text.push_str(close);
    }

    fn leaf(&mut self, leaf: &Type) -> String {
        match leaf {
            Type::Con(Con::Named(symbol)) => self.symbol(*symbol),
            Type::Con(Con::List) => "[]".into(),
            Type::Con(Con::Arrow) => "(->)".into(),
            Type::Con(Con::Tuple(size)) => Name::of_tuple(*size).to_string(),
            Type::Error => "_".into(),
            variable => self.name(variable).to_string(),
        }
    }

    fn symbol(&self, symbol: Symbol) -> String {
        self.spell.map_or_else(|| symbol.name.prefix_form(), |spell| spell(symbol))
    }

    fn name(&mut self, variable: &Type) -> Name {
        if let Some(&name) = self.names.get(variable) {
            return name;
        }
        let name = match variable {
            Type::Rigid(rigid) => self.take_like(rigid.name),
            _ => loop {
                let letter = Name::letter(self.letters_tried);
                self.letters_tried += 1;
                if self.taken.insert(letter) {
                    break letter;
                }
            },
        };
        self.names.insert(variable.clone(), name);
        name
    }

    fn take_like(&mut self, wanted: Name) -> Name {
        let (mut name, mut suffix) = (wanted, 0);
        while !self.taken.insert(name) {
            suffix += 1;
            name = Name::new(&format!("{wanted}{suffix}"));
        }
        name
    }
}

fn parenthesise(text: &mut String, needed: bool, write: impl FnOnce(&mut String)) {
    text.push_str(if needed { "(" } else { "" });
    write(text);
    text.push_str(if needed { ")" } else { "" });
}
