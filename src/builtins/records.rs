//! What `define-record-type` expands into. The compiler has instructions for these, which come here
//! only to fail. Racket's structs, which may have parents, have primitives of their own.

use crate::heap::{Record, Symbol, Value};
use crate::syntax::{Container, StructType};
use crate::vm::{Fault, Outcome, Rest, primitives};

fn instance(value: Value, record_type: Value) -> Option<Record> {
    value.as_record().filter(|record| record.record_type() == record_type)
}

fn expectation(record_type: Value) -> String {
    if let Some(built_in) = record_type.as_symbol() {
        let article = if built_in.name().starts_with(['a', 'e', 'i', 'o']) { "an" } else { "a" };
        return format!("{article} {}", built_in.name().replace('-', " "));
    }
    match record_type.as_record().and_then(|descriptor| descriptor.get(0)?.as_symbol()) {
        Some(name) => format!("a record of type {}", name.name().trim_matches(['<', '>'])),
        None => "a record".to_owned(),
    }
}

/// The record, and the value of its field.
fn field(value: Value, record_type: Value, index: usize, who: Symbol) -> Outcome<(Record, Value)> {
    instance(value, record_type)
        .and_then(|record| Some((record, record.get(index)?)))
        .ok_or_else(|| Fault::wrong_type(expectation(record_type), value).within(who))
}

/// The record, if it is of this struct type or of one that descends from it.
fn descendant(value: Value, descriptor: Value) -> Option<Record> {
    let Container::Struct(record, kind) = Container::of(value)? else { return None };
    kind.lineage().any(|ancestor| ancestor.descriptor() == descriptor).then_some(record)
}

/// The record, and the value of its field.
fn inherited_field(
    value: Value,
    descriptor: Value,
    index: usize,
    who: Symbol,
) -> Outcome<(Record, Value)> {
    descendant(value, descriptor).and_then(|record| Some((record, record.get(index)?))).ok_or_else(
        || {
            let name = StructType::of(descriptor).map_or("struct", StructType::name);
            Fault::wrong_type(format!("a struct of type {name}"), value).within(who)
        },
    )
}

primitives! { RECORDS, |context|
    /// A new record. Its type is a descriptor, or a symbol if it is built in.
    "%record" (record_type: Value, fields: Rest) { context.heap.record(record_type, fields) }
    /// Whether the value is a record of this type.
    "%record-is?" (value: Value, record_type: Value) { instance(value, record_type).is_some() }
    /// The type of a record, or `#f` for any other value.
    "%record-type" (value: Value) { value.as_record().map(|record| record.record_type()) }
    /// A field of a record of this type.
    "%record-ref" (record: Value, record_type: Value, index: usize, who: Symbol) {
        field(record, record_type, index, who)?.1
    }
    /// Replaces a field of a record of this type.
    "%record-set!" (record: Value, record_type: Value, index: usize, value: Value, who: Symbol) {
        field(record, record_type, index, who)?.0.set(&mut context.heap, index, value)
    }
    /// Whether Racket would make the program's own pairs with `mcons`, as under `#lang sicp`.
    "%pairs-are-mutable?" () { context.state::<super::Manner>().has_mutable_pairs }
    /// The descriptor of a struct, or `#f` for any other value.
    "%struct-type" (value: Value) {
        match Container::of(value) {
            Some(Container::Struct(_, kind)) => kind.descriptor(),
            _ => Value::FALSE,
        }
    }
    /// Like `%record-is?`, but also true of the types that descend from this one.
    "%struct-is?" (value: Value, descriptor: Value) { descendant(value, descriptor).is_some() }
    /// Like `%record-ref`, also for the types that descend from this one.
    "%struct-ref" (value: Value, descriptor: Value, index: usize, who: Symbol) {
        inherited_field(value, descriptor, index, who)?.1
    }
    /// Like `%record-set!`, also for the types that descend from this one.
    "%struct-set!" (value: Value, descriptor: Value, index: usize, content: Value, who: Symbol) {
        inherited_field(value, descriptor, index, who)?.0.set(&mut context.heap, index, content)
    }
}
