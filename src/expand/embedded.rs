//! The files of `lib/`, which `build.rs` compiles into the program with an index of `lib/core/`.

include!(concat!(env!("OUT_DIR"), "/lib.rs"));

/// A definition in `lib/core/`. The index is sorted by name.
pub(super) struct Indexed {
    pub name: &'static str,
    file: usize,
    start: usize,
    pub is_syntax: bool,
}

impl Indexed {
    /// The path of the file under `lib/`.
    pub fn path(&self) -> &'static str {
        FILES[self.file].0
    }

    /// The text of the file before the definition, and from the definition on.
    pub fn text(&self) -> (&'static str, &'static str) {
        FILES[self.file].1.split_at(self.start)
    }
}

pub(super) fn definitions() -> &'static [Indexed] {
    INDEX
}

pub(super) fn definition(name: &str) -> Option<&'static Indexed> {
    INDEX.binary_search_by_key(&name, |indexed| indexed.name).ok().map(|index| &INDEX[index])
}

/// The text of a file, by its path under `lib/`.
pub(super) fn file(path: &str) -> Option<&'static str> {
    FILES.iter().find(|(known, _)| *known == path).map(|(_, text)| *text)
}

pub(super) fn paths() -> impl Iterator<Item = &'static str> {
    FILES.iter().map(|(path, _)| *path)
}
