#!/usr/bin/env bash
# Runs Combinations.java on the jars that the launcher builds.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

./wmcen --version >/dev/null
built=apps/cli/target/launcher
jars=("$built"/wmcen-cli-*.jar)
OMP_NUM_THREADS=1 java -XX:+UseSerialGC -Dorg.nd4j.log.initialization=false \
  -cp "${jars[0]}:$(tr '|' : <"$built/classpath")" .ci/Combinations.java "$work" "$@"
