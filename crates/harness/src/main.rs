//! The `bbm` command.

fn main() -> std::process::ExitCode {
    bbm_harness::main()
}
