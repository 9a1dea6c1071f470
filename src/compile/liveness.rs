//! Which registers may still be read. The collector sees only those, which is what makes a walk
//! along a stream safe for space.

use super::{Bytecode, Register};

#[derive(Clone, PartialEq, Eq)]
pub struct Registers(Vec<u64>);

impl Registers {
    pub fn contains(&self, register: usize) -> bool {
        self.0.get(register / 64).is_some_and(|word| word >> (register % 64) & 1 == 1)
    }

    fn insert(&mut self, register: Register) {
        self.0[usize::from(register) / 64] |= 1 << (register % 64);
    }

    pub fn remove(&mut self, register: Register) {
        if let Some(word) = self.0.get_mut(usize::from(register) / 64) {
            *word &= !(1 << (register % 64));
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> {
        let end = self
            .0
            .iter()
            .rposition(|&word| word != 0)
            .map_or(0, |last| (last + 1) * 64 - self.0[last].leading_zeros() as usize);
        (0..end).filter(|&register| self.contains(register))
    }
}

/// The live registers at the start of each run of instructions; those within one are worked out
/// when asked for.
pub struct Liveness {
    starts: Vec<usize>,
    live: Vec<Registers>,
}

const LONGEST_RUN: usize = 32;

impl Liveness {
    pub fn of(code: &Bytecode) -> Liveness {
        let count = code.instructions.len();
        let mut starts: Vec<usize> = (0..count).step_by(LONGEST_RUN).chain([count]).collect();
        starts.extend(
            code.instructions.iter().enumerate().filter_map(|(index, each)| each.target(index)),
        );
        starts.sort_unstable();
        starts.dedup();
        let none = Registers(vec![0; code.registers.div_ceil(64)]);
        let mut liveness = Liveness { live: vec![none; starts.len()], starts };
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for run in (0..liveness.starts.len() - 1).rev() {
                let live = liveness.work_back(code, run + 1, liveness.starts[run]);
                changed |= live != liveness.live[run];
                liveness.live[run] = live;
            }
        }
        liveness
    }

    /// The registers that are live just before instruction `index`.
    pub fn before(&self, code: &Bytecode, index: usize) -> Registers {
        self.work_back(code, self.starts.partition_point(|&start| start < index), index)
    }

    fn work_back(&self, code: &Bytecode, from_run: usize, to: usize) -> Registers {
        let mut live = self.live[from_run].clone();
        for index in (to..self.starts[from_run]).rev() {
            let instruction = &code.instructions[index];
            if !instruction.falls_through() {
                live.0.fill(0);
            }
            if let Some(target) = instruction.target(index) {
                let there = &self.live[self.starts.partition_point(|&start| start < target)];
                live.0.iter_mut().zip(&there.0).for_each(|(here, there)| *here |= there);
            }
            instruction.written().into_iter().for_each(|register| live.remove(register));
            code.read_by(instruction).for_each(|register| live.insert(register));
        }
        live
    }
}
