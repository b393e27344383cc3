//! Removes a default clause that decides nothing.
//!
//! ```text
//! default (Read a) Int
//! main = putStrLn "hello"
//! ```
//! becomes
//! ```text
//! main = putStrLn "hello"
//! ```

use ambit_hir::Code;

use super::{Fault, Offers, Source};

pub(super) fn offer(source: &Source<'_>, fault: &Fault<'_>, offers: &mut Offers) -> Option<()> {
    let clause = fault.is(Code::UnusedDefault).then(|| source.item_at(fault.range))??;
    let title = "Remove the unused default clause".to_owned();
    offers.add_automatic(source, title, source.remove_item(&clause))
}

#[cfg(test)]
mod tests {
    use crate::fixes::testing::{check, check_automatic};

    #[test]
    fn only_the_unused_clause_goes() {
        let used = "default (Show a) Int\ndefault (Read a) Int\nf s = show (read s)\n";
        check("Remove", &format!("$0default (Monad m) []\n{used}"), used);
        check_automatic(&format!("default (Monad m) []\n{used}"), used);
    }
}
