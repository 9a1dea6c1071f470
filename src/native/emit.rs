//! Shorthand for building Cranelift functions. Code may be added to any block that is still open.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{
    self, AbiParam, Block, BlockArg, InstBuilder, MemFlagsData, Signature,
};
use cranelift_codegen::isa::CallConv;

use crate::heap::layout::{CODE_TAG, TAG_MASK, WORD};
use crate::vm::{ENTRIES, REGISTER_ARGUMENTS, Template};

/// A value in the function being built.
pub type Ssa = ir::Value;

pub fn signature(convention: CallConv, parameters: usize, results: usize) -> Signature {
    let words = |count| vec![AbiParam::new(I64); count];
    Signature { params: words(parameters), returns: words(results), call_conv: convention }
}

// The `tail` convention has six argument registers on both x86-64 and AArch64.
const _: () = assert!(2 + REGISTER_ARGUMENTS <= 6);

/// Code with fewer parameters may be called with more: all are in registers.
pub fn scheme_signature(parameters: usize) -> Signature {
    signature(CallConv::Tail, parameters, 2)
}

/// The offset of a word from a pointer with this tag.
pub fn field(tag: u64, word: usize) -> i32 {
    (word * WORD) as i32 - tag as i32
}

pub struct Emitter<'a> {
    pub cursor: FuncCursor<'a>,
    /// The convention of Rust's `extern "C"`.
    host: CallConv,
}

impl<'a> Emitter<'a> {
    /// Starts the function, and gives its parameters.
    pub fn new(
        function: &'a mut ir::Function,
        signature: Signature,
        host: CallConv,
    ) -> (Emitter<'a>, Vec<Ssa>) {
        let count = signature.params.len();
        function.signature = signature;
        let mut emitter = Emitter { cursor: FuncCursor::new(function), host };
        let entry = emitter.block();
        emitter.switch_to(entry);
        let parameters = (0..count).map(|_| emitter.parameter(entry, I64)).collect();
        (emitter, parameters)
    }

    pub fn block(&mut self) -> Block {
        let block = self.cursor.func.dfg.make_block();
        self.cursor.func.layout.append_block(block);
        block
    }

    pub fn cold_block(&mut self) -> Block {
        let block = self.block();
        self.cursor.func.layout.set_cold(block);
        block
    }

    pub fn parameter(&mut self, block: Block, kind: ir::Type) -> Ssa {
        self.cursor.func.dfg.append_block_param(block, kind)
    }

    pub fn current(&self) -> Block {
        self.cursor.current_block().expect("the emitter is always in a block")
    }

    pub fn switch_to(&mut self, block: Block) {
        self.cursor.goto_bottom(block);
    }

    pub fn ins(&mut self) -> impl InstBuilder<'_> {
        self.cursor.ins()
    }

    pub fn word(&mut self, bits: u64) -> Ssa {
        self.ins().iconst(I64, bits as i64)
    }

    pub fn address(&mut self, address: usize) -> Ssa {
        self.word(address as u64)
    }

    pub fn add(&mut self, value: Ssa, amount: i64) -> Ssa {
        if amount == 0 { value } else { self.ins().iadd_imm_s(value, amount) }
    }

    pub fn load(&mut self, base: Ssa, offset: i32) -> Ssa {
        self.ins().load(I64, MemFlagsData::trusted(), base, offset)
    }

    pub fn load_byte(&mut self, base: Ssa, offset: i32) -> Ssa {
        self.ins().uload8(I64, MemFlagsData::trusted(), base, offset)
    }

    pub fn store(&mut self, value: Ssa, base: Ssa, offset: i32) {
        self.ins().store(MemFlagsData::trusted(), value, base, offset);
    }

    pub fn load_from(&mut self, address: usize) -> Ssa {
        let base = self.address(address);
        self.load(base, 0)
    }

    pub fn store_at(&mut self, value: Ssa, address: usize) {
        let base = self.address(address);
        self.store(value, base, 0);
    }

    pub fn compare(&mut self, condition: IntCC, value: Ssa, bits: u64) -> Ssa {
        self.ins().icmp_imm_s(condition, value, bits as i64)
    }

    pub fn is(&mut self, value: Ssa, bits: u64) -> Ssa {
        self.compare(IntCC::Equal, value, bits)
    }

    pub fn has_bits(&mut self, value: Ssa, mask: u64, bits: u64) -> Ssa {
        let rest = self.add(value, -(bits as i64));
        let masked = self.ins().band_imm_s(rest, mask as i64);
        self.is(masked, 0)
    }

    pub fn has_tag(&mut self, value: Ssa, tag: u64) -> Ssa {
        self.has_bits(value, TAG_MASK, tag)
    }

    pub fn jump(&mut self, block: Block, arguments: &[Ssa]) {
        let arguments: Vec<BlockArg> = arguments.iter().map(|&value| value.into()).collect();
        self.ins().jump(block, &arguments);
    }

    pub fn branch(&mut self, condition: Ssa, yes: Block, no: Block) {
        self.ins().brif(condition, yes, &[], no, &[]);
    }

    /// Goes on in a new block if the condition holds, and otherwise goes to `otherwise`.
    pub fn require(&mut self, condition: Ssa, otherwise: Block) {
        let next = self.block();
        self.branch(condition, next, otherwise);
        self.switch_to(next);
    }

    /// The opposite of [`Emitter::require`].
    pub fn forbid(&mut self, condition: Ssa, otherwise: Block) {
        let next = self.block();
        self.branch(condition, otherwise, next);
        self.switch_to(next);
    }

    fn call(&mut self, signature: Signature, address: Ssa, arguments: &[Ssa]) -> &[Ssa] {
        let signature = self.cursor.func.import_signature(signature);
        let call = self.ins().call_indirect(signature, address, arguments);
        self.cursor.func.dfg.inst_results(call)
    }

    /// Calls a Rust function that gives a word.
    pub fn call_rust(&mut self, function: *const (), arguments: &[Ssa]) -> Ssa {
        let address = self.address(function as usize);
        self.call(signature(self.host, arguments.len(), 1), address, arguments)[0]
    }

    pub fn call_without_result(&mut self, convention: CallConv, address: usize, arguments: &[Ssa]) {
        let address = self.address(address);
        self.call(signature(convention, arguments.len(), 0), address, arguments);
    }

    /// Gives the value and the callee's frame.
    pub fn call_scheme(&mut self, address: Ssa, arguments: &[Ssa]) -> (Ssa, Ssa) {
        let results = self.call(scheme_signature(arguments.len()), address, arguments);
        (results[0], results[1])
    }

    pub fn tail_call(&mut self, address: Ssa, arguments: &[Ssa]) {
        let signature = self.cursor.func.import_signature(scheme_signature(arguments.len()));
        self.ins().return_call_indirect(signature, address, arguments);
    }

    /// The machine code for a call with `count` arguments, from a code word.
    pub fn entry_address(&mut self, code_word: Ssa, count: usize) -> Ssa {
        let offset = std::mem::offset_of!(Template, addresses) + count.min(ENTRIES - 1) * WORD;
        self.load(code_word, offset as i32 - CODE_TAG as i32)
    }
}
