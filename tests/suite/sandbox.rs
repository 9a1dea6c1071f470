//! Which files a sandboxed program may run.

use crate::process::Outcome;
use crate::scratch::Scratch;

fn course() -> Scratch {
    Scratch::new(&[
        ("course/hw.scm", "(display 1)"),
        ("course/sub/other.scm", ""),
        ("course-keys/key.scm", "(display 2)"),
    ])
}

/// Runs from inside `course`.
fn sandboxed(scratch: &Scratch, folder: &str, form: &str, file: &str) -> Outcome {
    let mut command = std::process::Command::new(crate::process::TARRY);
    command.args(["--sandbox", "-I", folder, "-e", &format!("({form} {file:?})")]);
    crate::process::run(command.current_dir(scratch.0.join("course")), "")
}

#[test]
fn the_folder_and_the_file_may_be_spelled_in_any_way() {
    let scratch = course();
    let whole = scratch.0.join("course").display().to_string();
    let file = format!("{whole}/hw.scm");
    for folder in [".", "./", "../course", "sub/..", &whole] {
        for file in ["hw.scm", "./hw.scm", "sub/../hw.scm", "../course/hw.scm", &file] {
            sandboxed(&scratch, folder, "load", file).succeeds("1");
        }
        sandboxed(&scratch, folder, "load", "hw").succeeds("1");
        sandboxed(&scratch, folder, "include", "hw.scm").succeeds("1");
        sandboxed(&scratch, folder, "load", "missing").fails(1, "", "no such file");
    }
}

#[test]
fn load_looks_in_an_included_folder() {
    let scratch = course();
    scratch.tarry(&["-I", "course", "-e", "(load \"hw\")"]).succeeds("1");
    scratch.tarry(&["--sandbox", "-I", "course", "-e", "(load \"hw.scm\")"]).succeeds("1");
}

#[test]
fn what_is_outside_is_denied_whether_or_not_it_exists() {
    let scratch = course();
    let mut files = vec!["../course-keys/key.scm", "sub/../../course-keys/key", "../missing.scm"];
    #[cfg(unix)]
    {
        let link = |to, from| std::os::unix::fs::symlink(to, scratch.0.join(from)).unwrap();
        link("../course-keys", "course/door");
        link("../course-keys/key.scm", "course/key.scm");
        link("../missing.scm", "course/dangling.scm");
        link("course", "alias");
        files.extend(["door/key.scm", "door/missing.scm", "key.scm", "dangling.scm"]);
        sandboxed(&scratch, "../alias", "load", "hw.scm").succeeds("1");
        sandboxed(&scratch, ".", "load", "../alias/hw.scm").succeeds("1");
    }
    for file in files {
        sandboxed(&scratch, ".", "load", file).fails(1, "", "the sandbox denies");
    }
    sandboxed(&scratch, "sub", "load", "hw.scm").fails(1, "", "the sandbox denies");
}
