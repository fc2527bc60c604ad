# shellcheck shell=bash disable=SC2154
# Each need_… function installs one thing, unless it is there already.

readonly wasm_target=wasm32-unknown-unknown
readonly oldest_rust=94
readonly oldest_node=20
readonly cargo_leptos_version=0.3.11
readonly binaryen_version=132
readonly sass_version=1

as_root() {
  if [ "$(id -u)" = 0 ]; then
    "$@"
  elif has sudo; then
    sudo "$@"
  else
    die "this needs root, and there is no sudo: $*"
  fi
}

apt_get() { as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -y --no-install-recommends "$@" >/dev/null; }

apt_install() {
  [ -n "${apt_is_updated:-}" ] || apt_get update
  apt_is_updated=yes
  apt_get install "$@"
}

# system_package WHAT HOW_LONG ADVICE DEBIAN_PACKAGE…
system_package() {
  has apt-get || die "$1 is missing. $3"
  step "Installing $1" "$2" apt_install "${@:4}"
}

need_c_compiler() {
  has cc || system_package "a C compiler" "about 30 s" \
    "On macOS run: xcode-select --install. Elsewhere install gcc." gcc libc6-dev
}

has_recent_rust() { has rustc && [ "$(rustc --version | cut -d. -f2)" -ge $oldest_rust ]; }

has_wasm_target() {
  compgen -G "$(rustc --print target-libdir --target $wasm_target)/libstd-*.rlib" >/dev/null
}

# A rustup that cannot reach its server may wait for a long time.
try_rustup() {
  has rustup || return 1
  if has timeout; then timeout 120 rustup "$@"; else rustup "$@"; fi
}

need_rust() {
  need_c_compiler
  if has_recent_rust && has_wasm_target; then return; fi
  if [ ! -e "$cache/debian-rust/bin/cargo" ]; then
    has rustc || has apt-get || die "Rust is missing. Install it from https://rustup.rs"
    if has_recent_rust; then
      say "Installing Rust's wasm target (about 10 s)"
      if try_rustup target add $wasm_target; then return; fi
    fi
    has apt-get || die "Rust 1.$oldest_rust or newer is needed, with its wasm target." \
      "Run: rustup update stable && rustup target add $wasm_target"
    step "rustup cannot supply Rust 1.$oldest_rust with the wasm target; installing Debian's" "about 2 min" install_debian_rust
  fi
  export PATH=$cache/debian-rust/bin:$PATH
}

install_debian_rust() {
  apt_install rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web rust-web-llvm
  local llvm scratch
  llvm=$(/usr/bin/rustc --version --verbose | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')
  apt_install "lld-$llvm"

  # Debian ships the standard library's source, but no wasm build of it.
  scratch=$(mktemp -d)
  /usr/bin/cargo init --quiet --lib --vcs none --name sysroot_probe "$scratch"
  (cd "$scratch" && RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR="$scratch/target" \
    RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
    /usr/bin/cargo build --quiet --release -Zbuild-std=std,panic_abort --target $wasm_target)
  rm -f "$scratch/target/$wasm_target/release/deps/"*sysroot_probe*
  as_root install -D -m 644 -t "/usr/lib/rustlib/$wasm_target/lib" \
    "$scratch/target/$wasm_target/release/deps/"*.{rlib,rmeta}
  rm -rf "$scratch"

  mkdir -p "$cache/debian-rust/bin"
  ln -sf /usr/bin/{rustc,rustdoc,rustfmt,cargo-fmt,cargo-clippy,clippy-driver,cargo} "$cache/debian-rust/bin"
}

need_rust_linters() {
  if cargo clippy --version >/dev/null 2>&1 && cargo fmt --version >/dev/null 2>&1; then return; fi
  say "Installing clippy and rustfmt (about 10 s)"
  try_rustup component add clippy rustfmt || die "clippy and rustfmt are missing. Install them for this Rust."
}

# Prints the folder of the Postgres server's programs, which most systems keep off the PATH.
postgres_programs() {
  local program
  for program in "$(command -v pg_ctl)" /usr/lib/postgresql/*/bin/pg_ctl /usr/pgsql-*/bin/pg_ctl \
    {/opt/homebrew,/usr/local}/opt/postgresql*/bin/pg_ctl; do
    if [ -x "$program" ]; then
      dirname "$(readlink -f "$program")"
      return
    fi
  done
  return 1
}

need_postgres() {
  postgres_programs >/dev/null || system_package Postgres "about 30 s" \
    "Install version 14 or newer (macOS: brew install postgresql@17), or set DATABASE_URL." postgresql
}

# For the scripts that serve: the database may be another machine's.
need_postgres_unless_external() {
  if [ -z "${DATABASE_URL:-}" ] && ! grep -qs '^ *\(export \)\?DATABASE_URL *= *[^ ]' .env &&
    [[ " $* " != *" --database-url"* ]]; then
    need_postgres
  fi
}

has_recent_node() { has node && has npm && [ "$(node -p 'process.versions.node.split(".")[0]')" -ge $oldest_node ]; }

need_node() {
  has_recent_node || die "Node.js $oldest_node or newer is missing. Install it from https://nodejs.org"
}

npm_tool() { npm install --silent --global --prefix "$cache/tools" "$1"; }

# Optional: it only makes the wasm smaller.
want_wasm_opt() {
  if [ -x "$cache/tools/bin/wasm-opt" ]; then return; fi
  if has_recent_node; then
    step "Installing wasm-opt" "about 10 s" npm_tool binaryen@$binaryen_version
  else
    say "Without Node.js $oldest_node there is no wasm-opt, and the wasm will be a little larger"
  fi
}

need_chromium() {
  [ -n "${CHROMIUM:-}" ] || has chromium || has chromium-browser || has google-chrome ||
    system_package Chromium "about 1 min" "Install it, and set CHROMIUM to its program's path." \
      chromium fonts-liberation fonts-noto-color-emoji
}

need_shellcheck() {
  has shellcheck || system_package ShellCheck "about 10 s" "On macOS run: brew install shellcheck" shellcheck
}

# npm_project WHAT FOLDER
npm_project() {
  need_node
  cmp -s "$2/package-lock.json" "$2/node_modules/.installed-lock.json" && return
  step "Installing $1" "about 10 s" npm ci --silent --prefix "$2"
  cp "$2/package-lock.json" "$2/node_modules/.installed-lock.json"
}

need_playwright() { npm_project Playwright end2end; }

# Takes a server's program out of its Debian package. Installing that would start it on a public port.
unpack_server() {
  local scratch
  scratch=$(mktemp -d)
  chmod 777 "$scratch"
  apt_install "${@:2}"
  (cd "$scratch" && apt-get -qq download "$1" && dpkg-deb --extract ./*.deb .)
  cp "$scratch"/usr/*bin/"$1"* "$cache/tools/bin"
  rm -rf "$scratch"
}

# need_server NAME LIBRARY_PACKAGE…
need_server() {
  has "$1" && return
  has apt-get || die "$1 is missing. On macOS run: brew install $1"
  step "Fetching $1" "about 10 s" unpack_server "$@"
}

# It is many programs with fixed paths, so it cannot be unpacked. Its package starts it on a public port.
install_dovecot() {
  apt_install dovecot-imapd
  if [ -d /run/systemd/system ]; then
    as_root systemctl --quiet disable --now dovecot.socket dovecot.service
  else
    as_root update-rc.d dovecot disable
    as_root service dovecot stop
  fi
}

need_dovecot() {
  if has dovecot || [ -x /usr/sbin/dovecot ] || [ -x /usr/local/sbin/dovecot ]; then return; fi
  has apt-get || die "Dovecot is missing. On macOS run: brew install dovecot"
  step "Installing Dovecot" "about 30 s" install_dovecot
}

# The real programs that the browser tests run Showroom against.
need_cluster() {
  has openssl || system_package OpenSSL "about 10 s" "Install it." openssl
  need_dovecot
  need_server nginx libpcre2-8-0
  need_server nats-server libc6
  need_server pebble libc6
  need_server pgbouncer libevent-dev libc-ares-dev
}

# Debian has no S3 server that runs by itself.
need_seaweedfs() {
  has weed && return
  has micromamba || die "SeaweedFS is missing. Install micromamba, which can fetch it, or on macOS run: brew install seaweedfs"
  step "Installing SeaweedFS" "about 20 s" micromamba create --quiet --yes --prefix "$cache/tools/seaweedfs" --channel conda-forge seaweedfs
  ln -sf "$cache/tools/seaweedfs/bin/weed" "$cache/tools/bin"
}

need_wrk() { has wrk || system_package wrk "about 10 s" "On macOS run: brew install wrk" wrk; }

# cargo_tool CRATE VERSION CARGO_INSTALL_FLAG…: prebuilt if that can be had, else compiled.
cargo_tool() {
  if has cargo-binstall &&
    cargo binstall --no-confirm --disable-strategies compile --root "$cache/tools" "$1@$2"; then
    return
  fi
  CARGO_TARGET_DIR=$cache/tools-build CARGO_PROFILE_DEV_DEBUG=0 \
    cargo install --quiet --debug --root "$cache/tools" "$1@$2" "${@:3}"
}

need_cargo_leptos() {
  local bindgen
  bindgen=$(sed -n 's/^wasm-bindgen = "=\(.*\)"/\1/p' Cargo.toml)
  need_node
  has sass || step "Installing sass" "about 10 s" npm_tool sass@$sass_version
  [ "$(wasm-bindgen --version 2>/dev/null)" = "wasm-bindgen $bindgen" ] ||
    CARGO_PROFILE_DEV_OPT_LEVEL=2 step "Installing wasm-bindgen" "about 4 min" \
      cargo_tool wasm-bindgen-cli "$bindgen" --bin wasm-bindgen
  has cargo-leptos || step "Installing cargo-leptos" "about 5 min" \
    cargo_tool cargo-leptos $cargo_leptos_version --locked --ignore-rust-version --features no_downloads
  rm -rf "$cache/tools-build"
}
