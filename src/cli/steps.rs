//! `tarry steps`: record a run, and print it as the substitution model tells it.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::builder::RangedU64ValueParser;
use clap::{Args, ValueEnum, ValueHint};

use super::inspect::{USUAL_TIMEOUT, conclude};
use super::{catch_interrupts, wants_colour};
use crate::builtins::{System, reason};
use crate::engine::{Builder, Error};
use crate::inspect::{self, Detail, Ending, Manner, USUAL_STEPS};

#[derive(Args)]
pub struct Arguments {
    /// The program to run
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// How much to show
    #[arg(long, value_enum, default_value_t = Level::Shape)]
    detail: Level,
    /// Say how often each expression applies each procedure
    #[arg(long)]
    count: bool,
    /// Leave out the middle of an expression's steps beyond this many lines
    #[arg(long, value_name = "N", default_value_t = Manner::default().most_lines, value_parser = from(2))]
    max_lines: usize,
    /// Stop the program after this many of the steps that tarry trace shows
    #[arg(long, value_name = "N", default_value_t = USUAL_STEPS, value_parser = from(1))]
    max_steps: usize,
    /// Arguments for the program, after --
    #[arg(last = true, value_name = "ARG")]
    arguments: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Level {
    /// The calls, and the operations that wait for them
    Shape,
    /// Every reduction, with the next part to be reduced marked
    All,
}

fn from(least: u64) -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(least..)
}

pub fn run(arguments: &Arguments, builder: Builder) -> u8 {
    conclude(print(arguments, builder))
}

fn print(arguments: &Arguments, mut builder: Builder) -> Result<(), Error> {
    builder.timeout.get_or_insert(USUAL_TIMEOUT);
    let mut engine = builder.build();
    engine.presentation.colour = wants_colour(&io::stderr());
    let words = std::iter::once(arguments.file.display().to_string());
    engine.vm.context.state::<System>().command_line =
        words.chain(arguments.arguments.clone()).collect();
    catch_interrupts(&engine, false);
    let mut script = engine.open_program(&arguments.file)?;
    let (trace, error) = engine.record(&mut script, arguments.max_steps, None);
    let manner = Manner {
        detail: if matches!(arguments.detail, Level::All) { Detail::All } else { Detail::Shape },
        most_lines: arguments.max_lines,
        counts: arguments.count,
        colour: wants_colour(&io::stdout()),
    };
    let text = inspect::steps_text(&trace, manner);
    if let Err(error) = io::stdout().write_all(text.as_bytes())
        && error.kind() != io::ErrorKind::BrokenPipe
    {
        return Err(Error::new(format!("cannot write the output: {}", reason(&error))));
    }
    let note = match trace.ending {
        Ending::StepLimit(_) => format!("the program was {}", trace.ending.summary()),
        Ending::Finished(_) if text.is_empty() => {
            "the program has no expression to step through; add a call, such as (f 5)".to_owned()
        }
        _ => return error.map_or(Ok(()), Err),
    };
    _ = writeln!(io::stderr(), "note: {note}");
    Ok(())
}
