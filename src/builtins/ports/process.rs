//! The process's own standard output and input, which all engines share.
//!
//! Output is buffered, and a thread writes out whatever has waited for a moment. So a fast program
//! makes few system calls, and a slow or stuck one is still seen.

use std::io::{self, IsTerminal, Read, Write};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::sync::{Condvar, LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

const BUFFER_BYTES: usize = 32 << 10;
/// How long output may wait in the buffer, and input may keep an interrupt waiting.
const MOMENT: Duration = Duration::from_millis(20);

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn spawn(name: &str, work: impl FnOnce() + Send + 'static) -> bool {
    std::thread::Builder::new().name(name.into()).stack_size(64 << 10).spawn(work).is_ok()
}

pub struct StandardOutput;

struct Buffer {
    bytes: Vec<u8>,
    /// What the thread met, for the next write to report.
    failure: Option<io::Error>,
    thread_is_waiting: bool,
    /// Writes left that go out at once, which spares a short program the thread.
    direct_writes: u8,
}

static BUFFER: Mutex<Buffer> = Mutex::new(Buffer {
    bytes: Vec::new(),
    failure: None,
    thread_is_waiting: false,
    direct_writes: 8,
});
static WRITTEN: Condvar = Condvar::new();
static IS_TERMINAL: LazyLock<bool> = LazyLock::new(|| io::stdout().is_terminal());
static HAS_THREAD: LazyLock<bool> = LazyLock::new(|| spawn("tarry output", flush_now_and_then));

impl Buffer {
    fn flush(&mut self) -> io::Result<()> {
        if self.bytes.is_empty() {
            return Ok(());
        }
        let mut output = io::stdout().lock();
        let result = output.write_all(&self.bytes).and_then(|()| output.flush());
        self.bytes.clear();
        result
    }
}

fn flush_now_and_then() {
    loop {
        std::thread::sleep(MOMENT);
        let mut buffer = lock(&BUFFER);
        if let Err(failure) = buffer.flush() {
            buffer.failure = Some(failure);
        }
        buffer.thread_is_waiting = true;
        drop(WRITTEN.wait_while(buffer, |buffer| buffer.thread_is_waiting));
    }
}

impl Write for StandardOutput {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut buffer = lock(&BUFFER);
        buffer.failure.take().map_or(Ok(()), Err)?;
        buffer.bytes.extend_from_slice(bytes);
        buffer.direct_writes = buffer.direct_writes.saturating_sub(1);
        if buffer.direct_writes > 0
            || buffer.bytes.len() >= BUFFER_BYTES
            || *IS_TERMINAL && bytes.contains(&b'\n')
            || !*HAS_THREAD
        {
            buffer.flush()?;
        } else if std::mem::take(&mut buffer.thread_is_waiting) {
            WRITTEN.notify_one();
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let mut buffer = lock(&BUFFER);
        buffer.failure.take().map_or_else(|| buffer.flush(), Err)
    }
}

/// While a pipe has nothing to give, a read fails now and then with [`io::ErrorKind::Interrupted`],
/// so that a time limit can end the wait. A terminal is read directly, because a read left waiting
/// there would take a line from the line editor.
pub struct StandardInput;

/// A thread that reads only when it is asked to.
struct Fetcher {
    requests: Sender<usize>,
    answers: Receiver<io::Result<Vec<u8>>>,
    has_asked: bool,
    fetched: io::Cursor<Vec<u8>>,
}

static FETCHER: LazyLock<Option<Mutex<Fetcher>>> = LazyLock::new(|| {
    let ((requests, asked), (answer, answers)) = (channel(), channel());
    let fetch = move || {
        for count in asked {
            let mut bytes = vec![0; count];
            let count = io::stdin().read(&mut bytes);
            _ = answer.send(count.map(|count| bytes[..count].to_vec()));
        }
    };
    let fetcher = Fetcher { requests, answers, has_asked: false, fetched: io::Cursor::default() };
    (!io::stdin().is_terminal() && spawn("tarry input", fetch)).then(|| Mutex::new(fetcher))
});

impl StandardInput {
    /// Whether a read may wait for ever.
    pub fn blocks() -> bool {
        FETCHER.is_none()
    }
}

impl Read for StandardInput {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        let Some(mut fetcher) = FETCHER.as_ref().map(lock) else { return io::stdin().read(bytes) };
        if let count @ 1.. = fetcher.fetched.read(bytes)? {
            return Ok(count);
        }
        if !std::mem::replace(&mut fetcher.has_asked, true) {
            _ = fetcher.requests.send(bytes.len());
        }
        let answer = match fetcher.answers.recv_timeout(MOMENT) {
            Err(RecvTimeoutError::Timeout) => return Err(io::ErrorKind::Interrupted.into()),
            answer => answer.unwrap_or(Ok(Vec::new())),
        };
        fetcher.has_asked = false;
        fetcher.fetched = io::Cursor::new(answer?);
        fetcher.fetched.read(bytes)
    }
}
