name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  checks:
    name: Debian ${{ matrix.debian }}
    runs-on: ubuntu-latest
    container:
      image: debian:${{ matrix.debian }}
      options: --init # some tests end process trees, and the orphans need a reaper
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        debian: ["12", "13"]
    steps:
      # .ci/run installs all else. Without git, the checkout would be a plain download.
      - name: Install git
        run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - name: Run the checks
        run: |
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
          bash .ci/run
      - name: Keep the report and the test logs
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: results-debian-${{ matrix.debian }}
          path: results/
