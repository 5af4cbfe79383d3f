#!/bin/sh
# Starts a one-node Slurm on loopback, runs the given command, and stops it. Needs root, and Debian's slurm-wlm and munge.
set -eu

# Slurm listens on the address of the host's name, so it gets a name space in which that is localhost.
[ "$(hostname)" = localhost ] || exec unshare --uts sh -c 'hostname localhost && exec sh "$@"' sh "$0" "$@"

state=$(mktemp -d)
chmod 755 "$state"
daemons=""
stop() {
  status=$?
  [ $status = 0 ] || tail -n 20 "$state"/*.log >&2
  kill $daemons || true
  wait
  rm -rf "$state"
  exit $status
}
trap stop EXIT
trap 'exit 130' INT TERM

export SLURM_CONF="$state/slurm.conf"
cat > "$SLURM_CONF" <<CONF
ClusterName=mms
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$state/munge.socket
SlurmUser=root
StateSaveLocation=$state
SlurmdSpoolDir=$state
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=localhost Default=YES
CONF

start() {
  "$@" > "$state/$1.log" 2>&1 &
  daemons="$daemons $!"
}
await() {
  for _ in $(seq 60); do eval "$1" && return; sleep 1; done
  echo "Slurm did not start: still waiting for $1" >&2
  exit 1
}
mungekey --create --keyfile "$state/munge.key"
start munged --foreground --key-file "$state/munge.key" --socket "$state/munge.socket" --pid-file "$state/munged.pid" --seed-file "$state/munge.seed"
await '[ -S "$state/munge.socket" ]'
start slurmctld -D
start slurmd -D -N localhost
await '[ "$(sinfo --noheader --format %T 2>/dev/null)" = idle ]'
"$@"
