//! What to do about a constraint that cannot be met.

use ambit_hir::{Expr, Literal, Node, Owner, Pat, Site, TypeDecl, TypeSort};
use ambit_infer::ModuleTheory;
use ambit_solver::{Con, Defaulting, GoalId, Leaves, Pred, Relation, Theory, Type};

use super::Reporter;
use super::links::quoted;
use crate::render::TypeWriter;
use crate::render::prose::{agree, code};
use crate::resolution::Group;
use crate::typed::Typed;
use crate::types::is_from_library;
use crate::{Diagnostic, Label};

const DERIVABLE: [&str; 7] = ["Eq", "Ord", "Show", "Read", "Enum", "Bounded", "Ix"];

impl Reporter<'_> {
    pub(super) fn advise_context(
        self,
        error: &mut Diagnostic,
        failing: &[Pred],
        signature: Option<Site>,
        writer: &mut TypeWriter,
    ) {
        let needed = quoted(failing, writer);
        let place = declarer(signature);
        if let Some(site) = signature {
            let message = format!(
                "this {place} promises to work without {}",
                agree(failing.len(), "it", "them")
            );
            error.labels.push(Label { location: self.locate(site), message });
        }
        let concrete = failing.iter().find(|pred| pred.has(Leaves::CON));
        error.help.extend(concrete.and_then(|pred| self.advise_instance(pred, writer)));
        error.help.push(format!("add {needed} to the context of the {place}"));
    }

    /// `Num Bool` means that a number stands where something else belongs.
    pub(super) fn misplaced_number(
        self,
        group: &Group,
        goals: &[GoalId],
        pred: &Pred,
        writer: &mut TypeWriter,
    ) -> Option<String> {
        if group.theory().class(pred.relation).defaulting != Defaulting::Numeric {
            return None;
        }
        let (site, _) = group.needs(goals).into_iter().next()?;
        let body = Typed::of(self.db, site.owner)?.body;
        let literal = match site.node {
            Node::Expr(expr) if let Expr::Literal(literal) = &body[expr] => literal,
            Node::Pat(pat) if let Pat::Literal(literal) = &body[pat] => literal,
            _ => return None,
        };
        let kind =
            if matches!(literal, Literal::Fraction { .. }) { "a fraction" } else { "a number" };
        let (number, ty) = (self.places.quote(site), code(writer.ty(pred.args.first()?)));
        Some(format!("{number} is {kind}, and it stands where {ty} is expected"))
    }

    /// An operator of arithmetic that was meant as something else.
    pub(super) fn misused_operator(
        self,
        group: &Group,
        goals: &[GoalId],
        pred: &Pred,
    ) -> Option<String> {
        let (site, _) = group.needs(goals).into_iter().next()?;
        let advice = match (&*self.places.excerpt(site), pred.args.first()?.spine().0) {
            _ if pred.relation.symbol().name.as_str() != "Num" => return None,
            ("+", Type::Con(Con::List)) => "strings and lists are joined with `++`",
            ("-", Type::Con(Con::Arrow)) => {
                "this subtracts from a function: a negative argument needs parentheses, as in `f (-1)`"
            }
            _ => return None,
        };
        Some(advice.into())
    }

    pub(super) fn advise_instance(self, pred: &Pred, writer: &mut TypeWriter) -> Option<String> {
        let Relation::Class(class) = pred.relation else { return None };
        // A new instance would overlap one that exists, or break a dependency.
        let theory = ModuleTheory::new(self.db, self.file);
        if theory.solver().has_instance_for(pred) || theory.class(pred.relation).improves {
            return None;
        }
        let is_standard = is_from_library(self.db, class);
        let head = pred.args.first().map(|arg| arg.spine().0);
        Some(match (head, class.name.as_str()) {
            _ if !is_standard => {
                let instance = code(format!("instance {}", writer.pred(pred)));
                format!("change the types, or declare {instance}")
            }
            (Some(Type::Con(Con::Arrow)), _) => {
                "this type is a function: check for an argument too few or too many".into()
            }
            (Some(Type::Con(Con::Named(ty))), name) => {
                let is_own = !is_from_library(self.db, *ty)
                    && TypeDecl::of(*ty).sort(self.db) == TypeSort::Data;
                match (ty.name.as_str(), name) {
                    _ if is_own && DERIVABLE.contains(&name) => {
                        format!("add `deriving {name}` to {}, or write the instance", code(ty.name))
                    }
                    _ if is_own => format!("declare `instance {}`", writer.pred(pred)),
                    ("Int" | "Integer", "Floating" | "RealFrac") => {
                        "convert with `fromIntegral`".into()
                    }
                    ("Int" | "Integer", "Fractional") => {
                        "convert with `fromIntegral`, or divide whole numbers with `div`".into()
                    }
                    ("Double" | "Float", "Integral") => {
                        "make a whole number with `round`, `floor` or `truncate`".into()
                    }
                    ("IO", "Show") => "run the action first, with `<-`, and show its result".into(),
                    _ => return None,
                }
            }
            _ => return None,
        })
    }
}

/// What a missing constraint should be added to.
pub(super) fn declarer(signature: Option<Site>) -> &'static str {
    match signature.map(|site| site.owner) {
        Some(Owner::Instance(_)) => "instance",
        _ => "signature",
    }
}
