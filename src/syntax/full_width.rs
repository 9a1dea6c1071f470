//! Punctuation typed while a Chinese, Japanese or Korean input method was on.
//!
//! These characters are also ordinary in names and in quoted text, so each is taken for its ASCII
//! twin only where a name could hardly have been meant. `read` never does so.

use super::TokenKind;

/// The ASCII character that this one may stand for.
pub(super) fn meaning(character: char) -> Option<char> {
    Some(match character {
        '（' => '(',
        '）' => ')',
        '［' => '[',
        '］' => ']',
        '；' => ';',
        '＂' => '"',
        '＇' => '\'',
        '｀' => '`',
        _ => return None,
    })
}

fn is_bracket(character: char) -> bool {
    matches!(character, '（' | '）' | '［' | '］')
}

/// The kind and length of the token at `start`, if it is punctuation other than a string.
pub(super) fn token(text: &str, start: usize) -> Option<(TokenKind, usize)> {
    let rest = &text[start..];
    let first = rest.chars().next()?;
    let kind = match meaning(first) {
        Some('(' | '[') => TokenKind::Open,
        Some(')' | ']') => TokenKind::Close,
        Some('\'' | '`') => TokenKind::Quote,
        Some(';') => return comment_length(text, start).map(|length| (TokenKind::Comment, length)),
        None if rest.starts_with("#（") => return Some((TokenKind::OpenVector, "#（".len())),
        _ => return None,
    };
    Some((kind, first.len_utf8()))
}

/// A semicolon is a name if it is quoted, or if the rest of its line closes the code around it, as
/// in `'(， ； 。)`.
fn comment_length(text: &str, start: usize) -> Option<usize> {
    let (before, rest) = text.split_at(start);
    let line = &rest[..rest.find(['\n', '\r']).unwrap_or(rest.len())];
    let follows_code = !matches!(
        before.trim_end_matches([' ', '\t', '\u{3000}']).chars().next_back(),
        None | Some('\n')
    );
    let is_closing = || line.matches([')', ']']).count() > line.matches(['(', '[', '（']).count();
    let is_name = before.ends_with('\'') || follows_code && is_closing();
    (!is_name).then_some(line.len())
}

/// Where punctuation ends the word at `start`, if that is before any ordinary delimiter.
pub(super) fn word_end(text: &str, start: usize, is_delimiter: fn(char) -> bool) -> Option<usize> {
    let rest = &text[start..];
    let mut end = match rest.strip_prefix("#\\") {
        Some(name) => 2 + name.chars().next()?.len_utf8(),
        None if rest.starts_with("#!/") || rest.starts_with("#lang") => return None,
        None => 0,
    };
    loop {
        let character = rest[end..].chars().next().filter(|&each| !is_delimiter(each))?;
        let (word, after) = rest.split_at(end);
        let is_number = || !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
        if let Some(length) = gloss_length(word, after).filter(|_| !text[..start].ends_with('（'))
        {
            end += length;
        } else if is_bracket(character)
            || character == '；' && is_number() && comment_length(text, start + end).is_some()
        {
            return Some(start + end);
        } else {
            end += character.len_utf8();
        }
    }
}

/// Brackets that gloss a word, as in `张三（学生）`, are part of it.
fn gloss_length(word: &str, after: &str) -> Option<usize> {
    let is_foreign = |letter: char| letter.is_alphabetic() && !letter.is_ascii();
    let inside = after.strip_prefix('（').filter(|_| word.ends_with(is_foreign))?;
    let rest = inside.trim_start_matches(is_foreign);
    (rest.len() < inside.len()).then_some(after.len() - rest.strip_prefix('）')?.len())
}
