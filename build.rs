//! Embeds `lib/` and indexes the definitions in `lib/core/`, so that start-up reads none of them.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=lib");
    let root = env::current_dir()?.join("lib");
    let mut files = Vec::new();
    find_files(&root, "", &mut files)?;
    files.sort();

    let mut code = String::from("static FILES: &[(&str, &str)] = &[\n");
    let mut definitions = Vec::new();
    for (number, name) in files.iter().enumerate() {
        let path = root.join(name);
        writeln!(code, "({name:?}, include_str!({path:?})),").unwrap();
        if name.starts_with("core/") {
            let text = fs::read_to_string(path)?;
            definitions.extend(text.match_indices("(define").filter_map(|(start, _)| {
                let in_first_column = start == 0 || text[..start].ends_with('\n');
                let (name, is_syntax) = in_first_column.then(|| defined_name(&text[start..]))??;
                Some((name.to_owned(), number, start, is_syntax))
            }));
        }
    }
    definitions.sort();
    code += "];\nstatic INDEX: &[Indexed] = &[\n";
    for (name, file, start, is_syntax) in definitions {
        let fields =
            format!("name: {name:?}, file: {file}, start: {start}, is_syntax: {is_syntax}");
        writeln!(code, "Indexed {{ {fields} }},").unwrap();
    }
    let output = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    fs::write(output.join("lib.rs"), code + "];\n")
}

fn find_files(directory: &Path, prefix: &str, files: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(directory)? {
        let entry = entry?;
        let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.file_type()?.is_dir() {
            find_files(&entry.path(), &format!("{name}/"), files)?;
        } else if name.ends_with(".scm") || name.ends_with(".sld") {
            files.push(name);
        }
    }
    Ok(())
}

/// The name in the definition that starts the text, and whether it is that of a macro.
fn defined_name(text: &str) -> Option<(&str, bool)> {
    let is_separator = |character: char| character.is_whitespace() || "()".contains(character);
    let mut words = text.split(is_separator).filter(|word| !word.is_empty());
    let is_syntax = words.next()? == "define-syntax";
    Some((words.next()?, is_syntax))
}
