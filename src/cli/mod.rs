//! The `tarry` command. Its status is 0 for success, 1 for an error in the program, 2 for one in
//! the command line, 130 after Ctrl-C, or whatever the program gave to `exit`.

mod arguments;
mod check;
mod inspect;
#[cfg(unix)]
mod keyboard;
mod manual;
mod repl;
mod screen;
mod statistics;
mod steps;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use std::time::Instant;

use clap::CommandFactory;

use crate::builtins::System;
use crate::engine::{Builder, Engine, Error, ErrorKind, memory};
use crate::syntax::Directives;
use arguments::{Arguments, Command};

const FAILURE: u8 = 1;
const INTERRUPTED: u8 = 130;
/// What Rust's own runtime ends with after a panic.
const PANICKED: u8 = 101;

/// Deeply nested source needs a large stack. Only the part that is used takes memory.
const LARGEST_STACK: usize = 256 << 20;
const SMALLEST_STACK: usize = 2 << 20;

/// Runs the command with the process's arguments.
pub fn main() -> ExitCode {
    let arguments = Arguments::of_this_process();
    let status = on_large_stack(&|builder| {
        let builder = arguments.options.apply(builder);
        match &arguments.command {
            None => run(&arguments, builder),
            Some(Command::Test(test)) => check::run(test, &arguments.options, builder),
            Some(Command::Trace(trace)) => inspect::trace(trace, builder),
            Some(Command::Diagram(diagram)) => inspect::diagram(diagram, builder),
            Some(Command::Steps(steps)) => steps::run(steps, builder),
            Some(Command::Completions { shell }) => {
                let mut script = Vec::new();
                clap_complete::generate(*shell, &mut Arguments::command(), "tarry", &mut script);
                io::stdout().write_all(&script).map_or(FAILURE, |()| 0)
            }
        }
    });
    ExitCode::from(status)
}

/// Does the work on a thread with as large a stack as can be had, and settings to match.
fn on_large_stack(work: &(impl Fn(Builder) -> u8 + Sync)) -> u8 {
    let share = memory::address_space_limit().map_or(usize::MAX, |limit| limit as usize / 16);
    let mut stack = share.clamp(SMALLEST_STACK, LARGEST_STACK);
    std::thread::scope(|scope| {
        while stack >= SMALLEST_STACK {
            let thread = std::thread::Builder::new().name("tarry".into()).stack_size(stack);
            match thread.spawn_scoped(scope, move || work(Engine::builder().thread_stack(stack))) {
                Ok(thread) => return thread.join().unwrap_or(PANICKED),
                Err(_) => stack /= 2,
            }
        }
        work(Engine::builder().thread_stack(SMALLEST_STACK / 2))
    })
}

/// Whether a stream is a terminal that understands ANSI sequences.
fn is_capable(stream: &impl IsTerminal) -> bool {
    let term = std::env::var("TERM").unwrap_or_default();
    stream.is_terminal() && !matches!(term.as_str(), "dumb" | "emacs")
}

fn wants_colour(stream: &impl IsTerminal) -> bool {
    is_capable(stream) && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

fn status_for(error: &Error) -> u8 {
    match error.kind() {
        ErrorKind::Exit(status) => status as u8,
        ErrorKind::Interrupted => INTERRUPTED,
        _ => FAILURE,
    }
}

/// Reports an error and unwinds. Gives that error, or a call of `exit` on the way out.
fn conclude(engine: &mut Engine, error: Error) -> Error {
    let mut errors = engine.conclude(error);
    errors
        .pop_if(|last| matches!(last.kind(), ErrorKind::Exit(_)))
        .unwrap_or_else(|| errors.remove(0))
}

/// Makes Ctrl-C stop the program. Outside the REPL, a second one ends a process that is stuck.
fn catch_interrupts(engine: &Engine, is_interactive: bool) {
    let interrupt = engine.vm.context.interrupt.clone();
    let handler = move || {
        if interrupt.is_raised() && !is_interactive {
            std::process::exit(INTERRUPTED.into());
        }
        interrupt.raise();
    };
    // If that fails, or the signal was set to be ignored, Ctrl-C goes on doing what it did.
    _ = if is_interactive { ctrlc::set_handler(handler) } else { ctrlc::try_set_handler(handler) };
}

fn run(arguments: &Arguments, mut builder: Builder) -> u8 {
    let started = Instant::now();
    let file = arguments.program.first().filter(|path| path.as_os_str() != "-");
    let has_work = file.is_some() || !arguments.eval.is_empty();
    let is_interactive = arguments.interactive || !has_work && io::stdin().is_terminal();
    builder.counting = arguments.stats;
    let mut engine = builder.build();
    engine.presentation.colour = wants_colour(&io::stderr());
    engine.presentation.shares_screen = io::stdout().is_terminal() && io::stderr().is_terminal();
    if !arguments.program.is_empty() {
        let words = arguments.program.iter().map(|word| word.to_string_lossy().into_owned());
        engine.vm.context.state::<System>().command_line = words.collect();
    }
    #[cfg(unix)]
    if io::stdin().is_terminal() {
        engine.set_input(keyboard::Keyboard);
    }
    screen::connect(&mut engine, arguments.pictures.as_deref());
    catch_interrupts(&engine, is_interactive);
    if is_interactive || !has_work {
        engine.prepare_for_steps();
    }

    let mut directives = Directives { fold_case: engine.settings.fold_case, ..Default::default() };
    let mut outcome = file.map_or(Ok(()), |path| {
        let mut script = engine.open_program(path)?;
        let result = engine.run_script(&mut script, false);
        directives = script.reader.directives;
        result.map(drop)
    });
    for text in &arguments.eval {
        outcome = outcome.and_then(|()| {
            let mut script = engine.script("<command line>", text);
            engine.run_script(&mut script, true).map(drop)
        });
    }
    let outcome = engine.show_drawings(outcome).map_err(|error| conclude(&mut engine, error));
    let mut status = outcome.as_ref().map_or_else(status_for, |()| 0);
    let has_exited = outcome.is_err_and(|error| matches!(error.kind(), ErrorKind::Exit(_)));
    if !has_exited && (is_interactive || !has_work) {
        status = repl::run(&mut engine, is_interactive, directives, file.cloned());
    }
    if arguments.stats {
        engine.remark(&statistics::table(started.elapsed(), &engine.vm.statistics()));
    }
    if engine.presentation.shares_screen {
        _ = engine.fresh_line();
    }
    _ = engine.console().flush();
    // The process is about to end, which frees a large heap faster than dropping it would.
    std::mem::forget(engine);
    status
}

#[cfg(test)]
mod tests {
    mod reference;
}
