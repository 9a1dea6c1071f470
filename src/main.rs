//! The `tarry` command.

fn main() -> std::process::ExitCode {
    tarry::main()
}
