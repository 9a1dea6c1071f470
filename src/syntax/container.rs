//! The records of Racket's data types, as the reader, the printer and `equal?` see them. All else
//! about them is Scheme code.
//!
//! | Type | Fields |
//! | --- | --- |
//! | `box` | The content |
//! | `mpair` | The car and the cdr |
//! | `mutable-hash` | `equal`, `eqv` or `eq`; a hash table of the default kind |
//! | `immutable-hash` | `equal`, `eqv` or `eq`; the number of keys; a tree |
//! | `set` | A hash of either type, whose keys are the members |
//! | `regexp` | The pattern; whether it is a `#px`; `#f`, or what Scheme code has made of it |
//! | A struct's descriptor | `record-type`: the name; the names of all fields, the parent's first; the parent or `#f`; `opaque`, `transparent` or `prefab`; any more |
//!
//! A tree is a list of `(key . value)` pairs, of any length, or a vector of trees.

use crate::heap::{Heap, Record, Symbol, Value, symbol};

#[derive(Clone, Copy)]
pub enum Container {
    Box(Value),
    MutablePair(Value, Value),
    Hash(Hash),
    Set(Hash),
    /// An instance of a struct, transparent or not.
    Struct(Record, StructType),
}

#[derive(Clone, Copy)]
pub struct Hash {
    /// `equal`, `eqv` or `eq`.
    pub comparison: Symbol,
    pub is_mutable: bool,
    storage: Value,
}

#[derive(Clone, Copy)]
pub struct StructType(Record);

impl Container {
    pub fn of(value: Value) -> Option<Container> {
        let record = value.as_record()?;
        let Some(kind) = record.record_type().as_symbol() else {
            return Some(Container::Struct(record, StructType::of(record.record_type())?));
        };
        let hash = |is_mutable, storage| {
            let (comparison, storage) = (record.get(0)?.as_symbol()?, record.get(storage)?);
            Some(Container::Hash(Hash { comparison, is_mutable, storage }))
        };
        match kind.name() {
            "box" => Some(Container::Box(record.get(0)?)),
            "mpair" => Some(Container::MutablePair(record.get(0)?, record.get(1)?)),
            "mutable-hash" => hash(true, 1),
            "immutable-hash" => hash(false, 2),
            "set" => match Container::of(record.get(0)?)? {
                Container::Hash(hash) => Some(Container::Set(hash)),
                _ => None,
            },
            _ => None,
        }
    }
}

impl Hash {
    /// An immutable hash of a list of pairs.
    pub(super) fn literal(heap: &mut Heap, comparison: &str, entries: &[Value]) -> Value {
        let fields = [Value::symbol(comparison), Value::index(entries.len()), heap.list(entries)];
        heap.record(symbol!("immutable-hash").value(), &fields)
    }

    /// A tree or a vector that holds all the keys and values.
    pub(super) fn contents(self) -> Value {
        self.storage.as_record().and_then(|table| table.fields().last()).unwrap_or(self.storage)
    }

    /// Each key with its value.
    pub fn entries(self) -> Vec<(Value, Value)> {
        if self.is_mutable {
            return table_entries(self.contents()).unwrap_or_default();
        }
        let (mut entries, mut trees) = (Vec::new(), vec![self.storage]);
        while let Some(tree) = trees.pop() {
            if let Some(branches) = tree.as_vector() {
                trees.extend(branches.iter().rev());
            }
            let pairs = tree.list_elements().into_iter().flatten().filter_map(Value::as_pair);
            entries.extend(pairs.map(|pair| (pair.car(), pair.cdr())));
        }
        entries
    }
}

/// The last field of a table has four elements for each entry: the key, the value, and a hash that
/// is `#f` in a gap. See `builtins/hash_tables.rs`.
fn table_entries(vector: Value) -> Option<Vec<(Value, Value)>> {
    let elements: Vec<_> = vector.as_vector()?.iter().collect();
    let entries = elements.chunks_exact(4).filter(|entry| entry[2].is_true());
    Some(entries.map(|entry| (entry[0], entry[1])).collect())
}

impl StructType {
    /// `None` for the descriptor of a `define-record-type`, which has only two fields.
    pub fn of(descriptor: Value) -> Option<StructType> {
        descriptor.as_record().filter(|record| record.get(3).is_some()).map(StructType)
    }

    pub fn descriptor(self) -> Value {
        self.0.into()
    }

    pub fn name(self) -> &'static str {
        self.0.get(0).and_then(Value::as_symbol).map_or("struct", Symbol::name)
    }

    /// The type itself, its parent, and so on.
    pub fn lineage(self) -> impl Iterator<Item = StructType> {
        std::iter::successors(Some(self), |child| StructType::of(child.0.get(2)?))
    }

    /// The number of fields, with those that it inherits.
    pub fn size(self) -> usize {
        self.0.get(1).and_then(Value::list_length).unwrap_or(0)
    }

    /// Whether the fields that it adds to its parent's are hidden.
    pub fn is_opaque(self) -> bool {
        self.0.get(3) == Some(symbol!("opaque").value())
    }

    pub fn is_prefab(self) -> bool {
        self.0.get(3) == Some(symbol!("prefab").value())
    }

    /// Whether `equal?` may compare instances by their fields.
    pub fn is_transparent(self) -> bool {
        !self.lineage().any(StructType::is_opaque)
    }

    /// Whether printing shows any field.
    pub fn is_visible(self) -> bool {
        !self.lineage().all(StructType::is_opaque)
    }
}
