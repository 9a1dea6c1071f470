//! Generates the reference from the declarations, and tests that the saved pages are current.
//!
//! `docs/reference.md` is the index. `docs/reference/` has a page for each topic of the default
//! names and one for each library. `UPDATE_REFERENCE=1 cargo test --lib reference` writes them.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use crate::builtins::TABLES;
use crate::cli::manual::{exports, primitive_entry};
use crate::expand::{self, Entry};
use crate::heap::Heap;

const UPDATE: &str = "UPDATE_REFERENCE=1 cargo test --lib reference";

const INTRODUCTION: &str = "\
# Reference

Every built-in name. `,doc NAME` and `,apropos TEXT` show the same help in the REPL. In a signature,
`[x]` may be left out and `x ...` may be repeated.
";

/// The heading for the definitions in each file of `lib/core`, by the start of its name.
const HEADINGS: &[(&str, &str)] = &[
    ("amb", "Nondeterminism"),
    ("cells", "Records and cells"),
    ("conditions", "Errors"),
    ("control", "Control"),
    ("eval", "Evaluation"),
    ("hash-tables", "Hash tables"),
    ("indexed", "Mapping over vectors and strings"),
    ("inspect", "Tracing and drawing"),
    ("lists", "Lists"),
    ("macros", "Syntax"),
    ("numbers-typed", "Arithmetic for one type"),
    ("numbers", "Arithmetic"),
    ("pictures", "Pictures"),
    ("ports", "Ports"),
    ("streams", "Promises and streams"),
    ("strings", "Strings"),
    ("structures", "Records and cells"),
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

/// The pages so far, by their paths within `docs/`.
struct Pages(BTreeMap<PathBuf, String>);

impl Pages {
    fn index(&mut self) -> &mut String {
        let start = || format!("{INTRODUCTION}\nThese pages are generated: `{UPDATE}`.\n");
        self.0.entry("reference.md".into()).or_insert_with(start)
    }

    /// The page with this title, which is begun and listed in the index if it is new.
    fn titled(&mut self, title: &str) -> &mut String {
        let words = title.split(|each: char| !each.is_alphanumeric());
        let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
        let path = format!("reference/{}.md", words.join("-").to_lowercase());
        if !self.0.contains_key(Path::new(&path)) {
            let _ = writeln!(self.index(), "- [{title}]({path})");
        }
        let start =
            || format!("# {title}\n\nPart of the generated [reference](../reference.md).\n");
        self.0.entry(path.into()).or_insert_with(start)
    }
}

/// R7RS's libraries share a page, and a part such as `(srfi 41 derived)` is on its library's.
fn title_for(library: &str) -> String {
    match library.trim_matches(['(', ')']).split(' ').collect::<Vec<_>>()[..] {
        ["scheme", ..] => "R7RS libraries".to_owned(),
        [family, name, _, ..] => format!("({family} {name})"),
        _ => library.to_owned(),
    }
}

fn pages() -> Pages {
    let heap = &mut Heap::new(1 << 30);
    let primitives = TABLES.iter().flat_map(|&(heading, table)| {
        let public = table.iter().filter(|primitive| !primitive.name.starts_with('%'));
        public.map(move |primitive| (heading, primitive_entry(primitive)))
    });
    let defined = expand::default_entries(heap).into_iter().map(|entry| (heading(&entry), entry));
    let mut topics = BTreeMap::<_, Vec<_>>::new();
    for (heading, entry) in primitives.chain(defined) {
        topics.entry(heading).or_default().push(entry);
    }
    let mut pages = Pages(BTreeMap::new());
    *pages.index() += "\n## Names that need no import\n\n";
    for (heading, entries) in &mut topics {
        entries.sort_by_key(|entry| entry.name);
        table(pages.titled(heading), entries);
    }
    let is_default = |entry: &Entry| {
        topics.values().flatten().any(|other| (other.name, other.file) == (entry.name, entry.file))
    };
    *pages.index() += "\n## Libraries\n\n";
    for library in expand::built_in_libraries() {
        let title = title_for(&library);
        let page = pages.titled(&title);
        if title != library {
            let _ = writeln!(page, "\n## {library}");
        }
        let (mut own, mut shared) = (Vec::new(), Vec::new());
        for (name, entry) in exports(heap, &library) {
            match entry.filter(|entry| !is_default(entry)) {
                Some(entry) => own.push(entry),
                None => shared.push(format!("`{name}`")),
            }
        }
        if !own.is_empty() {
            table(page, &own);
        }
        if !shared.is_empty() {
            let _ = writeln!(page, "\nDescribed elsewhere in the reference: {}.", shared.join(" "));
        }
    }
    *pages.index() += "\n## Dialects and their libraries\n\n";
    let mut libraries = BTreeMap::<_, Vec<_>>::new();
    for (library, entry) in expand::dialect_entries(heap) {
        libraries.entry(library).or_default().push(entry);
    }
    for (library, entries) in libraries {
        table(pages.titled(library), &entries);
    }
    pages
}

#[test]
fn the_pages_are_current() {
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs");
    let (folder, Pages(pages)) = (docs.join("reference"), pages());
    if std::env::var_os("UPDATE_REFERENCE").is_some() {
        let _ = fs::remove_dir_all(&folder);
        fs::create_dir(&folder).unwrap();
        for (path, page) in &pages {
            fs::write(docs.join(path), page).unwrap();
        }
    }
    for (path, page) in &pages {
        let saved = fs::read_to_string(docs.join(path)).unwrap_or_default();
        assert!(saved.lines().eq(page.lines()), "{} is out of date: run {UPDATE}", path.display());
    }
    let saved = fs::read_dir(folder).unwrap().count();
    assert_eq!(saved + 1, pages.len(), "a page is left over: run {UPDATE}");
}
