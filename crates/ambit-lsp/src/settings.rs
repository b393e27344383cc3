//! The settings under `ambit.*`.

use std::path::PathBuf;

use ambit_ide::{AnnotationConfig, Options, Rules};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Settings {
    /// Import folders are as the user wrote them, so some are relative.
    pub(crate) options: Options,
    pub(crate) annotations: AnnotationConfig,
    pub(crate) run_lenses: bool,
    /// Whether files that are not open get diagnostics too.
    pub(crate) workspace_diagnostics: bool,
}

impl Settings {
    pub(crate) fn new(options: Options) -> Self {
        Self {
            options,
            annotations: AnnotationConfig::default(),
            run_lenses: true,
            workspace_diagnostics: false,
        }
    }

    /// Takes each setting that `section` holds. A wrong one is left as it was, and described in
    /// the result.
    pub(crate) fn update(&mut self, section: &Value) -> Vec<String> {
        let section = section.get("ambit").unwrap_or(section);
        let mut reader = Reader { section, complaints: Vec::new() };
        match reader.read::<String>("rules").as_deref() {
            None => {}
            Some("auto") => self.options.rules = None,
            Some("ambit") => self.options.rules = Some(Rules::Ambit),
            Some("haskell") => self.options.rules = Some(Rules::Haskell),
            Some(other) => {
                reader.complain("rules", format!("`{other}` is not `auto`, `ambit` or `haskell`"));
            }
        }
        if let Some(folders) = reader.read::<Vec<PathBuf>>("importFolders") {
            self.options.import_folders = folders;
        }
        let switches = [
            ("hints.chosenTypes", &mut self.annotations.chosen_type_hints),
            ("hints.localTypes", &mut self.annotations.local_type_hints),
            ("lenses.signatures", &mut self.annotations.signature_lenses),
            ("lenses.uses", &mut self.annotations.use_lenses),
            ("lenses.run", &mut self.run_lenses),
            ("diagnostics.workspace", &mut self.workspace_diagnostics),
        ];
        for (name, switch) in switches {
            *switch = reader.read(name).unwrap_or(*switch);
        }
        reader.complaints
    }
}

struct Reader<'a> {
    section: &'a Value,
    complaints: Vec<String>,
}

impl Reader<'_> {
    fn read<T: DeserializeOwned>(&mut self, name: &str) -> Option<T> {
        let value = name.split('.').fold(self.section, |value, key| &value[key]);
        Option::<T>::deserialize(value).map_err(|error| self.complain(name, error)).ok()?
    }

    fn complain(&mut self, name: &str, reason: impl std::fmt::Display) {
        self.complaints.push(format!("The setting ambit.{name} is ignored: {reason}"));
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_wrong_setting_is_named_and_the_others_apply() {
        let mut settings = Settings::new(Options::default());
        let section = json!({"rules": "haskell", "hints": {"chosenTypes": 1, "localTypes": false}});
        let complaints = settings.update(&section);
        assert_eq!(settings.options.rules, Some(Rules::Haskell));
        assert!(settings.annotations.chosen_type_hints && !settings.annotations.local_type_hints);
        assert!(matches!(&complaints[..], [one] if one.contains("ambit.hints.chosenTypes")));
    }
}
