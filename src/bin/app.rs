//! The page and its workers, which are one wasm module.

fn main() -> std::process::ExitCode {
    binsight::start()
}
