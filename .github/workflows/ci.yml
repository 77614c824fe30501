name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 25
    strategy:
      matrix:
        node: [20, 22, 24]
        npm: [bundled]
        include:
          - { node: 24, npm: 12 }
    # Debian, because Ubuntu ships Chromium only as a snap.
    container:
      image: node:${{ matrix.node }}-bookworm
      options: --init
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - if: matrix.npm != 'bundled'
        run: npm install --global npm@${{ matrix.npm }}
      - run: .ci/run
