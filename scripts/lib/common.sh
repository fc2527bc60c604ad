# shellcheck shell=bash
# Sourced by every script: goes to the project's root, and says where the cache is.

cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit 1

# Outside the checkout, so that a second clone finds the tools and the compiled dependencies.
cache=${SHOWROOM_CACHE_DIR:-${XDG_CACHE_HOME:-$HOME/.cache}/showroom}
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$cache/target}
export PATH=$cache/tools/bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
mkdir -p "$cache/tools/bin"

# Cargo goes by the files' times, so it could take what another clone built for this one's.
if [ "$(cat "$CARGO_TARGET_DIR/checkout" 2>/dev/null)" != "$PWD" ]; then
  find . \( -name node_modules -o -name target \) -prune -o -name '*.rs' -exec touch {} +
  mkdir -p "$CARGO_TARGET_DIR"
  echo "$PWD" >"$CARGO_TARGET_DIR/checkout"
fi

say() { printf '\033[1m==> %s\033[0m\n' "$*" >&2; }

die() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

has() { command -v "$1" >/dev/null 2>&1; }

# step WHAT HOW_LONG COMMAND…: says what is coming, and afterwards how long it took.
step() {
  local what=$1 estimate=$2 began=$SECONDS
  say "$what ($estimate)"
  "${@:3}"
  say "$what: done in $((SECONDS - began)) s"
}

# shellcheck source=scripts/lib/install.sh
source scripts/lib/install.sh
# shellcheck source=scripts/lib/build.sh
source scripts/lib/build.sh

# playwright FLAG…
playwright() {
  need_postgres
  need_chromium
  need_playwright
  npm test --silent --prefix end2end -- "$@"
}
