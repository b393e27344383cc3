//! Warnings and hints about types that are legal, but perhaps not what was meant.

use ambit_hir::{Code, Db, Node, Site};
use ambit_solver::{Leaves, Pred, Scheme, Type};

use super::Reporter;
use crate::Diagnostic;
use crate::render::TypeWriter;
use crate::render::prose::{self, code};
use crate::render::written::signature_at;
use crate::types::opened;

impl Reporter<'_> {
    pub(super) fn no_instance_yet(
        self,
        site: Site,
        pred: &Pred,
        raised_at: Option<Site>,
    ) -> Diagnostic {
        let mut writer = TypeWriter::new(self.db, self.file);
        let (name, needed) = (self.places.quote(site), code(writer.pred(&pred.map(opened))));
        let noun = prose::provider_of(pred.relation);
        let message = format!("the type of {name} needs {needed}, which no {noun} fits");
        let mut warning = self.at(Code::NoInstanceYet, site, message).with_note(format!(
            "this is legal, since another module may add the {noun}, but {name} cannot be used without it"
        ));
        if let Some(raised_at) = raised_at {
            warning = warning.with_label(self.locate(raised_at), format!("needs {needed}"));
        }
        warning.help.extend(self.advise_instance(&pred.map(opened), &mut writer));
        warning
    }

    pub(super) fn unresolved(self, site: Site, scheme: &Scheme) -> Diagnostic {
        let mut writer = TypeWriter::new(self.db, self.file);
        let (name, ty) = (self.places.quote(site), code(writer.scheme(scheme)));
        let mut hidden: Vec<Type> = (0..scheme.vars.len() as u32).map(Type::Bound).collect();
        scheme.ty.visit(Leaves::BOUND, &mut |leaf| hidden.retain(|var| var != leaf));
        let vars = prose::some_of(hidden.iter().map(|var| code(writer.ty(var))), 4);
        let (occur, them) = if hidden.len() == 1 { ("occurs", "it") } else { ("occur", "them") };
        self.at(Code::Unresolved, site, format!("{vars} {occur} only in the constraints of {name}"))
            .with_note(format!("its type is {ty}"))
            .with_note(format!(
                "the instances will decide {them} at each use, once the rest of the type is known"
            ))
    }

    pub(super) fn ambiguous_at_some_types(self, site: Site, at: &Type) -> Diagnostic {
        let ty = code(TypeWriter::new(self.db, self.file).ty(&opened(at)));
        let message =
            format!("{} is ambiguous when it is used at the type {ty}", self.places.quote(site));
        self.at(Code::AmbiguousAtSomeTypes, site, message)
            .with_note("several combinations of definitions give that type, and such a use will be an error")
            .with_help("annotate an intermediate result, so that each type is reached in one way")
    }

    pub(super) fn redundant_constraint(self, site: Site, index: usize, pred: &Pred) -> Diagnostic {
        let pred = code(TypeWriter::new(self.db, self.file).pred(pred));
        let site = constraint_site(self.db, site, index);
        self.at(Code::RedundantConstraint, site, format!("the constraint {pred} is not needed"))
            .with_help("remove it")
    }
}

/// The `index`th constraint of the signature at `site`.
pub(crate) fn constraint_site(db: &dyn Db, site: Site, index: usize) -> Site {
    let written = signature_at(db, site);
    let constraint = written.and_then(|written| written.context.get(index));
    constraint.map_or(site, |constraint| Site::new(site.owner, Node::Mark(constraint.mark)))
}
