//! The translation as text.

use ambit_hir::{self as hir, Binding, BindingKind, File, InstanceSource, Owner};
use ambit_solver::{Name, Printer};

use super::data::{Layout, data_def};
use super::{Item, Translator};
use crate::core::print::{self, Names};
use crate::core::{GlobalId, InstanceId, Source, Var};

impl Translator<'_> {
    /// Every definition of a file, in the order of its source.
    pub(crate) fn list_file(&mut self, file: File) -> String {
        let db = self.db;
        let mut parts = Vec::new();
        for (owner, _) in hir::owners(db, file) {
            match owner {
                Owner::Binding(binding)
                    if matches!(binding.kind(db), BindingKind::InstanceMethod(_)) => {}
                Owner::Binding(binding) => parts.push(self.list_binding(binding)),
                Owner::Instance(instance) => {
                    parts.push(self.list_instance(InstanceSource::Declared(instance)))
                }
                Owner::Type(data) => {
                    let derived =
                        0..data_def(db, data).map_or(0, |data| data.deriving.len() as u32);
                    parts.extend(
                        derived
                            .map(|index| self.list_instance(InstanceSource::Derived(data, index))),
                    );
                }
                Owner::Signature(_) | Owner::Default(_) | Owner::Module(_) => {}
            }
        }
        parts.join("\n")
    }

    pub(crate) fn list_binding(&mut self, binding: Binding) -> String {
        let db = self.db;
        let variables = binding.names(db).iter().map(|&(name, _)| Item::Variable(binding, name));
        let mut items: Vec<Item> = match binding.kind(db) {
            BindingKind::Primitive => variables.collect(),
            BindingKind::Pattern => [Item::Body(binding)].into_iter().chain(variables).collect(),
            BindingKind::Function => {
                let inference = ambit_infer::infer(db, binding);
                let shared = binding
                    .names(db)
                    .iter()
                    .map(|&(name, _)| self.in_group(inference, binding, name));
                variables.chain(shared).collect()
            }
            _ => vec![Item::Body(binding)],
        };
        items.dedup();
        items.into_iter().map(|item| self.list_item(item)).collect()
    }

    fn list_item(&mut self, item: Item) -> String {
        let global = self.id(item);
        let definition = self.definition(global);
        print::definition(self, &self.item_name(item), &definition.body)
    }

    /// An instance's dictionary, then its methods.
    pub(crate) fn list_instance(&mut self, source: InstanceSource) -> String {
        let id = self.instance_id(source);
        let instance = Source::instance(self, id);
        let mut text = print::definition(self, &self.source_name(source), &instance.dictionary());
        for method in &instance.methods {
            text += &self.list_item(self.items[method.0 as usize]);
        }
        text
    }

    /// An instance is named by its head: `<Eq [a]>`.
    fn source_name(&self, source: InstanceSource) -> String {
        let Some(instance) = ambit_infer::instance(self.db, source) else {
            return "<?>".to_owned();
        };
        let mut printer = Printer::default();
        printer.bind(&instance.vars);
        let head = printer.pred(&instance.head);
        let is_definition = matches!(source, InstanceSource::Definition(_));
        let bare = head
            .strip_prefix('(')
            .and_then(|head| head.strip_suffix(')'))
            .filter(|_| is_definition);
        format!("<{}>", bare.unwrap_or(&head))
    }

    fn item_name(&self, item: Item) -> String {
        let db = self.db;
        match item {
            Item::Run(_) => "run".to_owned(),
            Item::Variable(_, name) | Item::Field(_, name) => name.prefix_form(),
            Item::InGroup(_, name) => format!("{}.shared", name.prefix_form()),
            Item::Method(source, _, name) => {
                format!("{}.{}", self.source_name(source), name.prefix_form())
            }
            Item::Constructor(hir::Constructor::Tuple(size)) => Name::of_tuple(size).to_string(),
            Item::Constructor(constructor) => {
                Name::new(Layout::of(db, constructor).con.name).prefix_form()
            }
            Item::Body(binding) => {
                let names: Vec<String> =
                    binding.names(db).iter().map(|(name, _)| name.prefix_form()).collect();
                let names = names.join(".");
                match binding.kind(db) {
                    BindingKind::DefaultMethod(class) => {
                        format!("{}.default.{names}", class.name(db))
                    }
                    BindingKind::InstanceMethod(instance) => {
                        format!("{}.{names}", self.source_name(InstanceSource::Declared(instance)))
                    }
                    BindingKind::Overload => self.source_name(InstanceSource::Definition(binding)),
                    _ => format!("matched.{names}"),
                }
            }
        }
    }
}

impl Names for Translator<'_> {
    fn var(&self, var: Var) -> &str {
        self.var_names[var.0 as usize].unwrap_or("v")
    }

    fn global(&self, global: GlobalId) -> String {
        self.item_name(self.items[global.0 as usize])
    }

    fn instance(&self, instance: InstanceId) -> String {
        self.source_name(self.sources[instance.0 as usize])
    }
}
