//! Pasting into a terminal that does not mark what is pasted.
//!
//! Such text arrives as keys, so Enter indents a line that then brings its own indentation. Keys
//! that come faster than anyone types give it away, and the line's own blanks replace the editor's.

use std::time::{Duration, Instant};

use rustyline::{Cmd, Movement};

/// Shorter than the gap between the repeats of a key that is held down.
const PASTING: Duration = Duration::from_millis(15);

/// What is known of the start of the line that is being entered.
#[derive(Default)]
pub struct Margin {
    last_key: Option<Instant>,
    state: State,
}

#[derive(Default)]
enum State {
    #[default]
    Settled,
    /// The editor indented the line, and only these blanks have come since.
    Indented { blanks: String, after_paste: bool },
    /// The line has been emptied, and these blanks go in with the next character.
    Owed(String),
}

impl Margin {
    fn is_pasted(&mut self, now: Instant) -> bool {
        self.last_key.replace(now).is_some_and(|last| now - last < PASTING)
    }

    /// Notes a press of Enter, which may have indented a new line.
    pub fn enter(&mut self, has_indented: bool, now: Instant) {
        let after_paste = self.is_pasted(now);
        self.state = match has_indented {
            true => State::Indented { blanks: String::new(), after_paste },
            false => State::Settled,
        };
    }

    /// Notes any other key, with the character that it types. Gives what to do in its place.
    pub fn press(&mut self, character: Option<char>, now: Instant) -> Option<Cmd> {
        let is_pasted = self.is_pasted(now);
        let (state, character) = (std::mem::take(&mut self.state), character?);
        let (typed, is_blank) = match character {
            '\t' => (" ".repeat(8), true),
            _ => (character.to_string(), character == ' '),
        };
        match state {
            State::Indented { blanks, after_paste } if is_blank && (is_pasted || after_paste) => {
                self.state = State::Owed(blanks + &typed);
                Some(Cmd::Kill(Movement::BeginningOfLine))
            }
            State::Indented { blanks, after_paste } if is_blank => {
                self.state = State::Indented { blanks: blanks + &typed, after_paste };
                None
            }
            State::Owed(blanks) if is_blank => {
                self.state = State::Owed(blanks + &typed);
                Some(Cmd::Noop)
            }
            State::Owed(blanks) => Some(Cmd::Insert(1, blanks + &typed)),
            State::Indented { .. } | State::Settled => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The line after Enter has indented it by four, given each key's delay in milliseconds.
    fn line(keys: &[(u64, char)]) -> String {
        let (mut margin, mut now, mut line) = (Margin::default(), Instant::now(), " ".repeat(4));
        margin.enter(true, now);
        for &(delay, key) in keys {
            now += Duration::from_millis(delay);
            match margin.press(Some(key), now) {
                None => line.push(key),
                Some(Cmd::Insert(_, text)) => line += &text,
                Some(Cmd::Kill(_)) => line.clear(),
                Some(_) => {}
            }
        }
        line
    }

    #[test]
    fn pasted_blanks_replace_the_indentation_and_typed_ones_add_to_it() {
        assert_eq!(line(&[(0, ' '), (0, ' '), (0, 'x'), (0, ' '), (0, 'y')]), "  x y");
        assert_eq!(line(&[(900, ' '), (0, ' '), (0, ' '), (0, 'x')]), "   x");
        assert_eq!(line(&[(0, '\t'), (0, 'x')]), "        x");
        assert_eq!(line(&[(0, 'x'), (0, ' ')]), "    x ");
        assert_eq!(line(&[(200, ' '), (30, ' '), (100, 'x')]), "      x");
    }
}
