//! Bringing names into scope or keeping them out, through the imports that are there if they will do.

use ambit_hir::{Entity, Lookup, Namespace, Path, Value, exports, parse};
use ambit_solver::Name;
use ambit_syntax::ast::{self, AstNode, Ident};
use ambit_syntax::{SyntaxKind, SyntaxNode};

use super::{Provider, Source};
use crate::TextEdit;

/// The imports that one fix needs.
#[derive(Default)]
pub(in crate::fixes) struct Imports {
    wishes: Vec<Wish>,
}

/// What is needed of one module under one qualifier.
struct Wish {
    module: Name,
    qualifier: Option<Name>,
    /// Each entry of an import list, with the constructors in its brackets.
    entries: Vec<(Name, Vec<Name>)>,
    /// The values and types among those that must not be hidden.
    names: Vec<Name>,
}

impl Imports {
    /// Asks for the entity under a qualifier or none. It refuses if that would clash with a name.
    pub(in crate::fixes) fn add(
        &mut self,
        source: &Source<'_>,
        Provider { module, file, entity }: Provider,
        qualifier: Option<Name>,
    ) -> Option<Path> {
        let (db, name) = (source.db, entity.name(source.db));
        let meaning = |namespace, name| source.scope().lookup(namespace, Path { qualifier, name });
        let others =
            self.wishes.iter().filter(|it| it.qualifier == qualifier && it.module != module);
        if others.flat_map(|wish| &wish.names).any(|&taken| taken == name)
            || !meaning(entity.namespace(), name).candidates().is_empty()
        {
            return None;
        }
        let (entry, member) = match entity {
            Entity::Value(Value::Constructor(_)) => {
                let data = entity.as_value()?.parent()?;
                let exported = exports(db, file).ty(data.name(db)) == Some(data);
                let known = meaning(Namespace::Type, data.name(db));
                let is_free =
                    known == Lookup::Unknown || known == Lookup::Found(Entity::Type(data));
                (exported && is_free).then_some((data.name(db), Some(name)))?
            }
            _ => (name, None),
        };
        let is_it = |wish: &Wish| (wish.module, wish.qualifier) == (module, qualifier);
        if !self.wishes.iter().any(is_it) {
            self.wishes.push(Wish { module, qualifier, entries: Vec::new(), names: Vec::new() });
        }
        let wish = self.wishes.iter_mut().find(|wish| is_it(wish))?;
        wish.names.push(name);
        match wish.entries.iter_mut().find(|(listed, _)| *listed == entry) {
            Some((_, members)) => members.extend(member),
            None => wish.entries.push((entry, member.into_iter().collect())),
        }
        Some(Path { qualifier, name })
    }

    pub(in crate::fixes) fn edits(&self, source: &Source<'_>) -> Vec<TextEdit> {
        if self.wishes.is_empty() {
            return Vec::new();
        }

        let tree = parse(source.db, source.file).tree();
        let written: Vec<_> = tree.imports().filter(|it| !ast::has_error(it.syntax())).collect();
        let (mut edits, mut lines) = (Vec::new(), Vec::new());
        for wish in &self.wishes {
            match written.iter().find_map(|import| wish.extend(source, import)) {
                Some(extension) => edits.extend(extension),
                None => lines.extend(wish.declarations(source)),
            }
        }
        if !lines.is_empty() {
            edits.extend(add_imports(source, &lines));
        }
        edits
    }
}

/// Keeps a name out of the import at this position of the scope.
pub(in crate::fixes) fn hide(
    source: &Source<'_>,
    position: usize,
    name: Name,
) -> Option<Vec<TextEdit>> {
    let (import, entry) = (source.scope().imports().get(position)?, name.prefix_form());
    if import.implicit {
        let line = format!("import {} hiding ({entry})", import.module);
        return Some(vec![add_imports(source, &[line])?]);
    }
    let mut written = parse(source.db, source.file).tree().imports();
    let written = written.nth(position).filter(|it| !ast::has_error(it.syntax()))?;
    (written.module_name()?.full_text() == import.module.as_str()).then_some(())?;
    Some(match written.import_list() {
        None => vec![TextEdit::insert(
            written.syntax().text_range().end(),
            format!(" hiding ({entry})"),
        )],
        Some(list) if written.is_hiding() => vec![append(list.syntax(), &[entry])?],
        Some(list) => source.remove_element(entry_for(&list, name)?.syntax()),
    })
}

/// Below the imports that are there.
fn add_imports(source: &Source<'_>, lines: &[String]) -> Option<TextEdit> {
    let nodes = source.root.children().skip_while(|it| it.kind() == SyntaxKind::ModuleHeader);
    match nodes.take_while(|it| it.kind() == SyntaxKind::ImportDecl).last() {
        Some(last) => Some(source.insert_after(&last, lines)),
        None => source.insert_at_top(lines),
    }
}

fn entry_for(list: &ast::ImportList, name: Name) -> Option<ast::Entity> {
    list.entities().find(|entry| entry.name().is_some_and(|it| it.text() == name.as_str()))
}

impl Wish {
    /// None if the import is of no use to this wish.
    fn extend(&self, source: &Source<'_>, import: &ast::ImportDecl) -> Option<Vec<TextEdit>> {
        let (module, list) = (import.module_name()?, import.import_list()?);
        let alias = import.alias().unwrap_or_else(|| module.clone());
        let answers = match self.qualifier {
            // A name that is not needed bare might clash bare.
            Some(qualifier) => import.is_qualified() && alias.full_text() == qualifier.as_str(),
            None => !import.is_qualified(),
        };
        if !answers || module.full_text() != self.module.as_str() {
            return None;
        }

        if import.is_hiding() {
            let [name] = self.names[..] else { return None };
            let entry = entry_for(&list, name).filter(|entry| entry.member_list().is_none())?;
            return Some(match list.entities().count() {
                1 => source.remove_code(crate::TextRange::new(
                    alias.syntax().text_range().end(),
                    list.syntax().text_range().end(),
                )),
                _ => source.remove_element(entry.syntax()),
            });
        }
        let (mut edits, mut new) = (Vec::new(), Vec::new());
        for (name, members) in &self.entries {
            let Some(entry) = entry_for(&list, *name) else {
                new.push(entry_text(*name, members));
                continue;
            };
            let members: Vec<_> = members.iter().map(|member| member.prefix_form()).collect();
            edits.push(match entry.member_list() {
                Some(listed) => append(listed.syntax(), &members)?,
                None => {
                    let end = entry.syntax().text_range().end();
                    TextEdit::insert(end, format!(" ({})", members.join(", ")))
                }
            });
        }
        if !new.is_empty() {
            edits.push(append(list.syntax(), &new)?);
        }
        Some(edits)
    }

    fn declarations(&self, source: &Source<'_>) -> Vec<String> {
        let module = self.module;
        let declaration = match self.qualifier {
            Some(qualifier) if qualifier == module => format!("import qualified {module}"),
            Some(qualifier) => format!("import qualified {module} as {qualifier}"),
            None => {
                let entries = self.entries.iter().map(|(name, members)| entry_text(*name, members));
                format!("import {module} ({})", Vec::from_iter(entries).join(", "))
            }
        };
        // Any import of the Prelude switches the implicit one off.
        let mut imports = source.scope().imports().iter();
        let was_implicit = imports.any(|import| import.implicit && import.module == module);
        was_implicit.then(|| format!("import {module}")).into_iter().chain([declaration]).collect()
    }
}

fn entry_text(name: Name, members: &[Name]) -> String {
    let members: Vec<_> = members.iter().map(|member| member.prefix_form()).collect();
    match members.is_empty() {
        true => name.prefix_form(),
        false => format!("{name} ({})", members.join(", ")),
    }
}

/// Adds to the end of a list in parentheses.
fn append(list: &SyntaxNode, elements: &[String]) -> Option<TextEdit> {
    let text = elements.join(", ");
    Some(match list.last_child() {
        Some(last) => TextEdit::insert(last.text_range().end(), format!(", {text}")),
        None => TextEdit::insert(ast::token(list, SyntaxKind::LParen)?.text_range().end(), text),
    })
}
