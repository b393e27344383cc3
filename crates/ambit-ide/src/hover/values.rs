//! Hover on a variable, constructor, method, operator or literal.

use ambit_hir::{BindingKind, Entity, Expr, InstanceSource, Literal, LocalId, Node};
use ambit_hir::{Overloaded, Pat, Role, Value, source_map};
use ambit_hir::{Owner, parse};
use ambit_infer::{ModuleTheory, shown_scheme};
use ambit_solver::{Leaves, Name, Pred, Scheme, Theory, Type};
use ambit_syntax::{SyntaxKind, SyntaxToken, doc_comment};

use super::Page;
use crate::render::prose::{self, agree, code};
use crate::render::{TypeWriter, instance_site, location, written};
use crate::resolution::{Narrator, chosen_at, writer_within};
use crate::typed::Typed;
use crate::{Block, ListItem};

const MOST_DEFINITIONS: usize = 12;

impl<'a> Page<'a> {
    pub(super) fn value(&mut self, value: Value, role: Role, here: Option<(Typed<'a>, Node)>) {
        let db = self.db;
        let (name, scheme) = (value.name(db).prefix_form(), shown_scheme(db, value));
        let declared = written::declared_scheme(db, value);
        self.code(format!("{name} :: {}", self.writer().scheme(&declared)));
        let mut chosen = None;
        match (role, here) {
            (Role::Use, Some((typed, node))) => {
                self.this_use(&name, &scheme, typed, node);
                chosen = chosen_at(db, typed.site(node)).first().copied().flatten();
            }
            (Role::Implementation, Some((typed, _))) => {
                self.this_implementation(&name, typed);
                chosen = Some(InstanceSource::Definition(typed.binding));
            }
            (Role::Definition | Role::Signature, _) => self.deferred(&scheme),
            _ => {}
        }
        if let Value::Overloaded(overloaded) = value {
            let mark = if role == Role::Use { "chosen here" } else { "this one" };
            self.definitions(overloaded, chosen, mark);
        }
        let parent = value.parent().map(|parent| code(parent.name(db)));
        let what = parent.map(|parent| match value {
            Value::Method(..) => format!("A method of the class {parent}"),
            Value::Field(..) => format!("A field of {parent}"),
            _ => format!("A constructor of {parent}"),
        });
        self.footer(Entity::Value(value), what);
    }

    pub(super) fn local(
        &mut self,
        typed: Typed<'a>,
        local: LocalId,
        role: Role,
        node: Option<Node>,
    ) {
        let name = typed.body[local].name.prefix_form();
        let Some(scheme) = typed.scheme_of(local) else { return };
        let ty = match &typed.body[local].signature {
            Some(signature) => self.writer().scheme(&written::scheme(self.db, signature)),
            None if !scheme.has(Leaves::VAR.or(Leaves::RIGID)) => self.writer().scheme(&scheme),
            None => writer_within(self.db, self.file, typed.inference).local_scheme(&scheme),
        };
        self.code(format!("{name} :: {ty}"));
        match (role, node) {
            (Role::Use, Some(node)) => self.this_use(&name, &scheme, typed, node),
            _ => self.deferred(&scheme),
        }
        self.closing_words(self.local_docs(typed, local));
    }

    /// A literal, a hole, a name that is not in scope, or syntax that stands for a method.
    pub(super) fn unnamed(&mut self, typed: Typed<'a>, node: Node, token: &SyntaxToken) {
        let Some(ty) = typed.type_of(node) else { return };
        let text = match token.kind() {
            SyntaxKind::DoKw => "do …".into(),
            _ => self.places.excerpt(typed.site(node)),
        };
        let mut writer = writer_within(self.db, self.file, typed.inference);
        let is_number = match node {
            Node::Expr(expr) => matches!(
                typed.body[expr],
                Expr::Literal(Literal::Integer(_) | Literal::Fraction { .. })
            ),
            Node::Pat(pat) => matches!(
                typed.body[pat],
                Pat::Literal(Literal::Integer(_) | Literal::Fraction { .. })
            ),
            _ => false,
        };
        let evidence = &typed.inference.evidence;
        match typed.use_at(node).filter(|_| is_number) {
            Some(id) => {
                let general = |goal| Pred::new(evidence.goal(goal).pred.relation, [Type::Bound(0)]);
                let context = evidence.usage(id).goals.iter().map(general).collect();
                let scheme = Scheme { vars: vec![Name::letter(0)], context, ty: Type::Bound(0) };
                self.code(format!("{text} :: {}", self.writer().scheme(&scheme)));
                self.this_use(&text, &scheme, typed, node);
            }
            None => {
                self.code(format!("{text} :: {}", writer.ty(&ty)));
                self.constraints(typed, node, &mut writer);
            }
        }
        if matches!(node, Node::Expr(expr) if matches!(typed.body[expr], Expr::Unknown(_))) {
            self.text("It is not in scope. This is the type that it must have here.");
        }
    }

    fn this_use(&mut self, name: &str, scheme: &Scheme, typed: Typed<'a>, node: Node) {
        let mut writer = writer_within(self.db, self.file, typed.inference);
        if let Some(ty) =
            typed.type_of(node).filter(|ty| !scheme.vars.is_empty() && *ty != Type::Error)
        {
            let ty = writer.ty(&ty);
            if typed.use_at(node).is_some() || ty != self.writer().scheme(scheme) {
                self.text("At this use:");
                self.code(format!("{name} :: {ty}"));
            }
        }
        self.constraints(typed, node, &mut writer);
    }

    fn constraints(&mut self, typed: Typed<'a>, node: Node, writer: &mut TypeWriter<'a>) {
        let Some(id) = typed.use_at(node) else { return };
        let mut narrator = Narrator { places: self.places, inference: typed.inference, writer };
        self.blocks
            .push(Block::List(narrator.list(typed.inference.evidence.usage(id).goals.iter())));
    }

    fn this_implementation(&mut self, name: &str, typed: Typed<'a>) {
        let binder = typed.binder();
        if let (BindingKind::InstanceMethod(_), Some(scheme)) =
            (typed.binding.kind(self.db), binder.and_then(|local| typed.scheme_of(local)))
        {
            self.text("In this instance:");
            self.code(format!("{name} :: {}", self.writer().scheme(&scheme)));
        }
    }

    fn deferred(&mut self, scheme: &Scheme) {
        let count = scheme.context.len();
        if count > 0 {
            let (subject, them) =
                if count == 1 { ("constraint is", "it") } else { ("constraints are", "them") };
            self.text(format!("The {subject} deferred: each use decides {them}."));
        }
    }

    fn definitions(&mut self, name: Overloaded, marked: Option<InstanceSource>, mark: &str) {
        let (db, theory) = (self.db, ModuleTheory::new(self.db, self.file));
        let all = theory.instances(name.relation(db)).all();
        let world = match name.assumed(db) {
            Some(_) => "Assumed, so importers may add definitions. It has",
            None => "Overloaded, with",
        };
        self.text(format!(
            "{world} {}{}",
            prose::count(all.len(), "definition"),
            agree(all.len().min(1), ":", ".")
        ));
        let mut items = Vec::new();
        for (index, definition) in all.iter().enumerate() {
            let source = InstanceSource::of(definition.id);
            if index < MOST_DEFINITIONS || Some(source) == marked {
                let site = instance_site(db, source);
                let mark =
                    if Some(source) == marked { format!(" ({mark})") } else { String::new() };
                let text = format!(
                    "{} {}{mark}",
                    code(self.writer().instance(definition)),
                    self.places.of(site)
                );
                items.push(ListItem { depth: 0, text, link: Some(location(db, site)) });
            }
        }
        self.list(items, all.len());
    }

    /// A list of the first of `total` things.
    pub(super) fn list(&mut self, mut items: Vec<ListItem>, total: usize) {
        if total > items.len() {
            items.push(ListItem {
                depth: 0,
                text: format!("and {} more", total - items.len()),
                link: None,
            });
        }
        if !items.is_empty() {
            self.blocks.push(Block::List(items));
        }
    }

    /// The comment above the local's signature, or else above its first equation.
    fn local_docs(&self, typed: Typed<'_>, local: LocalId) -> Option<String> {
        let map = source_map(self.db, Owner::Binding(typed.binding));
        let root = parse(self.db, self.file).syntax();
        let signature =
            typed.body[local].signature.as_ref().map(|signature| Node::Mark(signature.mark));
        signature.into_iter().chain([Node::Local(local)]).find_map(|node| {
            let mut around = root.covering_element(map.range(node)?).ancestors();
            let decl = around.find(|node| {
                matches!(
                    node.kind(),
                    SyntaxKind::Signature | SyntaxKind::FunDecl | SyntaxKind::VarPat
                )
            })?;
            (decl.kind() != SyntaxKind::VarPat).then(|| doc_comment(&decl))?
        })
    }
}
