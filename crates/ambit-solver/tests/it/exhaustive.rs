//! The search against brute force, on random instances and goals in shuffled orders.
//!
//! Brute force tries every assignment of small ground types, and counts derivations by matching. It
//! has its own terms, and uses nothing of the solver.

use std::collections::BTreeMap;

use ambit_solver::{Options, Verdict, solve};
use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::notation::{Program, problem, shown};

/// Some lists around a variable (`x`, `y`, `z`) or a constant (`A`, `B`, `C`).
#[derive(Clone, Copy, PartialEq)]
struct Term {
    lists: usize,
    core: char,
}

#[derive(Clone)]
struct Atom {
    class: usize,
    args: Vec<Term>,
}

#[derive(Clone)]
struct Rule {
    head: Atom,
    premises: Vec<Atom>,
}

type Assignment = BTreeMap<char, Term>;

const ARITIES: [usize; 4] = [1, 2, 1, 2];
const DEEPEST: usize = 5;

impl std::fmt::Display for Term {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{}{}{}", "[".repeat(self.lists), self.core, "]".repeat(self.lists))
    }
}

fn written(atoms: &[Atom]) -> String {
    let atom =
        |atom: &Atom| atom.args.iter().fold(format!("K{}", atom.class), |s, t| format!("{s} {t}"));
    atoms.iter().map(atom).collect::<Vec<_>>().join(", ")
}

fn variables(atoms: &[Atom]) -> Vec<char> {
    let all = atoms.iter().flat_map(|atom| &atom.args).map(|term| term.core);
    let found: std::collections::BTreeSet<char> = all.filter(char::is_ascii_lowercase).collect();
    found.into_iter().collect()
}

/// Each way to extend the assignment over the atoms, once for each derivation.
fn derivations(rules: &[Rule], atoms: &[Atom], known: &Assignment) -> Vec<Assignment> {
    let Some((atom, rest)) = atoms.split_first() else { return vec![known.clone()] };
    if let Some(&var) = variables(&atoms[..1]).iter().find(|var| !known.contains_key(var)) {
        let ground =
            (0..=DEEPEST).flat_map(|lists| ['A', 'B', 'C'].map(|core| Term { lists, core }));
        let extended = |term| known.clone().into_iter().chain([(var, term)]).collect();
        return ground.flat_map(|term| derivations(rules, atoms, &extended(term))).collect();
    }
    let value = |term: &Term| {
        known.get(&term.core).map_or(*term, |v| Term { lists: v.lists + term.lists, core: v.core })
    };
    let ways = |rule: &Rule| {
        let mut own = Assignment::new();
        let fits = rule.head.args.iter().zip(atom.args.iter().map(value)).all(|(pattern, term)| {
            let Some(lists) = term.lists.checked_sub(pattern.lists) else { return false };
            let inner = Term { lists, core: term.core };
            match pattern.core.is_ascii_lowercase() {
                true => *own.entry(pattern.core).or_insert(inner) == inner,
                false => *pattern == term,
            }
        });
        if fits { derivations(rules, &rule.premises, &own).len() } else { 0 }
    };
    match rules.iter().filter(|rule| rule.head.class == atom.class).map(ways).sum() {
        0 => Vec::new(),
        count => vec![derivations(rules, rest, known); count].concat(),
    }
}

struct Generator(TestRng);

impl Generator {
    fn below(&mut self, bound: usize) -> usize {
        self.0.random_range(0..bound)
    }

    fn atom(&mut self, class: usize, cores: &str) -> Atom {
        let mut term = || {
            let core = cores.as_bytes()[self.below(cores.len())] as char;
            Term { lists: usize::from(self.below(5) == 0), core }
        };
        Atom { class, args: (0..ARITIES[class]).map(|_| term()).collect() }
    }

    /// Premises come from lower classes and bind every variable, so solutions are finite and ground.
    fn layered_rules(&mut self) -> Vec<Rule> {
        let mut rules = Vec::new();
        for (class, arity) in ARITIES.into_iter().enumerate() {
            for _ in 0..1 + self.below(3 * arity) {
                let count = if class < 2 { 0 } else { self.below(3) };
                let premises: Vec<_> = (0..count).map(|_| self.any_atom(2, "xyz")).collect();
                let bound = String::from_iter(variables(&premises));
                rules
                    .push(Rule { head: self.atom(class, &format!("{bound}{bound}ABC")), premises });
            }
        }
        rules
    }

    fn any_atom(&mut self, classes: usize, cores: &str) -> Atom {
        let class = self.below(classes);
        self.atom(class, cores)
    }

    fn shuffled<T: Clone>(&mut self, items: &[T]) -> Vec<T> {
        let mut left = items.to_vec();
        (0..items.len()).map(|_| left.swap_remove(self.below(left.len()))).collect()
    }

    /// The verdict and all solutions up to `limit`, sorted, with everything in a new order.
    fn search(&mut self, rules: &[Rule], goals: &[Atom], limit: usize) -> (Verdict, Vec<String>) {
        let mut instances = Vec::new();
        for rule in self.shuffled(rules) {
            let premises = written(&self.shuffled(&rule.premises));
            instances.push(format!("{premises} => {}", written(&[rule.head])));
        }
        let (problem, names) = problem(&written(&self.shuffled(goals)));
        let options = Options { solutions: limit, ..Options::default() };
        let answer = solve(&Program::new(&instances), &problem, options);
        let mut solutions: Vec<_> = answer.solutions.iter().map(|s| shown(s, &names)).collect();
        solutions.sort();
        (answer.verdict(), solutions)
    }
}

fn brute_force(rules: &[Rule], goals: &[Atom]) -> (Verdict, Vec<String>) {
    let text = |found: &Assignment| {
        found.iter().map(|(var, term)| format!("{var} = {term}")).collect::<Vec<_>>().join(", ")
    };
    let mut solutions: Vec<_> =
        derivations(rules, goals, &Assignment::new()).iter().map(text).collect();
    solutions.sort();
    ([Verdict::None, Verdict::One, Verdict::Several][solutions.len().min(2)], solutions)
}

fn compare(seed: u8, recursive: bool) {
    let mut generator = Generator(TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]));
    let mut verdicts = Vec::new();
    for _ in 0..300 {
        let mut rules = generator.layered_rules();
        let mut goals: Vec<_> =
            (0..1 + generator.below(2)).map(|_| generator.any_atom(4, "xxyA")).collect();
        if recursive {
            // `K0` gets infinitely many solutions, and a finite table picks among them.
            let term = |lists, core| Term { lists, core };
            let unary = |class, term| Atom { class, args: vec![term] };
            rules.retain(|rule| {
                rule.head.class < 2 && (rule.head.class == 1 || rule.head.args[0].lists == 0)
            });
            rules.push(Rule {
                head: unary(0, term(1, 'x')),
                premises: vec![unary(0, term(0, 'x'))],
            });
            for _ in 0..1 + generator.below(6) {
                let deep = term(generator.below(DEEPEST), ['A', 'B', 'C'][generator.below(3)]);
                rules.push(Rule { head: unary(2, deep), premises: Vec::new() });
            }
            goals = vec![
                unary(0, term(generator.below(2), 'x')),
                unary(2, term(generator.below(2), 'x')),
            ];
        }
        let expected = brute_force(&rules, &goals);
        for _ in 0..3 {
            let context = format!("for {}", written(&goals));
            assert_eq!(generator.search(&rules, &goals, usize::MAX), expected, "{context}");
            assert_eq!(generator.search(&rules, &goals, 2).0, expected.0, "{context}");
        }
        verdicts.push(expected.0);
    }
    for verdict in [Verdict::None, Verdict::One, Verdict::Several] {
        let count = verdicts.iter().filter(|&&each| each == verdict).count();
        assert!(count >= 30, "only {count} problems had the verdict {verdict:?}");
    }
}

#[test]
fn layered_instances_have_exactly_the_solutions_of_brute_force() {
    compare(1, false);
}

#[test]
fn recursive_instances_have_exactly_the_solutions_of_brute_force() {
    compare(2, true);
}
