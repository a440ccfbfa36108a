#!/usr/bin/env bash
# Runs a silo, and starts it again whenever it dies or is evicted. SIGTERM is passed on, and the silo then hands its work over.
#
#   deploy/supervise.sh nlssweep silo [OPTION...]
stopping=0
trap 'stopping=1; kill -TERM "$silo" 2>/dev/null' TERM INT

while ((!stopping)); do
  "$@" &
  silo=$!

  # A signal ends the first wait while the silo is still handing over.
  wait "$silo"
  code=$?
  ((stopping)) && { wait "$silo"; exit 0; }

  # 2 is a mistake in the options, and 126 and 127 are a program that cannot be run. Another try would not mend those.
  ((code == 0 || code == 2 || code == 126 || code == 127)) && exit "$code"
  sleep 1
done
