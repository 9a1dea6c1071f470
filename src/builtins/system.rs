//! The process and the clock.

use std::time::{Duration, Instant, SystemTime};

use super::ports::{failure, flush_ports};
use crate::heap::{Text, Value, symbol};
use crate::vm::{Cause, Context, Fault, Outcome, primitives};

const JIFFIES_PER_SECOND: usize = 1_000_000;
const LONGEST_NAP: Duration = Duration::from_millis(10);

/// What the engine tells a program about its run, as `context.state::<System>()`.
pub struct System {
    /// The name of the program, then its arguments.
    pub command_line: Vec<String>,
    started: Instant,
}

impl Default for System {
    fn default() -> System {
        System { command_line: vec!["tarry".to_owned()], started: Instant::now() }
    }
}

fn elapsed(context: &mut Context) -> Duration {
    context.state::<System>().started.elapsed()
}

fn allow_environment(context: &Context) -> Outcome<()> {
    if context.sandbox {
        return Err(Fault::error("the sandbox denies access to the environment", &[]));
    }
    Ok(())
}

/// The status that a program asks to end with.
fn status(context: &Context, value: Option<Value>) -> Outcome<u8> {
    if context.sandbox {
        return Err(Fault::error("the sandbox denies ending the process", &[]));
    }
    Ok(match value.and_then(Value::as_fixnum) {
        Some(0) => 0,
        // The system keeps only the low byte, and a failure must not look like success.
        Some(number) => (number as u8).max(1),
        None => u8::from(value.is_some_and(|value| !value.is_true() || value.as_big().is_some())),
    })
}

primitives! { SYSTEM, |context|
    /// A list of the program's name and its arguments, as strings.
    "command-line" () {
        let words = context.state::<System>().command_line.clone();
        let words: Vec<_> = words.iter().map(|word| context.heap.string(word)).collect();
        context.heap.list(&words)
    }
    /// The value of an environment variable, or `#f`.
    "get-environment-variable" (name: Text) {
        allow_environment(context)?;
        std::env::var_os(name.to_string()).map(|value| value.to_string_lossy().into_owned())
    }
    /// A list of pairs of the names and values of all environment variables.
    "get-environment-variables" () {
        allow_environment(context)?;
        let entries = std::env::vars_os().map(|(name, value)| {
            let [name, value] = [name, value].map(|text| context.heap.string(&text.to_string_lossy()));
            context.heap.cons(name, value)
        });
        let entries: Vec<_> = entries.collect();
        context.heap.list(&entries)
    }
    /// The status that `exit` ends with, if it may end the process.
    "%exit-status" (value: Option<Value>) {
        status(context, value).map_err(|fault| fault.within(symbol!("exit")))?
    }
    /// Like `exit`, but runs no `dynamic-wind` thunks.
    "emergency-exit" (value: Option<Value>) {
        let status = status(context, value)?;
        match flush_ports(context) {
            Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => Err::<Value, _>(failure(error))?,
            _ => Err(Cause::Exit(status.into()))?,
        }
    }
    /// The seconds since the start of 1970, as a float.
    "current-second" () { SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs_f64() }
    /// The jiffies since the session began, as an exact integer.
    "current-jiffy" () { elapsed(context).as_micros() as i64 }
    /// Shows what has been written, and idles for up to so many jiffies. It never takes long, so
    /// that a loop of them can be interrupted.
    "%nap" (jiffies: usize) {
        // An error in writing comes again at the next write, or at the end.
        drop(flush_ports(context));
        if cfg!(not(target_family = "wasm")) {
            std::thread::sleep(Duration::from_micros(jiffies as u64).min(LONGEST_NAP));
        }
    }
    /// How many jiffies make a second.
    "jiffies-per-second" () { JIFFIES_PER_SECOND }
    /// The seconds since the session began, as a float. Under `#lang sicp`, whole microseconds.
    "runtime" () { elapsed(context).as_micros() as f64 / 1e6 }
    /// The milliseconds since the session began, as an exact integer.
    "real-time-clock" () { elapsed(context).as_millis() as i64 }
    /// The milliseconds since the session began, as a float.
    "real-time" () { elapsed(context).as_micros() as f64 / 1e3 }
}
