#!/usr/bin/env bash
# Checks what wmcen assumes of a machine. Arguments name the checks: natives, locks, signal. Without any, all run.
set -euo pipefail
cd "$(dirname "$0")/.."
wmcen=${WMCEN:-./wmcen}
sample=(--x apps/cli/sample/x.csv --y apps/cli/sample/y.csv)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
  echo "platform: $*" >&2
  exit 1
}

# What Maven resolves when it believes that it runs on each platform.
natives() {
  local classifier arch system library
  while read -r classifier arch system; do
    JAVA_TOOL_OPTIONS="-Dos.arch=$arch -Dos.name='$system'" mvn -B -Dquick -pl core \
      org.apache.maven.plugins:maven-dependency-plugin:3.11.0:collect </dev/null >"$work/resolved" 2>&1 ||
      fail "$(cat "$work/resolved")"
    for library in nd4j-native openblas javacpp; do
      grep -q ":$library:jar:$classifier:" "$work/resolved" || fail "$classifier gets no natives of $library"
    done
  done <<'PLATFORMS'
linux-arm64 aarch64 Linux
macosx-arm64 aarch64 Mac OS X
macosx-x86_64 x86_64 Mac OS X
PLATFORMS
}

# Runs a command while the system refuses to lock one file, as a cluster's file system may.
refusing() {
  strace -f -qq -o /dev/null -e trace=fcntl -e inject=fcntl:error=ENOLCK -P "$1" "$wmcen" "${@:2}" 2>"$work/messages" ||
    fail "$2 failed without locks: $(cat "$work/messages")"
  grep -q '^note: .* refuses locks' "$work/messages" || fail "$2 gave no note of the refused lock"
}

locks() {
  refusing "$work/fit/.wmcen/lock" fit "${sample[@]}" --method wlasso --lambda 0.1 --quiet --out "$work/fit"
  [[ -s $work/fit/model.json ]] || fail "a fit without locks left no model"
  refusing "$work/study/checkpoint.jsonl" study simulation1 --p 12 --eta 1 --xi 0.05 --error 1 --reps 2 \
    --methods short --define 'short=wlasso --lambda 0.1' --quiet --out "$work/study"
  [[ -s $work/study/summary.csv ]] || fail "a study without locks left no summary"
}

# Ctrl-C, during a long fit.
signal() {
  local status=0
  timeout --preserve-status --signal INT --kill-after 60 8 "$wmcen" fit "${sample[@]}" --solver mm --no-accelerate \
    --tol 1e-14 --max-iterations 1000000000 --folds 40 --out "$work/stopped" 2>"$work/messages" || status=$?
  ((status == 130)) || fail "Ctrl-C gave status $status: $(cat "$work/messages")"
  [[ $(grep -v '^Tuning: ' "$work/messages") == 'wmcen: interrupted' ]] || fail "Ctrl-C printed: $(cat "$work/messages")"
  [[ ! -e $work/stopped ]] || fail "an interrupted fit left files"
}

"$wmcen" --version >/dev/null
(($#)) || set -- natives locks signal
for check; do
  case $check in
    natives | locks | signal) "$check" ;;
    *) fail "the checks are natives, locks and signal" ;;
  esac
  echo "platform: $check passed"
done
