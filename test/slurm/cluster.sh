# A one-node Slurm cluster whose every file is under one folder. Source this, inside a network
# namespace of its own: Slurm's usual ports are then free, and nothing but loopback exists.

daemons=()

# wait_for WHAT COMMAND...: polls for up to a minute.
wait_for() {
  local what=$1 deadline=$((SECONDS + 60))
  shift
  until "$@"; do
    ((SECONDS < deadline)) || { echo "Timed out waiting for $what." >&2; return 1; }
    sleep 0.05
  done
}

node_is_idle() { [ "$(sinfo --noheader --format=%t 2>/dev/null)" = idle ]; }
queue_is_empty() { [ -z "$(squeue --noheader 2>/dev/null)" ]; }

start_cluster() {
  local home=$1
  mkdir -p "$home/state" "$home/spool"
  export SLURM_CONF=$home/slurm.conf
  hostname localhost
  ip link set lo up
  # The resolver will not answer Slurm for IPv4 while 127.0.0.1 is the only address.
  ip address add 127.0.0.2/8 dev lo
  cat >"$SLURM_CONF" <<CONF
ClusterName=routelab-test
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$home/munge.socket
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=test Nodes=localhost Default=YES State=UP
CONF
  mungekey --create --keyfile="$home/munge.key"
  munged --foreground --key-file="$home/munge.key" --socket="$home/munge.socket" \
    --pid-file="$home/munged.pid" --seed-file="$home/munged.seed" 2>"$home/munged.log" &
  daemons+=($!)
  wait_for munged test -S "$home/munge.socket"
  slurmctld -D >"$home/slurmctld.log" 2>&1 &
  daemons=($! "${daemons[@]}")
  slurmd -D >"$home/slurmd.log" 2>&1 &
  daemons=($! "${daemons[@]}")
  wait_for 'the node' node_is_idle
}

stop_cluster() {
  if ((${#daemons[@]} == 3)) && ! queue_is_empty; then
    scancel --partition=test && wait_for 'an empty queue' queue_is_empty
  fi
  for daemon in "${daemons[@]}"; do
    kill "$daemon" 2>/dev/null && wait "$daemon"
  done
}
