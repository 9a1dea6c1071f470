//! Searching with Racket's regular expressions, which are respelt in the syntax of `regex-lite`.
//!
//! That engine takes time linear in the text, and so has no backreferences and no lookaround.

use regex_lite::Regex;
use rustc_hash::FxHashMap;

use crate::heap::{Text, Value};
use crate::vm::{Context, Fault, Outcome};

/// A program that builds patterns without end must not fill the memory with them.
const MOST_CACHED: usize = 64;

#[derive(Default)]
struct Compiled(FxHashMap<(String, bool), Regex>);

fn push_literal(spelling: &mut String, character: char) {
    spelling.push_str(&regex_lite::escape(character.encode_utf8(&mut [0; 4])));
}

/// `is_perl` is true of a `#px`, in which braces count and a backslash can name a class.
fn respelt(pattern: &str, is_perl: bool) -> String {
    let mut spelling = String::from("(?s)");
    let mut rest = pattern;
    let mut in_class = false;
    while let Some(character) = rest.chars().next() {
        let mut length = character.len_utf8();
        match character {
            '\\' if is_perl || !in_class => match rest[1..].chars().next() {
                Some(next) => {
                    length += next.len_utf8();
                    if is_perl && next.is_ascii_alphanumeric() {
                        spelling.push_str(&rest[..length]);
                    } else {
                        push_literal(&mut spelling, next);
                    }
                }
                None => spelling.push('\\'),
            },
            '[' if !in_class => {
                in_class = true;
                length += usize::from(rest[length..].starts_with('^'));
                length += usize::from(rest[length..].starts_with(']'));
                spelling.push_str(&rest[..length]);
            }
            '[' if is_perl && rest.starts_with("[:") && rest.contains(":]") => {
                length = rest.find(":]").unwrap_or(0) + 2;
                spelling.push_str(&rest[..length]);
            }
            ']' if in_class => {
                in_class = false;
                spelling.push(']');
            }
            '[' | '\\' | '&' | '~' => push_literal(&mut spelling, character),
            '{' | '}' if !is_perl => push_literal(&mut spelling, character),
            '{' if !in_class && rest.starts_with("{,") => spelling.push_str("{0"),
            '(' if !in_class && rest.starts_with("(?m:") => {
                length = 4;
                spelling.push_str("(?m-s:");
            }
            _ => spelling.push(character),
        }
        rest = &rest[length..];
    }
    spelling
}

fn compiled(context: &mut Context, pattern: Text, is_perl: bool) -> Outcome<Regex> {
    let cache = &mut context.state::<Compiled>().0;
    let key = (pattern.to_string(), is_perl);
    if let Some(regex) = cache.get(&key) {
        return Ok(regex.clone());
    }
    let regex = Regex::new(&respelt(&key.0, is_perl)).map_err(|problem| {
        Fault::error(format!("regexp: {problem}, in the pattern"), &[pattern.into()])
    })?;
    if cache.len() == MOST_CACHED {
        cache.clear();
    }
    cache.insert(key, regex.clone());
    Ok(regex)
}

/// For each match, the range of characters of each group that took part.
fn matches(regex: &Regex, text: &str, most: usize) -> Vec<Vec<Option<(usize, usize)>>> {
    let offsets: Vec<_> = text.char_indices().map(|(offset, _)| offset).collect();
    let index = |offset| offsets.partition_point(|&earlier| earlier < offset);
    let (mut found, mut from) = (Vec::new(), 0);
    while found.len() < most
        && from <= text.len()
        && let Some(groups) = regex.captures_at(text, from)
        && let Some(whole) = groups.get(0)
    {
        let skipped = text[whole.end()..].chars().next().map_or(1, char::len_utf8);
        from = whole.end() + if whole.is_empty() { skipped } else { 0 };
        found.push(groups.iter().map(|it| Some((index(it?.start()), index(it?.end())))).collect());
    }
    found
}

/// A list of the first matches. Each has `(start . end)` or `#f` for the whole and for each group.
pub fn search(
    context: &mut Context,
    pattern: Text,
    is_perl: bool,
    text: Text,
    most: usize,
) -> Outcome {
    let regex = compiled(context, pattern, is_perl)?;
    let heap = &mut context.heap;
    let lists = matches(&regex, &text.to_string(), most).into_iter().map(|groups| {
        let ranges = groups.into_iter().map(|group| {
            group.map_or(Value::FALSE, |(start, end)| {
                heap.cons(Value::index(start), Value::index(end))
            })
        });
        let ranges: Vec<_> = ranges.collect();
        heap.list(&ranges)
    });
    let lists: Vec<_> = lists.collect();
    Ok(heap.list(&lists))
}
