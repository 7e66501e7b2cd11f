#!/usr/bin/env bash
# Runs a batch as a Slurm job array, and writes the joint files when all parts have ended:
#
#   sbatch --array=1-20 config/batch.slurm.sh ./twinline --cases cases.csv --out-dir results --cost cost.tif
#
# The first argument is the launcher, and the others are those of twinline batch. Any array will do, such as
# 0-15:4 or 3,7,20-29%4. Every node must see the working folder, the launcher, the inputs and the results at the
# same paths. Run the launcher once before, so that it is built.
# To go on after a time limit or a lost node, submit the same command again.
#SBATCH --job-name=twinline
#SBATCH --array=1-4
#SBATCH --cpus-per-task=2
#SBATCH --mem=4G
#SBATCH --output=twinline-%A-%a.log
set -euo pipefail

cpus=${SLURM_CPUS_PER_TASK:-1}

# Not every cluster confines a job to its share, so Java is told what that is. To Slurm, 0 is all of a node's memory.
batch() {
  local share="-XX:ActiveProcessorCount=$cpus" megabytes=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * cpus))}
  if ((megabytes > 0)); then share+=" -XX:MaxRAM=${megabytes}m"; fi
  JAVA_OPTS="$share ${JAVA_OPTS:-}" exec "$1" batch "${@:2}"
}

# Prints a setting of this job that Slurm does not put in the environment.
setting() {
  squeue --noheader --jobs="$SLURM_JOB_ID" --format="$1" 2>/dev/null | sed -n '1{/^(null)$/!p;}' || true
}

# The joining job gets the options of the array. Without them it might be turned away, or lack time or memory.
submit_join() {
  local option options=() time
  time=$(setting %l)
  if [[ -z $time && -n ${SLURM_JOB_END_TIME:-} && -n ${SLURM_JOB_START_TIME:-} ]]; then
    time=$(((SLURM_JOB_END_TIME - SLURM_JOB_START_TIME + 59) / 60))
  fi
  for option in "job-name=${SLURM_JOB_NAME:-}" "partition=${SLURM_JOB_PARTITION:-}" "account=${SLURM_JOB_ACCOUNT:-}" \
    "qos=${SLURM_JOB_QOS:-}" "reservation=${SLURM_JOB_RESERVATION:-}" "constraint=$(setting %f)" "time=$time" \
    "cpus-per-task=$cpus" "mem=${SLURM_MEM_PER_NODE:-}" "mem-per-cpu=${SLURM_MEM_PER_CPU:-}"; do
    if [[ -n ${option#*=} ]]; then options+=("--$option"); fi
  done
  sbatch --array=0 --dependency="afterany:$SLURM_ARRAY_JOB_ID" --export=ALL "${options[@]}" \
    "$0" --join "$SLURM_ARRAY_JOB_ID" "$@"
}

if [[ $1 == --join ]]; then
  rm -rf ".twinline-parts-$2"
  # This also solves whatever a part left unfinished.
  batch "${@:3}"
fi

# A task is not told its rank in a list such as 3,7,20. So each takes the first part that is free, by making a link
# from the part's number to its own index, which only one can do. A task that is requeued finds its link again.
parts=.twinline-parts-$SLURM_ARRAY_JOB_ID
mkdir -p "$parts"
for ((part = 1; part <= SLURM_ARRAY_TASK_COUNT; part++)); do
  if [[ ! -L $parts/$part ]] && ln -s "$SLURM_ARRAY_TASK_ID" "$parts/$part" 2>/dev/null; then
    if ((part == 1)); then
      submit_join "$@" || echo "The joining job was not accepted. When all parts have ended, run the batch without --part." >&2
    fi
  elif [[ $(readlink "$parts/$part") != "$SLURM_ARRAY_TASK_ID" ]]; then
    continue
  fi
  batch "$@" --part "$part/$SLURM_ARRAY_TASK_COUNT"
done
echo "No part could be taken in $PWD/$parts. That folder must be writable, and allow links." >&2
exit 2
