//! Embeds `lib/` and indexes the definitions in it, so that start-up reads none of them.

use std::env;
use std::fmt::Write;
use std::path::PathBuf;

include!("src/expand/index.rs");

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=lib");
    println!("cargo::rerun-if-changed=src/expand/index.rs");
    let root = env::current_dir()?.join("lib");
    let files = read_files(&root, "")?;
    let mut code = String::from("static FILES: &[(&str, &str)] = &[\n");
    for (name, _) in &files {
        writeln!(code, "({name:?}, include_str!({:?})),", root.join(name)).unwrap();
    }
    code += "];\nstatic INDEX: &[Indexed] = &[\n";
    let (definitions, words) = definitions_in(&files);
    for indexed in definitions {
        writeln!(code, "{indexed:?},").unwrap();
    }
    let output = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    writeln!(code, "];\nstatic WORDS: &str = {words:?};").unwrap();
    fs::write(output.join("lib.rs"), code)
}
