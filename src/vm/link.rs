//! Loading a form, and generating each routine when it is first called.

use super::code::{Routine, Source, Template, Unit, lasting};
use super::{Cause, Fault, Outcome, Primitive, Vm};
use crate::compile::{
    self, Bytecode, Callee, Constant, FunctionId, Laziness, Linker, Mode, TooLarge, Tree,
};
use crate::expand::tree::TopLevel;
use crate::heap::{CodeHeader, Role, Symbol, Value};

/// Roughly what a node of the tree costs, with its share of bytecode.
const BYTES_FOR_A_NODE: usize = 200;

impl Vm {
    /// Compiles a form into a procedure of no arguments that evaluates it. Only roots survive this.
    pub fn load(&mut self, form: TopLevel) -> Value {
        if self.context.heap.is_over_limit() {
            // The last form may have let go of what filled the heap.
            self.collect_fully();
        }
        let unit = Unit::new(form.built_in);
        let heap = &mut self.context.heap;
        // SAFETY: the unit is about to join those that only the collector frees.
        let mut keep = |value| Constant::Slot(unsafe { unit.owner.keep(heap, value) });
        let tree = compile::analyse(&form, &mut keep);
        unit.owner.bytes.set(size_of::<Template>() + tree.size() * BYTES_FOR_A_NODE);
        heap.charge(unit.owner.bytes.get());
        self.admit_laziness(&tree);
        let main = Link { vm: self, unit: &unit }.only_closure(&tree, tree.main());
        unit.tree.replace(tree);
        self.units.push(unit);
        // SAFETY: the constant is the new unit's.
        unsafe { constant_value(main) }
    }

    /// The procedure for a primitive. Each call gives the same object.
    pub fn primitive(&mut self, name: Symbol) -> Option<Value> {
        let (number, primitive) = *self.primitives.get(name.name())?;
        // SAFETY: the system's unit is always reached.
        let unit = unsafe { lasting(&*self.units[0]) };
        let mut templates = unit.templates.borrow_mut();
        let template = templates.entry(FunctionId(number)).or_insert_with(|| {
            let header = CodeHeader {
                words: 1,
                owner: &unit.owner,
                name: Some(name),
                role: Role::Procedure,
            };
            let source = (Source::Primitive(primitive), unit);
            // SAFETY: it goes into the unit's table.
            unsafe { Template::new(header, source, self.tiers.interpreter_entries) }
        });
        // SAFETY: the constant is the system's.
        Some(unsafe { constant_value(self.only_closure(template)) })
    }

    /// An object whose code is a function of [`Tree::system`].
    pub(super) fn system_object(&mut self, function: FunctionId, captured: Value) -> Value {
        // SAFETY: the word is a template's, and the system's unit is always reached.
        unsafe {
            let unit = lasting(&*self.units[0]);
            let word = Link { vm: self, unit }.code_word(&unit.tree.borrow(), function);
            self.context.heap.closure(CodeHeader::from_word(word), std::iter::once(captured))
        }
    }

    fn only_closure(&mut self, template: &Template) -> Constant {
        template.only_closure.get().unwrap_or_else(|| {
            let heap = &mut self.context.heap;
            // SAFETY: only the collector frees a template's unit.
            let slot = Constant::Slot(unsafe {
                let closure = heap.closure(&template.header, std::iter::empty());
                template.unit().owner.keep(heap, closure)
            });
            template.only_closure.set(Some(slot));
            slot
        })
    }

    /// Which of a template's routines takes this many arguments.
    pub(super) fn clause_for(template: &Template, count: usize) -> Option<usize> {
        match template.source {
            Source::Primitive(primitive) => primitive.accepts(count).then_some(count),
            Source::Function(function) => template.unit().tree.borrow()[function].clause_for(count),
        }
    }

    /// The routine that runs when a callee that has a template gets this many arguments.
    pub(super) fn routine_for<'a>(
        &mut self,
        callee: &'a Value,
        count: usize,
    ) -> Outcome<&'a Routine> {
        let procedure = *callee;
        let template = Template::of(callee).ok_or(Cause::NotProcedure(procedure))?;
        let clause =
            Vm::clause_for(template, count).ok_or(Cause::WrongCount { procedure, given: count })?;
        let routine = match template.current_routine(clause) {
            Some(routine) => routine,
            None => {
                let routine = self.generate(template, clause, None).map_err(|TooLarge| {
                    Fault::error("a procedure may have at most 60,000 variables at once", &[])
                })?;
                self.dependents.add(routine);
                routine
            }
        };
        routine.serve(count);
        Ok(routine)
    }

    pub(super) fn generate<'a>(
        &mut self,
        template: &'a Template,
        clause: usize,
        twin_of: Option<&Bytecode>,
    ) -> Result<&'a Routine, TooLarge> {
        let unit = template.unit();
        let mode = Mode {
            memoize: self.settings.memoize,
            counting: self.settings.counting,
            lazy_procedures: self.lazy_procedures,
            twin_of,
        };
        let code = match template.source {
            Source::Function(function) => {
                let tree = &mut unit.tree.borrow_mut();
                compile::generate(tree, function, clause, &mut Link { vm: self, unit }, mode)?
            }
            Source::Primitive(_) => {
                let mut tree = Tree::wrapping(self.only_closure(template), clause);
                let main = tree.main();
                compile::generate(&mut tree, main, 0, &mut Link { vm: self, unit }, mode)?
            }
        };
        Ok(template.adopt(clause, code))
    }
}

/// # Safety
/// The constant's unit must be alive.
unsafe fn constant_value(constant: Constant) -> Value {
    match constant {
        Constant::Immediate(value) => value,
        // SAFETY: the caller's promise.
        Constant::Slot(slot) => unsafe { *slot },
    }
}

struct Link<'a> {
    vm: &'a mut Vm,
    unit: &'a Unit,
}

impl Linker for Link<'_> {
    fn code_word(&mut self, tree: &Tree, id: FunctionId) -> u64 {
        let mut templates = self.unit.templates.borrow_mut();
        let template = templates.entry(id).or_insert_with(|| {
            let function = &tree[id];
            let is_procedure = function.role == Role::Procedure;
            // A promise needs room for its value.
            let words = 1 + function.captures().len().max(usize::from(!is_procedure));
            let header = CodeHeader {
                words,
                owner: &self.unit.owner,
                name: function.name,
                role: function.role,
            };
            let (source, addresses) =
                ((Source::Function(id), self.unit), self.vm.tiers.interpreter_entries);
            // SAFETY: it goes into the unit's table.
            let mut template = unsafe { Template::new(header, source, addresses) };
            template.laziness = if is_procedure { function.laziness } else { Laziness::Strict };
            template.span = function.span;
            template.built_in = self.unit.built_in || function.generated;
            template
        });
        template.header.word()
    }

    fn only_closure(&mut self, tree: &Tree, function: FunctionId) -> Constant {
        self.code_word(tree, function);
        self.vm.only_closure(&self.unit.templates.borrow()[&function])
    }

    fn constant_value(&self, constant: Constant) -> Value {
        // SAFETY: the generator has only the constants of this unit and of the system's.
        unsafe { constant_value(constant) }
    }

    fn callee(&self, value: Value, count: usize) -> Option<Callee> {
        let template = Template::of(&value).filter(|_| value.is_procedure())?;
        match template.source {
            Source::Primitive(primitive) if primitive.accepts(count) => {
                Some(Callee::Primitive { name: primitive.name, address: address_of(primitive) })
            }
            Source::Function(_) if template.built_in && template.laziness == Laziness::Strict => {
                Some(Callee::BuiltIn { name: template.header.name?.name() })
            }
            _ => None,
        }
    }

    fn primitive_address(&self, name: &str) -> usize {
        address_of(self.vm.primitives[name].1)
    }
}

fn address_of(primitive: &'static Primitive) -> usize {
    std::ptr::from_ref(primitive) as usize
}
