//! The memory that objects live in: blocks from the system allocator, and the old generation's
//! chain of them.

use std::alloc::{self, Layout};

use super::Value;
use super::layout::WORD;

/// An object with a header and at least this many words has a block of its own and never moves.
pub const LARGE_WORDS: usize = 1 << 15;

const SMALLEST_CHUNK_WORDS: usize = 4 * LARGE_WORDS;
const LARGEST_CHUNK_WORDS: usize = 1 << 21;
const HUGE_PAGE: usize = 2 << 20;

/// Uninitialised words.
pub struct Block {
    pub start: *mut Value,
    pub words: usize,
}

impl Block {
    fn layout(words: usize) -> Option<Layout> {
        Layout::from_size_align(words.checked_mul(WORD)?, 2 * WORD).ok()
    }

    pub fn try_new(words: usize) -> Option<Block> {
        // SAFETY: the layout's size is not zero.
        let start = unsafe { alloc::alloc(Block::layout(words.max(1))?) }.cast::<Value>();
        (!start.is_null()).then(|| Block { start, words: words.max(1) })
    }

    pub fn new(words: usize) -> Block {
        Block::try_new(words).unwrap_or_else(|| alloc::handle_alloc_error(Layout::new::<Value>()))
    }

    pub fn end(&self) -> *mut Value {
        self.start.wrapping_add(self.words)
    }

    /// Asks for huge pages, since faulting in small ones costs more than filling them.
    pub fn expect_heavy_use(&self) {
        let start = (self.start as usize).next_multiple_of(HUGE_PAGE);
        let length = (self.end() as usize).saturating_sub(start) / HUGE_PAGE * HUGE_PAGE;
        if length > 0 {
            // SAFETY: the range is inside this block, and the advice does not change its contents.
            #[cfg(target_os = "linux")]
            unsafe {
                libc::madvise(start as *mut libc::c_void, length, libc::MADV_HUGEPAGE);
            }
        }
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        if let Some(layout) = Block::layout(self.words) {
            // SAFETY: `try_new` allocated it with this layout.
            unsafe { alloc::dealloc(self.start.cast(), layout) }
        }
    }
}

/// Chunks that are filled in order, by bumping a pointer.
pub struct OldSpace {
    /// Each full chunk, with the end of its objects.
    filled: Vec<(Block, *mut Value)>,
    filled_words: usize,
    current: Block,
    pub top: *mut Value,
    pub end: *mut Value,
    /// Chunks kept from an earlier space, whose pages are already mapped.
    pub spare: Vec<Block>,
}

/// A place in an [`OldSpace`].
#[derive(Clone, Copy)]
pub struct Position {
    chunk: usize,
    address: *mut Value,
}

impl OldSpace {
    pub fn new(mut spare: Vec<Block>) -> OldSpace {
        let current = spare.pop().unwrap_or_else(|| Block::new(SMALLEST_CHUNK_WORDS));
        let (top, end) = (current.start, current.end());
        OldSpace { filled: Vec::new(), filled_words: 0, current, top, end, spare }
    }

    pub fn bytes(&self) -> usize {
        self.filled_words * WORD + (self.top as usize - self.current.start as usize)
    }

    #[inline(always)]
    pub fn allocate(&mut self, words: usize) -> *mut Value {
        if self.top.wrapping_add(words) > self.end {
            self.grow(words);
        }
        let object = self.top;
        self.top = object.wrapping_add(words);
        object
    }

    #[cold]
    fn grow(&mut self, needed: usize) {
        self.filled_words = self.bytes() / WORD;
        let next = self.spare.pop().filter(|block| block.words >= needed).unwrap_or_else(|| {
            let words = self.filled_words.clamp(SMALLEST_CHUNK_WORDS, LARGEST_CHUNK_WORDS);
            let block = Block::new(words.max(needed));
            block.expect_heavy_use();
            block
        });
        self.filled.push((std::mem::replace(&mut self.current, next), self.top));
        (self.top, self.end) = (self.current.start, self.current.end());
    }

    pub fn position(&self) -> Position {
        Position { chunk: self.filled.len(), address: self.top }
    }

    /// The next run of objects after `position`, which moves past them.
    #[inline]
    pub fn advance(&self, position: &mut Position) -> Option<(*mut Value, *mut Value)> {
        let start = position.address;
        if let Some(&(_, end)) = self.filled.get(position.chunk) {
            position.chunk += 1;
            let next = self.filled.get(position.chunk).map_or(&self.current, |(block, _)| block);
            position.address = next.start;
            return Some((start, end));
        }
        position.address = self.top;
        (start < self.top).then_some((start, self.top))
    }

    pub fn contains(&self, address: *mut Value) -> bool {
        (self.current.start..self.top).contains(&address)
            || self.filled.iter().any(|(block, end)| (block.start..*end).contains(&address))
    }

    pub fn into_blocks(self) -> impl Iterator<Item = Block> {
        self.filled.into_iter().map(|(block, _)| block).chain([self.current])
    }
}
