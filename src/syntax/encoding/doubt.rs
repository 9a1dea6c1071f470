//! Why a text may have been misread, and whether that matters to the program in it.

use std::ops::Range;

use super::Encoding;
use crate::syntax::{Diagnostic, Span, Token, TokenKind, tokens};

#[derive(Clone, PartialEq, Eq, Debug)]
pub enum Doubt {
    Guessed(Encoding),
    /// It is UTF-8, but for some bytes that were read as these characters.
    Strays(Vec<char>),
    /// Some bytes mean nothing in the encoding that was stated or marked.
    Misfit(Encoding),
}

impl Doubt {
    pub(super) fn note_stray(doubt: &mut Option<Doubt>, stray: char) {
        if let Doubt::Strays(strays) = doubt.get_or_insert(Doubt::Strays(Vec::new()))
            && !strays.contains(&stray)
        {
            strays.push(stray);
        }
    }

    fn covers(&self, character: char) -> bool {
        match self {
            Doubt::Guessed(_) => !character.is_ascii(),
            Doubt::Strays(strays) => strays.contains(&character),
            Doubt::Misfit(_) => character == char::REPLACEMENT_CHARACTER,
        }
    }

    /// What happened, to follow "this file" or the like.
    pub fn predicate(&self) -> String {
        match self {
            Doubt::Guessed(encoding) => format!("is not UTF-8, so it is read as {encoding}"),
            Doubt::Strays(_) => {
                "is UTF-8 but for a few bytes, which are read as windows-1252".to_owned()
            }
            Doubt::Misfit(encoding) => format!("has bytes that mean nothing in {encoding}"),
        }
    }

    pub fn advice(&self) -> &'static str {
        match self {
            Doubt::Guessed(_) => "that is a guess: save it as UTF-8, or name it with --encoding",
            Doubt::Strays(_) => "type those characters again, and save it as UTF-8",
            Doubt::Misfit(_) => "it may be damaged, or need another --encoding",
        }
    }

    /// A warning at the first character in doubt that is outside the comments. `text` is that of
    /// `span`.
    pub fn warning(&self, text: &str, span: Span) -> Option<Diagnostic> {
        let (start, character) = outside_comments(text).into_iter().find_map(|code| {
            let mut characters = text[code.clone()].char_indices();
            characters.find(|&(_, each)| self.covers(each)).map(|(at, it)| (code.start + at, it))
        })?;
        let start = span.start + start as u32;
        let span = Span { start, end: start + character.len_utf8() as u32, ..span };
        let warning = Diagnostic::new(span, format!("this file {}", self.predicate()));
        Some(warning.with_help(self.advice()))
    }
}

/// The stretches of a text between its comments, of all three kinds.
fn outside_comments(text: &str) -> Vec<Range<usize>> {
    let (mut stretches, mut start) = (Vec::new(), 0);
    // How many data are yet to be commented out, and how deep in the first of them this is.
    let (mut silenced, mut depth) = (0_usize, 0_usize);
    for Token { kind, range, .. } in tokens(text) {
        if silenced > 0 || matches!(kind, TokenKind::Comment | TokenKind::DatumComment) {
            stretches.push(start..range.start);
            start = range.end;
        }
        match kind {
            TokenKind::DatumComment if depth == 0 => silenced += 1,
            TokenKind::Comment | TokenKind::Quote | TokenKind::Label => {}
            _ if silenced == 0 => {}
            TokenKind::Open | TokenKind::OpenVector | TokenKind::OpenBytevector => depth += 1,
            _ => {
                depth = depth.saturating_sub(usize::from(kind == TokenKind::Close));
                silenced -= usize::from(depth == 0);
            }
        }
    }
    stretches.push(start..text.len());
    stretches
}
