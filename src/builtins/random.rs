//! Random numbers. Each engine has one default generator; `(srfi 27)` can make others.

use std::cmp::Ordering;

use crate::heap::{Bytevector, Value};
use crate::number::{self, Random};
use crate::vm::{Argument, Context, primitives};

/// Makes `random`, and everything else that draws on the default generator, repeatable.
pub fn seed_random(context: &mut Context, seed: u64) {
    *context.state() = Random::seeded(seed);
}

struct Limit(Value);

impl Argument for Limit {
    const EXPECTED: &'static str = "a positive exact integer or a positive float";

    fn from_value(value: Value) -> Option<Limit> {
        let usable = number::is_rational(value) && value.as_ratio().is_none();
        (usable && number::sign(value) == Some(Ordering::Greater)).then_some(Limit(value))
    }
}

/// Where a generator's state is kept: in eight bytes, or for `#f` in the engine.
#[derive(Clone, Copy)]
struct Source(Option<Bytevector>);

impl Argument for Source {
    const EXPECTED: &'static str = "the state of a random source";

    fn from_value(value: Value) -> Option<Source> {
        let bytes = value.as_bytevector().filter(|bytes| bytes.cells().len() == size_of::<u64>());
        (bytes.is_some() || value == Value::FALSE).then_some(Source(bytes))
    }
}

impl Source {
    fn load(self, context: &mut Context) -> Random {
        let Some(bytes) = self.0 else { return *context.state() };
        Random {
            state: u64::from_le_bytes(std::array::from_fn(|index| bytes.cells()[index].get())),
        }
    }

    fn store(self, context: &mut Context, random: Random) {
        let Some(bytes) = self.0 else { return *context.state() = random };
        bytes
            .cells()
            .iter()
            .zip(random.state.to_le_bytes())
            .for_each(|(cell, byte)| cell.set(byte));
    }

    fn draw(self, context: &mut Context, limit: Limit) -> Value {
        let mut random = self.load(context);
        let number = random.number_below(&mut context.heap, limit.0);
        self.store(context, random);
        number
    }
}

primitives! { RANDOM, |context|
    /// A random number from zero up to but not including the limit; exact if the limit is.
    "random" (limit: Limit) { Source(None).draw(context, limit) }
    /// The same as `random`, from the default generator or from the given one.
    "%random-below" (limit: Limit, source: Option<Source>) {
        source.unwrap_or(Source(None)).draw(context, limit)
    }
    /// Gives one generator the state of another.
    "%random-copy!" (target: Source, source: Source) {
        let random = source.load(context);
        target.store(context, random);
    }
    /// Changes the state of a generator in a way that depends on a number.
    "%random-stir!" (source: Source, number: Value) {
        let seed = source.load(context).limb() ^ number::hash(number);
        source.store(context, Random::seeded(seed));
    }
    /// Gives a generator a state that differs from run to run.
    "%random-scramble!" (source: Source) { source.store(context, Random::default()) }
}
