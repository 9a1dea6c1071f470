//! Help on names, from the declarations of primitives, special forms and library definitions.

use crate::builtins::TABLES;
use crate::engine::{Engine, Error, similar_names};
use crate::expand::{self, Entry, Environment};
use crate::heap::{Heap, Symbol};
use crate::syntax::{Style, shortened};
use crate::vm::{self, Primitive};

const WIDTH: usize = 80;

pub fn primitive_entry(primitive: &Primitive) -> Entry {
    let (name, signatures) = (primitive.name, vec![primitive.signature()]);
    Entry { name, signatures, help: primitive.help.to_owned(), file: None }
}

/// The entry of a name that needs no import.
fn default_entry(heap: &mut Heap, name: &str) -> Option<Entry> {
    let mut primitives = TABLES.iter().flat_map(|(_, table)| table.iter());
    (Entry::for_default(heap, name))
        .or_else(|| primitives.find(|each| each.name == name).map(primitive_entry))
}

/// The exports of a built-in library, each with its entry if it has one.
pub fn exports(heap: &mut Heap, library: &str) -> Vec<(&'static str, Option<Entry>)> {
    let entries = expand::library_entries(heap, library).into_iter();
    entries.map(|(name, entry)| (name, entry.or_else(|| default_entry(heap, name)))).collect()
}

/// Words as indented lines that fit a terminal.
fn paragraph(words: &str) -> String {
    let mut lines = vec![" ".to_owned()];
    for word in words.split_whitespace() {
        match lines.last_mut().filter(|line| line.len() + word.len() < WIDTH) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(format!("  {word}")),
        }
    }
    lines.join("\n") + "\n"
}

fn page(entry: &Entry, remark: &str) -> String {
    let heading = match &entry.signatures[..] {
        [] => entry.name.to_owned(),
        signatures => signatures.join("\n"),
    };
    format!("{heading}\n{}", paragraph(&format!("{} {remark}", entry.help)))
}

/// What `,doc` shows.
pub fn describe(engine: &mut Engine, name: &str) -> Result<String, Error> {
    let (expander, symbol) = (engine.expander.clone(), Symbol::new(name));
    if let Some(entry) =
        expander.describe(&mut engine.vm.context.heap, symbol, Environment::PROGRAM)
    {
        return Ok(page(&entry, ""));
    }
    if expander.is_keyword(engine, symbol, Environment::PROGRAM) {
        return Ok(format!("{name}\n  A macro.\n"));
    }
    if let Some(value) = engine.supervise(|engine| engine.variable(symbol))? {
        return Ok(match vm::describe(value).filter(|_| value.is_procedure()) {
            Some(vm::Description { primitive: Some(primitive), .. }) => {
                page(&primitive_entry(primitive), &primitive.requirements())
            }
            Some(procedure) => {
                let place =
                    engine.place(procedure.span).map(|place| format!(" defined at {place}"));
                format!(
                    "{}\n  A procedure{}.\n",
                    procedure.signatures.join("\n"),
                    place.unwrap_or_default()
                )
            }
            None => format!(
                "{name}\n  A variable that holds {}\n",
                shortened(value, Style::Write, WIDTH)
            ),
        });
    }
    let heap = &mut engine.vm.context.heap;
    let mut pages = String::new();
    for library in expand::libraries_exporting(heap, name) {
        let entry = exports(heap, &library).into_iter().find(|(each, _)| *each == name);
        let remark = format!("It needs (import {library}).");
        pages.extend(entry.and_then(|(_, entry)| Some(page(&entry?, &remark))));
    }
    if !pages.is_empty() {
        return Ok(pages);
    }
    let similar =
        similar_names(name, expander.bound_names(engine, Environment::PROGRAM).into_iter());
    Err(Error::new(format!("nothing is named {name}")).with_help([match similar[..] {
        [] => format!("search with ,apropos {name}"),
        _ => format!("did you mean {}?", similar.join(" or ")),
    }]))
}

/// What `,apropos` shows: a line for each name that contains the text.
pub fn search(engine: &mut Engine, text: &str) -> String {
    let (expander, text) = (engine.expander.clone(), text.to_lowercase());
    let matches = |name: &str| name.to_lowercase().contains(&text);
    let bound = expander.bound_names(engine, Environment::PROGRAM);
    let own = expander.own_globals(Environment::PROGRAM);
    let heap = &mut engine.vm.context.heap;
    let mut rows = Vec::new();
    for &name in bound.iter().filter(|name| matches(name)) {
        let entry = match own.iter().any(|global| global.name.name() == name) {
            true => None,
            false => (expander.describe(heap, Symbol::new(name), Environment::PROGRAM))
                .or_else(|| default_entry(heap, name)),
        };
        rows.push((name, entry.map(|entry| entry.help).unwrap_or_default()));
    }
    for library in expand::built_in_libraries() {
        let exported = exports(heap, &library).into_iter();
        for (name, entry) in exported.filter(|(name, _)| matches(name) && !bound.contains(name)) {
            rows.push((
                name,
                format!("{library} {}", entry.map(|entry| entry.help).unwrap_or_default()),
            ));
        }
    }
    if rows.is_empty() {
        return format!("; no name contains {text}\n");
    }
    rows.sort();
    let column = rows.iter().map(|(name, _)| name.len()).max().unwrap_or(0).min(WIDTH / 3);
    let line = |(name, help)| {
        let line = format!("{name:column$}  {help}");
        match line.char_indices().nth(WIDTH - 4).filter(|_| line.chars().count() >= WIDTH) {
            Some((cut, _)) => format!("{}...\n", &line[..cut]),
            None => format!("{}\n", line.trim_end()),
        }
    };
    rows.into_iter().map(line).collect()
}
