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

use ambit_hir::{Code, Path, Subject};
use ambit_syntax::ast::{self, AstNode, Ident};

use super::{Fault, Offers, Source};
use crate::spelling::distance;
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
    match may_be_meant(source, module) {
        true => offers.add(source, title, edits),
        false => offers.add_automatic(source, title, edits),
    }
}

/// Whether a faulty name may be a use of something that is imported from the module.
fn may_be_meant(source: &Source<'_>, module: &str) -> bool {
    let codes = [Code::UnknownName, Code::AmbiguousName].map(Code::as_str);
    let faults = source.diagnostics().iter().filter(|it| codes.contains(&it.code));
    let mut faulty = faults.filter_map(|it| source.node_at::<ast::AnyName>(it.range));
    faulty.any(|written| {
        let written = Path::of(&written);
        let imports = source.scope().imports().iter().filter(|it| it.module.as_str() == module);
        let mut names = imports.flat_map(|import| import.iter());
        names.any(|(name, _)| distance(written, Path { name, ..written }).is_some())
    })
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

    #[test]
    fn an_import_that_a_faulty_name_may_need_does_not_go_unasked() {
        let fixture = crate::fixture::Fixture::new(
            "import Data.Char (ord)\nimport Data.List (sort)\nimport Data.Set (map)\n\
             x = srot \"\"\ny = map",
        );
        let fixes = fixture.analysis().automatic_fixes(fixture.file());
        let titles = Vec::from_iter(fixes.into_iter().map(|fix| fix.title));
        assert_eq!(titles, ["Remove the import of `Data.Char`"]);
    }
}
