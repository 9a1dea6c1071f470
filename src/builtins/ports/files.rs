//! Files. Every name goes through [`path`], which is where the sandbox refuses.

use std::cell::RefCell;
use std::fs::{self, File};
use std::io::{self, BufReader, BufWriter};
use std::path::PathBuf;
use std::rc::{Rc, Weak};

use super::Console;
use super::port::{Device, Port, reason};
use super::text_input::TextInput;
use crate::heap::{Symbol, Text, Value};
use crate::vm::{Argument, Context, Fault, Outcome, primitives};

const BUFFER_BYTES: usize = 32 << 10;
/// Each time that this many more files are open, a collection closes those that were dropped.
const FILES_BETWEEN_COLLECTIONS: usize = 64;

#[derive(Default)]
struct OpenFiles(Vec<Weak<Port>>);

/// Writes out what the console and every open file still hold. Gives the first failure.
pub fn flush_ports(context: &mut Context) -> io::Result<()> {
    let files: Vec<_> = context.state::<OpenFiles>().0.iter().filter_map(Weak::upgrade).collect();
    let mut result = Ok(());
    for file in files {
        result = result.and(file.flush(context));
    }
    result.and(context.state::<Console>().flush())
}

fn path(context: &Context, name: Text) -> Outcome<PathBuf> {
    if context.sandbox {
        return Err(Fault::of_kind("file", "the sandbox denies access to files:", &[name.into()]));
    }
    Ok(name.to_string().into())
}

fn file_error(name: Text) -> impl Fn(io::Error) -> Fault {
    move |error| Fault::of_kind("file", reason(&error) + ":", &[name.into()])
}

/// All the bytes of a file, if the heap could hold them.
pub fn read_file(context: &Context, name: Text) -> Outcome<Vec<u8>> {
    let (file, mut bytes) =
        (File::open(path(context, name)?).map_err(file_error(name))?, Vec::new());
    let mut file = io::Read::take(file, context.heap.max_bytes() as u64 + 1);
    io::Read::read_to_end(&mut file, &mut bytes).map_err(file_error(name))?;
    context.heap.check_room(bytes.len() as u128, 1)?;
    Ok(bytes)
}

pub fn write_file(context: &Context, name: Text, bytes: &[u8]) -> Outcome<()> {
    fs::write(path(context, name)?, bytes).map_err(file_error(name))
}

fn register(context: &mut Context, device: Device, is_textual: bool) -> Outcome {
    let port = Port::open(context, device, is_textual, BUFFER_BYTES)?;
    let files = &mut context.state::<OpenFiles>().0;
    files.retain(|file| file.upgrade().is_some_and(|file| file.is_open.get()));
    files.extend(port.as_foreign().as_ref().map(Rc::downgrade));
    if files.len().is_multiple_of(FILES_BETWEEN_COLLECTIONS) {
        context.heap.request_full_collection();
    }
    Ok(port)
}

fn open_input(context: &mut Context, name: Text, is_textual: bool) -> Outcome {
    let file = File::open(path(context, name)?).map_err(file_error(name))?;
    if file.metadata().is_ok_and(|metadata| metadata.is_dir()) {
        return Err(file_error(name)(io::ErrorKind::IsADirectory.into()));
    }
    let device = if is_textual {
        let mut input = TextInput::new(Box::new(file), context.state::<Console>().encoding);
        input.name = Some(name.to_string());
        Device::Text(Rc::new(RefCell::new(input)))
    } else {
        Device::Bytes(Box::new(BufReader::with_capacity(BUFFER_BYTES, file)))
    };
    register(context, device, is_textual)
}

fn open_output(
    context: &mut Context,
    name: Text,
    is_textual: bool,
    append: Option<Value>,
) -> Outcome {
    let append = append.is_some_and(Value::is_true);
    let mut options = File::options();
    options.create(true).write(true).append(append).truncate(!append);
    let file = options.open(path(context, name)?).map_err(file_error(name))?;
    register(context, Device::File(BufWriter::with_capacity(BUFFER_BYTES, file)), is_textual)
}

primitives! { FILES, |context|
    /// A port that reads the text of a file.
    "open-input-file" (name: Text) { open_input(context, name, true)? }
    /// A port that reads the bytes of a file.
    "open-binary-input-file" (name: Text) { open_input(context, name, false)? }
    /// A port that writes text to a file, which is emptied first unless `append` is true.
    "open-output-file" (name: Text, append: Option<Value>) { open_output(context, name, true, append)? }
    /// A port that writes bytes to a file, which is emptied first unless `append` is true.
    "open-binary-output-file" (name: Text, append: Option<Value>) {
        open_output(context, name, false, append)?
    }
    /// A textual port on a file, for a procedure that reports failure under its own name.
    "%port-open-file" (who: Symbol, name: Value, is_input: bool) {
        let opened = Text::check(name).and_then(|name| {
            if is_input { open_input(context, name, true) } else { open_output(context, name, true, None) }
        });
        opened.map_err(|fault| fault.within(who))?
    }
    /// Whether there is a file with this name.
    "file-exists?" (name: Text) { path(context, name)?.exists() }
    /// A list of the names in a folder, in order.
    "%folder-names" (name: Text) {
        let entries = fs::read_dir(path(context, name)?).map_err(file_error(name))?;
        let mut names: Vec<_> = entries.flatten().map(|entry| entry.file_name()).collect();
        names.sort();
        let names: Vec<_> = names.iter().map(|name| context.heap.string(&name.to_string_lossy())).collect();
        context.heap.list(&names)
    }
    /// Whether there is a folder with this name.
    "%folder?" (name: Text) { path(context, name)?.is_dir() }
    /// A file's name from the root. The file need not exist.
    "%absolute-path" (name: Text) {
        let absolute = std::path::absolute(path(context, name)?).map_err(file_error(name))?;
        absolute.to_string_lossy().into_owned()
    }
    /// Removes a file.
    "delete-file" (name: Text) { fs::remove_file(path(context, name)?).map_err(file_error(name))? }
}
