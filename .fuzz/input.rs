#![no_main]
//! One program serves all targets, since building the crate takes minutes. `BINSIGHT_FUZZ` names the target.

use std::sync::LazyLock;

use binsight::fuzzing;

static TARGET: LazyLock<fn(&[u8])> =
    LazyLock::new(|| match std::env::var("BINSIGHT_FUZZ").as_deref() {
        Ok("rules") => fuzzing::run_rule,
        Ok("hand-ins") => fuzzing::mark,
        _ => fuzzing::read,
    });

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| TARGET(bytes));
