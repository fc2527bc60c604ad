# shellcheck shell=bash disable=SC2154
# The two builds: the quick one that scripts/run, the tests and cargo-leptos share, and the tuned one that ships.

readonly quick_binary=$CARGO_TARGET_DIR/debug/showroom
readonly quick_site=$CARGO_TARGET_DIR/site-debug/showroom
readonly tuned_site=$CARGO_TARGET_DIR/site-release/showroom

# native COMMAND FLAG…: features depend on the packages that are named, and other features mean compiling again.
native() { cargo "$1" --locked --workspace --features server/testing "${@:2}"; }

# for_browser COMMAND FLAG…: in cargo-leptos's folder, which has its own lock, so it can run beside `native`. It has less
# to compile, and gives way so that the two end together.
for_browser() { nice -n 4 cargo "$1" --locked --lib --target "$wasm_target" --target-dir "$CARGO_TARGET_DIR/front" "${@:2}"; }

# bundle_quickly PACKAGE KIT_BUNDLE_FLAG…: does nothing if the package's wasm, style and files are unchanged.
bundle_quickly() {
  "$CARGO_TARGET_DIR/debug/kit-bundle" --debug --package "$1" --out "$CARGO_TARGET_DIR/site-debug/$1" \
    --wasm "$CARGO_TARGET_DIR/front/$wasm_target/debug/${1//-/_}.wasm" "${@:2}"
}

build_quick() {
  local estimate="seconds if nothing changed"
  [ -e "$quick_binary" ] || estimate="about 9 min the first time, on 2 cores"
  need_rust
  step "Building Showroom" "$estimate" compile_quick
}

# with_quick_site COMMAND…: tells the quick binary where its files are. Not for cargo: Leptos reads these as it compiles.
with_quick_site() { LEPTOS_OUTPUT_NAME=showroom LEPTOS_SITE_ROOT=$quick_site "$@"; }

# Each half ends on a few large crates, and would leave a core idle if it ran alone. They are joined by a pipe, which
# says when the bundler is there, and unlike `&` lets Ctrl-C reach both.
compile_quick() {
  {
    native build --bin kit-bundle
    echo
    native build --bin showroom
  } | {
    for_browser build --quiet --package showroom
    read -r
    bundle_quickly showroom --style style/main.scss --public public
  }
}

build_release() {
  local estimate="seconds if nothing changed"
  [ -e "$CARGO_TARGET_DIR/release/showroom" ] || estimate="about 25 min the first time, on 2 cores"
  need_rust
  want_wasm_opt
  step "Building the tuned Showroom" "$estimate" compile_release
}

compile_release() {
  local sources recipe kept=$CARGO_TARGET_DIR/tuned
  sources=$(checksum_of_sources)
  recipe="$sources $(means_of_building | cksum)"
  # The binary needs nothing of its checkout, so another clone of the same sources takes it as it is.
  if [ "$(cat "$kept/recipe" 2>/dev/null)" != "$recipe" ]; then
    rm -rf "$kept"
    # Side by side again. Only the binary itself must wait for the site that it embeds.
    cargo_release --lib | cargo run --quiet --locked --package kit-bundle --profile tool -- \
      --package showroom --out "$tuned_site" --style style/main.scss --public public
    cargo_release --bin showroom
    mkdir "$kept"
    cp "$CARGO_TARGET_DIR/release/showroom" "$kept"
    echo "$recipe" >"$kept/recipe"
  fi
  mkdir -p dist
  # Renamed into place, because a binary that is running cannot be written to.
  cp "$kept/showroom" dist/.showroom
  mv dist/.showroom dist/showroom
  echo "$sources" >dist/.sources
}

cargo_release() { SHOWROOM_SITE_DIR=$tuned_site cargo build --locked --release "$@"; }

# By content, because a checkout or a copy changes the files' times.
checksum_of_sources() {
  find Cargo.toml Cargo.lock build.rs .cargo app formats kit locale model public server src style \
    -type d \( -name tests -o -name target \) -prune -o -type f -exec cksum {} + | LC_ALL=C sort | cksum
}

# What else decides the binary's bytes.
means_of_building() {
  cat scripts/lib/build.sh
  rustc --version --verbose
  if has wasm-opt; then wasm-opt --version; fi
  env | sed -En '/^(RUSTFLAGS|CARGO_(PROFILE|BUILD|ENCODED)_)/p' | LC_ALL=C sort
}

is_release_current() { [ -x dist/showroom ] && [ "$(cat dist/.sources 2>/dev/null)" = "$(checksum_of_sources)" ]; }

# Prints each crate that goes into the binary or the wasm, with a tab before its licence.
crates() {
  cargo tree --locked --package showroom --edges normal --target "$(rustc --print host-tuple)" --target "$wasm_target" \
    --prefix none --format $'{p}\t{l}' | sed -E '/^$/d; s/ \([^)]*\)\t/\t/; s/ \([^)]*\)\t/\t/; s/ \(\*\)$//' | sort -u
}
