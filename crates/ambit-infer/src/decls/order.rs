//! Type and class declarations in dependency order.

use ambit_hir::{
    Constraint, ConstraintKind, Db, TypeDecl, TypeDefKind, TypeExpr, TypeKind, type_def,
};
use indexmap::IndexSet;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxBuildHasher;

/// Declarations that all depend on each other.
pub(super) struct Group {
    pub(super) members: Vec<TypeDecl>,
    /// False for a single declaration that does not depend on itself.
    pub(super) cyclic: bool,
}

/// The roots and all that they reach. Each group depends only on itself and earlier ones.
pub(super) fn groups(
    roots: impl IntoIterator<Item = TypeDecl>,
    dependencies: impl Fn(TypeDecl) -> Vec<TypeDecl>,
) -> Vec<Group> {
    let mut decls: IndexSet<TypeDecl, FxBuildHasher> = roots.into_iter().collect();
    let mut edges = Vec::new();
    let mut graph = DiGraph::<(), ()>::new();
    while let Some(&decl) = decls.get_index(graph.node_count()) {
        let from = graph.add_node(());
        for dependency in dependencies(decl) {
            edges.push((from, NodeIndex::new(decls.insert_full(dependency).0)));
        }
    }
    graph.extend_with_edges(edges);
    let group = |mut nodes: Vec<NodeIndex>| {
        nodes.sort_unstable();
        Group {
            cyclic: nodes.len() > 1 || graph.contains_edge(nodes[0], nodes[0]),
            members: nodes.iter().map(|node| decls[node.index()]).collect(),
        }
    };
    kosaraju_scc(&graph).into_iter().map(group).collect()
}

/// The types and classes of its own module that a declaration names.
pub(super) fn mentions(db: &dyn Db, decl: TypeDecl) -> Vec<TypeDecl> {
    let mut found = Vec::new();
    match &type_def(db, decl).kind {
        TypeDefKind::Synonym(body) => in_type(body, &mut found),
        TypeDefKind::Data(data) => {
            in_context(&data.context, &mut found);
            for field in data.constructors.iter().flat_map(|constructor| &constructor.fields) {
                in_type(&field.ty, &mut found);
            }
        }
        TypeDefKind::Class(class) => {
            in_context(&class.superclasses, &mut found);
            for method in &class.methods {
                in_context(&method.signature.context, &mut found);
                in_type(&method.signature.ty, &mut found);
            }
        }
    }
    let file = decl.file(db);
    found.dedup();
    found.retain(|other| other.file(db) == file);
    found
}

/// What must be complete before this declaration is: the synonyms that a synonym expands to, or
/// the superclasses of a class. A cycle of these is an error.
pub(super) fn prerequisites(db: &dyn Db, decl: TypeDecl) -> Vec<TypeDecl> {
    match &type_def(db, decl).kind {
        TypeDefKind::Data(_) => Vec::new(),
        TypeDefKind::Synonym(_) => {
            mentions(db, decl).into_iter().filter(|&other| is_synonym(db, other)).collect()
        }
        TypeDefKind::Class(class) => {
            class.superclasses.iter().filter_map(Constraint::class).collect()
        }
    }
}

pub(super) fn is_synonym(db: &dyn Db, decl: TypeDecl) -> bool {
    matches!(type_def(db, decl).kind, TypeDefKind::Synonym(_))
}

fn in_context(context: &[Constraint], found: &mut Vec<TypeDecl>) {
    for constraint in context {
        match &constraint.kind {
            ConstraintKind::Class(class, args) => {
                found.push(*class);
                args.iter().for_each(|arg| in_type(arg, found));
            }
            ConstraintKind::Name(_, ty) => in_type(ty, found),
            ConstraintKind::Error => {}
        }
    }
}

fn in_type(ty: &TypeExpr, found: &mut Vec<TypeDecl>) {
    match &ty.kind {
        TypeKind::Named(decl) => found.push(*decl),
        TypeKind::App(head, args) => {
            in_type(head, found);
            args.iter().for_each(|arg| in_type(arg, found));
        }
        TypeKind::Function(parts) | TypeKind::Tuple(parts) => {
            parts.iter().for_each(|part| in_type(part, found));
        }
        TypeKind::List(element) => in_type(element, found),
        TypeKind::Var(_)
        | TypeKind::ListCon
        | TypeKind::TupleCon(_)
        | TypeKind::ArrowCon
        | TypeKind::Error => {}
    }
}
