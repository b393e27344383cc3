//! Types spelled as one file can write them: `Map.Map k v` after a qualified import.

use ambit_hir::{Db, Entity, File, Lookup, Overloaded, Path, TypeDecl, Value};
use ambit_hir::{known_type, module_name, scope};
use ambit_solver::{Con, Instance, Name, Pred, Printer, Relation, Scheme, Symbol, Type, Var};
use ambit_solver::{Leaves, Rigid};
use rustc_hash::FxHashMap;

use super::elide::{READABLE_SIZE, elide, verbatim};
use crate::types::opened;

/// A variable keeps its name for as long as the writer lives, so use one writer for one message.
pub(crate) struct TypeWriter<'db> {
    db: &'db dyn Db,
    file: File,
    printer: Printer<'static>,
    /// What stands for each variable that has been written or named: itself, or a rigid one.
    aliases: FxHashMap<Var, Type>,
    budget: u32,
    writable: bool,
}

impl<'db> TypeWriter<'db> {
    /// A writer for people to read: it shortens huge types.
    pub(crate) fn new(db: &'db dyn Db, file: File) -> Self {
        let printer = Printer::spelling(&|symbol| symbol.name.to_string());
        TypeWriter {
            db,
            file,
            printer,
            aliases: FxHashMap::default(),
            budget: READABLE_SIZE,
            writable: true,
        }
    }

    /// A writer of source text: it leaves nothing out.
    pub(crate) fn exact(db: &'db dyn Db, file: File) -> Self {
        TypeWriter { budget: u32::MAX, ..TypeWriter::new(db, file) }
    }

    /// A writer like this one, in which no variable has a name yet.
    pub(crate) fn fresh(&self) -> Self {
        TypeWriter { budget: self.budget, ..TypeWriter::new(self.db, self.file) }
    }

    /// Whether all that it has written is free of errors and in scope in the file.
    pub(crate) fn is_writable(&self) -> bool {
        self.writable
    }

    /// Lets the rigid variables of a type keep their names, before others take those letters.
    pub(crate) fn reserve(&mut self, ty: &Type) {
        self.printer.reserve(ty);
    }

    /// Calls a variable by the name that a signature gave it.
    pub(crate) fn call(&mut self, var: Var, name: Name) {
        let alias = Type::Rigid(Rigid { name, id: u32::MAX - var.0 });
        self.reserve(&alias);
        self.aliases.insert(var, alias);
    }

    /// `a Int` is hard to read as a type, so a new variable that takes an argument is an `f`.
    pub(crate) fn name_applied_variables(&mut self, ty: &Type) {
        let (Type::App(app), true) = (ty, ty.has(Leaves::VAR)) else { return };
        match app.function {
            Type::Var(var) if !self.aliases.contains_key(&var) => self.call(var, Name::new("f")),
            _ => self.name_applied_variables(&app.function),
        }
        self.name_applied_variables(&app.argument);
    }

    pub(crate) fn ty(&mut self, ty: &Type) -> String {
        let ty = self.prepare(ty);
        self.printer.ty(&ty)
    }

    /// The type in parentheses, if it needs them as an argument.
    pub(crate) fn atom(&mut self, ty: &Type) -> String {
        let ty = self.prepare(ty);
        self.printer.atom(&ty)
    }

    /// `Eq [a]`, or `g :: a -> b`.
    pub(crate) fn pred(&mut self, pred: &Pred) -> String {
        let pred = self.prepare_pred(pred);
        self.printer.pred(&pred)
    }

    /// `(Eq a, Show b) => `, or nothing for an empty context.
    pub(crate) fn context(&mut self, context: &[Pred]) -> String {
        let context: Vec<Pred> = context.iter().map(|pred| self.prepare_pred(pred)).collect();
        self.printer.context(&context)
    }

    pub(crate) fn scheme(&mut self, scheme: &Scheme) -> String {
        let ty = self.prepare(&scheme.ty);
        let context = scheme.context.iter().map(|pred| self.prepare_pred(pred)).collect();
        let scheme = Scheme { vars: scheme.vars.clone(), context, ty };
        self.printer.scheme(&scheme)
    }

    /// The type of a local variable. Its own variables take letters that those around it leave free.
    pub(crate) fn local_scheme(&mut self, scheme: &Scheme) -> String {
        self.scheme(&Scheme { vars: Vec::new(), ..scheme.map(opened) })
    }

    /// `instance Eq a => Eq [a]`, or a definition's `eq :: Int -> Int -> Bool`. Its variables keep
    /// their own names, whatever this writer calls others.
    pub(crate) fn instance(&self, instance: &Instance) -> String {
        let mut own = self.fresh();
        own.printer.bind(&instance.vars);
        let context = own.context(&instance.context);
        match (instance.head.relation, instance.head.args.first()) {
            (Relation::Open(name) | Relation::Closed(name), Some(ty)) => {
                format!("{} :: {context}{}", name.name.prefix_form(), own.ty(ty))
            }
            _ => format!("instance {context}{}", own.pred(&instance.head)),
        }
    }

    /// The name of a type, class or overloaded name, in prefix form.
    pub(crate) fn symbol(&mut self, symbol: Symbol) -> String {
        let is_type = symbol.name.as_str().starts_with(|c: char| c.is_uppercase() || c == ':');
        self.entity(match is_type {
            true => Entity::Type(TypeDecl::of(symbol)),
            false => Entity::Value(Value::Overloaded(Overloaded::of(symbol))),
        })
    }

    /// The shortest name that means `entity` in the file, in prefix form.
    pub(crate) fn entity(&mut self, entity: Entity) -> String {
        let (db, name) = (self.db, entity.name(self.db));
        let scope = scope(db, self.file);
        let path = scope.spell(db, entity).unwrap_or_else(|| {
            self.writable = false;
            let bare = Path::unqualified(name);
            let is_free = scope.lookup(entity.namespace(), bare) == Lookup::Unknown;
            let home = entity.file(db).filter(|_| !is_free);
            Path { qualifier: home.map(|file| module_name(db, file)), name }
        });
        super::prose::prefix_path(path)
    }

    fn prepare_pred(&mut self, pred: &Pred) -> Pred {
        let symbol = pred.relation.symbol();
        let symbol = Symbol { name: Name::new(&self.symbol(symbol)), ..symbol };
        let relation = match pred.relation {
            Relation::Class(_) => Relation::Class(symbol),
            Relation::Open(_) | Relation::Closed(_) => Relation::Open(symbol),
        };
        Pred::new(relation, pred.args.iter().map(|arg| self.prepare(arg)))
    }

    fn prepare(&mut self, ty: &Type) -> Type {
        let ty = elide(ty, self.budget);
        self.name_applied_variables(&ty);
        self.spell(&ty)
    }

    /// Renames each constructor to its spelling.
    fn spell(&mut self, ty: &Type) -> Type {
        match ty {
            Type::App(app) => match (&app.function, &app.argument) {
                (Type::Con(Con::List), Type::Con(Con::Named(element)))
                    if element.name.as_str() == "Char" =>
                {
                    verbatim(&self.string(*element))
                }

                (function, argument) => Type::app(self.spell(function), self.spell(argument)),
            },
            Type::Con(Con::Named(symbol)) if symbol.id != u32::MAX => {
                verbatim(&self.symbol(*symbol))
            }
            Type::Var(var) => self.aliases.entry(*var).or_insert_with(|| ty.clone()).clone(),
            leaf => {
                self.writable &= *leaf != Type::Error;
                leaf.clone()
            }
        }
    }

    /// A list of some `Char`. A program may hide `String`, or have a `Char` of its own.
    fn string(&mut self, element: Symbol) -> String {
        let db = self.db;
        let path = Path::unqualified(Name::new("String"));
        let is_string = matches!(scope(db, self.file).ty(path), Lookup::Found(found)
            if Some(found) == known_type(db, "String"))
            && known_type(db, "Char") == Some(TypeDecl::of(element));
        if is_string { "String".into() } else { format!("[{}]", self.symbol(element)) }
    }
}
