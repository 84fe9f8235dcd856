#!/usr/bin/env bash
# Cuts a built site's module into a core and parts, after folding the whole of it into the single file.
# Every piece has the hash of all of them in its name, so no visitor can mix two builds.
set -euo pipefail
site=$1
pieces=target/pieces

rm -rf "$pieces"
mkdir -p "$pieces"
module=$(echo "$site"/app-*_bg.wasm)
cargo run --quiet --locked --manifest-path .split/Cargo.toml --target-dir target/split -- \
    target/wasm32-unknown-unknown/web/app.wasm "$module" "$pieces" >target/sizes.txt
mv "$pieces/whole.wasm" "$module"
scripts/single-file.sh "$site"
rm "$module"

stem=app-$(cat "$pieces"/*.wasm | cksum | cut -d ' ' -f 1)-
for piece in "$pieces"/*.wasm; do
    mv "$piece" "$site/$stem$(basename "$piece")"
done
sed -i.old -e "s/$(basename "$module")/${stem}core.wasm/" \
    -e "s/<template id=\"parts\">/<template id=\"parts\" data-stem=\"$stem\">/" "$site/index.html"
rm "$site/index.html.old"
