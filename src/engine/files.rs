//! Source files: finding them, what the sandbox allows, and which text stays in memory.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

use rustc_hash::FxHashMap;

use super::{Engine, Error, Script};
use crate::builtins::reason;
use crate::syntax::{SourceId, decode};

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
    /// Oldest first.
    retired: VecDeque<SourceId>,
    retired_bytes: usize,
}

impl Files {
    pub fn folder_of(&self, source: SourceId) -> Option<&Path> {
        self.paths.get(&source)?.parent()
    }
}

/// The decoded text of a file.
pub(crate) fn read_text(path: &Path) -> io::Result<String> {
    let mut bytes = Vec::new();
    File::open(path)?.take(LARGEST_FILE + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > LARGEST_FILE {
        return Err(io::Error::other("a source file may be at most 256 megabytes long"));
    }
    Ok(decode(&bytes))
}

impl Engine {
    /// Opens a file that the user or the host named, which even a sandbox may run.
    pub(crate) fn open_program(&mut self, path: &Path) -> Result<Script, Error> {
        let text = read_text(path).map_err(|error| cannot_open(path, &error))?;
        Ok(self.program(path, &text))
    }

    /// Like [`Engine::open_program`], for a name that may have come from a sandboxed user.
    pub(crate) fn open_permitted(&mut self, path: &Path) -> Result<Script, Error> {
        if !self.files.latest.contains_key(path) {
            self.check_access(path).map_err(|error| cannot_open(path, &error))?;
        }
        self.open_program(path)
    }

    /// A program with this text, whose libraries and files are looked for beside `path`.
    pub(crate) fn program(&mut self, path: &Path, text: &str) -> Script {
        self.files.program_folder = path.parent().unwrap_or(path).to_owned();
        let source = self.enter_file(path, text);
        self.script_of(source)
    }

    /// A file that is read again unchanged keeps its entry.
    fn enter_file(&mut self, path: &Path, text: &str) -> SourceId {
        let known =
            self.files.latest.get(path).filter(|&&source| self.sources.text(source) == text);
        known.copied().unwrap_or_else(|| {
            let source = self.sources.add(path.display().to_string(), text);
            self.files.paths.insert(source, path.to_owned());
            self.files.latest.insert(path.to_owned(), source);
            source
        })
    }

    fn check_access(&self, path: &Path) -> io::Result<()> {
        if self.settings.sandbox
            && !self.settings.folders.iter().any(|folder| is_within(path, folder))
        {
            let denial = "the sandbox denies access to files";
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, denial));
        }
        Ok(())
    }

    /// Reads a file that a program named.
    pub(super) fn read_for_program(&mut self, path: &Path) -> io::Result<SourceId> {
        self.check_access(path)?;
        Ok(self.enter_file(path, &read_text(path)?))
    }

    /// Looks beside the running file and then in the working directory, with and without `.scm`.
    pub(super) fn find_to_load(&mut self, name: &str) -> io::Result<SourceId> {
        let beside = self.files.folder_of(self.origin.span.source).map(Path::to_owned);
        let mut failure = io::Error::other("there is no such file");
        for folder in beside.into_iter().chain([PathBuf::new()]) {
            for extension in ["", ".scm"] {
                match self.read_for_program(&folder.join(format!("{name}{extension}"))) {
                    Ok(source) => return Ok(source),
                    Err(error) if error.kind() == io::ErrorKind::NotFound => {}
                    Err(error) => failure = error,
                }
            }
        }
        Err(failure)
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

/// Whether a path is in a folder, both as it is written and once links are followed.
fn is_within(path: &Path, folder: &Path) -> bool {
    let descends = |rest: &Path| rest.components().all(|part| matches!(part, Component::Normal(_)));
    path.strip_prefix(folder).is_ok_and(descends)
        && match (path.canonicalize(), folder.canonicalize()) {
            (Ok(path), Ok(folder)) => path.starts_with(folder),
            (path, _) => path.is_err(),
        }
}

fn cannot_open(path: &Path, error: &io::Error) -> Error {
    Error::new(format!("cannot open {}: {}", path.display(), reason(error)))
}
