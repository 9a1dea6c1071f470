//! Tarry inside a Rust program: `cargo run --example embed`.

use std::time::Duration;

use tarry::{Engine, Error, Stream, Value};

const PROGRAM: &str = "
(define (running-means readings)
  (let next ((readings readings) (sum 0) (count 1))
    (if (stream-null? readings)
        the-empty-stream
        (let ((sum (+ sum (celsius (stream-car readings)))))
          (cons-stream (/ sum count) (next (stream-cdr readings) sum (+ count 1)))))))";

fn main() -> Result<(), Error> {
    let limits = Engine::builder().max_heap(16 << 20).timeout(Duration::from_secs(2));
    let mut engine = limits.sandbox(true).build();
    engine.register("celsius", |fahrenheit: f64| (fahrenheit - 32.0) / 1.8)?;
    engine.eval::<()>(PROGRAM)?;

    // An endless Rust iterator goes in as a stream, and a stream comes out as an iterator.
    let readings = Stream::new((0..).map(|hour| 50.0 + f64::from(hour % 24)));
    let running_means: Value = engine.get("running-means")?;
    let means: Value = engine.call(&running_means, (readings,))?;
    for mean in engine.iterate::<f64>(means).step_by(6).take(4) {
        println!("{:.1}", mean?);
    }

    // An error says where it happened, and the engine goes on.
    if let Err(error) = engine.eval::<Value>("(running-means '(50 60))") {
        print!("{}", error.report());
    }
    println!("{}", engine.eval::<i64>("(expt 2 40)")?);
    Ok(())
}
