//! Starting and ending a recording. An engine has at most one at a time.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Note, Recorder};
use crate::builtins::Console;
use crate::expand::tree::Order;
use crate::heap::Global;
use crate::inspect::outline::{Outline, Setting};
use crate::inspect::record::Observer;
use crate::inspect::record::operator::holds_built_in;
use crate::inspect::record::promises::Makers;
use crate::inspect::record::site::{Site, Sites};
use crate::inspect::record::skipping::Skipping;
use crate::inspect::trace::*;
use crate::syntax::{Sources, Span};
use crate::vm::Context;

#[derive(Default)]
struct Recording {
    recorder: Option<Rc<RefCell<Recorder>>>,
    /// How many sites the earlier recordings have had.
    sites: usize,
}

pub fn recorder(context: &mut Context) -> Option<Rc<RefCell<Recorder>>> {
    context.state::<Recording>().recorder.clone()
}

/// From now on, forms are instrumented and output is kept. The run stops after `limit` steps.
pub fn start(context: &mut Context, limit: usize, order: Option<Order>) {
    let first = context.state::<Recording>().sites;
    let mut observer = Observer::for_recording(first);
    observer.tasks.push(Task {
        kind: TaskKind::TopLevel,
        parent: ROOT,
        span: Span::NONE,
        frame: GLOBAL,
    });
    let recorder = Recorder {
        observer,
        sites: Sites::starting_at(first),
        outline: Outline { settings: vec![Setting::default()], ..Outline::default() },
        makers: Makers::default(),
        sees_built_ins: true,
        forms: Vec::new(),
        demand: None,
        arguments: Vec::new(),
        order,
        steps: Vec::new(),
        limit,
        uncounted: 0,
        skipping: std::mem::take(context.state::<Skipping>()),
        has_met_limit: false,
        current: ROOT,
        notes: vec![Note::default()],
        resolving: None,
        call_depth: 0,
    };
    context.state::<Console>().capture_output();
    context.state::<Recording>().recorder = Some(Rc::new(RefCell::new(recorder)));
}

/// Like [`start`], in a session that has these variables already, and will go on afterwards. The
/// built-ins are left as they are, so that they do not stay slow.
pub fn join(context: &mut Context, globals: &[Rc<Global>]) {
    start(context, usize::MAX, None);
    if let Some(recorder) = recorder(context) {
        let mut recorder = recorder.borrow_mut();
        recorder.sees_built_ins = false;
        globals.iter().for_each(|global| _ = recorder.observer.global_slot(global));
    }
}

/// Allows a session that has been joined this many more steps, and notes its variables' values.
pub fn allow(context: &mut Context, steps: usize) {
    if let Some(recorder) = recorder(context) {
        let mut recorder = recorder.borrow_mut();
        (recorder.limit, recorder.uncounted, recorder.current) =
            (steps, recorder.steps.len(), ROOT);
        recorder.observer.refresh_all(&mut context.heap);
    }
}

/// Ends what [`start`] began. `ending` is overruled if the run met the limit.
pub fn finish(
    context: &mut Context,
    ending: Ending,
    order: Order,
    (sources, program): (Sources, Span),
) -> Trace {
    let recorder =
        context.state::<Recording>().recorder.take().expect("a recording has been started");
    let recorder = &mut *recorder.borrow_mut();
    context.state::<Recording>().sites = recorder.sites.end();
    recorder.settle(context);
    recorder.watch_generators();
    recorder.observer.refresh_all(&mut context.heap);
    if matches!(ending, Ending::Finished(_)) {
        recorder.current = ROOT;
    }
    recorder.push(context, Event::End, recorder.observer.tasks[recorder.current].span);
    let is_own =
        |operator: &Option<Rc<Global>>| operator.as_ref().is_none_or(|it| !holds_built_in(it));
    let mut arguments: Vec<_> = (recorder.arguments.iter())
        .filter(|(site, operator)| is_own(operator) && recorder.sites[*site].span.is_known())
        .map(|&(site, _)| &recorder.sites[site])
        .map(|&Site { span, evaluations, .. }| Argument { span, evaluations })
        .collect();
    arguments.sort_by_key(|argument| (argument.span.source.0, argument.span.start));
    Trace {
        steps: std::mem::take(&mut recorder.steps),
        tasks: std::mem::take(&mut recorder.observer.tasks),
        forms: std::mem::take(&mut recorder.forms),
        outline: std::mem::take(&mut recorder.outline),
        arguments,
        ending: if recorder.has_met_limit { Ending::StepLimit(recorder.limit) } else { ending },
        order,
        sources,
        program,
    }
}
