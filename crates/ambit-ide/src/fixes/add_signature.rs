//! Writes the inferred type above a binding, at the top level or in a `let` or `where`.
//!
//! ```text
//! twice f = f . f
//! ```
//! becomes
//! ```text
//! twice :: (a -> a) -> a -> a
//! twice f = f . f
//! ```
//!
//! A local type that mentions a variable of an enclosing binding cannot be written.

use ambit_hir::{
    Binding, BindingKind, LocalId, Node, Owner, Site, Target, Value, body, occurrence_at,
    owner_range,
};
use ambit_infer::{ModuleTheory, check_signature, infer, scheme_of};
use ambit_solver::{Leaves, Name, Outcome, Scheme};
use ambit_syntax::ast::{self, AstNode, Ident};
use ambit_syntax::{SyntaxKind, SyntaxNode};

use super::edit::Speller;
use super::{Offers, Source};
use crate::{Analysis, TextEdit, TextRange};

pub(super) fn offer(source: &Source<'_>, at: TextRange, offers: &mut Offers) {
    for name in binders_at(source, at).unwrap_or_default() {
        if let Some((signature, edits)) = signature_at(source, name) {
            offers.add(source, format!("Add the signature `{signature}`"), edits);
        }
    }
}

/// The signature of a top-level variable that has none, and the edits that add it.
pub(crate) fn signature_edits(
    analysis: &Analysis,
    binding: Binding,
    name: Name,
) -> Option<(String, Vec<TextEdit>)> {
    let source = Source::new(analysis, binding.file(&analysis.db));
    let (signature, edits) = top_level(&source, binding, name)?;
    Some((signature, source.keep_layout(edits)))
}

/// The same for a variable of a `let` or `where`.
pub(crate) fn local_signature_edits(
    analysis: &Analysis,
    binding: Binding,
    id: LocalId,
) -> Option<Vec<TextEdit>> {
    let source = Source::new(analysis, binding.file(&analysis.db));
    Some(source.keep_layout(local(&source, binding, id)?.1))
}

/// The names that a declaration binds, if the range starts on its left-hand side.
fn binders_at(source: &Source<'_>, at: TextRange) -> Option<Vec<TextRange>> {
    let start = source.skip_spaces(at.start()).min(at.end());
    let touched = [Some(start), start.checked_sub(1.into())].into_iter().flatten();
    let mut around = touched.filter_map(|offset| source.token_at(offset)).flat_map(|token| {
        token.parent_ancestors().take_while(|node| !ast::Expr::can_cast(node.kind()))
    });
    let decl = around.find(is_binding).filter(|decl| !ast::has_error(decl))?;
    let mut children = decl.children_with_tokens();
    let right =
        children.find(|it| matches!(it.kind(), SyntaxKind::Equals | SyntaxKind::GuardedExpr));
    right.filter(|right| start <= right.text_range().start())?;
    Some(match ast::Decl::cast(decl)? {
        ast::Decl::Fun(equation) => vec![equation.name()?.name_range()],
        ast::Decl::Pat(decl) => decl.pat()?.variables().map(|var| var.name_range()).collect(),
        _ => Vec::new(),
    })
}

fn is_binding(node: &SyntaxNode) -> bool {
    matches!(node.kind(), SyntaxKind::FunDecl | SyntaxKind::PatDecl)
}

fn signature_at(source: &Source<'_>, name: TextRange) -> Option<(String, Vec<TextEdit>)> {
    let (owner, occurrence) = occurrence_at(source.db, source.file, name.start())?;
    let Owner::Binding(binding) = owner else { return None };
    let decl = source.around(name).find(is_binding)?;
    let is_local = decl.ancestors().skip(1).any(|outer| is_binding(&outer));
    match occurrence.target {
        Target::Local(_, id) if is_local => local(source, binding, id),
        _ if is_local => None,
        _ => top_level(source, binding, Name::new(&source.text()[name])),
    }
}

fn top_level(source: &Source<'_>, binding: Binding, name: Name) -> Option<(String, Vec<TextEdit>)> {
    let db = source.db;
    binding.names(db).contains(&(name, None)).then_some(())?;
    let scheme = match binding.kind(db) {
        BindingKind::Function | BindingKind::Pattern => {
            // A signature would go to the first of two declarations of one name.
            let value = Value::Variable(binding, name);
            (source.scope().own().value(name) == Some(value)).then_some(())?;
            scheme_of(db, value).into_owned()
        }
        BindingKind::Overload => {
            let inference = infer(db, binding);
            inference.abstraction.members.get(inference.body(binding)?.first_member)?.scheme.clone()
        }
        _ => return None,
    };
    let start = owner_range(db, Owner::Binding(binding)).start();
    let decl = source.token_at(start)?.parent_ancestors().find(is_binding)?;
    write(source, binding, &decl, name, &scheme)
}

fn local(source: &Source<'_>, binding: Binding, id: LocalId) -> Option<(String, Vec<TextEdit>)> {
    let variable = Some(&body(source.db, binding)[id]).filter(|it| it.signature.is_none())?;
    let inference = infer(source.db, binding);
    let scheme = inference.body(binding)?.locals.get(id)?;
    let scheme = scheme.map(|ty| inference.evidence.table.resolve(ty));
    let name = source.range_of(Site::new(Owner::Binding(binding), Node::Local(id)))?;
    write(source, binding, &source.around(name).find(is_binding)?, variable.name, &scheme)
}

fn write(
    source: &Source<'_>,
    binding: Binding,
    decl: &SyntaxNode,
    name: Name,
    scheme: &Scheme,
) -> Option<(String, Vec<TextEdit>)> {
    let site = Site::head(Owner::Binding(binding));
    if scheme.has(Leaves::VAR.or(Leaves::RIGID).or(Leaves::SHARED))
        || body(source.db, binding).broken
        || !check_signature(source.db, site, scheme).findings.is_empty()
        || !can_be_used_at_itself(source, scheme)
    {
        return None;
    }
    let mut speller = Speller::new(source);
    let signature = format!("{} :: {}", name.prefix_form(), speller.scheme(scheme)?);
    let edit = source.insert_before(decl, &signature);
    Some((signature, speller.with_imports([edit])))
}

/// The body needs what the inferred context lists, and must find each in the written one. Under
/// `(Coll c e, Coll c f) => e -> c`, it could not tell which of the two gives its `Coll c f`.
fn can_be_used_at_itself(source: &Source<'_>, scheme: &Scheme) -> bool {
    let theory = ModuleTheory::new(source.db, source.file);
    let mut solver = theory.solver();
    solver.enter();
    let (declared, ..) = solver.assume(scheme);
    let (used, _) = solver.instantiate(scheme);
    _ = solver.table_mut().unify(&declared, &used);
    solver.leave_signature();
    solver.finish().closures.iter().all(|it| !matches!(it.outcome, Outcome::Failed(_)))
}

#[cfg(test)]
mod tests {
    use crate::fixes::testing::{check, check_none};

    fn adds(before: &str, after: &str) {
        check("Add the signature", before, after);
    }

    #[test]
    fn functions_operators_patterns_and_definitions() {
        adds(
            "-- | Doc.\nf [] = 0\nf$0 (_:t) = 1 + f t",
            "-- | Doc.\nf :: Num b => [a] -> b\nf [] = 0\nf (_:t) = 1 + f t",
        );
        adds("a $0<+> _ = not a", "(<+>) :: Bool -> a -> Bool\na <+> _ = not a");
        adds("($0a, _) = (\"\", ())", "a :: String\n(a, _) = (\"\", ())");
        adds("overload $0g True = 'a'", "overload g :: Bool -> Char\n         g True = 'a'");
    }

    #[test]
    fn the_monomorphism_restriction_counts() {
        adds("//- M.hs\n$0n = 3\nm = n + length \"\"", "n :: Int\nn = 3\nm = n + length \"\"");
    }

    #[test]
    fn locals_in_any_layout() {
        adds("f = g\n\twhere\t$0g = 'a'", "f = g\n\twhere\tg :: Char\n\t\tg = 'a'");
        adds("f = let a = b; $0b = () in a", "f = let a = b; b :: ();\n               b = () in a");
        adds("f = let { $0b = () } in b", "f = let { b :: ();\n          b = () } in b");
        adds("//- M.lhs\n> f = g\n>  where $0g = ()", "> f = g\n>  where g :: ()\n>        g = ()");
    }

    #[test]
    fn a_type_that_cannot_be_written_is_not_offered() {
        check_none("Add the signature", "f x = g where $0g = x");
        check_none("Add the signature", "f :: a -> a\nf x = g where $0g = x");
        check_none("Add the signature", "f :: Int\n$0f = 1");
        check_none("Add the signature", "$0f = unknown");
        check_none("Add the signature", "class C a where f :: a\n$0f = ()");
        check_none(
            "Add the signature",
            "class C c e where { none :: c; add :: e -> c -> c }\n$0f x = add x none",
        );
        check_none("Add the signature", "f = $0'a'");
        check_none(
            "Add the signature",
            "import A\n$0x = a\n//- A.amb\nmodule A (a) where\ndata T = T\na = T",
        );
    }

    #[test]
    fn types_are_imported_or_qualified() {
        adds(
            "import Data.IORef (newIORef)\n$0r = newIORef 'a'",
            "import Data.IORef (newIORef, IORef)\nr :: IO (IORef Char)\nr = newIORef 'a'",
        );
        adds(
            "import qualified Data.Set as S\n$0s = S.singleton ()",
            "import qualified Data.Set as S\ns :: S.Set ()\ns = S.singleton ()",
        );
        adds(
            "import Data.Set (empty)\ndata Set = Set\n$0s = empty",
            "import Data.Set (empty)\nimport qualified Data.Set\ndata Set = Set\ns :: Data.Set.Set a\ns = empty",
        );
        adds("type String = ()\n$0s = \"\"", "type String = ()\ns :: [Char]\ns = \"\"");
    }
}
