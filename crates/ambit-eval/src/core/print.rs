//! Prints the core language, much like Haskell, with dictionaries in braces.
//!
//! ```text
//! member {dEq} x xs = any {<Foldable []>} (\y -> (==) {dEq} x y) xs
//! ```

use pretty::{Arena, DocAllocator, DocBuilder};
use rustc_hash::FxHashMap;

use super::{Alt, Con, Dict, Expr, GlobalId, InstanceId, Literal, Pattern, Var};

const WIDTH: usize = 100;

/// Beyond this nesting lines are not indented further, so the text stays linear in size.
const MAX_INDENTS: u32 = 24;

/// What things are called. Operators come in brackets.
pub(crate) trait Names {
    fn var(&self, var: Var) -> &str;
    fn global(&self, global: GlobalId) -> String;
    fn instance(&self, instance: InstanceId) -> String;
}

type Doc<'a> = DocBuilder<'a, Arena<'a>>;

struct Printer<'a> {
    arena: &'a Arena<'a>,
    names: &'a dyn Names,
    spellings: FxHashMap<Var, String>,
    /// How many variables have had each name.
    taken: FxHashMap<&'a str, u32>,
    depth: u32,
}

pub(crate) fn definition(names: &dyn Names, name: &str, body: &Expr) -> String {
    let arena = Arena::new();
    let (spellings, taken) = Default::default();
    let mut printer = Printer { arena: &arena, names, spellings, taken, depth: 0 };
    let text = printer.binding(arena.text(name.to_owned()), body).pretty(WIDTH).to_string();
    text.lines().flat_map(|line| [line.trim_end(), "\n"]).collect()
}

fn prefix_form(name: &str) -> String {
    let is_operator = name.starts_with(|c: char| !c.is_alphanumeric() && !"_([".contains(c));
    if is_operator { format!("({name})") } else { name.to_owned() }
}

fn literal(literal: &Literal) -> String {
    let escape = |code: u32, quote: char| match char::from_u32(code) {
        Some('\n') => "\\n".to_owned(),
        Some(special) if special == quote || special == '\\' => format!("\\{special}"),
        Some(plain) if !plain.is_control() => plain.to_string(),
        _ => format!("\\{code}"),
    };
    let text = match literal {
        Literal::Int(number) => number.to_string(),
        Literal::Big(number) => number.to_string(),
        Literal::Double(number) => format!("{number:?}"),
        Literal::Char(code) => format!("'{}'", escape(*code, '\'')),
        Literal::String(codes) => {
            format!("\"{}\"", codes.iter().map(|&code| escape(code, '"')).collect::<String>())
        }
    };
    if text.starts_with('-') { format!("({text})") } else { text }
}

/// The elements of a list that is written out to its end.
fn elements(mut list: &Expr) -> Option<Vec<&Expr>> {
    let mut elements = Vec::new();
    while let Expr::Con(Con::CONS, cell) = list {
        elements.push(&cell[0]);
        list = &cell[1];
    }
    matches!(list, Expr::Con(Con::NIL, _)).then_some(elements)
}

impl<'a> Printer<'a> {
    fn text(&self, text: impl Into<String>) -> Doc<'a> {
        self.arena.text(text.into())
    }

    fn var(&mut self, var: Var) -> Doc<'a> {
        let name = self.names.var(var);
        let spelling = self.spellings.entry(var).or_insert_with(|| {
            match *self.taken.entry(name).and_modify(|count| *count += 1).or_insert(1) {
                1 => prefix_form(name),
                count => prefix_form(&format!("{name}_{count}")),
            }
        });
        self.arena.text(spelling.clone())
    }

    fn spaced(&mut self, vars: &[Var]) -> Doc<'a> {
        let arena = self.arena;
        arena.concat(vars.iter().map(|&var| arena.space() + self.var(var)))
    }

    /// Puts `inner` after a space, or else indented on lines of its own.
    fn hang(&mut self, head: Doc<'a>, inner: impl FnOnce(&mut Self) -> Doc<'a>) -> Doc<'a> {
        self.depth += 1;
        let inner = self.arena.line() + inner(self);
        self.depth -= 1;
        head + inner.nest(if self.depth < MAX_INDENTS { 2 } else { 0 }).group()
    }

    fn commas(&self, items: impl IntoIterator<Item = Doc<'a>>) -> Doc<'a> {
        self.arena.intersperse(items, self.text(",") + self.arena.softline())
    }

    /// The parameters of a function, and its body.
    fn parameters<'e>(&mut self, mut expr: &'e Expr) -> (Vec<Doc<'a>>, &'e Expr) {
        let mut docs = Vec::new();
        while let Expr::Lam(parameters, body) | Expr::Given(parameters, body) = expr {
            let names: Vec<Doc> = parameters.iter().map(|&var| self.var(var)).collect();
            match expr {
                Expr::Given(..) => docs.push(self.arena.intersperse(names, ", ").braces()),
                _ => docs.extend(names),
            }
            expr = body;
        }
        (docs, expr)
    }

    fn binding(&mut self, name: Doc<'a>, value: &Expr) -> Doc<'a> {
        let (parameters, body) = self.parameters(value);
        let head = self.arena.intersperse([name].into_iter().chain(parameters), " ");
        self.hang(head + " =", |this| this.expr(body))
    }

    fn expr(&mut self, expr: &Expr) -> Doc<'a> {
        let arena = self.arena;
        match expr {
            Expr::Lam(..) | Expr::Given(..) => {
                let (parameters, body) = self.parameters(expr);
                let head = self.text("\\") + arena.intersperse(parameters, " ");
                self.hang(head + " ->", |this| this.expr(body))
            }
            Expr::Let(var, value, body) => {
                let name = self.text("let ") + self.var(*var);
                self.binding(name, value) + " in" + arena.hardline() + self.expr(body)
            }
            Expr::LetRec(bindings, body) => {
                let mut doc = arena.nil();
                for (index, (var, value)) in bindings.iter().enumerate() {
                    let keyword =
                        if index == 0 { self.text("letrec ") } else { arena.hardline() + "and " };
                    let name = self.var(*var);
                    doc = doc + keyword + self.binding(name, value);
                }
                doc + " in" + arena.hardline() + self.expr(body)
            }
            Expr::Join(label, parameters, code, body) => {
                let head = self.text("join ") + self.var(*label) + self.spaced(parameters) + " =";
                self.hang(head, |this| this.expr(code)) + " in" + arena.hardline() + self.expr(body)
            }
            Expr::Case(scrutinee, binder, alts) => self.case(scrutinee, *binder, alts),
            Expr::Jump(label, arguments) => {
                let head = self.text("jump ") + self.var(*label);
                self.application(head, arguments)
            }
            Expr::App(function, arguments, _) => {
                let is_bare = matches!(**function, Expr::Supply(..) | Expr::Method(..));
                let head = if is_bare { self.expr(function) } else { self.atom(function) };
                self.application(head, arguments)
            }
            Expr::Con(con, fields) if *con != Con::TUPLE && elements(expr).is_none() => {
                self.application(self.text(prefix_form(con.name)), fields)
            }
            Expr::Prim(prim, arguments, _) => self.application(self.text(prim.name()), arguments),
            Expr::Supply(function, dictionaries) => {
                let is_bare = matches!(**function, Expr::Method(..));
                let head = if is_bare { self.expr(function) } else { self.atom(function) };
                head + " " + self.dictionaries(dictionaries)
            }
            Expr::Method(dict, slot) => {
                self.text(prefix_form(slot.name)) + " " + self.dict(dict).braces()
            }
            _ => self.atom(expr),
        }
    }

    fn atom(&mut self, expr: &Expr) -> Doc<'a> {
        match expr {
            Expr::Var(var) => self.var(*var),
            Expr::Global(global) => self.text(self.names.global(*global)),
            Expr::Lit(value) => self.text(literal(value)),
            Expr::Dict(dict) => self.dict(dict).braces(),
            Expr::Con(Con::TUPLE, fields) => self.sequence(fields.iter()).parens(),
            Expr::Con(..) if let Some(elements) = elements(expr) => {
                self.sequence(elements.into_iter()).brackets()
            }
            Expr::Con(con, fields) if fields.is_empty() => self.text(prefix_form(con.name)),
            Expr::Prim(prim, arguments, _) if arguments.is_empty() => self.text(prim.name()),
            _ => self.expr(expr).parens(),
        }
    }

    fn sequence<'e>(&mut self, items: impl Iterator<Item = &'e Expr>) -> Doc<'a> {
        let items: Vec<Doc> = items.map(|item| self.expr(item)).collect();
        self.commas(items).nest(1)
    }

    fn application(&mut self, head: Doc<'a>, arguments: &[Expr]) -> Doc<'a> {
        arguments.iter().fold(head, |doc, argument| self.hang(doc, |this| this.atom(argument)))
    }

    fn case(&mut self, scrutinee: &Expr, binder: Var, alts: &[Alt]) -> Doc<'a> {
        let head = self.text("case ") + self.expr(scrutinee).nest(4) + " of";
        let mut branches = self.arena.nil();
        self.depth += 1;
        for alt in alts {
            let pattern = match &alt.pattern {
                Pattern::Con(Con::TUPLE, fields) => {
                    self.atom(&Expr::Con(Con::TUPLE, Expr::vars(fields)))
                }
                Pattern::Con(con, fields) => self.text(prefix_form(con.name)) + self.spaced(fields),
                Pattern::Lit(value) => self.text(literal(value)),
                Pattern::Any => self.text("_"),
            };
            branches +=
                self.arena.hardline() + self.hang(pattern + " ->", |this| this.expr(&alt.body));
        }
        self.depth -= 1;
        let is_named = self.spellings.contains_key(&binder);
        let name = if is_named { self.spaced(&[binder]) } else { self.arena.nil() };
        head + name + branches.nest(if self.depth < MAX_INDENTS { 2 } else { 0 })
    }

    fn dictionaries(&mut self, dictionaries: &[Dict]) -> Doc<'a> {
        let docs: Vec<Doc> = dictionaries.iter().map(|dict| self.dict(dict)).collect();
        self.arena.intersperse(docs, ", ").braces()
    }

    fn dict(&mut self, dict: &Dict) -> Doc<'a> {
        match dict {
            Dict::Var(var) => self.var(*var),
            Dict::Instance(id, context) if context.is_empty() => {
                self.text(self.names.instance(*id))
            }
            Dict::Instance(id, context) => {
                self.text(self.names.instance(*id)) + " " + self.dictionaries(context)
            }
            Dict::Superclass(subclass, slot) => self.dict(subclass) + "." + slot.name,
            Dict::Recursive(name, dict) => self.var(*name) + "@" + self.dict(dict),
            Dict::Dropped(_) => self.text("unobserved"),
        }
    }
}
