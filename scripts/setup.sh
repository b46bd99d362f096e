# shellcheck shell=bash
# Sourced by the other scripts. Finds or installs what they need and puts it on PATH.
# Tools are built into a cache outside the checkout; system packages are installed only as root,
# or through sudo if HOPFIELD_SUDO is set.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/hopfield-lab
target=wasm32-unknown-unknown
cd "$root" || exit

say() { printf '%s\n' "$*" >&2; }
fail() { say "error: $*"; exit 1; }
have() { command -v "$1" >/dev/null; }

# Installs Debian packages as root; otherwise says what to install, and stops.
system_packages() {
    local install=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
    [[ -z ${HOPFIELD_SUDO:-} ]] || install=(sudo "${install[@]}")
    if [[ $(id -u) != 0 && -z ${HOPFIELD_SUDO:-} ]] || ! have apt-get; then
        fail "install these packages, or your system's equivalents, and run this again:
    sudo apt-get install $*"
    fi
    say "Installing $*"
    "${install[@]}" update >&2
    "${install[@]}" install -y --no-install-recommends "$@" >&2
}

has_wasm_target() {
    have rustc && compgen -G "$(rustc --print target-libdir --target $target 2>/dev/null)/libstd-*.rlib" >/dev/null
}

# Debian's rustc-web has no wasm standard library, but ships the sources to build one. It goes
# into a sysroot of our own in the cache.
debian_toolchain() {
    if [[ ! -d /usr/lib/rustlib/src/rust/library || ! -x /usr/bin/cargo-clippy || ! -x /usr/bin/rustfmt ]]; then
        system_packages rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web
    fi
    local llvm home tool libraries work
    llvm=$(/usr/bin/rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')
    [[ -x /usr/bin/lld-$llvm ]] || system_packages "lld-$llvm"
    home=$(debian_home)
    mkdir -p "$home/bin"
    for tool in cargo rustc rustdoc rustfmt cargo-fmt cargo-clippy clippy-driver; do
        ln -sf "/usr/bin/$tool" "$home/bin/$tool"
    done
    ln -sf "/usr/bin/lld-$llvm" "$home/bin/rust-lld"

    say "Building Rust's standard library for wasm (once, about a minute)"
    work=$(mktemp -d)
    mkdir "$work/src" && touch "$work/src/lib.rs"
    printf '[package]\nname = "empty"\nedition = "2021"\n' >"$work/Cargo.toml"
    (cd "$work" && PATH="$home/bin:$PATH" RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=target \
        RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
        cargo build --quiet --release --target $target -Zbuild-std=std,panic_abort)
    libraries=$home/sysroot/lib/rustlib/$target/lib
    rm -rf "$libraries" && mkdir -p "$libraries"
    cp "$work/target/$target/release/deps/"lib*.{rlib,rmeta} "$libraries"
    rm -rf "$libraries"/libempty-* "$work"
    touch "$home/ready"
}

debian_home() { echo "$cache/rust-$(/usr/bin/rustc -V 2>/dev/null | cut -d' ' -f2)"; }

need_rust() {
    have cargo || [[ ! -d $HOME/.cargo/bin ]] || export PATH="$HOME/.cargo/bin:$PATH"
    have cc || system_packages build-essential
    has_wasm_target && return
    if [[ ! -f $(debian_home)/ready ]]; then
        have rustup && rustup target add $target 2>/dev/null && return
        have apt-get || fail "Rust with the $target target is missing. Install rustup, then run: rustup target add $target"
        debian_toolchain
    fi
    local home
    home=$(debian_home)
    export PATH="$home/bin:$PATH"
    # Cargo adds these flags to those in .cargo/config.toml.
    export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--sysroot=$home/sysroot"
}

need_linters() {
    python_tools linters 'ruff>=0.14,<1'
    cargo clippy --version >/dev/null 2>&1 && cargo fmt --version >/dev/null 2>&1 && return
    rustup component add clippy rustfmt
}

# Builds scripts/bindgen, once for each version of its sources.
need_bindgen() {
    local home work
    home=$cache/bindgen-$(cat scripts/bindgen/{Cargo.toml,Cargo.lock,src/main.rs} | cksum | cut -d' ' -f1)
    export PATH="$home/bin:$PATH"
    [[ ! -x $home/bin/hopfield-bindgen ]] || return 0
    say "Building wasm-bindgen and wasm-split (once, about two minutes)"
    work=${CARGO_TARGET_DIR:-target}/bindgen
    cargo install --quiet --locked --path scripts/bindgen --root "$home" --target-dir "$work"
}

need_node() {
    { have node && have npm; } || system_packages nodejs npm
    (($(node -p 'parseInt(process.versions.node)') >= 20)) || fail "Node.js 20 or later is needed; this is $(node --version)"
    if ! cmp -s package-lock.json node_modules/.installed; then
        npm ci --no-audit --no-fund --loglevel=error >&2
        cp package-lock.json node_modules/.installed
    fi
    export PATH="$root/node_modules/.bin:$PATH"
}

need_build_tools() {
    need_rust
    need_node
    need_bindgen
}

# python_tools NAME PACKAGE...: a Python environment of its own in the cache, first on PATH.
python_tools() {
    local home=$cache/python-$1
    shift
    if [[ $(cat "$home/packages" 2>/dev/null) != "$*" ]]; then
        python3 -c 'import ensurepip' 2>/dev/null || system_packages python3-venv
        python3 -m venv --clear "$home"
        "$home/bin/pip" install --quiet --disable-pip-version-check "$@" >&2
        echo "$*" >"$home/packages"
    fi
    export PATH="$home/bin:$PATH"
}

need_maturin() { python_tools maturin 'maturin>=1.9.4,<2'; }

# What checks the Python package, and runs its notebook.
need_python_checks() {
    need_maturin
    need_linters
    python_tools checks 'jupyterlab>=4,<5' matplotlib mypy pandas pytest
}

need_browsers() {
    local missing=()
    node tests/browser/support/find-browser.js chromium >/dev/null || missing+=(chromium fonts-dejavu-core)
    node tests/browser/support/find-browser.js firefox >/dev/null || missing+=(firefox-esr)
    ((${#missing[@]} == 0)) || system_packages "${missing[@]}"
}

# What only the whole check uses: WebKit, and programs that read what the lab exports.
need_other_readers() {
    local missing=()
    have pdflatex || missing+=(texlive-latex-base)
    { have WebKitWebDriver && have xvfb-run; } || missing+=(webkit2gtk-driver xvfb xauth dbus-x11)
    ((${#missing[@]} == 0)) || system_packages "${missing[@]}"
    need_quarto
}

need_quarto() {
    have quarto && return
    have micromamba || { python_tools quarto quarto-cli; return; }
    local home=$cache/quarto
    [[ -x $home/bin/quarto ]] || micromamba create --quiet --yes --prefix "$home" -c conda-forge quarto >&2
    # This build finds its parts through variables that its environment sets.
    mkdir -p "$home/launcher"
    printf '#!/bin/sh\nexec micromamba run --prefix "%s" "%s/bin/quarto" "$@"\n' "$home" "$home" >"$home/launcher/quarto"
    chmod +x "$home/launcher/quarto"
    export PATH="$home/launcher:$PATH"
}
