#!/usr/bin/env bash
# Builds the example plug-in away from this checkout, against the installed libraries,
# and takes it through the command line. Run "mvn install" first.
set -euo pipefail
cd "$(dirname "$0")/.."
data=../shared/data/pulpfiber
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

expect() {
  grep -q -E -- "$1" "$2" || { echo "plug-in: $2 lacks $1" >&2; exit 1; }
}

mkdir "$work/project"
cp -R apps/examples/pom.xml apps/examples/src "$work/project"
(cd "$work/project" && mvn -B -q -Djavacpp.platform.custom -Djavacpp.platform.host package)
expect 'Tests run: [1-9][0-9]*, Failures: 0, Errors: 0, Skipped: 0' \
  "$work/project/target/surefire-reports/org.example.plugin.ExampleTest.txt"
jar=$work/project/target/example-plugin.jar

./wmcen terms --plugins "$jar" > "$work/terms.txt"
expect cauchy "$work/terms.txt"
expect log-sum "$work/terms.txt"

./wmcen fit --x "$data/x.csv" --y "$data/y.csv" --out "$work/gallery" --plugins "$jar" \
  --penalty berhu --clustering kmedians --cv-score trimmed
expect 'trimmed:kept=0\.75' "$work/gallery/model.json"
./wmcen fit --x "$data/x.csv" --y "$data/y.csv" --out "$work/gallery" --plugins "$jar" \
  --solver algorithm-one --loss huber --lambda 0.1 --gamma 0 --tol 1e-3
expect '"solver" *: *"algorithm-one"' "$work/gallery/model.json"

./wmcen fit --x "$data/x.csv" --y "$data/y.csv" --out "$work/out" --plugins "$jar" \
  --loss cauchy:width=2 --penalty log-sum
expect '"converged" *: *true' "$work/out/model.json"
expect 'cauchy:width=2\.0' "$work/out/model.json"
expect 'log-sum:knee=1\.0' "$work/out/model.json"
expect lambda "$work/out/cv.csv"

rm "$jar"
./wmcen predict --model "$work/out/model.json" --x "$data/x.csv" > "$work/predicted.csv"
[ "$(wc -l < "$work/predicted.csv")" -eq "$(wc -l < "$data/x.csv")" ]
echo "plug-in: built, listed, tuned and fitted; its model predicts without it"
