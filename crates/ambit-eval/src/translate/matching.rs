//! Pattern matching, compiled to `case`s on one constructor at a time.
//!
//! This is the backtracking scheme of Augustsson and Wadler. Rows are taken in runs whose first
//! patterns are alike, and a run that fails jumps to the next, so no row is ever copied.

use ambit_hir::{self as hir, LocalId, Node, Pat, PatId};
use indexmap::IndexMap;

use super::bindings::Scope;
use super::data::Layout;
use super::faulty;
use crate::core::{Alt, Con, Expr, Literal, Pattern, Var, bind_group};

/// A pattern without its sugar.
#[derive(Clone)]
enum Test {
    Any,
    Bind(LocalId, Box<Test>),
    Lazy(PatId),
    Con(Con, Vec<Test>),
    /// A character or a small whole number.
    Lit(Literal),
    /// Any other number.
    Equals(PatId),
    Bang(Box<Test>),
}

/// Translates what follows a successful match, given what to do if its guards fail.
type Success<'a, 't, 'db> = Box<dyn FnOnce(&mut Scope<'t, 'db>, &Expr) -> Expr + 'a>;

pub(super) struct Row<'a, 't, 'db> {
    /// The next test is last.
    tests: Vec<Test>,
    lazy: Vec<(Var, PatId)>,
    success: Success<'a, 't, 'db>,
}

impl<'a, 't, 'db> Row<'a, 't, 'db> {
    pub(super) fn new(
        scope: &Scope<'t, 'db>,
        pats: &[PatId],
        success: Success<'a, 't, 'db>,
    ) -> Self {
        Row {
            tests: pats.iter().rev().map(|&pat| scope.test(pat)).collect(),
            lazy: Vec::new(),
            success,
        }
    }
}

fn list_test(elements: impl DoubleEndedIterator<Item = Test>) -> Test {
    elements.rfold(Test::Con(Con::NIL, Vec::new()), |rest, element| {
        Test::Con(Con::CONS, vec![element, rest])
    })
}

/// Visits the jumps to `label` in tail position.
fn for_each_jump(expr: &mut Expr, label: Var, visit: &mut impl FnMut(&mut Expr)) {
    match expr {
        Expr::Jump(target, _) if *target == label => visit(expr),
        Expr::Let(_, _, body) | Expr::LetRec(_, body) => for_each_jump(body, label, visit),
        Expr::Case(_, _, alts) => {
            alts.iter_mut().for_each(|alt| for_each_jump(&mut alt.body, label, visit))
        }
        Expr::Join(_, _, code, body) => {
            for_each_jump(code, label, visit);
            for_each_jump(body, label, visit);
        }
        _ => {}
    }
}

impl<'t, 'db> Scope<'t, 'db> {
    fn test(&self, pat: PatId) -> Test {
        let all = |pats: &[PatId]| pats.iter().map(|&pat| self.test(pat)).collect::<Vec<Test>>();
        let constructor = |layout: Layout, mut fields: Vec<Test>| {
            fields.resize(layout.arity, Test::Any);
            if layout.is_newtype { fields.remove(0) } else { Test::Con(layout.con, fields) }
        };
        match &self.body[pat] {
            Pat::Wildcard => Test::Any,
            Pat::Bind(local) => Test::Bind(*local, Box::new(Test::Any)),
            Pat::As(local, inner) => Test::Bind(*local, Box::new(self.test(*inner))),
            Pat::Lazy(inner) => Test::Lazy(*inner),
            Pat::Bang(inner) => Test::Bang(Box::new(self.test(*inner))),
            Pat::Tuple(parts) => Test::Con(Con::TUPLE, all(parts)),
            Pat::Missing(parts) => Test::Con(Con { name: "?", ..Con::TUPLE }, all(parts)),
            Pat::List(elements) => list_test(all(elements).into_iter()),
            Pat::Literal(hir::Literal::String(codes)) => {
                list_test(codes.iter().map(|&code| Test::Lit(Literal::Char(code))))
            }
            Pat::Literal(literal) => match self.constant(literal, Node::Pat(pat)) {
                Some(constant) if constant.as_int().is_some() => Test::Lit(constant),
                _ => Test::Equals(pat),
            },
            Pat::Constructor { constructor: which, args, .. } => {
                constructor(Layout::of(self.to.db, *which), all(args))
            }
            Pat::Record { constructor: which, fields, .. } => {
                let layout = Layout::of(self.to.db, *which);
                let mut tests = vec![Test::Any; layout.arity];
                for field in fields {
                    if let Some(position) = layout.position(field.label) {
                        tests[position] = self.test(field.value);
                    }
                }
                constructor(layout, tests)
            }
        }
    }

    /// Gives `inside` a variable for a value that is to be matched.
    pub(super) fn with_subject(
        &mut self,
        value: Expr,
        inside: impl FnOnce(&mut Self, Var) -> Expr,
    ) -> Expr {
        if let Expr::Var(subject) = value {
            return inside(self, subject);
        }
        let subject = self.to.fresh();
        match inside(self, subject) {
            Expr::Case(scrutinee, _, alts) if matches!(*scrutinee, Expr::Var(var) if var == subject) => {
                value.case(subject, alts)
            }
            body => Expr::let_in(subject, value, body),
        }
    }

    /// Gives `attempt` something small to fail with, which goes on with `rest`.
    pub(super) fn or_else(
        &mut self,
        mut rest: Expr,
        attempt: impl FnOnce(&mut Self, &Expr) -> Expr,
    ) -> Expr {
        let is_small =
            |expr: &Expr| expr.size_within(1).is_some() && !matches!(expr, Expr::Lam(..));
        if (rest.is_failure() || matches!(rest, Expr::Jump(..))) && is_small(&rest) {
            return attempt(self, &rest);
        }
        let label = self.to.named("next");
        let mut body = attempt(self, &Expr::Jump(label, Vec::new()));
        let mut jumps = 0;
        for_each_jump(&mut body, label, &mut |_| jumps += 1);
        if jumps > 1 {
            return Expr::Join(label, Vec::new(), Box::new(rest), Box::new(body));
        }
        for_each_jump(&mut body, label, &mut |jump| *jump = rest.take());
        body
    }

    /// `failure` is copied, so it must bind no variables.
    pub(super) fn match_one(
        &mut self,
        subject: Var,
        pat: PatId,
        failure: &Expr,
        success: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let row = Row::new(self, &[pat], Box::new(|this, _| success(this)));
        self.match_rows(&[subject], vec![row], failure)
    }

    pub(super) fn match_rows(
        &mut self,
        subjects: &[Var],
        rows: Vec<Row<'_, 't, 'db>>,
        failure: &Expr,
    ) -> Expr {
        let Some((&subject, others)) = subjects.split_first() else {
            return rows.into_iter().rfold(failure.clone(), |rest, row| {
                self.or_else(rest, |this, failure| this.succeed(row, failure))
            });
        };
        let mut runs: Vec<Vec<(Test, Row)>> = Vec::new();
        let mut is_forced_first = false;
        for mut row in rows {
            let mut test = self.first_test(subject, &mut row);
            // Once the first row has forced the subject, no row need do it again.
            while let Test::Bang(inner) = &test
                && (runs.is_empty() || is_forced_first)
            {
                is_forced_first = true;
                row.tests.push(Test::clone(inner));
                test = self.first_test(subject, &mut row);
            }
            let is_alike = |run: &&mut Vec<(Test, Row)>| {
                matches!(
                    (&run[0].0, &test),
                    (Test::Any, Test::Any)
                        | (Test::Con(..), Test::Con(..))
                        | (Test::Lit(_), Test::Lit(_))
                )
            };
            match runs.last_mut().filter(is_alike) {
                Some(run) => run.push((test, row)),
                None => runs.push(vec![(test, row)]),
            }
        }
        let matched = runs.into_iter().rfold(failure.clone(), |rest, run| {
            self.or_else(rest, |this, failure| this.match_run(subject, others, run, failure))
        });
        if is_forced_first { Expr::Var(subject).force(self.to.fresh(), matched) } else { matched }
    }

    /// Takes a row's next test, after binding the variables around it.
    fn first_test(&mut self, subject: Var, row: &mut Row) -> Test {
        let mut test = row.tests.pop().unwrap_or(Test::Any);
        loop {
            test = match test {
                Test::Bind(local, inner) => {
                    self.locals.insert(local, subject);
                    self.to.var_names[subject.0 as usize]
                        .get_or_insert(self.body[local].name.as_str());
                    *inner
                }
                Test::Lazy(pat) => {
                    row.lazy.push((subject, pat));
                    Test::Any
                }
                test => return test,
            };
        }
    }

    fn match_run(
        &mut self,
        subject: Var,
        others: &[Var],
        run: Vec<(Test, Row<'_, 't, 'db>)>,
        failure: &Expr,
    ) -> Expr {
        let mut branches: IndexMap<i64, (Pattern, Vec<Row>)> = IndexMap::new();
        let mut unconditional = Vec::new();
        for (test, mut row) in run {
            match test {
                Test::Con(con, fields) => {
                    let pattern =
                        || (Pattern::Con(con, self.to.fresh_many(fields.len())), Vec::new());
                    let (_, rows) = branches.entry(con.tag.into()).or_insert_with(pattern);
                    row.tests.extend(fields.into_iter().rev());
                    rows.push(row);
                }
                Test::Lit(literal) => {
                    let key = literal.as_int().unwrap_or_default();
                    branches.entry(key).or_insert((Pattern::Lit(literal), Vec::new())).1.push(row);
                }
                Test::Equals(pat) => {
                    let Pat::Literal(literal) = &self.body[pat] else { return faulty() };
                    let condition = self.equals(subject, literal, Node::Pat(pat));
                    let then = self.match_rows(others, vec![row], failure);
                    return self.to.choose(condition, then, failure.clone());
                }
                Test::Bang(inner) => {
                    row.tests.push(*inner);
                    let then = self.match_rows(&[&[subject], others].concat(), vec![row], failure);
                    return Expr::Var(subject).force(self.to.fresh(), then);
                }
                Test::Any | Test::Bind(..) | Test::Lazy(_) => unconditional.push(row),
            }
        }
        if branches.is_empty() {
            return self.match_rows(others, unconditional, failure);
        }
        let mut alts = Vec::new();
        for (pattern, rows) in branches.into_values() {
            let body = self.match_rows(&[pattern.fields(), others].concat(), rows, failure);
            alts.push(Alt { pattern, body });
        }
        if !matches!(alts[0].pattern, Pattern::Con(con, _) if con.family as usize == alts.len()) {
            alts.push(Alt::any(failure.clone()));
        }
        self.to.case(Expr::Var(subject), alts)
    }

    fn succeed(&mut self, row: Row<'_, 't, 'db>, failure: &Expr) -> Expr {
        let mut bindings = Vec::new();
        for (subject, pat) in row.lazy {
            self.binders(pat).into_iter().for_each(|local| _ = self.declare(local));
            self.bind_lazily(pat, Expr::Var(subject), &mut bindings);
        }
        let body = (row.success)(self, failure);
        if bindings.is_empty() { body } else { bind_group(bindings, body) }
    }

    fn binders(&self, pat: PatId) -> Vec<LocalId> {
        let mut binders = Vec::from_iter(match self.body[pat] {
            Pat::Bind(local) | Pat::As(local, _) => Some(local),
            _ => None,
        });
        self.body[pat].for_each_child(&mut |child| binders.extend(self.binders(child)));
        binders
    }

    /// The constructor and the variable of each field, if matching the pattern is no more than
    /// evaluating a record.
    fn as_record(&self, pat: PatId) -> Option<(Con, Vec<Option<LocalId>>)> {
        let Test::Con(con @ Con { family: 1, .. }, fields) = self.test(pat) else { return None };
        let variable = |field| match field {
            Test::Any => Some(None),
            Test::Bind(local, inner) if matches!(*inner, Test::Any) => Some(Some(local)),
            _ => None,
        };
        Some((con, fields.into_iter().map(variable).collect::<Option<_>>()?))
    }

    /// Matches a value, giving a record with the pattern's variables in it.
    pub(super) fn pattern_record(&mut self, pat: PatId, value: Expr) -> Expr {
        if self.as_record(pat).is_some() {
            return value;
        }
        let binders = self.binders(pat);
        let outside: Vec<_> =
            binders.iter().filter_map(|local| Some((*local, *self.locals.get(local)?))).collect();
        let failure =
            Expr::fail("the value does not match this pattern", self.site(Node::Pat(pat)));
        let record = self.with_subject(value, |this, subject| {
            this.match_one(subject, pat, &failure, |this| {
                let field =
                    |local| this.locals.get(local).map_or_else(faulty, |&var| Expr::Var(var));
                Expr::Con(Con::TUPLE, binders.iter().map(field).collect())
            })
        });
        self.locals.extend(outside);
        record
    }

    /// Takes a variable from what [`Scope::pattern_record`] gives.
    pub(super) fn pattern_field(&mut self, pat: PatId, local: LocalId, record: Expr) -> Expr {
        let (con, locals) = self
            .as_record(pat)
            .unwrap_or_else(|| (Con::TUPLE, self.binders(pat).into_iter().map(Some).collect()));
        let fields = self.to.fresh_many(locals.len());
        let position = locals.iter().position(|&other| other == Some(local));
        let field = position.map_or_else(faulty, |position| Expr::Var(fields[position]));
        self.to.case(record, vec![Alt::con(con, fields, field)])
    }

    /// Defines the declared variables of a pattern that is matched only when one is needed.
    /// Gives the variable whose evaluation does the matching.
    pub(super) fn bind_lazily(
        &mut self,
        pat: PatId,
        value: Expr,
        bindings: &mut Vec<(Var, Expr)>,
    ) -> Var {
        let record = self.to.named("matched");
        bindings.push((record, self.pattern_record(pat, value)));
        for local in self.binders(pat) {
            bindings.push((self.locals[&local], self.pattern_field(pat, local, Expr::Var(record))));
        }
        record
    }
}
