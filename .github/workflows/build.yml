# Builds and tests simil on each system itself. .ci/run is the full check, on Debian.
name: build

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  native:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      # The tests compare bytes, so Windows must not change line ends.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-go@v5
        with:
          go-version-file: go.mod
      - if: runner.os == 'Windows'
        run: choco install zip --no-progress
      # Without CI, a test whose outside program is missing is skipped.
      - run: CI='' go test -timeout 30m ./...
      - run: .ci/release "$(git describe --tags --always)" dist "$(go env GOOS)/$(go env GOARCH)"
      - uses: actions/upload-artifact@v4
        with:
          name: simil-${{ matrix.os }}
          path: dist
