//! `tarry trace` and `tarry diagram`: record a run, and write it out in one form or another.
//!
//! A program that fails or meets the step limit still has its trace written. Only a failure sets
//! the status, since stopping an endless program is what the limit is for.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::builder::RangedU64ValueParser;
use clap::{Args, ValueHint};

use super::arguments::order;
use super::{catch_interrupts, status_for, wants_colour};
use crate::builtins::{System, reason};
use crate::engine::{Builder, Error, ErrorKind, Severity};
use crate::heap::Symbol;
use crate::inspect::{self, Ending, Frames, Skip, Trace, View};
use crate::syntax::Order;

/// Built-in code takes no steps, so only time can end a loop in it.
pub(super) const USUAL_TIMEOUT: Duration = Duration::from_secs(20);

#[derive(Args)]
struct Run {
    /// The program to run
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Stop the program after this many steps
    #[arg(long, value_name = "N", default_value_t = 10_000, value_parser = positive())]
    max_steps: usize,
    /// Arguments for the program, after --
    #[arg(last = true, value_name = "ARG")]
    arguments: Vec<String>,
}

/// What to show of a run.
#[derive(Args)]
struct Selection {
    /// Keep frames in the diagram after they have returned
    #[arg(long)]
    all_frames: bool,
    /// Draw every procedure with its code, every promise, and every list as boxes
    #[arg(long)]
    full: bool,
    /// Draw only what these variables lead to
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    only: Vec<String>,
    /// Show no steps inside calls of these procedures; * stands for any letters
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    skip: Vec<String>,
    /// Show no steps before this line, nor the names defined there that the rest does not use
    #[arg(long, value_name = "LINE", value_parser = positive())]
    from: Option<usize>,
}

#[derive(Args)]
pub struct TraceArguments {
    #[command(flatten)]
    run: Run,
    #[command(flatten)]
    selection: Selection,
    /// Write the events as JSON Lines
    #[arg(long)]
    json: bool,
    /// Run under each of these orders, such as applicative,lazy,lazy-memo, and show a table
    #[arg(long, value_name = "ORDERS", value_delimiter = ',', value_parser = order())]
    #[arg(hide_possible_values = true, conflicts_with = "json")]
    compare: Vec<Order>,
}

#[derive(Args)]
pub struct DiagramArguments {
    #[command(flatten)]
    run: Run,
    #[command(flatten)]
    selection: Selection,
    /// Draw a row for each stream, and which demand caused which
    #[arg(long, conflicts_with_all = ["full", "all_frames"])]
    streams: bool,
    /// Draw the state after this step of `tarry trace`, instead of at the end
    #[arg(long, value_name = "N", value_parser = positive())]
    step: Option<usize>,
}

fn positive() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..)
}

impl Selection {
    fn skip(&self) -> Skip {
        Skip { names: self.skip.clone(), from: self.from }
    }

    fn view(&self, trace: &Trace) -> Result<View, Error> {
        let only: Vec<_> = self.only.iter().map(|name| Symbol::new(name)).collect();
        let is_whole = matches!(trace.ending, Ending::Finished(_));
        if let Some(name) = only.iter().find(|&&name| is_whole && !inspect::binds(trace, name)) {
            return Err(Error::new(format!(
                "--only names {name}, but the run has no such variable"
            )));
        }
        if let Some(name) = self.skip.iter().find(|name| is_whole && !inspect::knows(trace, name)) {
            return Err(Error::new(format!(
                "--skip names {name}, but the run has no such procedure"
            )));
        }
        let frames = if self.all_frames { Frames::All } else { Frames::Reachable };
        Ok(View { frames, is_full: self.full, only, skip: self.skip() })
    }
}

impl Run {
    fn output_is(&self, extensions: &[&str]) -> bool {
        let extension = self.output.as_deref().and_then(Path::extension);
        extension.is_some_and(|it| extensions.iter().any(|each| it.eq_ignore_ascii_case(each)))
    }

    fn record(
        &self,
        mut builder: Builder,
        (limit, skip): (usize, Skip),
        order: Option<Order>,
    ) -> Result<(Trace, Option<Error>), Error> {
        let file = self.file.canonicalize().ok();
        if file.is_some()
            && self.output.as_ref().and_then(|output| output.canonicalize().ok()) == file
        {
            return Err(Error::new("the output would overwrite the program"));
        }
        builder.timeout.get_or_insert(USUAL_TIMEOUT);
        let mut engine = builder.build();
        engine.presentation.colour = wants_colour(&io::stderr());
        let words = std::iter::once(self.file.display().to_string()).chain(self.arguments.clone());
        engine.vm.context.state::<System>().command_line = words.collect();
        // Ctrl-C ends one run with a trace, but abandons a comparison.
        if order.is_none() {
            catch_interrupts(&engine, false);
        }
        let mut script = engine.open_program(&self.file)?;
        engine.skip(&script, skip)?;
        Ok(engine.record(&mut script, limit, order))
    }

    fn write(&self, text: &str) -> Result<(), Error> {
        let (name, outcome) = match &self.output {
            Some(path) => (path.display().to_string(), std::fs::write(path, text)),
            None => ("the output".to_owned(), io::stdout().write_all(text.as_bytes())),
        };
        match outcome {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Error::new(format!("cannot write {name}: {}", reason(&error))))
            }
            _ => Ok(()),
        }
    }
}

fn limit_note(trace: &Trace) -> String {
    match trace.ending {
        Ending::StepLimit(_) => format!("note: the program was {}\n", trace.ending.summary()),
        _ => String::new(),
    }
}

pub(super) fn conclude(outcome: Result<(), Error>) -> u8 {
    let Err(error) = outcome else { return 0 };
    if !matches!(error.kind(), ErrorKind::Exit(_)) {
        _ = write!(io::stderr(), "{}", error.render(Severity::Error, wants_colour(&io::stderr())));
    }
    status_for(&error)
}

pub fn trace(arguments: &TraceArguments, builder: Builder) -> u8 {
    conclude(if arguments.compare.is_empty() {
        one_order(arguments, builder)
    } else {
        compare(arguments, builder)
    })
}

fn one_order(
    TraceArguments { run, selection, json, .. }: &TraceArguments,
    builder: Builder,
) -> Result<(), Error> {
    if run.output_is(&["svg"]) {
        return Err(Error::new(
            "a trace is not a picture; use tarry diagram, or a name ending in .html",
        ));
    }
    let (trace, error) = run.record(builder, (run.max_steps, selection.skip()), None)?;
    let (view, note) = (selection.view(&trace)?, limit_note(&trace));
    run.write(&match () {
        _ if *json => inspect::json_lines(&inspect::without_skipped(trace)),
        _ if run.output_is(&["html", "htm"]) => inspect::page(trace, &view),
        _ => inspect::narration(&inspect::without_skipped(trace)),
    })?;
    if run.output.is_some() {
        _ = write!(io::stderr(), "{note}");
    }
    error.map_or(Ok(()), Err)
}

/// An error under one order is a result like any other.
fn compare(
    TraceArguments { run, selection, compare, .. }: &TraceArguments,
    builder: Builder,
) -> Result<(), Error> {
    if run.output_is(&["html", "htm", "svg"]) {
        return Err(Error::new(
            "--compare writes a text table; for a page, use --order once for each order",
        ));
    }
    let mut traces = Vec::new();
    for &order in compare {
        match run.record(builder.clone(), (run.max_steps, selection.skip()), Some(order))? {
            (_, Some(error)) if error.kind() == ErrorKind::Syntax => return Err(error),
            (trace, _) => traces.push(trace),
        }
    }
    run.write(&inspect::comparison(&traces))
}

pub fn diagram(arguments: &DiagramArguments, builder: Builder) -> u8 {
    conclude(draw(arguments, builder))
}

fn draw(
    DiagramArguments { run, selection, streams, step }: &DiagramArguments,
    builder: Builder,
) -> Result<(), Error> {
    if run.output_is(&["png", "pdf", "jpg", "jpeg"]) {
        return Err(Error::new("a diagram is written as SVG; use a name ending in .svg"));
    }
    // The step after the wanted one may still add to it.
    let limit = step.map_or(run.max_steps, |step| step.saturating_add(1));
    let (trace, error) = run.record(builder, (limit, selection.skip()), None)?;
    let trace = inspect::without_skipped(trace);
    let last = trace.steps.len();
    if step.is_some_and(|step| step > last) {
        let steps = format!(
            "there is no step {}: the run has {last}, and its end is: {}",
            limit - 1,
            trace.ending.summary()
        );
        return Err(Error::new(steps));
    }
    let (view, shown) = (selection.view(&trace)?, step.unwrap_or(last));
    match streams.then(|| inspect::streams_svg(&trace, shown, &view.only)) {
        None => run.write(&inspect::step_svg(&trace, shown, &view))?,
        Some(Some(svg)) => run.write(&svg)?,
        Some(None) => {
            let which = if view.only.is_empty() { "" } else { " with such a name" };
            let absent = format!(
                "there is no stream{which} to draw after step {shown}; this view knows the streams \
                 of cons-stream and of SRFI 41"
            );
            return Err(error.filter(|_| step.is_none()).unwrap_or(Error::new(absent)));
        }
    }
    if step.is_some() {
        return Ok(());
    }
    _ = write!(io::stderr(), "{}", limit_note(&trace));
    error.map_or(Ok(()), Err)
}
