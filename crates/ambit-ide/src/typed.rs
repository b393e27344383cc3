//! A binding's body together with its types.

use ambit_hir::{Binding, Body, Db, Expr, ExprId, LocalId, Node, Owner, Site, body};
use ambit_infer::{BodyTypes, Inference, infer};
use ambit_solver::{Scheme, Type, UseId};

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

    /// The variable that the binding defines; for a pattern, its first.
    pub(crate) fn binder(&self) -> Option<LocalId> {
        self.body.binders(&self.body.root).first().copied()
    }

    /// The uses in an expression, in the order in which they were checked.
    pub(crate) fn uses_within(&self, expr: ExprId) -> Vec<UseId> {
        let inside = self.descendants(expr).into_iter();
        let mut uses: Vec<UseId> = inside.filter_map(|it| self.use_at(Node::Expr(it))).collect();
        uses.sort_unstable();
        uses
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
