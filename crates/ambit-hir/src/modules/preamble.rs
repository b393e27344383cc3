//! What a module says about itself: its name, exports, imports and fixities, as they are written.

use ambit_solver::Name;
use ambit_syntax::SyntaxNode;
use ambit_syntax::ast::{self, AstNode, Ident};
use rustc_hash::{FxHashMap, FxHashSet};
use text_size::TextSize;

use crate::checks::overload_block_fault;
use crate::outline::items;
use crate::places::Marker;
use crate::{
    Associativity, Code, Constructor, Db, Declared, File, Fixity, Mark, Namespace, Node, Owner,
    Path, Problem, Site, Value,
};

/// Its marks belong to [`Owner::Module`]. Those of names leave out brackets and qualifiers.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Header {
    pub name: Option<Declared>,
    pub exports: Option<Vec<Export>>,
    pub imports: Vec<Import>,
    /// Those inside classes too.
    pub fixities: Vec<(Declared, Fixity)>,
    /// The `module` line has a syntax error.
    pub(crate) broken: bool,
    /// An import has a syntax error, so it may be meant to bring any name under any qualifier.
    pub(crate) has_broken_import: bool,
    pub(crate) problems: Vec<Problem>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Export {
    Module(Declared),
    Entity(Listed),
}

#[derive(Debug, PartialEq, Eq)]
pub struct Import {
    pub mark: Mark,
    pub module: Declared,
    pub alias: Option<Declared>,
    pub qualified: bool,
    pub hiding: bool,
    pub list: Option<Vec<Listed>>,
    pub(crate) broken: bool,
}

/// `f`, `T`, `T(..)` or `T(A, b)` in an import or export list.
#[derive(Debug, PartialEq, Eq)]
pub struct Listed {
    pub mark: Mark,
    pub namespace: Namespace,
    pub path: Path,
    pub name_mark: Mark,
    pub members: Members,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Members {
    None,
    All,
    Some(Vec<Declared>),
}

#[salsa::tracked]
pub fn header(db: &dyn Db, file: File) -> Header {
    lower_header(db, file, &mut Marker::counting(), |_| TextSize::new(0))
}

/// `Main` for a file without a header.
#[salsa::tracked(returns(copy))]
pub fn module_name(db: &dyn Db, file: File) -> Name {
    header(db, file).name.map_or_else(|| Name::new("Main"), |declared| declared.name)
}

pub fn fixity(db: &dyn Db, value: Value) -> Fixity {
    match value.file(db) {
        Some(file) => fixities(db, file).get(&value.name(db)).copied().unwrap_or_default(),
        None if value == Value::Constructor(Constructor::Cons) => {
            Fixity { precedence: 5, associativity: Associativity::Right }
        }
        None => Fixity::default(),
    }
}

/// The first declaration for each name.
#[salsa::tracked]
fn fixities(db: &dyn Db, file: File) -> FxHashMap<Name, Fixity> {
    let declared = header(db, file).fixities.iter().rev();
    declared.map(|(operator, fixity)| (operator.name, *fixity)).collect()
}

/// `start` gives the offset of the item at a position.
pub(crate) fn lower_header(
    db: &dyn Db,
    file: File,
    marker: &mut Marker,
    start: impl Fn(usize) -> TextSize,
) -> Header {
    let mut reader = Reader { file, marker, header: Header::default() };
    for (position, item) in items(db, file).iter().enumerate() {
        let Some(syntax) = &item.header_syntax else { continue };
        reader.marker.base = start(position);
        syntax.nodes().into_iter().for_each(|node| reader.node(node));
    }
    reader.header
}

struct Reader<'a> {
    file: File,
    marker: &'a mut Marker,
    header: Header,
}

impl Reader<'_> {
    fn node(&mut self, node: SyntaxNode) {
        let broken = ast::has_error(&node);
        if let Some(header) = ast::ModuleHeader::cast(node.clone()) {
            self.module(&header, broken);
        } else if let Some(import) = ast::ImportDecl::cast(node.clone()) {
            let import = self.import(&import, broken);
            self.header.imports.extend(import);
            self.header.has_broken_import |= broken;
        } else {
            match ast::Decl::cast(node) {
                Some(ast::Decl::Fixity(decl)) => self.fixity(&decl),
                Some(ast::Decl::Class(class)) => {
                    self.class_fixities(&class, broken);
                }
                Some(ast::Decl::Overload(block)) if !broken => self.overload(&block),
                _ => {}
            }
        }
    }

    fn module(&mut self, header: &ast::ModuleHeader, broken: bool) {
        if self.header.name.is_some() {
            return;
        }
        self.header.broken = broken;
        if let Some(name) = header.name() {
            self.marker.place(Node::Head, name.syntax().text_range());
            self.header.name = Some(self.module_name(&name));
        }
        self.header.exports = header.export_list().map(|list| {
            let export = |export| match export {
                ast::Export::Module(it) => Some(Export::Module(self.module_name(&it.name()?))),
                ast::Export::Entity(it) => self.listed(&it).map(Export::Entity),
            };
            list.exports().filter_map(export).collect()
        });
    }

    fn import(&mut self, import: &ast::ImportDecl, broken: bool) -> Option<Import> {
        let module = self.module_name(&import.module_name()?);
        Some(Import {
            mark: self.marker.mark(import.syntax().text_range()),
            module,
            alias: import.alias().map(|alias| self.module_name(&alias)),
            qualified: import.is_qualified(),
            hiding: import.is_hiding(),
            list: (import.import_list())
                .map(|list| list.entities().filter_map(|it| self.listed(&it)).collect()),
            broken,
        })
    }

    fn listed(&mut self, entity: &ast::Entity) -> Option<Listed> {
        let name = entity.name()?;
        Some(Listed {
            mark: self.marker.mark(entity.syntax().text_range()),
            namespace: if name.is_constructor() { Namespace::Type } else { Namespace::Value },
            path: Path::of(&name),
            name_mark: self.marker.mark(name.name_range()),
            members: match entity.member_list() {
                None => Members::None,
                Some(list) if list.is_all() => Members::All,
                Some(list) => Members::Some(list.names().map(|it| self.name(&it)).collect()),
            },
        })
    }

    fn fixity(&mut self, decl: &ast::FixityDecl) {
        for operator in decl.operators() {
            let declared = self.name(&operator);
            self.header.fixities.push((declared, Fixity::of(decl)));
        }
    }

    fn class_fixities(&mut self, class: &ast::ClassDecl, broken: bool) {
        let members = || class.body().into_iter().flat_map(|body| body.syntax().children());
        let outer = std::mem::take(&mut self.header.fixities);
        members().filter_map(ast::FixityDecl::cast).for_each(|decl| self.fixity(&decl));
        let signed = members().filter_map(ast::Signature::cast).flat_map(|it| it.names());
        let methods: FxHashSet<Name> = signed.map(|name| Name::new(name.text())).collect();
        for (operator, fixity) in std::mem::replace(&mut self.header.fixities, outer) {
            if methods.contains(&operator.name) {
                self.header.fixities.push((operator, fixity));
            } else if !broken {
                let message =
                    format!("`{}` has a fixity but is no method of this class", operator.name);
                self.header.problems.push(Problem::new(
                    Code::MissingBinding,
                    self.site(operator.mark),
                    message,
                ));
            }
        }
    }

    fn site(&self, mark: Mark) -> Site {
        Site::new(Owner::Module(self.file), Node::Mark(mark))
    }

    fn overload(&mut self, block: &ast::OverloadDecl) {
        if let Some((range, code, message)) = overload_block_fault(block) {
            let mark = self.marker.mark(range);
            let help = "an `overload` block holds one definition: a signature if you like, \
                        then its equations";
            self.header.problems.push(Problem::new(code, self.site(mark), message).help(help));
        }
    }

    fn name(&mut self, name: &impl Ident) -> Declared {
        Declared { name: Name::new(name.text()), mark: self.marker.mark(name.name_range()) }
    }

    fn module_name(&mut self, name: &ast::ModuleName) -> Declared {
        let mark = self.marker.mark(name.syntax().text_range());
        Declared { name: Name::new(name.full_text()), mark }
    }
}
