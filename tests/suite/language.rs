//! Checks every Scheme file under `tests/`, and every example in the documentation.

use std::path::{Path, PathBuf};
use std::sync::Mutex;

#[cfg(not(feature = "cli"))]
use crate::library::check;

/// The failure, if `tarry test` finds one.
#[cfg(feature = "cli")]
fn check(path: &Path, flags: &[&str]) -> Option<String> {
    let path = path.to_str().unwrap();
    let outcome = crate::process::tarry(&[&["test", "--timeout", "10m", path], flags].concat());
    let failure =
        format!("{path}: status {:?}\n{}{}", outcome.status, outcome.output, outcome.errors);
    (outcome.status != Some(0)).then_some(failure)
}

fn files_under(folder: impl AsRef<Path>, extension: &str) -> Vec<PathBuf> {
    let paths = folder.as_ref().read_dir().unwrap().map(|entry| entry.unwrap().path());
    let found = paths.flat_map(|path| match path.is_dir() {
        true => files_under(path, extension),
        false => Vec::from_iter(
            path.extension().is_some_and(|own| own == extension).then_some(path.clone()),
        ),
    });
    found.collect()
}

fn text_of(path: &Path) -> String {
    String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned()
}

fn check_all(files: Vec<PathBuf>, flags: &[&str]) {
    assert!(!files.is_empty());
    let (files, failures) = (Mutex::new(files), Mutex::new(Vec::new()));
    let next = || files.lock().unwrap().pop();
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(1, |count| count.get().min(4)) {
            scope.spawn(|| {
                while let Some(path) = next() {
                    let failure = check(&path, flags);
                    failures.lock().unwrap().extend(failure);
                }
            });
        }
    });
    let failures = failures.into_inner().unwrap();
    assert!(failures.is_empty(), "{} files failed:\n\n{}", failures.len(), failures.join("\n"));
}

#[test]
fn interpreted() {
    check_all(files_under("tests", "scm"), &["--no-native"]);
}

#[test]
#[cfg(all(feature = "cli", feature = "native"))]
fn compiled_at_once() {
    check_all(files_under("tests", "scm"), &["--eager-native"]);
}

/// Hot code is compiled on a second thread, and comes into use at some later call.
#[test]
#[cfg(all(feature = "cli", feature = "native"))]
fn compiled_when_hot() {
    check_all(files_under("tests", "scm"), &[]);
}

/// Code that is compiled after a few calls speculates on what those calls did.
#[test]
#[cfg(all(feature = "cli", feature = "native"))]
fn compiled_after_two_calls() {
    check_all(files_under("tests", "scm"), &["--eager-native=2"]);
}

#[test]
#[cfg(feature = "cli")]
fn collecting_at_every_allocation() {
    let mut files = files_under("tests", "scm");
    files.retain(|path| !text_of(path).lines().any(|line| line.starts_with(";; heavy")));
    check_all(files, &["--stress-collector"]);
}

#[test]
fn documentation() {
    let mut pages = files_under("docs", "md");
    pages.push("README.md".into());
    pages.retain(|page| text_of(page).lines().any(|line| line.trim() == "```scheme"));
    check_all([pages, files_under("examples", "scm")].concat(), &[]);
}
