#!/usr/bin/env bash
# A sweep on eight GPUs. Submit it from the clone, which every node must see: sbatch docs/sweep.slurm
# If the time runs out, submit it again: the finished rows are kept.
#SBATCH --job-name=cfd-sweep
#SBATCH --ntasks=8
#SBATCH --cpus-per-task=4
#SBATCH --gpus-per-task=1
#SBATCH --time=01:00:00
set -euo pipefail

# The nodes need .NET 10 and MPICH; load your site's modules here. With no GPUs, remove --gpus-per-task above.

# Build once, before the ranks start.
./run.sh --version

srun --mpi=pmi2 --kill-on-bad-exit --cpus-per-task="$SLURM_CPUS_PER_TASK" ./run.sh sweep cases/gomes/branch.yaml \
  --vary angle=5deg,10deg,12.5deg,15deg,20deg --vary v=0.1..0.9:9 --out out/branch-sweep
