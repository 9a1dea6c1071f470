//! The texts that have been read, so that a span can be shown as a line and a column.

use rustc_hash::FxHashMap;

use super::{SourceId, Span};

#[derive(Default)]
pub struct Sources {
    sources: FxHashMap<SourceId, Source>,
    added: u32,
}

pub struct Source {
    /// The path of a file as it was given, or a word for some other input.
    pub name: String,
    text: String,
    first_line: usize,
    /// Where each line but the first starts.
    line_starts: Vec<usize>,
}

/// Where a span starts. Lines and columns count from one, and a column is a character.
pub struct Location<'a> {
    pub name: &'a str,
    pub line: usize,
    pub column: usize,
    /// The whole line, without its end.
    pub line_text: &'a str,
}

impl Sources {
    /// Takes text that has been through [`super::decode`].
    pub fn add(&mut self, name: impl Into<String>, text: &str) -> SourceId {
        let id = self.start(name.into(), 1);
        self.append(id, text);
        id
    }

    fn start(&mut self, name: String, first_line: usize) -> SourceId {
        let id = SourceId(self.added);
        self.added += 1;
        let source = Source { name, text: String::new(), first_line, line_starts: Vec::new() };
        self.sources.insert(id, source);
        id
    }

    /// An empty source with the same name, whose line numbers go on from the end of `earlier`. An
    /// endless input is kept in such pieces, so that the old ones can be removed.
    pub fn continue_from(&mut self, earlier: SourceId) -> SourceId {
        let end =
            |source: &Source| (source.name.clone(), source.first_line + source.line_starts.len());
        let (name, line) = self.get(earlier).map_or((String::new(), 1), end);
        self.start(name, line)
    }

    /// Forgets a text. Its spans then have no location, and its id is not used again.
    pub fn remove(&mut self, id: SourceId) {
        self.sources.remove(&id);
    }

    /// Adds input that has just arrived.
    pub fn append(&mut self, id: SourceId, text: &str) {
        let Some(source) = self.sources.get_mut(&id) else { return };
        let offset = source.text.len() + 1;
        source.line_starts.extend(text.match_indices('\n').map(|(index, _)| offset + index));
        source.text.push_str(text);
    }

    /// Every text, in no order.
    pub fn ids(&self) -> impl Iterator<Item = SourceId> {
        self.sources.keys().copied()
    }

    /// `None` for the source of [`Span::NONE`], and for one that has been removed.
    pub fn get(&self, id: SourceId) -> Option<&Source> {
        self.sources.get(&id)
    }

    pub fn text(&self, id: SourceId) -> &str {
        self.get(id).map_or("", |source| &source.text)
    }

    /// The text that a span covers.
    pub fn excerpt(&self, span: Span) -> Option<&str> {
        self.get(span.source)?.text.get(span.start as usize..span.end as usize)
    }

    pub fn locate(&self, span: Span) -> Option<Location<'_>> {
        let Source { name, text, first_line, line_starts } = self.get(span.source)?;
        let start = span.start as usize;
        let line = line_starts.partition_point(|&line_start| line_start <= start);
        let line_start = line.checked_sub(1).map_or(0, |previous| line_starts[previous]);
        let line_end = line_starts.get(line).map_or(text.len(), |next| next - 1);
        Some(Location {
            name,
            line: first_line + line,
            column: text.get(line_start..start)?.chars().count() + 1,
            line_text: &text[line_start..line_end],
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn locates_a_span_in_appended_text() {
        let mut sources = Sources::default();
        let source = sources.add("input", "one\nλ ");
        sources.append(source, "(two\nthree)");
        let location = sources.locate(Span { source, start: 7, end: 18 }).unwrap();
        assert_eq!((location.line, location.column), (2, 3));
        assert_eq!(location.line_text, "λ (two");
        assert!(sources.locate(Span::NONE).is_none());
    }

    #[test]
    fn a_continued_source_keeps_its_name_and_line_numbers() {
        let mut sources = Sources::default();
        let first = sources.add("input", "one\ntwo\n");
        let source = sources.continue_from(first);
        sources.remove(first);
        sources.append(source, "three\nfour");
        let location = sources.locate(Span { source, start: 6, end: 10 }).unwrap();
        assert_eq!((location.name, location.line), ("input", 4));
        assert!(sources.locate(Span { source: first, start: 0, end: 1 }).is_none());
    }
}
