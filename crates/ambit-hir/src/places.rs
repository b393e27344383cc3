//! Between sites and offsets. Only this module knows where a declaration is in its file.

mod docs;
mod source_map;

use ambit_syntax::{NodeOrToken, SyntaxKind, SyntaxNode};
use text_size::{TextRange, TextSize};

pub use self::docs::documentation;
pub(crate) use self::source_map::Marker;
pub use self::source_map::{Occurrence, Role, SourceMap, Target, source_map};
use crate::declarations::all_owners;
use crate::outline::{item_positions, items, members};
use crate::{BindingKind, Db, File, Node, Owner, SignatureKind, Site, parse};

pub fn site_range(db: &dyn Db, site: Site) -> (File, TextRange) {
    let whole = owner_range(db, site.owner);
    let range = match (site.node, site.owner) {
        (Node::Whole, _) => Some(whole),
        (node, owner) => source_map(db, owner).range(node),
    };
    let fallback = if let Owner::Module(_) = site.owner { TextRange::default() } else { whole };
    (site.owner.file(db), range.unwrap_or(fallback))
}

/// For a module, its whole file.
pub fn owner_range(db: &dyn Db, owner: Owner) -> TextRange {
    let top_level = match owner {
        Owner::Module(file) => return TextRange::up_to(TextSize::of(&**file.text(db))),
        Owner::Binding(binding) => match binding.kind(db) {
            BindingKind::DefaultMethod(class) => Owner::Type(class),
            BindingKind::InstanceMethod(instance) => Owner::Instance(instance),
            _ => owner,
        },
        Owner::Signature(signature) => match signature.kind(db) {
            SignatureKind::InstanceMethod(instance) => Owner::Instance(instance),
            _ => owner,
        },
        _ => owner,
    };
    let file = owner.file(db);
    match item_positions(db, file).get(&top_level) {
        Some(&position) => place(db, owner) + file.contents(db).extents(db)[position].range.start(),
        None => TextRange::default(),
    }
}

/// The owner's range within its top-level declaration.
fn place(db: &dyn Db, owner: Owner) -> TextRange {
    match owner {
        Owner::Binding(binding) => binding.place(db),
        Owner::Signature(signature) => signature.place(db),
        Owner::Type(decl) => decl.place(db),
        Owner::Instance(instance) => instance.place(db),
        Owner::Default(default) => default.place(db),
        Owner::Module(_) => TextRange::default(),
    }
}

/// The declarations of a file in source order, each class or instance before its members.
pub fn owners(db: &dyn Db, file: File) -> Vec<(Owner, TextRange)> {
    all_owners(db, file).map(|owner| (owner, owner_range(db, owner))).collect()
}

/// The innermost declaration that holds or touches an offset, or else the module.
pub fn owner_at(db: &dyn Db, file: File, offset: TextSize) -> Owner {
    let extents = file.contents(db).extents(db);
    let after = extents.partition_point(|extent| extent.range.start() <= offset);
    let found = after.checked_sub(1).filter(|&position| offset <= extents[position].range.end());
    let owner = found.and_then(|position| {
        let item = &items(db, file)[position];
        let inner = match item.owner {
            Some(Owner::Signature(_)) => &[],
            Some(parent @ (Owner::Type(_) | Owner::Instance(_))) => members(db, parent),
            _ => &item.members[..],
        };
        let offset = offset - extents[position].range.start();
        let mut inner = inner.iter().rev().filter_map(|member| member.owner);
        inner.find(|&member| place(db, member).contains_inclusive(offset)).or(item.owner)
    });
    owner.unwrap_or(Owner::Module(file))
}

/// The resolved name that holds or touches an offset.
pub fn occurrence_at(db: &dyn Db, file: File, offset: TextSize) -> Option<(Owner, Occurrence)> {
    // A fixity declaration inside a class belongs to the module.
    let mut owners = [owner_at(db, file, offset), Owner::Module(file)].into_iter();
    owners.find_map(|owner| Some((owner, source_map(db, owner).occurrence_at(offset)?)))
}

/// The owner's nodes in the tree of its file: one for each equation of a function, the signature
/// of a primitive, and the root for a module.
pub fn owner_syntax(db: &dyn Db, owner: Owner) -> Vec<SyntaxNode> {
    let mut parent = parse(db, owner.file(db)).syntax();
    if let Owner::Module(_) = owner {
        return vec![parent];
    }
    let range = owner_range(db, owner);
    let first_character = TextRange::at(range.start(), range.len().min(TextSize::new(1)));
    while let Some(NodeOrToken::Node(child)) = parent.child_or_token_at_range(first_character) {
        if range.contains_range(child.text_range()) && child.kind() != SyntaxKind::Decls {
            let siblings = std::iter::successors(Some(child), SyntaxNode::next_sibling);
            return siblings.take_while(|node| node.text_range().start() < range.end()).collect();
        }
        parent = child;
    }
    Vec::new()
}
