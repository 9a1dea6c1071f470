//! The read-eval-print loop, for a terminal, an editor's buffer or a pipe.
//!
//! All that is typed or piped is one script, so errors quote it by line. Input is taken a line at a
//! time, which leaves the following lines to a program that reads its standard input.

mod brackets;
mod commands;
mod editor;
mod paste;

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use super::{FAILURE, conclude, is_capable, status_for};
use crate::builtins::reason;
use crate::engine::{Engine, Error, ErrorKind, Script, Step};
use crate::syntax::{Directives, foreign_format};
use editor::Editor;

const PROMPT: &str = "> ";
/// For the later lines of an entry, where there is no editor to say what is open.
const CONTINUATION: &str = "... ";
/// About how many bytes of a value a terminal shows.
const LONGEST_VALUE: usize = 2000;
/// Beyond this length, input goes on in a new source, so that the old one can be dropped.
const LONGEST_SOURCE: usize = 64 << 10;

struct Repl<'a> {
    engine: &'a mut Engine,
    script: Script,
    is_interactive: bool,
    /// The input so far ends inside a form.
    is_within_form: bool,
    has_failed: bool,
    /// That the input may be misread.
    has_warned: bool,
    /// What `,reload` loads.
    loaded: Option<PathBuf>,
}

enum Entry {
    /// Whole lines.
    Text(String),
    Cancelled,
    End,
}

/// Runs until the input ends, and gives the status. `directives` are those of the `loaded` file.
pub fn run(
    engine: &mut Engine,
    is_interactive: bool,
    directives: Directives,
    loaded: Option<PathBuf>,
) -> u8 {
    let mut script = engine.script(if is_interactive { "<repl>" } else { "<stdin>" }, "");
    script.is_open = true;
    script.reader.directives = directives;
    engine.console().input().borrow_mut().keep_as_program();
    if is_interactive && io::stdout().is_terminal() {
        engine.presentation.longest_value = Some(LONGEST_VALUE);
    }
    let mut repl = Repl {
        engine,
        script,
        is_interactive,
        is_within_form: false,
        has_failed: false,
        has_warned: false,
        loaded,
    };
    let outcome = repl.converse();
    match repl.engine.show_drawings(outcome) {
        Ok(()) if repl.has_failed && !is_interactive => FAILURE,
        Ok(()) => 0,
        Err(error) => status_for(&conclude(repl.engine, error)),
    }
}

impl Repl<'_> {
    /// An error here ends the session.
    fn converse(&mut self) -> Result<(), Error> {
        let can_edit =
            self.is_interactive && io::stdin().is_terminal() && is_capable(&io::stdout());
        let mut editor = can_edit.then(Editor::new).flatten();
        if self.is_interactive {
            let version = env!("CARGO_PKG_VERSION");
            self.engine.fresh_line()?;
            self.engine
                .print(&format!("Tarry {version}. Type ,help for help and ,quit to leave.\n"))?;
        }
        loop {
            let entry = match &mut editor {
                Some(editor) => editor.read(self.engine)?,
                None => self.read_plainly()?,
            };
            if self.is_interactive {
                self.engine.vm.context.interrupt.clear();
                self.engine.console().assume_line_start();
            }
            match entry {
                Entry::Text(text) => {
                    self.take(&text)?;
                    self.after_entry(Ok(())).or_else(|error| self.recover(error))?;
                }
                Entry::Cancelled => self.discard_input(),
                Entry::End => {
                    if self.is_interactive && editor.is_none() {
                        self.engine.print("\n")?;
                    }
                    self.script.is_open = false;
                    return self.evaluate();
                }
            }
        }
    }

    /// A line of standard input, or all the lines of a command.
    fn read_plainly(&mut self) -> Result<Entry, Error> {
        if self.is_interactive && !self.is_within_form {
            self.engine.fresh_line()?;
            self.engine.print(PROMPT)?;
            self.engine.flush()?;
        }
        let mut text = String::new();
        let mut has_prompted = !self.is_within_form;
        loop {
            if self.is_interactive && !has_prompted && self.must_wait() {
                self.engine.print(CONTINUATION)?;
                self.engine.flush()?;
                has_prompted = true;
            }
            match self.read_line(&mut text) {
                Ok(false) => {
                    return Ok(if text.is_empty() { Entry::End } else { Entry::Text(text) });
                }
                Ok(true) if self.command_in(&text).is_some() && !brackets::is_finished(&text) => {
                    has_prompted = false;
                }
                Ok(true) => return Ok(Entry::Text(text)),
                Err(error) if error.kind() != io::ErrorKind::Interrupted => {
                    return Err(Error::new(format!("cannot read the input: {}", reason(&error))));
                }
                Err(_) if !self.engine.vm.context.interrupt.is_raised() => {}
                Err(_) if self.is_interactive => {
                    return self.engine.print("\n").map(|()| Entry::Cancelled);
                }
                Err(_) => return Err(Error::of_kind(ErrorKind::Interrupted, "interrupted")),
            }
        }
    }

    /// Whether no more input has come, so that a person is typing and not sending a region.
    fn must_wait(&mut self) -> bool {
        let input = self.engine.console().input();
        let is_read = input.borrow().position == input.borrow().text().len();
        #[cfg(unix)]
        let is_read = is_read && !super::keyboard::has_input();
        is_read
    }

    /// Adds the rest of a line to `text`, and gives false if the input ends first.
    fn read_line(&mut self, text: &mut String) -> io::Result<bool> {
        let input = self.engine.console().input();
        let mut input = input.borrow_mut();
        loop {
            input.drop_consumed();
            let piece =
                input.text()[input.position..].split_inclusive('\n').next().unwrap_or_default();
            let (length, is_whole) = (piece.len(), piece.ends_with('\n'));
            text.push_str(piece);
            input.position += length;
            if is_whole || !input.fill()? {
                return Ok(is_whole);
            }
        }
    }

    fn take(&mut self, text: &str) -> Result<(), Error> {
        let old = self.script.source;
        if !self.is_within_form && self.engine.sources.text(old).len() > LONGEST_SOURCE {
            self.script.source = self.engine.sources.continue_from(old);
            self.script.reader.continue_in(self.script.source);
            self.engine.retire(old);
        }
        if let Some(advice) = foreign_format(text).filter(|_| self.is_at_start()) {
            return Err(Error::new(format!("cannot run the input: {advice}")));
        }
        self.engine.sources.append(self.script.source, text);
        if !self.has_warned && !text.is_ascii() {
            let doubt = self.engine.console().input().borrow().decoder.doubt.clone();
            let (source, unread) = (self.script.source, self.script.reader.position);
            self.has_warned =
                doubt.is_some_and(|it| self.engine.warn_if_misread(&it, source, unread));
        }
        let Some((name, argument)) = self.command_in(text) else { return self.evaluate() };
        self.discard_input();
        self.obey(name, argument).or_else(|error| self.recover(error))
    }

    fn is_at_start(&self) -> bool {
        !self.is_interactive && self.engine.sources.text(self.script.source).is_empty()
    }

    /// Runs the forms that the input has completed.
    fn evaluate(&mut self) -> Result<(), Error> {
        loop {
            match self.engine.step(&mut self.script) {
                Ok(Step::Shown(_)) => {}
                Ok(step) => {
                    self.is_within_form = matches!(step, Step::Incomplete);
                    return Ok(());
                }
                Err(error) => self.after_entry(Err(error)).or_else(|error| self.recover(error))?,
            }
        }
    }

    /// A person sees the turtle's drawing after each entry. Piped input is one program.
    fn after_entry(&mut self, outcome: Result<(), Error>) -> Result<(), Error> {
        if self.is_interactive { self.engine.show_drawings(outcome) } else { outcome }
    }

    /// Reports an error and unwinds, or gives it back if it ends the session.
    fn recover(&mut self, error: Error) -> Result<(), Error> {
        match error.kind() {
            ErrorKind::Exit(_) => return Err(error),
            ErrorKind::Interrupted if !self.is_interactive => return Err(error),
            ErrorKind::Interrupted => {
                self.discard_input();
                // The terminal has echoed ^C.
                self.engine.print("\n")?;
            }
            _ => {}
        }
        self.engine.report(&error);
        self.has_failed = true;
        self.engine.unwind().or_else(|later| self.recover(later))
    }

    fn discard_input(&mut self) {
        self.script.reader.skip_to(self.engine.sources.text(self.script.source).len());
        self.is_within_form = false;
    }
}
