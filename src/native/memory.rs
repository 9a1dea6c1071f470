//! Executable memory. No page is ever writable and executable at once, and none that holds code
//! changes its protection again, so each piece of code has a mapping of its own.

use memmap2::{Mmap, MmapMut};

const PAGE: usize = 4096;
const CACHE_LINE: usize = 64;

#[derive(Default)]
pub struct CodeMemory {
    mappings: Vec<Mmap>,
    bytes: usize,
}

impl CodeMemory {
    /// The address of an executable copy; `None` if the system refuses.
    pub fn place(&mut self, code: &[u8]) -> Option<usize> {
        let length = code.len().next_multiple_of(PAGE);
        // If all code began at the start of a page, it would compete for the same cache sets.
        let offset =
            self.mappings.len() * 7 % ((length - code.len()) / CACHE_LINE + 1) * CACHE_LINE;
        let mut mapping = MmapMut::map_anon(length).ok()?;
        mapping[offset..][..code.len()].copy_from_slice(code);
        // SAFETY: the range is this mapping.
        unsafe { icache::clear_cache(mapping.as_ptr().cast(), length) }.ok()?;
        let mapping = mapping.make_exec().ok()?;
        icache::pipeline_flush_mt().ok()?;
        let address = mapping.as_ptr() as usize + offset;
        self.bytes += length;
        self.mappings.push(mapping);
        Some(address)
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }
}
