//! Instances: their superclasses, and for each method its own, derived or default definition.

use ambit_hir::{self as hir, Db, InstanceSource, Node, Owner, TypeDecl};
use ambit_infer::decls::instance_evidence;
use ambit_solver::Name;

use super::data::data_def;
use super::derive::Derivation;
use super::evidence::{Proofs, class_def};
use super::{Item, Translator};
use crate::core::{Dict, Expr, Instance, Site};

pub(super) fn class_of(db: &dyn Db, source: InstanceSource) -> Option<TypeDecl> {
    match source {
        InstanceSource::Declared(instance) => hir::instance_class(db, instance),
        InstanceSource::Derived(data, index) => data_def(db, data)?.deriving.get(index as usize)?.1,
        InstanceSource::Definition(_) => None,
    }
}

impl Translator<'_> {
    fn instance_site(&mut self, source: InstanceSource) -> Site {
        let owner = match source {
            InstanceSource::Declared(instance) => Owner::Instance(instance),
            InstanceSource::Derived(data, _) => Owner::Type(data),
            InstanceSource::Definition(binding) => Owner::Binding(binding),
        };
        self.site(owner, Node::Head)
    }

    pub(super) fn describe_instance(&mut self, source: InstanceSource) -> Instance {
        let db = self.db;
        if let InstanceSource::Definition(binding) = source {
            let context =
                ambit_infer::instance(db, source).map_or(0, |instance| instance.context.len());
            let methods = vec![self.id(Item::Body(binding))];
            return Instance {
                parameters: self.fresh_many(context),
                superclasses: Vec::new(),
                methods,
            };
        }
        let evidence = instance_evidence(db, source);
        let (mut proofs, site) = (Proofs::new(&evidence.evidence), self.instance_site(source));
        let parameters = proofs.abstract_over(self, &evidence.parameters);
        let superclasses = proofs.dictionaries(self, &evidence.superclasses, site);
        let mut methods = Vec::new();
        if let Some(class) = class_of(db, source) {
            for method in class_def(db, class).into_iter().flat_map(|class| &class.methods) {
                methods.push(self.id(Item::Method(source, class, method.name.name)));
            }
        }
        Instance { parameters, superclasses, methods }
    }

    pub(super) fn instance_method(
        &mut self,
        source: InstanceSource,
        class: TypeDecl,
        name: Name,
    ) -> (Expr, Site) {
        let db = self.db;
        if let InstanceSource::Declared(instance) = source {
            let defines =
                |binding: &&hir::Binding| binding.names(db).iter().any(|&(own, _)| own == name);
            if let Some(&binding) = hir::instance_methods(db, instance).iter().find(defines) {
                return self.translate(Item::Body(binding));
            }
        }
        let evidence = instance_evidence(db, source);
        let (mut proofs, site) = (Proofs::new(&evidence.evidence), self.instance_site(source));
        let parameters = proofs.abstract_over(self, &evidence.parameters);
        let derived = match source {
            InstanceSource::Derived(data, _) => {
                let fields = evidence
                    .fields
                    .iter()
                    .map(|goals| proofs.dictionaries(self, goals, site))
                    .collect();
                Derivation { db, data, fields }.method(self, name.as_str())
            }
            _ => None,
        };
        let methods = class_def(db, class).map_or(&[][..], |class| &class.methods);
        let default = methods
            .iter()
            .find(|method| method.name.name == name)
            .and_then(|method| method.default);
        let body = match (derived, default) {
            (Some(derived), _) => derived,
            (None, Some(default)) => {
                let own = Dict::Instance(
                    self.instance_id(source),
                    parameters.iter().copied().map(Dict::Var).collect(),
                );
                self.global(Item::Body(default)).supply(vec![own])
            }
            (None, None) => {
                Expr::fail(&format!("this instance does not define the method `{name}`"), site)
            }
        };
        // A failure in a derived or default method is best reported where that was called.
        (Expr::given(parameters, body), Site::UNKNOWN)
    }
}
