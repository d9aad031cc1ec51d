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

# Stop ten minutes before the allocation ends, or a fifth before the end of a short one. Slurm before
# 23.02 does not say when that is, so the fallback repeats the four hours from above.
now=$(date +%s)
left=$((${SLURM_JOB_END_TIME:-now + 4 * 3600} - now))
seconds=$((left - (left / 5 < 600 ? left / 5 : 600)))
limits=(--threads "${SLURM_CPUS_PER_TASK:-1}" --time-limit "$seconds")
# Slurm sets SLURM_NTASKS only where the job asks for a number of tasks.
ranks=${SLURM_NTASKS:-$((${SLURM_JOB_NUM_NODES:-1} * ${SLURM_NTASKS_PER_NODE:-1}))}

give_up() {
  echo "cerise.sbatch: $1, so the job is not queued again; submit it with a longer --time" >&2
  exit 1
}

# A checkpoint changes only when its chain has advanced.
checkpoints() { cksum "$run"/chain-*.checkpoint 2>/dev/null || true; }

((seconds > 0)) || give_up "the allocation has no time left"
before=$(checkpoints)

# This also picks the run up after a preemption or a failed node, from its last checkpoint.
if [[ -e $run/run.plan ]]; then
  mpirun -n "$ranks" --bind-to none cerise resume "$run" "${limits[@]}"
else
  mpirun -n "$ranks" --bind-to none cerise run "$config" --out "$run" "${limits[@]}"
fi

# A failure has ended the script above, so only a run that ran out of time is queued again.
[[ -e $run/finished ]] && exit
[[ $(checkpoints) != "$before" ]] || give_up "no chain has advanced"
scontrol requeue "$SLURM_JOB_ID"
