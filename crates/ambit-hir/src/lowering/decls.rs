//! Lowering signatures, the heads of instances, and default declarations.

use ambit_solver::Name;
use ambit_syntax::ast::{self, AstNode, Ident};
use text_size::TextRange;

use super::{Lowering, Notes};
use crate::{
    Code, ConstraintKind, Db, DefaultDecl, DefaultDef, InstanceDecl, InstanceDef, Node, Owner,
    Problem, QualifiedType, Role, Signature, SignatureKind, Target, TypeKind,
};

pub fn signature(db: &dyn Db, signature: Signature) -> &QualifiedType {
    &lowered_signature(db, signature).0
}

pub fn instance_def(db: &dyn Db, instance: InstanceDecl) -> &InstanceDef {
    &lowered_instance(db, instance).0
}

pub fn default_def(db: &dyn Db, default: DefaultDecl) -> &DefaultDef {
    &lowered_default(db, default).0
}

#[salsa::tracked]
pub(super) fn lowered_signature(db: &dyn Db, signature: Signature) -> (QualifiedType, Notes) {
    let mut cx = Lowering::new(db, Owner::Signature(signature));
    let lowered = cx.signature(signature);
    cx.finish(lowered)
}

#[salsa::tracked]
pub(super) fn lowered_instance(db: &dyn Db, instance: InstanceDecl) -> (InstanceDef, Notes) {
    let mut cx = Lowering::new(db, Owner::Instance(instance));
    let lowered = cx.instance(instance);
    cx.finish(lowered)
}

#[salsa::tracked]
pub(super) fn lowered_default(db: &dyn Db, default: DefaultDecl) -> (DefaultDef, Notes) {
    let mut cx = Lowering::new(db, Owner::Default(default));
    let lowered = cx.default(default);
    cx.finish(lowered)
}

impl Lowering<'_> {
    pub(super) fn signature(&mut self, signature: Signature) -> QualifiedType {
        let Some(node) = signature.syntax(self.db).first() else {
            return self.qualified_type(None, None, TextRange::default());
        };
        for (position, name) in node.children().filter_map(ast::Name::cast).enumerate() {
            self.mark(name.syntax().text_range());
            if self.is_recording() {
                self.record_signed_name(signature, &name, position == 0);
            }
        }
        let context = node.children().find_map(ast::Context::cast);
        let ty = node.children().find_map(ast::Type::cast);
        self.signed_type(node, context, ty)
    }

    fn record_signed_name(&mut self, signature: Signature, name: &ast::Name, first: bool) {
        if first {
            self.place(Node::Head, name.syntax().text_range());
        }
        let Some(value) = signature.subject(self.db, Name::new(name.text())) else { return };
        let is_primitive = matches!(value, crate::Value::Variable(binding, _)
            if binding.kind(self.db) == crate::BindingKind::Primitive);
        let declares = is_primitive || signature.kind(self.db) == SignatureKind::Assume;
        let role = if declares { Role::Definition } else { Role::Signature };
        self.occurrence(name.name_range(), Target::Value(value), role);
    }

    /// The type of a signature. What is left of a half-typed one would only mislead its users.
    pub(super) fn signed_type(
        &mut self,
        signature: ambit_syntax::SyntaxNode,
        context: Option<ast::Context>,
        ty: Option<ast::Type>,
    ) -> QualifiedType {
        let start = context.as_ref().map(AstNode::syntax).or(ty.as_ref().map(AstNode::syntax));
        let whole = signature.text_range();
        let range = TextRange::new(start.unwrap_or(&signature).text_range().start(), whole.end());
        let mut lowered = self.qualified_type(context, ty, range);
        if ast::has_error(&signature) && !ast::ForeignDecl::can_cast(signature.kind()) {
            lowered.context.clear();
            lowered.ty.kind = TypeKind::Error;
        }
        lowered
    }

    pub(super) fn instance(&mut self, instance: InstanceDecl) -> InstanceDef {
        let decl = instance.syntax(self.db).head().and_then(ast::InstanceDecl::cast);
        let whole = decl.as_ref().map(|decl| decl.syntax().text_range()).unwrap_or_default();
        let head = decl.as_ref().and_then(ast::InstanceDecl::head);
        let head_range = head.as_ref().map_or(whole, |head| head.syntax().text_range());
        self.place(Node::Head, head_range);
        self.variables.quantifier = Some(self.mark(head_range));
        let context = self.context(decl.as_ref().and_then(ast::InstanceDecl::context));
        let mut head = self.optional_constraint(head.map(ast::Constraint::Class), whole);

        let overlap = decl.as_ref().map(overlap).unwrap_or_default();
        let parts = decl.iter().flat_map(|decl| decl.syntax().children());
        if parts.take_while(|it| !ast::Decls::can_cast(it.kind())).any(|it| ast::has_error(&it))
            && let ConstraintKind::Class(_, args) = &mut head.kind
        {
            args.iter_mut().for_each(|arg| arg.kind = TypeKind::Error);
        }
        for member in decl.and_then(|decl| decl.body()).iter().flat_map(ast::Decls::decls) {
            match member {
                ast::Decl::Pat(_) => self.report_pattern_binding(&member, "an instance"),
                ast::Decl::Fixity(_) => {
                    let site = self.site_at(member.syntax().text_range());
                    let message = "an instance cannot hold a fixity declaration";
                    let problem = Problem::new(Code::InvalidDeclaration, site, message);
                    self.report(problem.help("a method's fixity is declared beside its class"));
                }
                _ => {}
            }
        }
        InstanceDef { context, head, overlap }
    }

    pub(super) fn report_pattern_binding(&mut self, member: &ast::Decl, parent: &str) {
        let site = self.site_at(member.syntax().text_range());
        let message = format!("{parent} cannot hold a pattern binding");
        let problem = Problem::new(Code::InvalidDeclaration, site, message);
        self.report(problem.help("define each method by equations of its own"));
    }

    pub(super) fn default(&mut self, default: DefaultDecl) -> DefaultDef {
        let decl = default.syntax(self.db).first().and_then(ast::Decl::cast);
        let whole = decl.as_ref().map(|decl| decl.syntax().text_range()).unwrap_or_default();
        self.place(Node::Head, whole);
        match decl {
            Some(ast::Decl::DefaultClause(clause)) => {
                self.variables.quantifier = Some(self.mark(whole));
                let mut pattern = self.optional_constraint(clause.pattern(), whole);
                if ast::has_error(clause.syntax()) {
                    pattern.kind = ConstraintKind::Error;
                }
                DefaultDef::Clause { pattern, types: self.types(clause.types()) }
            }
            Some(ast::Decl::Default(list)) if !ast::has_error(list.syntax()) => {
                let types = self.types(list.types());
                // The hint about parameters does not fit here.
                self.problems.iter_mut().for_each(|problem| problem.help = None);
                DefaultDef::Numeric(types)
            }
            // A half-typed declaration must not switch numeric defaulting off.
            _ => {
                DefaultDef::Clause { pattern: self.optional_constraint(None, whole), types: vec![] }
            }
        }
    }
}

/// Reads the pragma in `instance {-# OVERLAPPING #-} C T`.
fn overlap(instance: &ast::InstanceDecl) -> ambit_solver::Overlap {
    let tokens = instance.syntax().children_with_tokens().map_while(|it| it.into_token());
    let mut pragmas = tokens.filter(|token| token.kind() == ambit_syntax::SyntaxKind::Pragma);
    let word = pragmas.next().map(|pragma| pragma.text().to_ascii_uppercase());
    let (wins, yields) =
        match word.as_deref().map(|it| it.trim_matches(|c: char| !c.is_alphabetic())) {
            Some("OVERLAPPING") => (true, false),
            Some("OVERLAPPABLE") => (false, true),
            Some("OVERLAPS" | "INCOHERENT") => (true, true),
            _ => (false, false),
        };
    ambit_solver::Overlap { wins, yields }
}
