//! The command line: what to do, and the options that shape the engine that does it.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgAction, Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueHint};

use crate::engine::Builder;
use crate::syntax::{Dialect, Encoding, Order};

/// The examples stand in for a list of commands, so that the help fits 24 lines of 80 columns.
const HELP: &str = "\
{about}
Examples:
  tarry                        Start the REPL, or run the forms piped in
  tarry primes.scm 100         Run a program; tarry steps shows its substitution
  tarry test exercises/        Check the ;=> comments in files and folders
  tarry trace a.scm -o a.html  Step through a run; tarry diagram draws one step
  tarry completions bash       Write a completion script for a shell
Options (see also --version, and each command's --help):
{options}";

/// Tarry is a Scheme in which laziness is complete, fast and visible.
#[derive(Parser)]
#[command(name = "tarry", version, help_template = HELP, disable_help_subcommand = true)]
#[command(disable_help_flag = true, disable_version_flag = true)]
#[command(override_usage = "tarry [OPTIONS] [FILE [ARG]...]")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// Evaluate forms and write their values
    #[arg(short, long, value_name = "EXPR", allow_hyphen_values = true)]
    pub eval: Vec<String>,
    /// Start the REPL after the file or expression
    #[arg(short, long)]
    pub interactive: bool,
    #[command(flatten)]
    pub options: Options,
    /// Save each picture there, as a numbered SVG file
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub pictures: Option<PathBuf>,
    /// Report time, allocation, collections and promises
    #[arg(long)]
    pub stats: bool,
    /// The program to run, and its arguments
    #[arg(value_name = "FILE", trailing_var_arg = true, value_hint = ValueHint::FilePath)]
    pub program: Vec<PathBuf>,
    #[arg(short, long, global = true, hide = true, action = ArgAction::Help)]
    help: (),
    #[arg(short = 'V', long, hide = true, action = ArgAction::Version)]
    version: (),
}

// Deferred, so that running a program does not pay for the options of the other commands.
#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Check the ;=> ;!! and ;Value: comments in Scheme and Markdown files
    Test(super::check::Arguments),
    /// Show each step of a program: as text, as JSON Lines, or with -o FILE.html as a page
    Trace(super::inspect::TraceArguments),
    /// Draw a program's environment diagram, as SVG
    Diagram(super::inspect::DiagramArguments),
    /// Show each expression of a program as it is rewritten by substitution
    Steps(super::steps::Arguments),
    /// Write a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

/// The commands that are meant even if a file has their name. Any other gives way to the file, so
/// that a new command never keeps a program from running.
const RESERVED: [&str; 4] = ["test", "trace", "diagram", "completions"];

impl Arguments {
    /// Reads the command line, or ends the process with help or an error.
    pub fn of_this_process() -> Arguments {
        let mut command = Arguments::command();
        for word in std::env::args_os().skip(1) {
            if let Some(name) = word.to_str().filter(|name| !RESERVED.contains(name))
                && command.find_subcommand(name).is_some()
                && Path::new(name).is_file()
            {
                // A command cannot be removed, but no argument can hold a null character.
                command = command.mut_subcommand(name, |own| own.name("\0").hide(true));
            }
        }
        Arguments::from_arg_matches(&command.get_matches()).unwrap_or_else(|error| error.exit())
    }
}

/// The options that every command takes, and that a test file may give in `;; flags:`.
#[derive(Args, Clone)]
pub struct Options {
    /// Look for libraries in this folder too
    #[arg(short = 'I', long = "include", value_name = "DIR", global = true)]
    folders: Vec<PathBuf>,
    /// racket, sicp, lazy, berkeley or cs61a
    #[arg(long, global = true, value_name = "NAME")]
    dialect: Option<Dialect>,
    /// applicative (the default), lazy or lazy-memo
    #[arg(long, global = true, value_parser = order(), hide_possible_values = true)]
    order: Option<Order>,
    /// Recompute a promise each time that it is forced
    #[arg(long, global = true)]
    no_memo: bool,
    /// Read names as if they were in lower case
    #[arg(long, global = true)]
    fold_case: bool,
    /// Read files in this encoding, such as gbk or koi8-r
    #[arg(long, global = true, value_name = "NAME", value_parser = encoding)]
    encoding: Option<Encoding>,
    /// Make random numbers and thread schedules repeatable
    #[arg(long, global = true, value_name = "N")]
    seed: Option<u64>,
    /// Limit live data (default 4G, less on small machines)
    #[arg(long, global = true, value_name = "SIZE", value_parser = size)]
    max_heap: Option<usize>,
    /// Limit recursion (default 1G, less on small machines)
    #[arg(long, global = true, value_name = "SIZE", value_parser = size)]
    max_stack: Option<usize>,
    /// Limit the running time, such as 10, 500ms or 2m
    #[arg(long, global = true, value_name = "TIME", value_parser = duration)]
    timeout: Option<Duration>,
    /// Deny files, the environment and process control
    #[arg(long, global = true)]
    sandbox: bool,
    /// Only interpret; make no machine code
    #[arg(long, global = true)]
    no_native: bool,
    /// Compile each procedure to machine code after this many calls, to test the engine
    #[arg(long, global = true, hide = true, require_equals = true)]
    #[arg(num_args = 0..=1, default_missing_value = "0")]
    eager_native: Option<u32>,
    /// Collect after every allocation, to test the engine
    #[arg(long, global = true, hide = true)]
    stress_collector: bool,
}

impl Options {
    /// Changes what these options name, and nothing else.
    pub fn apply(&self, mut builder: Builder) -> Builder {
        builder.folders.extend(self.folders.iter().cloned());
        builder.dialect = self.dialect.unwrap_or(builder.dialect);
        builder.order = self.order.unwrap_or(builder.order);
        builder.memoize &= !self.no_memo;
        builder.fold_case |= self.fold_case;
        builder.encoding = self.encoding.or(builder.encoding);
        builder.seed = self.seed.or(builder.seed);
        builder.max_heap = self.max_heap.or(builder.max_heap);
        builder.max_stack = self.max_stack.or(builder.max_stack);
        builder.timeout = self.timeout.or(builder.timeout);
        builder.sandbox |= self.sandbox;
        builder.native &= !self.no_native;
        builder.threshold = self.eager_native.or(builder.threshold);
        builder.stress |= self.stress_collector;
        builder
    }

    /// The limits in these options, which a test file's own flags may lower but not raise.
    pub fn cap(&self, mut builder: Builder) -> Builder {
        builder.max_heap = builder.max_heap.into_iter().chain(self.max_heap).min();
        builder.max_stack = builder.max_stack.into_iter().chain(self.max_stack).min();
        builder
    }
}

const ORDERS: [(&str, Order); 4] = [
    ("applicative", Order::Applicative),
    ("lazy", Order::Lazy),
    ("lazy-memo", Order::LazyMemo),
    ("normal", Order::Lazy),
];

pub fn order_named(name: &str) -> Option<Order> {
    ORDERS.iter().find(|(each, _)| *each == name).map(|&(_, order)| order)
}

pub fn order() -> impl TypedValueParser<Value = Order> {
    let names = PossibleValuesParser::new(ORDERS.map(|(name, _)| name));
    names.try_map(|name| order_named(&name).ok_or("not an order"))
}

fn encoding(name: &str) -> Result<Encoding, &'static str> {
    Encoding::named(name).ok_or(
        "expected a name such as utf-8, gbk, big5, shift_jis, euc-jp, euc-kr, koi8-r or windows-1252",
    )
}

/// A positive number times the factor of its unit.
fn measure(text: &str, factor: impl Fn(&str) -> Option<f64>) -> Option<f64> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let amount = number.trim().parse::<f64>().ok()? * factor(&text[number.len()..].to_lowercase())?;
    (amount > 0.0).then_some(amount)
}

fn size(text: &str) -> Result<usize, &'static str> {
    let factor = |unit: &str| {
        let unit = unit.strip_suffix("ib").or(unit.strip_suffix('b')).unwrap_or(unit);
        let power = ["", "k", "m", "g", "t"].iter().position(|&known| known == unit)?;
        Some(1024_f64.powi(power as i32))
    };
    match measure(text, factor).map(|bytes| bytes as usize) {
        None => Err("expected a size such as 512K, 256M or 2G"),
        Some(..65_536) => Err("the smallest limit is 64K; write a unit, as in 256M"),
        Some(bytes) => Ok(bytes),
    }
}

fn duration(text: &str) -> Result<Duration, &'static str> {
    let factor = |unit: &str| match unit {
        "ms" => Some(0.001),
        "" | "s" => Some(1.0),
        "m" => Some(60.0),
        "h" => Some(3600.0),
        _ => None,
    };
    (measure(text, factor).and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()))
        .ok_or("expected seconds, or a time such as 500ms or 2m")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_take_binary_units() {
        assert_eq!(["256M", "256mb", "256MiB", "0.25G"].map(size), [Ok(256 << 20); 4]);
        assert!(
            ["", "M", "-1G", "0", "256", "1X", "nan", "1é"].map(size).iter().all(Result::is_err)
        );
    }

    #[test]
    fn times_are_seconds_unless_they_have_a_unit() {
        assert_eq!(["90", "90s", "1.5m"].map(duration), [Ok(Duration::from_secs(90)); 3]);
        assert!(["", "0", "-1", "1d", "1e99", "inf"].map(duration).iter().all(Result::is_err));
    }
}
