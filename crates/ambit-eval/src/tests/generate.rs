//! Random core programs. They are well typed, and recurse only down lists, so they all end.

use crate::core::{
    Alt, Comparison, Con, Expr, GlobalId, IntegerOp, Literal, Overflow, Pattern, Prim, Site, Var,
};

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Int,
    Bool,
    List,
    /// Of an `Int` and a list.
    Pair,
    /// From this many `Int`s to an `Int`.
    Function(usize),
}

const TYPES: [Type; 8] = [
    Type::Int,
    Type::Int,
    Type::Bool,
    Type::List,
    Type::Pair,
    Type::Function(1),
    Type::Function(2),
    Type::Function(3),
];

struct Generator {
    random: fastrand::Rng,
    vars: u32,
    scope: Vec<(Expr, Type)>,
}

/// Definitions that each use only earlier ones. The last is an `Int`.
pub(super) fn program(seed: u64) -> Vec<Expr> {
    let mut generator =
        Generator { random: fastrand::Rng::with_seed(seed), vars: 0, scope: Vec::new() };
    let definition = |index| {
        let (ty, depth) = if index < 4 { (generator.ty(), 3) } else { (Type::Int, 6) };
        let body = generator.expr(ty, depth);
        generator.scope.push((Expr::Global(GlobalId(index)), ty));
        body
    };
    (0..5).map(definition).collect()
}

impl Generator {
    fn ty(&mut self) -> Type {
        TYPES[self.random.usize(..TYPES.len())]
    }

    fn fresh(&mut self) -> Var {
        self.vars += 1;
        Var(self.vars)
    }

    fn within(&mut self, bound: &[(Var, Type)], inside: impl FnOnce(&mut Self) -> Expr) -> Expr {
        self.scope.extend(bound.iter().map(|&(var, ty)| (Expr::Var(var), ty)));
        let result = inside(self);
        self.scope.truncate(self.scope.len() - bound.len());
        result
    }

    fn expr(&mut self, ty: Type, depth: u32) -> Expr {
        let named: Vec<&Expr> =
            self.scope.iter().filter(|named| named.1 == ty).map(|named| &named.0).collect();
        if let Some(name) =
            self.random.choice(named).filter(|_| depth == 0 || self.random.u8(..5) == 0)
        {
            return name.clone();
        }
        let Some(less) = depth.checked_sub(1) else { return self.value(ty, 0) };
        match (self.random.u8(..40), ty) {
            (0, _) => Expr::fail("bottom", Site::UNKNOWN),
            (1..7, _) => {
                let (var, other) = (self.fresh(), self.ty());
                Expr::let_in(
                    var,
                    self.expr(other, less),
                    self.within(&[(var, other)], |this| this.expr(ty, less)),
                )
            }
            (7..17, _) => self.case(less, &mut |this| this.expr(ty, less)),
            (17..20, _) => self.join(ty, less),
            (20..23, _) => self.fold(ty, less),
            (23..31, Type::Int | Type::Function(..3)) => {
                let left = if let Type::Function(left) = ty { left } else { 0 };
                let given = self.random.usize(1..=3 - left);
                let function = self.expr(Type::Function(left + given), less);
                function.apply((0..given).map(|_| self.expr(Type::Int, less)).collect())
            }
            _ => self.value(ty, depth),
        }
    }

    fn value(&mut self, ty: Type, depth: u32) -> Expr {
        use IntegerOp::{Add, Multiply, Quot, Subtract};
        let less = depth.saturating_sub(1);
        let parts =
            |this: &mut Self, second| vec![this.expr(Type::Int, less), this.expr(second, less)];
        match ty {
            Type::Int if depth == 0 => {
                Expr::int([0, 1, 2, -3, 7, 1 << 61, i64::MAX][self.random.usize(..7)])
            }
            Type::Int => {
                let op = [Add, Add, Add, Subtract, Subtract, Multiply, Multiply, Quot]
                    [self.random.usize(..8)];
                Expr::Prim(Prim::Integer(op, Overflow::Wrap), parts(self, Type::Int), Site::UNKNOWN)
            }
            Type::Bool => {
                Expr::Prim(Prim::Compare(Comparison::Less), parts(self, Type::Int), Site::UNKNOWN)
            }
            Type::List if depth == 0 => Expr::list((0..self.random.i64(0..4)).map(Expr::int)),
            Type::List => Expr::Con(Con::CONS, parts(self, Type::List)),
            Type::Pair => Expr::Con(Con::TUPLE, parts(self, Type::List)),
            Type::Function(arity) => {
                let parameter = self.fresh();
                let result = if arity == 1 { Type::Int } else { Type::Function(arity - 1) };
                Expr::lambda(
                    vec![parameter],
                    self.within(&[(parameter, Type::Int)], |this| this.expr(result, depth)),
                )
            }
        }
    }

    /// Functions are never forced, since the optimiser may make them more defined.
    fn case(&mut self, depth: u32, branch: &mut dyn FnMut(&mut Self) -> Expr) -> Expr {
        let ty = TYPES[self.random.usize(..5)];
        let (scrutinee, binder) = (self.expr(ty, depth), self.fresh());
        let fields = vec![self.fresh(), self.fresh()];
        let patterns = match ty {
            _ if self.random.u8(..6) == 0 => vec![Pattern::Any],
            Type::Bool => {
                vec![Pattern::Con(Con::TRUE, Vec::new()), Pattern::Con(Con::FALSE, Vec::new())]
            }
            Type::List if self.random.bool() => {
                vec![Pattern::Con(Con::NIL, Vec::new()), Pattern::Any]
            }
            Type::List => vec![Pattern::Con(Con::CONS, fields), Pattern::Con(Con::NIL, Vec::new())],
            Type::Pair => vec![Pattern::Con(Con::TUPLE, fields)],
            _ => (0..self.random.i64(1..5))
                .map(|n| Pattern::Lit(Literal::Int(n)))
                .chain([Pattern::Any])
                .collect(),
        };
        let alt = |pattern: Pattern| {
            let fields = pattern.fields().iter().copied().zip([Type::Int, Type::List]);
            let bound: Vec<_> = fields.chain([(binder, ty)]).collect();
            Alt { pattern, body: self.within(&bound, &mut *branch) }
        };
        scrutinee.case(binder, patterns.into_iter().map(alt).collect())
    }

    fn join(&mut self, ty: Type, depth: u32) -> Expr {
        let (label, parameter, other) = (self.fresh(), self.fresh(), self.ty());
        let code = self.within(&[(parameter, other)], |this| this.expr(ty, depth));
        let body = self.case(depth, &mut |this| match this.random.u8(..4) {
            0 => this.expr(ty, depth),
            _ => Expr::Jump(label, vec![this.expr(other, depth / 2)]),
        });
        Expr::Join(label, vec![parameter], Box::new(code), Box::new(body))
    }

    /// A function of a list and an accumulator, which may call itself on the tail.
    fn fold(&mut self, ty: Type, depth: u32) -> Expr {
        let [name, list, total, head, tail, rest, binder] = [(); 7].map(|()| self.fresh());
        let empty = self.within(&[(total, Type::Int)], |this| this.expr(ty, depth / 2));
        let step = self.within(&[(total, Type::Int), (head, Type::Int)], |this| {
            let call =
                Expr::Var(name).apply(vec![Expr::Var(tail), this.expr(Type::Int, depth / 2)]);
            if this.random.bool() {
                return call;
            }
            Expr::let_in(rest, call, this.within(&[(rest, ty)], |this| this.expr(ty, depth)))
        });
        let alts = vec![
            Alt::con(Con::NIL, Vec::new(), empty),
            Alt::con(Con::CONS, vec![head, tail], step),
        ];
        let function = Expr::lambda(vec![list, total], Expr::Var(list).case(binder, alts));
        let call =
            Expr::Var(name).apply(vec![self.expr(Type::List, depth), self.expr(Type::Int, depth)]);
        Expr::LetRec(vec![(name, function)], Box::new(call))
    }
}
