#!/usr/bin/env bash
# Runs studies on a Spark cluster of its own: a master, a worker and two executor JVMs, all on the
# loopback address. Every result must equal the one on threads. Needs ss, from iproute2.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
export SPARK_HOME=$work/spark SPARK_SCALA_VERSION=2.13

executors() {
  [[ -z ${worker:-} ]] || pgrep -P "$worker" || true
}

stop() {
  local status=$?
  # shellcheck disable=SC2046 # Lists of process ids.
  kill -KILL $(executors) $(jobs -p) 2>/dev/null || true
  wait 2>/dev/null
  ((status == 0)) || tail -n 15 "$work"/*.log "$SPARK_HOME"/work/*/*/stderr >&2 || true
  rm -rf "$work"
}
trap stop EXIT

fail() {
  echo "spark: FAILED: $1" >&2
  exit 1
}

passed() {
  echo "spark: $1 (at $SECONDS s)"
}

await() {
  local deadline=$((SECONDS + 300))
  until "$@"; do
    ((SECONDS < deadline)) || fail "waited in vain for: $*"
    sleep 0.1
  done
}

says() {
  grep -q -s -E "$@"
}

# Whether a study has saved at least so many replicates. The first line is a header.
saved() {
  [[ -f $work/$1/checkpoint.jsonl ]] && (($(wc -l <"$work/$1/checkpoint.jsonl") > $2))
}

same() {
  local file
  for file in "${@:3}"; do
    cmp "$work/$1/$file" "$work/$2/$file" || fail "$file differs between $1 and $2"
  done
}

listens_only_on_loopback() {
  local addresses
  addresses=$(ss -H -l -t -n -p | awk -v process="pid=$1," 'index($0, process) { print $4 }')
  [[ -n $addresses ]] || fail "found no socket of process $1"
  ! grep -v -E '^(127\.0\.0\.1|\[::ffff:127\.0\.0\.1\]|\[::1\]):' <<<"$addresses" ||
    fail "process $1 listens beyond the loopback address"
}

# Starts wmcen in the background, as $driver, with a folder and a log of this name.
start() {
  ./wmcen "${@:2}" --out "$work/$1" >"$work/$1.out" 2>"$work/$1.log" &
  driver=$!
}

finish() {
  wait "$driver" || fail "wmcen ended with status $?"
}

refused() {
  local status=0
  timeout --foreground 60 ./wmcen "${study[@]}" --spark "$1" --out "$work/refused" 2>"$work/refused.log" || status=$?
  ((status == 2)) || fail "--spark $1 ended with status $status"
  says "$2" "$work/refused.log" || fail "--spark $1 did not say: $2"
  (($(wc -l <"$work/refused.log") == 1)) || fail "--spark $1 said more than one line"
}

daemon() {
  SPARK_LOCAL_IP=127.0.0.1 exec java -XX:TieredStopAtLevel=1 -XX:+UseSerialGC @apps/spark/jvm.options \
    -cp "$SPARK_HOME/jars/*" -Dspark.master.rest.enabled=false "org.apache.spark.deploy.$1" "${@:2}" \
    --host 127.0.0.1 --port 0 --webui-port 0
}

# The launcher fetches Spark and builds the jar. Spark's jars in a folder are a whole installation.
./wmcen study --spark local --help >/dev/null
jar=$PWD/apps/spark/target/launcher/wmcen-spark.jar
mkdir -p "$SPARK_HOME/jars" "$work/classes"
IFS='|' read -r -a jars <apps/spark/runtime/target/classpath || true
ln -s "${jars[@]}" "$SPARK_HOME/jars"
touch "$SPARK_HOME/RELEASE"
export WMCEN_OPTS="-Djava.io.tmpdir=$work -Dspark.executor.cores=1"

daemon master.Master >"$work/master.log" 2>&1 &
master=$!
javac -proc:none -cp "$jar" -d "$work/classes" apps/examples/src/main/java/org/example/plugin/*.java
cp -R apps/examples/src/main/resources/. "$work/classes"
jar --create --file "$work/a plug-in.jar" -C "$work/classes" .
await says 'Starting Spark master at' "$work/master.log"
address=$(grep -o -m 1 'spark://127.0.0.1:[0-9]*' "$work/master.log")
daemon worker.Worker "$address" --cores 2 --memory 2g >"$work/worker.log" 2>&1 &
worker=$!

replicates=100
# The example's loss makes the executors run ND4J as well.
study=(study simulation1 --p 12 --eta 1 --xi 0.05 --error 1 --reps "$replicates" --plugins "$work/a plug-in.jar"
  --methods 'short,cauchy' --define 'short=wmcen --lambda 0.1,0.05 --gamma 0,1 --k 3 --folds 2'
  --define 'cauchy=cauchy/lasso/none --lambda 0.1 --tol 1e-3')
tables=(summary.csv replicates.csv paired.csv)
start threads "${study[@]}"
finish

await says 'Successfully registered with master' "$work/worker.log"
start cluster "${study[@]}" --spark "$address"
await says 'Finished task' "$SPARK_HOME"/work -r --include stderr
victim=$(grep -l -r --include stderr 'Finished task' "$SPARK_HOME"/work | sed -n '1s|.*/\([0-9]*\)/stderr|\1|p')
kill -KILL "$(pgrep -P "$worker" -f -- "--executor-id $victim ")"
! saved cluster "$replicates" || fail "the study ended before an executor was killed"
for process in "$master" "$worker" "$driver"; do
  listens_only_on_loopback "$process"
done
finish
says "^spark: Lost executor $victim " "$work/cluster.log" || fail "the lost executor was not reported"
says "^Replicates: $replicates of $replicates" "$work/cluster.log" || fail "no progress was shown"
! grep -v -E '^(Replicates: |spark: )' "$work/cluster.log" || fail "Spark was not quiet"
same threads cluster "${tables[@]}"
passed "a study with a plug-in, on a cluster that lost an executor, equals the one on threads"

data=(--x apps/cli/sample/x.csv --y apps/cli/sample/y.csv)
compare=(compare "${data[@]}" --folds 3 --methods 'wlasso,fixed' --define 'fixed=wmcen --lambda 0.1 --gamma 1 --k 3')
start compared "${compare[@]}"
finish
# This is what bin/spark-submit runs, with the JVM options that it adds.
java @apps/spark/jvm.options --add-modules=jdk.incubator.vector -cp "$SPARK_HOME/jars/*" \
  org.apache.spark.deploy.SparkSubmit --master "$address" --total-executor-cores 1 \
  "$jar" "${compare[@]}" --spark "$address" --out "$work/submitted" >"$work/submitted.log" 2>&1
same compared submitted summary.csv predictions.csv
passed "a comparison through spark-submit equals the one on threads"

# The same jar on the oldest Spark that the docs allow.
mvn -B -q -f apps/spark/runtime -Dspark.version=4.0.0 -Dmdep.outputFile="$work/oldest" \
  org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath
grep -q spark-core_2.13-4.0.0.jar "$work/oldest" || fail "Spark 4.0.0 was not fetched"
java @apps/spark/jvm.options -cp "$(cat "$work/oldest")" org.apache.spark.deploy.SparkSubmit --master 'local[2]' \
  "$jar" "${compare[@]}" --spark 'local[2]' --out "$work/old" >"$work/old.log" 2>&1
same compared old summary.csv predictions.csv
passed "so does one on Spark 4.0.0"

# A stopped process still accepts connections, but never answers. The wait for it overlaps the next checks.
kill -STOP "$master"
refused "$address" "no Spark master answered at $address" &
refusal=$!

start resumed "${study[@]}" --threads 1
await saved resumed 2
kill -KILL "$driver"
wait "$driver" 2>/dev/null || true
before=$(wc -l <"$work/resumed/checkpoint.jsonl")
start resumed "${study[@]}" --spark 'local[1]'
await saved resumed "$before"
listens_only_on_loopback "$driver"
kill -KILL "$driver"
wait "$driver" 2>/dev/null || true
! saved resumed "$replicates" || fail "the study ended before its driver was killed"
left=$((replicates + 1 - $(wc -l <"$work/resumed/checkpoint.jsonl")))
start resumed "${study[@]}"
finish
says "^Replicates: $left of $left" "$work/resumed.log" || fail "saved replicates were run again"
same threads resumed "${tables[@]}"
passed "a study killed on threads, then on local Spark, resumes to the same tables"

stability=(fit "${data[@]}" --plugins "$work/classes" --penalty log-sum --lambda 0.1 --gamma 1 --k 3 --stability 6)
start halves "${stability[@]}"
finish
# As in many containers, this machine's own name has no address.
echo '127.0.0.1 localhost' >"$work/hosts"
WMCEN_OPTS+=" -Djdk.net.hosts.file=$work/hosts" start halves-on-spark "${stability[@]}" --spark 'local[2]'
finish
same halves halves-on-spark stability.csv stability-clusters.csv stability-fits.csv
passed "stability on local Spark, with a folder of classes as the plug-in, equals that on threads"

wait "$refusal"
kill -KILL "$master"
wait "$master" 2>/dev/null || true
refused "$address" "cannot reach the Spark master $address"
passed "a master that is silent or gone is refused in one line"
