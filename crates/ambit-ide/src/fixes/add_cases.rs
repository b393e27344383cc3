//! Adds an equation or an alternative for each value that no pattern matches.
//!
//! ```text
//! next Red = Green
//! ```
//! becomes
//! ```text
//! next Red = Green
//! next Green = undefined
//! next (Mix _ _) = undefined
//! ```

use ambit_hir::{Entity, Owner, Subject, Target, Value, known_value, source_map};
use ambit_solver::Name;
use ambit_syntax::ast::{self, AstNode, HasRhs, Ident};
use ambit_syntax::{SyntaxKind, SyntaxNode};
use rustc_hash::FxHashMap;

use super::edit::Speller;
use super::{Fault, Offers, Source};
use crate::{TextEdit, TextRange};

/// Past this many, one wildcard stands for the rest. The warning lists more, but not all.
const MOST_CASES: usize = 64;

pub(super) fn offer(source: &Source<'_>, fault: &Fault<'_>, offers: &mut Offers) -> Option<()> {
    let Subject::MissingCases(cases) = fault.subject()? else { return None };
    let site = fault.problem()?.site;
    let whole = source.around(source.range_of(site)?).find(|node| {
        matches!(
            node.kind(),
            SyntaxKind::FunDecl | SyntaxKind::CaseExpr | SyntaxKind::LambdaCaseExpr
        )
    })?;
    let function = ast::FunDecl::cast(whole.clone()).and_then(|it| source.equations(&it).pop());
    let last = match &function {
        Some(equation) => equation.syntax().clone(),
        None => whole.children().filter(|child| child.kind() == SyntaxKind::Alt).last()?,
    };
    let mut speller = Speller::new(source);
    let result =
        format!("{} {}", if function.is_some() { "=" } else { "->" }, speller.undefined()?);
    if let Some(edit) = final_guard(source, &mut speller, &last, &result) {
        return offers.add(
            source,
            "Add an `otherwise` guard".to_owned(),
            speller.with_imports([edit]),
        );
    }
    let family = constructors_in(source, site.owner, whole.text_range().cover(last.text_range()));
    let spelt = |case: &Vec<String>| -> Option<Vec<String>> {
        case.iter().map(|pattern| respell(pattern, &family, &mut speller)).collect()
    };
    let mut rows: Vec<_> = cases.iter().take(MOST_CASES).filter_map(spelt).collect();
    if rows.len() < cases.len() {
        rows.push(vec!["_".to_owned(); cases.first()?.len()]);
    }
    let lines: Option<Vec<_>> = rows
        .iter()
        .map(|row| Some(format!("{} {result}", left_side(function.as_ref(), row)?)))
        .collect();
    let title = format!("Add the missing {}", if rows.len() == 1 { "case" } else { "cases" });
    offers.add(source, title, speller.with_imports([source.insert_after(&last, &lines?)]))
}

/// A last clause that matches anything lacks only a guard.
fn final_guard(
    source: &Source<'_>,
    speller: &mut Speller<'_>,
    clause: &SyntaxNode,
    result: &str,
) -> Option<TextEdit> {
    let mut patterns = clause.children().filter_map(ast::Pat::cast);
    patterns.all(|pat| matches!(pat, ast::Pat::Var(_) | ast::Pat::Wildcard(_))).then_some(())?;
    let guards = match ast::FunDecl::cast(clause.clone()) {
        Some(equation) => equation.guarded(),
        None => ast::Alt::cast(clause.clone())?.guarded(),
    };
    let last = guards.last()?;
    let item = source.item_at(clause.text_range())?;
    let mut binders =
        item.descendants().filter(|it| matches!(it.kind(), SyntaxKind::VarPat | SyntaxKind::Name));
    let always = if binders.any(|it| it.text() == "otherwise") { "True" } else { "otherwise" };
    let otherwise = speller.path(Entity::Value(known_value(source.db, always)?))?;
    let margin = source.margin(last.syntax().text_range().start());
    Some(source.continue_after(last.syntax(), &margin, &[format!("| {otherwise} {result}")]))
}

fn left_side(function: Option<&ast::FunDecl>, patterns: &[String]) -> Option<String> {
    let Some(equation) = function else { return Some(patterns.concat()) };
    let name = Name::new(equation.name()?.text());
    Some(match patterns {
        [left, right] if equation.is_infix() && name.is_operator() => {
            format!("{left} {name} {right}")
        }
        [left, right] if equation.is_infix() => format!("{left} `{name}` {right}"),
        _ => format!("{} {}", name.prefix_form(), patterns.join(" ")),
    })
}

/// By name, every constructor of the types whose constructors the range has in patterns.
fn constructors_in(
    source: &Source<'_>,
    owner: Owner,
    range: TextRange,
) -> FxHashMap<&'static str, Value> {
    let in_pattern = |range| source.node_at::<ast::Pat>(range).is_some();
    let occurrences = source_map(source.db, owner).occurrences();
    let occurrences =
        occurrences.filter(|it| range.contains_range(it.range) && in_pattern(it.range));
    let mut types = Vec::new();
    for occurrence in occurrences {
        if let Target::Value(value) = occurrence.target {
            types.extend(value.parent().filter(|parent| !types.contains(parent)));
        }
    }
    let members = types.iter().rev().flat_map(|data| data.members(source.db));
    members.map(|(name, value)| (name.as_str(), value)).collect()
}

/// The pattern with its constructors as this file must write them.
fn respell(
    pattern: &str,
    family: &FxHashMap<&str, Value>,
    speller: &mut Speller<'_>,
) -> Option<String> {
    const PUNCTUATION: [char; 6] = [' ', ',', '(', ')', '[', ']'];
    let piece = |piece: &str| {
        let (word, rest) = piece.split_at(piece.trim_end_matches(PUNCTUATION).len());
        match family.get(word) {
            Some(&constructor) => {
                Some(format!("{}{rest}", speller.path(Entity::Value(constructor))?))
            }
            None => Some(piece.to_owned()),
        }
    };
    pattern.split_inclusive(PUNCTUATION).map(piece).collect()
}

#[cfg(test)]
mod tests {
    use crate::fixes::testing::check;

    #[test]
    fn equations_follow_the_last_one_in_its_style() {
        check(
            "Add the missing cases",
            "$0f [] = a\n  where a = 0 -- none\nf [Nothing] = 1",
            "f [] = a\n  where a = 0 -- none\nf [Nothing] = 1\n\
             f (Nothing : _ : _) = undefined\nf ((Just _) : _) = undefined",
        );
        check("Add", "True $0&? x = x", "True &? x = x\nFalse &? _ = undefined");
    }

    #[test]
    fn alternatives_line_up() {
        check(
            "Add the missing case",
            "f x = ($0case x of Just y -> y) + 1",
            "f x = (case x of Just y -> y\n                 Nothing -> undefined) + 1",
        );
        check(
            "Add the missing case",
            "f = $0\\case { True -> 1 }",
            "f = \\case { True -> 1\n            ; False -> undefined }",
        );
    }

    #[test]
    fn guards_get_otherwise() {
        check(
            "Add an `otherwise`",
            "$0f x\n  | x = a\n  where a = 1",
            "f x\n  | x = a\n  | otherwise = undefined\n  where a = 1",
        );
    }

    #[test]
    fn constructors_are_qualified_imported_or_left_to_a_wildcard() {
        let module = "//- A.amb\nmodule A (T (X, Y)) where\ndata T = X | Y | Z";
        check(
            "Add",
            &format!("import qualified A\n$0f A.X = 1\n{module}"),
            "import qualified A\nf A.X = 1\nf A.Y = undefined\nf _ = undefined\n",
        );
        check(
            "Add",
            &format!("import A (T (X))\n$0f X = 1\n{module}"),
            "import A (T (X, Y))\nf X = 1\nf Y = undefined\nf _ = undefined\n",
        );
    }
}
