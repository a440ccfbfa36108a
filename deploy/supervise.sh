#!/usr/bin/env bash
# Runs a silo, and starts it again whenever it dies or is evicted. SIGTERM is passed on, and the silo then hands its work over.
#
#   deploy/supervise.sh nlssweep silo [OPTION...]

# Neither this script nor its silo ends with the terminal, or with a program that reads their log.
trap '' HUP PIPE

stopping=0
trap 'stopping=1; kill -TERM "$silo" 2>/dev/null' TERM INT

while ((!stopping)); do
  "$@" &
  silo=$!
  ((stopping)) && kill -TERM "$silo"
  wait "$silo"
  code=$?

  # Each signal ends a wait while the silo is still handing over, and SLURM sends more than one.
  ((stopping)) && { until wait; do :; done; exit 0; }

  # 2 is a mistake in the options, and 126 and 127 are a program that cannot be run. Another try would not mend those.
  ((code == 0 || code == 2 || code == 126 || code == 127)) && exit "$code"
  sleep 1
done
