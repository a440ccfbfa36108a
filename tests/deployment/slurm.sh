#!/usr/bin/env bash
# Runs deploy/silo.slurm under a real SLURM of one node: an array, a time limit and a preemption. It takes about two minutes.
#
#   apt-get install slurm-wlm munge postgresql iproute2
#   sudo tests/deployment/slurm.sh
#
# $NLSSWEEP names the program, if it is not to be built from this checkout.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=tests/deployment/checks.sh
source "$root/tests/deployment/checks.sh"
need slurmctld slurmd munged mungekey ip

if [[ -z ${NLSSWEEP:-} ]]; then
  dotnet build "$root/src/NlsSweep.Cli" -c Release --verbosity quiet --nologo >&2
  export NLSSWEEP=$root/artifacts/bin/NlsSweep.Cli/release/nlssweep
fi

isolate "$@"
start_postgres
mkdir "$folder/bin" "$folder/state" "$folder/spool"
ln -s "$NLSSWEEP" "$folder/bin/nlssweep"
export PATH=$folder/bin:$PATH SLURM_CONF=$folder/slurm.conf

# A requeued job waits for its old credential to expire, which usually takes two minutes.
cat >"$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$folder/munge.socket,cred_expire=10
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmdParameters=config_overrides
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=2
PreemptType=preempt/partition_prio
PreemptMode=REQUEUE
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
NodeName=$(hostname -s) NodeAddr=127.0.0.1 CPUs=2 RealMemory=16000
PartitionName=usual Nodes=ALL Default=YES PriorityTier=1
PartitionName=urgent Nodes=ALL PriorityTier=2
END
mungekey --create --keyfile "$folder/munge.key"
munged --foreground --force --key-file "$folder/munge.key" --socket "$folder/munge.socket" --pid-file "$folder/munge.pid" \
  --seed-file "$folder/munge.seed" 2>"$folder/munged.log" &
await test -S "$folder/munge.socket"
slurmctld -D >"$folder/slurmctld.log" 2>&1 &
slurmd -D >"$folder/slurmd.log" 2>&1 &

node_is_idle() { [[ $(sinfo --noheader --partition usual --format %T 2>/dev/null) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader) ]]; }
count() { grep -cs "$2" "$folder/task-$1.log" || true; }
has_joined() { [[ $(count "$1" Joined) -ge $2 ]]; }
restarts() { scontrol show job "${array}_$1" | grep -oP 'Restarts=\K\d+'; }
checkpointed() { ask 'SELECT coalesce(round(sum(seconds)), 0) FROM checkpoints'; }
has_checkpointed_over() { (($(checkpointed) > $1)); }

await node_is_idle
sinfo --version
cd "$root"
nlssweep certificates "$folder/tls" >/dev/null
export NLSSWEEP_TLS=$folder/tls LISTEN=127.0.0.1

echo "== An array, submitted under 'ulimit -v'"
array=$(ulimit -v 4000000 && sbatch --parsable --array 1-2 --cpus-per-task 1 --mem 4G --output "$folder/task-%a.log" deploy/silo.slurm)
await has_joined 1 1
await has_joined 2 1
nlssweep submit sweeps/kicked-soliton.yaml --out "$folder/first" >/dev/null 2>&1
expect "silos" "$(nlssweep status | grep -o '^[0-9]* silos* with [0-9]* slots*')" "2 silos with 2 slots"
expect "steady points" "$(grep -c ,steady, "$folder/first/results.csv")" 310
silo=$(scontrol listpids "$array" | awk 'NR > 1 { print $1 }' | tail -n 1)
expect "the job's limit of addresses" "$(prlimit --pid "$silo" --as --noheadings --raw --output SOFT)" unlimited

echo "== The time limit of the task whose id is the array's"
echo '{name: endless, initial: {r0: a*exp(-y^2)}, sweep: {a: [0.1, 0.2]},
  solver: {until: 1e8, half_width: 16, points: 128, dt: 0.05, boundary: periodic}}' >"$folder/endless.yaml"
nlssweep submit "$folder/endless.yaml" >/dev/null 2>&1
await has_checkpointed_over 0
expect "the task with the array's id" "$(squeue --noheader --array --format '%A %K' | awk -v id="$array" '$1 == id { print $2 }')" 2

# The warning comes 90 s before the limit, which is counted in whole minutes.
scontrol update JobId="${array}_2" EndTime=now+100
await grep -q 'Handing over' "$folder/task-2.log"
scontrol update JobId="${array}_2" TimeLimit=60
await has_joined 2 2
expect "restarts of that task" "$(restarts 2)" 1
expect "restarts of the other" "$(restarts 1)" 0

echo "== A preemption of both"
urgent=$(sbatch --parsable --partition urgent --cpus-per-task 2 --output "$folder/urgent.log" --wrap 'echo begun; sleep infinity')
await grep -qs begun "$folder/urgent.log"
expect "handovers of each task" "$(count 1 'Stopped.$') $(count 2 'Stopped.$')" "1 2"
saved=$(checkpointed)
scancel "$urgent"
await has_joined 1 2
await has_joined 2 3
await has_checkpointed_over "$saved"
expect "restarts of each task" "$(restarts 1) $(restarts 2)" "1 2"
echo "The checkpoints went on from $saved s to $(checkpointed) s."

echo "== scancel"
scancel "$array"
await queue_is_empty
expect "handovers of each task" "$(count 1 'Stopped.$') $(count 2 'Stopped.$')" "2 3"
echo "silo.slurm passed."
