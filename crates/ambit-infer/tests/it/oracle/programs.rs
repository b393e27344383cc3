//! Random programs of the 1993 paper's language, and their text in Ambit.

use proptest::prelude::RngExt;
use proptest::test_runner::TestRng;

use super::algorithm_i::{Expr, Scheme, Signature, Sort, Type, function};

const CLASSES: usize = 4;
const CONSTRUCTORS: [(&str, usize); 5] =
    [("Bool", 0), ("Unit", 0), ("List", 1), ("Pair", 2), ("->", 2)];

pub(super) struct Program {
    pub(super) signature: Signature,
    pub(super) environment: Vec<(String, Scheme)>,
}

/// One method for each class, and then some functions of no class.
fn environment() -> Vec<(String, Scheme)> {
    let [a, b] = [0, 1].map(|var| move || Type::Var(var));
    let (bool, list) = (|| Type::Con("Bool", vec![]), || Type::Con("List", vec![a()]));
    let pair = || Type::Con("Pair", vec![a(), b()]);
    let types = [
        ("same", function(a(), function(a(), bool()))),
        ("join", function(a(), function(a(), a()))),
        ("make", function(bool(), a())),
        ("test", function(a(), bool())),
        ("true", bool()),
        ("unit", Type::Con("Unit", vec![])),
        ("nil", list()),
        ("single", function(a(), list())),
        ("first", function(list(), a())),
        ("pair", function(a(), function(b(), pair()))),
        ("left", function(pair(), a())),
    ];
    let entry = |(index, (name, ty)): (usize, (&str, Type))| {
        let sort: Sort = (index < CLASSES).then_some(index).into_iter().collect();
        let vars = [(0, sort), (1, Sort::new())].into_iter().filter(|(var, _)| mentions(&ty, *var));
        (name.to_owned(), Scheme { vars: vars.collect(), ty })
    };
    types.into_iter().enumerate().map(entry).collect()
}

fn mentions(ty: &Type, var: usize) -> bool {
    match ty {
        Type::Var(each) => *each == var,
        Type::Con(_, args) => args.iter().any(|arg| mentions(arg, var)),
    }
}

impl Program {
    pub(super) fn random(rng: &mut TestRng) -> Program {
        let mut signature = Signature::default();
        for class in 0..CLASSES {
            signature.superclasses.push((0..class).filter(|_| rng.random_bool(0.35)).collect());
            for (constructor, arity) in CONSTRUCTORS {
                let above = signature.superclasses[class].iter();
                let inherited: Option<Vec<_>> =
                    above.map(|&s| signature.instances.get(&(constructor, s))).collect();
                // With one type in every class, no search has to exhaust the recursive instances.
                let declared = constructor == "Unit" || rng.random_bool(0.75);
                let Some(inherited) = inherited.filter(|_| declared) else { continue };
                // An instance's context must give those of its superclasses' instances.
                let sort = |arg: usize| {
                    let own: Sort = (0..CLASSES).filter(|_| rng.random_bool(0.3)).collect();
                    inherited.iter().fold(own, |sort, sorts| &sort | &sorts[arg])
                };
                let sorts = (0..arity).map(sort).collect();
                signature.instances.insert((constructor, class), sorts);
            }
        }
        Program { signature, environment: environment() }
    }

    pub(super) fn random_expr(&self, rng: &mut TestRng, locals: usize, depth: usize) -> Expr {
        let inner = |rng: &mut TestRng, locals| Box::new(self.random_expr(rng, locals, depth - 1));
        let global = |rng: &mut TestRng| {
            let among = if rng.random_bool(0.3) { CLASSES } else { self.environment.len() };
            Expr::Var(self.environment[rng.random_range(0..among)].0.clone())
        };
        match rng.random_range(if depth == 0 { 0..1 } else { 0..10 }) {
            0 if locals > 0 && rng.random_bool(0.75) => {
                Expr::Var(format!("x{}", rng.random_range(0..locals)))
            }
            0 => global(rng),
            1..=2 => Expr::Lambda(format!("x{locals}"), inner(rng, locals + 1)),
            3..=4 => Expr::Let(format!("x{locals}"), inner(rng, locals), inner(rng, locals + 1)),
            5..=7 => Expr::Apply(Box::new(global(rng)), inner(rng, locals)),
            _ => Expr::Apply(inner(rng, locals), inner(rng, locals)),
        }
    }

    pub(super) fn declarations(&self) -> String {
        let mut text =
            "import Prelude (Bool, undefined)\ndata Unit\ndata List a\ndata Pair a b\n".to_owned();
        for (index, (name, scheme)) in self.environment.iter().enumerate() {
            let ty = type_text(&scheme.ty, &[0, 1], 0);
            text += &match self.signature.superclasses.get(index) {
                Some(above) => format!(
                    "class {}C{index} a where\n  {name} :: {ty}\n  {name} = undefined\n",
                    context([above])
                ),
                None => format!("{name} :: {ty}\n{name} = undefined\n"),
            };
        }
        for (&(constructor, class), sorts) in &self.signature.instances {
            let head = Type::Con(constructor, (0..sorts.len()).map(Type::Var).collect());
            text +=
                &format!("instance {}C{class} {}\n", context(sorts), type_text(&head, &[0, 1], 2));
        }
        text
    }
}

fn letter(position: usize) -> char {
    (b'a' + position as u8) as char
}

/// The sorts are those of `a`, `b` and so on.
fn context<'a>(sorts: impl IntoIterator<Item = &'a Sort>) -> String {
    let of_one = |(var, sort): (usize, &'a Sort)| {
        sort.iter().map(move |class| format!("C{class} {}", letter(var)))
    };
    match &sorts.into_iter().enumerate().flat_map(of_one).collect::<Vec<_>>()[..] {
        [] => String::new(),
        [only] => format!("{only} => "),
        several => format!("({}) => ", several.join(", ")),
    }
}

/// `tightness` is 0 alone, 1 left of an arrow, and 2 as an argument.
fn type_text(ty: &Type, vars: &[usize], tightness: u8) -> String {
    let (text, own) = match ty {
        Type::Var(var) => {
            (letter(vars.iter().position(|each| each == var).unwrap()).to_string(), 2)
        }
        Type::Con("->", args) => {
            (format!("{} -> {}", type_text(&args[0], vars, 1), type_text(&args[1], vars, 0)), 0)
        }
        Type::Con(name, args) => {
            let text = args
                .iter()
                .fold(name.to_string(), |text, arg| text + " " + &type_text(arg, vars, 2));
            (text, if args.is_empty() { 2 } else { 1 })
        }
    };
    if own < tightness { format!("({text})") } else { text }
}

pub(super) fn scheme_text(scheme: &Scheme) -> String {
    let vars: Vec<usize> = scheme.vars.iter().map(|(var, _)| *var).collect();
    context(scheme.vars.iter().map(|(_, sort)| sort)) + &type_text(&scheme.ty, &vars, 0)
}

pub(super) fn expr_text(expr: &Expr) -> String {
    match expr {
        Expr::Var(name) => name.clone(),
        Expr::Lambda(name, body) => format!("(\\{name} -> {})", expr_text(body)),
        Expr::Apply(callee, argument) => format!("({} {})", expr_text(callee), expr_text(argument)),
        Expr::Let(name, value, body) => {
            format!("(let {name} = {} in {})", expr_text(value), expr_text(body))
        }
    }
}
