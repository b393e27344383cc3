//! A file as a list of declarations, each with a salsa input of its own.
//!
//! A query that took declarations from the syntax tree would run again after every keystroke, and
//! so would each query that asks it for one declaration. So the tree is cut up outside salsa, when
//! a change is applied: `read` turns the nodes that changed into [`Unit`]s, and `write` sets only
//! those fields of the inputs that differ. An edit inside a body sets that body's syntax and leaves
//! the list of [`Item`]s, on which all module-level queries rest, untouched.
//!
//! The library is never edited and mostly never needed, so `scan` finds its units without parsing.

mod read;
mod reuse;
mod scan;
mod snippet;
mod update;
mod write;

use std::sync::Arc;

use ambit_solver::Name;
use ambit_syntax::Parse;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use text_size::TextRange;

pub(crate) use self::snippet::Snippet;
pub(crate) use self::update::Ledger;
pub(crate) use self::write::DECLARATIONS;
use crate::{Constructor, Db, File, Overloaded, Owner, Path, TypeDecl, TypeSort, Value};

pub(crate) type NameList = SmallVec<[Name; 4]>;

#[salsa::input]
pub(crate) struct Contents {
    /// None in the library.
    pub(crate) parse: Option<Parse>,
    #[returns(deref)]
    pub(crate) items: Vec<Item>,
    /// One for each item.
    #[returns(deref)]
    pub(crate) extents: Vec<Extent>,
    /// Every name that is assumed here, or has an `overload` block here.
    #[returns(deref)]
    pub(crate) overloaded: Vec<Overloaded>,
    /// The words of `LANGUAGE` pragmas.
    #[returns(deref)]
    pub(crate) extensions: Vec<Name>,
}

/// What other declarations can tell about a declaration without lowering it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// Adjacent equations.
    Function(Name),
    Pattern(NameList),
    /// A member of the signature that declares it.
    Primitive(Name),
    Signature(NameList),
    Assume(NameList),
    Type(Arc<TypeShape>),
    /// With its class.
    Instance(Option<Path>),
    Default,
    Overload,
    /// The module header, an import or a fixity declaration.
    Preamble,
    /// Text that is no declaration, with the names in it.
    Junk(NameList),
}

#[derive(Debug, PartialEq, Eq)]
pub struct TypeShape {
    pub(crate) name: Name,
    pub(crate) sort: TypeSort,
    pub(crate) constructors: Vec<Name>,
    /// Fields or methods, each once.
    pub(crate) selectors: Vec<Name>,
    pub(crate) deriving: Vec<Path>,
    /// Names that the parser skipped, which may have been meant as members.
    pub(crate) skipped: NameList,
}

impl TypeShape {
    pub(crate) fn members(&self, decl: TypeDecl) -> impl Iterator<Item = (Name, Value)> {
        let selector = if self.sort == TypeSort::Class { Value::Method } else { Value::Field };
        let constructor = move |index| Value::Constructor(Constructor::Declared(decl, index));
        let constructors = self.constructors.iter().copied().zip((0..).map(constructor));
        constructors.chain(self.selectors.iter().map(move |&name| (name, selector(decl, name))))
    }
}

/// Where a declaration is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Extent {
    /// In the file or, for a member, in its top-level declaration.
    pub(crate) range: TextRange,
    /// The position of its first node among its parent's children.
    first_child: usize,
}

/// A declaration as it is found in the text.
#[derive(Debug)]
struct Unit {
    shape: Shape,
    syntax: Snippet,
    extent: Extent,
    members: Vec<Unit>,
    /// Whether [`crate::header`] must read it.
    in_header: bool,
}

/// A declaration with its input. It holds no offsets, and no syntax of bodies.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Item {
    pub(crate) shape: Shape,
    pub(crate) owner: Option<Owner>,
    pub(crate) members: Vec<Item>,
    /// The syntax of the preamble, of a class that declares fixities, or of a malformed `overload`.
    pub(crate) header_syntax: Option<Box<Snippet>>,
}

impl Item {
    /// The names that a binding defines or that a signature describes.
    pub(crate) fn names(&self) -> &[Name] {
        self.shape.names()
    }

    /// The name that an `overload` block defines.
    pub(crate) fn overloaded_names(&self) -> impl Iterator<Item = Name> {
        let members = if self.shape == Shape::Overload { &self.members[..] } else { &[] };
        members.iter().flat_map(Item::names).copied()
    }
}

impl Shape {
    fn names(&self) -> &[Name] {
        match self {
            Shape::Function(name) | Shape::Primitive(name) => std::slice::from_ref(name),
            Shape::Pattern(names) | Shape::Signature(names) | Shape::Assume(names) => names,
            _ => &[],
        }
    }
}

pub(crate) fn items(db: &dyn Db, file: File) -> &[Item] {
    file.contents(db).items(db)
}

/// For each owner, the position of the top-level item that it is, or is a member of.
#[salsa::tracked]
pub(crate) fn item_positions(db: &dyn Db, file: File) -> FxHashMap<Owner, usize> {
    let mut positions = FxHashMap::default();
    for (position, item) in items(db, file).iter().enumerate() {
        let owners = std::iter::once(item).chain(&item.members).filter_map(|item| item.owner);
        positions.extend(owners.map(|owner| (owner, position)));
    }
    positions
}

/// The bindings and signatures of a class or instance. The library's get their inputs only here.
#[salsa::tracked(returns(deref))]
pub(crate) fn members(db: &dyn Db, parent: Owner) -> Vec<Item> {
    let file = parent.file(db);
    if crate::is_library(db, file)
        && let Some(syntax @ Snippet::Text(..)) = parent.syntax(db)
    {
        let units = syntax.first().map(|node| read::members(&node)).unwrap_or_default();
        return write::Writer::creating(db, file, &mut Default::default()).members(parent, units);
    }
    let position = item_positions(db, file).get(&parent);
    position.map(|&position| items(db, file)[position].members.clone()).unwrap_or_default()
}
