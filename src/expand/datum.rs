//! Data to syntax and back, without recursion.
//!
//! Syntax remembers the datum that it came from, so quoting gives back the very same object, with
//! whatever sharing and cycles it has.

use rustc_hash::FxHashMap;

use super::syntax::{Identifier, Shape, Syntax};
use super::tree::Mark;
use crate::heap::{Heap, Pair, Value};
use crate::syntax::{Datum, Span};

enum Task {
    /// With whether the value is the `cdr` of a pair. To save roots, those do not remember theirs.
    Visit(Value, Span, bool),
    Build(Value, Span, bool),
}

fn written(place: Option<Span>) -> Mark {
    place.filter(|span| span.is_known()).map_or(Mark::Introduced, Mark::Written)
}

impl Syntax {
    /// The syntax of what a reader gave, and the number of its parts.
    pub fn from_source(heap: &Heap, datum: &Datum) -> (Syntax, usize) {
        let place = |pair: Pair| datum.places.get(&pair.into()).copied();
        let (syntax, size) = Syntax::convert(heap, datum.value, datum.span, datum.labelled, place);
        (syntax.marked(written(Some(datum.span))), size)
    }

    pub fn from_value(heap: &Heap, value: Value) -> (Syntax, usize) {
        Syntax::convert(heap, value, Span::NONE, true, |_| None)
    }

    /// `place` gives the span of a pair's `car`, which is then marked as the program's own text;
    /// without one it has the span of the list around it.
    pub fn convert(
        heap: &Heap,
        value: Value,
        span: Span,
        may_share: bool,
        place: impl Fn(Pair) -> Option<Span>,
    ) -> (Syntax, usize) {
        // `None` while the parts of the key are being visited.
        let mut seen: FxHashMap<Value, Option<Syntax>> = FxHashMap::default();
        let (mut tasks, mut built, mut size) = (vec![Task::Visit(value, span, false)], vec![], 0);
        while let Some(task) = tasks.pop() {
            match task {
                Task::Visit(value, span, is_cdr) => {
                    size += 1;
                    let is_compound = value.as_pair().is_some() || value.as_vector().is_some();
                    match seen.get(&value) {
                        Some(Some(shared)) => built.push(shared.clone()),
                        None if is_compound => {
                            if may_share {
                                seen.insert(value, None);
                            }
                            tasks.push(Task::Build(value, span, is_cdr));
                            if let Some(pair) = value.as_pair() {
                                tasks.push(Task::Visit(pair.cdr(), span, true));
                                tasks.push(Task::Visit(
                                    pair.car(),
                                    place(pair).unwrap_or(span),
                                    false,
                                ));
                            } else if let Some(vector) = value.as_vector() {
                                tasks.extend(
                                    vector.iter().rev().map(|each| Task::Visit(each, span, false)),
                                );
                            }
                        }
                        _ => built.push(Syntax::atom(heap, value, span)),
                    }
                }
                Task::Build(value, span, is_cdr) => {
                    let syntax = if let Some(vector) = value.as_vector() {
                        let elements = built.drain(built.len() - vector.len()..);
                        let list =
                            Syntax::list_onto(elements, Syntax::new(Shape::Null, span), span);
                        Syntax::new(Shape::Vector(list), span)
                    } else {
                        let cdr = built.pop().expect("the cdr was visited");
                        let car = built.pop().expect("the car was visited");
                        Syntax::cons(
                            car.marked(written(value.as_pair().and_then(&place))),
                            cdr,
                            span,
                        )
                    };
                    if !is_cdr || may_share {
                        syntax.datum().get_or_init(|| heap.root(value));
                    }
                    if may_share {
                        seen.insert(value, Some(syntax.clone()));
                    }
                    built.push(syntax);
                }
            }
        }
        (built.pop().expect("the datum was visited"), size)
    }

    fn atom(heap: &Heap, value: Value, span: Span) -> Syntax {
        let shape = match value.as_symbol() {
            Some(name) => Shape::Identifier(Identifier::Symbol(name)),
            None if value.is_null() => Shape::Null,
            None => Shape::Constant(heap.root(value)),
        };
        Syntax::new(shape, span)
    }

    fn known_value(&self) -> Option<Value> {
        match self.shape() {
            Shape::Identifier(identifier) => Some(identifier.name().value()),
            Shape::Null => Some(Value::NULL),
            Shape::Constant(root) => Some(root.get()),
            Shape::Pair { .. } | Shape::Vector(_) => self.datum().get().map(|root| root.get()),
        }
    }

    /// The datum, with each alias back as the symbol that it renames.
    pub fn to_value(&self, heap: &mut Heap) -> Value {
        if let Some(value) = self.known_value() {
            return value;
        }
        let mut pending = vec![self];
        while let Some(&syntax) = pending.last() {
            if syntax.known_value().is_some() {
                pending.pop();
                continue;
            }
            let parts: Vec<_> = match syntax.shape() {
                Shape::Vector(elements) => elements.iter().collect(),
                _ => syntax.iter().chain([syntax.end()]).collect(),
            };
            let Some(values) =
                parts.iter().map(|part| part.known_value()).collect::<Option<Vec<_>>>()
            else {
                pending.extend(parts);
                continue;
            };
            let value = match (syntax.shape(), values.split_last()) {
                (Shape::Pair { .. }, Some((&end, elements))) => heap.list_onto(elements, end),
                _ => heap.vector(&values),
            };
            syntax.datum().get_or_init(|| heap.root(value));
        }
        self.known_value().expect("the loop ends when the datum is known")
    }

    /// The span of each list that the program wrote here, by the datum that [`Syntax::to_value`] gave it.
    pub fn places(&self) -> FxHashMap<Value, Span> {
        let (mut places, mut pending) = (FxHashMap::default(), vec![self]);
        let mut introduced = Vec::new();
        while let Some(list) = pending.pop() {
            if let Some(root) = list.datum().get()
                && places.insert(root.get(), list.span()).is_none()
            {
                pending.extend(list.iter());
                introduced.extend((list.mark() == Mark::Introduced).then(|| root.get()));
            }
        }
        introduced.iter().for_each(|list| _ = places.remove(list));
        places
    }
}
