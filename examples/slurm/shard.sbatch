#!/bin/sh
#SBATCH --job-name=mms
#SBATCH --array=1-4
#SBATCH --cpus-per-task=1
#SBATCH --time=30

# One share of the studies. The arguments go to 'mms run'.
exec mms run "$@" --jobs "$SLURM_CPUS_PER_TASK" --no-charts \
  --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" --out "${MMS_SHARDS:-shards}/$SLURM_ARRAY_TASK_ID"
