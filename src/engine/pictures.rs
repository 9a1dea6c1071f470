//! When pictures are shown: as the value of a form, and as a drawing that a program leaves behind.

use super::{Engine, Error, ErrorKind, Failure};
use crate::builtins::{Gallery, print_picture};
use crate::heap::Value;
use crate::vm::{Cause, Stop};

impl Engine {
    pub(crate) fn gallery(&mut self) -> &mut Gallery {
        self.vm.context.state()
    }

    /// Shows a picture that is the value of a form. It runs no Scheme code, so nothing moves.
    pub(super) fn show_picture(
        &mut self,
        picture: Value,
        as_expression: bool,
    ) -> Result<(), Failure> {
        print_picture(&mut self.vm.context, picture, as_expression, "\n").map_err(|fault| {
            match *fault.0 {
                Cause::Interrupted => Failure::Stop(Stop::Interrupted(Default::default())),
                Cause::Exit(status) => Failure::Stop(Stop::Exit(status)),
                Cause::Error { message, .. } => Error::new(message).into(),
                _ => Error::new("this picture cannot be shown").into(),
            }
        })
    }

    /// Shows what the turtle and `draw-line` have drawn since the last call. A front end passes the
    /// outcome of a program or an entry through it. A program that had to be stopped may have drawn
    /// without end, so its drawing is not shown.
    pub(crate) fn show_drawings(&mut self, outcome: Result<(), Error>) -> Result<(), Error> {
        let thunks = std::mem::take(&mut self.gallery().unfinished);
        let mut show = || {
            self.supervise(|engine| {
                thunks.iter().try_for_each(|thunk| engine.apply(thunk.get(), &[]).map(drop))
            })
        };
        match outcome.as_ref().map_err(Error::kind) {
            _ if thunks.is_empty() => outcome,
            Ok(()) | Err(ErrorKind::Exit(_)) => show().and(outcome),
            Err(ErrorKind::Syntax | ErrorKind::Runtime) => outcome.and(show()),
            Err(_) => outcome,
        }
    }
}
