# shellcheck shell=bash
# A throwaway PostgreSQL on loopback for the tests of the shared queue. Source this file, then call start_postgres.

postgres_tools() {
  find /usr/lib/postgresql -maxdepth 2 -name bin 2>/dev/null | sort -V | tail -1
}

start_postgres() {
  local port=54320 password tools
  while (: </dev/tcp/127.0.0.1/$port) 2>/dev/null; do port=$((port + 1)); done
  password=$(od -An -N12 -tx1 /dev/urandom | tr -d ' ')
  tools=$(postgres_tools)
  postgres_home=$(mktemp -d)
  echo "$password" >"$postgres_home/password"

  # PostgreSQL refuses to run as root.
  local as_owner=""
  if [ "$(id -u)" -eq 0 ]; then
    chown -R postgres "$postgres_home"
    as_owner="runuser -u postgres --"
  fi
  postgres_control="$as_owner $tools/pg_ctl -D $postgres_home/data -l $postgres_home/log -w -s"
  (
    cd / &&
      $as_owner "$tools/initdb" -D "$postgres_home/data" -U workbench -A scram-sha-256 --pwfile "$postgres_home/password" --no-sync >/dev/null &&
      $postgres_control -o "-c listen_addresses=127.0.0.1 -p $port -k $postgres_home" start
  ) || return
  export WORKBENCH_TEST_POSTGRES="Host=127.0.0.1;Port=$port;Username=workbench;Password=$password;Database=postgres"
  export WORKBENCH_TEST_POSTGRES_RESTART="$postgres_control -m immediate restart"
}

stop_postgres() {
  [ -n "${postgres_control:-}" ] && (cd / && $postgres_control -m immediate stop)
  [ -z "${postgres_home:-}" ] || rm -rf "$postgres_home"
}
