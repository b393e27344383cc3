//! Removes overloading by copying each definition for the dictionaries that it is used with.
//!
//! Starting from one expression, this reaches exactly the definitions that the program may need.
//! A method of a known instance becomes a direct reference, and an overloaded constant becomes one
//! shared constant for each dictionary. Polymorphic recursion would ask for copies without end, so
//! past a bound dictionaries are built and passed at run time.

use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Global, Program, Vars};
use crate::core::{
    Alt, Con, Dict, Expr, GlobalId, InstanceId, Pattern, Site, Slot, Source, Var, bind_group,
};

/// The deepest nesting of instances in a dictionary for which copies are made.
const MAX_DEPTH: u32 = 10;
/// The most copies of one top-level definition.
const MAX_COPIES: u32 = 200;
/// The most second and later copies of local definitions, within one top-level one.
const MAX_LOCAL_COPIES: u32 = 500;
/// The most superclasses looked up for one dictionary. An instance may get one from itself.
const MAX_LOOKUPS: u32 = 1000;

/// A dictionary with no variables, by its number in [`Specialiser::constants`].
type Constant = usize;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Ground {
    Instance { instance: InstanceId, context: Vec<Constant>, depth: u32 },
    Dropped(Site),
}

/// A dictionary, as far as it is known.
#[derive(Clone)]
enum Known {
    Constant(Constant),
    Instance(InstanceId, Rc<[Known]>),
    Superclass(Rc<Known>, Slot),
    Recursive(Var, Rc<Known>),
    Var(Var),
}

/// For each dictionary that a copy takes, the constant built into it, if any.
type Key = Vec<Option<Constant>>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Original {
    Global(GlobalId),
    /// The function that builds an instance's dictionary.
    Dictionary(InstanceId),
}

struct Specialiser<'a> {
    source: &'a mut dyn Source,
    vars: &'a mut Vars,
    constants: IndexSet<Ground, FxBuildHasher>,
    /// The position of a copy here is its identity in the new program.
    copies: IndexSet<(Original, Key), FxBuildHasher>,
    copy_counts: FxHashMap<Original, u32>,
    renamed: FxHashMap<Var, Var>,
    dictionaries: FxHashMap<Var, Known>,
    /// The copies asked for so far of each overloaded local definition in scope.
    local_copies: FxHashMap<Var, Vec<(Key, Var)>>,
    local_budget: u32,
}

/// The program whose first definition is `root`.
pub(super) fn specialise(source: &mut dyn Source, root: GlobalId, vars: &mut Vars) -> Program {
    let mut specialiser = Specialiser {
        source,
        vars,
        constants: IndexSet::default(),
        copies: IndexSet::from_iter([(Original::Global(root), Key::new())]),
        copy_counts: FxHashMap::default(),
        renamed: FxHashMap::default(),
        dictionaries: FxHashMap::default(),
        local_copies: FxHashMap::default(),
        local_budget: 0,
    };
    let mut globals = Vec::new();
    while let Some((original, key)) = specialiser.copies.get_index(globals.len()).cloned() {
        specialiser.local_budget = MAX_LOCAL_COPIES;
        globals.push(specialiser.global(original, &key));
    }
    Program { globals }
}

fn key_of(dictionaries: &[Known]) -> Key {
    let constant = |known: &Known| if let &Known::Constant(id) = known { Some(id) } else { None };
    dictionaries.iter().map(constant).collect()
}

fn is_overloaded(value: &Expr) -> bool {
    matches!(value, Expr::Given(..))
}

impl Specialiser<'_> {
    fn global(&mut self, original: Original, key: &Key) -> Global {
        match original {
            Original::Global(global) => {
                let definition = self.source.definition(global);
                let body = self.copy(&definition.body, key);
                Global { original, body, site: definition.site }
            }
            Original::Dictionary(id) => {
                let dictionary = self.source.instance(id).dictionary();
                let body = self.copy(&dictionary, key);
                Global { original, body, site: Site::UNKNOWN }
            }
        }
    }

    /// A copy of `body` that takes only the dictionaries that `key` leaves open.
    fn copy(&mut self, body: &Expr, key: &Key) -> Expr {
        let mut parameters = Vec::new();
        let mut open = || Known::Var(*parameters.push_mut(self.vars.fresh()));
        let dictionaries =
            key.iter().map(|slot| slot.map_or_else(&mut open, Known::Constant)).collect();
        let body = self.supplied(body, dictionaries);
        Expr::lambda(parameters, body)
    }

    /// Applies a copy to the dictionaries that are not built into it.
    fn call(&mut self, copy: Expr, key: &Key, dictionaries: &[Known]) -> Expr {
        let open = key.iter().zip(dictionaries).filter(|(slot, _)| slot.is_none());
        copy.apply(open.map(|(_, known)| self.at_run_time(known)).collect())
    }

    fn request(&mut self, original: Original, dictionaries: &[Known]) -> Expr {
        let mut request = (original, key_of(dictionaries));
        if !self.copies.contains(&request) {
            let count = self.copy_counts.entry(original).or_default();
            *count += 1;
            if *count > MAX_COPIES {
                request.1.fill(None);
            }
        }
        let key = request.1.clone();
        let copy = GlobalId(self.copies.insert_full(request).0 as u32);
        self.call(Expr::Global(copy), &key, dictionaries)
    }

    fn request_local(&mut self, original: Var, dictionaries: &[Known]) -> Expr {
        let copies = self.local_copies.entry(original).or_default();
        let mut key = key_of(dictionaries);
        if !copies.is_empty() && copies.iter().all(|(other, _)| *other != key) {
            match self.local_budget.checked_sub(1) {
                Some(rest) => self.local_budget = rest,
                None => key.fill(None),
            }
        }
        let copy = match copies.iter().find(|(other, _)| *other == key) {
            Some(&(_, copy)) => copy,
            None => copies.push_mut((key.clone(), self.vars.fresh())).1,
        };
        self.call(Expr::Var(copy), &key, dictionaries)
    }

    fn resolve(&mut self, dict: &Dict) -> Known {
        self.resolve_within(dict, &mut 0)
    }

    fn resolve_within(&mut self, dict: &Dict, lookups: &mut u32) -> Known {
        match dict {
            Dict::Var(var) => match self.dictionaries.get(var) {
                Some(known) => known.clone(),
                None => self.resolve(&Dict::Dropped(Site::UNKNOWN)),
            },
            Dict::Dropped(site) => {
                Known::Constant(self.constants.insert_full(Ground::Dropped(*site)).0)
            }
            Dict::Instance(instance, context) => {
                let context: Vec<Known> =
                    context.iter().map(|dict| self.resolve_within(dict, lookups)).collect();
                self.instance(*instance, context)
            }
            Dict::Recursive(name, dict) => {
                let knot = self.vars.fresh();
                self.dictionaries.insert(*name, Known::Var(knot));
                Known::Recursive(knot, Rc::new(self.resolve_within(dict, lookups)))
            }
            Dict::Superclass(subclass, slot) => {
                let subclass = self.resolve_within(subclass, lookups);
                match self.as_instance(&subclass) {
                    Some((id, context)) if *lookups < MAX_LOOKUPS => {
                        *lookups += 1;
                        let instance = self.source.instance(id);
                        let parameters = instance.parameters.iter().copied();
                        self.with_dictionaries(parameters.zip(context), |this| {
                            this.resolve_within(
                                &instance.superclasses[slot.index as usize],
                                lookups,
                            )
                        })
                    }
                    None if matches!(subclass, Known::Constant(_)) => subclass,
                    _ => Known::Superclass(Rc::new(subclass), *slot),
                }
            }
        }
    }

    fn with_dictionaries<T>(
        &mut self,
        bindings: impl Iterator<Item = (Var, Known)>,
        action: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let hidden: Vec<_> =
            bindings.map(|(var, known)| (var, self.dictionaries.insert(var, known))).collect();
        let result = action(self);
        self.dictionaries.extend(hidden.into_iter().filter_map(|(var, old)| Some((var, old?))));
        result
    }

    fn instance(&mut self, instance: InstanceId, context: Vec<Known>) -> Known {
        if let Some(constants) = key_of(&context).into_iter().collect::<Option<Vec<Constant>>>() {
            let depths = constants.iter().map(|&constant| match self.constants[constant] {
                Ground::Instance { depth, .. } => depth,
                Ground::Dropped(_) => 0,
            });
            let depth = 1 + depths.max().unwrap_or(0);
            if depth <= MAX_DEPTH {
                let ground = Ground::Instance { instance, context: constants, depth };
                return Known::Constant(self.constants.insert_full(ground).0);
            }
        }
        Known::Instance(instance, context.into())
    }

    fn as_instance(&self, known: &Known) -> Option<(InstanceId, Vec<Known>)> {
        match known {
            Known::Constant(constant) => match &self.constants[*constant] {
                Ground::Instance { instance, context, .. } => {
                    Some((*instance, context.iter().copied().map(Known::Constant).collect()))
                }
                Ground::Dropped(_) => None,
            },
            Known::Instance(instance, context) => Some((*instance, context.to_vec())),
            Known::Superclass(..) | Known::Recursive(..) | Known::Var(_) => None,
        }
    }

    fn at_run_time(&mut self, known: &Known) -> Expr {
        if let Some((instance, context)) = self.as_instance(known) {
            return self.request(Original::Dictionary(instance), &context);
        }
        let site = match known {
            Known::Var(var) => return Expr::Var(*var),
            Known::Recursive(knot, dictionary) => {
                let tied = vec![(*knot, self.at_run_time(dictionary))];
                // A copy, since the same dictionary may be built in several places.
                return self
                    .vars
                    .copy(&Expr::LetRec(tied, Box::new(Expr::Var(*knot))), Site::UNKNOWN);
            }
            Known::Superclass(subclass, slot) => return self.select(subclass, *slot),
            &Known::Constant(id) if let Ground::Dropped(site) = self.constants[id] => site,
            Known::Constant(_) | Known::Instance(..) => Site::UNKNOWN,
        };
        Expr::fail("this overloaded value was forced, but no instance was chosen for it", site)
    }

    fn select(&mut self, dictionary: &Known, slot: Slot) -> Expr {
        let fields: Vec<Var> = (0..slot.count).map(|_| self.vars.fresh()).collect();
        let field = Expr::Var(fields[slot.index as usize]);
        let alts = vec![Alt::con(Con::DICTIONARY, fields, field)];
        self.at_run_time(dictionary).case(self.vars.fresh(), alts)
    }

    fn rename(&mut self, var: Var) -> Var {
        let fresh = self.vars.fresh();
        self.renamed.insert(var, fresh);
        fresh
    }

    fn rename_all(&mut self, vars: &[Var]) -> Vec<Var> {
        vars.iter().map(|&var| self.rename(var)).collect()
    }

    fn all(&mut self, exprs: &[Expr]) -> Vec<Expr> {
        exprs.iter().map(|expr| self.plain(expr)).collect()
    }

    fn plain(&mut self, expr: &Expr) -> Expr {
        self.supplied(expr, Vec::new())
    }

    /// Translates an expression that is applied to dictionaries.
    fn supplied(&mut self, expr: &Expr, mut dictionaries: Vec<Known>) -> Expr {
        let function = match expr {
            Expr::Global(global) => return self.request(Original::Global(*global), &dictionaries),
            Expr::Var(var) if self.local_copies.contains_key(var) => {
                return self.request_local(*var, &dictionaries);
            }
            Expr::Supply(function, first) => {
                let first: Vec<Known> = first.iter().map(|dict| self.resolve(dict)).collect();
                dictionaries.splice(..0, first);
                return self.supplied(function, dictionaries);
            }
            Expr::Given(parameters, body) => {
                let missing: Vec<Var> =
                    (dictionaries.len()..parameters.len()).map(|_| self.vars.fresh()).collect();
                dictionaries.extend(missing.iter().copied().map(Known::Var));
                let rest = dictionaries.split_off(parameters.len());
                self.dictionaries.extend(parameters.iter().copied().zip(dictionaries));
                return Expr::lambda(missing, self.supplied(body, rest));
            }
            Expr::Method(dict, slot) => {
                let known = self.resolve(dict);
                let Some((id, mut context)) = self.as_instance(&known) else {
                    let method = self.select(&known, *slot);
                    return self.call(method, &vec![None; dictionaries.len()], &dictionaries);
                };
                let instance = self.source.instance(id);
                let method = instance.methods[slot.index as usize - instance.superclasses.len()];
                context.extend(dictionaries);
                return self.request(Original::Global(method), &context);
            }
            Expr::Dict(dict) => {
                let known = self.resolve(dict);
                self.at_run_time(&known)
            }
            Expr::Var(var) => Expr::Var(self.renamed[var]),
            Expr::Lit(_) => expr.clone(),
            Expr::App(function, arguments, site) => {
                self.plain(function).apply_at(self.all(arguments), *site)
            }
            Expr::Lam(parameters, body) => {
                Expr::lambda(self.rename_all(parameters), self.plain(body))
            }
            Expr::Let(var, value, body) => {
                let (bindings, body) = self.bindings(&[(*var, value)], body);
                bindings.into_iter().fold(body, |body, (var, value)| Expr::let_in(var, value, body))
            }
            Expr::LetRec(bindings, body) => {
                let bindings: Vec<_> = bindings.iter().map(|(var, value)| (*var, value)).collect();
                let is_copied = bindings.iter().any(|(_, value)| is_overloaded(value));
                let (bindings, body) = self.bindings(&bindings, body);
                // The copies need not all call each other.
                if is_copied {
                    bind_group(bindings, body)
                } else {
                    Expr::LetRec(bindings, Box::new(body))
                }
            }
            Expr::Con(con, fields) => Expr::Con(*con, self.all(fields)),
            Expr::Prim(prim, arguments, site) => Expr::Prim(*prim, self.all(arguments), *site),
            Expr::Case(scrutinee, binder, alts) => {
                let (scrutinee, binder) = (self.plain(scrutinee), self.rename(*binder));
                scrutinee.case(binder, alts.iter().map(|alt| self.alt(alt)).collect())
            }
            Expr::Join(label, parameters, code, body) => {
                let (label, parameters) = (self.rename(*label), self.rename_all(parameters));
                Expr::Join(
                    label,
                    parameters,
                    Box::new(self.plain(code)),
                    Box::new(self.plain(body)),
                )
            }
            Expr::Jump(label, arguments) => Expr::Jump(self.renamed[label], self.all(arguments)),
        };
        self.call(function, &vec![None; dictionaries.len()], &dictionaries)
    }

    fn alt(&mut self, alt: &Alt) -> Alt {
        let pattern = match &alt.pattern {
            Pattern::Con(con, fields) => Pattern::Con(*con, self.rename_all(fields)),
            other => other.clone(),
        };
        Alt { pattern, body: self.plain(&alt.body) }
    }

    /// Translates local definitions. An overloaded one is copied once its uses have been seen.
    fn bindings(&mut self, bindings: &[(Var, &Expr)], body: &Expr) -> (Vec<(Var, Expr)>, Expr) {
        let (overloaded, plain): (Vec<_>, Vec<_>) =
            bindings.iter().copied().partition(|(_, value)| is_overloaded(value));
        self.local_copies.extend(overloaded.iter().map(|&(var, _)| (var, Vec::new())));
        let names: Vec<Var> = plain.iter().map(|&(var, _)| self.rename(var)).collect();
        let values = plain.iter().map(|(_, value)| self.plain(value));
        let mut result: Vec<(Var, Expr)> = names.into_iter().zip(values).collect();
        let body = self.plain(body);
        let mut made = vec![0; overloaded.len()];
        loop {
            let before = result.len();
            for (&(var, value), made) in overloaded.iter().zip(&mut made) {
                while let Some((key, copy)) = self.local_copies[&var].get(*made).cloned() {
                    *made += 1;
                    result.push((copy, self.copy(value, &key)));
                }
            }
            if result.len() == before {
                return (result, body);
            }
        }
    }
}
