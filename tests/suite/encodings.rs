//! Files in other encodings and formats, by each way that a file can come in.

use std::process::Command;

use encoding_rs::{GBK, SHIFT_JIS};

use crate::process::{Outcome, TARRY, piped, run, tarry};
use crate::scratch::Scratch;

#[track_caller]
fn assert_warned(outcome: &Outcome, output: &str, encoding: &str) {
    outcome.fails(0, output, &format!("is not UTF-8, so it is read as {encoding}\n"));
    assert_eq!(outcome.errors.matches("warning:").count(), 1, "{outcome:?}");
}

#[test]
fn a_guess_is_named_however_the_file_is_run() {
    let folder = Scratch::new(&[]);
    let program = GBK.encode("; 问候\r\n(display \"你好\")\r\n(display \"世界\")\r\n").0;
    folder.write("a.scm", &program);
    let library = "(define-library (b) (import (scheme write)) (begin (display \"你好世界\")))";
    folder.write("b.sld", GBK.encode(library).0);
    let ways: [&[&str]; 4] = [
        &["a.scm"],
        &["-e", "(load \"a.scm\")"],
        &["-e", "(include \"a.scm\")"],
        &["-e", "(import (b))"],
    ];
    for way in ways {
        assert_warned(&folder.tarry(way), "你好世界", "GBK");
        folder.tarry(&[&["--encoding", "gbk"], way].concat()).succeeds("你好世界");
    }
    assert_warned(&piped(&[], &program), "你好世界", "GBK");
    piped(&["--encoding", "gb2312"], &program).succeeds("你好世界");
    piped(&[], GBK.encode("; 问候\n(+ 1 ; 你好\n 2)").0).succeeds("3\n");
    tarry(&["--encoding", "klingon"]).fails(2, "", "such as utf-8");
}

#[test]
fn a_checked_file_may_state_its_encoding() {
    let folder = Scratch::new(&[]);
    folder.write("a.scm", SHIFT_JIS.encode("(string-length \"予定表\") ;=> 3").0);
    let passed = "ok   a.scm\n1 file passed, 0 failed\n";
    assert_warned(&folder.tarry(&["test", "a.scm"]), passed, "Shift_JIS");
    folder.tarry(&["test", "--encoding", "sjis", "a.scm"]).succeeds(passed);
    folder.write("a.scm", b";; flags: --encoding cp1251\n(char->integer #\\\xDF) ;=> 1071");
    folder.tarry(&["test", "a.scm"]).succeeds(passed);
}

#[test]
fn data_is_decoded_too_and_keeps_its_line_ends() {
    let folder = Scratch::new(&[("utf8.txt", "你好\r\n")]);
    folder.write("gbk.txt", GBK.encode("你好\r\n").0);
    folder.write("utf16.txt", b"\xFF\xFE\x60\x4F\x7D\x59\r\0\n\0");
    let read = |options: &[&str], name: &str| {
        let program =
            format!("(call-with-input-file {name:?} (lambda (port) (read-string 9 port)))");
        folder.tarry(&[options, &["-e", &program]].concat())
    };
    let text = "\"你好\\r\\n\"\n";
    assert_warned(&read(&[], "gbk.txt"), text, "GBK");
    for name in ["utf8.txt", "gbk.txt", "utf16.txt"] {
        read(&["--encoding", "gbk"], name).succeeds(text);
    }
}

#[test]
fn a_file_of_drrackets_own_format_is_explained() {
    let saved =
        "#reader(lib\"read.ss\"\"wxme\")WXME0109 ## \n#|\nA box.\n|#\n 33 7 #\"wxtext\\0\"\n";
    let folder = Scratch::new(&[("a.rkt", saved)]);
    let advice = "File > Save Other > Save Definitions As Text";
    let piped = run(&mut Command::new(TARRY), saved);
    for outcome in [folder.tarry(&["a.rkt"]), folder.tarry(&["-e", "(load \"a.rkt\")"]), piped] {
        outcome.fails(1, "", advice);
        assert_eq!(outcome.errors.matches("error:").count(), 1);
    }
    assert!(folder.tarry(&["test", "a.rkt"]).output.contains(advice));
}
