//! The types of a module's values, as `ambit types` lists them.

use ambit_hir::{BindingKind, Db, File, Owner, Value};
use ambit_hir::{bindings, overloaded_names, owner_range, type_decls};
use ambit_infer::{inferences_with_findings, shown_scheme};
use ambit_solver::Leaves;
use rustc_hash::FxHashSet;

use crate::render::{TypeWriter, location};
use crate::{Analysis, NamedType};

impl Analysis {
    /// Each top-level variable, method, field and overloaded name that has a type, in source order.
    pub fn types(&self, file: File) -> Vec<NamedType> {
        let db: &dyn Db = &self.db;
        // This infers on all cores, which asking for one type after another would not.
        inferences_with_findings(&self.db, file);
        let mut values = Vec::new();
        let start = |owner| owner_range(db, owner).start();
        for &binding in bindings(db, file) {
            if matches!(
                binding.kind(db),
                BindingKind::Function | BindingKind::Pattern | BindingKind::Primitive
            ) {
                let variables =
                    binding.names(db).iter().map(|&(name, _)| Value::Variable(binding, name));
                values.extend(variables.map(|value| (start(Owner::Binding(binding)), value)));
            }
        }
        for &decl in type_decls(db, file) {
            let members = decl.members(db).into_iter().map(|(_, value)| value);
            let members = members.filter(|value| !matches!(value, Value::Constructor(_)));
            values.extend(members.map(|value| (start(Owner::Type(decl)), value)));
        }
        for value in overloaded_names(db, file).iter().map(|&name| Value::Overloaded(name)) {
            values.extend(value.site(db).map(|site| (location(db, site).range.start(), value)));
        }
        values.sort_by_key(|&(start, _)| start);
        let mut seen = FxHashSet::default();
        (values.into_iter())
            .filter(|(_, value)| seen.insert(value.name(db)))
            .map(|(_, value)| (value.name(db), shown_scheme(db, value)))
            .filter(|(_, scheme)| !scheme.has(Leaves::ERROR))
            .map(|(name, scheme)| NamedType {
                name: name.prefix_form(),
                ty: TypeWriter::exact(db, file).scheme(&scheme),
            })
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::fixture::Fixture;

    #[test]
    fn types_are_listed_in_source_order_as_the_file_can_write_them() {
        let fixture = Fixture::new(
            r#"
import qualified Data.Map as M
import Prelude hiding (String)
table = M.singleton 'a' "b"
data Point = Point { across :: Int }
overload flipped True = False
overload flipped 'a' = 'b'
class Shape s where area :: s -> Double
a +++ b = area a + area b
(first, second) = ('a', True)
broken = nowhere +
"#,
        );
        let types = fixture.analysis().types(fixture.file());
        let lines: String =
            types.iter().map(|each| format!("{} :: {}\n", each.name, each.ty)).collect();
        expect![[r#"
        table :: M.Map Char [Char]
        across :: Point -> Int
        flipped :: (flipped :: a -> a) => a -> a
        area :: Shape s => s -> Double
        (+++) :: (Shape a, Shape b) => a -> b -> Double
        first :: Char
        second :: Bool
    "#]]
        .assert_eq(&lines);
    }
}
