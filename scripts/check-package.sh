#!/usr/bin/env bash
# Installs Portner in empty folders as a user would, and tries each thing that ships: npm run check:package -- [pack] [git]
# The git install is of the last commit.
set -euo pipefail
project=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
bot=
trap '[ -z "$bot" ] || kill "$bot" 2>/dev/null; rm -rf "$scratch"' EXIT

fail() { echo "FAILED: $*" >&2; exit 1; }
expect() { grep -Eq -- "$2" <<<"$3" || fail "$1. Got: $3"; }
fingerprint() { find node_modules/portner -type f -print0 | sort -z | xargs -0 cksum; }
# None of this machine's settings may reach the bot.
clean=(env -i PATH="$PATH" PORT=0 npm_config_update_notifier=false)
get() { node -e 'fetch(process.argv[1]).then(async (r) => { console.log(await r.text()); process.exitCode = +!r.ok })' "$1"; }

source_of() {
  case $1 in
    pack) (cd "$project" && npm pack --silent --pack-destination "$scratch" >&2) && echo "$scratch"/portner-*.tgz ;;
    git) echo "git+file://$project#$(git -C "$project" rev-parse HEAD)" ;;
    *) fail "say pack or git, not $1" ;;
  esac
}

try_chat() {
  local said
  said=$(printf '%s\n' 'promote @john to contributor' 'create event Dinner tomorrow at 6pm' 'calendar week' |
    "${clean[@]}" HOME="$PWD" npx --no portner chat)
  expect 'the migrations and skills do not work' 'Dinner' "$said"
  expect 'no calendar picture was drawn' 'Saved as .*\.png' "$said"
  node --input-type=module -e "import { defineAction } from 'portner'" || fail 'the exports do not load'
  for skill in "$project"/skills/*/SKILL.md; do
    [ -f "node_modules/portner${skill#"$project"}" ] || fail "$skill is not in the package"
  done
}

try_server() {
  local url page
  "${clean[@]}" node_modules/.bin/portner </dev/null >log 2>&1 &
  bot=$!
  until url=$(grep -Eom1 'http://127\.0\.0\.1:[0-9]+' log); do
    kill -0 "$bot" || fail "it did not start: $(cat log)"
    sleep 0.2
  done
  expect 'it is not ready' '"ready"' "$(get "$url/health/ready")"
  page=$(get "$url/")
  expect 'the console is missing' '<script' "$page"
  get "$url/$(grep -Eom1 'assets/[^"]+\.js' <<<"$page")" >/dev/null || fail "the console's script is missing"
  kill "$bot"
  wait "$bot" || fail "it did not stop cleanly: $(cat log)"
  bot=
}

[ $# -gt 0 ] || set -- pack git
for way in "$@"; do
  echo "Installing from $way"
  from=$(source_of "$way")
  mkdir "$scratch/$way"
  cd "$scratch/$way"
  echo '{ "private": true }' >package.json
  npm install --no-audit --no-fund --loglevel=error "$from"
  before=$(fingerprint)
  try_chat
  try_server
  [ "$before" = "$(fingerprint)" ] || fail 'it wrote inside the package'
  echo "It runs from $way"
done
