//! The time limit: a thread that raises the interrupt when a deadline passes.
//!
//! The interrupt is raised only under the lock, so once [`Watchdog::disarm`] has returned, no
//! stale deadline can stop a later run.

use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::vm::Interrupt;

pub struct Watchdog {
    pub limit: Duration,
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
        let watcher = shared.clone();
        std::thread::Builder::new()
            .name("tarry timeout".into())
            .stack_size(64 << 10)
            .spawn(move || watcher.watch(&interrupt))
            .expect("the system should allow a thread to keep the time limit");
        Watchdog { limit, shared }
    }

    pub fn arm(&self) {
        let mut state = self.shared.lock();
        (state.deadline, state.expired) = (Instant::now().checked_add(self.limit), false);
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
