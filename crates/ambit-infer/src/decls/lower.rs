//! From types as they are written to the solver's types. One pass checks kinds and expands synonyms.
//!
//! A faulty part becomes `Type::Error`, and a misused variable gets the error kind, so each fault
//! is reported once.

use std::sync::Arc;

use ambit_hir::prose::{bare_count, count};
use ambit_hir::{
    Code, Constraint, ConstraintKind, Db, Mark, Node, Owner, Problem, QualifiedType, Site,
    TypeDecl, TypeExpr, TypeKind, type_def,
};
use ambit_solver::{
    Con, Leaves, Mismatch, Name, Pred, Relation, Scheme, TYPE_SIZE_LIMIT, Table, Type,
};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::data::variables;
use super::declaration::{Declaration, Meaning, declaration};
use super::kind::{self, Kind, STAR};

/// The most nodes that expanding synonyms may build in one piece of work. Each type is limited
/// too, but a long chain of synonyms can stay under that and still be quadratic.
const EXPANSION_LIMIT: u32 = 200 * TYPE_SIZE_LIMIT;

pub(super) struct Lowering<'db> {
    pub(super) db: &'db dyn Db,
    pub(super) owner: Owner,
    /// The variables met so far, with their kinds. The `i`th is `Type::Bound(i)`.
    pub(super) vars: Vec<(Name, Kind)>,
    pub(super) table: Table,
    /// Declarations that are being checked along with this one, and so cannot be queried yet.
    pub(super) local: FxHashMap<TypeDecl, Arc<Declaration>>,
    pub(super) problems: Vec<Problem>,
    expanded: u32,
}

/// What an application starts with.
enum Head {
    Type(Type),
    Synonym { arity: usize, body: Type },
}

impl<'db> Lowering<'db> {
    pub(super) fn new(db: &'db dyn Db, owner: Owner) -> Lowering<'db> {
        Lowering {
            db,
            owner,
            vars: Vec::new(),
            table: Table::default(),
            local: FxHashMap::default(),
            problems: Vec::new(),
            expanded: 0,
        }
    }

    pub(super) fn site(&self, mark: Mark) -> Site {
        Site::new(self.owner, Node::Mark(mark))
    }

    pub(super) fn names(&self) -> Vec<Name> {
        self.vars.iter().map(|(name, _)| *name).collect()
    }

    pub(super) fn declaration(&self, decl: TypeDecl) -> &Declaration {
        self.local.get(&decl).unwrap_or_else(|| declaration(self.db, decl))
    }

    pub(super) fn scheme(&mut self, written: &QualifiedType) -> Scheme {
        let context = self.context(&written.context);
        let ty = self.ty(&written.ty, &STAR);
        let complete = context.len() == written.context.len();
        let scheme = Scheme { vars: self.names(), context, ty };
        // An unknown constraint might have promised anything about any variable.
        if complete { absorb_lost_variables(scheme) } else { scheme.map(|ty| ty.substitute(&[])) }
    }

    /// Leaves out the constraints whose class is unknown.
    pub(super) fn context(&mut self, context: &[Constraint]) -> Vec<Pred> {
        context.iter().filter_map(|constraint| self.constraint(constraint)).collect()
    }

    pub(super) fn constraint(&mut self, constraint: &Constraint) -> Option<Pred> {
        match &constraint.kind {
            ConstraintKind::Class(class, args) => self.applied_class(*class, args, constraint.mark),
            ConstraintKind::Name(name, ty) => {
                Some(Pred::new(name.relation(self.db), [self.ty(ty, &STAR)]))
            }
            ConstraintKind::Error => None,
        }
    }

    /// None if the number of types is wrong.
    pub(super) fn applied_class(
        &mut self,
        class: TypeDecl,
        args: &[TypeExpr],
        mark: Mark,
    ) -> Option<Pred> {
        let def = type_def(self.db, class);
        if def.params.len() != args.len() {
            let name = class.name(self.db);
            let message = format!(
                "the class `{name}` takes {}, but is given {}",
                count(def.params.len(), "type"),
                bare_count(args.len()),
            );
            let mut problem = Problem::new(Code::KindMismatch, self.site(mark), message);
            if def.params.len() == 1 && args.len() > 1 {
                problem = problem.help("a type with arguments of its own needs parentheses here");
            }
            self.problems.extend((!def.broken).then_some(problem));
            return None;
        }
        let mut kinds = kind::parameters(&self.declaration(class).kind);
        kinds.resize(args.len(), Kind::Error);
        let args = args.iter().zip(&kinds).map(|(arg, kind)| self.ty(arg, kind)).collect();
        Some(Pred { relation: Relation::Class(class.symbol(self.db)), args })
    }

    pub(super) fn ty(&mut self, written: &TypeExpr, expected: &Kind) -> Type {
        let mut head = written;
        let mut args = SmallVec::<[&TypeExpr; 4]>::new();
        while let TypeKind::App(function, more) = &head.kind {
            args.insert_many(0, more);
            head = function;
        }
        let (function, kind) = self.head(head);
        let parameters = self.parameters(written, head, &kind, args.len(), expected);
        let Some(parameters) = parameters else {
            if let TypeKind::Var(name) = head.kind {
                self.vars.iter_mut().filter(|var| var.0 == name).for_each(|v| v.1 = Kind::Error);
            }
            for arg in args {
                let unknown = self.table.fresh(0);
                self.ty(arg, &unknown);
            }
            return Type::Error;
        };
        let args = args.iter().zip(&parameters).map(|(arg, kind)| self.ty(arg, kind));
        let args: SmallVec<[Type; 4]> = args.collect();
        let ty = match function {
            Head::Type(Type::Error) | Head::Synonym { body: Type::Error, .. } => Type::Error,
            Head::Type(function) => function.apply(args),
            Head::Synonym { arity, .. } if args.len() < arity => {
                self.partial_synonym(written, head, arity, args.len())
            }
            Head::Synonym { arity, body } => match self.expand(&body, &args[..arity]) {
                Some(expansion) => expansion.apply(args.into_iter().skip(arity)),
                None => return self.too_large(written.mark, "type"),
            },
        };
        if ty.size() > TYPE_SIZE_LIMIT { self.too_large(written.mark, "type") } else { ty }
    }

    fn head(&mut self, head: &TypeExpr) -> (Head, Kind) {
        let (ty, kind) = match &head.kind {
            TypeKind::Var(name) => self.variable(*name),
            TypeKind::Named(decl) => {
                let declaration = self.declaration(*decl);
                let kind = declaration.kind.clone();
                if let Meaning::Synonym { arity, body } = &declaration.meaning {
                    return (Head::Synonym { arity: *arity, body: body.clone() }, kind);
                }
                (Type::named(decl.symbol(self.db)), kind)
            }
            TypeKind::ListCon => (Type::Con(Con::List), kind::taking(1)),
            TypeKind::ArrowCon => (Type::Con(Con::Arrow), kind::taking(2)),
            TypeKind::TupleCon(size) => {
                (Type::Con(Con::Tuple(*size)), kind::taking(*size as usize))
            }
            TypeKind::List(element) => (Type::list(self.ty(element, &STAR)), STAR),
            TypeKind::Tuple(parts) => {
                (Type::tuple(parts.iter().map(|part| self.ty(part, &STAR)).collect()), STAR)
            }
            TypeKind::Function(parts) => {
                let mut parts: SmallVec<[Type; 4]> =
                    parts.iter().map(|part| self.ty(part, &STAR)).collect();
                let result = parts.pop().unwrap_or(Type::Error);
                (Type::functions(parts.into_iter(), result), STAR)
            }
            TypeKind::App(..) | TypeKind::Error => (Type::Error, Kind::Error),
        };
        (Head::Type(ty), kind)
    }

    fn variable(&mut self, name: Name) -> (Type, Kind) {
        let index = self.vars.iter().position(|var| var.0 == name).unwrap_or_else(|| {
            self.vars.push((name, self.table.fresh(0)));
            self.vars.len() - 1
        });
        (Type::Bound(index as u32), self.vars[index].1.clone())
    }

    /// The kinds that `given` arguments must have for the whole to have the expected kind. None
    /// after a fault, which this reports.
    fn parameters(
        &mut self,
        whole: &TypeExpr,
        head: &TypeExpr,
        kind: &Kind,
        given: usize,
        expected: &Kind,
    ) -> Option<SmallVec<[Kind; 4]>> {
        let mut parameters = SmallVec::new();
        let mut rest = kind.clone();
        while parameters.len() < given {
            let (parameter, result) = match self.table.as_function(&rest) {
                Some((parameter, result)) => (parameter.clone(), result.clone()),
                None => {
                    let (parameter, result) = (self.table.fresh(0), self.table.fresh(0));
                    let function = Kind::function(parameter.clone(), result.clone());
                    if self.table.unify(&rest, &function).is_err() {
                        self.too_many_arguments(whole, head, kind, given);
                        return None;
                    }
                    (parameter, result)
                }
            };
            parameters.push(parameter);
            rest = result;
        }
        if rest != *expected
            && let Err(cause) = self.table.unify(expected, &rest)
        {
            self.wrong_kind(whole, head, expected, &rest, &cause);
            return None;
        }
        Some(parameters)
    }

    fn expand(&mut self, body: &Type, args: &[Type]) -> Option<Type> {
        if args.iter().zip(0..).all(|(arg, index)| *arg == Type::Bound(index)) {
            return Some(body.clone());
        }
        self.expanded = self.expanded.saturating_add(body.size());
        (self.expanded <= EXPANSION_LIMIT || body.size() < 100).then(|| body.substitute(args))
    }

    pub(super) fn too_large(&mut self, mark: Mark, what: &str) -> Type {
        let message = format!("this {what} is too large once it is written out in full");
        let help = format!(
            "the limit is {TYPE_SIZE_LIMIT} constructors and variables; \
             a `newtype`, unlike a synonym, is never written out"
        );
        self.problems.push(Problem::new(Code::Limit, self.site(mark), message).help(help));
        Type::Error
    }

    fn describe(&self, head: &TypeExpr) -> String {
        match &head.kind {
            TypeKind::Var(name) => format!("`{name}`"),
            TypeKind::Named(decl) => format!("`{}`", decl.name(self.db)),
            TypeKind::ListCon => "`[]`".into(),
            TypeKind::ArrowCon => "`(->)`".into(),
            TypeKind::TupleCon(size) => {
                format!("`{}`", Name::of_tuple(*size))
            }
            TypeKind::List(_) => "this list type".into(),
            TypeKind::Tuple(_) => "this tuple type".into(),
            TypeKind::Function(_) => "this function type".into(),
            TypeKind::App(..) | TypeKind::Error => "this type".into(),
        }
    }

    fn too_many_arguments(&mut self, whole: &TypeExpr, head: &TypeExpr, kind: &Kind, given: usize) {
        let kind = kind::defaulted(&self.table, kind);
        let name = self.describe(head);
        let takes = count(kind::parameters(&kind).len(), "type argument");
        let message = format!("{name} takes {takes}, but is given {given}");
        let help = match head.kind {
            TypeKind::Var(_) => {
                format!("its other uses give {name} the kind `{}`", kind::show(&kind))
            }
            _ => format!(
                "{name} has the kind `{}`; is an arrow or a pair of parentheses missing?",
                kind::show(&kind)
            ),
        };
        self.mismatch(whole, message, help);
    }

    fn wrong_kind(
        &mut self,
        whole: &TypeExpr,
        head: &TypeExpr,
        expected: &Kind,
        found: &Kind,
        cause: &Mismatch,
    ) {
        let name = self.describe(head);
        match cause {
            Mismatch::TooLarge => return drop(self.too_large(whole.mark, "type's kind")),
            Mismatch::Infinite(..) => {
                let message = format!("{name} would need a kind that contains itself");
                return self.mismatch(whole, message, "a type cannot be its own argument".into());
            }
            Mismatch::Clash(..) | Mismatch::Escape(_) => {}
        }
        let [expected, found] = [expected, found].map(|kind| kind::defaulted(&self.table, kind));
        let [wanted, has] = [&expected, &found].map(|kind| kind::parameters(kind).len());
        let applied = matches!(whole.kind, TypeKind::App(..));
        let message = if has > wanted {
            let noun = if applied { "more type argument" } else { "type argument" };
            format!("{name} needs {} here", count(has - wanted, noun))
        } else if has < wanted {
            let awaited = count(wanted, "argument");
            match applied {
                true => format!(
                    "{name} has too many arguments: a type that awaits {awaited} belongs here"
                ),
                false => format!("{name} does not fit: a type that awaits {awaited} belongs here"),
            }
        } else {
            format!("{name} takes arguments of the wrong kind for this place")
        };
        let mut help = format!(
            "expected the kind `{}`, found `{}`",
            kind::show(&expected),
            kind::show(&found)
        );
        help += match head.kind {
            TypeKind::Var(_) => "; a variable has the same kind in all its uses",
            _ => "; `*` is the kind of a complete type, and each arrow is an argument to come",
        };
        self.mismatch(whole, message, help);
    }

    fn partial_synonym(
        &mut self,
        whole: &TypeExpr,
        head: &TypeExpr,
        arity: usize,
        given: usize,
    ) -> Type {
        let message = format!(
            "the synonym {} needs {}, but is given {}",
            self.describe(head),
            count(arity, "argument"),
            bare_count(given),
        );
        let help = "a synonym always needs all its arguments; a `newtype` does not";
        self.mismatch(whole, message, help.into());
        Type::Error
    }

    fn mismatch(&mut self, at: &TypeExpr, message: String, help: String) {
        let problem = Problem::new(Code::KindMismatch, self.site(at.mark), message);
        self.problems.push(problem.help(help));
    }
}

/// A variable that the type lacks may have been in its faulty part, so it must not seem ambiguous.
pub(super) fn absorb_lost_variables(scheme: Scheme) -> Scheme {
    if !scheme.ty.has(Leaves::ERROR) {
        return scheme;
    }
    let mut kept = vec![Type::Error; scheme.vars.len()];
    variables([&scheme.ty]).into_iter().for_each(|var| kept[var as usize] = Type::Bound(var));
    scheme.map(|ty| ty.substitute(&kept))
}
