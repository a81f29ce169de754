#!/usr/bin/env bash
# Sweeps on a real one-node Slurm: cancels a running task, resumes, and compares with a local run.
# Needs root, a build, and Debian's slurm-wlm, munge and iproute2.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
PATH=$PATH:/usr/sbin:/sbin

if [ "${1:-}" != --inside ]; then
  for tool in slurmctld slurmd sbatch munged ip; do
    command -v "$tool" >/dev/null || { echo "$tool is missing: apt-get install slurm-wlm munge iproute2" >&2; exit 2; }
  done
  [ "$(id -u)" = 0 ] || { echo 'slurmd needs root.' >&2; exit 2; }
  exec unshare --net --uts bash "$here/run.sh" --inside
fi

# Settings meant for a real cluster must not reach this one.
unset "${!SLURM_@}" "${!SBATCH_@}" "${!SQUEUE_@}" "${!SCANCEL_@}" "${!SINFO_@}"
source "$here/cluster.sh"
scratch=$(mktemp -d)
# munged insists that everyone can reach its socket.
chmod 755 "$scratch"
waiter=''
passed=0

finish() {
  local status=$?
  set +e
  [ -z "$waiter" ] || kill "$waiter" 2>/dev/null
  stop_cluster
  ((status == 0)) || tail -n 15 "$scratch"/*.log >&2
  rm -rf "$scratch"
  echo "slurm: $passed passed, $((status != 0)) failed"
  exit "$status"
}
trap finish EXIT
trap 'exit 1' INT TERM

check() {
  local what=$1
  shift
  "$@" || { echo "not ok: $what" >&2; exit 1; }
  echo "ok: $what"
  passed=$((passed + 1))
}

start_cluster "$scratch"
check 'the daemons listen on loopback alone' \
  test "$(ss -Hltn | awk '{ sub(/:[0-9]+$/, "", $4); print $4 }' | sort -u)" = 127.0.0.1

# A name that breaks any script or log pattern that quotes badly.
store="$scratch/it's \"100%j\" \$HOME; a store"
cp "$here/plan.json" "$scratch/my plan.json"
cp "$here/pause.mjs" "$scratch"
sweep=(node "$here/../../dist/cli/main.js" sweep "$scratch/my plan.json" --json)
on_slurm=("${sweep[@]}" --out "$store" --slurm --shards 3)
said() { grep -qs -- "$2" "$scratch/$1.log"; }
stored_points() { cat "$store"/points/*.jsonl 2>/dev/null | wc -l; }
has_points() { (($(stored_points) == 3)); }

status=0
"${on_slurm[@]}" -- --partition=absent 2>"$scratch/refused.log" || status=$?
check 'an option that sbatch refuses is bad input' test "$status" = 2
check "sbatch's reason is shown" said refused 'invalid partition'

"${on_slurm[@]}" -- --hold --time=5 --comment 'two words' \
  --export="ALL,NODE_OPTIONS=--import=$scratch/pause.mjs" >/dev/null 2>"$scratch/first.log" &
waiter=$!
wait_for 'the submission' said first 'Submitted job'
job=$(sed -n 's/^Submitted job \([0-9]*\) .*/\1/p' "$scratch/first.log")
check "the array has three tasks with the user's options" \
  test "$(squeue --noheader --array --format='%K %l %k' | sort | tr '\n' ,)" = '1 5:00 two words,2 5:00 two words,3 5:00 two words,'

"${on_slurm[@]}" --no-wait 2>"$scratch/meanwhile.log"
check 'what is in the queue is not submitted again' said meanwhile 'Nothing to submit'

scontrol release "${job}_2"
wait_for 'the first points of task 2' has_points
scancel "${job}_2"
scontrol release "${job}_1,${job}_3"
status=0
wait "$waiter" || status=$?
waiter=''
check 'a cancelled task fails the command' test "$status" = 1
check 'the cancelled task is named' said first "Task ${job}_2 (shard 2/3) ended as CANCELLED, with 9 points missing"
check 'no other task is blamed' test "$(grep -c 'ended as' "$scratch/first.log")" = 1
check 'its log is where the report says' test -f "$(sed -n 's/^  Its log is //p' "$scratch/first.log")"

SBATCH_WAIT=1 "${on_slurm[@]}" --no-wait -- --hold 2>"$scratch/held.log" &
waiter=$!
wait_for 'a submission under SBATCH_WAIT' said held 'Submitted job'
wait "$waiter"
waiter=''
job=$(sed -n 's/^Submitted job \([0-9]*\) .*/\1/p' "$scratch/held.log")
scancel "$job"
is_cancelled() { [ "$(squeue --noheader --states=all --jobs="$job" --format=%T)" = CANCELLED ]; }
wait_for 'the cancellation' is_cancelled

"${on_slurm[@]}" >"$scratch/cluster.json" 2>"$scratch/second.log"
check 'the second call submits the missing shard alone' said second 'with shards 2 of 3'
check 'each of the 36 points was measured once' test "$(stored_points)" = 36

"${sweep[@]}" --out "$scratch/local" >"$scratch/local.json" 2>"$scratch/local.log"
untimed() { grep -vE '"(\w+Micros|\w+Seconds|timeSpreadPct|\w+Steady)"' "$scratch/$1.json"; }
check 'the merged rows are complete' test "$(untimed cluster | grep -c '"stretchAvgPct": [0-9]')" = 36
check "the merged stretch equals a local run's" diff <(untimed cluster) <(untimed local)

"${on_slurm[@]}" >"$scratch/again.json" 2>"$scratch/third.log"
check 'a third call submits nothing' said third 'Nothing to submit'
check 'and prints the same rows' cmp "$scratch/cluster.json" "$scratch/again.json"
