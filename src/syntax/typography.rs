//! Characters that word processors and slides put in place of the ones that were typed.

use std::borrow::Cow;

pub(super) fn is_space(character: char) -> bool {
    !character.is_ascii()
        && (character.is_whitespace() || matches!(character, '\u{200B}' | '\u{2060}' | '\u{FEFF}'))
}

pub(super) fn is_single_quote(character: char) -> bool {
    matches!(character, '‘' | '’' | '´')
}

pub(super) fn is_double_quote(character: char) -> bool {
    matches!(character, '“' | '”' | '„')
}

/// What was meant by a character outside strings and comments, if not the character itself.
pub(super) fn meaning(character: char) -> Option<&'static str> {
    Some(match character {
        '−' | '–' | '‐' | '‑' => "-",
        '∗' => "*",
        '…' => "...",
        'ﬀ' => "ff",
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        'ﬃ' => "ffi",
        'ﬄ' => "ffl",
        _ if is_single_quote(character) => "'",
        _ if is_double_quote(character) => "\"",
        _ if is_space(character) => " ",
        _ => return None,
    })
}

/// A symbol or a number as it was meant.
pub(super) fn plain(word: &str) -> Cow<'_, str> {
    if word.is_ascii() {
        return Cow::Borrowed(word);
    }
    let mut text = String::new();
    for character in word.chars() {
        match meaning(character) {
            Some(meant) => text.push_str(meant),
            None => text.push(character),
        }
    }
    Cow::Owned(text)
}
