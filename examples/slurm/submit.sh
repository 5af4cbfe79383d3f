#!/bin/sh
# Runs studies as a job array, and merges the shards. The arguments go to 'mms run'.
set -eu
rm -rf shards
mkdir shards
# A shard that fails still writes its results, and the merge gives the verdict.
sbatch --wait --output shards/%a.log "$(dirname "$0")/shard.sbatch" "$@" || true
mms merge shards/*/ --out mms-report
