//! Lowering types and constraints, wherever they are written.

use ambit_solver::Name;
use ambit_syntax::ast::{self, AstNode, Ident};
use rustc_hash::FxHashMap;
use text_size::TextRange;

use super::{Lowering, Resolved};
use crate::{
    Code, Constraint, ConstraintKind, Declared, Mark, Namespace, Node, Path, Problem,
    QualifiedType, Role, Target, TypeDecl, TypeExpr, TypeKind, TypeSort, Value,
};

/// The type variables in scope.
#[derive(Default)]
pub(super) struct Variables {
    /// Those of the declaration's head.
    parameters: FxHashMap<Name, Mark>,
    /// What quantifies any other variable. Without it they are errors.
    pub(super) quantifier: Option<Mark>,
}

impl Lowering<'_> {
    /// `context => ty`, which quantifies its variables.
    pub(crate) fn qualified_type(
        &mut self,
        context: Option<ast::Context>,
        ty: Option<ast::Type>,
        range: TextRange,
    ) -> QualifiedType {
        let mark = self.mark(range);
        let outer = self.variables.quantifier.replace(mark);
        let (context, ty) = (self.context(context), self.optional_type(ty, range));
        self.variables.quantifier = outer;
        QualifiedType { mark, context, ty }
    }

    pub(super) fn parameters(&mut self, params: ast::AstChildren<ast::TypeParam>) -> Vec<Declared> {
        let parameter = |param: ast::TypeParam| {
            let (name, range) = (Name::new(param.text()), param.name_range());
            let mark = self.mark(range);
            let first = *self.variables.parameters.entry(name).or_insert(mark);
            self.occurrence(range, Target::TypeVar(self.owner, first, name), Role::Definition);
            if first != mark {
                self.report_repeated("type variable", name, first, mark);
            }
            Declared { name, mark }
        };
        params.map(parameter).collect()
    }

    pub(super) fn report_repeated(&mut self, what: &str, name: Name, first: Mark, again: Mark) {
        let message = format!("the {what} `{name}` is declared twice");
        let problem = Problem::new(Code::Duplicate, self.site(Node::Mark(again)), message);
        self.report(problem.related(self.site(Node::Mark(first)), "first declared here"));
    }

    /// `whole` stands in for the range of a type that is missing.
    pub(super) fn optional_type(&mut self, ty: Option<ast::Type>, whole: TextRange) -> TypeExpr {
        match ty {
            Some(ty) => self.ty(ty),
            None => TypeExpr { mark: self.mark(whole), kind: TypeKind::Error },
        }
    }

    pub(super) fn types(&mut self, types: impl Iterator<Item = ast::Type>) -> Vec<TypeExpr> {
        types.map(|ty| self.ty(ty)).collect()
    }

    fn ty(&mut self, ty: ast::Type) -> TypeExpr {
        let range = ty.syntax().text_range();
        if let ast::Type::Paren(paren) = &ty {
            return self.optional_type(paren.inner(), range);
        }
        let mark = self.mark(range);
        let kind = match ty {
            ast::Type::Var(var) => self.variable(&var).map_or(TypeKind::Error, TypeKind::Var),
            ast::Type::Con(name) => self.named_type(&name).map_or(TypeKind::Error, TypeKind::Named),
            ast::Type::Builtin(builtin) => match builtin.builtin() {
                ast::Builtin::List => TypeKind::ListCon,
                ast::Builtin::Function => TypeKind::ArrowCon,
                ast::Builtin::Tuple(size) => TypeKind::TupleCon(size as u32),
            },
            ast::Type::App(app) => {
                let mut types = app.types();
                let head = self.optional_type(types.next(), range);
                TypeKind::App(Box::new(head), self.types(types))
            }
            ast::Type::Fun(function) => match self.types(function.types()) {
                types if types.len() < 2 => TypeKind::Error,
                types => TypeKind::Function(types),
            },
            ast::Type::Tuple(tuple) => match self.types(tuple.types()) {
                types if types.is_empty() => TypeKind::TupleCon(0),
                types if types.len() == 1 => TypeKind::Error,
                types => TypeKind::Tuple(types),
            },
            ast::Type::List(list) => {
                TypeKind::List(Box::new(self.optional_type(list.element(), range)))
            }
            ast::Type::Paren(_) => TypeKind::Error,
        };
        TypeExpr { mark, kind }
    }

    pub(super) fn variable(&mut self, var: &ast::VarType) -> Option<Name> {
        let (name, range) = (Name::new(var.text()), var.name_range());
        let parameter = self.variables.parameters.get(&name).copied();
        let Some(binder) = parameter.or(self.variables.quantifier) else {
            let message = format!("the type variable `{name}` is not in scope");
            let problem = Problem::new(Code::UnknownName, self.site_at(range), message);
            self.report(problem.help("add it to the parameters of this declaration"));
            return None;
        };
        self.occurrence(range, Target::TypeVar(self.owner, binder, name), Role::Use);
        Some(name)
    }

    fn named_type(&mut self, name: &ast::ConType) -> Option<TypeDecl> {
        let decl = self.type_name(name)?;
        if decl.sort(self.db) != TypeSort::Class {
            return Some(decl);
        }
        let (class, site) = (name.full_text(), self.site_at(name.syntax().text_range()));
        let message = format!("`{class}` is a class, but a type is expected here");
        let help = format!("a class constrains a type variable, before `=>`: `{class} a => a`");
        self.report(Problem::new(Code::KindMismatch, site, message).help(help));
        None
    }

    pub(super) fn class(&mut self, name: &ast::NameRef) -> Option<TypeDecl> {
        let decl = self.type_name(name)?;
        if decl.sort(self.db) == TypeSort::Class {
            return Some(decl);
        }
        let message = format!("`{}` is a type, but a class is expected here", name.full_text());
        let site = self.site_at(name.syntax().text_range());
        self.report(Problem::new(Code::KindMismatch, site, message));
        None
    }

    pub(super) fn context(&mut self, context: Option<ast::Context>) -> Vec<Constraint> {
        let constraints = context.into_iter().flat_map(|context| context.constraints());
        constraints.map(|constraint| self.constraint(constraint)).collect()
    }

    pub(super) fn optional_constraint(
        &mut self,
        constraint: Option<ast::Constraint>,
        whole: TextRange,
    ) -> Constraint {
        match constraint {
            Some(constraint) => self.constraint(constraint),
            None => Constraint { mark: self.mark(whole), kind: ConstraintKind::Error },
        }
    }

    fn constraint(&mut self, constraint: ast::Constraint) -> Constraint {
        let range = constraint.syntax().text_range();
        let mark = self.mark(range);
        let kind = match &constraint {
            ast::Constraint::Class(constraint) => {
                let class = constraint.class().and_then(|name| self.class(&name));
                let args = self.types(constraint.args());
                class.map(|class| ConstraintKind::Class(class, args))
            }
            ast::Constraint::Name(constraint) => {
                let name = constraint.name().and_then(|name| self.overloaded_name(&name));
                let ty = self.optional_type(constraint.ty(), range);
                name.map(|name| ConstraintKind::Name(name, ty))
            }
        };
        Constraint { mark, kind: kind.unwrap_or(ConstraintKind::Error) }
    }

    fn overloaded_name(&mut self, name: &ast::NameRef) -> Option<crate::Overloaded> {
        let range = name.syntax().text_range();
        match self.value(name) {
            Resolved::Found(Value::Overloaded(overloaded)) => return Some(overloaded),
            Resolved::Found(_) => {
                let message = format!("`{}` is not an overloaded name", Path::of(name));
                let problem = Problem::new(Code::InvalidDeclaration, self.site_at(range), message);
                let help =
                    "only a name with `overload` definitions or an `assume` can be constrained";
                self.report(problem.help(help));
            }
            Resolved::Unknown(path) => self.report_unknown(Namespace::Value, path, range),
            Resolved::Excused => {}
        }
        None
    }
}
