//! `ambiguous`: which variable, why nothing can decide it, and what it could be.

use ambit_hir::{Code, ExprId, Node, Owner, Site, rules};
use ambit_infer::instance;
use ambit_solver::{Solution, Type, Var};

use super::Reporter;
use crate::render::owner_name;
use crate::render::prose::{self, agree, and, code};
use crate::render::{TypeWriter, instance_site};
use crate::resolution::{Group, means, sources};
use crate::typed::Typed;
use crate::types::{VARIABLES, mentions, opened};
use crate::{Diagnostic, Label};

const MOST_SOLUTIONS: usize = 4;
const MOST_VARIABLES: usize = 4;
/// In a larger body only the faulty expression is searched, or many errors would take quadratic time.
const SMALL_BODY: usize = 500;
const MOST_INSTANCES: usize = 4;

impl Reporter<'_> {
    pub(super) fn ambiguous(self, group: &Group, site: Site) -> Diagnostic {
        let mut writer = group.writer();
        let vars = undecided(group);
        let mut error = self.at(Code::Ambiguous, site, self.headline(group, &vars, &mut writer));
        self.label_uses(&mut error, group, &group.closure.goals, &mut writer);
        error.notes.extend(self.origins(group, site, &vars, &mut writer));
        error.notes.push(self.why_undecidable(group, site, &vars, &mut writer));
        if rules(self.db, self.file).open_world {
            self.under_haskells_rules(&mut error, group, &vars, &mut writer);
        } else {
            self.list_solutions(&mut error, group, &vars, &mut writer);
            error.notes.extend(group.why_no_default_clause(self.places, &mut writer));
        }
        error.notes.extend(group.why_no_numeric_default(&mut writer));
        error.help.extend(self.advice(group, site));
        error
    }

    fn headline(self, group: &Group, vars: &[Var], writer: &mut TypeWriter) -> String {
        let subject = match vars.len() {
            1 => format!("the type {} is ambiguous", names(vars, writer)),
            _ => format!("the types {} are ambiguous", names(vars, writer)),
        };
        if rules(self.db, self.file).open_world {
            return format!("{subject} under Haskell's rules");
        }
        let choices = group.choices();
        let count = choices.solutions.len();
        let position = group.vars.iter().position(|var| [*var] == *vars);
        let mut types: Vec<String> = (choices.solutions.iter().take(3))
            .filter_map(|solution| Some(code(writer.ty(&opened(&solution.types[position?])))))
            .collect();
        types.dedup();
        let fit = match (choices.complete, count) {
            (true, _) if types.len() < count.min(3) => format!("{count} choices fit"),
            (false, _) if types.len() < 2 => "several choices fit".to_string(),
            (true, 2) => format!("{} both fit", and(types)),
            (true, 3) => format!("{} all fit", and(types)),
            _ => format!("{} and others fit", types.join(", ")),
        };
        format!("{subject}: {fit}")
    }

    /// Where each variable can be seen in the program.
    fn origins(
        self,
        group: &Group,
        site: Site,
        vars: &[Var],
        writer: &mut TypeWriter,
    ) -> Vec<String> {
        let Some((typed, carriers)) = self.carriers(group, site) else { return Vec::new() };
        let origin = |&var: &Var| {
            let name = code(writer.ty(&Type::Var(var)));
            let Some((expr, ty)) = carriers.iter().find(|(_, ty)| mentions(ty, var)) else {
                let goals = group.goals().iter().filter(|goal| goal.vars().contains(&var));
                let goals: Vec<String> = goals.map(|goal| code(writer.pred(goal))).collect();
                return format!("{name} occurs only in {}", prose::some_of(goals, 4));
            };
            let expr = self.places.excerpt(typed.site(Node::Expr(*expr)));
            match ty {
                Type::Var(_) => format!("{name} is the type of {}", code(expr)),
                _ => format!("{name} comes from {}", code(format!("{expr} :: {}", writer.ty(ty)))),
            }
        };
        vars.iter().take(MOST_VARIABLES).map(origin).collect()
    }

    fn carriers<'db>(
        self,
        group: &Group<'db>,
        site: Site,
    ) -> Option<(Typed<'db>, Vec<(ExprId, Type)>)> {
        let typed = Typed::of(group.db, site.owner)?;
        let exprs = match site.node {
            Node::Expr(expr) if typed.body.exprs.len() > SMALL_BODY => typed.descendants(expr),
            _ => typed.body.exprs.iter().map(|(id, _)| id).collect(),
        };
        Some((typed, group.carriers(typed, &exprs)))
    }

    fn why_undecidable(
        self,
        group: &Group,
        site: Site,
        vars: &[Var],
        writer: &mut TypeWriter,
    ) -> String {
        let (names, them) = (names(vars, writer), agree(vars.len(), "it", "them"));
        let is = agree(vars.len(), "is", "are");
        match (site.owner, owner_name(self.db, site)) {
            (Owner::Binding(_), Some(name)) if is_restricted(group, site, vars) => format!(
                "the monomorphism restriction gives {name} one type for the whole module, and no use of it decides {names}"
            ),
            (Owner::Binding(_), Some(name)) => format!(
                "{names} {is} not part of the type of {name}, so no use of {name} can decide {them}"
            ),
            (Owner::Binding(_), None) => {
                format!("{names} {is} not part of the result type, so nothing can decide {them}")
            }
            _ => {
                format!("{names} {is} not part of the type after `=>`, so no use can decide {them}")
            }
        }
    }

    fn list_solutions(
        self,
        error: &mut Diagnostic,
        group: &Group,
        vars: &[Var],
        writer: &mut TypeWriter,
    ) {
        let choices = group.choices();
        for solution in choices.solutions.iter().take(MOST_SOLUTIONS) {
            let types = self.relate(error, group, vars, solution, writer);
            error.notes.push(format!("{types}, by {}", means(self.places, solution)));
        }
        match (choices.solutions.len().saturating_sub(MOST_SOLUTIONS), choices.complete) {
            (0, true) => {}
            (0, false) => error.notes.push("and perhaps more".into()),
            (more, true) => error.notes.push(format!("and {more} more")),
            (_, false) => error.notes.push("and more".into()),
        }
    }

    /// Links to the solution's instances, and returns its types.
    fn relate(
        self,
        error: &mut Diagnostic,
        group: &Group,
        vars: &[Var],
        solution: &Solution,
        writer: &mut TypeWriter,
    ) -> String {
        let types = group.assignments(writer, vars, &solution.types).into_iter().map(code);
        let types = prose::some_of(types, 2 * MOST_VARIABLES);
        for source in sources(solution).into_iter().take(MOST_INSTANCES) {
            if let Some(instance) = instance(self.db, source) {
                let location = self.locate(instance_site(self.db, source));
                let message = format!("{} allows {types}", code(writer.instance(&instance)));
                error.related.push(Label { location, message });
            }
        }
        types
    }

    fn under_haskells_rules(
        self,
        error: &mut Diagnostic,
        group: &Group,
        vars: &[Var],
        writer: &mut TypeWriter,
    ) {
        let choices = group.choices();
        let premise = "Haskell never picks a type by looking at the instances";
        match &choices.solutions[..] {
            [] => error.notes.push(format!("{premise}, and here none would fit")),
            [only] => {
                let types = self.relate(error, group, vars, only, writer);
                let means = means(self.places, only);
                error.notes.push(premise.into());
                error.notes.push(format!("Ambit's rules would choose {types}, by {means}"));
            }
            _ => {
                error.notes.push(format!("{premise}, and here several would fit"));
                self.list_solutions(error, group, vars, writer);
            }
        }
    }

    fn advice(self, group: &Group, site: Site) -> Option<String> {
        let rules = rules(self.db, self.file);
        let may_default = !rules.open_world && !rules.haskell_file;
        if !matches!(site.owner, Owner::Binding(_)) {
            let otherwise = if may_default { "default clauses" } else { "a functional dependency" };
            return Some(format!(
                "use the variable in the type, drop the constraint, or add {otherwise}"
            ));
        }
        if let Some(name) =
            owner_name(self.db, site).filter(|_| is_restricted(group, site, &group.vars))
        {
            return Some(format!("give {name} a signature"));
        }
        let solutions = Some(&group.choices().solutions).filter(|all| !all.is_empty())?;
        let example = self.carriers(group, site).and_then(|(typed, carriers)| {
            let (expr, ty) = carriers.first()?;
            let expr = self.places.excerpt(typed.site(Node::Expr(*expr)));
            solutions.iter().find_map(|solution| {
                let (ty, mut writer) =
                    (solution.apply(&group.vars, ty), TypeWriter::new(self.db, self.file));
                let example = code(format!("({expr} :: {})", writer.ty(&ty)));
                (!ty.has(VARIABLES) && writer.is_writable()).then_some(example)
            })
        });
        Some(match (example, may_default) {
            (Some(example), true) => {
                format!("say which you mean, as in {example}, or add default clauses")
            }
            (Some(example), false) => format!("say which you mean, as in {example}"),
            (None, true) => "say which you mean with default clauses or an annotation".into(),
            (None, false) => "say which you mean with an annotation or a signature".into(),
        })
    }
}

/// The hidden variables on which the solutions differ, as far as that is known.
fn undecided(group: &Group) -> Vec<Var> {
    let (hidden, choices) = (group.hidden_vars(), group.choices());
    // Where not all can be shown, those that tell the listed solutions apart matter most.
    let is_crowded = hidden.len() > MOST_VARIABLES;
    let differs = |&(position, var): &(usize, &Var)| {
        let listed =
            choices.solutions.iter().take(if is_crowded { MOST_SOLUTIONS } else { usize::MAX });
        let mut types = listed.map(|solution| &solution.types[position]);
        hidden.contains(var) && types.next().is_some_and(|first| types.any(|ty| ty != first))
    };
    let differing: Vec<Var> =
        group.vars.iter().enumerate().filter(differs).map(|(_, v)| *v).collect();
    if differing.is_empty() || !(choices.complete || is_crowded) { hidden } else { differing }
}

/// Whether the binding's type has one of the variables, and is not allowed to be general in it.
fn is_restricted(group: &Group, site: Site, vars: &[Var]) -> bool {
    Typed::of(group.db, site.owner).is_some_and(|typed| {
        let binders = typed.body.binders(&typed.body.root).into_iter();
        let mut schemes = binders.filter_map(|binder| typed.scheme_of(binder));
        schemes.any(|scheme| vars.iter().any(|&var| mentions(&scheme.ty, var)))
    })
}

fn names(vars: &[Var], writer: &mut TypeWriter) -> String {
    prose::some_of(vars.iter().map(|&var| code(writer.ty(&Type::Var(var)))), MOST_VARIABLES)
}
