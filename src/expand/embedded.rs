//! The files of `lib/`, which `build.rs` compiles into the program with an index of definitions.
//!
//! A debug build takes them from the folder that `TARRY_LIB` names, if it is set, so that they can
//! be changed without compiling again.

pub(super) use super::index::Indexed;

include!(concat!(env!("OUT_DIR"), "/lib.rs"));

type Contents = (&'static [(&'static str, &'static str)], &'static [Indexed], &'static str);

fn contents() -> Contents {
    #[cfg(debug_assertions)]
    {
        use super::index::{definitions_in, read_files};
        static FROM_DISK: std::sync::LazyLock<Option<Contents>> = std::sync::LazyLock::new(|| {
            let files = &*read_files(std::env::var_os("TARRY_LIB")?.as_ref(), "").ok()?.leak();
            let (definitions, words) = definitions_in(files);
            Some((files, definitions.leak(), words.leak()))
        });
        if let Some(contents) = *FROM_DISK {
            return contents;
        }
    }
    (FILES, INDEX, WORDS)
}

impl Indexed {
    /// `core`, or the name of a folder of `dialects/`.
    pub fn layer(&self) -> &'static str {
        &contents().2[self.layer.clone()]
    }

    pub fn name(&self) -> &'static str {
        &contents().2[self.name.clone()]
    }

    /// The path of the file under `lib/`.
    pub fn path(&self) -> &'static str {
        contents().0[self.file].0
    }

    /// The library of a definition in a layer, such as `racket/list`. Only the collections of Racket
    /// have parts with names of their own; the files of any other layer make one library.
    pub fn library(&self) -> &'static str {
        let path = &self.path()["dialects/".len()..];
        let mut ends = path.match_indices(['/', '.']).map(|(end, _)| end);
        let has_parts =
            matches!(self.layer(), "racket" | "rnrs" | "math" | "compatibility" | "data");
        &path[..ends.nth(usize::from(has_parts)).unwrap_or(self.layer().len())]
    }

    /// The text of the file before the definition, and from the definition on.
    pub fn text(&self) -> (&'static str, &'static str) {
        contents().0[self.file].1.split_at(self.start)
    }
}

/// Those of every layer, sorted by layer and then by name.
pub(super) fn definitions() -> &'static [Indexed] {
    contents().1
}

/// The definitions in `core`, or in one folder of `dialects/`.
pub(super) fn layer(name: &str) -> &'static [Indexed] {
    let rest = &definitions()[definitions().partition_point(|indexed| indexed.layer() < name)..];
    &rest[..rest.partition_point(|indexed| indexed.layer() == name)]
}

pub(super) fn is_layer(name: &str) -> bool {
    !layer(name).is_empty()
}

pub(super) fn in_layer(layer: &str, name: &str) -> Option<&'static Indexed> {
    let found = definitions().binary_search_by_key(&(layer, name), |it| (it.layer(), it.name()));
    found.ok().map(|index| &definitions()[index])
}

/// A definition in `lib/core/`.
pub(super) fn definition(name: &str) -> Option<&'static Indexed> {
    in_layer("core", name)
}

/// The text of a file, by its path under `lib/`.
pub(super) fn file(path: &str) -> Option<&'static str> {
    contents().0.iter().find(|(known, _)| *known == path).map(|(_, text)| *text)
}

pub(super) fn paths() -> impl Iterator<Item = &'static str> {
    contents().0.iter().map(|(path, _)| *path)
}
