//! Where the command shows pictures: in the terminal, in the folder of `--pictures`, or both.
//!
//! Nothing is asked of the terminal or the environment until there is a picture to show.

#[cfg(unix)]
mod query;

use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;
use std::{env, fs, io};

use super::is_capable;
use crate::builtins::{Viewer, reason};
use crate::engine::Engine;
use crate::picture::Picture;
use crate::picture::terminal::{Graphics, Palette, Terminal};
use crate::vm::{Fault, Outcome};

/// The variable that overrides what the terminal seems able to do, and its values.
const CHOICE: &str = "TARRY_GRAPHICS";
const CHOICES: [(&str, Graphics); 5] = [
    ("kitty", Graphics::Kitty),
    ("iterm", Graphics::Iterm),
    ("sixel", Graphics::Sixel),
    ("text", Graphics::Characters),
    ("blocks", Graphics::Blocks),
];

struct Screen {
    draws: bool,
    folder: Option<PathBuf>,
    is_sandboxed: bool,
    saved: usize,
    /// What the terminal said of itself, once it has been asked.
    answers: Option<Answers>,
}

#[derive(Clone, Copy, Default, PartialEq, Debug)]
struct Answers {
    graphics: Option<Graphics>,
    cell: Option<(u32, u32)>,
}

/// Gives the engine a viewer, unless there is nowhere to show a picture.
pub fn connect(engine: &mut Engine, folder: Option<&Path>) {
    let draws = match variable(CHOICE).as_str() {
        "" => is_capable(&io::stdout()),
        choice => choice != "none",
    };
    if draws || folder.is_some() {
        let (folder, is_sandboxed) = (folder.map(Path::to_owned), engine.settings.sandbox);
        engine.gallery().viewer =
            Some(Box::new(Screen { draws, folder, is_sandboxed, saved: 0, answers: None }));
    }
}

impl Viewer for Screen {
    fn show(&mut self, picture: &Picture, interrupt: &AtomicBool) -> Outcome<String> {
        let drawing =
            if self.draws { self.terminal()?.draw(picture, interrupt)? } else { String::new() };
        Ok(drawing + &self.save(picture)?)
    }
}

impl Screen {
    /// Gives a line that says where the picture went.
    fn save(&mut self, picture: &Picture) -> Outcome<String> {
        let Some(folder) = &self.folder else { return Ok(String::new()) };
        if self.is_sandboxed {
            return Ok("#<picture: not saved, because the sandbox writes no file>\n".to_owned());
        }
        let path = folder.join(format!("picture-{:03}.svg", self.saved + 1));
        fs::create_dir_all(folder).and_then(|()| fs::write(&path, picture.svg())).map_err(
            |error| {
                Fault::of_kind(
                    "file",
                    format!("cannot save {}: {}", path.display(), reason(&error)),
                    &[],
                )
            },
        )?;
        self.saved += 1;
        Ok(format!("#<picture: saved as {}>\n", path.display()))
    }

    /// The size is read each time, since the window may have changed.
    fn terminal(&mut self) -> Outcome<Terminal> {
        let graphics = match chosen()?.or_else(|| announced(variable)) {
            Some(graphics) => graphics,
            None => self.ask().graphics.unwrap_or(Graphics::Characters),
        };
        let cell =
            cell_size().or_else(|| (graphics == Graphics::Sixel).then(|| self.ask().cell)?);
        let size = terminal_size::terminal_size();
        let (columns, rows) =
            size.map_or((80, 24), |(width, height)| (width.0.into(), height.0.into()));
        let palette = match (variable("NO_COLOR").as_str(), variable("COLORTERM").as_str()) {
            ("", "truecolor" | "24bit") => Palette::True,
            ("", _) => Palette::Indexed,
            _ => Palette::None,
        };
        Ok(Terminal { graphics, palette, columns, rows, cell })
    }

    fn ask(&mut self) -> Answers {
        #[cfg(unix)]
        if self.answers.is_none() {
            self.answers = query::ask();
        }
        self.answers.unwrap_or_default()
    }
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_default()
}

fn chosen() -> Outcome<Option<Graphics>> {
    let choice = variable(CHOICE);
    match CHOICES.iter().find(|(name, _)| *name == choice) {
        None if !choice.is_empty() => {
            let names = CHOICES.map(|(name, _)| name).join(", ");
            Err(Fault::error(format!("{CHOICE} must be {names} or none, not {choice:?}"), &[]))
        }
        found => Ok(found.map(|&(_, graphics)| graphics)),
    }
}

/// What the environment settles without a question.
fn announced(variable: impl Fn(&str) -> String) -> Option<Graphics> {
    let (term, program) = (variable("TERM"), variable("TERM_PROGRAM"));
    // A multiplexer keeps only characters in its panes, whatever terminal it was started from.
    let is_multiplexed = ["tmux", "screen"].iter().any(|name| term.starts_with(name))
        || term != "xterm-kitty" && ["TMUX", "STY"].iter().any(|name| !variable(name).is_empty());
    match (term.as_str(), program.as_str()) {
        _ if is_multiplexed => Some(Graphics::Characters),
        ("linux", _) => Some(Graphics::Blocks),
        ("xterm-kitty" | "xterm-ghostty", _) => Some(Graphics::Kitty),
        (_, "iTerm.app" | "WezTerm" | "mintty") => Some(Graphics::Iterm),
        // This one passes through ssh.
        (_, "") if variable("LC_TERMINAL") == "iTerm2" => Some(Graphics::Iterm),
        (_, "Apple_Terminal") => Some(Graphics::Characters),
        _ => None,
    }
}

/// No real character is larger, and an image is never made for one that claims to be.
fn plausible_cell(width: u32, height: u32) -> Option<(u32, u32)> {
    ((2..=64).contains(&width) && (4..=128).contains(&height)).then_some((width, height))
}

#[cfg(unix)]
fn cell_size() -> Option<(u32, u32)> {
    let size = rustix::termios::tcgetwinsize(io::stdout()).ok()?;
    plausible_cell(
        size.ws_xpixel.checked_div(size.ws_col)?.into(),
        size.ws_ypixel.checked_div(size.ws_row)?.into(),
    )
}

#[cfg(not(unix))]
fn cell_size() -> Option<(u32, u32)> {
    None
}

#[test]
fn a_multiplexer_hides_the_terminal_that_it_was_started_from() {
    let under = |variables: &[(&str, &str)]| {
        announced(|name| variables.iter().find(|it| it.0 == name).map_or("", |it| it.1).to_owned())
    };
    let iterm = ("TERM_PROGRAM", "iTerm.app");
    assert_eq!(under(&[("TERM", "xterm-256color"), iterm]), Some(Graphics::Iterm));
    assert_eq!(under(&[("TERM", "tmux-256color"), iterm]), Some(Graphics::Characters));
    assert_eq!(under(&[("TERM", "xterm"), ("TMUX", "1"), iterm]), Some(Graphics::Characters));
    assert_eq!(under(&[("TERM_PROGRAM", "vscode"), ("LC_TERMINAL", "iTerm2")]), None);
}
