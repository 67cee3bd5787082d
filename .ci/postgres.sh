# Sourced by .ci/run: starts a throwaway PostgreSQL on loopback, and sets DATABASE_URL.

find_postgres() { ls -d /usr/lib/postgresql/*/bin/initdb 2>/dev/null | sort -V | tail -n 1 | xargs -r dirname; }

as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

# PostgreSQL refuses to run as root.
as_postgres() { if [ "$(id -u)" = 0 ]; then (cd / && runuser -u postgres -- "$@"); else "$@"; fi; }

if [ -z "$(find_postgres || true)" ]; then
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq postgresql
fi

postgres_bin=$(find_postgres)
postgres_data=$(as_postgres mktemp -d /tmp/coldmint-postgres.XXXXXX)
postgres_port=$(node -e 'const s = net.createServer().listen(0, "127.0.0.1", () => { console.log(String(s.address().port)); s.close(); })')
trap 'as_postgres "$postgres_bin/pg_ctl" stop -D "$postgres_data" -m immediate >/dev/null || true; rm -rf "$postgres_data"' EXIT

as_postgres "$postgres_bin/initdb" -D "$postgres_data" -U postgres --auth=trust --encoding=UTF8 --locale=C --no-sync >/dev/null
as_postgres "$postgres_bin/pg_ctl" start -w -D "$postgres_data" -l "$postgres_data/log" \
  -o "-h 127.0.0.1 -p $postgres_port -k $postgres_data -c fsync=off" >/dev/null
export DATABASE_URL="postgres://postgres@127.0.0.1:$postgres_port/postgres"
