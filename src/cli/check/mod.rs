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

use anstyle::AnsiColor;
use clap::Args;

use super::arguments::Options;
use super::{FAILURE, wants_colour};
use crate::builtins::reason;
use crate::engine::quantity::counted;
use crate::engine::{Builder, Error, Severity, paint, read_text};
use crate::syntax::{Decoded, Doubt};
use expectation::Case;

const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(10);

const EXAMPLES: &str = "\
Comments that are checked:
  (+ 1 2) ;=> 3                  The next line of output
  (car 1) ;!! expects a pair     Text in the next error
  (+ 1 2) ;Value: 3              The form's value, as MIT Scheme shows it
  ;; flags: --order lazy         Options for this file

So are assert, and the tests of a library such as (srfi 64).

Here --timeout is the limit for each file, 10 seconds by default.";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Files, or folders to search for .scm, .rkt and .md files
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Also write the results to this file as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Fail a file that has nothing to check
    #[arg(long)]
    require_checks: bool,
}

/// What came of one file.
struct Verdict {
    path: PathBuf,
    time: Duration,
    /// Each is a few lines, of which the first sums it up.
    failures: Vec<String>,
    /// That the file, or one that it read, may be in another encoding.
    warnings: Vec<Error>,
    /// Whether it had an expectation in a comment, or made a check as it ran.
    has_checks: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Grade {
    Passed,
    Failed,
    /// It ran without an error, which is all that can be said.
    Unchecked,
}

impl Verdict {
    fn grade(&self) -> Grade {
        match (self.failures.is_empty(), self.has_checks) {
            (false, _) => Grade::Failed,
            (true, true) => Grade::Passed,
            (true, false) => Grade::Unchecked,
        }
    }
}

fn count(verdicts: &[Verdict], grade: Grade) -> u64 {
    verdicts.iter().filter(|verdict| verdict.grade() == grade).count() as u64
}

/// `builder` already has the `options`.
pub fn run(arguments: &Arguments, options: &Options, mut builder: Builder) -> u8 {
    let time_limit = builder.timeout.take().unwrap_or(DEFAULT_TIME_LIMIT);
    let rules = trial::Rules { builder, options, time_limit };
    let mut files = Vec::new();
    arguments.paths.iter().for_each(|path| gather(path, &mut files));
    let verdicts = files.into_iter().filter_map(|path| check(path, &rules, arguments));
    let verdicts: Vec<_> = verdicts.inspect(announce).collect();
    let (passed, failed) = (count(&verdicts, Grade::Passed), count(&verdicts, Grade::Failed));
    let unchecked = match count(&verdicts, Grade::Unchecked) {
        0 => String::new(),
        unchecked => format!(", {unchecked} with nothing to check"),
    };
    // The status still tells the result if the output is closed.
    _ = writeln!(io::stdout(), "{} passed, {failed} failed{unchecked}", counted(passed, "file"));
    if let Some(path) = &arguments.junit
        && let Err(error) = std::fs::write(path, junit::xml(&verdicts))
    {
        _ = writeln!(io::stderr(), "error: cannot write {}: {}", path.display(), reason(&error));
        return FAILURE;
    }
    if verdicts.is_empty() {
        _ = writeln!(
            io::stderr(),
            "error: there is nothing to check: no .scm or .rkt file, and no scheme block in a .md file"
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
        } else if ["scm", "rkt", "md"].iter().any(|extension| has_extension(&path, extension)) {
            files.push(path);
        }
    }
}

/// A file may give its own encoding in its flags, and is then read again.
fn cases_in(path: &Path, rules: &trial::Rules) -> io::Result<(Vec<Case>, Option<Doubt>)> {
    let Decoded { text, doubt } = read_text(path, rules.builder.encoding)?;
    if has_extension(path, "md") {
        return Ok((Case::all_in_markdown(&text), doubt));
    }
    let case = Case::new(&text);
    match trial::settings_for(path, &case, rules) {
        Ok(own) if own.encoding != rules.builder.encoding => {
            let Decoded { text, doubt } = read_text(path, own.encoding)?;
            Ok((vec![Case::new(&text)], doubt))
        }
        _ => Ok((vec![case], doubt)),
    }
}

/// `None` for a page with no Scheme in it.
fn check(path: PathBuf, rules: &trial::Rules, arguments: &Arguments) -> Option<Verdict> {
    let started = Instant::now();
    let (mut failures, mut warnings, mut has_checks) = (Vec::new(), Vec::new(), false);
    match cases_in(&path, rules) {
        Err(error) => failures.push(format!("cannot open {}: {}", path.display(), reason(&error))),
        Ok((cases, doubt)) => {
            cases.first()?;
            for case in &cases {
                match trial::run(&path, (case, doubt.as_ref()), rules, started) {
                    Ok(trial) => {
                        warnings.extend(trial.misread.iter().cloned());
                        has_checks |= comparison::has_checks(case, &trial);
                        failures.extend(comparison::failures(&path, case, &trial));
                    }
                    Err(failure) => failures.push(failure),
                }
            }
        }
    }
    if arguments.require_checks && !has_checks && failures.is_empty() {
        let lack = "no ;=> ;!! or ;Value: comment, and no test or assert that ran";
        failures.push(format!("{}: nothing to check: {lack}", path.display()));
    }
    Some(Verdict { path, time: started.elapsed(), failures, warnings, has_checks })
}

fn announce(verdict: &Verdict) {
    let (word, style) = match verdict.grade() {
        Grade::Passed => ("ok  ", AnsiColor::Green.on_default()),
        Grade::Failed => ("FAIL", AnsiColor::Red.on_default().bold()),
        Grade::Unchecked => ("none", AnsiColor::Yellow.on_default()),
    };
    let mut output = io::stdout().lock();
    let word = if wants_colour(&output) { paint(style, word) } else { word.into() };
    _ = writeln!(output, "{word} {}", verdict.path.display());
    for line in verdict.failures.iter().flat_map(|failure| failure.lines()) {
        _ = writeln!(output, "     {line}");
    }
    for warning in &verdict.warnings {
        let report = warning.render(Severity::Warning, wants_colour(&io::stderr()));
        _ = io::stderr().write_all(report.as_bytes());
    }
}
