#!/usr/bin/env bash
# Runs the build under spark-submit, with the settings in conf/ that fit the master.
#
# usage: submit.sh MASTER [SPARK-SUBMIT OPTION... --] BUILD OPTION...
#
#   SPARK_HOME  the Spark to use; default: spark-submit on the PATH, else the one in lib/spark
#   VARVE_JAR   the job's jar as the cluster sees it; default: lib/varve-spark.jar
set -euo pipefail

fail() {
  echo "submit.sh: $1" >&2
  exit 2
}

(($# >= 2)) || fail "usage: submit.sh MASTER [SPARK-SUBMIT OPTION... --] BUILD OPTION..."
master=$1
shift

home=$(cd "$(dirname "$(readlink -f "$0")")/.." && pwd)
lib=$home/lib
[[ -d $lib ]] || lib=$home/distribution/target/varve/lib
[[ -n ${VARVE_JAR:-} || -f $lib/varve-spark.jar ]] ||
  fail "found no varve-spark.jar: run 'mvn package' in $home first"

options=(--master "$master" --name varve)

# One --conf for each line, since --properties-file would hide the cluster's spark-defaults.conf.
add_settings() {
  local key value
  while read -r key value || [[ -n $key ]]; do
    key=${key%$'\r'}
    [[ -z $key || $key == \#* ]] || options+=(--conf "$key=${value%$'\r'}")
  done <"$home/conf/spark-$1.conf"
}

add_settings cluster
case $master in
  spark://*) add_settings standalone ;;
  yarn) add_settings yarn ;;
  k8s://*) add_settings kubernetes ;;
esac
if [[ " $*" =~ [\ =]s3a?:// ]]; then
  add_settings s3
fi

build=()
for argument in "$@"; do
  if [[ $argument == -- ]]; then
    options+=(${build[@]+"${build[@]}"})
    build=()
  else
    build+=("$argument")
  fi
done
options+=("${VARVE_JAR:-$lib/varve-spark.jar}" build ${build[@]+"${build[@]}"})

if [[ -z ${SPARK_HOME:-} ]] && command -v spark-submit >/dev/null; then
  exec spark-submit "${options[@]}"
fi
export SPARK_HOME=${SPARK_HOME:-$lib/spark}
if [[ -x $SPARK_HOME/bin/spark-submit ]]; then
  exec "$SPARK_HOME/bin/spark-submit" "${options[@]}"
fi

# A Spark that is only jars, as in lib/spark. Its launcher prints the command to run: a line to
# skip, then words that each end in a zero byte.
core=("$SPARK_HOME"/jars/spark-core_*.jar)
[[ -f ${core[0]} ]] || fail "found no Spark in $SPARK_HOME"
[[ $master == local* || $master == spark://* ]] ||
  fail "$master needs a full Spark distribution: set SPARK_HOME"
scala=${core[0]##*/spark-core_}
export SPARK_SCALA_VERSION=${scala%%-*}
export SPARK_CONF_DIR=${SPARK_CONF_DIR:-$home/conf}
words=()
{
  read -r || true
  while IFS= read -r -d '' word; do
    words+=("$word")
  done
} < <("${JAVA_HOME:+$JAVA_HOME/bin/}java" -Xmx128m -cp "$SPARK_HOME/jars/*" \
  org.apache.spark.launcher.Main org.apache.spark.deploy.SparkSubmit "${options[@]}")
((${#words[@]})) || fail "Spark's launcher did not start"
exec "${words[@]}"
