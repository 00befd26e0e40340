# The README's test commands, as a newcomer runs them. GitHub sets CI, under which the tests would
# demand a browser and a lecturer's packages, so it is unset.
name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.14"
      - if: runner.os != 'Windows'
        run: env -u CI make test
      - if: runner.os == 'Windows'
        run: |
          python -m pip install --constraint constraints.txt ".[test]"
          env -u CI python -m pytest
