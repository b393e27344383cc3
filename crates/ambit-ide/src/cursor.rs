//! What is at an offset: its declaration, its node in a body, and the name there.

use ambit_hir::{Binding, Body, Db, Expr, ExprId, LocalId, Node, Occurrence, Owner, Site};
use ambit_hir::{body, owner_at, parse, source_map};
use ambit_infer::{BodyTypes, Inference, infer};
use ambit_solver::{Scheme, Type, UseId};
use ambit_syntax::{SyntaxKind, SyntaxToken};

use crate::FilePosition;

pub(crate) struct Cursor {
    pub(crate) owner: Owner,
    /// Between two tokens, a name or literal wins over punctuation.
    pub(crate) token: SyntaxToken,
    /// The smallest lowered node that covers the token.
    pub(crate) node: Option<Node>,
    /// What the token means, if it is a name that is in scope.
    pub(crate) name: Option<Occurrence>,
}

impl Cursor {
    pub(crate) fn at(db: &dyn Db, at: FilePosition) -> Option<Cursor> {
        let root = parse(db, at.file).syntax();
        let token = token_at(&root, at.offset)?;
        let token = name_wrapped_by(&token).unwrap_or(token);
        let range = token.text_range();
        let owner = owner_at(db, at.file, range.start());
        let map = source_map(db, owner);
        let name = (map.occurrence_at(range.end()).into_iter())
            .chain(map.occurrence_at(range.start()))
            .find(|name| range.contains_range(name.range));
        Some(Cursor { owner, node: map.node_at(range), name, token })
    }

    pub(crate) fn site(&self) -> Option<Site> {
        self.node.map(|node| Site::new(self.owner, node))
    }
}

/// The brackets of `(+)` and the backticks of `` `div` `` count as part of the name.
fn name_wrapped_by(token: &SyntaxToken) -> Option<SyntaxToken> {
    use SyntaxKind::{Backtick, LParen, RParen};
    if !matches!(token.kind(), Backtick | LParen | RParen) {
        return None;
    }
    let is_wrapped = |name: &SyntaxToken| {
        let sides = [name.prev_token(), name.next_token()].map(|side| side.map(|it| it.kind()));
        name.kind().is_name()
            && matches!(sides, [Some(LParen), Some(RParen)] | [Some(Backtick), Some(Backtick)])
    };
    [token.next_token(), token.prev_token()].into_iter().flatten().find(is_wrapped)
}

/// Rowan's own `token_at_offset` panics where recovery has left an empty token.
pub(crate) fn token_at(
    root: &ambit_syntax::SyntaxNode,
    offset: crate::TextSize,
) -> Option<SyntaxToken> {
    let covering = |start: crate::TextSize| {
        let range = crate::TextRange::at(start, 1.into());
        root.text_range().contains_range(range).then(|| root.covering_element(range))?.into_token()
    };
    let before = offset.checked_sub(1.into()).and_then(covering);
    before.into_iter().chain(covering(offset)).max_by_key(|token| match token.kind() {
        kind if kind.is_trivia() => 0,
        kind if kind.is_name() || kind.is_literal() || kind == SyntaxKind::Underscore => 2,
        _ => 1,
    })
}

/// A binding's body, with what inference found in it.
#[derive(Clone, Copy)]
pub(crate) struct Typed<'db> {
    pub(crate) binding: Binding,
    pub(crate) body: &'db Body,
    pub(crate) inference: &'db Inference,
    pub(crate) types: &'db BodyTypes,
}

impl<'db> Typed<'db> {
    pub(crate) fn of(db: &'db dyn Db, owner: Owner) -> Option<Typed<'db>> {
        let Owner::Binding(binding) = owner else { return None };
        let inference = infer(db, binding);
        Some(Typed { binding, body: body(db, binding), inference, types: inference.body(binding)? })
    }

    pub(crate) fn site(&self, node: Node) -> Site {
        Site::new(Owner::Binding(self.binding), node)
    }

    /// The type of an expression or pattern where it stands.
    pub(crate) fn type_of(&self, node: Node) -> Option<Type> {
        let ty = match node {
            Node::Expr(expr) => self.types.exprs.get(expr),
            Node::Pat(pat) => self.types.pats.get(pat),
            _ => None,
        };
        ty.map(|ty| self.inference.evidence.table.resolve(ty))
    }

    /// A local variable's type: for one of a `let` or `where`, its generalised type.
    pub(crate) fn scheme_of(&self, local: LocalId) -> Option<Scheme> {
        Some(self.types.locals.get(local)?.map(|ty| self.inference.evidence.table.resolve(ty)))
    }

    /// The constraints that the node raised, if any.
    pub(crate) fn use_at(&self, node: Node) -> Option<UseId> {
        self.types.uses.get(&node).copied()
    }

    /// The expression and all inside it, each before its parts.
    pub(crate) fn descendants(&self, expr: ExprId) -> Vec<ExprId> {
        let (mut all, mut next) = (vec![expr], 0);
        while let Some(&expr) = all.get(next) {
            self.body[expr].for_each_child(&mut |child| all.push(child));
            next += 1;
        }
        all
    }

    /// The expressions around this one, innermost first.
    pub(crate) fn ancestors(&self, expr: ExprId) -> Vec<ExprId> {
        let (mut ancestors, mut inner) = (Vec::new(), expr);
        // Children come before their parents, so one pass meets them all.
        for (id, outer) in self.body.exprs.iter().skip(u32::from(expr.into_raw()) as usize) {
            let mut is_parent = false;
            outer.for_each_child(&mut |child| is_parent |= child == inner);
            if is_parent {
                ancestors.push(id);
                inner = id;
            }
        }
        ancestors
    }

    /// The function of an application, or else the expression itself.
    pub(crate) fn head(&self, expr: ExprId) -> ExprId {
        match self.body[expr] {
            Expr::App { function, .. } => self.head(function),
            _ => expr,
        }
    }

    /// The local variables that the expression can see, innermost first.
    pub(crate) fn locals_around(&self, expr: ExprId) -> Vec<LocalId> {
        crate::locals::in_scope(self.body, expr, &self.ancestors(expr))
    }
}
