//! The declarations of a file as a tree. It is read from the syntax, so broken ones show too.

use ambit_hir::{Db, File, definitions, parse};
use ambit_infer::shown_scheme;
use ambit_solver::{Leaves, Name};
use ambit_syntax::ast::{self, AstNode, Decl, HasRhs, Ident};
use ambit_syntax::{SyntaxKind, SyntaxNode};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::navigation::variable_kind;
use crate::render::TypeWriter;
use crate::render::prose::one_line;
use crate::{Analysis, OutlineNode, Symbol, SymbolKind, TextRange};

impl Analysis {
    /// A value's detail is its signature, or else its inferred type.
    pub fn document_symbols(&self, file: File) -> Vec<OutlineNode> {
        let db: &dyn Db = &self.db;
        let mut nodes = outline(db, file);
        for OutlineNode { symbol, .. } in nodes.iter_mut().filter(|it| it.symbol.detail.is_none()) {
            let name = Name::new(symbol.name.trim_matches(['(', ')']));
            if matches!(
                symbol.kind,
                SymbolKind::Function | SymbolKind::Operator | SymbolKind::Value
            ) && let Some(value) = definitions(db, file).value(name)
            {
                let scheme = Some(shown_scheme(db, value)).filter(|it| !it.has(Leaves::ERROR));
                symbol.detail = scheme.map(|scheme| TypeWriter::new(db, file).scheme(&scheme));
            }
        }
        nodes
    }
}

pub(super) fn outline(db: &dyn Db, file: File) -> Vec<OutlineNode> {
    Outliner { file, text: file.text(db) }.block(parse(db, file).tree().decls(), None)
}

struct Outliner<'a> {
    file: File,
    text: &'a str,
}

impl Outliner<'_> {
    /// `member` is the kind of the block's values, unless they are top-level ones.
    fn block(
        &self,
        decls: impl Iterator<Item = Decl>,
        member: Option<SymbolKind>,
    ) -> Vec<OutlineNode> {
        let decls: Vec<Decl> = decls.collect();
        let mut signatures = FxHashMap::default();
        for decl in &decls {
            if let Decl::Signature(signature) = decl {
                signatures.extend(signature.names().map(|it| (Name::new(it.text()), signature)));
            }
        }
        let defined: FxHashSet<Name> =
            decls.iter().flat_map(binders).map(|(name, _)| name).collect();
        let (mut nodes, mut previous) = (Vec::new(), None::<&Decl>);
        for group in decls.chunk_by(is_same_function) {
            let (first, last) = (&group[0], &group[group.len() - 1]);
            let whole = first.syntax().text_range().cover(last.syntax().text_range());
            for (name, name_range) in binders(first) {
                let signature = signatures.get(&name).copied();
                let above = previous
                    .map(Decl::syntax)
                    .filter(|&it| Some(it) == signature.map(AstNode::syntax));
                let is_function = matches!(first, Decl::Fun(it) if it.params().next().is_some())
                    || matches!(signature.and_then(ast::Signature::ty), Some(ast::Type::Fun(_)));
                let kind = member.unwrap_or_else(|| variable_kind(name, is_function));
                let range = above.map_or(whole, |above| whole.cover(above.text_range()));
                let mut node = self.node(name.prefix_form(), kind, range, name_range);
                node.symbol.detail = signature.and_then(|it| self.type_in(it.syntax()));
                node.children = group.iter().flat_map(|equation| self.locals(equation)).collect();
                nodes.push(node);
            }
            match first {
                Decl::Signature(signature) => {
                    let undefined =
                        signature.names().filter(|it| !defined.contains(&Name::new(it.text())));
                    nodes.extend(
                        undefined.map(|name| self.typed(&name, member, signature.syntax())),
                    );
                }
                _ => nodes.extend(self.declaration(first)),
            }
            previous = Some(last);
        }
        nodes
    }

    fn locals(&self, equation: &Decl) -> Vec<OutlineNode> {
        let Decl::Fun(equation) = equation else { return Vec::new() };
        self.members(equation.where_decls(), Some(SymbolKind::Local))
    }

    fn members(&self, body: Option<ast::Decls>, kind: Option<SymbolKind>) -> Vec<OutlineNode> {
        self.block(body.iter().flat_map(ast::Decls::decls), kind)
    }

    /// Anything but a binding or a signature.
    fn declaration(&self, decl: &Decl) -> Vec<OutlineNode> {
        let whole = decl.syntax().text_range();
        let named = |name: Option<ast::Name>, kind, children| {
            let node = name.map(|name| self.named(&name, kind, whole));
            Vec::from_iter(node.map(|node| OutlineNode { children, ..node }))
        };
        match decl {
            Decl::Data(data) => {
                let constructors = data.constructors().filter_map(|it| self.constructor(&it));
                named(data.name(), SymbolKind::Type, constructors.collect())
            }
            Decl::Type(synonym) => named(synonym.name(), SymbolKind::Synonym, Vec::new()),
            Decl::Class(class) => named(
                class.name(),
                SymbolKind::Class,
                self.members(class.body(), Some(SymbolKind::Method)),
            ),
            Decl::Instance(instance) => {
                let Some(head) = instance.head().map(|head| head.syntax().text_range()) else {
                    return Vec::new();
                };
                let name = format!("instance {}", one_line(&self.text[head]));
                let children = self.members(instance.body(), Some(SymbolKind::Method));
                vec![OutlineNode { children, ..self.node(name, SymbolKind::Instance, whole, head) }]
            }
            Decl::Default(_) | Decl::DefaultClause(_) => {
                vec![self.node(
                    one_line(&self.text[whole]),
                    SymbolKind::DefaultClause,
                    whole,
                    whole,
                )]
            }
            Decl::Overload(overload) => {
                let mut nodes = self.members(overload.body(), None);
                if let [OutlineNode { symbol, .. }] = &mut nodes[..] {
                    symbol.range = whole;
                    symbol.detail.get_or_insert_with(|| "overloaded".into());
                }
                nodes
            }
            Decl::Assume(assume) => {
                assume.names().map(|name| self.typed(&name, None, assume.syntax())).collect()
            }
            Decl::Foreign(foreign) => {
                Vec::from_iter(foreign.name().map(|name| self.typed(&name, None, foreign.syntax())))
            }
            Decl::Signature(_) | Decl::Fixity(_) | Decl::Fun(_) | Decl::Pat(_) => Vec::new(),
        }
    }

    fn constructor(&self, constructor: &ast::ConDecl) -> Option<OutlineNode> {
        let whole = constructor.syntax().text_range();
        let mut node = self.named(&constructor.name()?, SymbolKind::Constructor, whole);
        for field in constructor.fields() {
            let label = |name| self.typed(&name, Some(SymbolKind::Field), field.syntax());
            node.children.extend(field.names().map(label));
        }
        Some(node)
    }

    /// A name that `declaration` gives a type and nothing more.
    fn typed(
        &self,
        name: &ast::Name,
        kind: Option<SymbolKind>,
        declaration: &SyntaxNode,
    ) -> OutlineNode {
        let is_function = declaration.children().any(|child| child.kind() == SyntaxKind::FunType);
        let kind = kind.unwrap_or_else(|| variable_kind(Name::new(name.text()), is_function));
        let mut node = self.named(name, kind, declaration.text_range());
        node.symbol.detail = self.type_in(declaration);
        node
    }

    fn type_in(&self, declaration: &SyntaxNode) -> Option<String> {
        let colons = ast::token(declaration, SyntaxKind::DoubleColon)?.text_range();
        Some(one_line(&self.text[TextRange::new(colons.end(), declaration.text_range().end())]))
    }

    fn named(&self, name: &ast::Name, kind: SymbolKind, range: TextRange) -> OutlineNode {
        self.node(Name::new(name.text()).prefix_form(), kind, range, name.name_range())
    }

    fn node(
        &self,
        name: String,
        kind: SymbolKind,
        range: TextRange,
        name_range: TextRange,
    ) -> OutlineNode {
        // Editors reject an outline that has an empty name.
        let name = if name.is_empty() { "_".into() } else { name };
        let symbol = Symbol {
            name,
            kind,
            detail: None,
            container: None,
            file: self.file,
            range,
            name_range,
        };
        OutlineNode { symbol, children: Vec::new() }
    }
}

fn binders(decl: &Decl) -> Vec<(Name, TextRange)> {
    fn binder(name: impl Ident) -> (Name, TextRange) {
        (Name::new(name.text()), name.name_range())
    }
    match decl {
        Decl::Fun(equation) => Vec::from_iter(equation.name().map(binder)),
        Decl::Pat(binding) => {
            binding.pat().iter().flat_map(ast::Pat::variables).map(binder).collect()
        }
        _ => Vec::new(),
    }
}

/// Whether two neighbours are equations of one function.
pub(super) fn is_same_function(first: &Decl, second: &Decl) -> bool {
    let (Decl::Fun(first), Decl::Fun(second)) = (first, second) else { return false };
    first.name().zip(second.name()).is_some_and(|(first, second)| first.text() == second.text())
}
