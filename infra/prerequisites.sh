# shellcheck shell=bash
# Sourced by the scripts beside it. `require postgresql rabbitmq-server chromium python3-pika curl` installs those that are missing.

export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1
unpacked="${XDG_CACHE_HOME:-$HOME/.cache}/rbi/packages"

if ! dotnet --list-sdks 2>/dev/null | grep -q '^10\.'; then
  echo "The .NET 10 SDK is needed: https://dotnet.microsoft.com/download" >&2
  exit 1
fi

is_present() {
  case "$1" in
    postgresql)
      [[ -n "${RBI_POSTGRES_BIN:-}" ]] || command -v initdb >/dev/null ||
        compgen -G '/usr/lib/postgresql/@(1[5-9]|[2-9][0-9])/bin/initdb' >/dev/null ||
        compgen -G '/@(usr/pgsql-|opt/homebrew/opt/postgresql|usr/local/opt/postgresql)*/bin/initdb' >/dev/null ;;
    rabbitmq-server) [[ -x "${RBI_RABBITMQ_SERVER:-/usr/lib/rabbitmq/bin/rabbitmq-server}" ]] ;;
    chromium) [[ -n "${RBI_CHROMIUM:-}" ]] || command -v chromium chromium-browser google-chrome >/dev/null ;;
    python3-pika) /usr/bin/python3 -c 'import pika' 2>/dev/null ;;
    *) command -v "$1" >/dev/null ;;
  esac
}

# Without root, the packages are unpacked under the user's cache folder and run from there.
unpack() {
  local apt=(apt-get -q -o Debug::NoLocking=1 -o "Dir::State::Lists=$unpacked/lists" -o "Dir::Cache=$unpacked/cache")
  mkdir -p "$unpacked/lists/partial" "$unpacked/cache/archives/partial"
  "${apt[@]}" update
  "${apt[@]}" install --yes --download-only --no-install-recommends "$@"
  find "$unpacked/cache/archives" -name '*.deb' -exec dpkg --extract {} "$unpacked" \;
}

use_unpacked() {
  [[ -d "$unpacked/usr" ]] || return 0
  local found triplet
  triplet="$(uname -m)-linux-gnu"
  export PATH="$PATH:$unpacked/usr/bin"
  export PYTHONPATH="$unpacked/usr/lib/python3/dist-packages"
  export LD_LIBRARY_PATH="$unpacked/usr/lib/$triplet:$unpacked/lib/$triplet:$unpacked/usr/lib/$triplet/pulseaudio${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
  found="$(compgen -G "$unpacked/usr/lib/postgresql/*/bin/initdb")" && export RBI_POSTGRES_BIN="${found%/initdb}"
  found="$(compgen -G "$unpacked/usr/lib/rabbitmq/lib/*/sbin/rabbitmq-server")" && export RBI_RABBITMQ_SERVER="$found"
  found="$(compgen -G "$unpacked/usr/lib/erlang/bin/erl")" && export ERL_ROOTDIR="${found%/bin/erl}"
  found="$(compgen -G "$unpacked/usr/lib/chromium/chromium")" && export RBI_CHROMIUM="$found"
  return 0
}

require() {
  local package missing=() as_root=()
  shopt -s extglob
  use_unpacked
  for package in "$@"; do is_present "$package" || missing+=("$package"); done
  [[ ${#missing[@]} -gt 0 ]] || return 0

  echo "Installing ${missing[*]}." >&2
  if ! command -v apt-get >/dev/null; then
    [[ "${missing[*]}" == postgresql ]] && command -v brew >/dev/null && brew install postgresql@17 && return 0
    echo "Install ${missing[*]} with this system's package manager, then run this again." >&2
    exit 1
  elif [[ $EUID -eq 0 ]] || { as_root=(sudo) && sudo -n true 2>/dev/null; }; then
    "${as_root[@]}" apt-get -q update >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -q install --yes --no-install-recommends "${missing[@]}" >&2
  else
    unpack "${missing[@]}" >&2
    use_unpacked
  fi
}
