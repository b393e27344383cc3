//! Variables whose values an earlier input computed: `it`, and those of `x <- action`.
//!
//! The machine keeps each value under a number. To the checker, the variable is a declaration:
//!
//! ```text
//! import qualified Ambit.Prim
//! x :: [Ambit.Prim.Char]
//! x = Prompt'.primSaved 3
//! ```

use std::cell::RefCell;
use std::collections::BTreeSet;

use ambit_hir::{self as hir, Db, File, TypeDecl, Value};
use ambit_solver::{Leaves, Name, Printer, Symbol, Type};

#[derive(Clone)]
pub(super) struct Saved {
    pub(super) name: String,
    pub(super) slot: u32,
    imports: BTreeSet<String>,
    ty: String,
    /// Whether the type mentions one that the prompt's own module declares.
    pub(super) has_own_type: bool,
}

impl Saved {
    /// The variable for what the local `name` of the checked binding `action` will hold.
    pub(super) fn of(db: &dyn Db, action: Value, name: &str, slot: u32) -> Option<Saved> {
        let Value::Variable(binding, _) = action else { return None };
        // The action comes first, and may have locals of the same name.
        let locals = hir::body(db, binding).locals.iter();
        let (local, _) = locals.rev().find(|(_, local)| local.name.as_str() == name)?;
        let inference = ambit_infer::infer(db, binding);
        let ty = inference.evidence.table.resolve(&inference.body(binding)?.locals.get(local)?.ty);
        // One value cannot have many types: it may be a mutable cell.
        let ty = ty.replace(Leaves::VAR, &mut |_| Type::tuple(Vec::new()));

        let (own, homes) = (binding.file(db), RefCell::new(Vec::<File>::new()));
        let spell = |symbol: Symbol| {
            let home = TypeDecl::of(symbol).file(db);
            homes.borrow_mut().push(home);
            format!("{}.{}", hir::module_name(db, home), symbol.name)
        };
        let ty = Printer::spelling(&spell).ty(&ty);
        let homes = homes.into_inner();
        let others = homes.iter().filter(|&&home| home != own);
        let imports = others.map(|&home| hir::module_name(db, home).to_string()).collect();
        Some(Saved { name: name.to_owned(), slot, imports, ty, has_own_type: homes.contains(&own) })
    }

    pub(super) fn declarations(&self) -> impl Iterator<Item = String> {
        let Saved { slot, ty, .. } = self;
        let name = Name::new(&self.name).prefix_form();
        let imports = self.imports.iter().map(|module| format!("import qualified {module}"));
        imports.chain([format!("{name} :: {ty}"), format!("{name} = Prompt'.primSaved {slot}")])
    }
}
