//! Line editing: indentation, colour, matching brackets, completion and history.

use std::borrow::Cow;
use std::cell::Cell;
use std::path::PathBuf;
use std::sync::Mutex;
use std::time::Instant;

use anstyle::{AnsiColor, Style};
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::history::FileHistory;
use rustyline::{
    Cmd, ColorMode, CompletionType, ConditionalEventHandler, Config, Event, EventContext,
    EventHandler, KeyCode, KeyEvent, Modifiers, RepeatCount,
};

use super::commands::COMMANDS;
use super::paste::Margin;
use super::{Entry, PROMPT, brackets};
use crate::cli::wants_colour;
use crate::engine::{Engine, Error, paint};
use crate::expand::Environment;
use crate::heap::Symbol;
use crate::syntax::{TokenKind, tokens};

const HISTORY_LENGTH: usize = 2000;

const TEXT: Style = AnsiColor::Green.on_default();
const KEYWORD: Style = AnsiColor::Magenta.on_default();
const CONSTANT: Style = AnsiColor::Cyan.on_default();
const ASIDE: Style = Style::new().dimmed();
const PARTNER: Style = Style::new().bold().invert();

pub struct Editor {
    lines: rustyline::Editor<Assistant, FileHistory>,
    history: Option<PathBuf>,
}

/// Where the platform keeps such state.
fn history_path() -> Option<PathBuf> {
    let variable =
        |name| std::env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let in_home = |folder| Some(std::env::home_dir()?.join(folder));
    let folder = variable("XDG_STATE_HOME").or_else(|| match std::env::consts::OS {
        "windows" => variable("LOCALAPPDATA"),
        "macos" => in_home("Library/Application Support"),
        _ => in_home(".local/state"),
    })?;
    std::fs::create_dir_all(folder.join("tarry")).ok()?;
    Some(folder.join("tarry/history"))
}

impl Editor {
    /// `None` if the terminal cannot be used.
    pub fn new() -> Option<Editor> {
        let colour = wants_colour(&std::io::stdout());
        let config = (Config::builder().max_history_size(HISTORY_LENGTH).ok()?)
            .completion_type(CompletionType::List)
            .completion_show_all_if_ambiguous(true)
            .color_mode(if colour { ColorMode::Enabled } else { ColorMode::Disabled });
        let mut lines = rustyline::Editor::with_config(config.build()).ok()?;
        lines.set_helper(Some(Assistant::default()));
        lines.bind_sequence(Event::Any, EventHandler::Conditional(Box::new(Keys::default())));
        // A session is worth having even if its history cannot be kept.
        let history = history_path();
        _ = history.as_ref().map(|path| lines.load_history(path));
        Some(Editor { lines, history })
    }

    pub(super) fn read(&mut self, engine: &mut Engine) -> Result<Entry, Error> {
        if let Some(assistant) = self.lines.helper_mut() {
            assistant.learn_names(engine);
        }
        // What a program left unread, such as the line end after a datum, is not for the next one.
        let input = engine.console().input();
        let unread_end = input.borrow().text().len();
        input.borrow_mut().position = unread_end;
        engine.fresh_line()?;
        engine.flush()?;
        match self.lines.readline(PROMPT) {
            Ok(text) => {
                if !text.trim().is_empty() && self.lines.add_history_entry(text.trim_end()).is_ok()
                {
                    _ = self.history.as_ref().map(|path| self.lines.append_history(path));
                }
                Ok(Entry::Text(text + "\n"))
            }
            Err(ReadlineError::Eof) => Ok(Entry::End),
            Err(ReadlineError::Interrupted | ReadlineError::Signal(_)) => Ok(Entry::Cancelled),
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                engine.report(&Error::new("the terminal sent text that is not UTF-8"));
                Ok(Entry::Cancelled)
            }
            Err(error) => Err(Error::new(format!("cannot read the terminal: {error}"))),
        }
    }
}

/// Sees every key before the editor does.
#[derive(Default)]
struct Keys(Mutex<Margin>);

impl ConditionalEventHandler for Keys {
    fn handle(
        &self,
        event: &Event,
        _: RepeatCount,
        _: bool,
        context: &EventContext,
    ) -> Option<Cmd> {
        let (mut margin, now) = (self.0.lock().ok()?, Instant::now());
        let before = &context.line()[..context.pos()];
        let spaces = |text| " ".repeat(brackets::indentation(text, PROMPT.len()));
        match *event.get(0)? {
            KeyEvent(KeyCode::Enter, Modifiers::NONE)
            | KeyEvent(KeyCode::Char('J'), Modifiers::CTRL)
                if brackets::is_finished(context.line()) =>
            {
                margin.enter(false, now);
                Some(Cmd::AcceptLine)
            }
            KeyEvent(KeyCode::Enter, Modifiers::NONE | Modifiers::ALT)
            | KeyEvent(KeyCode::Char('J'), Modifiers::CTRL) => {
                let indentation = spaces(before);
                margin.enter(!indentation.is_empty(), now);
                Some(Cmd::Insert(1, format!("\n{indentation}")))
            }
            KeyEvent(KeyCode::Tab, Modifiers::NONE) => {
                margin.press(Some('\t'), now).or_else(|| {
                    let (above, line) = before.rsplit_once('\n').unwrap_or(("", before));
                    let missing = || spaces(above).get(line.len()..).unwrap_or_default().to_owned();
                    line.trim().is_empty().then(|| Cmd::Insert(1, missing()))
                })
            }
            KeyEvent(KeyCode::Char(character), Modifiers::NONE) => {
                margin.press(Some(character), now)
            }
            _ => margin.press(None, now),
        }
    }
}

#[derive(Default)]
struct Assistant {
    /// Every bound name, in order, and whether it is a keyword.
    names: Vec<(&'static str, bool)>,
    /// The entry has been accepted, so no bracket is marked.
    is_final: Cell<bool>,
}

impl Assistant {
    fn learn_names(&mut self, engine: &mut Engine) {
        let expander = engine.expander.clone();
        let names = expander.bound_names(engine, Environment::PROGRAM).into_iter();
        let is_keyword = |engine: &mut Engine, name| {
            expander.is_keyword(engine, Symbol::new(name), Environment::PROGRAM)
        };
        self.names = names.map(|name| (name, is_keyword(engine, name))).collect();
    }

    fn style(&self, kind: TokenKind, text: &str) -> Option<Style> {
        let unsigned = text.trim_start_matches(['+', '-', '.']);
        match kind {
            TokenKind::String | TokenKind::Character => Some(TEXT),
            TokenKind::Comment | TokenKind::DatumComment | TokenKind::Directive => Some(ASIDE),
            TokenKind::Atom => match self.names.binary_search_by_key(&text, |&(name, _)| name) {
                Ok(index) => self.names[index].1.then_some(KEYWORD),
                Err(_) => unsigned
                    .starts_with(|first: char| first.is_ascii_digit() || first == '#')
                    .then_some(CONSTANT),
            },
            _ => None,
        }
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        let partner = brackets::partner(line, cursor).filter(|_| !self.is_final.get());
        let (mut painted, mut copied) = (String::new(), 0);
        for token in tokens(line) {
            let text = &line[token.range.clone()];
            let marked = (partner == Some(token.range.start)).then_some(PARTNER);
            if let Some(style) = marked.or_else(|| self.style(token.kind, text)) {
                painted += &line[copied..token.range.start];
                painted += &paint(style, text);
                copied = token.range.end;
            }
        }
        Cow::Owned(painted + &line[copied..])
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        Cow::Owned(paint(ASIDE, hint))
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        self.is_final.set(kind == CmdKind::ForcedRefresh);
        true
    }
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &rustyline::Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let before = &line[..cursor];
        if before.starts_with(",load ") || brackets::open_token(before).is_some() {
            return FilenameCompleter::new().complete_path(line, cursor);
        }
        let word = tokens(before)
            .last()
            .filter(|token| token.kind == TokenKind::Atom && token.range.end == cursor);
        let start = word.map_or(cursor, |token| token.range.start);
        let names: Vec<_> = match &before[..start] {
            "," => COMMANDS.iter().map(|command| command.name).collect(),
            _ if start == cursor => Vec::new(),
            _ => self.names.iter().map(|&(name, _)| name).collect(),
        };
        let fitting = names.into_iter().filter(|name| name.starts_with(&before[start..]));
        Ok((
            start,
            fitting.map(|name| Pair { display: name.into(), replacement: name.into() }).collect(),
        ))
    }
}

/// Words after an entry that are no part of it.
struct Reminder(String);

impl Hint for Reminder {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Assistant {
    type Hint = Reminder;

    /// Once Enter has not run an entry, says why.
    fn hint(&self, line: &str, _: usize, _: &rustyline::Context) -> Option<Reminder> {
        let lack = line.contains('\n').then(|| brackets::lack(line))??;
        Some(Reminder(format!("  ... {lack}")))
    }
}

impl rustyline::validate::Validator for Assistant {}

impl rustyline::Helper for Assistant {}
