//! The `tarry` command.
#![forbid(unsafe_code)]

fn main() -> std::process::ExitCode {
    tarry::main()
}
