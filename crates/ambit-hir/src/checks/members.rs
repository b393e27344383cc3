//! The members of classes, instances and `overload` blocks.

use ambit_solver::Name;
use ambit_syntax::ast::{self, AstNode, Ident};
use rustc_hash::FxHashMap;
use text_size::TextRange;

use super::duplicate;
use crate::outline::{Item, Shape, items, members};
use crate::prose::listed;
use crate::{
    Code, Db, Entity, File, Mark, Node, Owner, Problem, Site, TypeDecl, TypeSort, Value,
    instance_class, scope,
};

#[salsa::tracked(returns(deref))]
pub(super) fn member_problems(db: &dyn Db, file: File) -> Vec<Problem> {
    let mut problems = Vec::new();
    for parent in items(db, file).iter().filter_map(|item| item.owner) {
        let class = match parent {
            Owner::Instance(instance) => instance_class(db, instance),
            Owner::Type(class) if class.sort(db) == TypeSort::Class => Some(class),
            _ => continue,
        };
        let found = block_problems(db, file, class, members(db, parent));
        if !found.is_empty() && !parent.is_broken(db) {
            problems.extend(found);
        }
    }
    problems
}

fn block_problems(
    db: &dyn Db,
    file: File,
    class: Option<TypeDecl>,
    block: &[Item],
) -> Vec<Problem> {
    let mut problems = Vec::new();
    let mut defined: FxHashMap<Name, Site> = FxHashMap::default();
    for member in block {
        let (&Shape::Function(name), Some(owner)) = (&member.shape, member.owner) else { continue };
        let site = Site::head(owner);
        let first = *defined.entry(name).or_insert(site);
        problems.extend(if first == site {
            class.and_then(|class| foreign_method(db, file, class, name, site))
        } else {
            // GHC, too, points at the first of them.
            let problem = Problem::new(
                Code::Duplicate,
                first,
                format!("the method `{name}` is defined twice"),
            );
            Some(
                problem
                    .related(site, "the second is here")
                    .help("the equations of a method must stand together"),
            )
        });
    }
    let mut signed: FxHashMap<Name, Site> = FxHashMap::default();
    for member in block {
        let Some(owner @ Owner::Signature(_)) = member.owner else { continue };
        for (index, &name) in (0..).zip(member.names()) {
            let site = Site::new(owner, Node::Mark(Mark(index)));
            let first = *signed.entry(name).or_insert(site);
            if first != site {
                problems.extend(duplicate(db, first, site, format!("`{name}` has two signatures")));
            } else if !defined.contains_key(&name) {
                let message =
                    format!("`{name}` has a signature but no definition in this instance");
                problems.push(Problem::new(Code::MissingBinding, site, message));
            }
        }
    }
    problems
}

/// A method can be defined only if it is the class's, and in scope under some qualifier.
fn foreign_method(
    db: &dyn Db,
    file: File,
    class: TypeDecl,
    name: Name,
    site: Site,
) -> Option<Problem> {
    let class_name = class.name(db);
    if class.has_method(db, name) {
        let scope = scope(db, file);
        let visible = class.file(db) == file
            || scope.has(name, Entity::Value(Value::Method(class, name)))
            || scope.excuses_anywhere(name);
        let message = format!("the method `{name}` of `{class_name}` is not imported");
        let help = format!("import the class with its methods: `{class_name}(..)`");
        return (!visible).then(|| Problem::new(Code::UnknownName, site, message).help(help));
    }
    let methods = &class.shape(db).selectors;
    let help = match site.owner {
        Owner::Binding(it) if it.kind(db) == crate::BindingKind::DefaultMethod(class) => {
            "give it a signature in the class, or move it to the top level".to_owned()
        }
        _ if methods.is_empty() => format!("`{class_name}` has no methods"),
        _ => format!("its methods are {}", listed(methods)),
    };
    let message = format!("`{name}` is not a method of the class `{class_name}`");
    let problem = Problem::new(Code::InvalidDeclaration, site, message)
        .related(Site::head(Owner::Type(class)), "the class is declared here");
    let excused = crate::type_def(db, class).broken || class.shape(db).skipped.contains(&name);
    (!excused).then(|| problem.help(help))
}

/// The first thing that keeps an `overload` block from being one definition of one name.
pub(crate) fn overload_block_fault(block: &ast::OverloadDecl) -> Option<(TextRange, Code, String)> {
    let invalid = |range, message: String| Some((range, Code::InvalidDeclaration, message));
    let mut subject: Option<ast::Name> = None;
    let (mut signed, mut equations, mut has_parameters) = (false, 0, false);
    for member in block.body().iter().flat_map(ast::Decls::decls) {
        let range = member.syntax().text_range();
        let names: Vec<ast::Name> = match &member {
            ast::Decl::Signature(signature) => signature.names().collect(),
            ast::Decl::Fun(equation) => equation.name().into_iter().collect(),
            _ => return invalid(range, "this is not a signature or an equation".into()),
        };
        for name in &names {
            let first = subject.get_or_insert_with(|| name.clone()).text();
            if first != name.text() {
                let message = format!("this block defines `{first}`, not `{}`", name.text());
                return invalid(name.syntax().text_range(), message);
            }
        }
        let name = subject.as_ref()?.text();
        match &member {
            ast::Decl::Fun(_) if equations > 0 && !has_parameters => {
                return Some((range, Code::Duplicate, format!("`{name}` is defined twice")));
            }
            ast::Decl::Fun(equation) => {
                (equations, has_parameters) = (equations + 1, equation.params().next().is_some());
            }
            _ if signed || names.len() > 1 => {
                return Some((range, Code::Duplicate, format!("`{name}` has two signatures")));
            }
            _ if equations > 0 => return invalid(range, "the signature must come first".into()),
            _ => signed = true,
        }
    }
    let Some(name) = subject else {
        return invalid(block.syntax().text_range(), "this `overload` block is empty".into());
    };
    let message = format!("`{}` has a signature but no definition", name.text());
    (equations == 0).then(|| (name.syntax().text_range(), Code::MissingBinding, message))
}
