//! Source files: finding them, what the sandbox allows, and which text stays in memory.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Engine, Error, Script};
use crate::builtins::reason;
use crate::syntax::{Decoded, Doubt, Encoding, SourceId, Span, decode_file, foreign_format};

const LARGEST_FILE: u64 = 256 << 20;
/// How much finished text that is in no file is kept for quoting in errors.
const KEPT_TEXT: usize = 2 << 20;
/// What a source costs besides its text.
const OVERHEAD: usize = 200;

#[derive(Default)]
pub struct Files {
    /// Where libraries are looked for first. Empty for the working directory.
    pub program_folder: PathBuf,
    paths: FxHashMap<SourceId, PathBuf>,
    latest: FxHashMap<PathBuf, SourceId>,
    /// The source whose `load` last opened each.
    loaders: FxHashMap<SourceId, SourceId>,
    /// Those that the user or the host named, and so may be run again in a sandbox.
    named: FxHashSet<PathBuf>,
    misread: Vec<Error>,
    /// Oldest first.
    retired: VecDeque<SourceId>,
    retired_bytes: usize,
}

impl Files {
    pub fn folder_of(&self, source: SourceId) -> Option<&Path> {
        self.paths.get(&source)?.parent()
    }

    /// A source, then the file that loaded it, and so on.
    pub fn loading(&self, source: SourceId) -> Vec<SourceId> {
        let mut chain = vec![source];
        while let Some(loader) = chain.last().and_then(|last| self.loaders.get(last))
            && !chain.contains(loader)
        {
            chain.push(*loader);
        }
        chain
    }
}

/// The decoded text of a file.
pub(crate) fn read_text(path: &Path, stated: Option<Encoding>) -> io::Result<Decoded> {
    let mut bytes = Vec::new();
    File::open(path)?.take(LARGEST_FILE + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > LARGEST_FILE {
        return Err(io::Error::other("a source file may be at most 256 megabytes long"));
    }
    let decoded = decode_file(&bytes, stated);
    foreign_format(&decoded.text).map_or(Ok(decoded), |advice| Err(io::Error::other(advice)))
}

impl Engine {
    /// Opens a file that the user or the host named, which even a sandbox may run.
    pub(crate) fn open_program(&mut self, path: &Path) -> Result<Script, Error> {
        let Decoded { text, doubt } =
            read_text(path, self.settings.encoding).map_err(|error| cannot_open(path, &error))?;
        self.files.named.insert(path.to_owned());
        Ok(self.doubtful_program(path, &text, doubt.as_ref()))
    }

    /// Like [`Engine::open_program`], for a name that may have come from a sandboxed user.
    pub(crate) fn open_permitted(&mut self, path: &Path) -> Result<Script, Error> {
        if self.files.named.contains(path) {
            return self.open_program(path);
        }
        let source = self.read_for_program(path).map_err(|error| cannot_open(path, &error))?;
        self.files.program_folder = path.parent().unwrap_or(path).to_owned();
        Ok(self.script_of(source))
    }

    /// A program with this text, whose libraries and files are looked for beside `path`.
    pub(crate) fn program(&mut self, path: &Path, text: &str) -> Script {
        self.doubtful_program(path, text, None)
    }

    /// Like [`Engine::program`], for text that may have been misread.
    pub(crate) fn doubtful_program(
        &mut self,
        path: &Path,
        text: &str,
        doubt: Option<&Doubt>,
    ) -> Script {
        self.files.program_folder = path.parent().unwrap_or(path).to_owned();
        let source = self.enter_file(path, text, doubt);
        self.script_of(source)
    }

    /// A file that is read again unchanged keeps its entry, and is not warned of again.
    fn enter_file(&mut self, path: &Path, text: &str, doubt: Option<&Doubt>) -> SourceId {
        let known =
            self.files.latest.get(path).filter(|&&source| self.sources.text(source) == text);
        known.copied().unwrap_or_else(|| {
            let source = self.sources.add(path.display().to_string(), text);
            self.files.paths.insert(source, path.to_owned());
            self.files.latest.insert(path.to_owned(), source);
            if let Some(doubt) = doubt {
                self.warn_if_misread(doubt, source, 0);
            }
            source
        })
    }

    /// Warns if the doubt touches the code of a source from an offset on, and says whether it does.
    pub(crate) fn warn_if_misread(&mut self, doubt: &Doubt, source: SourceId, from: usize) -> bool {
        let text = self.sources.text(source);
        let span = Span { source, start: from as u32, end: text.len() as u32 };
        let Some(warning) = doubt.warning(&text[from..], span) else { return false };
        let described = self.diagnosed(warning.clone());
        self.files.misread.push(described);
        self.report_warning(warning);
        true
    }

    /// The warnings so far about encodings, for a caller that does not show the error output.
    pub(crate) fn take_misread(&mut self) -> Vec<Error> {
        std::mem::take(&mut self.files.misread)
    }

    /// What to open for a path that a program named, unless the sandbox denies it.
    fn permitted(&self, path: &Path) -> io::Result<PathBuf> {
        if !self.settings.sandbox {
            return Ok(path.to_owned());
        }
        let denial = "the sandbox denies access to files";
        (self.settings.folders.iter().find_map(|folder| resolve_within(path, folder)))
            .ok_or_else(|| io::Error::new(io::ErrorKind::PermissionDenied, denial))
    }

    /// Reads a file that a program named.
    pub(super) fn read_for_program(&mut self, path: &Path) -> io::Result<SourceId> {
        let Decoded { text, doubt } = read_text(&self.permitted(path)?, self.settings.encoding)?;
        Ok(self.enter_file(path, &text, doubt.as_ref()))
    }

    /// Where `load` looks: beside a file, in the working directory and then in the library folders,
    /// with and without `.scm`.
    fn places_to_load(&self, beside: Option<PathBuf>, name: &str) -> Vec<PathBuf> {
        let folders =
            beside.into_iter().chain([PathBuf::new()]).chain(self.settings.folders.clone());
        folders.flat_map(|folder| [folder.join(name), folder.join(format!("{name}.scm"))]).collect()
    }

    pub(super) fn find_to_load(&mut self, name: &str) -> io::Result<SourceId> {
        let loader = self.origin.span.source;
        let mut failure = io::Error::other("there is no such file");
        for path in self.places_to_load(self.files.folder_of(loader).map(Path::to_owned), name) {
            match self.read_for_program(&path) {
                Ok(source) => {
                    self.files.loaders.insert(source, loader);
                    return Ok(source);
                }
                Err(error) if error.kind() == io::ErrorKind::NotFound => {}
                Err(error) => failure = error,
            }
        }
        Err(failure)
    }

    /// Only plain files are read, since to read a pipe would use it up.
    pub(super) fn peek_to_load(
        &self,
        beside: Option<PathBuf>,
        name: &str,
    ) -> Option<(PathBuf, String)> {
        self.places_to_load(beside, name).into_iter().find_map(|path| {
            let file = self.permitted(&path).ok().filter(|file| file.is_file())?;
            Some((path, read_text(&file, self.settings.encoding).ok()?.text))
        })
    }

    /// Notes that a text has been run. The oldest such texts are dropped, so that a long session
    /// stays level in memory; an error in their code then has no excerpt.
    pub(crate) fn retire(&mut self, source: SourceId) {
        let files = &mut self.files;
        if files.paths.contains_key(&source) {
            return;
        }
        while files.retired_bytes > KEPT_TEXT
            && let Some(oldest) = files.retired.pop_front()
        {
            files.retired_bytes -= self.sources.text(oldest).len() + OVERHEAD;
            self.sources.remove(oldest);
        }
        files.retired.push_back(source);
        files.retired_bytes += self.sources.text(source).len() + OVERHEAD;
    }
}

/// Where a path leads once links are followed, if that is in the folder. The file need not exist.
///
/// `..` is taken out of the path as written, so the answer tells nothing of folders on the way.
fn resolve_within(path: &Path, folder: &Path) -> Option<PathBuf> {
    let real_folder = Path::new(".").join(folder).canonicalize().ok()?;
    let whole = match path.strip_prefix(folder) {
        Ok(rest) => real_folder.join(rest),
        Err(_) => std::path::absolute(path).ok()?,
    };
    let mut plain = PathBuf::new();
    for part in whole.components() {
        match part {
            Component::ParentDir => drop(plain.pop()),
            _ => plain.push(part),
        }
    }
    let existing = plain.ancestors().find(|ancestor| ancestor.symlink_metadata().is_ok())?;
    let mut real = existing.canonicalize().ok().filter(|real| real.starts_with(&real_folder))?;
    real.extend(plain.strip_prefix(existing).ok()?);
    Some(real)
}

fn cannot_open(path: &Path, error: &io::Error) -> Error {
    Error::new(format!("cannot open {}: {}", path.display(), reason(error)))
}
