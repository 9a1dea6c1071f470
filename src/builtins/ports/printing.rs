//! The printing style that is in force: that of the program's dialect, as far as Racket's printing
//! parameters have not changed it.

use crate::builtins::parameters::{new_cell, value_in};
use crate::heap::{Root, Value};
use crate::syntax::{Dialect, Printing};
use crate::vm::Context;

/// The engine sets it, as `context.state::<Manner>()`.
#[derive(Default)]
pub struct Manner {
    pub dialect: Dialect,
    /// Racket would make the program's pairs with `mcons`.
    pub has_mutable_pairs: bool,
    /// Of `print-as-expression` and `print-mpair-curly-braces`, once a program mentions them.
    cells: [Option<Root>; 2],
}

pub fn printing(context: &mut Context) -> Printing {
    let manner = context.state::<Manner>();
    let has_mutable_pairs = manner.has_mutable_pairs;
    let mut printing = Printing { has_mutable_pairs, ..*manner.dialect.traits().printing };
    let cells = manner.cells.each_ref().map(|cell| cell.as_ref().map(Root::get));
    for (cell, option) in cells.into_iter().zip(options(&mut printing)) {
        if let Some(value) = cell.and_then(|it| value_in(&mut context.heap, it, context.dynamic)) {
            *option = value.is_true();
        }
    }
    printing
}

fn options(printing: &mut Printing) -> [&mut bool; 2] {
    [&mut printing.prints_expressions, &mut printing.curls_mutable_pairs]
}

/// The cell of one of the parameters.
pub(super) fn option_cell(context: &mut Context, index: usize) -> Option<Value> {
    if let Some(cell) = context.state::<Manner>().cells.get(index)? {
        return Some(cell.get());
    }
    let initial = Value::boolean(*options(&mut printing(context))[index]);
    let cell = new_cell(context, Value::FALSE, initial);
    context.state::<Manner>().cells[index] = Some(context.heap.root(cell));
    Some(cell)
}
