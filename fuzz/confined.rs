//! An engine in which any text may run.

use std::io;
use std::time::Duration;

use tarry::{Engine, Order};

pub fn engine(order: Order) -> Engine {
    let limits = Engine::builder().max_heap(4 << 20).timeout(Duration::from_millis(200));
    let mut engine = limits.sandbox(true).order(order).seed(0).build();
    engine.set_input(io::empty());
    engine.set_output(io::sink());
    engine.set_error_output(io::sink());
    engine
}
