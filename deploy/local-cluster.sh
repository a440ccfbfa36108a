#!/usr/bin/env bash
# Runs a PostgreSQL server and a few silos on this machine, on loopback and without Docker, until Ctrl-C.
#
#   deploy/local-cluster.sh [SILOS [DIR]]
#
# DIR (default results/cluster) keeps the database between runs. $NLSSWEEP names the program, if it is not to be built from
# this checkout, and $PGPORT the database's port.
set -euo pipefail
silos=${1:-2}
port=${PGPORT:-5544}
root=$(cd "$(dirname "$0")/.." && pwd)
[[ $silos =~ ^[1-9][0-9]*$ ]] || { echo "The number of silos cannot be '$silos'." >&2; exit 2; }
mkdir -p "${2:-results/cluster}"
folder=$(cd "${2:-results/cluster}" && pwd)

# Debian keeps the server's programs off the PATH.
for candidate in /usr/lib/postgresql/*/bin; do PATH=$candidate:$PATH; done
command -v initdb >/dev/null || { echo "Install PostgreSQL's server, as with 'apt-get install postgresql'." >&2; exit 2; }

# PostgreSQL refuses to run as root.
owner=()
((EUID)) || owner=(runuser -u postgres --)
as_owner() { (cd / && "${owner[@]}" "$@"); }

if [[ -z ${NLSSWEEP:-} ]]; then
  dotnet build "$root/src/NlsSweep.Cli" -c Release --verbosity quiet --nologo >&2
  NLSSWEEP=$root/artifacts/bin/NlsSweep.Cli/release/nlssweep
fi

if [[ ! -f $folder/postgres/PG_VERSION ]]; then
  password=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
  mkdir -p "$folder/postgres"
  (umask 077 && echo "$password" >"$folder/password")
  ((EUID)) || chown postgres "$folder/postgres" "$folder/password"
  as_owner initdb -D "$folder/postgres" -U nlssweep --auth scram-sha-256 --pwfile "$folder/password" -E UTF8 --no-locale >/dev/null
fi

(umask 077 && echo "export NLSSWEEP_DATABASE=postgres://nlssweep:$(<"$folder/password")@127.0.0.1:$port/postgres" >"$folder/env")
# shellcheck source=/dev/null
source "$folder/env"

supervisors=()
stop() {
  trap '' INT TERM
  ((${#supervisors[@]} == 0)) || kill "${supervisors[@]}" 2>/dev/null || true
  wait
  as_owner "$(command -v pg_ctl)" -D "$folder/postgres" -m fast stop >/dev/null
}

as_owner "$(command -v pg_ctl)" -D "$folder/postgres" -l "$folder/postgres/log" -w \
  -o "-p $port -c listen_addresses=127.0.0.1 -c unix_socket_directories=" start >/dev/null
trap stop EXIT
trap 'exit 130' INT TERM

jobs_each=$(($(getconf _NPROCESSORS_ONLN) / silos))
for ((silo = 1; silo <= silos; silo++)); do
  "$root/deploy/supervise.sh" "$NLSSWEEP" silo --jobs $((jobs_each > 0 ? jobs_each : 1)) >>"$folder/silo-$silo.log" 2>&1 &
  supervisors+=($!)
done

echo "$silos silos are starting, with their logs in $folder. In another terminal:"
printf '  source %q\n  %q submit sweeps/kicked-soliton.yaml --wait --out results/kicked-soliton\n' "$folder/env" "$NLSSWEEP"
wait
