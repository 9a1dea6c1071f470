//! Printing Racket's data types, and values as the expressions that would give them.
//!
//! Racket's `print` quotes a value unless a struct, a mutable pair or a set is somewhere in it. Such
//! a value is a call of its constructor, whose operands are printed by the same rule.

use std::cmp::Ordering;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Printer, Printing, Step, part, settled};
use crate::heap::{Record, Value, View};
use crate::number;
use crate::syntax::container::{Container, Hash, StructType};

/// The objects in a value that cannot be written under a quote. It looks at `limit` parts at most.
pub(super) fn unquotable(value: Value, printing: &Printing, limit: usize) -> FxHashSet<Value> {
    let mut holders: FxHashMap<Value, Vec<Value>> = FxHashMap::from_iter([(value, Vec::new())]);
    let (mut pending, mut found) = (vec![value], Vec::new());
    while let Some(object) = pending.pop().filter(|_| holders.len() < limit) {
        if needs_constructor(object, printing) {
            found.push(object);
        }
        let parts = (0..).map_while(|index| part(object, index, printing)).map(settled);
        for inner in parts.filter(|inner| inner.is_pointer() && object.as_promise().is_none()) {
            let known = holders.entry(inner).or_insert_with(|| {
                pending.push(inner);
                Vec::new()
            });
            known.push(object);
        }
    }
    let mut unquotable = FxHashSet::default();
    while let Some(object) = found.pop() {
        if unquotable.insert(object) {
            found.extend(&holders[&object]);
        }
    }
    unquotable
}

fn needs_constructor(object: Value, printing: &Printing) -> bool {
    match Container::of(object) {
        Some(Container::MutablePair(..) | Container::Set(_)) => true,
        Some(Container::Struct(_, kind)) => kind.is_visible() && !kind.is_prefab(),
        _ => printing.has_mutable_pairs && object.as_pair().is_some(),
    }
}

/// Whether the text of a value would mean something else with no quote before it.
pub(super) fn needs_quote(value: Value) -> bool {
    match value.view() {
        View::Symbol(_) | View::Null | View::Pair(_) | View::Vector(_) => true,
        _ if value.as_keyword().is_some() => true,
        _ => match Container::of(value) {
            Some(Container::Struct(_, kind)) => kind.is_prefab(),
            container => container.is_some(),
        },
    }
}

/// The prefix and the operand of a list such as `(quote x)`.
pub(super) fn abbreviation(value: Value) -> Option<(&'static str, Value)> {
    let (list, rest) = value.as_pair().and_then(|list| Some((list, list.cdr().as_pair()?)))?;
    let prefix = match list.car().as_symbol().filter(|_| rest.cdr().is_null())?.name() {
        "quote" => "'",
        "quasiquote" => "`",
        "unquote" => ",",
        "unquote-splicing" => ",@",
        "syntax" => "#'",
        _ => return None,
    };
    Some((prefix, rest.car()))
}

/// The entries of a hash, in the order of their keys if those are all of simple kinds.
fn sorted_entries(hash: Hash) -> Vec<(Value, Value)> {
    let rank = |key: Value| match key.view() {
        View::Boolean(truth) => Some((0, truth.to_string())),
        View::Character(character) => Some((1, character.to_string())),
        View::Fixnum(_) | View::Big(_) | View::Ratio(..) | View::Float(_) => {
            Some((2, String::new()))
        }
        View::Symbol(name) => Some((3, name.to_string())),
        View::String(text) => Some((5, text.to_string())),
        _ => Some((4, key.as_keyword()?.to_string())),
    };
    let entries = hash.entries();
    let ranked: Option<Vec<_>> =
        entries.iter().map(|&entry| Some((rank(entry.0)?, entry))).collect();
    let Some(mut ranked) = ranked else { return entries };
    let size = |key: Value| if key.is_number() { number::to_float(key) } else { 0.0 };
    ranked.sort_by(|(left, one), (right, other)| -> Ordering {
        left.cmp(right).then_with(|| size(one.0).total_cmp(&size(other.0)))
    });
    ranked.into_iter().map(|(_, entry)| entry).collect()
}

/// A space and a step for each field that may be seen, and `...` for each run that may not.
fn fields(record: Record, kind: StructType) -> Vec<Step> {
    let lineage: Vec<_> = kind.lineage().collect();
    let (mut steps, mut start) = (Vec::new(), 0);
    for level in lineage.into_iter().rev() {
        if !level.is_opaque() {
            steps.extend(spaced(record.fields().take(level.size()).skip(start)));
        } else if !matches!(steps.last(), Some(Step::Gap(" ..."))) {
            steps.push(Step::Gap(" ..."));
        }
        start = level.size();
    }
    steps
}

fn spaced(values: impl IntoIterator<Item = Value>) -> Vec<Step> {
    values.into_iter().flat_map(|value| [Step::Gap(" "), Step::Value(value)]).collect()
}

impl Printer<'_> {
    fn schedule(&mut self, steps: Vec<Step>, closer: &'static str) {
        self.pending.push(Step::Close(closer));
        self.pending.extend(steps.into_iter().rev());
    }

    /// Starts the call that would make an object that cannot be quoted.
    pub(super) fn construct(&mut self, object: Value, text: &mut String) {
        let (name, steps) = match (object.view(), Container::of(object)) {
            (View::Pair(pair), _) if self.printing.has_mutable_pairs => {
                ("mcons", spaced([pair.car(), pair.cdr()]))
            }
            (View::Pair(pair), _) => {
                let (mut operands, mut rest) = (vec![pair.car()], settled(pair.cdr()));
                while let Some(pair) = rest.as_pair().filter(|_| !self.labels.has(rest))
                    && operands.len() < self.room
                {
                    operands.push(pair.car());
                    rest = settled(pair.cdr());
                }
                let name = match operands.len() {
                    _ if rest.is_null() => "list",
                    1 => "cons",
                    _ => "list*",
                };
                (name, spaced(operands.into_iter().chain((!rest.is_null()).then_some(rest))))
            }
            (View::Vector(vector), _) => ("vector", spaced(vector.iter())),
            (_, Some(Container::Box(content))) => ("box", spaced([content])),
            (_, Some(Container::MutablePair(car, cdr))) => ("mcons", spaced([car, cdr])),
            (_, Some(Container::Struct(record, kind))) => (kind.name(), fields(record, kind)),
            (_, Some(Container::Hash(hash))) => {
                let entries = sorted_entries(hash).into_iter();
                (hash_name(hash), spaced(entries.flat_map(|(key, value)| [key, value])))
            }
            (_, Some(Container::Set(hash))) => {
                let name = if hash.is_mutable { "mutable-set" } else { "set" };
                (name, spaced(sorted_entries(hash).into_iter().map(|(key, _)| key)))
            }
            (View::Record(record), None) => return self.record(record, text),
            _ => return self.open("", object, text),
        };
        text.extend(["(", name]);
        self.schedule(steps, ")");
    }

    /// Starts the text that `write` and `display` give a container.
    pub(super) fn container(&mut self, container: Container, text: &mut String) {
        match container {
            Container::Box(content) => {
                text.push_str("#&");
                self.next = Some(Step::Value(content));
            }
            Container::MutablePair(car, cdr) => {
                let (opener, closer) = self.printing.brackets(true);
                text.push(opener);
                self.descend(car, Step::MutableTail(cdr, closer));
            }
            Container::Hash(hash) => {
                text.extend(["#", hash_name(hash), "("]);
                let mut steps = Vec::new();
                for (key, value) in sorted_entries(hash) {
                    steps.push(Step::Gap(if steps.is_empty() { "(" } else { " (" }));
                    steps.extend([Step::Value(key), Step::Gap(" . "), Step::Value(value)]);
                    steps.push(Step::Gap(")"));
                }
                self.schedule(steps, ")");
            }
            Container::Set(hash) => {
                text.push_str(if hash.is_mutable { "#<mutable-set:" } else { "#<set:" });
                self.schedule(spaced(sorted_entries(hash).into_iter().map(|(key, _)| key)), ">");
            }
            Container::Struct(record, kind) if kind.is_visible() => {
                text.extend([if kind.is_prefab() { "#s(" } else { "#(struct:" }, kind.name()]);
                self.schedule(fields(record, kind), ")");
            }
            Container::Struct(_, kind) => text.extend(["#<", kind.name(), ">"]),
        }
    }
}

fn hash_name(hash: Hash) -> &'static str {
    match hash.comparison.name() {
        "eq" => "hasheq",
        "eqv" => "hasheqv",
        _ => "hash",
    }
}
