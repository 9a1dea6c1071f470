//! Laziness across the boundary: streams as iterators, and iterators as streams.
//!
//! Each side holds only its present position, so both run in constant memory.

use std::marker::PhantomData;

use super::lent::Lent;
use super::{Engine, Error, FromScheme, IntoScheme, Value};
use crate::heap::{self, symbol};

/// A Rust iterator on its way to being a Scheme stream.
///
/// The first item is taken when it is converted, and each other when its cell is forced. An item
/// that is an `Err` is raised by that force.
pub struct Stream(Box<Advance>);

type Advance = dyn FnMut(&mut Engine) -> Result<Option<Value>, Error>;

impl Stream {
    /// Wraps the items, and takes none yet.
    pub fn new(items: impl IntoIterator<Item: IntoScheme, IntoIter: 'static>) -> Stream {
        let mut items = items.into_iter().fuse();
        Stream(Box::new(move |engine| items.next().map(|item| engine.value(item)).transpose()))
    }
}

impl IntoScheme for Stream {
    fn into_scheme(self, engine: &mut Engine) -> Result<Value, Error> {
        let lent = Lent::new("the host's iterator", self.0).into_object(engine);
        let stream =
            engine.supervise(|engine| engine.apply_built_in(symbol!("%host-stream"), &[lent]))?;
        Ok(engine.handle(stream))
    }
}

/// The elements of a Scheme stream, list or generator; see [`Engine::iterate`].
pub struct Elements<'engine, T> {
    engine: &'engine mut Engine,
    /// `None` after the end, and after an error in the program.
    rest: Option<Value>,
    element: PhantomData<fn() -> T>,
}

impl<T: FromScheme> Elements<'_, T> {
    fn advance(&mut self) -> Result<Option<T>, Error> {
        let Some(rest) = self.rest.take().map(|rest| self.engine.plain(&rest)).transpose()? else {
            return Ok(None);
        };
        let step = self
            .engine
            .supervise(|engine| engine.apply_built_in(symbol!("%host-next"), &[rest]))?;
        let Some(step) = step.as_pair() else { return Ok(None) };
        self.rest = Some(self.engine.handle(step.cdr()));
        self.engine.received(step.car()).map(Some)
    }
}

impl<T: FromScheme> Iterator for Elements<'_, T> {
    type Item = Result<T, Error>;

    fn next(&mut self) -> Option<Result<T, Error>> {
        self.advance().transpose()
    }
}

impl<T: FromScheme> std::iter::FusedIterator for Elements<'_, T> {}

impl Engine {
    /// Iterates over a stream, a SRFI 41 stream, a list or a generator. Nothing is forced before it
    /// is asked for, and an error in the program is the last item.
    ///
    /// It takes the handle, because one that was kept would keep every element of a stream.
    pub fn iterate<T: FromScheme>(&mut self, source: Value) -> Elements<'_, T> {
        Elements { engine: self, rest: Some(source), element: PhantomData }
    }

    /// The answer that `%host-stream` expects.
    pub(super) fn advance_lent(&mut self, iterator: &Lent<Advance>) -> Result<heap::Value, Error> {
        let Some(item) = iterator.run(|advance| advance(self))? else {
            return Ok(heap::Value::FALSE);
        };
        let item = self.plain(&item)?;
        Ok(self.vm.context.heap.cons(item, heap::Value::FALSE))
    }
}
