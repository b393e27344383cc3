//! `type-mismatch`: what was expected, what was found, and why it was expected.

use ambit_hir::{Code, Site};
use ambit_infer::{Expectation, Inference};
use ambit_solver::{Leaves, Mismatch, TYPE_SIZE_LIMIT, Type};

use super::Reporter;
use crate::render::owner_name;
use crate::render::prose::{code, count, ordinal};
use crate::typed::Typed;
use crate::types::contains;
use crate::types::{arity, parameters};
use crate::{Diagnostic, Label};

impl Reporter<'_> {
    pub(super) fn mismatch(
        self,
        inference: &Inference,
        site: Site,
        [expected, found]: [&Type; 2],
        cause: &Mismatch,
        because: Expectation,
    ) -> Diagnostic {
        if *cause == Mismatch::TooLarge {
            let message =
                format!("this type has more than {TYPE_SIZE_LIMIT} parts, which is the limit");
            return self.at(Code::Limit, site, message);
        }
        let mut writer = self.writer(inference);
        [expected, found].into_iter().for_each(|ty| writer.reserve(ty));
        let mut show = |ty: &Type| code(writer.ty(ty));
        let (wanted, got) = (show(expected), show(found));
        let mut error =
            self.at(Code::TypeMismatch, site, format!("expected {wanted}, found {got}"));
        let demanded = self.demanded(site, because).map_or(wanted, |ty| show(&ty));
        self.explain_expectation(&mut error, site, &demanded, because);
        match cause {
            Mismatch::Clash(..) => {
                let (left, right) = first_difference(expected, found).unwrap_or((expected, found));
                if left != expected {
                    let (left, right) = (show(left), show(right));
                    error
                        .notes
                        .push(format!("they differ where one has {left} and the other {right}"));
                }
                if let Some((rigid, other)) = [(left, right), (right, left)]
                    .into_iter()
                    .find(|(ty, other)| matches!(ty, Type::Rigid(_)) && !contains(other, ty))
                {
                    let (rigid, other) = (show(rigid), show(other));
                    error.notes.push(format!(
                        "{rigid} is a variable of a signature: the caller chooses it, so it need not be {other}"
                    ));
                }
                error.help.extend(self.likely_slip(site, expected, found, because));
            }
            Mismatch::Infinite(var, ty) => {
                let (var, ty) = (show(&Type::Var(*var)), show(ty));
                error
                    .notes
                    .push(format!("{var} would have to be {ty}, a type that contains itself"));
            }
            Mismatch::Escape(rigid) => {
                let rigid = show(&Type::Rigid(*rigid));
                error.notes.push(format!(
                    "{rigid} stands for any type inside its signature's binding, and cannot be tied to a type from outside"
                ));
                error
                    .help
                    .push("remove the inner signature, or pass the value as an argument".into());
            }
            Mismatch::TooLarge => {}
        }
        error
    }

    /// The whole type that was asked for, if the fault is in only a part of what was asked: in
    /// `words [True]` the element must be a `Char`, but the argument must be a `String`.
    fn demanded(self, site: Site, because: Expectation) -> Option<Type> {
        let typed = Typed::of(self.db, site.owner)?;
        let ty = match because {
            Expectation::Argument { function, index } => {
                let function =
                    typed.type_of(function.node).filter(|_| function.owner == site.owner)?;
                parameters(&function).nth(index)?.clone()
            }
            Expectation::Branch(earlier) | Expectation::Element(earlier) => {
                typed.type_of(earlier.node).filter(|_| earlier.owner == site.owner)?
            }
            _ => return None,
        };
        (!ty.has(Leaves::ERROR)).then_some(ty)
    }

    fn explain_expectation(
        self,
        error: &mut Diagnostic,
        site: Site,
        wanted: &str,
        because: Expectation,
    ) {
        let mut point_at = |other: Site, message: String| {
            error.labels.push(Label { location: self.locate(other), message });
        };
        let note = match because {
            Expectation::Context => return,
            Expectation::Argument { function, index } => {
                let position = ordinal(index);
                return point_at(
                    function,
                    format!("its {position} argument must have type {wanted}"),
                );
            }
            Expectation::Signature(signature) => {
                return point_at(signature, "expected because of this type".into());
            }
            Expectation::Branch(earlier) => {
                point_at(earlier, format!("this one has type {wanted}"));
                "all branches must have the same type".into()
            }
            Expectation::Element(earlier) => {
                point_at(earlier, format!("this one has type {wanted}"));
                "all elements of a list must have the same type".into()
            }
            Expectation::Method => {
                let name = owner_name(self.db, site).unwrap_or_else(|| "this method".into());
                format!("the class gives {name} its type")
            }
            Expectation::Condition => "a condition must be a `Bool`".into(),
            Expectation::Pattern => {
                "a pattern must have the type of the value that it matches".into()
            }
            Expectation::Statement => {
                "all statements of a `do` block must be in the same monad".into()
            }
            Expectation::Generator => "a generator draws its values from a list".into(),
            Expectation::Field => "the field is declared with this type".into(),
        };
        error.notes.push(note);
    }

    pub(super) fn too_many_arguments(
        self,
        inference: &Inference,
        site: Site,
        function: &Type,
        given: usize,
    ) -> Diagnostic {
        let (name, ty) = (self.places.quote(site), code(self.writer(inference).ty(function)));
        let (takes, given) = (arity(function), count(given, "argument"));
        let message = match takes {
            0 => format!("{name} is not a function, but it is given {given}"),
            _ => format!("{name} takes {}, but it is given {given}", count(takes, "argument")),
        };
        self.at(Code::TypeMismatch, site, message)
            .with_note(format!("its type is {ty}"))
            .with_help("check for missing parentheses, or a missing operator or comma")
    }

    pub(super) fn too_many_patterns(
        self,
        inference: &Inference,
        site: Site,
        ty: &Type,
        given: usize,
    ) -> Diagnostic {
        let (given, takes) = (count(given, "parameter"), count(arity(ty), "argument"));
        let ty = code(self.writer(inference).ty(ty));
        self.at(
            Code::TypeMismatch,
            site,
            format!("this has {given}, but its type {ty} takes {takes}"),
        )
    }
}

/// The leftmost parts that can never be made equal.
pub(super) fn first_difference<'a>(
    left: &'a Type,
    right: &'a Type,
) -> Option<(&'a Type, &'a Type)> {
    let ((left_head, left_args), (right_head, right_args)) = (left.spine(), right.spine());
    let is_flexible = |head: &Type| matches!(head, Type::Var(_) | Type::Error);
    if left_head != right_head && !is_flexible(left_head) && !is_flexible(right_head) {
        return Some((left, right));
    }
    let pairs = left_args.into_iter().rev().zip(right_args.into_iter().rev());
    pairs.rev().find_map(|(left, right)| first_difference(left, right))
}
