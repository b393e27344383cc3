//! Chooses one solution of an ambiguous group by annotating an expression. This is plain Haskell.
//!
//! ```haskell
//! normalise s = show (read s)
//! ```
//! becomes
//! ```haskell
//! normalise s = show (read s :: Int)
//! ```

use ambit_hir::{Expr, ExprId, Node, Site, Value, rules};
use ambit_solver::{
    Leaves, Options, Pred, Problem, Relation, Scheme, Solution, Type, Var, Verdict,
};
use ambit_solver::{Proof, close_over_dependencies, solve};
use ambit_syntax::{SyntaxKind, SyntaxNode};
use rustc_hash::FxHashSet;

use super::{MOST_SOLUTIONS, fix};
use crate::fixes::edit::{Source, Speller};
use crate::render::prose::{self, code};
use crate::render::{Places, location};
use crate::resolution::Group;
use crate::typed::Typed;
use crate::types::{VARIABLES, mentions, opened};
use crate::{Fix, TextEdit, TextRange};

struct Annotation {
    site: Site,
    ty: Scheme,
    needs_parentheses: bool,
}

pub(super) fn fixes(source: &Source, group: &Group, error: Site) -> Vec<Fix> {
    let (db, choices) = (group.db, group.choices());
    let Some(typed) = Typed::of(db, error.owner) else { return Vec::new() };
    let exprs: Vec<ExprId> = typed.body.exprs.iter().map(|(id, _)| id).collect();

    let annotator = Annotator { group, typed, carriers: group.carriers(typed, &exprs), source };
    let places = Places::new(source.analysis, group.file);
    let offer = |annotations: Vec<Annotation>| {
        let mut speller = Speller::new(source);
        let types: Vec<_> =
            annotations.iter().map(|it| speller.scheme(&it.ty)).collect::<Option<_>>()?;
        let parts = (annotations.iter().zip(&types))
            .map(|(each, ty)| format!("{} with the type {}", places.quote(each.site), code(ty)));
        let title = format!("Annotate {}", prose::some_of(parts, 2));
        let edits = speller.with_imports(annotator.edits(&annotations, &types));
        let automatic = choices.complete && choices.solutions.len() == 1;
        Some(Fix { automatic, ..fix(group, Some(error), title, source.keep_layout(edits)) })
    };
    let mut fixes: Vec<Fix> = choices
        .solutions
        .iter()
        .filter_map(|solution| annotator.plan(solution).and_then(offer))
        .take(MOST_SOLUTIONS)
        .collect();
    fixes.dedup();
    fixes
}

struct Annotator<'a> {
    group: &'a Group<'a>,
    typed: Typed<'a>,
    carriers: Vec<(ExprId, Type)>,
    source: &'a Source<'a>,
}

impl Annotator<'_> {
    /// Annotates the best expressions, one after another, until the solution is the only one left.
    fn plan(&self, solution: &Solution) -> Option<Vec<Annotation>> {
        let hidden = self.group.hidden_vars();
        let (mut annotations, mut fixed) = (Vec::new(), FxHashSet::default());
        for (expr, ty) in &self.carriers {
            let fixes: Vec<Var> = hidden.iter().copied().filter(|&var| mentions(ty, var)).collect();
            if fixes.iter().all(|var| fixed.contains(var)) {
                continue;
            }
            let Some(annotation) = self.annotation(*expr, ty, &only(self.group, solution, &hidden))
            else {
                continue;
            };
            annotations.push(annotation);
            fixed.extend(fixes);
            if self.is_settled(solution, &hidden, &fixed) {
                // Two annotations cannot say that they share a variable that is left open.
                let is_open = solution.types.iter().any(|ty| ty.has(Leaves::BOUND));
                return (annotations.len() == 1 || !is_open).then_some(annotations);
            }
        }
        None
    }

    fn is_settled(&self, solution: &Solution, hidden: &[Var], fixed: &FxHashSet<Var>) -> bool {
        let (group, theory) = (self.group, self.group.theory());
        let partial = only(group, solution, &fixed.iter().copied().collect::<Vec<_>>());
        let goals: Vec<Pred> =
            group.goals().iter().map(|goal| group.solved(goal, &partial).map(opened)).collect();
        if rules(group.db, group.file).open_world {
            // While a variable is open and a context might fit, Haskell takes no instance.
            let has_context = group.evidence().goals.iter().any(|goal| goal.proof == Proof::Given);
            if has_context && partial.types.iter().any(|ty| ty.has(Leaves::BOUND)) {
                return false;
            }
            let mut known =
                group.vars.iter().copied().filter(|var| !hidden.contains(var)).collect();
            close_over_dependencies(&theory, &goals, &mut known);
            return hidden.iter().all(|var| fixed.contains(var) || known.contains(var));
        }
        let rest = Problem { goals, givens: group.closure.problem.givens.clone() };
        solve(&theory, &rest, Options::default()).verdict() == Verdict::One
    }

    fn annotation(&self, expr: ExprId, ty: &Type, solution: &Solution) -> Option<Annotation> {
        let (group, site) = (self.group, self.typed.site(Node::Expr(expr)));
        let ty = solution.apply(&group.vars, ty);
        let context = if ty.has(VARIABLES) {
            self.context_for_general_name(expr, &ty, solution)?
        } else {
            Vec::new()
        };
        let ty = Scheme { vars: Vec::new(), context, ty }.map(opened);
        let needs_parentheses =
            needs_parentheses(&self.source.root, location(group.db, site).range)?;
        Speller::new(self.source).scheme(&ty).map(|_| Annotation { site, ty, needs_parentheses })
    }

    /// An annotation's variables stand for all types, and only a top-level name is sure to be that
    /// general: `(return :: a -> [a])`. Returns the constraints that such an annotation must keep.
    fn context_for_general_name(
        &self,
        expr: ExprId,
        ty: &Type,
        solution: &Solution,
    ) -> Option<Vec<Pred>> {
        let (group, usage) = (self.group, self.typed.use_at(Node::Expr(expr)));
        let Expr::Global(value) = self.typed.body[expr] else { return None };
        let is_recursive =
            matches!(value, Value::Variable(binding, _) if group.inference.body(binding).is_some());
        if is_recursive && usage.is_none()
            || ambit_infer::scheme_of(group.db, value).has(Leaves::SHARED)
            || ty.has(Leaves::SHARED)
        {
            return None;
        }
        let goals = usage.into_iter().flat_map(|id| group.evidence().usage(id).goals.iter());
        let mut context: Vec<Pred> =
            goals.map(|goal| group.solved(&group.pred_as_it_stood(goal), solution)).collect();
        context.retain(|pred| pred.has(VARIABLES));
        let mut shown = FxHashSet::default();
        ty.visit(VARIABLES, &mut |leaf| _ = shown.insert(leaf.clone()));
        let needs_plain_haskell = rules(group.db, group.file).haskell_file;
        let can_be_said = |pred: &Pred| {
            let mut is_shown = true;
            pred.args
                .iter()
                .for_each(|arg| arg.visit(VARIABLES, &mut |leaf| is_shown &= shown.contains(leaf)));
            let is_plain = matches!(pred.relation, Relation::Class(_))
                && (pred.args.len() > 1 || !pred.has(Leaves::CON));
            is_shown && (is_plain || !needs_plain_haskell)
        };
        context.iter().all(can_be_said).then_some(context)
    }

    fn edits(&self, annotations: &[Annotation], types: &[String]) -> Vec<TextEdit> {
        let db = self.group.db;
        let mut placed: Vec<_> = (annotations.iter().zip(types))
            .map(|(each, ty)| (location(db, each.site).range, each, ty))
            .collect();
        // Where two end together, the inner one must close first.
        placed.sort_by_key(|(range, ..)| (range.end(), range.len()));
        let mut insertions = Vec::new();
        for (range, annotation, ty) in placed {
            let close = if annotation.needs_parentheses { ")" } else { "" };
            insertions
                .extend(annotation.needs_parentheses.then(|| TextEdit::insert(range.start(), "(")));
            insertions.push(TextEdit::insert(range.end(), format!(" :: {ty}{close}")));
        }
        insertions
    }
}

/// The part of a solution that is about `vars`.
fn only(group: &Group, solution: &Solution, vars: &[Var]) -> Solution {
    let part =
        |(var, ty): (&Var, &Type)| if vars.contains(var) { ty.clone() } else { Type::Var(*var) };
    Solution {
        types: group.vars.iter().zip(&solution.types).map(part).collect(),
        steps: Vec::new(),
    }
}

/// None if `:: T` cannot follow the text in `range`, or would belong to only a part of it.
pub(crate) fn needs_parentheses(root: &SyntaxNode, range: TextRange) -> Option<bool> {
    use SyntaxKind::*;
    let covering = root.covering_element(range);
    let node = covering.as_node().cloned().or_else(|| covering.parent())?;
    let is_open_ended = node.descendants().any(|inner| {
        inner.text_range().end() == range.end()
            && matches!(
                inner.kind(),
                LambdaExpr | LambdaCaseExpr | LetExpr | IfExpr | CaseExpr | DoExpr | TypedExpr
            )
    });
    if is_open_ended || node.kind() == Operator {
        return None;
    }
    if node.text_range() != range {
        let starts = node.children().any(|child| child.text_range().start() == range.start());
        let ends = node.children().any(|child| child.text_range().end() == range.end());
        return (node.kind() == InfixExpr && starts && ends).then_some(true);
    }
    let parent = node.parent()?;
    match parent.kind() {
        RecordExpr => None,
        BindStmt => Some(parent.parent()?.kind() == GuardedExpr),
        ParenExpr | FunDecl | PatDecl | ListExpr | TupleExpr => Some(false),
        _ => Some(true),
    }
}
