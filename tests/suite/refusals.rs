//! The command goes on when the system refuses it executable memory, or a large buffer.

use std::io;
use std::os::unix::process::CommandExt;
use std::process::Command;

use crate::process::{Outcome, TARRY, run};

const PROGRAM: &str =
    "(define (sum n total) (if (= n 0) total (sum (- n 1) (+ total n)))) (sum 100000 0)";

/// The command, in a process whose memory can never become executable.
fn denied() -> Command {
    let deny = || {
        let (flags, unused) = (libc::c_ulong::from(libc::PR_MDWE_REFUSE_EXEC_GAIN), 0_usize);
        // SAFETY: this request takes no pointers.
        match unsafe { libc::prctl(libc::PR_SET_MDWE, flags, unused, unused, unused) } {
            0 => Ok(()),
            _ => Err(io::Error::last_os_error()),
        }
    };
    let mut command = Command::new(TARRY);
    // SAFETY: the closure makes one system call, and takes no lock that the fork may have copied.
    unsafe { command.pre_exec(deny) };
    command
}

fn procedures_compiled(command: &mut Command) -> usize {
    let Outcome { output, errors, status } = run(command.arg("--stats"), PROGRAM);
    assert_eq!((status, output.as_str()), (Some(0), "5000050000\n"), "{errors}");
    let row = errors.lines().find_map(|line| line.strip_prefix("procedures compiled")).unwrap();
    row.split_once(", in").unwrap().0.trim().parse().unwrap()
}

#[test]
#[ignore = "needs Linux 6.3 or later"]
fn without_executable_memory_hot_code_is_interpreted() {
    assert_ne!(procedures_compiled(Command::new(TARRY).arg("--eager-native")), 0);
    assert_eq!(procedures_compiled(&mut denied()), 0);
    assert_eq!(procedures_compiled(denied().arg("--eager-native")), 0);
}

/// The heap's limit is out of reach here, so it is the system that refuses.
#[test]
fn a_port_that_outgrows_the_address_space_is_an_error() {
    for program in [
        "(let ((port (open-output-bytevector)) (bytes (make-bytevector 100000 0)))
           (let again () (write-bytevector bytes port) (again)))",
        "(read-bytevector 1000000000 (open-binary-input-file \"/dev/zero\"))",
        "(read-line (open-input-file \"/dev/zero\"))",
    ] {
        let mut shell = Command::new("sh");
        shell.args(["-c", "ulimit -v 262144 && exec \"$0\" --max-heap 4G", TARRY]);
        run(&mut shell, format!("{program} (+ 1 2)")).fails(1, "3\n", "memory");
    }
}
