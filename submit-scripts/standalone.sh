#!/usr/bin/env bash
# Builds on a standalone Spark cluster, with the driver on this machine.
set -euo pipefail

if [[ ${1:-} != spark://* ]]; then
  echo "usage: standalone.sh spark://HOST:PORT [SPARK-SUBMIT OPTION... --] BUILD OPTION..." >&2
  exit 2
fi
exec "$(dirname "$(readlink -f "$0")")/submit.sh" "$@"
