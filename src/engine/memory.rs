//! Default limits that fit the machine, so that a program meets Tarry's error and not the system's.
//!
//! A full collection needs up to three times the live data, so the heap gets a quarter of what
//! the process may use.

use std::sync::LazyLock;

const HEAP: u64 = 4 << 30;
const STACK: usize = 1 << 30;

pub fn default_max_heap() -> usize {
    HEAP.min(*USABLE / 4) as usize
}

/// Deep frames live in the heap, and runaway recursion should meet its own limit first.
pub fn default_max_stack(max_heap: usize) -> usize {
    STACK.min(max_heap / 4 * 3)
}

/// The least of physical memory, the control group's limit and the free address space.
static USABLE: LazyLock<u64> = LazyLock::new(|| {
    [physical(), control_group(), address_space()].into_iter().flatten().min().unwrap_or(u64::MAX)
});

/// The first word after `label` in one of Linux's status files, as a number.
fn figure(path: &str, label: &str) -> Option<u64> {
    let text = std::fs::read_to_string(path).ok()?;
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

fn physical() -> Option<u64> {
    figure("/proc/meminfo", "MemTotal:").map(|kibibytes| kibibytes << 10)
}

/// A limit on any enclosing group binds too.
fn control_group() -> Option<u64> {
    let groups = std::fs::read_to_string("/proc/self/cgroup").ok()?;
    let limits = groups.lines().filter_map(|line| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (root, file) = match controllers {
            "" => ("/sys/fs/cgroup", "memory.max"),
            "memory" => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes"),
            _ => return None,
        };
        let folders = std::path::Path::new(group).ancestors();
        folders.filter_map(|folder| figure(&format!("{root}{}/{file}", folder.display()), "")).min()
    });
    limits.min()
}

/// What `ulimit -v` allows in all, if it is set.
pub fn address_space_limit() -> Option<u64> {
    static LIMIT: LazyLock<Option<u64>> =
        LazyLock::new(|| figure("/proc/self/limits", "Max address space"));
    *LIMIT
}

fn address_space() -> Option<u64> {
    let limit = address_space_limit()?;
    // The allocator reserves 64 MiB for each of the few threads that are yet to start.
    let reserved = (320 << 20).min(limit / 4);
    let used = figure("/proc/self/status", "VmSize:").unwrap_or(0) << 10;
    // Running out of address space aborts, and one primitive can allocate a whole limit beside a
    // full heap, so a third is kept back.
    Some(limit.saturating_sub(used + reserved).max(limit / 8) / 3 * 2)
}
