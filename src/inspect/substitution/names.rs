//! Names for the local variables that cannot give way to their values: the procedures that a body
//! defines, which may call themselves, and variables that are assigned.
//!
//! Such a variable is treated as if it had been defined at the top level, under a name that nothing
//! else there has. Its definition is given after the first step that uses it.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::heap::Symbol;
use crate::inspect::outline::ScopeId;
use crate::inspect::trace::FrameId;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Owner {
    /// A procedure that uses nothing of its frame is the same in every frame of its scope.
    Scope(ScopeId),
    Frame(FrameId),
}

#[derive(Default)]
pub struct Names {
    given: FxHashMap<(Owner, usize), Given>,
    taken: FxHashSet<String>,
    /// For each name, the highest number that has been put after it.
    numbers: FxHashMap<Symbol, usize>,
    /// The variables whose definitions are yet to be given.
    pub undefined: Vec<(FrameId, usize, String)>,
}

struct Given {
    name: String,
    /// It keeps its name from one top-level form to the next.
    is_lasting: bool,
    is_defined: bool,
}

pub fn numbered(name: &str, number: usize) -> String {
    if number == 1 { name.to_owned() } else { format!("{name}_{number}") }
}

impl Names {
    pub fn begin_form(&mut self) {
        self.given.retain(|_, given| given.is_lasting);
        self.given.values_mut().for_each(|given| given.is_defined = false);
        self.taken = self.given.values().map(|given| given.name.clone()).collect();
        self.numbers.clear();
        self.undefined.clear();
    }

    /// The name of a variable. `is_global` tells which names the program has at its top level.
    pub fn name(
        &mut self,
        (owner, frame, slot): (Owner, FrameId, usize),
        (name, is_lasting): (Symbol, bool),
        is_global: impl Fn(Symbol) -> bool,
    ) -> String {
        let given = self.given.entry((owner, slot)).or_insert_with(|| {
            let number = self.numbers.entry(name).or_default();
            loop {
                *number += 1;
                let name = numbered(name.name(), *number);
                if !is_global(Symbol::new(&name)) && self.taken.insert(name.clone()) {
                    break Given { name, is_lasting, is_defined: false };
                }
            }
        });
        if !std::mem::replace(&mut given.is_defined, true) {
            self.undefined.push((frame, slot, given.name.clone()));
        }
        given.name.clone()
    }
}
