//! The command line.

fn main() -> std::process::ExitCode {
    binsight::start()
}
