//! Makes an action of what was typed at a prompt.
//!
//! Each has one form: it runs the input, matches the result, and prints or saves the variables.
//!
//! ```text
//! (x, y) <- action      action       >>= \(x, y) -> save 1 x >> save 2 y
//! expression            return (..)  >>= \it     -> print it >> save 3 it
//! ```

use ambit_solver::{Leaves, Name, Printer, Scheme, Type};

use super::additions::IT;
use super::script::Script;

#[derive(Clone, Default)]
pub(super) struct Action<'a> {
    pub(super) input: &'a str,
    pub(super) pattern: &'a str,
    /// The variables of the pattern, and the numbers to save them under.
    pub(super) saves: Vec<(&'a str, u32)>,
    /// Whether the input is a plain value, rather than an action.
    pub(super) is_value: bool,
    pub(super) annotation: String,
    pub(super) prints: bool,
}

impl<'a> Action<'a> {
    /// The ways in which an expression of some type may be run or shown, the best first.
    pub(super) fn candidates(
        input: &'a str,
        scheme: &Scheme,
        is_io: bool,
        slot: Option<u32>,
    ) -> Vec<Action<'a>> {
        let saves = Vec::from_iter(slot.map(|slot| (IT, slot)));
        let run = Action { input, pattern: IT, saves, ..Action::default() };
        let show = Action { is_value: true, prints: true, ..run.clone() };
        let (head, arguments) = scheme.ty.spine();
        let mut candidates = Vec::new();
        if is_io || (matches!(head, Type::Bound(_)) && arguments.len() <= 1) {
            if arguments.last().is_some_and(|&result| *result != Type::tuple(Vec::new())) {
                candidates.push(Action { prints: true, ..run.clone() });
            }
            candidates.push(run);
        }
        if !is_io {
            if let Some(closed) = with_units(scheme) {
                let annotation = format!(":: {}", Printer::default().scheme(&closed));
                candidates.push(Action { annotation, ..show.clone() });
            }
            candidates.push(show);
        }
        candidates
    }

    /// Adds the action to a script, as the binding `name`.
    pub(super) fn write(&self, name: &str, script: &mut Script) {
        let lift = if self.is_value { "Prompt'.primReturnIO" } else { "" };
        script.declare(&format!("{name} = Prompt'.primBindIO ({lift} (("));
        script.go_on_typed(self.input);
        script.go_on(&format!(") {})) (\\(", self.annotation));
        script.go_on_typed(self.pattern);
        script.go_on(") ->");
        let print = self.prints.then(|| format!("Prompt'.print {IT}"));
        let saves = (self.saves.iter()).map(|(name, slot)| {
            format!("Prompt'.primSave {slot} {}", Name::new(name).prefix_form())
        });
        for step in print.into_iter().chain(saves) {
            script.go_on(&format!("{step} `Prompt'.primThenIO`"));
        }
        script.go_on("Prompt'.primReturnIO ())");
    }
}

/// The type with `()` for each variable that no constraint mentions, so that `[]` can be shown.
fn with_units(scheme: &Scheme) -> Option<Scheme> {
    let mut constrained = Vec::new();
    for argument in scheme.context.iter().flat_map(|pred| &pred.args) {
        argument.visit(Leaves::BOUND, &mut |variable| constrained.push(variable.clone()));
    }
    let close = &mut |variable: &Type| {
        if constrained.contains(variable) { variable.clone() } else { Type::tuple(Vec::new()) }
    };
    let ty = scheme.ty.replace(Leaves::BOUND, close);
    (ty != scheme.ty).then(|| Scheme { ty, ..scheme.clone() })
}
