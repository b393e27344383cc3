//! Warnings about patterns: values that no clause matches, and clauses that match no value.
//!
//! Functions, `case` and `\case` are checked. Lambdas and pattern bindings are not: they have one
//! pattern by design.

mod matrix;
mod pattern;

use ambit_hir::prose::listed;
use ambit_hir::{
    Binding, Body, Branch, Clause, Code, Constructor, Db, Decl, Expr, ExprId, LocalId, Node, Owner,
    Pat, PatId, Problem, Rhs, Site, Stmt, Subject, Value, known_value,
};

use self::pattern::{Pattern, Patterns, is_only_constructor};

pub(crate) fn check(db: &dyn Db, binding: Binding, body: &Body) -> Vec<Problem> {
    let mut checker = Checker { db, owner: Owner::Binding(binding), body, problems: Vec::new() };
    checker.decl(&body.root);
    for (id, expr) in body.exprs.iter() {
        match expr {
            Expr::Case { alternatives, .. } | Expr::LambdaCase(alternatives) => {
                checker.clauses(Match::Case(id), alternatives);
            }
            Expr::Let { decls, .. } => checker.groups(decls),
            Expr::Do { stmts, .. } | Expr::Comprehension { stmts, .. } => checker.stmts(stmts),
            _ => {}
        }
    }
    checker.problems
}

/// Whether some value of its type does not match the pattern.
pub(crate) fn can_fail(db: &dyn Db, body: &Body, pat: PatId) -> bool {
    let mut fails = match &body[pat] {
        Pat::Lazy(_) | Pat::Missing(_) => return false,
        Pat::Literal(_) | Pat::List(_) => return true,
        Pat::Constructor { constructor, .. } | Pat::Record { constructor, .. } => {
            !is_only_constructor(db, *constructor)
        }
        Pat::Wildcard | Pat::Bind(_) | Pat::As(..) | Pat::Bang(_) | Pat::Tuple(_) => false,
    };
    body[pat].for_each_child(&mut |child| fails = fails || can_fail(db, body, child));
    fails
}

#[derive(Clone, Copy)]
enum Match {
    Function(LocalId),
    Case(ExprId),
}

struct Checker<'a> {
    db: &'a dyn Db,
    owner: Owner,
    body: &'a Body,
    problems: Vec<Problem>,
}

/// One branch of one clause.
struct Arm {
    patterns: Vec<Pattern>,
    /// Whether a guard may still fail once the patterns have matched.
    guarded: bool,
}

impl Checker<'_> {
    fn decl(&mut self, decl: &Decl) {
        match decl {
            Decl::Function { binder, clauses, .. } => {
                self.clauses(Match::Function(*binder), clauses)
            }
            Decl::Pattern { rhs, .. } => self.local_decls(rhs),
        }
    }

    fn groups(&mut self, groups: &[Vec<Decl>]) {
        groups.iter().flatten().for_each(|decl| self.decl(decl));
    }

    fn stmts(&mut self, stmts: &[Stmt]) {
        for stmt in stmts {
            if let Stmt::Let(groups) = stmt {
                self.groups(groups);
            }
        }
    }

    fn local_decls(&mut self, rhs: &Rhs) {
        rhs.branches.iter().for_each(|branch| self.stmts(&branch.guards));
        self.groups(&rhs.decls);
    }

    fn clauses(&mut self, whole: Match, clauses: &[Clause]) {
        clauses.iter().for_each(|clause| self.local_decls(&clause.rhs));
        if let [only] = clauses
            && let [Branch { guards, .. }] = &only.rhs.branches[..]
            && guards.is_empty()
            && !only.pats.iter().any(|&pat| can_fail(self.db, self.body, pat))
        {
            return;
        }
        let Some(arms) = self.arms(clauses) else { return };
        let Some(outcome) = matrix::explore(self.db, &arms) else { return };
        self.report_unreached(clauses, &outcome.reached);
        if !outcome.missing.is_empty() {
            let guarded = arms.iter().any(|arm| arm.guarded);
            self.report_missing(whole, &outcome, guarded);
        }
    }

    /// None if the clauses are faulty.
    fn arms(&self, clauses: &[Clause]) -> Option<Vec<Arm>> {
        let width = clauses.first()?.pats.len();
        let mut arms = Vec::with_capacity(clauses.len());
        for clause in clauses {
            if clause.pats.len() != width || clause.rhs.branches.is_empty() {
                return None;
            }
            for branch in &clause.rhs.branches {
                arms.push(self.arm(clause, branch)?);
            }
        }
        Some(arms)
    }

    /// A pattern guard on a variable of the clause counts as a pattern in that variable's place.
    fn arm(&self, clause: &Clause, branch: &Branch) -> Option<Arm> {
        let mut guarded = false;
        let mut patterns = Patterns { db: self.db, body: self.body, guards: Vec::new() };
        for guard in &branch.guards {
            match *guard {
                Stmt::Expr(condition) => guarded |= !self.is_true(condition),
                Stmt::Bind { pat, value, .. } if can_fail(self.db, self.body, pat) => {
                    match self.body[value] {
                        Expr::Local(local) => patterns.guards.push((local, pat)),
                        _ => guarded = true,
                    }
                }
                Stmt::Bind { .. } | Stmt::Let(_) => {}
            }
        }
        let lowered = patterns.all(&clause.pats)?;
        Some(Arm { patterns: lowered, guarded: guarded || !patterns.guards.is_empty() })
    }

    fn is_true(&self, condition: ExprId) -> bool {
        let is = |name, value| known_value(self.db, name) == Some(value);
        match self.body[condition] {
            Expr::Global(value @ Value::Variable(..)) => is("otherwise", value),
            Expr::Global(value @ Value::Constructor(Constructor::Declared(..))) => {
                is("True", value)
            }
            _ => false,
        }
    }

    fn report_unreached(&mut self, clauses: &[Clause], mut reached: &[bool]) {
        for clause in clauses {
            let (own, rest) = reached.split_at(clause.rhs.branches.len());
            reached = rest;
            if !own.contains(&true) {
                self.unreached(Node::Mark(clause.mark), "clause");
                continue;
            }
            for (branch, _) in clause.rhs.branches.iter().zip(own).filter(|(_, used)| !**used) {
                let node = match branch.guards.first() {
                    Some(Stmt::Expr(guard)) => Node::Expr(*guard),
                    Some(Stmt::Bind { mark, .. }) => Node::Mark(*mark),
                    _ => Node::Expr(branch.result),
                };
                self.unreached(node, "guard");
            }
        }
    }

    fn unreached(&mut self, node: Node, noun: &str) {
        let message = format!("this {noun} is never reached");
        let problem = Problem::new(Code::RedundantPattern, Site::new(self.owner, node), message);
        self.problems.push(problem.help("whatever it matches is matched by something above it"));
    }

    fn report_missing(&mut self, whole: Match, outcome: &matrix::Outcome, guarded: bool) {
        let (node, subject) = match whole {
            Match::Case(id) => (Node::Expr(id), "this `case`".into()),
            Match::Function(binder) => {
                (Node::Local(binder), format!("`{}`", self.body[binder].name.prefix_form()))
            }
        };
        let as_argument = matches!(whole, Match::Function(_));
        let cases: Vec<Vec<String>> = (outcome.missing.iter())
            .map(|case| case.iter().map(|it| it.show(self.db, as_argument)).collect())
            .collect();
        let anything = outcome.missing.iter().flatten().all(|it| matches!(it, Pattern::Any));
        let message = match (anything, guarded) {
            (true, true) => format!("{subject} has no result when all its guards fail"),
            (true, false) => format!("{subject} has no case for the other values"),
            _ => {
                let lack = if outcome.excludes_literals {
                    "does not cover all of"
                } else {
                    "has no case for"
                };
                format!("{subject} {lack} {}", listed(cases.iter().map(|it| it.join(" "))))
            }
        };
        let help = match guarded {
            true => "a guard may fail, unless it is `otherwise`; the program then stops",
            false => "the program stops if it meets such a value",
        };
        let problem = Problem::new(Code::NonExhaustive, Site::new(self.owner, node), message);
        self.problems.push(problem.help(help).about(Subject::MissingCases(cases)));
    }
}
