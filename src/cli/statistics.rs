//! What `--stats` and `,time` report.

use std::time::Duration;

use crate::engine::quantity::{count, counted, size};
use crate::vm::Statistics;

fn time(duration: Duration) -> String {
    match duration.as_secs_f64() {
        seconds @ 1.0.. => format!("{seconds:.2} s"),
        seconds => format!("{:.2} ms", seconds * 1000.0),
    }
}

pub fn table(elapsed: Duration, statistics: &Statistics) -> String {
    let heap = &statistics.heap;
    let (minor, full) = (count(heap.minor_collections), count(heap.full_collections));
    let compiled = count(statistics.procedures_compiled);
    let rows = [
        ("time", time(elapsed)),
        ("allocated", size(heap.allocated_bytes)),
        ("collections", format!("{minor} minor, {full} full, in {}", time(heap.collection_time))),
        ("promoted", size(heap.promoted_bytes)),
        ("procedures compiled", format!("{compiled}, in {}", time(statistics.compile_time))),
        ("promises made", count(statistics.promises_made)),
        ("promises forced", count(statistics.promises_forced)),
        ("answered from memory", count(statistics.promises_remembered)),
    ];
    let suspensions = [
        ("suspensions made", count(statistics.suspensions_made)),
        ("suspensions forced", count(statistics.suspensions_forced)),
        ("suspensions reused", count(statistics.suspensions_remembered)),
    ];
    let suspensions = suspensions.into_iter().filter(|_| statistics.suspensions_made > 0);
    let rows = rows.into_iter().chain(suspensions);
    rows.map(|(label, figure)| format!("{label:<22}{figure}\n")).collect()
}

/// One line about the work done between two readings.
pub fn difference(elapsed: Duration, before: &Statistics, after: &Statistics) -> String {
    let (before, after) = (&before.heap, &after.heap);
    let collections = after.minor_collections + after.full_collections
        - (before.minor_collections + before.full_collections);
    format!(
        "; {}, {} allocated, {} in {}\n",
        time(elapsed),
        size(after.allocated_bytes.saturating_sub(before.allocated_bytes)),
        counted(collections, "collection"),
        time(after.collection_time - before.collection_time),
    )
}
