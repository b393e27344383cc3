//! Hover on a type, a class, a type variable or a module.

use ambit_hir::{ClassDef, ConstructorDef, ConstructorForm, DataDef, Entity, File, InstanceSource};
use ambit_hir::{TypeDecl, TypeDef, TypeDefKind, TypeSort, exports, is_library, parse};
use ambit_hir::{rules, scope, type_def};
use ambit_infer::decls::{class_instances, kind_of};
use ambit_solver::{Instance, Name, Type};
use ambit_syntax::ast::AstNode;
use ambit_syntax::doc_comment;
use rustc_hash::FxHashSet;

use super::Page;
use crate::ListItem;
use crate::render::prose::{self, code, count};
use crate::render::shown_module_name;
use crate::render::{TypeWriter, instance_site, location, written};

const MOST_MEMBERS: usize = 12;
const MOST_INSTANCES: usize = 10;
const MOST_EXPORTS: usize = 12;

impl Page<'_> {
    pub(super) fn type_or_class(&mut self, decl: TypeDecl) {
        let (db, def) = (self.db, type_def(self.db, decl));
        let params = def.params.iter().map(|param| format!(" {}", param.name));
        let head = decl.name(db).prefix_form() + &params.collect::<String>();
        let declaration = match &def.kind {
            TypeDefKind::Synonym(ty) => {
                format!("type {head} = {}", self.writer().ty(&written::ty(db, ty)))
            }
            TypeDefKind::Data(data) => self.data(decl, &head, data),
            TypeDefKind::Class(class) => self.class(&head, def, class),
        };
        self.code(declaration);
        if let Some(kind) = kind_of(db, decl) {
            self.text(format!("Its kind is {}.", code(kind)));
        }
        match decl.sort(db) {
            TypeSort::Class => self.instances_of_class(decl),
            TypeSort::Data => self.instances_of_type(decl),
            TypeSort::Synonym => {}
        }
        self.footer(Entity::Type(decl), None);
    }

    /// Constructors that the file cannot name are their module's own business.
    fn data(&self, decl: TypeDecl, head: &str, data: &DataDef) -> String {
        let (db, mut writer) = (self.db, self.writer());
        let is_visible = |index: &usize| {
            let constructor = ambit_hir::Constructor::Declared(decl, *index as u32);
            scope(db, self.file)
                .spell(db, Entity::Value(ambit_hir::Value::Constructor(constructor)))
                .is_some()
        };
        let mut shown: Vec<String> =
            ((0..data.constructors.len()).filter(is_visible).take(MOST_MEMBERS))
                .map(|index| self.constructor(&data.constructors[index], &mut writer))
                .collect();
        let keyword = if data.is_newtype { "newtype" } else { "data" };
        if shown.is_empty() {
            return format!("{keyword} {head}");
        }
        if shown.len() < data.constructors.len() {
            shown.push("…".into());
        }
        match shown.iter().map(String::len).sum::<usize>() {
            ..50 => format!("{keyword} {head} = {}", shown.join(" | ")),
            _ => format!("{keyword} {head}\n  = {}", shown.join("\n  | ")),
        }
    }

    fn constructor(&self, constructor: &ConstructorDef, writer: &mut TypeWriter) -> String {
        let fields = constructor.fields.iter().map(|field| {
            let (ty, bang) = (written::ty(self.db, &field.ty), if field.strict { "!" } else { "" });
            match field.label {
                Some(label) if !field.strict => {
                    format!("{} :: {}", label.name.prefix_form(), writer.ty(&ty))
                }
                Some(label) => format!("{} :: !{}", label.name.prefix_form(), writer.atom(&ty)),
                None => format!("{bang}{}", writer.atom(&ty)),
            }
        });
        let (name, fields) = (constructor.name.name, fields.collect::<Vec<_>>());
        match constructor.form {
            ConstructorForm::Record => {
                format!("{} {{ {} }}", name.prefix_form(), fields.join(", "))
            }
            ConstructorForm::Infix if name.is_operator() => fields.join(&format!(" {name} ")),
            _ => [name.prefix_form()].into_iter().chain(fields).collect::<Vec<_>>().join(" "),
        }
    }

    fn class(&self, head: &str, def: &TypeDef, class: &ClassDef) -> String {
        let context = self.writer().context(&written::context(self.db, &class.superclasses));
        let names = |positions: &[usize]| {
            let params = positions.iter().filter_map(|&position| def.params.get(position));
            params.map(|param| param.name.as_str()).collect::<Vec<_>>().join(" ")
        };
        let mut text = format!("class {context}{head}");
        for (index, dependency) in class.dependencies.iter().enumerate() {
            let separator = if index == 0 { " |" } else { "," };
            text +=
                &format!("{separator} {} -> {}", names(&dependency.from), names(&dependency.to));
        }
        text += if class.methods.is_empty() { "" } else { " where" };
        for method in class.methods.iter().take(MOST_MEMBERS) {
            let ty = self.writer().scheme(&written::scheme(self.db, &method.signature));
            text += &format!("\n  {} :: {ty}", method.name.name.prefix_form());
        }
        text + if class.methods.len() > MOST_MEMBERS { "\n  …" } else { "" }
    }

    fn instances_of_class(&mut self, class: TypeDecl) {
        let all = class_instances(self.db, self.file, class).all();
        self.instances(all.iter().map(|instance| &**instance).collect());
    }

    fn instances_of_type(&mut self, decl: TypeDecl) {
        let (db, ty) = (self.db, Type::named(decl.symbol(self.db)));
        let mut classes = FxHashSet::default();
        scope(db, self.file).visit(|entry| {
            if let Entity::Type(class) = entry.entity
                && class.sort(db) == TypeSort::Class
            {
                classes.insert(class);
            }
        });
        let mut all: Vec<&Instance> = (classes.into_iter())
            .flat_map(|class| class_instances(db, self.file, class).all())
            .map(|instance| &**instance)
            .filter(|instance| instance.head.args.iter().any(|arg| *arg.spine().0 == ty))
            .collect();
        all.sort_by_key(|instance| (instance.rank.min(2), instance.head.relation));
        self.instances(all);
    }

    fn instances(&mut self, all: Vec<&Instance>) {
        let end = if all.is_empty() { "." } else { ":" };
        self.text(format!("It has {} here{end}", count(all.len(), "instance")));
        let item = |instance: &&Instance| {
            let site = instance_site(self.db, InstanceSource::of(instance.id));
            let text = code(self.writer().instance(instance));
            ListItem { depth: 0, text, link: Some(location(self.db, site)) }
        };
        self.list(all.iter().take(MOST_INSTANCES).map(item).collect(), all.len());
    }

    pub(super) fn type_variable(&mut self, name: Name) {
        self.code(name.as_str());
        self.text("A type variable.");
    }

    pub(super) fn module(&mut self, module: File) {
        let db = self.db;
        self.code(format!("module {}", shown_module_name(db, module)));
        let mut names: Vec<Name> = exports(db, module).iter().map(|(name, _)| name).collect();
        names.sort_unstable();
        names.dedup();
        let exported =
            prose::some_of(names.iter().map(|name| code(name.prefix_form())), MOST_EXPORTS);
        self.text(format!("It exports {}.", if names.is_empty() { "no names" } else { &exported }));
        let standing = match rules(db, module).open_world {
            _ if is_library(db, module) => "Part of the built-in library.",
            true => "Checked by Haskell's rules.",
            false => "Checked by Ambit's rules.",
        };
        let docs =
            parse(db, module).tree().header().and_then(|header| doc_comment(header.syntax()));
        self.closing_words(docs.into_iter().chain([standing.to_string()]));
    }
}
