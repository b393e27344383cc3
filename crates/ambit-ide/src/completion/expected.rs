//! The type that is wanted where the user is typing, and how well a name's type fits it.

use std::iter::successors;

use ambit_hir::{Db, Expr, Node, Target, occurrence_at, source_map};
use ambit_infer::{FindingKind, ModuleTheory};
use ambit_solver::{Leaves, Pred, Scheme, Type};
use ambit_syntax::ast::{self, AstNode, Ident};
use ambit_syntax::{SyntaxKind, SyntaxNode, SyntaxToken};

use super::call::calls_around;
use super::word::Word;
use crate::TextRange;
use crate::fit::{Hole, never_returns};
use crate::tokens::previous;
use crate::typed::Typed;
use crate::types::parameters;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    AsItIs,
    /// Once it is given some arguments.
    Applied,
    No,
}

pub(super) struct Expected<'db> {
    theory: ModuleTheory<'db>,
    typed: Typed<'db>,
    ty: Type,
    context: Vec<Pred>,
}

impl<'db> Expected<'db> {
    /// None if anything at all would fit.
    pub(super) fn at(db: &'db dyn Db, word: &Word<'_>, typed: Typed<'db>) -> Option<Self> {
        let is_blank = word.is_stand_in() && word.typed.is_empty() && word.qualifier.is_none();
        let (ty, context) = match matched(db, word, typed) {
            Some(ty) => (ty, Vec::new()),
            None if is_blank => {
                (missing(db, word, typed).or_else(|| next_argument(db, word, typed))?, Vec::new())
            }
            None => required(db, word, typed)?,
        };
        let is_open = matches!(ty, Type::Var(_) | Type::Error) && context.is_empty();
        (!is_open).then(|| Expected {
            theory: ModuleTheory::new(db, word.file),
            typed,
            ty,
            context,
        })
    }

    pub(super) fn judge(&'db self) -> impl Fn(&Scheme) -> Fit {
        let hole = Hole::new(&self.theory, self.typed, &self.ty, &self.context);
        move |scheme| {
            let results = successors(Some(&scheme.ty), |ty| Some(ty.as_function()?.1));
            // A result that is a bare variable would fit everywhere, and so says nothing.
            let mut results = results.skip(1).filter(|result| !matches!(result, Type::Bound(_)));
            let takes = |ty| self.may_match(ty) && hole.takes_part(ty, &scheme.context);
            if scheme.has(Leaves::ERROR) || never_returns(scheme) {
                Fit::No
            } else if takes(&scheme.ty) {
                Fit::AsItIs
            } else if results.any(takes) {
                Fit::Applied
            } else {
                Fit::No
            }
        }
    }

    /// Rules out most candidates at a glance.
    fn may_match(&self, ty: &Type) -> bool {
        match (self.ty.spine().0, ty.spine().0) {
            (Type::Con(wanted), Type::Con(offered)) => wanted == offered,
            _ => true,
        }
    }
}

/// What the name that is typed so far must be.
fn required(db: &dyn Db, word: &Word<'_>, typed: Typed<'_>) -> Option<(Type, Vec<Pred>)> {
    let node = source_map(db, word.owner).node_at(word.range)?;
    let mut findings = typed.inference.findings.iter().filter(|it| it.site == typed.site(node));
    let reported = findings.find_map(|finding| match &finding.kind {
        FindingKind::Wanted { ty, context } => Some((ty.clone(), context.clone())),
        FindingKind::Mismatch { expected, .. } => Some((expected.clone(), Vec::new())),
        _ => None,
    });
    let is_name = match node {
        Node::Expr(expr) => matches!(
            typed.body[expr],
            Expr::Unknown(_) | Expr::Hole(_) | Expr::Missing | Expr::Local(_) | Expr::Global(_)
        ),
        _ => true,
    };
    let found = || Some((typed.type_of(node).filter(|_| is_name)?, Vec::new()));
    reported.filter(|(ty, _)| !ty.has(Leaves::ERROR)).or_else(found)
}

/// The type of the expression that the parser found missing just before the cursor.
fn missing(db: &dyn Db, word: &Word<'_>, typed: Typed<'_>) -> Option<Type> {
    let gap = TextRange::new(previous(&word.token)?.text_range().end(), word.range.end());
    let is_missing = |&(node, range): &(Node, TextRange)| {
        matches!(node, Node::Expr(expr) if typed.body[expr] == Expr::Missing)
            && gap.contains_range(range)
    };
    typed.type_of(source_map(db, word.owner).nodes().find(is_missing)?.0)
}

/// The type of the parameter that an argument at the cursor would be for.
fn next_argument(db: &dyn Db, word: &Word<'_>, typed: Typed<'_>) -> Option<Type> {
    let call = calls_around(word.token.clone(), word.range.end()).next()?;
    parameters(&type_of(db, word, typed, &call.function)?).nth(call.argument).cloned()
}

/// The type of what a whole pattern is matched against, in a `case` or an equation.
fn matched(db: &dyn Db, word: &Word<'_>, typed: Typed<'_>) -> Option<Type> {
    let is_part =
        |node: &SyntaxNode| node.kind() == SyntaxKind::NameRef || ast::Pat::can_cast(node.kind());
    let pattern = word.token.parent_ancestors().take_while(is_part).last()?;
    let is_plain = |it: SyntaxToken| it.kind() == SyntaxKind::LParen || it.kind().is_trivia();
    let tokens = pattern.descendants_with_tokens().filter_map(|it| it.into_token());
    let is_nested = pattern
        .descendants()
        .any(|it| matches!(it.kind(), SyntaxKind::TuplePat | SyntaxKind::InfixPat));
    if is_nested || !tokens.take_while(|it| *it != word.token).all(is_plain) {
        return None;
    }
    let holder = pattern.parent()?;
    if let Some(equation) = ast::FunDecl::cast(holder.clone()) {
        let position = equation.params().position(|param| *param.syntax() == pattern)?;
        let offset = word.in_file(equation.name()?.name_range().start());
        let binder = match occurrence_at(db, word.file, offset)?.1.target {
            Target::Local(binding, local) if binding == typed.binding => local,
            _ => typed.binder()?,
        };
        return parameters(&typed.scheme_of(binder)?.ty).nth(position).cloned();
    }
    let scrutinee = ast::CaseExpr::cast(holder.parent()?)?.scrutinee()?;
    let inner = |expr: &ast::Expr| ast::ParenExpr::cast(expr.syntax().clone())?.inner();
    type_of(db, word, typed, successors(Some(scrutinee), inner).last()?.syntax())
}

fn type_of(db: &dyn Db, word: &Word<'_>, typed: Typed<'_>, node: &SyntaxNode) -> Option<Type> {
    let range = TextRange::at(word.in_file(node.text_range().start()), node.text_range().len());
    typed.type_of(source_map(db, word.owner).node_at(range)?)
}
