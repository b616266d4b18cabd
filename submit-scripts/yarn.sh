#!/usr/bin/env bash
# Builds on YARN, with the driver on this machine unless --deploy-mode cluster is given.
set -euo pipefail

if (($# == 0)) || [[ -z ${HADOOP_CONF_DIR:-}${YARN_CONF_DIR:-} ]]; then
  echo "usage: HADOOP_CONF_DIR=FOLDER yarn.sh [SPARK-SUBMIT OPTION... --] BUILD OPTION..." >&2
  exit 2
fi
exec "$(dirname "$(readlink -f "$0")")/submit.sh" yarn "$@"
