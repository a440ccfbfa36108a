# shellcheck shell=bash
# What the checks of the deployment files share.

need() {
  ((EUID == 0)) || { echo "This check needs root, for its namespaces." >&2; exit 2; }
  for candidate in /usr/lib/postgresql/*/bin; do PATH=$PATH:$candidate; done
  for program in unshare initdb "$@"; do
    command -v "$program" >/dev/null || { echo "This check needs '$program'. The top of $0 says what to install." >&2; exit 2; }
  done
}

# Starts the script again with a network, processes and mounts of its own, so that nothing reaches it and nothing outlives it.
# It then has a temporary $folder, whose logs are shown if it fails.
isolate() {
  (($$ == 1)) || exec unshare --net --pid --mount-proc --fork --kill-child "$0" "$@"
  ip link set lo up

  # getaddrinfo gives no IPv4 address on a machine that has none but 127.0.0.1.
  ip address add 127.0.0.2/8 dev lo
  folder=$(mktemp -d)
  chmod 755 "$folder"
  trap '(($? == 0)) || tail -n 20 "$folder"/*.log >&2; rm -rf "$folder"' EXIT
  trap 'exit 130' INT TERM
}

start_postgres() {
  install -d -o postgres "$folder/postgres"
  (cd / && runuser -u postgres -- initdb -D "$folder/postgres" -U nlssweep --auth trust -E UTF8 --no-locale >/dev/null)
  (cd / && exec runuser -u postgres -- postgres -D "$folder/postgres" -c unix_socket_directories= >"$folder/postgres.log" 2>&1) &
  export NLSSWEEP_DATABASE=postgres://nlssweep@127.0.0.1:5432/postgres
  await pg_isready --quiet --dbname "$NLSSWEEP_DATABASE"
}

ask() { PGOPTIONS=--search_path=nlssweep psql --no-psqlrc --tuples-only --no-align --command "$1" "$NLSSWEEP_DATABASE"; }

# Waits for a command to succeed. The deadline only ends a check that has failed.
await() {
  local deadline=$((SECONDS + 300))
  until "$@"; do
    ((SECONDS < deadline)) || { echo "FAILED: the deadline passed while waiting for: $*" >&2; exit 1; }
    sleep 0.5
  done
}

# expect WHAT FOUND EXPECTED
expect() {
  [[ $2 == "$3" ]] || { echo "FAILED: $1: '$2', and not '$3'" >&2; exit 1; }
  echo "$1: $2"
}
