//! The Scheme stack, and its continuation in the heap.
//!
//! The stack is one block holding the newest frames. Older ones move to the heap when it fills or
//! a continuation is captured, as a chain of small immutable chunks: `[next, depth, words...]`.
//! A chunk comes back whole, so no frame that has been resumed leaves a copy that holds its old
//! values. Each frame ends with its return point, which gives its size and its live registers.

use super::code::Site;
use crate::heap::layout::{Kind, length_of};
use crate::heap::{Heap, Tracer, Value};

/// Room above the budget for two frames of the greatest size.
const SLACK_WORDS: usize = 128 << 10;
/// On a deep stack, a chunk takes frames until it has this many words. On a shallow one each frame
/// has its own, so that a continuation which is resumed and captured again copies little.
const CHUNK_WORDS: usize = 24;
pub const CHUNK_PREFIX: usize = 3;
/// A stack this shallow is copied rather than moved when a continuation is captured.
const SHALLOW_WORDS: usize = 2 * CHUNK_WORDS;

pub struct Stack {
    /// Where the lowest frame starts.
    pub bottom: *mut Value,
    /// A frame above this makes those below it move to the heap.
    pub limit: *mut Value,
    /// The newest chunk, or `#f`.
    pub older: Value,
    _memory: Vec<Value>,
    _bottom_site: Box<Site>,
}

/// The return point of the frame below `frame`.
///
/// # Safety
/// `frame` must be the start of a frame, or the end of a chunk.
#[inline(always)]
pub unsafe fn site_below<'a>(frame: *const Value) -> &'a Site {
    // SAFETY: the caller's promise.
    unsafe { Site::from_word((*frame.sub(1)).bits()) }
}

/// The start and the length of a chunk's frames.
///
/// # Safety
/// The value must be a chunk.
#[inline(always)]
unsafe fn frames_of(chunk: Value) -> (*const Value, usize) {
    // SAFETY: a chunk is an object with a header.
    let length = length_of(unsafe { *chunk.address() }.bits());
    (chunk.address().wrapping_add(CHUNK_PREFIX), length + 1 - CHUNK_PREFIX)
}

/// The next older chunk, and the number of words in this one and all that are older. `None` for
/// what is not a chunk.
#[inline(always)]
fn links_of(chunk: Value) -> Option<(Value, usize)> {
    // SAFETY: a chunk starts with these two values.
    chunk.is_kind(Kind::Frames).then(|| unsafe {
        (*chunk.address().add(1), (*chunk.address().add(2)).bits() as usize / size_of::<Value>())
    })
}

/// The number of words in a continuation's frames.
#[inline(always)]
pub fn frames_depth(frames: Value) -> usize {
    links_of(frames).map_or(0, |(_, depth)| depth)
}

impl Stack {
    /// Machine code may use up to `budget` words; the interpreter uses half of that.
    pub fn new(budget: usize, bottom_site: Site) -> Stack {
        let mut memory = Vec::<Value>::with_capacity(budget + SLACK_WORDS);
        let site = Box::new(bottom_site);
        // SAFETY: the first word is within the capacity, and is never read as a value.
        unsafe { memory.as_mut_ptr().write(Value::from_bits(site.header.word())) };
        let bottom = memory.as_mut_ptr().wrapping_add(1);
        let limit = bottom.wrapping_add(budget / 2);
        Stack { bottom, limit, older: Value::FALSE, _memory: memory, _bottom_site: site }
    }

    #[inline(always)]
    fn words_below(&self, frame: *const Value) -> usize {
        (frame as usize - self.bottom as usize) / size_of::<Value>()
    }

    /// The words in all frames below this one, in the heap too.
    #[inline(always)]
    pub fn depth(&self, frame: *const Value) -> usize {
        self.words_below(frame) + frames_depth(self.older)
    }

    #[inline(always)]
    pub fn is_shallow(&self, frame: *const Value) -> bool {
        self.words_below(frame) <= SHALLOW_WORDS
    }

    /// Copies the frames below `frame` to the heap, and gives the continuation that they make.
    ///
    /// # Safety
    /// `frame` must be the start of a frame on this stack.
    #[inline(always)]
    pub unsafe fn capture(&self, heap: &mut Heap, frame: *const Value) -> Value {
        let mut newest = self.older;
        let mut link = &raw mut newest;
        let (mut end, least) = (frame, if self.is_shallow(frame) { 0 } else { CHUNK_WORDS });
        // SAFETY: each return point gives the size of its frame, down to the bottom. New chunks are
        // filled before any collection, and need no barrier.
        unsafe {
            while end > self.bottom {
                let mut start = end.sub(site_below(end).base);
                while start > self.bottom && (end.offset_from(start) as usize) < least {
                    start = start.sub(site_below(start).base);
                }
                let words = end.offset_from(start) as usize;
                let chunk = heap.object(Kind::Frames, words + CHUNK_PREFIX - 1);
                *link = chunk;
                link = chunk.address().add(1);
                *link = self.older;
                *link.add(1) = Value::index(self.depth(end));
                let mut copy = chunk.address().add(CHUNK_PREFIX + words);
                while end > start {
                    let site = site_below(end);
                    *copy.sub(1) = *end.sub(1);
                    (end, copy) = (end.sub(site.base), copy.sub(site.base));
                    for dead in 0..site.base - 1 {
                        // Volatile, so that a few stores do not become a call to `memset`.
                        copy.add(dead).write_volatile(Value::ZERO);
                    }
                    site.live()
                        .iter()
                        .for_each(|&live| *copy.add(live.into()) = *end.add(live.into()));
                }
            }
        }
        newest
    }

    /// Moves the frames below `frame` to the heap, and its first `words` to the bottom.
    ///
    /// # Safety
    /// As for [`Stack::capture`]. No machine code may be waiting on those frames.
    pub unsafe fn spill(&mut self, heap: &mut Heap, frame: *const Value, words: usize) {
        // SAFETY: the caller's promise.
        unsafe {
            self.older = self.capture(heap, frame);
            self.bottom.copy_from(frame, words);
        }
    }

    /// Replaces the stack with the newest chunk, and gives the frame that would return to it.
    #[inline(always)]
    pub fn refill(&mut self) -> Option<*mut Value> {
        let (next, _) = links_of(self.older)?;
        // SAFETY: what has links is a chunk.
        let (start, words) = unsafe { frames_of(std::mem::replace(&mut self.older, next)) };
        for index in 0..words {
            // SAFETY: a chunk is no larger than the stack that it came from.
            unsafe { self.bottom.add(index).write_volatile(*start.add(index)) };
        }
        Some(self.bottom.wrapping_add(words))
    }

    /// The frames below `frame`, innermost first, each with its return point. `whole` includes
    /// those in the heap.
    ///
    /// # Safety
    /// As for [`Stack::capture`].
    pub unsafe fn frames(
        &self,
        frame: *const Value,
        whole: bool,
    ) -> impl Iterator<Item = (&Site, *const Value)> {
        let (mut start, mut end) = (self.bottom.cast_const(), frame);
        let mut older = if whole { self.older } else { Value::FALSE };
        std::iter::from_fn(move || {
            if end == start {
                let (next, _) = links_of(older)?;
                let words;
                // SAFETY: what has links is a chunk.
                (start, words) = unsafe { frames_of(std::mem::replace(&mut older, next)) };
                end = start.wrapping_add(words);
            }
            // SAFETY: `end` is the end of a frame.
            let site = unsafe { site_below(end) };
            end = end.wrapping_sub(site.base);
            Some((site, end))
        })
    }

    /// # Safety
    /// As for [`Stack::capture`].
    pub unsafe fn trace(&mut self, tracer: &mut Tracer, frame: *const Value) {
        // SAFETY: the caller's promise; live registers hold values.
        unsafe {
            for (site, frame) in self.frames(frame, false) {
                tracer.visit_code(&site.header);
                site.live()
                    .iter()
                    .for_each(|&live| tracer.visit(&mut *frame.cast_mut().add(live.into())));
            }
        }
        tracer.visit(&mut self.older);
    }
}
