#!/usr/bin/env bash
# Usage: scripts/demo.sh [--minimal]
# Installs what is missing, builds build/irqsim, and simulates the experiment of the paper.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/setup.sh "$@"
[[ $# == 0 || $* == --minimal ]] || exit 0

echo "Building; the log is build/build.log."
mkdir -p build
if ! scripts/build.sh build irqsim-help >build/build.log 2>&1; then
    tail -n 40 build/build.log >&2
    exit 3
fi
sed -n 's/^-- \(Package .* is missing\)/\1/p' build/build.log

echo
echo '$ build/irqsim run scenarios/paper-degradation.scn'
build/irqsim run scenarios/paper-degradation.scn
