#!/usr/bin/env bash
# Table 1 as a Slurm array job, one shard to a task. With arselect on the PATH:
#   sbatch examples/table1.slurm
#   arselect merge table1-shard-*.json      (when every task has ended)
#SBATCH --job-name=table1
#SBATCH --array=1-20
#SBATCH --cpus-per-task=4
#SBATCH --mem=1G
#SBATCH --time=00:30:00
set -euo pipefail

# SHARDS is the length of the array. It stays fixed when a failed task is run again alone, as by sbatch --array=7.
arselect simulate --preset table1 --replications "${REPLICATIONS:-2000000}" --seed 1 \
    --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-20}" --threads "$SLURM_CPUS_PER_TASK" \
    --output "table1-shard-$SLURM_ARRAY_TASK_ID.json"
