//! Algorithm I of the 1993 paper: a second judge, which shares no code with Ambit's inference.
//!
//! It has no constraints as such. Each type variable has a *sort*, a set of classes, and unifying a
//! variable with a type pushes its sort down to that type's variables.

use std::collections::{BTreeMap, BTreeSet};

pub(super) type Class = usize;
pub(super) type Sort = BTreeSet<Class>;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Type {
    Var(usize),
    Con(&'static str, Vec<Type>),
}

pub(super) fn function(parameter: Type, result: Type) -> Type {
    Type::Con("->", vec![parameter, result])
}

#[derive(Clone, Debug)]
pub(super) struct Scheme {
    pub(super) vars: Vec<(usize, Sort)>,
    pub(super) ty: Type,
}

#[derive(Clone, Debug)]
pub(super) enum Expr {
    Var(String),
    Lambda(String, Box<Expr>),
    Apply(Box<Expr>, Box<Expr>),
    Let(String, Box<Expr>, Box<Expr>),
}

/// The classes, and for each instance the sorts that it requires of its constructor's arguments.
#[derive(Default)]
pub(super) struct Signature {
    pub(super) superclasses: Vec<Sort>,
    pub(super) instances: BTreeMap<(&'static str, Class), Vec<Sort>>,
}

impl Signature {
    pub(super) fn strictly_above(&self, class: Class) -> Sort {
        let direct = self.superclasses[class].iter();
        direct.flat_map(|&above| self.strictly_above(above).into_iter().chain([above])).collect()
    }

    /// The equivalent sort in which no class is above another.
    fn least(&self, sort: Sort) -> Sort {
        let implied: Sort = sort.iter().flat_map(|&class| self.strictly_above(class)).collect();
        &sort - &implied
    }
}

#[derive(Debug, PartialEq)]
pub(super) enum Failure {
    NoUnifier,
    NoInstance,
}

pub(super) struct Principal {
    pub(super) scheme: Scheme,
    /// Some variable has a sort, and is in no type scheme. The algorithm lets that pass.
    pub(super) leaves_sorts_behind: bool,
}

pub(super) fn principal_type(
    signature: &Signature,
    environment: &[(String, Scheme)],
    expr: &Expr,
) -> Result<Principal, Failure> {
    let mut state =
        State { signature, used: FIRST_FRESH, sorts: BTreeMap::new(), theta: BTreeMap::new() };
    let ty = state.infer(environment, expr)?;
    let scheme = state.generalise(environment, &ty);
    Ok(Principal { scheme, leaves_sorts_behind: state.sorts.values().any(|sort| !sort.is_empty()) })
}

/// The environment's schemes use smaller numbers.
const FIRST_FRESH: usize = 100;

struct State<'a> {
    signature: &'a Signature,
    used: usize,
    sorts: BTreeMap<usize, Sort>,
    theta: BTreeMap<usize, Type>,
}

fn substitute(ty: &Type, theta: &BTreeMap<usize, Type>) -> Type {
    match ty {
        Type::Var(var) => theta.get(var).map_or(ty.clone(), |value| substitute(value, theta)),
        Type::Con(name, args) => {
            Type::Con(name, args.iter().map(|arg| substitute(arg, theta)).collect())
        }
    }
}

fn free_vars(ty: &Type) -> Vec<usize> {
    match ty {
        Type::Var(var) => vec![*var],
        Type::Con(_, args) => args.iter().flat_map(free_vars).collect(),
    }
}

impl State<'_> {
    fn fresh(&mut self, sort: Sort) -> Type {
        self.used += 1;
        self.sorts.insert(self.used, sort);
        Type::Var(self.used)
    }

    fn infer(&mut self, environment: &[(String, Scheme)], expr: &Expr) -> Result<Type, Failure> {
        let extended = |name: &String, scheme| [environment, &[(name.clone(), scheme)]].concat();
        match expr {
            Expr::Var(name) => {
                let (_, scheme) = environment.iter().rfind(|(each, _)| each == name).unwrap();
                let fresh = scheme.vars.iter().map(|(var, sort)| (*var, self.fresh(sort.clone())));
                Ok(substitute(&scheme.ty, &fresh.collect()))
            }
            Expr::Lambda(name, body) => {
                let parameter = self.fresh(Sort::new());
                let scheme = Scheme { vars: Vec::new(), ty: parameter.clone() };
                Ok(function(parameter, self.infer(&extended(name, scheme), body)?))
            }
            Expr::Apply(callee, argument) => {
                let (callee, argument) =
                    (self.infer(environment, callee)?, self.infer(environment, argument)?);
                let result = self.fresh(Sort::new());
                self.unify(&callee, &function(argument, result.clone()))?;
                Ok(result)
            }
            Expr::Let(name, value, body) => {
                let ty = self.infer(environment, value)?;
                let scheme = self.generalise(environment, &ty);
                self.infer(&extended(name, scheme), body)
            }
        }
    }

    /// The quantified variables take their sorts out of the context, in the order they appear.
    fn generalise(&mut self, environment: &[(String, Scheme)], ty: &Type) -> Scheme {
        let in_environment = |(_, scheme): &(String, Scheme)| {
            let mut vars = free_vars(&substitute(&scheme.ty, &self.theta));
            vars.retain(|var| scheme.vars.iter().all(|(bound, _)| bound != var));
            vars
        };
        let fixed: BTreeSet<usize> = environment.iter().flat_map(in_environment).collect();
        let ty = substitute(ty, &self.theta);
        let own = free_vars(&ty).into_iter().filter(|var| !fixed.contains(var));
        let vars =
            own.filter_map(|var| Some((var, self.signature.least(self.sorts.remove(&var)?))));
        Scheme { vars: vars.collect(), ty }
    }

    /// Plain unification first; then each variable that it bound constrains its value.
    fn unify(&mut self, left: &Type, right: &Type) -> Result<(), Failure> {
        self.most_general_unifier(left, right)?;
        let bound: Vec<usize> =
            self.sorts.keys().copied().filter(|v| self.theta.contains_key(v)).collect();
        bound.into_iter().try_for_each(|var| {
            let sort = self.sorts.remove(&var).unwrap();
            self.constrain(&substitute(&Type::Var(var), &self.theta), &sort)
        })
    }

    fn most_general_unifier(&mut self, left: &Type, right: &Type) -> Result<(), Failure> {
        match (substitute(left, &self.theta), substitute(right, &self.theta)) {
            (left, right) if left == right => Ok(()),
            (Type::Var(var), ty) | (ty, Type::Var(var)) if !free_vars(&ty).contains(&var) => {
                self.theta.insert(var, ty);
                Ok(())
            }
            (Type::Con(left, lefts), Type::Con(right, rights)) if left == right => {
                lefts.iter().zip(&rights).try_for_each(|(l, r)| self.most_general_unifier(l, r))
            }
            _ => Err(Failure::NoUnifier),
        }
    }

    fn constrain(&mut self, ty: &Type, sort: &Sort) -> Result<(), Failure> {
        match ty {
            Type::Var(var) => self.sorts.entry(*var).or_default().extend(sort),
            Type::Con(name, args) => {
                for &class in sort {
                    let required =
                        self.signature.instances.get(&(*name, class)).ok_or(Failure::NoInstance)?;
                    args.iter()
                        .zip(required)
                        .try_for_each(|(arg, sort)| self.constrain(arg, sort))?;
                }
            }
        }
        Ok(())
    }
}
