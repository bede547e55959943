# shellcheck shell=bash
# What the project's scripts share: where things are, how they speak, and how they fetch and build.

root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/..")
# shellcheck disable=SC2034  # for the scripts that source this one
cache=${XDG_CACHE_HOME:-$HOME/.cache}/hutugo

say() { printf '==> %s\n' "$*" >&2; }

die() {
  printf '%s: %s\n' "${0##*/}" "$*" >&2
  exit 1
}

# usage STATUS: prints the comment that opens the running script, and exits.
usage() {
  sed -n '2,/^[^#]/s/^# \?//p' "$0" >&2
  exit "$1"
}

# Sets $scratch to a folder that goes when the script ends.
make_scratch() {
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
}

# unpack_packages FOLDER PACKAGE...: unpacks Debian packages without installing them. They are for
# $architecture and from $suite, if those are set, and otherwise for this machine.
# The package lists are private, so this needs no root and leaves the system's as they are.
unpack_packages() {
  local folder=$1 wanted deb
  shift
  command -v apt-get >/dev/null || die "cannot fetch Debian's $*: this system has no apt-get"
  wanted=${architecture:-$(dpkg --print-architecture)}
  local state=$scratch/apt-$wanted${suite-}
  local apt=(apt-get -qq -o "Dir::State::Lists=$state/lists" -o "Dir::Cache=$state"
    -o "APT::Architecture=$wanted" -o "APT::Architectures=$wanted" -o Acquire::Languages=none
    -o "APT::Sandbox::User=$(id -un)" -o Acquire::Retries=3)
  [[ -z ${suite-} ]] || apt+=(-o "Dir::Etc::SourceList=$state/sources.list" -o Dir::Etc::SourceParts=-)
  say "Fetching $* ($wanted)"
  if [[ ! -d $state ]]; then
    mkdir -p "$state/lists/partial" "$state/archives/partial"
    [[ -z ${suite-} ]] || apt-get indextargets --format "deb \$(REPO_URI) $suite main" 'Label: Debian' |
      sed -n 1p >"$state/sources.list"
    "${apt[@]}" update >"$state/log" 2>&1 || true
  fi
  (cd "$state" && "${apt[@]}" download "$@") || die "cannot download $*. $(<"$state/log")"
  mkdir -p "$folder"
  for deb in "$state"/*.deb; do
    dpkg-deb --extract "$deb" "$folder"
    rm "$deb"
  done
}

# configure FOLDER OPTION...: sets up a build folder in the checkout, or changes these of its options.
configure() {
  local folder=$root/$1
  shift
  # Meson does not notice an upgrade of FFmpeg, and would go on building libraries for the old one.
  local stamp=$folder/system-ffmpeg-version ffmpeg
  ffmpeg=$(dpkg-query -W -f '${Version}' ffmpeg 2>/dev/null) || true
  if [[ ! -f $folder/build.ninja ]]; then
    say "Configuring $folder"
    meson setup "$folder" "$root" "$@"
  elif [[ -f $stamp && $(<"$stamp") != "$ffmpeg" ]]; then
    say "The system's FFmpeg has changed, so $folder is set up again"
    meson setup --wipe "$folder" "$root" "$@"
  elif (($# > 0)); then
    meson configure "$folder" "$@"
  fi
  echo "$ffmpeg" >"$stamp"
}

# compile FOLDER TARGET...: Ninja's default of two more jobs than cores only crowds a small machine.
compile() {
  say "Building"
  ninja -C "$root/$1" -j "$(nproc)" "${@:2}"
}

# count_tests REPORT...: prints how many cases passed, failed and were skipped.
count_tests() {
  python3 "$root/tools/count_tests.py" "$@"
}
