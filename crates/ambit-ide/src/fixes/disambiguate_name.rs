//! Chooses one meaning of a name that has several: by a qualifier, or by hiding an imported one.
//!
//! ```text
//! words = ["a"]
//! main = print words
//! ```
//! becomes
//! ```text
//! import Prelude hiding (words)
//!
//! words = ["a"]
//! main = print words
//! ```

use ambit_hir::{Code, Entity, Lookup, Namespace, Path};
use ambit_syntax::SyntaxKind;
use ambit_syntax::ast::{self, AstNode, Ident};

use super::correct_spelling::token_range;
use super::edit::hide;
use super::{Fault, Offers, Source};
use crate::TextEdit;

pub(super) fn offer(source: &Source<'_>, fault: &Fault<'_>, offers: &mut Offers) -> Option<()> {
    let written: ast::AnyName =
        fault.is(Code::AmbiguousName).then(|| source.node_at(fault.range))??;
    let (path, scope) = (Path::of(&written), source.scope());
    let Lookup::Ambiguous(meanings) = scope.lookup(namespace(&written)?, path) else { return None };
    if let [one, other] = meanings[..] {
        for entity in [one, other] {
            offer_to_hide(source, path, entity, offers);
        }
    }
    for spelling in meanings.into_iter().filter_map(|entity| scope.spell(source.db, entity)) {
        let edit = TextEdit::replace(token_range(&written), spelling.to_string());
        offers.add(source, format!("Change to `{spelling}`"), vec![edit]);
    }
    Some(())
}

fn namespace(name: &ast::AnyName) -> Option<Namespace> {
    use SyntaxKind::{ClassConstraint, Deriving, Entity};
    let parent = name.syntax().parent()?.kind();
    let is_type = ast::Type::can_cast(name.syntax().kind())
        || name.is_constructor() && matches!(parent, ClassConstraint | Deriving | Entity);
    Some(if is_type { Namespace::Type } else { Namespace::Value })
}

fn offer_to_hide(
    source: &Source<'_>,
    path: Path,
    entity: Entity,
    offers: &mut Offers,
) -> Option<()> {
    let (namespace, imports) = (entity.namespace(), source.scope().imports());
    let mut positions = source.scope().providers(namespace, path);
    positions.retain(|&it| imports[it].get(namespace, path.name) == Some(entity));
    let title = format!("Hide `{}` from `{}`", path.name, imports[*positions.last()?].module);
    let edits: Option<Vec<_>> =
        positions.into_iter().map(|it| hide(source, it, path.name)).collect();
    offers.add(source, title, edits?.concat())
}

#[cfg(test)]
mod tests {
    use crate::fixes::testing::{check, check_none, titles};

    #[test]
    fn an_own_name_against_the_preludes() {
        let program = "//- M.hs\nwords = [()]\nx = () : $0words";
        assert_eq!(titles(program), ["Hide `words` from `Prelude`", "Change to `Main.words`"]);
        check("Hide", program, "import Prelude hiding (words)\n\nwords = [()]\nx = () : words");
        check("Change", program, "words = [()]\nx = () : Main.words");
    }

    #[test]
    fn every_kind_of_import_can_give_the_name_up() {
        let uses = "\nx = length (filter not [True])";
        for (before, after) in [
            ("import Data.Set", "import Data.Set hiding (filter)"),
            ("import Data.Set hiding (map)", "import Data.Set hiding (map, filter)"),
            ("import Data.Set (filter, size)", "import Data.Set (size)"),
        ] {
            let program = format!("{before}{}", uses.replace("filter", "$0filter"));
            check("Hide `filter` from `Data.Set`", &program, &format!("{after}{uses}"));
        }
    }

    #[test]
    fn a_type_and_its_namesake_constructor() {
        check(
            "Hide",
            "//- M.hs\ndata Word = Word\nx :: $0Word\nx = Word",
            "import Prelude hiding (Word)\n\ndata Word = Word\nx :: Word\nx = Word",
        );
    }

    #[test]
    fn a_name_that_is_used_with_its_qualifier_is_not_hidden() {
        check_none("Hide", "//- M.hs\nwords = Prelude.words \"\"\nx = $0words");
    }
}
