#!/usr/bin/env bash
# Runs the main job outside this checkout in each way of installing. Run "mvn install" first.
# Arguments name the ways to try: archive, clone, library. Without any, all run.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD
data=$(cd ../shared/data/chin07 && pwd)
version=$(sed -n 's:^  <version>\(.*\)</version>:\1:p' pom.xml)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

fail() {
  echo "install: $*" >&2
  exit 1
}

# The code in this language on this page of the docs.
block() {
  sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{/^\`\`\`/!p}" "$root/docs/$2.md"
}

# Every way must predict the same, to a hundred times the fits' tolerance.
agrees() {
  [[ $(wc -l <"$1") -eq $(wc -l <"$data/x.csv") ]] || fail "$1 lacks rows"
  [[ -e first.csv ]] || cp "$1" first.csv
  paste -d, first.csv "$1" | awk -F, '
    NR > 1 { for (i = 2; i <= NF / 2; i++) if (($i - $(i + NF / 2)) ^ 2 > 1e-8) exit 1 }' ||
    fail "$1 differs from the first way's predictions"
}

# Takes a name for the results, then the command.
main_job() {
  "${@:2}" fit --x "$data/x.csv" --y "$data/y.csv" --out "$1 out" >summary 2>messages || fail "$(cat messages)"
  grep -q '^Proof  *converged' summary || fail "$1: $(cat summary)"
  ! grep -v -E '^(Tuning: |note: |wmcen: building)' messages || fail "$1 printed the lines above"
  "${@:2}" predict --model "$1 out/model.json" --x "$data/x.csv" --out "$1.csv"
  agrees "$1.csv"
}

# A fit that gets SIGTERM while tuning ends, and leaves the earlier result.
interrupt() {
  local fit status=0
  cp -R "archive out" before
  : >messages
  "$@" fit --x "$data/x.csv" --y "$data/y.csv" --folds 50 --out "archive out" 2>messages &
  fit=$!
  until grep -q Tuning messages || ! kill -0 $fit; do sleep 0.1; done
  kill $fit
  wait $fit || status=$?
  ((status == 143)) || fail "an interrupted fit ended with status $status"
  diff -r before "archive out" || fail "an interrupted fit changed the earlier result"
}

# In a path with spaces, behind a link, with neither Maven nor a compiler in reach, and with a new home folder.
archive() {
  local tool
  mkdir "my programs" tools home
  unzip -q "$root/apps/cli/target/wmcen-$version.zip" -d "my programs"
  [[ -s "my programs/wmcen-$version/bin/wmcen.cmd" ]] || fail "the archive has no Windows launcher"
  ln -s "../my programs/wmcen-$version/bin/wmcen" tools/wmcen
  for tool in java bash dirname readlink ls cksum tr mkdir find grep touch mv rm; do
    ln -s "$(command -v $tool)" tools
  done
  local alone=(env -i "PATH=$work/tools" "HOME=$work/home" "WMCEN_OPTS=-Duser.home=$work/home" wmcen)
  main_job archive "${alone[@]}"
  [[ -n $(find home/.cache/wmcen -name '*.jsa' -size +0) ]] || fail "the archive made no start-up cache"
  interrupt "${alone[@]}"
}

clone() {
  git clone -q "file://$root" "my clone"
  main_job clone "my clone/wmcen"
}

# The project is the one printed in docs/install.md.
library() {
  local jar jars
  mkdir -p project/src/main/java
  block xml install >project/pom.xml
  block java install >project/src/main/java/Example.java
  (cd project && mvn -B -q -Djavacpp.platform.custom -Djavacpp.platform.host compile \
    org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath -Dmdep.outputFile=classpath)
  java -cp "project/target/classes:$(cat project/classpath)" Example "$data/x.csv" "$data/y.csv" >printed 2>messages ||
    fail "$(cat messages)"
  { echo header && tr -d '[] ' <printed | sed 's/^/row,/'; } >library.csv
  agrees library.csv
  mapfile -t jars < <(tr : '\n' <project/classpath | grep '/org/wmcen/')
  ((${#jars[@]})) || fail "the project has none of our libraries"
  for jar in "${jars[@]}"; do
    unzip -l "${jar%.jar}-sources.jar" '*.java' >/dev/null || fail "$jar has no sources"
    unzip -l "${jar%.jar}-javadoc.jar" index.html >/dev/null || fail "$jar has no Javadoc"
  done
}

(($#)) || set -- archive clone library
for way; do
  case $way in
    archive | clone | library) "$way" ;;
    *) fail "the ways are archive, clone and library" ;;
  esac
  echo "install: the main job runs from the $way"
done
