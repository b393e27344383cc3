//! Replaces a typographic character, or another slip that the parser knows, by what was meant.
//!
//! ```text
//! twice ∷ (a → a) → a → a
//! ```
//! becomes
//! ```text
//! twice :: (a -> a) -> a -> a
//! ```

use ambit_hir::{Code, parse};
use ambit_syntax::SyntaxError;

use super::{Fault, Offers, Source};
use crate::TextEdit;
use crate::render::prose::{code, excerpt};

pub(super) fn offer(source: &Source<'_>, fault: &Fault<'_>, offers: &mut Offers) -> Option<()> {
    let edit = edit_for(source, fault)?;
    let found = &source.text()[edit.range];
    let title = match (edit.text.trim(), found.trim()) {
        ("", _) if edit.text.is_empty() => "Remove the invisible character".to_owned(),
        ("", _) => "Replace the character with a space".to_owned(),
        (text, found) if text == found => format!("Add a space after {}", code(found)),
        (text, found) => format!("Replace {} with {}", code(excerpt(found)), code(excerpt(text))),
    };
    match is_typographic(source, &edit) {
        true => offers.add_automatic(source, title, vec![edit]),
        false => offers.add(source, title, vec![edit]),
    }
}

/// Text that was pasted has many.
pub(super) fn offer_for_all(
    source: &Source<'_>,
    fault: &Fault<'_>,
    offers: &mut Offers,
) -> Option<()> {
    let title = "Replace every typographic character in the file";
    edit_for(source, fault).filter(|edit| is_typographic(source, edit))?;
    offers.fixes.iter().all(|fix| fix.title != title).then_some(())?;
    let mut edits: Vec<_> = errors(source).iter().filter_map(replacement).collect();
    edits.retain(|edit| is_typographic(source, edit));
    edits.dedup_by(|next, last| next.range.start() < last.range.end());
    (edits.len() > 1).then(|| offers.add(source, title.to_owned(), edits))?
}

/// Other replacements, such as `->` for `=`, are good guesses and no more.
fn is_typographic(source: &Source<'_>, edit: &TextEdit) -> bool {
    source.text()[edit.range].contains(|c: char| !c.is_ascii() || c.is_control())
}

fn edit_for(source: &Source<'_>, fault: &Fault<'_>) -> Option<TextEdit> {
    let errors = errors(source);
    let first = errors.partition_point(|error| error.range.start() < fault.range.start());
    let here =
        errors[first..].iter().take_while(|error| error.range.start() == fault.range.start());
    let is_syntax = fault.is(Code::Syntax) || fault.is(Code::Unsupported);
    here.filter(|error| is_syntax && error.range == fault.range).find_map(replacement)
}

fn errors<'db>(source: &Source<'db>) -> &'db [SyntaxError] {
    parse(source.db, source.file).errors()
}

fn replacement(error: &SyntaxError) -> Option<TextEdit> {
    Some(TextEdit::replace(error.range, error.replacement.as_ref()?))
}

#[cfg(test)]
mod tests {
    use crate::fixes::testing::{check, check_automatic};

    #[test]
    fn one_character() {
        check("Replace `→`", "f :: a $0→ a\nf x = x", "f :: a -> a\nf x = x");
        check("Replace `“", "s = $0“hi”", "s = \"hi\"");
    }

    #[test]
    fn all_at_once_with_the_blocks_that_they_shift() {
        let before = "f = λx $0→ do print x\n            print x\ng :: Eq a ⇒ a\ng = g";
        let after = "f = \\x -> do print x\n             print x\ng :: Eq a => a\ng = g";
        check("Replace every", before, after);
        check_automatic(before, after);
    }
}
