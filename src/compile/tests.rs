//! Each pass on small procedures: what it finds, and the bytecode that comes of it.

use super::tree::Node;
use super::*;
use crate::Engine;
use crate::engine::Next;
use crate::expand::{Environment, Expanded};
use crate::heap::Role;

/// Takes every global that holds a primitive for that primitive, and gives code no addresses.
struct Unlinked;

impl Linker for Unlinked {
    fn code_word(&mut self, _: &Tree, _: FunctionId) -> u64 {
        0
    }

    fn only_closure(&mut self, _: &Tree, _: FunctionId) -> Constant {
        Constant::Immediate(Value::FALSE)
    }

    fn constant_value(&self, constant: Constant) -> Value {
        if let Constant::Immediate(value) = constant { value } else { Value::TRUE }
    }

    fn callee(&self, value: Value, _: usize) -> Option<Callee> {
        Some(Callee::Primitive { name: crate::vm::describe(value)?.primitive?.name, address: 0 })
    }

    fn primitive_address(&self, _: &str) -> usize {
        0
    }
}

struct Analysed {
    tree: Tree,
    /// The tree's globals point into its heap.
    _engine: Engine,
}

fn analysed(text: &str) -> Analysed {
    let mut engine = Engine::new();
    let mut script = engine.script("test", text);
    let Ok(Next::Form(input)) = engine.next_form(&mut script) else { panic!("no form in {text}") };
    let expanded = engine.expander.clone().expand(&mut engine, &input, Environment::PROGRAM);
    let Ok(Expanded::Code(form)) = expanded else { panic!("no code for {text}") };
    Analysed { tree: analyse(&form, &mut |_| Constant::Slot(std::ptr::null())), _engine: engine }
}

impl Analysed {
    fn function(&self, name: &str) -> FunctionId {
        let named = |each: &tree::Function| each.name.is_some_and(|own| own.name() == name);
        FunctionId(self.tree.functions.iter().position(named).unwrap() as u32)
    }

    fn captured_by(&self, function: FunctionId) -> Vec<&'static str> {
        self.tree[function].captures().iter().map(|&each| self.tree[each].name.name()).collect()
    }

    fn code(&mut self, lazy_procedures: bool, twin_of: Option<&Bytecode>) -> Bytecode {
        let mode = Mode { memoize: true, counting: false, lazy_procedures, twin_of };
        let function = self.function("f");
        generate(&mut self.tree, function, 0, &mut Unlinked, mode).ok().unwrap()
    }
}

fn opcodes(text: &str) -> Vec<Opcode> {
    analysed(text).code(false, None).instructions.iter().map(|each| each.opcode).collect()
}

#[test]
fn a_primitive_becomes_an_instruction_and_an_assumption() {
    let code = analysed("(define (f x) (+ (car x) 1))").code(false, None);
    assert_eq!(code.to_string(), "0: r3 = Car r1\n1: r2 = Add r3 0x8\n2: Return r2\n");
    assert_eq!(code.assumed.iter().map(|each| each.name.name()).collect::<Vec<_>>(), ["+", "car"]);
}

#[test]
fn only_a_procedure_that_is_always_tail_called_becomes_a_loop() {
    let is_loop = |text| analysed(text).tree.nodes.iter().any(|it| matches!(it, Node::Loop { .. }));
    assert!(is_loop("(define (f n) (let down ((n n)) (if (= n 0) 0 (down (- n 1)))))"));
    assert!(!is_loop("(define (f n) (let down ((n n)) (if (= n 0) 0 (+ 1 (down (- n 1))))))"));
    assert!(!is_loop("(define (f n) (let down ((n n)) (if (= n 0) down (down (- n 1)))))"));
}

#[test]
fn a_closure_captures_only_what_it_uses() {
    let form = analysed(
        "(define (f used unused)
           (define (constant x) x)
           (define (inner) (constant used))
           (list inner constant (delay unused)))",
    );
    assert_eq!(form.captured_by(form.function("inner")), ["used"]);
    assert!(form.tree[form.function("constant")].closed);
    let promise = form.tree.functions.iter().position(|each| each.role == Role::Promise).unwrap();
    assert_eq!(form.captured_by(FunctionId(promise as u32)), ["unused"]);
}

#[test]
fn a_variable_has_a_box_only_if_it_is_assigned_or_may_be_read_early() {
    let boxes = |text| opcodes(text).iter().filter(|&&each| each == Opcode::MakeBox).count();
    assert_eq!(boxes("(define (f x) (define (get) y) (define y x) (get))"), 0);
    assert_eq!(boxes("(define (f x) (set! x 1) x)"), 1);
    assert_eq!(boxes("(define (f x) (define s (cons-stream x s)) s)"), 1);
}

#[test]
fn a_register_is_dead_after_its_last_use() {
    let code = analysed("(define (f head count) (walk head) count)").code(false, None);
    let call = code.instructions.iter().position(|each| each.opcode == Opcode::Call).unwrap();
    let live = |index| Liveness::of(&code).before(&code, index).iter().collect::<Vec<_>>();
    assert_eq!((live(0), live(call + 1)), (vec![1, 2], vec![2]));
}

#[test]
fn calls_look_out_for_laziness_only_once_there_is_some() {
    let mut form = analysed("(define (f g x) (g (car x)))");
    let mut tests =
        |lazy| form.code(lazy, None).instructions.iter().any(|it| it.opcode == Opcode::IsLazy);
    assert_eq!([tests(false), tests(true)], [false, true]);
    assert!(opcodes("(define (f (x lazy)) (car x))").contains(&Opcode::Need));
}

#[test]
fn a_twin_can_take_over_wherever_a_frame_waits_or_pauses() {
    let mut form = analysed(
        "(define (f pair g)
           (let loop ((i 0))
             (set-car! pair (+ (g i) limit))
             (set! g (if (null? pair) g other))
             (if (< i 9) (loop (+ i 1)) (apply g pair))))",
    );
    let code = form.code(false, None);
    let twin = form.code(false, Some(&code));
    assert!(twin.assumed.is_empty() && !code.assumed.is_empty());
    assert_eq!(code.matching_waits(&twin).len(), code.waits.len());
    let pauses = code.matching_pauses(&twin);
    assert_eq!(pauses.len(), code.pauses.len());
    for (here, there) in pauses {
        let kept = Liveness::of(&code).before(&code, here);
        assert!(
            Liveness::of(&twin).before(&twin, there).iter().all(|it| kept.contains(it)),
            "at {here}"
        );
    }
}
