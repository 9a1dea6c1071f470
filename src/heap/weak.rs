//! Facts kept beside objects without keeping them alive: the Rust value behind a foreign object,
//! and the number that stands for an object's identity although its address changes.

use std::any::{Any, TypeId};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::layout::Kind;
use super::{Heap, Value};

#[derive(Default)]
pub(super) struct WeakTables {
    /// Indexed by whether the object is young, so that a minor collection visits only those.
    identities: [FxHashMap<Value, u64>; 2],
    foreign: [Vec<(Value, Box<Foreign>)>; 2],
    next_identity: u64,
}

struct Foreign {
    type_name: &'static str,
    type_id: TypeId,
    content: Rc<dyn Any>,
}

impl WeakTables {
    /// `fate` gives the new value of an object and whether it is young, or `None` if it died.
    pub fn sweep(&mut self, full: bool, fate: impl Fn(Value) -> Option<(Value, bool)>) {
        let swept = usize::from(!full)..2;
        let identities: Vec<_> =
            self.identities[swept.clone()].iter_mut().map(std::mem::take).collect();
        for (object, identity) in identities.into_iter().flatten() {
            if let Some((object, young)) = fate(object) {
                self.identities[usize::from(young)].insert(object, identity);
            }
        }
        let foreign: Vec<_> = self.foreign[swept].iter_mut().map(std::mem::take).collect();
        for (object, content) in foreign.into_iter().flatten() {
            if let Some((object, young)) = fate(object) {
                self.foreign[usize::from(young)].push((object, content));
            }
        }
    }
}

impl Heap {
    /// A number that is the same for values that are `eq?`, for as long as they live.
    pub fn identity(&mut self, value: Value) -> u64 {
        if !value.is_pointer() {
            return value.0;
        }
        let young = usize::from(self.is_young(value.0 as usize));
        let WeakTables { identities, next_identity, .. } = &mut self.weak;
        *identities[young].entry(value).or_insert_with(|| {
            *next_identity += 1;
            *next_identity << 3 | 1
        })
    }

    /// An object that owns a Rust value, which is dropped some time after the object dies. It
    /// prints as `#<type_name>`. The Rust value may hold roots, but no plain values.
    pub fn foreign(&mut self, type_name: &'static str, content: Rc<dyn Any>) -> Value {
        // SAFETY: its one word is written below.
        let object = unsafe { self.object(Kind::Foreign, 1) };
        let young = usize::from(self.is_young(object.0 as usize));
        let table = &mut self.weak.foreign[young];
        table.push((
            object,
            Box::new(Foreign { type_name, type_id: (*content).type_id(), content }),
        ));
        let address = std::ptr::from_ref::<Foreign>(&table[table.len() - 1].1);
        // SAFETY: the object was just allocated with one word of contents.
        unsafe { *object.address().add(1) = Value(address as u64) };
        object
    }
}

impl Value {
    #[inline]
    fn foreign_entry(&self) -> Option<&Foreign> {
        // SAFETY: the weak table keeps the entry for as long as the object lives.
        self.is_kind(Kind::Foreign).then(|| unsafe { &*(self.word(1).0 as *const Foreign) })
    }

    #[inline]
    pub fn as_foreign<T: Any>(self) -> Option<Rc<T>> {
        let entry = self.foreign_entry().filter(|entry| entry.type_id == TypeId::of::<T>())?;
        // SAFETY: the content has just been found to be a `T`.
        Some(unsafe { Rc::from_raw(Rc::into_raw(entry.content.clone()).cast()) })
    }

    pub fn foreign_type_name(self) -> Option<&'static str> {
        Some(self.foreign_entry()?.type_name)
    }
}
