//! The table of known names, and the rules of layout that every module keeps.

use crate::{HOMES, MODULES, Module, find, home};

fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with("--")
}

/// The names that a line gives a signature to, if it is one.
fn signed_names(line: &str) -> Vec<&str> {
    let Some((names, _)) = line.split_once(" ::") else { return Vec::new() };
    let names: Vec<_> = names.split(", ").collect();
    if names.iter().any(|name| name.contains(' ')) {
        return Vec::new();
    }
    names.into_iter().map(|name| name.trim_matches(['(', ')'])).collect()
}

/// The types, classes, constructors, methods and values that a module declares.
fn declared_names(module: &Module) -> Vec<&'static str> {
    let mut names = Vec::new();
    let mut in_class = false;
    for line in module.source.lines().filter(|line| !is_comment(line)) {
        if let Some(member) = line.strip_prefix("  ") {
            names.extend(signed_names(member).into_iter().filter(|_| in_class));
            continue;
        }
        in_class = line.starts_with("class ");
        match line.split_once(' ') {
            Some(("class" | "data" | "newtype" | "type", rest)) => {
                let rest = rest.rsplit("=> ").next().unwrap();
                names.extend(rest.split(' ').next());
                let constructors = rest.split_once(" = ").filter(|_| line.starts_with("data"));
                for constructor in constructors.iter().flat_map(|(_, all)| all.split(" | ")) {
                    names.extend(constructor.split(' ').find(|word| !word.starts_with('!')));
                }
            }
            _ => names.extend(signed_names(line)),
        }
    }
    names
}

fn imports(module: &Module) -> Vec<usize> {
    let implicit = module.name != "Prelude" && !module.name.starts_with("Ambit.");
    let written = module.source.lines().filter_map(|line| line.strip_prefix("import "));
    written
        .filter_map(|rest| rest.split(' ').find(|word| *word != "qualified"))
        .chain(implicit.then_some("Prelude"))
        .map(|name| find(name).unwrap_or_else(|| panic!("{} imports {name}", module.name)))
        .collect()
}

#[test]
fn modules_are_found_under_the_name_in_their_header() {
    for (index, module) in MODULES.iter().enumerate() {
        assert_eq!(find(module.name), Some(index));
        let header = module.source.lines().find(|line| !is_comment(line)).unwrap();
        assert_eq!(header.split(' ').take(2).collect::<Vec<_>>(), ["module", module.name]);
    }
    assert_eq!(find("Data.Missing"), None);
}

#[test]
fn known_names_are_declared_in_their_home() {
    for name in HOMES.iter().flat_map(|(_, names)| *names) {
        let module = &MODULES[home(name).unwrap()];
        assert!(declared_names(module).contains(name), "{name} is not in {}", module.name);
    }
    assert_eq!(home("missing"), None);
}

#[test]
fn imports_exist_and_have_no_cycle() {
    let mut loaded = vec![false; MODULES.len()];
    while let Some(ready) = (0..MODULES.len())
        .find(|&index| !loaded[index] && imports(&MODULES[index]).iter().all(|&used| loaded[used]))
    {
        loaded[ready] = true;
    }
    let stuck = MODULES.iter().zip(loaded).filter(|(_, loaded)| !loaded);
    assert_eq!(stuck.map(|(module, _)| module.name).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn layout_is_regular() {
    for module in MODULES {
        let lines: Vec<_> = module.source.lines().collect();
        assert!(lines.len() < 600, "{} is too long", module.name);
        for (number, line) in lines.iter().enumerate().filter(|(_, line)| !is_comment(line)) {
            let place = format!("{}:{}", module.name, number + 1);
            assert!(!line.contains('\t') && !line.replace("{-#", "").contains("{-"), "{place}");
            if line.starts_with("class ") || line.starts_with("instance ") {
                let next = lines.get(number + 1).unwrap_or(&"");
                let has_members = next.starts_with("  ") && !next.starts_with("   ");
                assert!(
                    if line.ends_with(" where") { has_members } else { next.is_empty() },
                    "{place}"
                );
            }
        }
    }
}

#[test]
fn every_binding_has_a_signature() {
    let keywords = "module import class instance data newtype type infix infixl infixr";
    for module in MODULES {
        let mut signed = Vec::new();
        for line in module.source.lines() {
            let mut words = line.split(' ').map(|word| word.trim_matches(['(', ')', '`']));
            let first = line.split(' ').next().unwrap();
            if first.is_empty() || is_comment(line) || keywords.split(' ').any(|word| word == first)
            {
                continue;
            }
            match signed_names(line) {
                names if !names.is_empty() => signed = names,
                _ => assert!(words.any(|word| signed.contains(&word)), "{}: {line}", module.name),
            }
        }
    }
}

#[test]
fn every_exported_declaration_has_a_doc_comment() {
    for module in MODULES {
        let (_, header) = module.source.split_once("\nmodule ").unwrap();
        let (exports, body) = header.split_once(" where\n").unwrap();
        let listed: Vec<_> = exports.split([' ', ',', '(', ')', '\n']).collect();
        let exports_all =
            !exports.contains('(') || exports.contains(&format!("module {}", module.name));
        let (mut previous, mut in_class) = ("", false);
        for line in body.lines() {
            if !line.starts_with(' ') {
                in_class = line.starts_with("class ");
            }
            let names = match line.split_once(' ') {
                Some(("class" | "data" | "newtype" | "type", rest)) => rest.split(' ').collect(),
                _ => signed_names(line.strip_prefix("  ").filter(|_| in_class).unwrap_or(line)),
            };
            let exported =
                names.iter().any(|name| exports_all || in_class || listed.contains(name));
            assert!(!exported || is_comment(previous), "{}: {line}", module.name);
            previous = line;
        }
    }
}
