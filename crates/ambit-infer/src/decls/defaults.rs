//! Default clauses, and Haskell's list of numeric defaults.

use ambit_hir::prose::count;
use ambit_hir::{
    Code, Constraint, ConstraintKind, Db, DefaultDecl, DefaultDef, File, Node, Owner, Problem,
    Site, TypeExpr, default_decls, default_def, known_type, type_def,
};
use ambit_solver::{
    DefaultClause, Leaves, Name, Options, Pred, Printer, Relation, Type, Var, Verdict, solve,
};
use rustc_hash::FxHashMap;

use super::kind::STAR;
use super::lower::Lowering;
use crate::ModuleTheory;

#[derive(Debug, Default, PartialEq, Eq)]
struct Defaults {
    clauses: FxHashMap<Relation, Vec<DefaultClause>>,
    numeric: Option<Vec<Type>>,
    /// What these declarations take for granted, which only the solver can check.
    claims: Vec<Claim>,
    problems: Vec<Problem>,
}

#[derive(Debug, PartialEq, Eq)]
struct Claim {
    site: Site,
    vars: Vec<Name>,
    pred: Pred,
}

#[salsa::tracked(returns(deref))]
pub fn default_clauses(db: &dyn Db, file: File, relation: Relation) -> Vec<DefaultClause> {
    defaults(db, file).clauses.get(&relation).cloned().unwrap_or_default()
}

/// The types that numeric defaulting tries, in order.
#[salsa::tracked(returns(deref))]
pub fn numeric_defaults(db: &dyn Db, file: File) -> Vec<Type> {
    match &defaults(db, file).numeric {
        Some(types) => types.clone(),
        None => (["Integer", "Double"].into_iter())
            .filter_map(|name| Some(Type::named(known_type(db, name)?.symbol(db))))
            .collect(),
    }
}

pub(super) fn problems(db: &dyn Db, file: File) -> Vec<Problem> {
    let defaults = defaults(db, file);
    let unmet = defaults.claims.iter().filter_map(|claim| claim.refute(db, file));
    defaults.problems.iter().cloned().chain(unmet).collect()
}

#[salsa::tracked]
fn defaults(db: &dyn Db, file: File) -> Defaults {
    let mut defaults = Defaults::default();
    let mut patterns = FxHashMap::default();
    for &decl in default_decls(db, file) {
        let mut lowering = Lowering::new(db, Owner::Default(decl));
        match default_def(db, decl) {
            DefaultDef::Numeric(types) => defaults.add_numeric(&mut lowering, types),
            DefaultDef::Clause { pattern, types } => {
                if let Some(clause) = lowering.default_clause(decl, pattern, types) {
                    let first = *patterns.entry(clause.pattern.renumbered()).or_insert(decl);
                    defaults.add_clause(decl, clause, first);
                }
            }
        }
        defaults.problems.append(&mut lowering.problems);
    }
    defaults
}

fn whole(decl: DefaultDecl) -> Site {
    Site::new(Owner::Default(decl), Node::Whole)
}

fn show(vars: &[Name], pred: &Pred) -> String {
    Printer::naming(vars).pred(pred)
}

impl Defaults {
    /// `first` is the earliest declaration with this clause's pattern.
    fn add_clause(&mut self, decl: DefaultDecl, clause: DefaultClause, first: DefaultDecl) {
        if first != decl {
            let pattern = show(&clause.vars, &clause.pattern);
            let message = format!("there is already a default clause for `{pattern}`");
            let problem = Problem::new(Code::DuplicateDefault, whole(decl), message)
                .related(whole(first), "the earlier clause")
                .help("remove one, or give one a more specific pattern");
            return self.problems.push(problem);
        }
        let (vars, pred) = (clause.vars.clone(), clause.choice.clone());
        self.claims.push(Claim { site: whole(decl), vars, pred });
        self.clauses.entry(clause.pattern.relation).or_default().push(clause);
    }

    fn add_numeric(&mut self, lowering: &mut Lowering, written: &[TypeExpr]) {
        let db = lowering.db;
        let types: Vec<Type> =
            written.iter().map(|ty| lowering.ty(ty, &STAR).substitute(&[])).collect();
        if let Some(num) = known_type(db, "Num") {
            for (written, ty) in written.iter().zip(&types) {
                let pred = Pred::new(Relation::Class(num.symbol(db)), [ty.clone()]);
                self.claims.push(Claim {
                    site: lowering.site(written.mark),
                    vars: Vec::new(),
                    pred,
                });
            }
        }
        self.numeric.get_or_insert(types);
    }
}

impl Lowering<'_> {
    fn default_clause(
        &mut self,
        decl: DefaultDecl,
        written: &Constraint,
        types: &[TypeExpr],
    ) -> Option<DefaultClause> {
        let db = self.db;
        let pattern = self.constraint(written)?;
        let mut vars = self.names();
        if types.len() != pattern.args.len() {
            let broken = matches!(written.kind, ConstraintKind::Class(class, _) if type_def(db, class).broken);
            let message = format!(
                "a default for `{}` needs {}, but has {}",
                pattern.relation.symbol().name,
                count(pattern.args.len(), "type"),
                types.len(),
            );
            let problem = Problem::new(Code::InvalidDefault, whole(decl), message)
                .help("give one type for each parameter, in parentheses if it has arguments");
            self.problems.extend((!broken).then_some(problem));
            return None;
        }
        // The chosen types have variables of their own, numbered after the pattern's.
        self.vars.clear();
        let choice = match written.kind {
            ConstraintKind::Class(class, _) => self.applied_class(class, types, written.mark)?,
            _ => Pred::new(pattern.relation, [self.ty(types.first()?, &STAR)]),
        };
        let shifted = (0..self.vars.len()).map(|index| Type::Bound((vars.len() + index) as u32));
        let choice = choice.substitute(&shifted.collect::<Vec<_>>());
        let mismatch = (!pattern.matches(&choice)).then(|| show(&vars, &pattern));
        vars.extend(self.names());
        if pattern.has(Leaves::ERROR) || choice.has(Leaves::ERROR) {
            return None;
        }
        if let Some(pattern) = mismatch {
            let message =
                format!("`{}` does not fit the pattern `{pattern}`", show(&vars, &choice));
            let problem = Problem::new(Code::InvalidDefault, whole(decl), message)
                .help("the types may fill in the pattern's variables, but must repeat the rest");
            self.problems.push(problem);
            return None;
        }
        Some(DefaultClause { id: decl.id(), vars, pattern, choice })
    }
}

impl Claim {
    fn refute(&self, db: &dyn Db, file: File) -> Option<Problem> {
        if self.pred.has(Leaves::ERROR) {
            return None;
        }
        let open: Vec<Type> = (0..self.vars.len() as u32).map(|it| Type::Var(Var(it))).collect();
        let goals = vec![self.pred.substitute(&open)];
        let problem = ambit_solver::Problem { goals, givens: Vec::new() };
        let options = Options { solutions: 1, ..Options::default() };
        if solve(&ModuleTheory::new(db, file), &problem, options).verdict() != Verdict::None {
            return None;
        }
        let noun = if matches!(self.pred.relation, Relation::Class(_)) {
            "instance"
        } else {
            "definition"
        };
        let message = format!("this default has no {noun} for `{}`", show(&self.vars, &self.pred));
        let help = format!("choose another type, or add the {noun}");
        Some(Problem::new(Code::InvalidDefault, self.site, message).help(help))
    }
}
