#!/bin/sh
# Runs studies as a job array, and merges the shards. The arguments go to 'mms run'.
set -eu
# A new folder for each submission, here because the nodes must all see it.
MMS_SHARDS=$(mktemp -d mms-shards.XXXXXX)
export MMS_SHARDS
# A shard that fails still writes its results, and the merge gives the verdict.
sbatch --wait --output "$MMS_SHARDS/%a.log" "$(dirname "$0")/shard.sbatch" "$@" || true
mms merge "$MMS_SHARDS"/*/ --out mms-report
