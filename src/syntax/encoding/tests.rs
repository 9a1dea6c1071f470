use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::syntax::Span;

fn saved_as(name: &str, text: &str) -> Vec<u8> {
    let (bytes, _, is_lossy) = Encoding::named(name).unwrap().0.encode(text);
    assert!(!is_lossy);
    bytes.into_owned()
}

fn warning(bytes: &[u8], stated: Option<&str>) -> Option<String> {
    let Decoded { text, doubt } = decode_file(bytes, stated.and_then(Encoding::named));
    Some(doubt?.warning(&text, Span { start: 0, ..Span::NONE })?.message)
}

#[test]
fn unicode_needs_no_guess() {
    let text = "；语\n(é “a”)\n";
    let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    let marks: [&[u8]; 3] = [b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"];
    for (mark, bytes) in marks.into_iter().zip([text.as_bytes(), &little, &big]) {
        let marked = [mark, bytes].concat();
        for decoded in [decode_file(bytes, None), decode_file(&marked, Encoding::named("gbk"))] {
            assert_eq!((decoded.text.as_str(), decoded.doubt), (text, None));
        }
    }
}

#[test]
fn one_word_is_often_enough_for_a_guess() {
    for (name, words) in [
        ("GBK", "你好 平方 结果 斐波那契 中文"),
        ("Big5", "你好 許功蓋 測試 中文"),
        ("Shift_JIS", "表 ソ 可能 こんにちは 日本語"),
        ("EUC-JP", "こんにちは 日本語 テスト"),
        ("EUC-KR", "안녕 한글 결과"),
        ("KOI8-R", "Привет мир квадрат"),
        ("windows-1251", "Привет да квадрат"),
        ("windows-1252", "café “CAFÉ” año Größe äöü naïve £5 it’s 20°C"),
    ] {
        for word in words.split(' ') {
            let text = format!("(display \"{word}\")\n");
            assert_eq!(decode_file(&saved_as(name, &text), None).text, text);
            assert!(warning(&saved_as(name, &text), None).unwrap().ends_with(name), "{word}");
        }
    }
}

#[test]
fn a_guess_that_only_comments_rest_on_is_silent() {
    let comments = "; 平方\n#| 结果 |# #;(a \"你好\" (b)) #; #; 'a 中文 (f x)";
    assert_eq!(warning(&saved_as("gbk", comments), None), None);
    assert!(warning(&saved_as("gbk", &format!("{comments} 中文")), None).is_some());
}

#[test]
fn a_stray_byte_does_not_spoil_utf8() {
    let in_comment = ["\"привет\" ; caf".as_bytes(), b"\xE9"].concat();
    assert_eq!(decode_file(&in_comment, None).text, "\"привет\" ; café");
    assert_eq!(warning(&in_comment, None), None);
    let in_code = ["\"привет\" caf".as_bytes(), b"\xE9"].concat();
    assert!(warning(&in_code, None).unwrap().contains("windows-1252"));
}

#[test]
fn a_stated_encoding_is_not_doubted_unless_it_does_not_fit() {
    assert_eq!(decode_file("é".as_bytes(), Encoding::named("CP936")).text, "茅");
    assert_eq!(warning(b"\"\xDF\"", Some("windows-1251")), None);
    assert!(warning(b"\"\xDF\"", Some("utf8")).unwrap().ends_with("nothing in UTF-8"));
    assert_eq!(
        ["Shift-JIS", "sjis", "cp932"].map(Encoding::named),
        [Encoding::named("shift_jis"); 3]
    );
    assert_eq!(Encoding::named("klingon"), None);
}

#[test]
fn line_ends_become_newlines() {
    assert_eq!(decode(b"a\r\nb\rc\n\r\nd"), "a\nb\nc\n\nd");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_bytes_decode_alike_in_pieces_and_whole(
        mark in prop::sample::select(vec![&b"; "[..], b"\xEF\xBB\xBF", b"\xFF\xFE", b"\x80\x80"]),
        bytes in prop::collection::vec(1_u8.., 0..12),
        step in 1_usize..5,
    ) {
        let bytes = [mark, &bytes].concat();
        let (mut decoder, mut text) = (Decoder::new(Encoding::named("gbk")), String::new());
        decoder.is_program = true;
        bytes.chunks(step).for_each(|piece| decoder.feed(piece, Arrival::Flowing, &mut text));
        decoder.feed(&[], Arrival::Last, &mut text);
        prop_assert_eq!(text, decode_file(&bytes, Encoding::named("gbk")).text);
        warning(&bytes, None);
    }
}
