//! The texts that have been read, so that a span can be shown as a line and a column.

use super::{SourceId, Span};

#[derive(Default)]
pub struct Sources(Vec<Source>);

pub struct Source {
    /// The path of a file as it was given, or a word for some other input.
    pub name: String,
    text: String,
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
    /// How many characters of this line the span covers.
    pub width: usize,
}

impl Sources {
    /// Takes text that has been through [`super::decode`].
    pub fn add(&mut self, name: impl Into<String>, text: &str) -> SourceId {
        let id = SourceId(self.0.len() as u32);
        self.0.push(Source { name: name.into(), text: String::new(), line_starts: Vec::new() });
        self.append(id, text);
        id
    }

    /// Adds input that has just arrived.
    pub fn append(&mut self, id: SourceId, text: &str) {
        let source = &mut self.0[id.0 as usize];
        let offset = source.text.len() + 1;
        source.line_starts.extend(text.match_indices('\n').map(|(index, _)| offset + index));
        source.text.push_str(text);
    }

    /// `None` for the source of [`Span::NONE`].
    pub fn get(&self, id: SourceId) -> Option<&Source> {
        self.0.get(id.0 as usize)
    }

    pub fn text(&self, id: SourceId) -> &str {
        self.get(id).map_or("", |source| &source.text)
    }

    /// The text that a span covers.
    pub fn excerpt(&self, span: Span) -> Option<&str> {
        self.get(span.source)?.text.get(span.start as usize..span.end as usize)
    }

    pub fn locate(&self, span: Span) -> Option<Location<'_>> {
        let Source { name, text, line_starts } = self.get(span.source)?;
        let start = span.start as usize;
        let line = line_starts.partition_point(|&line_start| line_start <= start);
        let line_start = line.checked_sub(1).map_or(0, |previous| line_starts[previous]);
        let line_end = line_starts.get(line).map_or(text.len(), |next| next - 1);
        Some(Location {
            name,
            line: line + 1,
            column: text.get(line_start..start)?.chars().count() + 1,
            line_text: &text[line_start..line_end],
            width: text.get(start..line_end.min(span.end as usize))?.chars().count(),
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
        assert_eq!((location.line, location.column, location.width), (2, 3, 4));
        assert_eq!(location.line_text, "λ (two");
        assert!(sources.locate(Span::NONE).is_none());
    }
}
