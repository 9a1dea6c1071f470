//! The one path by which a picture is shown, and the primitives under `(tarry picture)`.
//!
//! `paint`, `plot`, `display`, a top-level value and the turtle's drawing all come to [`show`],
//! which hands the picture to the engine's [`Viewer`]. A front end shows pictures by installing one.

use std::sync::atomic::AtomicBool;

use super::ports::{Console, failure, write_file};
use crate::heap::{Root, Symbol, Text, Value};
use crate::picture::{Colour, Picture, value};
use crate::vm::{Context, Fault, Outcome, Procedure, primitives};

const ADVICE: &str = "to see it, run in a terminal or with --pictures DIR";

/// A place where pictures are seen: a terminal, a folder, a notebook.
pub trait Viewer {
    /// Shows a picture, and gives any lines that are to go to standard output. All earlier output
    /// has been flushed, and its last line ended.
    fn show(&mut self, picture: &Picture, interrupt: &AtomicBool) -> Outcome<String>;
}

/// The engine reaches it as `context.state::<Gallery>()`.
#[derive(Default)]
pub struct Gallery {
    /// Without one, a picture is a line that says how to see it.
    pub viewer: Option<Box<dyn Viewer>>,
    /// What `paint` or `plot` has shown in this top-level form. Printing it next does not repeat it.
    pub just_made: Option<Root>,
    /// Thunks that show drawings in progress, such as the turtle's, when a program or an entry ends.
    pub unfinished: Vec<Root>,
    has_advised: bool,
}

fn read(picture: Value) -> Outcome<Picture> {
    value::read(picture).ok_or_else(|| Fault::wrong_type("a picture", picture))
}

fn show(context: &mut Context, picture: Value) -> Outcome<()> {
    let console = context.state::<Console>();
    let ending = if console.at_line_start() { "" } else { "\n" };
    console.write(ending).and_then(|()| console.flush()).map_err(failure)?;
    let interrupt = context.interrupt.clone();
    let lines = match &mut context.state::<Gallery>().viewer {
        Some(viewer) => viewer.show(&read(picture)?, interrupt.flag())?,
        None => format!("#<picture: {ADVICE}>\n"),
    };
    let console = context.state::<Console>();
    console.write(&lines).and_then(|()| console.flush()).map_err(failure)
}

/// Whether a picture is printed just as Racket prints it, because it cannot be seen here. So the
/// output of a program for `sicp-pict` can be compared with Racket's.
fn is_printed_as_snip(context: &mut Context, picture: Value) -> bool {
    value::is_snip(picture) && context.state::<Gallery>().viewer.is_none()
}

/// Prints a picture on standard output. The other parameters matter only where it is mere text:
/// whether the dialect prints values as expressions, and what is to follow.
pub fn print_picture(
    context: &mut Context,
    picture: Value,
    as_expression: bool,
    ending: &str,
) -> Outcome<()> {
    if is_printed_as_snip(context, picture) {
        let has_advised = std::mem::replace(&mut context.state::<Gallery>().has_advised, true);
        let console = context.state::<Console>();
        if !has_advised {
            _ = console.write_error(&format!("note: this program makes a picture; {ADVICE}\n"));
        }
        let snip = match as_expression {
            true => "(object:image-snip% ... ...)",
            false => "#(struct:object:image-snip% ... ...)",
        };
        return console.write(&format!("{snip}{ending}")).map_err(failure);
    }
    match context.state::<Gallery>().just_made.take() {
        Some(made) if made.get() == picture => Ok(()),
        _ => show(context, picture),
    }
}

fn save(context: &mut Context, picture: Value, name: Text) -> Outcome<()> {
    let bytes = match name.to_string().to_lowercase().rsplit_once('.') {
        Some((_, "svg")) => read(picture)?.svg().into_bytes(),
        #[cfg(feature = "raster")]
        Some((_, "png")) => read(picture)?.png(context.interrupt.flag())?,
        #[cfg(not(feature = "raster"))]
        Some((_, "png")) => {
            let message = "PNG needs Tarry to be built with the feature raster; use .svg for";
            return Err(Fault::error(message, &[name.into()]));
        }
        _ => return Err(Fault::error("the name must end in .svg or .png:", &[name.into()])),
    };
    write_file(context, name, &bytes)
}

#[cfg(feature = "raster")]
fn load(context: &mut Context, name: Text) -> Outcome {
    let bitmap = crate::picture::Bitmap::decode(&super::ports::read_file(context, name)?)
        .map_err(|cause| Fault::of_kind("file", format!("{cause}:"), &[name.into()]))?;
    let bytes = context.heap.bytevector_from(bitmap.bytes.len(), bitmap.bytes.into_iter())?;
    let [width, height] = [bitmap.width, bitmap.height].map(|side| Value::index(side as usize));
    Ok(context.heap.list(&[width, height, bytes.into()]))
}

#[cfg(not(feature = "raster"))]
fn load(_: &mut Context, name: Text) -> Outcome {
    Err(Fault::error("Tarry needs to be built with the feature raster to read", &[name.into()]))
}

primitives! { PICTURES, |context|
    /// Shows a picture that has just been made, and gives it.
    "%show-picture" (picture: Value) {
        if !is_printed_as_snip(context, picture) {
            show(context, picture)?;
            context.state::<Gallery>().just_made = Some(context.heap.root(picture));
        }
        picture
    }
    /// Has a thunk called once, when the program or the REPL's entry ends.
    "%show-later" (thunk: Procedure) {
        if !context.state::<Gallery>().unfinished.iter().any(|other| other.get() == thunk.0) {
            let thunk = context.heap.root(thunk.0);
            context.state::<Gallery>().unfinished.push(thunk);
        }
    }
    /// Writes a picture to a file, in the format that its name ends in.
    "%save-picture" (who: Symbol, picture: Value, name: Text) {
        save(context, picture, name).map_err(|fault| fault.within(who))?
    }
    /// The width, the height and the bytes of the image in a file.
    "%load-bitmap" (who: Symbol, name: Text) {
        load(context, name).map_err(|fault| fault.within(who))?
    }
    /// The name of an option that is written as `'width` or `#:width`, or `#f` for any other value.
    "%option-name" (value: Value) { value.as_symbol().or(value.as_keyword()) }
    /// The colour with a name or a notation of CSS, as `#xRRGGBB`, or `#f`.
    "%parse-colour" (text: Text) { Colour::parse(&text.to_string()).map(|it| it.number() as usize) }
}
