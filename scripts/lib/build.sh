# shellcheck shell=bash disable=SC2154
# Builds the release binary, with the browser's files inside it.

# bundle PACKAGE OUT KIT_BUNDLE_FLAG…: does nothing if the package's wasm, style and files are unchanged.
bundle() {
  cargo build --locked --package kit-bundle --profile tool
  "$CARGO_TARGET_DIR/tool/kit-bundle" --package "$1" --out "$2" "${@:3}"
}

build_release() {
  local estimate="seconds if nothing changed"
  [ -e "$CARGO_TARGET_DIR/release/showroom" ] || estimate="15 to 25 min the first time"
  need_rust
  want_wasm_opt
  step "Building Showroom" "$estimate" compile_release
}

compile_release() {
  bundle showroom "$CARGO_TARGET_DIR/site-release/showroom" --style style/main.scss --public public
  SHOWROOM_SITE_DIR=$CARGO_TARGET_DIR/site-release/showroom cargo build --locked --release --bin showroom
  mkdir -p dist
  # Renamed into place, because a binary that is running cannot be written to.
  cp "$CARGO_TARGET_DIR/release/showroom" dist/.showroom
  mv dist/.showroom dist/showroom
}

# Prints each crate that goes into the binary or the wasm, with a tab before its licence.
crates() {
  cargo tree --locked --package showroom --edges normal --target "$(rustc --print host-tuple)" --target "$wasm_target" \
    --prefix none --format $'{p}\t{l}' | sed -E '/^$/d; s/ \([^)]*\)\t/\t/; s/ \([^)]*\)\t/\t/; s/ \(\*\)$//' | sort -u
}
