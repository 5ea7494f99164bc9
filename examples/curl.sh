#!/bin/sh
# Uploads a file in any input format, shows its events, and prints its plan.
# Needs `knifeplan serve` and a worker:  examples/curl.sh FILE
set -eu
jobs="${KNIFEPLAN_URL:-http://127.0.0.1:8080}/api/jobs"

call() {
  # The token goes in on standard input, where no process list shows it.
  echo "Authorization: Bearer ${KNIFEPLAN_TOKEN:-}" |
    curl --silent --show-error --fail-with-body --no-buffer --header @- "$@"
}

answer=$(call --data-binary "@$1" "$jobs?timeMs=5000") || { echo "$answer" >&2; exit 1; }
id=$(echo "$answer" | sed 's/^{"id":"\([^"]*\)".*/\1/')

call "$jobs/$id/events" | grep --line-buffered '^event:'
call "$jobs/$id/result?format=table"
