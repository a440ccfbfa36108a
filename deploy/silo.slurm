#!/usr/bin/env bash
# One silo for each job of the array. A job that is preempted, or near its time limit, hands its work over and is queued again.
#
#   export NLSSWEEP_DATABASE=postgres://user:password@host/database NLSSWEEP_TLS=$HOME/tls
#   sbatch --array 1-8 deploy/silo.slurm      # from the repository's root, with nlssweep on the PATH
#
# Silos wait for more work when the sweeps are done, so end them with scancel. The login node's limits, such as 'ulimit -v', stay there.
#
#SBATCH --job-name nlssweep
#SBATCH --nodes 1
#SBATCH --cpus-per-task 16
#SBATCH --mem 16G
#SBATCH --time 12:00:00
#SBATCH --requeue
#SBATCH --open-mode append
#SBATCH --signal B:USR1@90
#SBATCH --propagate=NONE

# One task's own id is also the whole array's, so a task must be named by its index.
job=$SLURM_JOB_ID
[[ -n ${SLURM_ARRAY_TASK_ID:-} ]] && job=${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID

memory=$((${SLURM_MEM_PER_NODE:-16000} * 8 / 10))e-3
deploy/supervise.sh nlssweep silo --listen "${LISTEN:-0.0.0.0}" --jobs "${SLURM_CPUS_PER_TASK:-1}" --memory "$memory" &
supervisor=$!

hand_over() {
  kill -TERM "$supervisor" 2>/dev/null
  wait "$supervisor"
}

# SLURM sends TERM at a preemption, and then requeues the job itself. USR1 warns of the time limit, after which it would not.
trap 'hand_over; exit 0' TERM
trap 'hand_over; scontrol requeue "$job"; exit 0' USR1
wait "$supervisor"
