//! Patterns. Each declares its variables in a scope, where no name may be bound twice.

use ambit_solver::Name;
use ambit_syntax::{
    TextRange,
    ast::{self, AstChildren, Ident},
};

use super::{BodyLowering, locals::Checkpoint, range_of};
use crate::prose::{bare_count, count};
use crate::{
    Code, Constructor, Literal, LocalId, Namespace, Pat, PatId, Role, Value, lowering::Resolved,
};

impl BodyLowering<'_, '_> {
    pub(super) fn optional_pat(
        &mut self,
        pat: Option<ast::Pat>,
        parent: TextRange,
        scope: Checkpoint,
    ) -> PatId {
        match pat {
            Some(pat) => self.pat(&pat, scope),
            None => self.missing_pat(parent),
        }
    }

    pub(super) fn missing_pat(&mut self, parent: TextRange) -> PatId {
        self.add_pat(Pat::Missing(Vec::new()), TextRange::empty(parent.end()))
    }

    pub(super) fn pats(&mut self, pats: AstChildren<ast::Pat>, scope: Checkpoint) -> Vec<PatId> {
        pats.map(|pat| self.pat(&pat, scope)).collect()
    }

    pub(super) fn pat(&mut self, pat: &ast::Pat, scope: Checkpoint) -> PatId {
        let range = range_of(pat);
        let lowered = match pat {
            ast::Pat::Paren(it) => return self.optional_pat(it.inner(), range, scope),
            ast::Pat::Infix(chain) => return self.pattern_chain(chain, scope).0,
            ast::Pat::Con(it) => {
                let args = self.pats(it.args(), scope);
                let Some(name) = it.constructor() else {
                    return self.add_pat(Pat::Missing(args), range);
                };
                let constructor = self.constructor(&name);
                return self.applied_constructor(constructor, &name, args, range);
            }
            ast::Pat::Var(var) => Pat::Bind(self.variable(var, scope)),
            ast::Pat::Wildcard(_) => Pat::Wildcard,
            ast::Pat::Literal(it) => literal_pattern(it),
            ast::Pat::Record(it) => self.record_pat(it, scope),
            ast::Pat::Tuple(it) => match self.pats(it.elements(), scope) {
                args if args.is_empty() => {
                    let constructor = Constructor::Tuple(0);
                    Pat::Constructor { mark: self.cx.mark(range), constructor, args }
                }
                broken if broken.len() == 1 => Pat::Missing(broken),
                components => Pat::Tuple(components),
            },
            ast::Pat::List(it) => Pat::List(self.pats(it.elements(), scope)),
            ast::Pat::As(it) => {
                let local = it.var().map(|var| self.variable(&var, scope));
                let inner = self.optional_pat(it.inner(), range, scope);
                local.map_or_else(|| Pat::Missing(vec![inner]), |local| Pat::As(local, inner))
            }
            ast::Pat::Lazy(it) => Pat::Lazy(self.optional_pat(it.inner(), range, scope)),
            ast::Pat::Bang(it) => Pat::Bang(self.optional_pat(it.inner(), range, scope)),
        };
        self.add_pat(lowered, range)
    }

    pub(super) fn variable(&mut self, var: &ast::VarPat, scope: Checkpoint) -> LocalId {
        let range = var.name_range();
        let local = self.declare(Name::new(var.text()), range, scope);
        self.mention(local, range, Role::Definition);
        local
    }

    /// Resolves the constructor of a pattern, or reports that there is none.
    pub(super) fn constructor(&mut self, name: &impl Ident) -> Option<Constructor> {
        match self.cx.value(name) {
            Resolved::Found(Value::Constructor(constructor)) => return Some(constructor),
            Resolved::Unknown(path) => {
                self.cx.report_unknown(Namespace::Value, path, range_of(name))
            }
            Resolved::Found(_) | Resolved::Excused => {}
        }
        None
    }

    pub(super) fn applied_constructor(
        &mut self,
        constructor: Option<Constructor>,
        name: &impl Ident,
        args: Vec<PatId>,
        range: TextRange,
    ) -> PatId {
        let Some(constructor) = constructor else { return self.add_pat(Pat::Missing(args), range) };
        let shape = self.shape(constructor);
        if shape.arity == args.len() {
            let mark = self.cx.mark(range_of(name));
            return self.add_pat(Pat::Constructor { mark, constructor, args }, range);
        }
        if !shape.broken {
            let (name, fields) = (name.text(), count(shape.arity, "field"));
            let given = bare_count(args.len());
            let message = format!("`{name}` has {fields}, but this pattern gives it {given}");
            let mut problem = self.problem(Code::InvalidPattern, range, message);
            if args.is_empty() {
                let wildcards = " _".repeat(shape.arity);
                problem = problem.help(format!("write `({name}{wildcards})`, with parentheses"));
            }
            self.cx.report(problem);
        }
        self.add_pat(Pat::Missing(args), range)
    }
}

fn literal_pattern(pat: &ast::LiteralPat) -> Pat {
    let Some(value) = pat.value() else { return Pat::Missing(Vec::new()) };
    Pat::Literal(match value {
        Literal::Integer(value) if pat.is_negative() => Literal::Integer(-value),
        Literal::Fraction { digits, exponent } if pat.is_negative() => {
            Literal::Fraction { digits: -digits, exponent }
        }
        unsigned => unsigned,
    })
}
