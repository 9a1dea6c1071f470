//! The time limit: a thread that raises the interrupt when a deadline passes.
//!
//! The interrupt is raised only under the lock, so once [`Watchdog::disarm`] has returned, no
//! stale deadline can stop a later run.

use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::vm::Interrupt;

pub struct Watchdog {
    pub limit: Duration,
    interrupt: Interrupt,
    shared: Arc<Shared>,
}

#[derive(Default)]
struct Shared {
    state: Mutex<State>,
    changed: Condvar,
}

#[derive(Default)]
struct State {
    deadline: Option<Instant>,
    /// The deadline that was set last, even if it has passed or been lifted.
    latest: Option<Instant>,
    /// The thread waits with no deadline. Otherwise it wakes by itself, before any later one.
    asleep: bool,
    expired: bool,
    dismissed: bool,
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn watch(&self, interrupt: &Interrupt) {
        let mut state = self.lock();
        while !state.dismissed {
            let left = state.deadline.map(|end| end.saturating_duration_since(Instant::now()));
            state.asleep = left.is_none();
            match left {
                Some(Duration::ZERO) => {
                    (state.deadline, state.expired) = (None, true);
                    interrupt.raise();
                }
                Some(left) => {
                    let woken = self.changed.wait_timeout(state, left);
                    state = woken.unwrap_or_else(PoisonError::into_inner).0;
                }
                None => state = self.changed.wait(state).unwrap_or_else(PoisonError::into_inner),
            }
        }
    }
}

impl Watchdog {
    pub fn new(limit: Duration, interrupt: Interrupt) -> Watchdog {
        let shared = Arc::new(Shared::default());
        let (watcher, raised) = (shared.clone(), interrupt.clone());
        std::thread::Builder::new()
            .name("tarry timeout".into())
            .stack_size(64 << 10)
            .spawn(move || watcher.watch(&raised))
            .expect("the system should allow a thread to keep the time limit");
        Watchdog { limit, interrupt, shared }
    }

    pub fn arm(&self) {
        self.shared.lock().latest = Instant::now().checked_add(self.limit);
        self.resume();
    }

    /// Goes on towards the deadline that was last armed.
    pub fn resume(&self) {
        let mut state = self.shared.lock();
        state.expired = state.latest.is_some_and(|end| end <= Instant::now());
        if state.expired {
            return self.interrupt.raise();
        }
        state.deadline = state.latest;
        if std::mem::take(&mut state.asleep) {
            self.shared.changed.notify_one();
        }
    }

    pub fn disarm(&self) {
        self.shared.lock().deadline = None;
    }

    /// Whether the latest deadline passed.
    pub fn expired(&self) -> bool {
        self.shared.lock().expired
    }
}

impl Drop for Watchdog {
    fn drop(&mut self) {
        self.shared.lock().dismissed = true;
        self.shared.changed.notify_one();
    }
}
