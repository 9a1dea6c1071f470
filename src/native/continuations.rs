//! Capturing and resuming continuations without leaving machine code.
//!
//! The frames that this code knows go straight from registers to the heap, a chunk for each. So a
//! resumed frame is alone on the stack, and capturing it again copies nothing else.

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;

use super::emit::{Emitter, Ssa, field};
use super::flow::Flow;
use super::state::{Fact, Slot};
use super::translate::Translator;
use super::values::Operand;
use crate::compile::Instruction;
use crate::heap::layout::*;
use crate::vm::crossing::{self, Addresses, Reason};
use crate::vm::{CHUNK_PREFIX, Site};

impl Translator<'_> {
    pub fn capture(&mut self, instruction: &Instruction) -> Flow {
        let mut starts: Vec<_> = self.scopes.iter().map(|scope| scope.offset).collect();
        starts.dedup();
        if self.scope().offset * WORD > crate::heap::Heap::UNCHECKED_BYTES / 8 {
            return self.hand_over();
        }
        self.checkpoint(self.scope().index, Reason::Planned);
        self.reserve(1);
        let mut frames = self.frames_below();
        if starts.len() > 1 {
            let depth = self.depth_of(frames);
            for bounds in starts.windows(2) {
                let size = CHUNK_PREFIX - 1 + bounds[1] - bounds[0];
                let mut words = vec![
                    self.out.word(header(Kind::Frames, size)),
                    frames,
                    self.out.add(depth, (bounds[1] * WORD) as i64),
                ];
                for word in bounds[0]..bounds[1] {
                    let is_live = self.state.slots[word].is_some();
                    words.push(if is_live {
                        self.tagged(Operand::Word(word))
                    } else {
                        self.out.word(0)
                    });
                }
                frames = self.allocate(OBJECT_TAG, &words);
            }
        }
        self.effect();
        self.give(instruction, Slot::tagged(frames, Fact::Needed))
    }

    /// The continuation of the outermost frame.
    fn frames_below(&mut self) -> Ssa {
        let (several, done) = (self.out.block(), self.out.block());
        let is_alone = self.out.is(self.state.frame, self.shared.addresses.bottom as u64);
        self.out.require(is_alone, several);
        let older = self.out.load_from(self.shared.addresses.older);
        self.out.jump(done, &[older]);
        self.out.switch_to(several);
        let copied = self.call_vm(crossing::capture as _, &[self.state.frame]);
        self.guard_succeeded(copied);
        self.out.jump(done, &[copied]);
        self.out.switch_to(done);
        self.out.parameter(done, I64)
    }

    fn depth_of(&mut self, frames: Ssa) -> Ssa {
        let (none, done) = (self.out.cold_block(), self.out.block());
        let is_chunk = self.out.has_tag(frames, OBJECT_TAG);
        self.out.require(is_chunk, none);
        let depth = self.out.load(frames, field(OBJECT_TAG, 2));
        self.out.jump(done, &[depth]);
        self.out.switch_to(none);
        let zero = self.out.word(0);
        self.out.jump(done, &[zero]);
        self.out.switch_to(done);
        self.out.parameter(done, I64)
    }

    pub fn resume(&mut self, instruction: &Instruction) -> Flow {
        let [frames, value] =
            [instruction.b, instruction.b + 1].map(|register| self.tagged(self.register(register)));
        // A loop of nothing but continuations must still notice an interrupt.
        self.guard_depth();
        let gateway = self.out.address(self.shared.resume);
        self.out.tail_call(gateway, &[self.state.frame, frames, value]);
        Flow::Ended
    }
}

/// The gateway for `Resume`. If no machine code is waiting and the frame to resume has some, this
/// does what the vm would do; otherwise it asks the vm.
pub fn resume(out: &mut Emitter, addresses: Addresses, [frame, chunk, value]: [Ssa; 3]) {
    let (slow, copy, copied) = (out.cold_block(), out.block(), out.block());
    let base_frame = out.load_from(addresses.base_frame);
    let is_outermost = out.ins().icmp(IntCC::Equal, frame, base_frame);
    out.require(is_outermost, slow);
    let is_chunk = out.has_tag(chunk, OBJECT_TAG);
    out.require(is_chunk, slow);
    let header = out.load(chunk, field(OBJECT_TAG, 0));
    let length = out.ins().ushr_imm_u(header, i64::from(PAYLOAD_SHIFT));
    let bytes = out.ins().imul_imm_s(length, WORD as i64);
    let last = out.ins().iadd(chunk, bytes);
    let site = out.load(last, field(OBJECT_TAG, 0));
    let address = out.load(site, of_site(Site::ADDRESS_OFFSET));
    out.require(address, slow);
    let next = out.load(chunk, field(OBJECT_TAG, 1));
    out.store_at(next, addresses.older);
    let (bottom, size) =
        (out.address(addresses.bottom), out.add(bytes, -(((CHUNK_PREFIX - 1) * WORD) as i64)));
    out.jump(copy, &[size]);

    out.switch_to(copy);
    let remaining = out.parameter(copy, I64);
    let (from, to) = (out.ins().iadd(chunk, remaining), out.ins().iadd(bottom, remaining));
    let word = out.load(from, field(OBJECT_TAG, CHUNK_PREFIX - 1));
    out.store(word, to, -(WORD as i32));
    let remaining = out.add(remaining, -(WORD as i64));
    out.ins().brif(remaining, copy, &[remaining.into()], copied, &[]);

    out.switch_to(copied);
    let end = out.ins().iadd(bottom, size);
    go_on(out, addresses, [end, site, address, value]);

    out.switch_to(slow);
    let vm = out.address(addresses.vm);
    let marker = out.call_rust(crossing::resume as _, &[vm, chunk, value]);
    out.ins().return_(&[marker, marker]);
}

/// The gateway for a return from the outermost machine code, to a frame that has lost its own.
pub fn return_from(
    out: &mut Emitter,
    addresses: Addresses,
    resume: usize,
    [frame, value]: [Ssa; 2],
) {
    let (slow, lowest) = (out.block(), out.block());
    let is_lowest = out.is(frame, addresses.bottom as u64);
    out.forbid(is_lowest, lowest);
    let site = out.load(frame, -(WORD as i32));
    let address = out.load(site, of_site(Site::ADDRESS_OFFSET));
    out.require(address, slow);
    go_on(out, addresses, [frame, site, address, value]);

    out.switch_to(lowest);
    let may_be_suspension = out.has_tag(value, OBJECT_TAG);
    out.forbid(may_be_suspension, slow);
    let (resume, older) = (out.address(resume), out.load_from(addresses.older));
    out.tail_call(resume, &[frame, older, value]);

    out.switch_to(slow);
    let vm = out.address(addresses.vm);
    let marker = out.call_rust(crossing::return_from as _, &[vm, frame, value]);
    out.ins().return_(&[marker, marker]);
}

fn of_site(offset: usize) -> i32 {
    offset as i32 - CODE_TAG as i32
}

/// Gives a value to the frame that ends at `end`, and jumps to its machine code.
fn go_on(out: &mut Emitter, addresses: Addresses, [end, site, address, value]: [Ssa; 4]) {
    let [base, result] = [std::mem::offset_of!(Site, base), std::mem::offset_of!(Site, result)]
        .map(|offset| {
            let words = out.load(site, of_site(offset));
            out.ins().imul_imm_s(words, WORD as i64)
        });
    let frame = out.ins().isub(end, base);
    let register = out.ins().iadd(frame, result);
    out.store(value, register, 0);
    out.store_at(frame, addresses.base_frame);
    out.tail_call(address, &[frame]);
}
