//! Loading a form, and generating each routine when it is first called.

use std::cell::{Cell, RefCell};

use super::code::{ENTRIES, REGISTER_ARGUMENTS, Routine, Source, Template, Unit};
use super::{Cause, Fault, Outcome, Primitive, Vm};
use crate::compile::{
    self, Bytecode, Callee, Constant, FunctionId, Laziness, Linker, Mode, TooLarge, Tree,
};
use crate::expand::tree::TopLevel;
use crate::heap::{CodeHeader, Role, Symbol, Value};
use crate::syntax::Span;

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
        let tree =
            compile::analyse(&form, &mut |value| Constant::Slot(unit.owner.keep(heap, value)));
        unit.owner.bytes.set(size_of::<Template>() + tree.size() * BYTES_FOR_A_NODE);
        heap.charge(unit.owner.bytes.get());
        self.admit_laziness(&tree);
        let main = Link { vm: self, unit: &unit }.only_closure(&tree, tree.main());
        unit.tree.replace(tree);
        self.units.push(unit);
        constant_value(main)
    }

    /// The procedure for a primitive. Each call gives the same object.
    pub fn primitive(&mut self, name: Symbol) -> Option<Value> {
        let (number, primitive) = *self.primitives.get(name.name())?;
        let unit = self.system_unit();
        let mut templates = unit.templates.borrow_mut();
        let template = templates.entry(FunctionId(number)).or_insert_with(|| {
            let header = CodeHeader {
                words: 1,
                owner: &unit.owner,
                name: Some(name),
                role: Role::Procedure,
            };
            self.template(header, Source::Primitive(primitive), unit)
        });
        Some(constant_value(self.only_closure(template)))
    }

    /// The code of a suspension that stands for another: the one function of the system's unit.
    pub(super) fn forwarding_template<'a>(&mut self) -> &'a Template {
        let unit = self.system_unit();
        let tree = unit.tree.borrow();
        // SAFETY: the word is a template's, and the system's unit lives as long as the vm.
        unsafe { Template::from_word(Link { vm: self, unit }.code_word(&tree, tree.main())) }
    }

    fn template(&self, header: CodeHeader, source: Source, unit: &Unit) -> Box<Template> {
        Box::new(Template {
            header,
            addresses: self.tiers.interpreter_entries.map(Cell::new),
            laziness: Laziness::Strict,
            entries: Default::default(),
            routines: RefCell::default(),
            source,
            span: Span::NONE,
            built_in: true,
            only_closure: Cell::new(None),
            unit,
        })
    }

    fn only_closure(&mut self, template: &Template) -> Constant {
        template.only_closure.get().unwrap_or_else(|| {
            let closure = self.context.heap.closure(&template.header, std::iter::empty());
            let slot = Constant::Slot(template.unit().owner.keep(&mut self.context.heap, closure));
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

    /// The routine that runs when `procedure`, which has a template, gets this many arguments.
    pub(super) fn routine_for<'a>(
        &mut self,
        procedure: Value,
        count: usize,
    ) -> Outcome<&'a Routine> {
        let template = Template::of(procedure).ok_or(Cause::NotProcedure(procedure))?;
        let clause =
            Vm::clause_for(template, count).ok_or(Cause::WrongCount { procedure, given: count })?;
        let routine = match template.cached_routine(clause) {
            Some(routine) => routine,
            None => {
                let routine = self.generate(template, clause, None).map_err(|TooLarge| {
                    Fault::error("a procedure may have at most 60,000 variables at once", &[])
                })?;
                template.routines.borrow_mut().insert(clause, routine);
                routine
            }
        };
        let entry = &template.entries[count.min(ENTRIES - 1)];
        if count <= REGISTER_ARGUMENTS || entry.routine().is_none() && !routine.code.has_rest {
            entry.set_routine(Some(routine));
        }
        Ok(routine)
    }

    pub(super) fn generate<'a>(
        &mut self,
        template: &Template,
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
        Ok(unit.adopt(template, clause, code))
    }
}

fn constant_value(constant: Constant) -> Value {
    match constant {
        Constant::Immediate(value) => value,
        // SAFETY: the slot belongs to the unit that is being worked on.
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
            let mut template = self.vm.template(header, Source::Function(id), self.unit);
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
        constant_value(constant)
    }

    fn callee(&self, value: Value, count: usize) -> Option<Callee> {
        let template = Template::of(value).filter(|_| value.is_procedure())?;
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
