//! Standard input when it is a terminal: a wait for a line that Ctrl-C or a time limit can end.
//!
//! Nothing is read until a line is there, so no read is ever left waiting to take keys from the
//! line editor.

use std::io::{self, Read};
use std::os::fd::AsFd;

use nix::poll::{PollFd, PollFlags, poll};

/// How long an interrupt may go unnoticed.
const MILLISECONDS: u8 = 50;

pub struct Keyboard;

/// Whether standard input has something to read, or has ended.
pub fn has_input() -> bool {
    let input = io::stdin();
    poll(&mut [PollFd::new(input.as_fd(), PollFlags::POLLIN)], 0_u8).is_ok_and(|count| count > 0)
}

impl Read for Keyboard {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        let input = io::stdin();
        match poll(&mut [PollFd::new(input.as_fd(), PollFlags::POLLIN)], MILLISECONDS)? {
            0 => Err(io::ErrorKind::Interrupted.into()),
            _ => Ok(nix::unistd::read(&input, bytes)?),
        }
    }
}
