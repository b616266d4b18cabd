#!/usr/bin/env bash
# Keeps an index from each engine and listing in a new folder here, such as format-2.
# Run it once for each released format version, and never change what it wrote.
set -euo pipefail
cd "$(dirname "$0")"
folder=${1:?usage: add-format.sh format-N}
mkdir "$folder"

for variant in grammar-{ranges,guaranteed} repair-{ranges,guaranteed} rlcsa-{brute,ilcp,pdl} \
  attractor-{lz77,grammar}; do
  ../../../../../bin/varve build --quiet --input input/history.bundle input/genomes.fa --shards 2 \
    --engine "${variant%-*}" --listing "${variant#*-}" --index "$folder/$variant"
  # Parts name the input's full path, and queries never read them.
  rm -r "$folder/$variant/parts"
done
