#!/bin/sh
# Makes these stores, and the tables that the tests expect of them, with release 0.1.
# Usage: NLSSWEEP_DATABASE=postgres://… ./make.sh PROGRAM, with an empty database, and psql, pg_dump and sqlite3's Python module at hand.
set -eu
program=$1
cd "$(dirname "$0")"
rm -rf sqlite postgres
mkdir -p sqlite postgres

in_file() { python3 -c 'import sqlite3, sys; print(*sqlite3.connect(sys.argv[1]).execute(sys.argv[2]).fetchone() or "")' "$@"; }
in_database() { psql "$NLSSWEEP_DATABASE" -Atc "$1"; }

# Exit code 1 only says that a point has failed, as two of 'axes' are meant to.
for name in finished refined axes; do
    "$program" run $name.yaml --out sqlite/$name || [ $? = 1 ]
done

"$program" run interrupted.yaml --out sqlite/interrupted --jobs 1 --checkpoint-every 0.05 &
until [ -f sqlite/interrupted/sweep.db-wal ] && [ "$(in_file sqlite/interrupted/sweep.db 'SELECT count(*) FROM checkpoints')" = 1 ]; do :; done
kill -TERM $!
wait $! || [ $? = 130 ]
mv sqlite/interrupted/results.partial.csv sqlite/interrupted/results.csv

"$program" silo --jobs 1 --checkpoint-every 0.05 &
for name in finished refined axes; do
    "$program" submit $name.yaml --out postgres/$name || [ $? = 1 ]
done

"$program" submit interrupted.yaml
until [ "$(in_database 'SELECT count(*) FROM nlssweep.checkpoints')" = 1 ]; do :; done
kill -TERM $!
wait $!
"$program" export interrupted --to postgres/interrupted/results.csv

# The silos' rows hold this machine's name.
in_database 'DELETE FROM nlssweep.silos'
pg_dump "$NLSSWEEP_DATABASE" --inserts --no-owner --schema nlssweep | grep -Ev '^(--|SET |SELECT pg_catalog|\\|$)' > postgres/dump.sql
rm -f ./*/*/.lock ./*/*/report.html postgres/*/sweep.db
