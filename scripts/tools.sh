# shellcheck shell=bash
# Finds or installs the tools. What is installed goes to the user's cache folder, outside the checkout.

TOOLS=${XDG_CACHE_HOME:-$HOME/.cache}/binsight
export PATH="$TOOLS/bin:$TOOLS/conda/bin:$PATH"

have() { command -v "$1" >/dev/null 2>&1; }

missing() {
    echo "./x: $*" >&2
    exit 1
}

conda_install() {
    local manager action=create
    [[ -d $TOOLS/conda/conda-meta ]] && action=install
    for manager in micromamba mamba conda; do
        if have "$manager"; then
            "$manager" "$action" -y -p "$TOOLS/conda" --override-channels -c conda-forge "$@"
            hash -r
            return
        fi
    done
    return 1
}

# Only as root, as in a container: this never asks for a password.
apt_install() {
    [[ $(id -u) == 0 ]] && have apt-get && apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@"
}

has_wasm_target() { have rustc && [[ -d $(rustc --print sysroot)/lib/rustlib/wasm32-unknown-unknown ]]; }

need_rust() {
    if ! { has_wasm_target && have trunk; } &&
        ! conda_install rust=1.96.0 rust-std-wasm32-unknown-unknown=1.96.0 trunk=0.21.14 binaryen=121; then
        have rustup || missing "install rustup (https://rustup.rs) or micromamba, and run this again."
        rustup target add wasm32-unknown-unknown
        rustup component add clippy rustfmt
        have trunk || cargo install trunk --version 0.21.14 --locked --root "$TOOLS"
    fi
    local version
    version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
    if [[ $(wasm-bindgen --version 2>/dev/null) != "wasm-bindgen $version" ]] || ! have wasm-bindgen-test-runner; then
        # A debug build is quicker to install, and fast enough.
        cargo install wasm-bindgen-cli --version "$version" --debug --force --root "$TOOLS"
    fi
    cargo fetch --locked
}

# Older ones, such as Debian 12's version 108, do not know our flags.
has_recent_wasm_opt() {
    [[ $(wasm-opt --version 2>/dev/null) =~ version\ ([0-9]+) ]] && ((BASH_REMATCH[1] >= 116))
}

# Sets TRUNK_FLAGS for a release build.
# shellcheck disable=SC2034
need_wasm_opt() {
    has_recent_wasm_opt || conda_install binaryen=121 || true
    if has_recent_wasm_opt; then
        TRUNK_FLAGS=(--locked --offline)
    else
        # Given a version, Trunk passes over any other on the PATH and downloads its own.
        export TRUNK_TOOLS_WASM_OPT=version_121
        TRUNK_FLAGS=(--locked)
    fi
}

need_node() {
    have npm || conda_install nodejs || missing "install Node.js 20.19 or later, with npm."
    [[ node_modules/.package-lock.json -nt package-lock.json ]] || npm ci --no-audit --no-fund
}

need_shellcheck() {
    have shellcheck || conda_install shellcheck || apt_install shellcheck || missing "install shellcheck."
}

find_chromium() {
    local name
    for name in "${CHROMIUM:-chromium}" chromium-browser google-chrome; do
        command -v "$name" && return
    done
    return 1
}

need_chromium() {
    { find_chromium >/dev/null && have chromedriver; } || apt_install chromium chromium-driver ||
        missing "install Chromium and ChromeDriver (on Debian: chromium and chromium-driver), or set CHROMIUM to a browser's path."
    CHROMIUM=$(find_chromium)
    export CHROMIUM
}

need_firefox() {
    have firefox || have firefox-esr || apt_install firefox-esr || missing "install Firefox."
    have geckodriver || conda_install geckodriver || missing "install geckodriver."
}

need_webkit() {
    { have WebKitWebDriver && have xvfb-run; } || apt_install webkit2gtk-driver xvfb xauth ||
        missing "install WebKit's WebDriver and Xvfb (on Debian: webkit2gtk-driver, xvfb and xauth)."
}

need_networkx() {
    have python3 || missing "install Python 3, with pip."
    [[ -d $TOOLS/python/networkx ]] || python3 -m pip install --quiet --target "$TOOLS/python" networkx
    export PYTHONPATH=$TOOLS/python
}

need_cargo_fuzz() {
    have cargo-fuzz || cargo install cargo-fuzz --locked --debug --root "$TOOLS"
}
