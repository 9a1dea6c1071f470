//! The few functions that all machine code shares: the ways in from Rust and out to it.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Function, InstBuilder, Signature};
use cranelift_codegen::isa::CallConv;

use super::continuations;
use super::emit::{Emitter, Ssa, field, scheme_signature, signature};
use crate::heap::Value;
use crate::heap::layout::{FORCED, PAIR_TAG, PROCEDURE_TAG, PROMISE_TAG, WORD};
use crate::vm::crossing::{self, Addresses};
use crate::vm::{ENTRIES, REGISTER_ARGUMENTS};

/// Longer lists are spread by the interpreter, which also tells whether they end.
const MOST_SPREAD: u64 = 32;

#[derive(Clone, Copy)]
pub struct Shared {
    pub addresses: Addresses,
    pub host: CallConv,
    pub trampoline: usize,
    pub interpreter_entries: [usize; ENTRIES],
    /// Takes a frame and an [`crossing::Exit`].
    pub leave: usize,
    /// Takes a frame that holds a call whose last argument is a list, and the count.
    pub apply: usize,
    /// Calls what is not a procedure, but may be a promise, with no arguments.
    pub call_promise: usize,
    /// Takes a frame, a continuation and a value.
    pub resume: usize,
    /// Adds a slot to the remembered set, and changes no register.
    pub remember: usize,
}

pub fn build(
    addresses: Addresses,
    host: CallConv,
    place: &mut dyn FnMut(Function) -> Option<usize>,
) -> Option<Shared> {
    let mut make = |signature: Signature, body: &dyn Fn(&mut Emitter, &[Ssa])| {
        let mut function = Function::new();
        let (mut out, parameters) = Emitter::new(&mut function, signature, host);
        body(&mut out, &parameters);
        place(function)
    };
    let mut interpreter_entries = [0; ENTRIES];
    for (count, entry) in interpreter_entries.iter_mut().enumerate() {
        *entry = make(scheme_signature(2 + count.min(REGISTER_ARGUMENTS)), &|out, parameters| {
            for (word, &value) in parameters[1..].iter().enumerate() {
                out.store(value, parameters[0], field(0, word));
            }
            let count = if count <= REGISTER_ARGUMENTS {
                out.address(count)
            } else {
                out.load_from(addresses.argument_count)
            };
            interpret(out, addresses, crossing::enter as _, parameters[0], count);
        })?;
    }
    let resume = make(scheme_signature(3), &|out, parameters| {
        continuations::resume(out, addresses, [parameters[0], parameters[1], parameters[2]]);
    })?;
    let return_from = make(scheme_signature(2), &|out, parameters| {
        continuations::return_from(out, addresses, resume, [parameters[0], parameters[1]]);
    })?;
    Some(Shared {
        addresses,
        host,
        interpreter_entries,
        trampoline: make(signature(host, 3, 1), &|out, parameters| {
            trampoline(out, addresses, return_from, parameters[1], parameters[2]);
        })?,
        leave: make(scheme_signature(2), &|out, parameters| {
            interpret(out, addresses, crossing::leave as _, parameters[0], parameters[1]);
        })?,
        apply: make(scheme_signature(2), &|out, parameters| {
            apply(out, addresses, parameters[0], parameters[1])
        })?,
        call_promise: make(scheme_signature(2), &|out, parameters| {
            call_promise(out, parameters, interpreter_entries[0])
        })?,
        resume,
        remember: make(signature(CallConv::PreserveAll, 1, 0), &|out, parameters| {
            let heap = out.address(addresses.heap);
            out.call_without_result(
                host,
                crossing::remember as *const () as usize,
                &[heap, parameters[0]],
            );
            out.ins().return_(&[]);
        })?,
    })
}

/// Calls machine code. The outermost goes on to the frames below for as long as they have any.
fn trampoline(
    out: &mut Emitter,
    addresses: Addresses,
    return_from: usize,
    frame: Ssa,
    address: Ssa,
) {
    let (returned, done) = (out.block(), out.block());
    let arguments = from_frame(out, frame);
    let (value, frame) = out.call_scheme(address, &arguments);
    out.jump(returned, &[value, frame]);

    out.switch_to(returned);
    let (value, frame) = (out.parameter(returned, I64), out.parameter(returned, I64));
    let base_frame = out.load_from(addresses.base_frame);
    let is_outermost = out.ins().icmp(IntCC::Equal, frame, base_frame);
    out.require(is_outermost, done);
    let is_unwinding = out.is(value, Value::UNWIND.bits());
    out.forbid(is_unwinding, done);
    let gateway = out.address(return_from);
    let (next_value, next_frame) = out.call_scheme(gateway, &[frame, value]);
    out.jump(returned, &[next_value, next_frame]);

    out.switch_to(done);
    out.ins().return_(&[value]);
}

/// The arguments for any machine code, of which it uses those that it needs.
fn from_frame(out: &mut Emitter, frame: Ssa) -> Vec<Ssa> {
    let words = (0..=REGISTER_ARGUMENTS).map(|word| out.load(frame, field(0, word)));
    std::iter::once(frame).chain(words).collect()
}

/// Lets the interpreter finish the frame, or hand it on to other machine code.
fn interpret(
    out: &mut Emitter,
    addresses: Addresses,
    function: *const (),
    frame: Ssa,
    detail: Ssa,
) {
    let vm = out.address(addresses.vm);
    let value = out.call_rust(function, &[vm, frame, detail]);
    let (handoff, done) = (out.load_from(addresses.handoff), out.block());
    out.require(handoff, done);
    let none = out.word(0);
    out.store_at(none, addresses.handoff);
    let arguments = from_frame(out, frame);
    out.tail_call(handoff, &arguments);
    out.switch_to(done);
    out.ins().return_(&[value, frame]);
}

fn apply(out: &mut Emitter, addresses: Addresses, frame: Ssa, count: Ssa) {
    let (slow, again, ended) = (out.cold_block(), out.block(), out.block());
    let slot = |out: &mut Emitter, index: Ssa| {
        let bytes = out.ins().imul_imm_s(index, WORD as i64);
        out.ins().iadd(frame, bytes)
    };
    let last = slot(out, count);
    let (procedure, list) = (out.load(frame, 0), out.load(last, 0));
    let is_procedure = out.has_tag(procedure, PROCEDURE_TAG);
    out.require(is_procedure, slow);
    out.jump(again, &[list, count]);

    out.switch_to(again);
    let (rest, index) = (out.parameter(again, I64), out.parameter(again, I64));
    let is_pair = out.has_tag(rest, PAIR_TAG);
    out.require(is_pair, ended);
    let fits = out.compare(IntCC::UnsignedLessThan, index, MOST_SPREAD);
    out.require(fits, slow);
    let (element, place) = (out.load(rest, field(PAIR_TAG, 0)), slot(out, index));
    out.store(element, place, 0);
    let next = [out.load(rest, field(PAIR_TAG, 1)), out.add(index, 1)];
    out.jump(again, &next);

    out.switch_to(ended);
    let is_proper = out.is(rest, Value::NULL.bits());
    out.require(is_proper, slow);
    let (total, last_entry) = (out.add(index, -1), out.address(ENTRIES - 1));
    out.store_at(total, addresses.argument_count);
    let entry = out.ins().umin(total, last_entry);
    let (code_word, bytes) =
        (out.load(procedure, field(PROCEDURE_TAG, 0)), out.ins().imul_imm_s(entry, WORD as i64));
    let shifted = out.ins().iadd(code_word, bytes);
    let (address, arguments) = (out.entry_address(shifted, 0), from_frame(out, frame));
    out.tail_call(address, &arguments);

    out.switch_to(slow);
    out.store(list, last, 0);
    interpret(out, addresses, crossing::apply as _, frame, count);
}

fn call_promise(out: &mut Emitter, parameters: &[Ssa], interpreter: usize) {
    let (other, unforced) = (out.block(), out.block());
    let is_promise = out.has_tag(parameters[1], PROMISE_TAG);
    out.require(is_promise, other);
    let first = out.load(parameters[1], field(PROMISE_TAG, 0));
    let is_forced = out.is(first, FORCED);
    out.require(is_forced, unforced);
    let value = out.load(parameters[1], field(PROMISE_TAG, 1));
    out.ins().return_(&[value, parameters[0]]);

    out.switch_to(unforced);
    let address = out.entry_address(first, 0);
    out.tail_call(address, parameters);

    out.switch_to(other);
    let address = out.address(interpreter);
    out.tail_call(address, parameters);
}
