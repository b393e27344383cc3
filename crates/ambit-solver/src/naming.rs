//! Names for the variables of an inferred type, as a person would choose them.

use rustc_hash::FxHashMap;

use crate::{Leaves, Name, Pred, Theory, Type};

/// `a`, `b` and so on, except for a variable that is applied to arguments. That one is named after
/// the parameter of a class that constrains it, as in `Monad m => m a`, or else `f`.
pub(crate) fn name_variables(
    count: usize,
    ty: &Type,
    context: &[Pred],
    theory: Option<&dyn Theory>,
) -> Vec<Name> {
    let mut applied = Vec::new();
    let constrained = context.iter().flat_map(|pred| &pred.args);
    std::iter::once(ty).chain(constrained).for_each(|ty| find_applied(ty, &mut applied));
    if applied.is_empty() {
        return Name::letters(count);
    }
    let mut names: Vec<Option<Name>> = vec![None; count];
    let mut times_taken = FxHashMap::<Name, usize>::default();
    for var in applied {
        let in_class = |pred: &Pred| {
            let position = pred.args.iter().position(|arg| *arg == Type::Bound(var))?;
            theory?.parameter_name(pred.relation, position)
        };
        names[var as usize].get_or_insert_with(|| {
            let wanted = context.iter().find_map(in_class).unwrap_or_else(|| Name::new("f"));
            let mut name = wanted;
            while times_taken.contains_key(&name) {
                let times = times_taken.entry(wanted).or_default();
                *times += 1;
                name = Name::new(&format!("{wanted}{times}"));
            }
            times_taken.insert(name, 0);
            name
        });
    }
    let mut letters = (0..).map(Name::letter).filter(|name| !times_taken.contains_key(name));
    names.into_iter().filter_map(|name| name.or_else(|| letters.next())).collect()
}

fn find_applied(ty: &Type, applied: &mut Vec<u32>) {
    if let Type::App(app) = ty
        && ty.has(Leaves::BOUND)
    {
        if let Type::Bound(var) = app.function {
            applied.push(var);
        }
        find_applied(&app.function, applied);
        find_applied(&app.argument, applied);
    }
}
