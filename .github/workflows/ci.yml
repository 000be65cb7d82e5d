name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    name: ${{ matrix.name }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: amd64, runner: ubuntu-24.04, script: .ci/run }
          - { name: arm64, runner: ubuntu-24.04-arm, script: .ci/run }
          - { name: other platforms, runner: ubuntu-24.04, script: .ci/cross }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      # go.mod names the oldest Go that users may have. The tools and the newest Ginkgo need a later one.
      - uses: actions/setup-go@v5
        with:
          go-version: "1.26"
          check-latest: true
      - run: ${{ matrix.script }}
