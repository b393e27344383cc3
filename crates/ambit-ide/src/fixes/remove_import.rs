//! Removes an import, or an entry of its list, that nothing uses. An import that alone brings some
//! instances keeps an empty list.
//!
//! ```text
//! import Data.Char
//! import Data.List (nub, sort)
//! main = print (sort "ba")
//! ```
//! becomes
//! ```text
//! import Data.List (sort)
//! main = print (sort "ba")
//! ```

use ambit_hir::{Code, Subject};
use ambit_syntax::ast::{self, AstNode, Ident};

use super::{Fault, Offers, Source};
use crate::{TextEdit, TextRange};

pub(super) fn offer(source: &Source<'_>, fault: &Fault<'_>, offers: &mut Offers) -> Option<()> {
    let import: ast::ImportDecl =
        fault.is(Code::UnusedImport).then(|| source.node_at(fault.range))??;
    let name = import.module_name()?;
    let module = name.full_text();
    let (title, edits) = match fault.subject() {
        Some(Subject::UnusedImport { brings_instances: true }) => {
            let name_end = import.alias().as_ref().unwrap_or(&name).syntax().text_range().end();
            let rest = TextRange::new(name_end, import.syntax().text_range().end());
            let edits = [vec![TextEdit::insert(name_end, " ()")], source.remove_code(rest)];
            (format!("Import only the instances of `{module}`"), edits.concat())
        }
        Some(_) => {
            (format!("Remove the import of `{module}`"), source.remove_item(import.syntax()))
        }
        None => {
            let entry: ast::Entity = source.node_at(fault.range)?;
            let title = format!("Remove `{}` from the import of `{module}`", entry.name()?.text());
            (title, source.remove_element(entry.syntax()))
        }
    };
    offers.add_automatic(source, title, edits)
}

#[cfg(test)]
mod tests {
    use crate::fixes::testing::{check, check_automatic};

    #[test]
    fn a_whole_import_goes_with_its_lines() {
        check("Remove", "$0import Data.List\n  (nub)\n\nx = 'a'", "x = 'a'");
        check("Remove", "$0import Data.List; x = 'a'\ny = x", "x = 'a'\ny = x");
        check("Remove", "module M where\n$0import Data.List", "module M where\n");
        check("Remove", "//- M.lhs\nSo.\n\n> $0import Data.List\n> x = 'a'", "So.\n\n> x = 'a'");
    }

    #[test]
    fn comments_stay() {
        check("Remove", "$0import Data.List -- why\nx = 'a'", "-- why\nx = 'a'");
        check(
            "Remove `nub`",
            "import Data.List ($0nub, -- why\n  sort)\nx = sort \"\"",
            "import Data.List ( -- why\n  sort)\nx = sort \"\"",
        );
    }

    #[test]
    fn every_unused_entry_goes_in_the_end() {
        check_automatic(
            "import Data.Char\nimport Data.List (nub, (\\\\), sort, group, union)\nx = sort \"\"\n",
            "import Data.List (sort)\nx = sort \"\"\n",
        );
    }

    #[test]
    fn instances_stay_visible() {
        check(
            "Import only the instances",
            "$0import I (i)\nx = show not\n//- I.amb\ni = ()\ninstance Show (a -> b) where show _ = \"\"",
            "import I ()\nx = show not\n",
        );
    }
}
