//! Which instances a `deriving` clause may ask for, and their heads.

use ambit_hir::prose::listed;
use ambit_hir::{Code, Db, InstanceSource, Mark, Problem, TypeDecl, is_library, type_def};
use ambit_solver::{Instance, Pred, Relation, Type};

use super::data::applied;
use super::declaration::declaration;
use super::instance::rank;
use super::{class_info, data_info, instance_site, kind};

const DERIVABLE: [&str; 7] = ["Eq", "Ord", "Show", "Read", "Enum", "Bounded", "Ix"];

pub(super) fn clause(db: &dyn Db, decl: TypeDecl) -> &[(Mark, Option<TypeDecl>)] {
    type_def(db, decl).as_data().map_or(&[], |data| &data.deriving)
}

/// The derived instance, before its context is known. One that cannot be derived is faulty, so
/// that its uses are not reported as well.
pub(super) fn bare_instance(db: &dyn Db, decl: TypeDecl, index: u32, class: TypeDecl) -> Instance {
    let source = InstanceSource::Derived(decl, index);
    let vars = data_info(db, decl).params.clone();
    let kinds = kind::parameters(&declaration(db, class).kind);
    let awaited = kinds.last().map_or(0, |last| kind::parameters(last).len());
    let mut args = vec![Type::Error; class_info(db, class).params.len()];
    if let Some(last) = args.last_mut() {
        *last = applied(db, decl, vars.len().saturating_sub(awaited));
    }
    let head = Pred::new(Relation::Class(class.symbol(db)), args);
    Instance {
        id: source.id(),
        vars,
        context: Vec::new(),
        rank: rank(is_library(db, decl.file(db)), &head),
        faulty: type_def(db, decl).broken || obstacle(db, decl, class).is_some(),
        overlap: Default::default(),
        head,
    }
}

pub(super) fn underivable(db: &dyn Db, decl: TypeDecl, index: u32) -> Option<Problem> {
    let class = clause(db, decl).get(index as usize)?.1?;
    let (reason, help) = obstacle(db, decl, class).filter(|_| !type_def(db, decl).broken)?;
    let message = format!("cannot derive `{}` for `{}`: {reason}", class.name(db), decl.name(db));
    let site = instance_site(db, InstanceSource::Derived(decl, index));
    Some(Problem::new(Code::InvalidDeriving, site, message).help(help))
}

/// Why the class cannot be derived for the type, and what can be.
fn obstacle(db: &dyn Db, decl: TypeDecl, class: TypeDecl) -> Option<(String, String)> {
    let data = type_def(db, decl).as_data()?;
    let name = class.name(db).as_str();
    if !DERIVABLE.contains(&name) || !is_library(db, class.file(db)) {
        let help =
            format!("write the instance; only the library's {} can be derived", listed(DERIVABLE));
        return Some(("it is not a derivable class".into(), help));
    }
    if data.constructors.is_empty() {
        return Some(("it has no constructors".into(), "write the instance".into()));
    }
    let allowed = match name {
        "Enum" => "types whose constructors have no fields",
        "Bounded" | "Ix" if data.constructors.len() > 1 => {
            "types with one constructor, or whose constructors have no fields"
        }
        _ => return None,
    };
    let with_fields = data.constructors.iter().find(|it| !it.fields.is_empty())?;
    let reason = format!("the constructor `{}` has fields", with_fields.name.name.prefix_form());
    Some((reason, format!("`{name}` is derived only for {allowed}")))
}
