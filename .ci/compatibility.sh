#!/usr/bin/env bash
# Holds this checkout to each commit in .ci/releases: japicmp finds no binary or source break of the public API,
# and a plug-in that was compiled against the release reaches the release's own optima.
#   .ci/compatibility.sh [api|plugin|all] [CLASSPATH]
# A class path is checked in place of a build of this checkout; Spark's module is then left out.
# WMCEN_RELEASES is the folder in which the built releases are kept.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD
checks=${1:-all}
kept=${WMCEN_RELEASES:-$root/target/releases}
not_api='org.wmcen.internal;org.wmcen.*.internal;org.wmcen.cli'
dependency=org.apache.maven.plugins:maven-dependency-plugin:3.11.0
brief=(-XX:TieredStopAtLevel=1 -XX:+UseSerialGC)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
  echo "compatibility: $*" >&2
  exit 1
}

# Compiles every published module of a source tree, and prints their class path.
compile() {
  (cd "$1" && mvn -B -q -Dquick -Plauncher,spark -pl apps/spark -am compile $dependency:build-classpath \
    -Dmdep.outputFile=target/launcher/compiled) >"$work/log" 2>&1 || fail "cannot compile $1: $(cat "$work/log")"
  echo "$1/apps/spark/target/launcher/classes:$(cat "$1/apps/spark/target/launcher/compiled")"
}

# Puts our classes on a class path into one jar, as a class may move between modules.
pack() {
  local entry entries classes
  classes=$(mktemp -d -p "$work")
  IFS=: read -r -a entries <<<"$1"
  for entry in "${entries[@]}"; do
    if [[ -d $entry/org/wmcen ]]; then
      cp -R "$entry/org" "$classes"
    elif [[ ${entry##*/} == wmcen-*.jar ]]; then
      unzip -q -o "$entry" 'org/*' -d "$classes"
    fi
  done
  jar --create --no-compress --file "$2" -C "$classes" org
}

# The release's example and, under new names, its built-in terms: together they implement every term interface.
build_plugin() {
  local plugin=$1/plugin sources
  mkdir -p "$plugin/sources" "$plugin/classes/META-INF/services"
  cp -R "$1"/{losses,penalties,clustering,apps/examples}/src/main/java/. "$plugin/sources"
  mapfile -t sources < <(find "$plugin/sources" -name '*.java')
  local rename='s/org\.wmcen\.(losses|penalties|clustering)/released.\1/g'
  sed -E -i -z -e "$rename" -e 's/(\n +(loss|penalty|clustering|lambdaRule)\(\s*")/\1released-/g' "${sources[@]}"
  sed -E "$rename" "$1"/{losses,penalties,clustering,apps/examples}/src/main/resources/META-INF/services/*.TermModule \
    >"$plugin/classes/META-INF/services/org.wmcen.registry.TermModule"
  javac "${brief[@]/#/-J}" -proc:none -encoding UTF-8 -cp "$(cat "$1/classpath")" -d "$plugin/classes" "${sources[@]}"
  jar --create --file "$1/plugin.jar" -C "$plugin/classes" .
}

# Prints the objective of each fit with the plug-in of a release, run on a class path.
objectives() {
  local loss penalty clustering lambda
  while read -r loss penalty clustering lambda; do
    OMP_NUM_THREADS=1 java "${brief[@]}" -cp "$2" org.wmcen.cli.Main fit --quiet --no-report --out "$work/out" \
      --x "$1/apps/cli/sample/x.csv" --y "$1/apps/cli/sample/y.csv" --plugins "$1/plugin.jar" --gamma 0.5 --k 3 \
      --loss "released-$loss" --penalty "released-$penalty" --clustering "released-$clustering" --lambda "$lambda" ||
      fail "the released $loss, $penalty and $clustering did not converge"
    echo "$loss/$penalty/$clustering $(sed -n -E 's/.*"objective" *: *([-+.0-9eE]+).*/\1/p' "$work/out/model.json")"
  done <<'FITS'
cauchy log-sum kmeans 0.1
wilcoxon lasso signed released-pivotal
huber group-lasso reduced-rank 0.1
quantile elastic-net kmeans 0.05
FITS
}

build_release() {
  rm -rf "$2"
  mkdir -p "$2"
  git archive "$1" | tar -x -C "$2"
  compile "$2" >"$2/classpath"
  pack "$(cat "$2/classpath")" "$2/api.jar"
  build_plugin "$2"
  objectives "$2" "$(cat "$2/classpath")" >"$work/objectives"
  mv "$work/objectives" "$2/objectives"
}

check_api() {
  [[ -d $kept/japicmp ]] ||
    mvn -B -q -f .ci/japicmp $dependency:copy-dependencies -DoutputDirectory="$kept/japicmp" >&2
  java "${brief[@]}" -cp "$kept/japicmp/*" .ci/japicmp/CompareApi.java --old "$1/api.jar" --new "$work/api.jar" \
    --old-classpath "$(cat "$1/classpath")" --new-classpath "$current" -a protected --exclude "$not_api" \
    --error-on-binary-incompatibility --error-on-source-incompatibility || fail "the API of ${1##*/} is broken"
  echo "compatibility: the API of ${1##*/} holds"
}

check_plugin() {
  objectives "$1" "$current" >"$work/objectives"
  paste -d ' ' "$1/objectives" "$work/objectives" |
    awk '!($2 > 0 && ($4 / $2 - 1) ^ 2 < 1e-8) { print; differs = 1 } END { exit differs }' ||
    fail "with the plug-in of ${1##*/}, the objectives above differ from its own"
  echo "compatibility: the plug-in of ${1##*/} reaches the same optima"
}

[[ $checks =~ ^(api|plugin|all)$ ]] || fail "the checks are api, plugin and all"
current=${2:-$(compile "$root")}
(($# < 2)) || not_api+=';org.wmcen.spark'
pack "$current" "$work/api.jar"
mapfile -t releases < <(grep -E '^[0-9a-f]{40}$' .ci/releases)
((${#releases[@]})) || fail ".ci/releases lists no commit"
for commit in "${releases[@]}"; do
  release=$kept/${commit:0:7}
  [[ -e $release/objectives ]] || build_release "$commit" "$release"
  [[ $checks == plugin ]] || check_api "$release"
  [[ $checks == api ]] || check_plugin "$release"
done
