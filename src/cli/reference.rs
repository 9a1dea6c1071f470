//! Generates `docs/reference.md` from the declarations, and tests that the page is current.
//!
//! `UPDATE_REFERENCE=1 cargo test --lib reference` writes it.

use std::fmt::Write;

use super::manual::{exports, primitive_entry};
use crate::builtins::TABLES;
use crate::expand::{self, Entry};
use crate::heap::Heap;

const INTRODUCTION: &str = "\
# Reference

Every built-in name. `,doc NAME` and `,apropos TEXT` show the same help in the REPL. In a signature,
`[x]` may be left out and `x ...` may be repeated.

This page is generated from the declarations: `UPDATE_REFERENCE=1 cargo test --lib reference`.
";

/// The heading for the definitions in each file of `lib/core`, by the start of its name.
const HEADINGS: &[(&str, &str)] = &[
    ("amb", "Nondeterminism"),
    ("conditions", "Errors"),
    ("control", "Control"),
    ("eval", "Evaluation"),
    ("hash-tables", "Hash tables"),
    ("indexed", "Mapping over vectors and strings"),
    ("inspect", "Tracing and drawing"),
    ("lists", "Lists"),
    ("numbers", "Arithmetic"),
    ("ports", "Ports"),
    ("streams", "Promises and streams"),
    ("syntax", "Syntax"),
    ("system", "The process and the clock"),
    ("threads", "Threads"),
];

fn heading(entry: &Entry) -> &'static str {
    let Some(file) = entry.file else { return "Syntax" };
    let name = file.trim_start_matches("core/");
    let found = HEADINGS.iter().find(|(start, _)| name.starts_with(start));
    found.map_or("Other vocabulary", |(_, heading)| heading)
}

fn table(page: &mut String, entries: &[Entry]) {
    *page += "\n| Use | Meaning |\n| --- | --- |\n";
    for entry in entries {
        assert!(!entry.help.is_empty(), "{} has no help", entry.name);
        let bare = [entry.name.to_owned()];
        let uses = if entry.signatures.is_empty() { &bare[..] } else { &entry.signatures };
        let uses: Vec<_> = uses.iter().map(|each| format!("`{each}`")).collect();
        let [uses, help] =
            [uses.join("<br>"), prose(&entry.help)].map(|cell| cell.replace('|', "\\|"));
        let _ = writeln!(page, "| {uses} | {help} |");
    }
}

/// Escapes what Markdown would take for markup, outside code spans.
fn prose(help: &str) -> String {
    let parts = help.split('`').enumerate().map(|(index, part)| match index % 2 {
        0 => part.replace('*', "\\*").replace('<', "\\<"),
        _ => part.to_owned(),
    });
    parts.collect::<Vec<_>>().join("`")
}

fn page() -> String {
    let heap = &mut Heap::new(1 << 30);
    let primitives = TABLES.iter().flat_map(|&(heading, table)| {
        let public = table.iter().filter(|primitive| !primitive.name.starts_with('%'));
        public.map(move |primitive| (heading, primitive_entry(primitive)))
    });
    let defined = expand::default_entries(heap).into_iter().map(|entry| (heading(&entry), entry));
    let mut sections = std::collections::BTreeMap::<_, Vec<_>>::new();
    for (heading, entry) in primitives.chain(defined) {
        sections.entry(heading).or_default().push(entry);
    }
    let mut page = format!("{INTRODUCTION}\n## Names that need no import\n");
    for (heading, entries) in &mut sections {
        entries.sort_by_key(|entry| entry.name);
        let _ = writeln!(page, "\n### {heading}");
        table(&mut page, entries);
    }
    let is_default = |entry: &Entry| {
        sections
            .values()
            .flatten()
            .any(|other| (other.name, other.file) == (entry.name, entry.file))
    };
    page += "\n## Libraries\n";
    for library in expand::built_in_libraries() {
        let _ = writeln!(page, "\n### {library}");
        let (mut own, mut shared) = (Vec::new(), Vec::new());
        for (name, entry) in exports(heap, &library) {
            match entry.filter(|entry| !is_default(entry)) {
                Some(entry) => own.push(entry),
                None => shared.push(format!("`{name}`")),
            }
        }
        if !own.is_empty() {
            table(&mut page, &own);
        }
        if !shared.is_empty() {
            let _ = writeln!(page, "\nDescribed elsewhere on this page: {}.", shared.join(" "));
        }
    }
    page
}

#[test]
fn the_page_is_current() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/reference.md");
    let page = page();
    if std::env::var_os("UPDATE_REFERENCE").is_some() {
        std::fs::write(path, &page).unwrap();
    }
    let saved = std::fs::read_to_string(path).unwrap();
    assert!(saved.lines().eq(page.lines()), "run UPDATE_REFERENCE=1 cargo test --lib reference");
}
