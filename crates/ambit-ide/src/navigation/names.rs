//! What the name at an offset means, also where lowering has not been.

use ambit_hir::{Db, Entity, File, Namespace, Occurrence, Owner, Path, Role, Target};
use ambit_hir::{body, occurrence_at, owner_at, parse, scope, source_map};
use ambit_solver::Name;
use ambit_syntax::ast::{AnyName, AstNode, split_qualified};
use ambit_syntax::{SyntaxKind, SyntaxToken};

use crate::tokens::token_at;
use crate::{FilePosition, TextRange, TextSize};

/// The pragmas that name values.
const NAMING_PRAGMAS: [&str; 8] = [
    "MINIMAL",
    "INLINE",
    "NOINLINE",
    "INLINABLE",
    "SPECIALISE",
    "SPECIALIZE",
    "DEPRECATED",
    "WARNING",
];

/// The name under the cursor. Its qualifier, brackets and backticks count as part of it.
pub(crate) fn name_at(db: &dyn Db, at: FilePosition) -> Option<Occurrence> {
    let token = token_at(&parse(db, at.file).syntax(), at.offset)?;
    let token = match token.parent().and_then(AnyName::cast) {
        Some(name) => {
            let mut parts = name.syntax().children_with_tokens();
            parts.find(|part| part.kind().is_name())?.into_token()?
        }
        None => token,
    };
    if !token.kind().is_name() {
        return None;
    }
    let length = TextSize::of(split_qualified(token.text()).1);
    let range = TextRange::at(token.text_range().end() - length, length);
    resolved(db, at.file, range).or_else(|| guessed(db, at.file, &token, range))
}

/// The name that takes up exactly `range`.
pub(super) fn name_in(db: &dyn Db, file: File, range: TextRange) -> Option<Occurrence> {
    let root = parse(db, file).syntax();
    let token = root.text_range().contains_range(range).then(|| root.covering_element(range))?;
    let token = token.into_token()?;
    let is_whole = match token.kind() {
        SyntaxKind::Pragma => {
            let mut words = token.text().trim_start_matches("{-#").split_whitespace();
            let before = &token.text()[..usize::from(range.start() - token.text_range().start())];
            words.next().is_some_and(|word| NAMING_PRAGMAS.contains(&word)) && !before.contains('"')
        }
        kind => kind.is_name() && split_qualified(token.text()).1 == &file.text(db)[range],
    };
    let found = || resolved(db, file, range).or_else(|| guessed(db, file, &token, range));
    is_whole.then(found)?.filter(|found| found.range == range)
}

fn resolved(db: &dyn Db, file: File, range: TextRange) -> Option<Occurrence> {
    let (_, found) = occurrence_at(db, file, range.start())?;
    found.range.contains_range(range).then_some(found)
}

/// In a pragma, or among tokens that the parser skipped, a name most likely means the nearest
/// local of that name, or else what the module's scope says.
fn guessed(db: &dyn Db, file: File, token: &SyntaxToken, range: TextRange) -> Option<Occurrence> {
    let qualifier = match token.kind() {
        SyntaxKind::Pragma => None,
        _ if token.parent()?.kind() == SyntaxKind::Error => split_qualified(token.text()).0,
        _ => return None,
    };
    let path = Path { qualifier: qualifier.map(Name::new), name: Name::new(&file.text(db)[range]) };
    let owner = owner_at(db, file, range.start());
    let local = || {
        let (Owner::Binding(binding), None) = (owner, qualifier) else { return None };
        let is_namesake = |it: &Occurrence| matches!(it.target, Target::Local(_, local) if body(db, binding)[local].name == path.name);
        let namesakes = source_map(db, owner).occurrences().filter(is_namesake);
        let nearest = namesakes.min_by_key(|it| match range.start().checked_sub(it.range.end()) {
            Some(distance) => (false, distance),
            None => (true, it.range.start()),
        });
        Some(nearest?.target)
    };
    let global = || {
        let namespaces = match owner {
            Owner::Binding(_) | Owner::Module(_) => [Namespace::Value, Namespace::Type],
            _ if token.kind() == SyntaxKind::Pragma => [Namespace::Value, Namespace::Type],
            _ => [Namespace::Type; 2],
        };
        let lookup = |namespace| scope(db, file).lookup(namespace, path).found();
        namespaces.into_iter().find_map(lookup).map(Entity::into)
    };
    Some(Occurrence { range, target: local().or_else(global)?, role: Role::Use })
}
