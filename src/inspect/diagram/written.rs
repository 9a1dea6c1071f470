//! Lists as they are written, for a picture that has too many pairs to draw.

use crate::inspect::state::State;
use crate::inspect::trace::{Item, Object};

/// A list with more pairs than this, as one with a cycle has, is drawn.
const MOST_PAIRS: usize = 200;

/// `None` if the item leads to anything that needs an arrow, such as a procedure or a promise.
pub fn written(state: &State, item: &Item) -> Option<String> {
    let (mut text, mut allowance) = (String::new(), MOST_PAIRS);
    write(state, item, &mut text, &mut allowance).map(|()| text)
}

fn pair<'a>(state: &'a State, item: &Item) -> Option<&'a [Item; 2]> {
    let &Item::Object(id) = item else { return None };
    if let Object::Pair(parts) = &state.objects[id] { Some(parts) } else { None }
}

fn write<'a>(
    state: &'a State,
    mut item: &'a Item,
    text: &mut String,
    allowance: &mut usize,
) -> Option<()> {
    match *item {
        Item::Atom(ref atom) => *text += atom,
        Item::Null => *text += "()",
        Item::More(_) => *text += "…",
        Item::Object(id) if let Object::Text(words) = &state.objects[id] => *text += words,
        Item::Object(_) => {
            pair(state, item)?;
            let mut separator = "(";
            while let Some([car, cdr]) = pair(state, item) {
                *allowance = allowance.checked_sub(1)?;
                *text += std::mem::replace(&mut separator, " ");
                write(state, car, text, allowance)?;
                item = cdr;
            }
            if *item != Item::Null {
                *text += if let Item::More(_) = item { " " } else { " . " };
                write(state, item, text, allowance)?;
            }
            *text += ")";
        }
    }
    Some(())
}
