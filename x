#!/usr/bin/env bash
# Builds, serves and tests Binsight, installing the tools that each needs.
set -euo pipefail
cd "$(dirname "$0")"
# shellcheck source=scripts/tools.sh
source scripts/tools.sh

WASM=wasm32-unknown-unknown

step() { printf '\n== %s (after %s s)\n' "$*" "$SECONDS"; }

build_site() {
    need_rust
    need_wasm_opt
    BINSIGHT_SPLIT=1 trunk build --release "${TRUNK_FLAGS[@]}"
    scripts/name-interpreter.sh dist
    scripts/split.sh dist
    scripts/list-files.sh dist
}

build() {
    need_rust
    # Side by side, since each spends most of its time on one core.
    cargo build --release --locked &
    build_site
    wait $!
}

lint() {
    need_rust
    need_node
    need_shellcheck
    step rustfmt
    cargo fmt --check
    rustfmt --check --edition 2024 .fuzz/input.rs
    cargo fmt --check --manifest-path .split/Cargo.toml
    step clippy
    cargo clippy --locked --manifest-path .split/Cargo.toml --target-dir target/split -- -D warnings
    cargo clippy --locked --all-targets -- -D warnings
    cargo clippy --locked --all-targets --features app --target "$WASM" -- -D warnings
    step shellcheck, ESLint and types
    shellcheck x .ci/run scripts/*.sh
    npx eslint .
    npx tsc
}

test_all() {
    need_rust
    need_wasm_opt
    need_node
    need_shellcheck
    need_chromium
    # The site is built meanwhile, since neither that nor linting keeps all cores busy.
    mkdir -p target
    build_site >target/build.log 2>&1 &
    local building=$!
    lint
    step native tests
    cargo test --locked --lib
    # These run so little that optimising the crate for them would cost more time than it saves.
    cargo test --locked --profile preview --test '*'
    cargo test --locked --profile preview --doc
    step wasm tests
    CHROMEDRIVER=$(command -v chromedriver) WASM_BINDGEN_TEST_TIMEOUT=300 cargo test --locked --profile preview --target "$WASM" --test golden
    step build
    wait "$building" || { cat target/build.log; exit 1; }
    step browser tests
    # They compare the page with the command line, which the tests above have built.
    BINSIGHT_PROGRAM=target/preview/binsight npx playwright test
    step "done"
}

# A lab's own tests, and its share of the conformance suite.
test_lab() {
    [[ -n $1 && -f src/labs/$1/mod.rs ]] || missing "name a lab, which is a folder in src/labs/: ./x lab bins"
    need_rust
    cargo test --locked --lib -- "labs::$1::" "each_lab::$1::"
}

# Fuzzes each of the targets for so many seconds.
fuzz() {
    local seconds=$1 target seeds
    (($# > 1)) || set -- "$1" readers rules hand-ins
    need_rust
    need_cargo_fuzz
    for target in "${@:2}"; do
        case $target in
            readers) seeds=(.fuzz/seeds tests/fixtures/version-1) ;;
            rules) seeds=(src/labs/*/starters) ;;
            hand-ins) seeds=(tests/fixtures/version-1) ;;
            *) missing "the targets are readers, rules and hand-ins." ;;
        esac
        mkdir -p ".fuzz/corpus/$target"
        # The crate has no unsafe code, so no sanitizer is needed, and with none a stable compiler will do.
        BINSIGHT_FUZZ=$target cargo fuzz run --fuzz-dir .fuzz --sanitizer none --release --debug-assertions --codegen-units 16 \
            input ".fuzz/corpus/$target" "${seeds[@]}" -- \
            -max_total_time="$seconds" -max_len=4096 -timeout=20 -rss_limit_mb=1024 -print_final_stats=1
    done
}

case "${1:-}" in
    serve)
        need_rust
        TRUNK_FLAGS=(--locked --offline)
        if [[ " $* " == *" --release "* ]]; then need_wasm_opt; fi
        # Its own folder keeps the live-reload script out of dist/.
        trunk serve --open --dist target/served --public-url / "${TRUNK_FLAGS[@]}" "${@:2}"
        ;;
    site) build_site ;;
    build) build ;;
    lint) lint ;;
    test) test_all ;;
    lab) test_lab "${2:-}" ;;
    slow)
        need_rust
        cargo test --release --locked --lib -- --ignored --nocapture --test-threads 1
        ;;
    bench)
        build
        need_node
        need_chromium
        need_networkx
        node benches/run.js "${@:2}"
        ;;
    browsers)
        (($# > 1)) || set -- browsers webkit firefox
        for browser in "${@:2}"; do
            [[ $browser =~ ^(webkit|firefox)$ ]] || missing "name webkit, firefox or neither, which runs both."
            "need_$browser"
        done
        build
        need_node
        node tests/other-browsers.js "${@:2}"
        ;;
    fuzz) fuzz "${2:-600}" "${@:3}" ;;
    *)
        cat >&2 <<'USAGE'
usage: ./x COMMAND
  serve     open a quick build of the app in a browser, and rebuild it after each edit; --release makes it run at full speed
  site      write the site to dist/
  build     the same, and the command line to target/release/binsight
  test      lint, then run the native, wasm and browser tests
  lab       the native tests of one lab, as in ./x lab bins
  lint      only the formatters, linters and type checks
  slow      the long statistical tests, and the timing of a trillion balls
  bench     measure speed, size and memory; name some of them to run only those
  browsers  the golden runs and a smoke test of every mode in WebKit and Firefox; name one to run only that
  fuzz      fuzz the readers, rules and hand-ins for ten minutes each, or as in ./x fuzz 60 rules
USAGE
        exit 2
        ;;
esac
