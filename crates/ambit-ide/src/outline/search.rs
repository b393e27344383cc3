//! Finding declarations in the workspace by a part of their names.

use ambit_hir::Db;

use super::symbols::outline;
use crate::render::shown_module_name;
use crate::spelling::Match;
use crate::{Analysis, OutlineNode, Symbol, SymbolKind};

const MOST_SYMBOLS: usize = 256;

impl Analysis {
    /// The best matches first. Local variables are left out.
    pub fn workspace_symbols(&self, query: &str) -> Vec<Symbol> {
        let db: &dyn Db = &self.db;
        let mut found = Vec::new();
        for file in self.workspace_files() {
            self.unwind_if_cancelled();
            collect(
                outline(db, file),
                shown_module_name(db, file).as_str(),
                query.trim(),
                &mut found,
            );
        }
        found.sort_by_key(|(quality, symbol)| (*quality, symbol.name.len()));
        found.into_iter().take(MOST_SYMBOLS).map(|(_, symbol)| symbol).collect()
    }
}

fn collect(
    nodes: Vec<OutlineNode>,
    container: &str,
    query: &str,
    found: &mut Vec<(Match, Symbol)>,
) {
    for OutlineNode { symbol, children } in nodes {
        if symbol.kind == SymbolKind::Local {
            continue;
        }
        let name = symbol.name.clone();
        let quality = Match::of(query, &name).filter(|&quality| match symbol.kind {
            // These have a whole phrase for a name, in which any few letters can be found.
            SymbolKind::Instance | SymbolKind::DefaultClause => {
                !matches!(quality, Match::Abbreviation | Match::Scattered)
            }
            _ => true,
        });
        found
            .extend(quality.map(|it| (it, Symbol { container: Some(container.into()), ..symbol })));
        collect(children, &name, query, found);
    }
}
