//! Datum labels. A fresh pair stands for each labelled datum while it is being read, and one walk
//! over the outermost datum then replaces them all.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::heap::{Heap, Value};

#[derive(Default)]
pub(super) struct Labels {
    placeholders: FxHashMap<String, Value>,
    finished: FxHashMap<Value, Value>,
}

/// The number in `#12=` or `#12#`.
fn number(token: &str) -> &str {
    token[1..token.len() - 1].trim_start_matches('0')
}

impl Labels {
    /// Begins a labelled datum, and gives its placeholder.
    pub fn open(&mut self, heap: &mut Heap, token: &str) -> Value {
        let placeholder = heap.cons(Value::FALSE, Value::FALSE);
        self.placeholders.insert(number(token).to_owned(), placeholder);
        placeholder
    }

    pub fn close(&mut self, placeholder: Value, datum: Value) -> Result<(), &'static str> {
        if datum == placeholder {
            return Err("this label stands for nothing but itself");
        }
        self.finished.insert(placeholder, datum);
        Ok(())
    }

    pub fn get(&self, token: &str) -> Result<Value, String> {
        let placeholder = self.placeholders.get(number(token));
        let placeholder =
            placeholder.ok_or_else(|| format!("{token} refers to no earlier label"))?;
        Ok(self.resolve(*placeholder))
    }

    fn resolve(&self, mut value: Value) -> Value {
        while let Some(&datum) = self.finished.get(&value) {
            value = datum;
        }
        value
    }

    /// Replaces the placeholders in a finished datum, and tells whether it has labels.
    pub fn patch(&self, heap: &mut Heap, datum: Value) -> bool {
        if self.finished.is_empty() {
            return false;
        }
        let (mut pending, mut seen) = (vec![datum], FxHashSet::default());
        while let Some(value) = pending.pop() {
            if !value.is_pointer() || !seen.insert(value) {
                continue;
            }
            if let Some(pair) = value.as_pair() {
                pending.extend([pair.car(), pair.cdr()]);
                pair.set_car(heap, self.resolve(pair.car()));
                pair.set_cdr(heap, self.resolve(pair.cdr()));
            } else if let Some(vector) = value.as_vector() {
                for (index, element) in vector.iter().enumerate() {
                    pending.push(element);
                    vector.set(heap, index, self.resolve(element));
                }
            }
        }
        true
    }
}
