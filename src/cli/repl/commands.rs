//! The REPL's own commands, which start with a comma.

use std::path::PathBuf;
use std::time::Instant;

use super::Repl;
use crate::cli::arguments::order_named;
use crate::cli::{manual, statistics};
use crate::engine::{Error, ErrorKind, Failure, Next, Script, similar_names};
use crate::expand::Environment;
use crate::heap::Value;
use crate::inspect::{Detail, Manner};
use crate::syntax::{Reading, Style, lay_out, shortened, tokens};

/// About how many bytes of an expansion or a datum are shown.
const LONGEST_DATUM: usize = 100_000;

pub struct Command {
    pub name: &'static str,
    /// In square brackets if it may be left out.
    argument: &'static str,
    help: &'static str,
    action: Action,
}

type Action = fn(&mut Repl, &str) -> Result<(), Error>;

const fn command(
    name: &'static str,
    argument: &'static str,
    action: Action,
    help: &'static str,
) -> Command {
    Command { name, argument, help, action }
}

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    command("help", "", help, "Show this list"),
    command("doc", "NAME", doc, "Show how to use a procedure or a special form"),
    command("apropos", "TEXT", apropos, "List the names that contain the text"),
    command("load", "FILE", load, "Run a file"),
    command("reload", "", reload, "Run the last file again"),
    command("time", "FORM", time, "Evaluate, and show the time and memory that it took"),
    command("expand", "FORM", expand, "Show what a form's macros expand to"),
    command("steps", "FORM", steps, "Show its substitution steps; --detail all and --count may come first"),
    command("order", "[ORDER]", order, "Show or set the order: applicative, lazy or lazy-memo"),
    command("env", "", environment, "Draw your variables and what they point to"),
    command("tokens", "TEXT", show_tokens, "Show the tokens of the text: the reader's first stage"),
    command("read", "TEXT", read, "Show the data in the text: the reader's second stage"),
    command("quit", "", quit, "Leave, as Ctrl-D does"),
];

const KEYS: &str = "\
Enter runs a finished form, and indents an unfinished one. Tab completes a name.
Ctrl-C stops a computation and keeps your definitions. Ctrl-R searches history.
";

impl Repl<'_> {
    /// The name and the argument, if the text is a command. In a pipe, an unknown one is Scheme.
    pub(super) fn command_in<'t>(&self, text: &'t str) -> Option<(&'t str, &'t str)> {
        let line = text.trim_start().strip_prefix(',').filter(|_| !self.is_within_form)?;
        let (name, argument) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        (self.is_interactive || COMMANDS.iter().any(|command| command.name == name))
            .then_some((name, argument.trim()))
    }

    /// A name may be cut short; the first command that it starts is meant.
    pub(super) fn obey(&mut self, name: &str, argument: &str) -> Result<(), Error> {
        let Some(command) = COMMANDS.iter().find(|command| command.name.starts_with(name)) else {
            let similar = similar_names(name, COMMANDS.iter().map(|command| command.name));
            let help = similar
                .first()
                .map_or(",help lists them".to_owned(), |name| format!("did you mean ,{name}?"));
            return Err(Error::new(format!("there is no command ,{name}")).with_help([help]));
        };
        if argument.is_empty() && command.argument.starts_with(char::is_alphabetic) {
            return Err(Error::new(format!(
                "something must follow, as in ,{} {}",
                command.name, command.argument
            )));
        }
        (command.action)(self, argument)?;
        self.engine.flush()
    }

    /// Does something with the argument as a script, under the REPL's directives.
    fn with_script(
        &mut self,
        text: &str,
        work: impl FnOnce(&mut crate::Engine, &mut Script) -> Result<(), Failure>,
    ) -> Result<(), Error> {
        let mut script = self.engine.script("<command>", text);
        script.reader.directives = self.script.reader.directives;
        let result = self.engine.attempt(|engine| work(engine, &mut script));
        self.engine.retire(script.source);
        result
    }
}

fn help(repl: &mut Repl, name: &str) -> Result<(), Error> {
    if !name.is_empty() {
        return doc(repl, name);
    }
    for Command { name, argument, help, .. } in COMMANDS {
        repl.engine.print(&format!("  {:<16}{help}\n", format!(",{name} {argument}")))?;
    }
    repl.engine.print(KEYS)
}

fn doc(repl: &mut Repl, name: &str) -> Result<(), Error> {
    let page = manual::describe(repl.engine, name)?;
    repl.engine.print(&page)
}

fn apropos(repl: &mut Repl, text: &str) -> Result<(), Error> {
    let lines = manual::search(repl.engine, text.trim_matches('"'));
    repl.engine.print(&lines)
}

fn load(repl: &mut Repl, name: &str) -> Result<(), Error> {
    let name = name.trim_matches('"');
    let path = match (name.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => PathBuf::from(name),
    };
    let extended = path.with_added_extension("scm");
    repl.loaded = Some(if !path.is_file() && extended.is_file() { extended } else { path });
    reload(repl, "")
}

fn reload(repl: &mut Repl, _: &str) -> Result<(), Error> {
    let path = repl.loaded.as_ref().ok_or_else(|| Error::new("no file has been loaded yet"))?;
    // Commands can be piped in, so they must not be a way round the sandbox.
    let mut script = repl.engine.open_permitted(path)?;
    repl.engine.run_script(&mut script, false)?;
    repl.engine.fresh_line()?;
    repl.engine.print(&format!("; loaded {}\n", path.display()))
}

fn time(repl: &mut Repl, text: &str) -> Result<(), Error> {
    repl.with_script(text, |engine, script| {
        let (started, before) = (Instant::now(), engine.vm.statistics());
        engine.run_forms(script, true)?;
        let line = statistics::difference(started.elapsed(), &before, &engine.vm.statistics());
        engine.fresh_line()?;
        Ok(engine.print(&line)?)
    })
}

fn laid_out(datum: Value) -> String {
    lay_out(&shortened(datum, Style::Write, LONGEST_DATUM)) + "\n"
}

fn expand(repl: &mut Repl, text: &str) -> Result<(), Error> {
    repl.with_script(text, |engine, script| {
        while let Next::Form(input) = engine.next_form(script)? {
            let expansion =
                engine.expander.clone().preview(engine, &input, Environment::PROGRAM)?;
            engine.print(&laid_out(expansion))?;
        }
        Ok(())
    })
}

fn steps(repl: &mut Repl, mut text: &str) -> Result<(), Error> {
    let mut manner = Manner {
        colour: repl.engine.presentation.colour && repl.engine.presentation.shares_screen,
        ..Manner::default()
    };
    while text.starts_with("--") {
        let options = ["--detail all", "--detail=all", "--count"];
        let Some(option) = options.into_iter().find(|option| text.starts_with(option)) else {
            return Err(Error::new("the options of ,steps are --detail all and --count"));
        };
        if option == "--count" {
            manner.counts = true
        } else {
            manner.detail = Detail::All
        }
        text = text[option.len()..].trim_start();
    }
    let mut script = repl.engine.script("<command>", text);
    (script.reader.directives, script.submodule) = (repl.script.reader.directives, None);
    repl.engine.fresh_line()?;
    let (steps, error) = repl.engine.steps(&mut script, manner);
    repl.engine.retire(script.source);
    repl.engine.print(&steps)?;
    error.map_or(Ok(()), Err)
}

fn order(repl: &mut Repl, name: &str) -> Result<(), Error> {
    if !name.is_empty() {
        let unknown = || {
            Error::new(format!("{name} is not an order; those are applicative, lazy and lazy-memo"))
        };
        repl.engine.settings.order = order_named(name).ok_or_else(unknown)?;
        repl.script.reader.directives.order = None;
    }
    let order = repl.engine.order_under(repl.script.reader.directives);
    let named = order.name();
    let remark =
        if name.is_empty() { "" } else { "; procedures keep the order that they were defined in" };
    repl.engine.print(&format!("; {named} order{remark}\n"))
}

fn environment(repl: &mut Repl, _: &str) -> Result<(), Error> {
    let drawing = repl.engine.environment_drawing();
    repl.engine.fresh_line()?;
    repl.engine.print(&drawing)
}

fn show_tokens(repl: &mut Repl, text: &str) -> Result<(), Error> {
    tokens(text).try_for_each(|token| {
        let kind = format!("{:?}", token.kind);
        let words = kind.chars().flat_map(|letter| {
            letter.is_uppercase().then_some(' ').into_iter().chain(letter.to_lowercase())
        });
        let words: String = words.skip(1).collect();
        repl.engine.print(&format!("{words:<16}{}\n", &text[token.range]))
    })
}

/// Shows each datum, and then the pairs that it is made of.
fn read(repl: &mut Repl, text: &str) -> Result<(), Error> {
    repl.with_script(text, |engine, script| {
        let text = engine.sources.text(script.source).to_owned();
        while let Reading::Datum(datum) =
            script.reader.read(&mut engine.vm.context.heap, &text, false)?
        {
            engine.print(&laid_out(datum.value))?;
            if datum.value.as_pair().is_some() && !datum.labelled {
                engine.print(&format!("; as pairs: {}\n", dotted(datum.value)))?;
            }
        }
        Ok(())
    })
}

/// A datum without cycles, with a dot in every pair.
fn dotted(datum: Value) -> String {
    let mut text = String::new();
    let mut pending = vec![Ok(datum)];
    while let Some(part) = pending.pop() {
        match part.map(|value| (value, value.as_pair())) {
            Ok((_, Some(pair))) => {
                pending.extend([Err(")"), Ok(pair.cdr()), Err(" . "), Ok(pair.car()), Err("(")])
            }
            Ok((atom, None)) => text += &shortened(atom, Style::Write, LONGEST_DATUM),
            Err(punctuation) => text += punctuation,
        }
    }
    text
}

fn quit(_: &mut Repl, _: &str) -> Result<(), Error> {
    Err(Error::of_kind(ErrorKind::Exit(0), "the session has ended"))
}
