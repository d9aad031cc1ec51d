#!/bin/bash
# Runs cerise under Slurm for as many allocations as it takes:
#
#   sbatch cerise.sbatch CONFIG DIR
#
# DIR must be on a file system that all nodes share. Give the config a chain for each core: 16 here.
#
#SBATCH --job-name=cerise
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=8
#SBATCH --time=04:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail
config=$1
run=$2

# Stop ten minutes before the allocation ends. Slurm before 23.02 does not say when that is, so the
# fallback repeats the four hours from above.
now=$(date +%s)
seconds=$((${SLURM_JOB_END_TIME:-now + 4 * 3600} - now - 600))
limits=(--threads "${SLURM_CPUS_PER_TASK:-1}" --time-limit "$((seconds > 0 ? seconds : 0))")

# This also picks the run up after a preemption or a failed node, from its last checkpoint.
if [[ -e $run/run.plan ]]; then
  mpirun -n "$SLURM_NTASKS" --bind-to none cerise resume "$run" "${limits[@]}"
else
  mpirun -n "$SLURM_NTASKS" --bind-to none cerise run "$config" --out "$run" "${limits[@]}"
fi

# A failure has ended the script above, so only a run that ran out of time is queued again.
[[ -e $run/finished ]] || scontrol requeue "$SLURM_JOB_ID"
