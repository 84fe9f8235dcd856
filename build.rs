//! Asks the linker to keep the page's relocations, from which `.split/` learns where the module can be cut.

fn main() {
    println!("cargo::rerun-if-env-changed=BINSIGHT_SPLIT");
    if std::env::var_os("BINSIGHT_SPLIT").is_some() {
        println!("cargo::rustc-link-arg-bin=app=--emit-relocs");
    }
}
