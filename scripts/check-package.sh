#!/usr/bin/env bash
# Installs Portner in empty folders as a user would, and tries each thing that ships: npm run check:package -- [pack] [git] [global]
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

# better-sqlite3's install script looks in this folder before it downloads or compiles, so it still has to run.
share_native_build() {
  local driver=$project/node_modules/better-sqlite3 name
  name=$(cd "$driver" && node -p '
    new (require("./"))(":memory:");
    const { platform, arch, versions } = process;
    `better-sqlite3-v${require("./package.json").version}-node-v${versions.modules}-${platform}-${arch}`')
  tar -czf "$scratch/$name.tar.gz" -C "$driver" build/Release/better_sqlite3.node
  export npm_config_better_sqlite3_local_prebuilds=$scratch
}

tarball() {
  compgen -G "$scratch/portner-*.tgz" >/dev/null || (cd "$project" && npm pack --silent --pack-destination "$scratch" >&2)
  echo "$scratch"/portner-*.tgz
}

# Each follows docs/operations.md, and ends in the folder that holds node_modules/portner.
install_from() {
  local install=(npm install --engine-strict --prefer-offline --no-audit --no-fund --loglevel=error) from
  case $1 in
    pack | global) from=$(tarball) ;;
    git) from="git+file://$project#$(git -C "$project" rev-parse HEAD)" install+=(--allow-git=root) ;;
    *) fail "say pack, git or global, not $1" ;;
  esac
  mkdir "$scratch/$1"
  cd "$scratch/$1"
  if [ "$1" = global ]; then
    "${install[@]}" --global --prefix "$PWD" --allow-scripts=better-sqlite3 "$from"
    bin=$PWD/bin/portner
    portner=("$bin")
    cd lib
  else
    echo '{ "private": true }' >package.json
    npm pkg set allowScripts.better-sqlite3=true --json
    "${install[@]}" "$from"
    bin=node_modules/.bin/portner
    portner=(npx --no portner)
  fi
}

try_chat() {
  local said
  said=$(printf '%s\n' 'promote @john to contributor' 'create event Dinner tomorrow at 6pm' 'calendar week' |
    "${clean[@]}" HOME="$PWD" "${portner[@]}" chat)
  expect 'the migrations and skills do not work' 'Dinner' "$said"
  expect 'no calendar picture was drawn' 'Saved as .*\.png' "$said"
  node --input-type=module -e "import { defineAction } from 'portner'" || fail 'the exports do not load'
  for skill in "$project"/skills/*/SKILL.md; do
    [ -f "node_modules/portner${skill#"$project"}" ] || fail "$skill is not in the package"
  done
}

try_skill() {
  "${clean[@]}" HOME="$PWD" "${portner[@]}" skill new shopping >/dev/null || fail 'no skill was written'
  "${clean[@]}" HOME="$PWD" "${portner[@]}" skill test my-skills/shopping >log || fail "its test fails: $(cat log)"
  node --input-type=module -e "import { startBot } from 'portner/testing'" || fail 'portner/testing does not load'
}

try_server() {
  local url page
  : >log
  "${clean[@]}" "$bin" </dev/null >log 2>&1 &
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

[ $# -gt 0 ] || set -- pack git global
share_native_build
for way in "$@"; do
  echo "Installing from $way"
  install_from "$way"
  before=$(fingerprint)
  try_chat
  try_skill
  try_server
  [ "$before" = "$(fingerprint)" ] || fail 'it wrote inside the package'
  echo "It runs from $way"
done
