//! Decides, while a run is recorded, which of its steps `--skip` and `--from` leave out.

use crate::heap::Symbol;
use crate::inspect::skip::Skip;
use crate::syntax::Span;
use crate::vm::Context;

/// Skipped steps beyond this many count towards the limit, so that an endless helper ends.
pub const MOST_FREE_STEPS: usize = 500_000;

#[derive(Default)]
pub struct Skipping {
    skip: Skip,
    /// While the prelude runs: where in the program's text it ends.
    prelude: Option<Span>,
}

/// Sets what the next recording leaves out. `start` is where its first line to be shown starts.
pub fn skip_in_next(context: &mut Context, skip: Skip, start: Span) {
    *context.state::<Skipping>() = Skipping { prelude: skip.from.map(|_| start), skip };
}

impl Skipping {
    pub fn begin_form(&mut self, form: Span) {
        self.prelude.take_if(|end| form.source == end.source && form.end > end.start);
    }

    pub fn is_in_prelude(&self) -> bool {
        self.prelude.is_some()
    }

    pub fn covers(&self, procedure: Symbol) -> bool {
        self.skip.covers(procedure)
    }
}
