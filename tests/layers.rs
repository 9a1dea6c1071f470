//! The folders of `src/` keep to the order that `docs/architecture.md` gives them.

use std::fs;
use std::path::{Path, PathBuf};

/// The folders in the page's table, lowest first.
fn layers() -> Vec<String> {
    let page = fs::read_to_string("docs/architecture.md").unwrap();
    let rows = page.lines().filter_map(|line| line.strip_prefix("| `src/")?.split_once("/` |"));
    rows.map(|(folder, _)| folder.to_owned()).filter(|folder| !folder.contains('/')).collect()
}

/// Leaves out tests, which may run a whole engine.
fn sources(path: &Path) -> Vec<PathBuf> {
    match path.read_dir() {
        _ if path.file_stem().is_some_and(|stem| stem == "tests") => Vec::new(),
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => {
            Vec::from_iter(path.extension().filter(|it| *it == "rs").map(|_| path.to_owned()))
        }
    }
}

/// The first name of each path that starts with `root`, those in braces included.
fn named_after<'a>(code: &'a str, root: &str) -> Vec<&'a str> {
    let first_name = |path: &'a str| {
        path.trim_start().split(|each: char| !each.is_alphanumeric() && each != '_').next()
    };
    let mut names = Vec::new();
    for (start, _) in code.match_indices(root) {
        let (path, mut depth) = (&code[start + root.len()..], 0);
        names.extend(first_name(path));
        for (index, character) in path.char_indices() {
            depth += i32::from(character == '{') - i32::from(character == '}');
            match character {
                _ if depth <= 0 => break,
                '{' | ',' if depth == 1 => names.extend(first_name(&path[index + 1..])),
                _ => {}
            }
        }
    }
    names.retain(|name| !name.is_empty());
    names
}

#[test]
fn paths_are_found_in_braces_too() {
    let code = "use crate::{heap, vm::{Fault, Vm}, Engine}; crate::number::eqv(a, b)";
    assert_eq!(named_after(code, "crate::"), ["heap", "vm", "Engine", "number"]);
}

#[test]
fn every_folder_is_in_the_table() {
    let entries = Path::new("src").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut folders: Vec<_> = entries.filter(|path| path.is_dir()).collect();
    let mut listed: Vec<_> = layers().iter().map(|layer| Path::new("src").join(layer)).collect();
    folders.sort();
    listed.sort();
    assert_eq!(folders, listed);
}

#[test]
fn a_folder_uses_only_those_above_it() {
    let layers = layers();
    // A name at the root that is no folder is one that the engine exports.
    let rank = |name: &str| {
        let folder = if layers.iter().any(|layer| layer == name) { name } else { "engine" };
        layers.iter().position(|layer| layer == folder)
    };
    let mut breaches = Vec::new();
    for layer in &layers {
        for path in sources(&Path::new("src").join(layer)) {
            let text = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
            let product = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
            let code: String =
                product.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
            let depth = path.iter().count() - 1 - usize::from(path.ends_with("mod.rs"));
            let roots = ["crate::".to_owned(), "super::".repeat(depth)];
            let used = roots.iter().flat_map(|root| named_after(&code, root));
            let higher = used.filter(|name| rank(name) > rank(layer));
            breaches.extend(higher.map(|name| format!("{} uses {name}", path.display())));
        }
    }
    assert!(breaches.is_empty(), "{}", breaches.join("\n"));
}
