//! Lenses: inferred signatures, and the uses that each instance and default clause decides.

use ambit_hir::{BindingKind, Db, File, InstanceSource, Owner, Site, Value};
use ambit_hir::{bindings, imported_modules, instance_decls, is_library, owner_range};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::fixes::signature_edits;
use crate::render::{location, prose};
use crate::resolution::{clause_decls, decisions};
use crate::{Analysis, AnnotationConfig, FileRange, Lens, LensAction, TextRange};

impl Analysis {
    /// In source order.
    pub fn lenses(&self, file: File, config: &AnnotationConfig) -> Vec<Lens> {
        let mut lenses = Vec::new();
        if config.signature_lenses && !is_library(&self.db, file) {
            lenses.extend(self.signature_lenses(file));
        }
        if config.use_lenses {
            lenses.extend(self.use_lenses(file));
        }
        lenses.sort_by_key(|lens| lens.range.start());
        lenses
    }

    fn signature_lenses(&self, file: File) -> Vec<Lens> {
        let db: &dyn Db = &self.db;
        let mut lenses = Vec::new();
        for &binding in bindings(db, file) {
            if let BindingKind::Function | BindingKind::Pattern | BindingKind::Overload =
                binding.kind(db)
            {
                let unsigned =
                    binding.names(db).iter().filter(|(_, signature)| signature.is_none());
                for &(name, _) in unsigned {
                    let Some((title, edits)) = signature_edits(self, binding, name) else {
                        continue;
                    };
                    // A pattern has a lens for each variable, and a click tells them apart by their places.
                    let is_pattern = binding.kind(db) == BindingKind::Pattern;
                    let site =
                        is_pattern.then(|| Value::Variable(binding, name).site(db)).flatten();
                    let range = site.map_or_else(
                        || first_line(db, Owner::Binding(binding)),
                        |it| location(db, it).range,
                    );
                    lenses.push(Lens { range, title, action: LensAction::Edit(edits) });
                }
            }
        }
        lenses
    }

    fn use_lenses(&self, file: File) -> Vec<Lens> {
        let db: &dyn Db = &self.db;
        let declared = instance_decls(db, file)
            .iter()
            .map(|&it| (Owner::Instance(it), InstanceSource::Declared(it)));
        let definitions =
            bindings(db, file).iter().filter(|it| it.kind(db) == BindingKind::Overload);
        let sources: Vec<_> = declared
            .chain(definitions.map(|&it| (Owner::Binding(it), InstanceSource::Definition(it))))
            .collect();
        let clauses = clause_decls(db, file);
        if sources.is_empty() && clauses.is_empty() {
            return Vec::new();
        }
        let mut all = decisions(db, file);
        // A clause holds in its own module only, but an instance in all that import it.
        for importer in if sources.is_empty() { Vec::new() } else { self.importers(file) } {
            for (source, sites) in decisions(db, importer).instances {
                all.instances.entry(source).or_default().extend(sites);
            }
        }
        let instances =
            sources.iter().map(|(owner, source)| use_lens(db, *owner, all.instances.get(source)));
        instances
            .chain(clauses.iter().map(|it| use_lens(db, Owner::Default(*it), all.defaults.get(it))))
            .collect()
    }

    /// The files of the workspace that import `file`, directly or not.
    fn importers(&self, file: File) -> Vec<File> {
        let db: &dyn Db = &self.db;
        let mut direct = FxHashMap::<File, Vec<File>>::default();
        // Most programs are one `Main`, and nothing else need be parsed for those.
        if ambit_hir::header(db, file).name.is_some_and(|it| it.name.as_str() != "Main") {
            for importer in
                self.files_and_imports(file).into_iter().filter(|&it| !is_library(db, it))
            {
                for imported in imported_modules(db, importer) {
                    direct.entry(imported).or_default().push(importer);
                }
            }
        }
        let (mut all, mut seen, mut next) = (vec![file], FxHashSet::from_iter([file]), 0);
        while let Some(module) = all.get(next) {
            all.extend(direct.remove(module).into_iter().flatten().filter(|&it| seen.insert(it)));
            next += 1;
        }
        all.split_off(1)
    }
}

fn use_lens(db: &dyn Db, owner: Owner, sites: Option<&Vec<Site>>) -> Lens {
    let mut uses: Vec<FileRange> =
        sites.into_iter().flatten().map(|&site| location(db, site)).collect();
    let home = owner.file(db);
    uses.sort_by_key(|it| (it.file != home, it.file.path(db), it.range.start(), it.range.end()));
    uses.dedup();
    let title = format!("decides {}", prose::count(uses.len(), "use"));
    Lens { range: first_line(db, owner), title, action: LensAction::ShowUses(uses) }
}

fn first_line(db: &dyn Db, owner: Owner) -> TextRange {
    let range = owner_range(db, owner);
    let line = owner.file(db).text(db)[range].split(['\n', '\r']).next().unwrap_or_default();
    TextRange::at(range.start(), crate::TextSize::of(line))
}
