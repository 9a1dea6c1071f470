//! Asking the terminal which graphics it has.
//!
//! The last question is one that every terminal answers, so its answer ends the wait. For one that
//! answers nothing, the wait is short, and happens once.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::time::{Duration, Instant};

use rustix::termios::{self, LocalModes, OptionalActions, SpecialCodeIndex};

use super::{Answers, plausible_cell};
use crate::picture::terminal::Graphics;

/// Would kitty's protocol take an image? How large is a character? What else can you do? The line
/// is then erased, in case the terminal printed what it did not understand.
const QUESTIONS: &str = "\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\\x1b[16t\x1b[c\r\x1b[K";
const PATIENCE: Duration = Duration::from_millis(500);

/// `None` if this is a bad moment: keys are waiting, or the process is in the background.
pub fn ask() -> Option<Answers> {
    let mut terminal = File::options().read(true).write(true).open("/dev/tty").ok()?;
    if !io::stdout().is_terminal()
        || termios::tcgetpgrp(io::stdout()).ok()? != rustix::process::getpgrp()
    {
        return None;
    }
    let usual = termios::tcgetattr(&terminal).ok()?;
    let mut quiet = usual.clone();
    quiet.local_modes -= LocalModes::ICANON | LocalModes::ECHO;
    // A read gives up after a tenth of a second.
    quiet.special_codes[SpecialCodeIndex::VMIN] = 0;
    quiet.special_codes[SpecialCodeIndex::VTIME] = 1;
    if rustix::io::ioctl_fionread(&terminal).ok()? > 0 {
        return None;
    }
    termios::tcsetattr(&terminal, OptionalActions::Now, &quiet).ok()?;
    let is_idle = rustix::io::ioctl_fionread(&terminal) == Ok(0);
    let reply = is_idle.then(|| converse(&mut terminal));
    _ = termios::tcsetattr(&terminal, OptionalActions::Now, &usual);
    reply.map(|reply| understand(&reply))
}

/// Reads a byte at a time, to leave whatever is typed after the last answer.
fn converse(terminal: &mut File) -> String {
    let (mut reply, started) = (String::new(), Instant::now());
    if terminal.write_all(QUESTIONS.as_bytes()).is_ok() {
        while attributes(&reply).is_none() && started.elapsed() < PATIENCE {
            let mut byte = [0];
            if let Ok(1) = terminal.read(&mut byte) {
                reply.push(byte[0].into());
            }
        }
    }
    reply
}

/// The numbers of the answer that has this start and end.
fn numbers(reply: &str, start: &str, end: char) -> Option<Vec<u32>> {
    let (list, _) = reply.split_once(start)?.1.split_once(end)?;
    Some(list.split(';').filter_map(|number| number.parse().ok()).collect())
}

fn attributes(reply: &str) -> Option<Vec<u32>> {
    numbers(reply, "\x1b[?", 'c')
}

fn understand(reply: &str) -> Answers {
    // The first attribute is the model of terminal.
    let has_sixel = attributes(reply).is_some_and(|all| all.iter().skip(1).any(|&each| each == 4));
    let kitty = reply.contains("\x1b_Gi=31;OK").then_some(Graphics::Kitty);
    let cell = match numbers(reply, "\x1b[6;", 't').as_deref() {
        Some(&[height, width]) => plausible_cell(width, height),
        _ => None,
    };
    Answers { graphics: kitty.or(has_sixel.then_some(Graphics::Sixel)), cell }
}

#[test]
fn answers_tell_the_protocol_and_the_size_of_a_character() {
    let sixel = Answers { graphics: Some(Graphics::Sixel), cell: Some((9, 18)) };
    assert_eq!(understand("\x1b[6;18;9t\x1b[?63;1;4;22c"), sixel);
    assert_eq!(understand("\x1b_Gi=31;OK\x1b\\\x1b[?62;4;c").graphics, Some(Graphics::Kitty));
    for reply in ["", "\x1b[?4;6c", "\x1b[?64;14;42c", "\x1b[6;99999;0t\x1b[?1;2c", "\x1b[?63;4"] {
        assert_eq!(understand(reply), Answers::default(), "{reply:?}");
    }
}
