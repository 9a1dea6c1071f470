// Finding the files of `lib/` and the definitions in them. `build.rs` includes this file too.

use std::ops::Range;
use std::path::Path;
use std::{fs, io};

/// A definition that starts in the first column of a file under `core/` or `dialects/`. It holds no
/// pointer, since the system would have to relocate each at start-up.
#[derive(Debug)]
pub struct Indexed {
    /// Where its layer and its name are among the words of the index.
    pub layer: Range<usize>,
    pub name: Range<usize>,
    pub file: usize,
    pub start: usize,
    pub is_syntax: bool,
    /// It is written `layer:name`, and so is not what the name means to the layer's own code.
    pub is_qualified: bool,
}

/// The path under `lib/` and the text of each Scheme file, in order.
#[allow(dead_code, reason = "only `build.rs` and a debug build read the folder")]
pub fn read_files(directory: &Path, prefix: &str) -> io::Result<Vec<(&'static str, &'static str)>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(directory)? {
        let entry = entry?;
        let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.file_type()?.is_dir() {
            files.extend(read_files(&entry.path(), &format!("{name}/"))?);
        } else if name.ends_with(".scm") || name.ends_with(".sld") {
            files.push((&*name.leak(), &*fs::read_to_string(entry.path())?.leak()));
        }
    }
    files.sort();
    Ok(files)
}

/// The definitions in files that are given by path and text, sorted by layer and then by name,
/// and their words.
#[allow(dead_code, reason = "only `build.rs` and a debug build make the index")]
pub fn definitions_in(files: &[(&'static str, &'static str)]) -> (Vec<Indexed>, String) {
    let mut found = Vec::new();
    for (file, &(path, text)) in files.iter().enumerate() {
        let layer = match path.split_once('/') {
            Some(("core", _)) => "core",
            Some(("dialects", rest)) => rest.split(['/', '.']).next().unwrap_or(rest),
            _ => continue,
        };
        for (start, _) in text.match_indices("(define") {
            let mut words = text[start..]
                .split(|character: char| character.is_whitespace() || "()".contains(character))
                .filter(|word| !word.is_empty());
            if (start == 0 || text[..start].ends_with('\n'))
                && let (Some(keyword), Some(written)) = (words.next(), words.next())
            {
                let bare = written.strip_prefix(layer).and_then(|rest| rest.strip_prefix(':'));
                let (name, is_qualified) = (bare.unwrap_or(written), bare.is_some());
                let is_syntax = keyword == "define-syntax";
                found.push((layer, name, file, start, is_syntax, is_qualified));
            }
        }
    }
    found.sort();
    let mut words = String::new();
    let mut add = |word: &str| {
        words += word;
        words.len() - word.len()..words.len()
    };
    let index = |(layer, name, file, start, is_syntax, is_qualified)| Indexed {
        layer: add(layer),
        name: add(name),
        file,
        start,
        is_syntax,
        is_qualified,
    };
    (found.into_iter().map(index).collect(), words)
}
