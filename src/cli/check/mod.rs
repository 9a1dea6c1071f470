//! `tarry test`: checks that programs do what their comments say.
//!
//! Each case runs in a new engine, as if it were piped in, with no input of its own.

mod comparison;
mod expectation;
mod junit;
mod trial;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::Args;

use super::arguments::Options;
use super::{FAILURE, wants_colour};
use crate::builtins::reason;
use crate::engine::quantity::counted;
use crate::engine::{Builder, read_text};
use expectation::Case;

const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(10);

const EXAMPLES: &str = "\
Comments that are checked:
  (+ 1 2) ;=> 3                  The next line of output
  (car 1) ;!! expects a pair     Text in the next error
  (+ 1 2) ;Value: 3              The form's value, as MIT Scheme shows it
  ;; flags: --order lazy         Options for this file

Here --timeout is the limit for each file, 10 seconds by default.";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Files, or folders to search for .scm and .md files
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Also write the results to this file as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
}

/// What came of one file.
struct Verdict {
    path: PathBuf,
    time: Duration,
    /// Each is a few lines, of which the first sums it up.
    failures: Vec<String>,
}

/// `builder` already has the `options`.
pub fn run(arguments: &Arguments, options: &Options, mut builder: Builder) -> u8 {
    let time_limit = builder.timeout.take().unwrap_or(DEFAULT_TIME_LIMIT);
    let rules = trial::Rules { builder, options, time_limit };
    let mut files = Vec::new();
    arguments.paths.iter().for_each(|path| gather(path, &mut files));
    let verdicts: Vec<_> =
        files.into_iter().filter_map(|path| check(path, &rules)).inspect(announce).collect();
    let failed = verdicts.iter().filter(|verdict| !verdict.failures.is_empty()).count();
    // The status still tells the result if the output is closed.
    _ = writeln!(
        io::stdout(),
        "{} passed, {failed} failed",
        counted((verdicts.len() - failed) as u64, "file")
    );
    if let Some(path) = &arguments.junit
        && let Err(error) = std::fs::write(path, junit::xml(&verdicts))
    {
        _ = writeln!(io::stderr(), "error: cannot write {}: {}", path.display(), reason(&error));
        return FAILURE;
    }
    if verdicts.is_empty() {
        _ = writeln!(
            io::stderr(),
            "error: there is nothing to check: no .scm file, and no scheme block in a .md file"
        );
    }
    if failed > 0 || verdicts.is_empty() { FAILURE } else { 0 }
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

/// A folder is searched in order of name, leaving out what is hidden and links to folders.
/// Anything that cannot be searched is taken as a file, and fails as one.
fn gather(path: &Path, files: &mut Vec<PathBuf>) {
    let Ok(entries) = path.read_dir() else { return files.push(path.to_owned()) };
    let mut entries: Vec<_> = entries.flatten().collect();
    entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries.sort_by_key(|entry| entry.file_name());
    for entry in entries {
        let path = entry.path();
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            gather(&path, files);
        } else if has_extension(&path, "scm") || has_extension(&path, "md") {
            files.push(path);
        }
    }
}

/// `None` for a page with no Scheme in it.
fn check(path: PathBuf, rules: &trial::Rules) -> Option<Verdict> {
    let started = Instant::now();
    let failures = match read_text(&path) {
        Err(error) => vec![format!("cannot open {}: {}", path.display(), reason(&error))],
        Ok(text) => {
            let is_page = has_extension(&path, "md");
            let cases = if is_page { Case::all_in_markdown(&text) } else { vec![Case::new(&text)] };
            cases.first()?;
            let failures = |case| match trial::run(&path, case, rules, started) {
                Ok(trial) => comparison::failures(&path, case, &trial),
                Err(failure) => vec![failure],
            };
            cases.iter().flat_map(failures).collect()
        }
    };
    Some(Verdict { path, time: started.elapsed(), failures })
}

fn announce(verdict: &Verdict) {
    let (word, style) = if verdict.failures.is_empty() { ("ok  ", "32") } else { ("FAIL", "1;31") };
    let mut output = io::stdout().lock();
    let word =
        if wants_colour(&output) { format!("\x1b[{style}m{word}\x1b[0m") } else { word.into() };
    _ = writeln!(output, "{word} {}", verdict.path.display());
    for line in verdict.failures.iter().flat_map(|failure| failure.lines()) {
        _ = writeln!(output, "     {line}");
    }
}
