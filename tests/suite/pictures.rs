//! Pictures from the command: in a pipe, in a folder, in files, and in terminals of several kinds.

use std::fs;

use crate::process::{TARRY, piped, run, tarry};
use crate::scratch::Scratch;

const LINE: &str = "#<picture: to see it, run in a terminal or with --pictures DIR>\n";
const WAVE: &str = "(import (tarry picture)) (paint wave)";

fn names(folder: &std::path::Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut names: Vec<_> =
        entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn a_folder_gets_each_picture_in_turn() {
    let program = r#"(import (tarry picture) (tarry plot) (tarry turtle))
        (forward 10) (display "first") (paint wave) (plot "a < b" '(1 2)) (painter->picture black)"#;
    let folder = Scratch::new(&[("a.scm", program)]);
    let saved = |number| format!("#<picture: saved as out/picture-00{number}.svg>\n");
    let lines: String = (1..=4).map(saved).collect();
    folder
        .tarry(&["--pictures", "out", "a.scm"])
        .succeeds(&format!("first\n{}", lines.replace('/', std::path::MAIN_SEPARATOR_STR)));
    assert_eq!(names(&folder.0.join("out")).len(), 4);
    assert!(
        fs::read_to_string(folder.0.join("out/picture-002.svg"))
            .unwrap()
            .contains(">a &lt; b</text>")
    );
    folder.tarry(&["--pictures", "a.scm", "-e", WAVE]).fails(1, "", "cannot save a.scm");
}

#[test]
fn a_drawing_is_shown_once_when_the_program_ends_by_itself() {
    let walk = "(import (tarry turtle)) (forward 1) (display 1) (newline) (forward 1)";
    tarry(&["-e", walk]).succeeds(&format!("1\n{LINE}"));
    piped(&[], walk.replace(") (", ")\n(")).succeeds(&format!("1\n{LINE}"));
    tarry(&["-e", &format!("{walk} (car 0)")]).fails(1, &format!("1\n{LINE}"), "car expects");
    tarry(&["-e", &format!("{walk} (exit 3)")]).fails(3, &format!("1\n{LINE}"), "");
    piped(&[], format!("{walk} (exit 3)")).fails(3, &format!("1\n{LINE}"), "");
    let endless = format!("{walk} (let loop () (forward 1) (loop))");
    tarry(&["--max-heap", "4M", "-e", &endless]).fails(1, "1\n", "memory");
    let loose = "(import (tarry picture)) (wave (make-frame '(0 . 0) '(300 . 0) '(0 . 300)))";
    tarry(&["-e", loose]).succeeds(LINE);
}

#[test]
fn a_saved_png_can_be_painted_again() {
    let folder = Scratch::new(&[("text.png", "not an image")]);
    let program = r#"(import (tarry picture))
        (save-picture (painter->picture gray 'width 3 'height 2) "gray.PNG")
        (let ((image (car (picture-shapes (load-painter "gray.PNG"))))) (list-head image 3))"#;
    folder.tarry(&["-e", program]).succeeds("(image 3 2)\n");
    let failing = |form| folder.tarry(&["-e", &format!("(import (tarry picture)) {form}")]);
    failing(r#"(load-painter "text.png")"#).fails(1, "", "neither PNG nor JPEG");
    failing(r#"(save-picture wave "none/a.svg")"#).fails(1, "", "none/a.svg");
}

#[test]
fn the_sandbox_writes_no_file() {
    let folder = Scratch::new(&[]);
    let refused = "#<picture: not saved, because the sandbox writes no file>\n";
    folder.tarry(&["--sandbox", "--pictures", "out", "-e", WAVE]).succeeds(refused);
    for form in [r#"(save-picture (turtle-picture) "a.png")"#, r#"(save-to-file "a")"#] {
        folder
            .tarry(&["--sandbox", "-e", &format!("(import (tarry turtle)) {form}")])
            .fails(1, "", "sandbox");
    }
    assert_eq!(names(&folder.0), [""; 0]);
}

#[test]
fn the_environment_can_choose_the_graphics() {
    let with = |choice| {
        run(std::process::Command::new(TARRY).args(["-e", WAVE]).env("TARRY_GRAPHICS", choice), "")
    };
    assert!(with("iterm").output.starts_with("\x1b]1337;File=inline=1;"));
    with("none").succeeds(LINE);
    with("vt52").fails(1, "", "TARRY_GRAPHICS must be kitty, iterm, sixel, text, blocks or none");
}

#[cfg(unix)]
mod in_a_terminal {
    use std::io::{Read, Write};

    use pty_process::blocking::{Command, open};

    use super::{TARRY, WAVE};

    /// All that a program sends to a terminal of 12 rows by 40 that gives this answer when asked.
    fn sent(program: &str, term: &str, answer: &str) -> String {
        let (mut pty, other_end) = open().unwrap();
        pty.resize(pty_process::Size::new(12, 40)).unwrap();
        let command = Command::new(TARRY).args(["-e", program]).env_clear().env("TERM", term);
        let mut child = command.spawn(other_end).unwrap();
        let (mut text, mut bytes, mut answer) = (Vec::new(), [0; 4096], Some(answer));
        while let Ok(count @ 1..) = pty.read(&mut bytes) {
            text.extend(&bytes[..count]);
            if let Some(answer) = answer.take_if(|_| text.windows(3).any(|part| part == b"\x1b[c"))
            {
                pty.write_all(answer.as_bytes()).unwrap();
            }
        }
        assert!(child.wait().unwrap().success());
        String::from_utf8(text).unwrap()
    }

    fn has_braille(text: &str) -> bool {
        text.chars().any(|character| ('⠁'..='⣿').contains(&character))
    }

    #[test]
    fn its_answer_chooses_the_protocol() {
        assert!(sent(WAVE, "xterm", "\x1b[6;10;5t\x1b[?63;4c").contains("\x1bP0;1q\"1;1;100;100#"));
        assert!(
            sent(WAVE, "xterm", "\x1b_Gi=31;OK\x1b\\\x1b[?62c").contains("\x1b_Ga=T,f=100,r=10,")
        );
        assert!(has_braille(&sent(WAVE, "xterm", "\x1b[?1;2c")));
    }

    #[test]
    fn one_that_never_answers_is_asked_once_and_gets_characters() {
        let text = sent(&format!("{WAVE} (paint wave)"), "xterm", "");
        assert_eq!((text.matches("\x1b[c").count(), text.lines().count()), (1, 20));
        assert!(has_braille(&text));
    }

    #[test]
    fn tmux_is_asked_nothing_and_a_dumb_terminal_gets_a_line() {
        let text = sent(WAVE, "tmux-256color", "");
        assert!(has_braille(&text) && !text.contains('\x1b'), "{text}");
        assert!(sent(WAVE, "dumb", "").starts_with("#<picture"));
    }
}
