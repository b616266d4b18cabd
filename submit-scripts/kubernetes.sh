#!/usr/bin/env bash
# Builds on Kubernetes, in an image made from conf/kubernetes/Dockerfile. The driver runs in a
# pod of its own unless --deploy-mode client is given.
set -euo pipefail

if (($# < 3)); then
  echo "usage: kubernetes.sh API_URL IMAGE [SPARK-SUBMIT OPTION... --] BUILD OPTION..." >&2
  exit 2
fi
export VARVE_JAR=${VARVE_JAR:-local:///opt/varve/lib/varve-spark.jar}
exec "$(dirname "$(readlink -f "$0")")/submit.sh" "k8s://${1#k8s://}" \
  --deploy-mode cluster --conf "spark.kubernetes.container.image=$2" -- "${@:3}"
