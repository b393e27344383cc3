//! Quick fixes and assists.

use std::collections::BTreeSet;

use super::{File, FileEdit, TextRange};

/// A change that the user may choose.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    /// The diagnostic that goes away. An assist has none.
    pub mends: Option<Mended>,
    /// No choice is involved, so `ambit check --fix` applies it and editors prefer it.
    pub automatic: bool,
    pub changes: Vec<FileEdit>,
}

/// Names a diagnostic of the file in which a fix was asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mended {
    pub code: &'static str,
    pub range: TextRange,
}

/// Those of `fixes` that change only `file` and can be applied together. Of two that overlap, or
/// that start at one place, the earlier stays.
pub fn compatible_fixes(file: File, mut fixes: Vec<Fix>) -> Vec<Fix> {
    let mut taken = BTreeSet::new();
    fixes.retain(|fix| {
        let edits = fix.changes.iter().flat_map(|change| &change.edits);
        // An insertion claims the character after it.
        let claim = |range: TextRange| {
            let start = u32::from(range.start());
            (start, u32::from(range.end()).max(start + 1))
        };
        let claims: Vec<_> = edits.map(|edit| claim(edit.range)).collect();
        let is_free = |&(start, end): &(u32, u32)| {
            taken.range(..(end, 0)).next_back().is_none_or(|&(_, taken_end)| taken_end <= start)
        };
        let fits = fix.changes.iter().all(|it| it.file == file) && claims.iter().all(is_free);
        if fits {
            taken.extend(claims);
        }
        fits
    });
    fixes
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::TextEdit;
    use crate::fixture::Fixture;

    #[test]
    fn fixes_that_collide_wait_and_neighbours_do_not() {
        let file = Fixture::new("").file();
        let fix = |(start, end): (u32, u32)| {
            let edits = vec![TextEdit::delete(TextRange::new(start.into(), end.into()))];
            let changes = vec![FileEdit { file, edits }];
            Fix { title: format!("{start}-{end}"), mends: None, automatic: true, changes }
        };
        let fixes = [(2, 4), (3, 5), (0, 9), (4, 6), (2, 2), (7, 7), (7, 7), (0, 2)].map(fix);
        let titles = compatible_fixes(file, fixes.into()).into_iter().map(|fix| fix.title);
        assert_eq!(Vec::from_iter(titles), ["2-4", "4-6", "7-7", "0-2"]);
    }
}
