//! A folder of files for one test.

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Removed when it is dropped.
pub struct Scratch(pub PathBuf);

impl Scratch {
    /// Takes each file's relative path and contents.
    pub fn new(files: &[(&str, &str)]) -> Scratch {
        static MADE: AtomicUsize = AtomicUsize::new(0);
        let name = format!("{}-{}", std::process::id(), MADE.fetch_add(1, Ordering::Relaxed));
        let scratch = Scratch(PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name));
        std::fs::create_dir_all(&scratch.0).unwrap();
        files.iter().for_each(|(name, contents)| scratch.write(name, contents));
        scratch
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.0.join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, contents).unwrap();
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        _ = std::fs::remove_dir_all(&self.0);
    }
}
