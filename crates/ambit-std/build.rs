//! Lists the files under `library/`, so that adding a module needs no change to the Rust.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=library");
    let mut modules = Vec::new();
    collect(Path::new("library"), "", &mut modules)?;
    modules.sort();

    let mut table = String::from("&[\n");
    for name in modules {
        let path = format!("/library/{}.amb", name.replace('.', "/"));
        let source = format!("include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {path:?}))");
        table += &format!("Module {{ name: {name:?}, source: {source} }},\n");
    }
    fs::write(PathBuf::from(env::var("OUT_DIR")?).join("modules.rs"), table + "]")?;
    Ok(())
}

fn collect(folder: &Path, prefix: &str, modules: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let name = format!("{prefix}{}", path.file_stem().unwrap_or_default().display());
        if path.is_dir() {
            collect(&path, &format!("{name}."), modules)?;
        } else if path.extension().is_some_and(|extension| extension == "amb") {
            modules.push(name);
        }
    }
    Ok(())
}
