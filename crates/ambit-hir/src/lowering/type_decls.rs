//! Lowering `data`, `newtype`, `type` and `class` declarations.

use ambit_solver::Name;
use ambit_syntax::ast::{self, AstNode, Ident};
use rustc_hash::FxHashMap;

use super::{Lowering, Notes, minimal};
use crate::{
    ClassDef, Constructor, ConstructorDef, ConstructorForm, DataDef, Db, Declared, DependencyDef,
    FieldDef, MethodDef, Node, Owner, Role, Target, TypeDecl, TypeDef, TypeDefKind, TypeKind,
    Value, default_methods,
};

pub fn type_def(db: &dyn Db, decl: TypeDecl) -> &TypeDef {
    &lowered_type(db, decl).0
}

#[salsa::tracked]
pub(super) fn lowered_type(db: &dyn Db, decl: TypeDecl) -> (TypeDef, Notes) {
    let mut cx = Lowering::new(db, Owner::Type(decl));
    let lowered = cx.type_decl(decl);
    cx.finish(lowered)
}

impl Lowering<'_> {
    pub(super) fn type_decl(&mut self, decl: TypeDecl) -> TypeDef {
        let node = decl.syntax(self.db).first();
        if let Some(name) = node.as_ref().and_then(|it| it.children().find_map(ast::Name::cast)) {
            self.place(Node::Head, name.syntax().text_range());
            self.occurrence(name.name_range(), Target::Type(decl), Role::Definition);
        }
        let mut broken = decl.syntax(self.db).has_error();
        let (params, kind) = match node.and_then(ast::Decl::cast) {
            Some(ast::Decl::Data(data)) => {
                (self.parameters(data.params()), TypeDefKind::Data(self.data(decl, &data)))
            }
            Some(ast::Decl::Class(class)) => {
                broken = broken && is_damaged_outside_defaults(&class);
                let params = self.parameters(class.params());
                let class = self.class_def(decl, &class, &params);
                (params, TypeDefKind::Class(class))
            }
            Some(ast::Decl::Type(synonym)) => {
                let params = self.parameters(synonym.params());
                let mut ty = self.optional_type(synonym.ty(), synonym.syntax().text_range());
                if broken {
                    ty.kind = TypeKind::Error;
                }
                (params, TypeDefKind::Synonym(ty))
            }
            _ => (Vec::new(), TypeDefKind::Synonym(self.optional_type(None, Default::default()))),
        };
        TypeDef { params, kind, broken }
    }

    fn declare(&mut self, name: &ast::Name, value: impl FnOnce(Name) -> Value) -> Declared {
        let mark = self.mark(name.syntax().text_range());
        let declared = Declared { name: Name::new(name.text()), mark };
        self.occurrence(name.name_range(), Target::Value(value(declared.name)), Role::Definition);
        declared
    }

    fn data(&mut self, decl: TypeDecl, data: &ast::DataDecl) -> DataDef {
        let context = self.context(data.context());
        let named = data.constructors().filter_map(|it| Some((it.name()?, it)));
        let constructor = |(index, (name, syntax)): (u32, (ast::Name, ast::ConDecl))| {
            let value = Value::Constructor(Constructor::Declared(decl, index));
            let form = match (syntax.is_record(), syntax.is_infix()) {
                (true, _) => ConstructorForm::Record,
                (false, true) => ConstructorForm::Infix,
                (false, false) => ConstructorForm::Prefix,
            };
            let name = self.declare(&name, |_| value);
            ConstructorDef { name, fields: self.fields(decl, &syntax), form }
        };
        let constructors = (0..).zip(named).map(constructor).collect();
        let classes = data.deriving().into_iter().flat_map(|deriving| deriving.classes());
        let derived =
            |class: ast::NameRef| (self.mark(class.syntax().text_range()), self.class(&class));
        let deriving = classes.map(derived).collect();
        DataDef { is_newtype: data.is_newtype(), context, constructors, deriving }
    }

    fn fields(&mut self, decl: TypeDecl, constructor: &ast::ConDecl) -> Vec<FieldDef> {
        let broken = ast::has_error(constructor.syntax());
        let mut fields = Vec::new();
        let mut seen = FxHashMap::default();
        for field in constructor.fields() {
            let declare = |label| self.declare(&label, |name| Value::Field(decl, name));
            let labels: Vec<Declared> = field.names().map(declare).collect();
            let strict = field.is_strict();
            let mut ty = self.optional_type(field.ty(), field.syntax().text_range());
            if broken {
                ty.kind = TypeKind::Error;
            }
            for &label in &labels {
                let first = *seen.entry(label.name).or_insert(label.mark);
                if first != label.mark {
                    self.report_repeated("field", label.name, first, label.mark);
                }
                fields.push(FieldDef { label: Some(label), strict, ty: ty.clone() });
            }
            if labels.is_empty() {
                fields.push(FieldDef { label: None, strict, ty });
            }
        }
        fields
    }

    fn class_def(
        &mut self,
        decl: TypeDecl,
        class: &ast::ClassDecl,
        params: &[Declared],
    ) -> ClassDef {
        let superclasses = self.context(class.context());
        let dependency = |dependency: ast::FunDep| {
            let from = self.positions(dependency.from(), params)?;
            Some(DependencyDef { from, to: self.positions(dependency.to(), params)? })
        };
        let dependencies = class.fun_deps().filter_map(dependency).collect();
        let members = || class.body().into_iter().flat_map(|body| body.decls());
        let signatures = members().filter_map(|it| ast::Signature::cast(it.syntax().clone()));
        let methods = self.methods(decl, signatures);
        for member in members().filter(|member| matches!(member, ast::Decl::Pat(_))) {
            self.report_pattern_binding(&member, "a class");
        }
        let minimal = minimal::of_class(&decl.syntax(self.db).root());
        ClassDef { superclasses, dependencies, methods, minimal }
    }

    fn positions(
        &mut self,
        variables: impl Iterator<Item = ast::VarType>,
        params: &[Declared],
    ) -> Option<Vec<usize>> {
        let position = |variable| {
            let name = self.variable(&variable)?;
            params.iter().position(|param| param.name == name)
        };
        variables.map(position).collect()
    }

    fn methods(
        &mut self,
        class: TypeDecl,
        signatures: impl Iterator<Item = ast::Signature>,
    ) -> Vec<MethodDef> {
        let db = self.db;
        let named = |&binding: &crate::Binding| Some((binding.names(db).first()?.0, binding));
        let defaults = default_methods(db, class).iter().rev();
        let defaults: FxHashMap<_, _> = defaults.filter_map(named).collect();
        let mut methods = Vec::new();
        let mut seen = FxHashMap::default();
        for syntax in signatures {
            let declare = |name| self.declare(&name, |name| Value::Method(class, name));
            let names: Vec<Declared> = syntax.names().map(declare).collect();
            let signature =
                self.signed_type(syntax.syntax().clone(), syntax.context(), syntax.ty());
            for name in names {
                let first = *seen.entry(name.name).or_insert(name.mark);
                if first == name.mark {
                    let default = defaults.get(&name.name).copied();
                    methods.push(MethodDef { name, signature: signature.clone(), default });
                } else {
                    self.report_repeated("method", name.name, first, name.mark);
                }
            }
        }
        methods
    }
}

/// An error in the body of a default method takes nothing away from the class.
fn is_damaged_outside_defaults(class: &ast::ClassDecl) -> bool {
    use ambit_syntax::SyntaxKind::{Decls, FunDecl, Invalid, Missing};
    let parts = class.syntax().children_with_tokens().filter(|part| part.kind() != Decls);
    let members = class.body().into_iter().flat_map(|body| body.syntax().children_with_tokens());
    parts.chain(members).filter(|part| part.kind() != FunDecl).any(|part| match part.as_node() {
        Some(node) => ast::has_error(node),
        None => matches!(part.kind(), Missing | Invalid),
    })
}
