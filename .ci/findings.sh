#!/usr/bin/env bash
# Runs Findings.java on the libraries of the packaged command, which `mvn package` makes.
set -euo pipefail
cd "$(dirname "$0")/.."

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unzip -q apps/cli/target/wmcen-*.zip -d "$work"
home=$(echo "$work"/*)
java "@$home/bin/jvm.options" -cp "$home/lib/*" .ci/Findings.java
