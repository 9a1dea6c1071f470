//! Running one case, and recording what each of its forms did.

use std::cell::RefCell;
use std::io::{self, Write};
use std::path::Path;
use std::rc::Rc;
use std::time::{Duration, Instant};

use clap::Parser;

use super::expectation::Case;
use crate::builtins::{Checks, System};
use crate::cli::arguments::Options;
use crate::engine::{Builder, Engine, Error, ErrorKind, Step, Watchdog};
use crate::heap::{Value, symbol};
use crate::syntax::{Doubt, Reader, Reading, Span, Style, shortened};

/// Output beyond this is thrown away, so that a runaway loop cannot fill the memory.
const LONGEST_OUTPUT: usize = 16 << 20;

/// What holds for every file.
pub struct Rules<'a> {
    pub builder: Builder,
    pub options: &'a Options,
    pub time_limit: Duration,
}

#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct Flags {
    #[command(flatten)]
    options: Options,
}

#[derive(Default)]
pub struct Trial {
    pub forms: Vec<Form>,
    /// All that went to standard error.
    pub reported: String,
    /// The warnings among that which are about encodings.
    pub misread: Vec<Error>,
    /// For each `;Value:` comment, its text as Tarry would write that datum.
    pub stated_values: Vec<String>,
}

pub struct Form {
    /// Where it starts, and the text of it on that line.
    pub line: usize,
    pub opening: String,
    pub output: String,
    pub value: Result<String, Error>,
    /// What it sent to standard error, apart from the report of an error that ended it.
    pub remarks: String,
    /// Those that it made through a testing library.
    pub checks: Checks,
}

#[derive(Clone, Default)]
struct Recording {
    bytes: Rc<RefCell<Vec<u8>>>,
    total: usize,
}

impl Recording {
    fn take(&self) -> String {
        String::from_utf8_lossy(&self.bytes.take()).into_owned()
    }
}

impl Write for Recording {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let kept = bytes.len().min(LONGEST_OUTPUT - self.total);
        self.bytes.borrow_mut().extend(&bytes[..kept]);
        self.total += kept;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A file's own flags cannot raise a limit that the command set, or reach out of its sandbox.
pub fn settings_for(path: &Path, case: &Case, rules: &Rules) -> Result<Builder, String> {
    let flags = Flags::try_parse_from(&case.flags).map_err(|error| {
        let error = error.to_string();
        let cause = error.lines().next().unwrap_or_default().trim_start_matches("error: ");
        format!("{}: in its flags: {cause}", path.display())
    })?;
    let mut builder = rules.options.cap(flags.options.apply(rules.builder.clone()));
    if rules.builder.sandbox {
        builder.folders.clone_from(&rules.builder.folders);
    }
    Ok(builder)
}

/// The time limit counts from `started`. An `Err` is a failure that left nothing to compare.
pub fn run(
    path: &Path,
    (case, doubt): (&Case, Option<&Doubt>),
    rules: &Rules,
    started: Instant,
) -> Result<Trial, String> {
    let mut engine = settings_for(path, case, rules)?.build();
    let (output, errors) = (Recording::default(), Recording::default());
    engine.set_input(io::empty());
    engine.set_output(output.clone());
    engine.set_error_output(errors.clone());
    engine.vm.context.state::<System>().command_line = vec![path.display().to_string()];
    let stated_values =
        case.values.iter().map(|value| rewritten(&mut engine, &value.text)).collect();
    let mut trial = Trial { stated_values, ..Trial::default() };
    let mut script = engine.doubtful_program(path, &case.program, doubt);
    script.submodule = Some(symbol!("test"));
    let time_left = rules.time_limit.saturating_sub(started.elapsed());
    let watchdog = Watchdog::new(time_left, engine.vm.context.interrupt.clone());
    watchdog.arm();
    loop {
        let step = engine.step(&mut script);
        let is_exit = |error: &Error| matches!(error.kind(), ErrorKind::Exit(_));
        let mut has_exited = step.as_ref().is_err_and(is_exit);
        let value = match step {
            Ok(Step::Shown(value)) if !case.values.is_empty() => Ok(written(value)),
            Ok(Step::Shown(_)) => Ok(String::new()),
            Ok(Step::Incomplete | Step::End) => break,
            Err(error) if error.kind() == ErrorKind::Exit(0) => Ok(String::new()),
            Err(error) => Err(error),
        };
        let remarks = errors.take();
        if let Err(error) = &value {
            engine.remark(&error.report());
        }
        while !watchdog.expired()
            && let Err(later) = engine.unwind()
        {
            has_exited |= is_exit(&later);
            engine.report(&later);
        }
        let (line, opening) = opening(&engine, script.latest);
        if watchdog.expired() {
            let limit = rules.time_limit;
            return Err(format!(
                "{}:{line}: timeout: the file's time limit of {limit:?} passed in {opening}",
                path.display()
            ));
        }
        trial.reported.extend([&remarks[..], &errors.take()]);
        let checks = std::mem::take(engine.vm.context.state::<Checks>());
        trial.forms.push(Form { line, opening, output: output.take(), value, remarks, checks });
        if has_exited {
            break;
        }
    }
    trial.reported += &errors.take();
    trial.misread = engine.take_misread();
    Ok(trial)
}

fn opening(engine: &Engine, form: Span) -> (usize, String) {
    let line = engine.sources.locate(form).map_or(1, |location| location.line);
    let text = engine.sources.excerpt(form).unwrap_or_default();
    let opening: String = text.chars().take_while(|&each| each != '\n').take(60).collect();
    (line, if opening.len() < text.len() { opening + " ..." } else { opening })
}

/// Empty for the unspecified value.
fn written(value: Value) -> String {
    if value == Value::UNSPECIFIED {
        String::new()
    } else {
        shortened(value, Style::Write, 100_000)
    }
}

/// MIT Scheme writes `.5` and `3.`, for example. Text that is not one datum is left as it is.
fn rewritten(engine: &mut Engine, text: &str) -> String {
    let (mut reader, heap) = (Reader::for_data(), &mut engine.vm.context.heap);
    match (reader.read(heap, text, false), reader.read(heap, text, false)) {
        (Ok(Reading::Datum(datum)), Ok(Reading::End)) if !text.starts_with("#[") => {
            written(datum.value)
        }
        _ => text.to_owned(),
    }
}
