//! Files as streams, which needs files to read.

use crate::scratch::Scratch;

#[test]
fn lines_lose_their_ends() {
    let folder = Scratch::new(&[("mixed.txt", "one\r\n\nlast"), ("empty.txt", "")]);
    let program = r#"(map stream->list (map file->lines-stream '("mixed.txt" "empty.txt")))"#;
    folder.tarry(&["-e", program]).succeeds("((\"one\" \"\" \"last\") ())\n");
}

#[test]
fn a_file_may_be_larger_than_the_heap() {
    let text = format!("{}\n", "x".repeat(499)).repeat(40_000) + "end";
    let folder = Scratch::new(&[("large.txt", text.as_str())]);
    let program = r#"(stream->list (stream-filter (lambda (line) (< (string-length line) 499))
                                                  (stream-append (stream "start")
                                                                 (file->lines-stream "large.txt"))))"#;
    folder.tarry(&["--max-heap", "16M", "-e", program]).succeeds("(\"start\" \"end\")\n");
}
