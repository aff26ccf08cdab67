#!/usr/bin/env bash
# Usage: scripts/build.sh DIRECTORY TARGET [CMAKE_OPTION...]
# Configures a build tree, with Ninja if it is new, and builds the target on every processor.
set -euo pipefail
directory=${1:?name the build directory} target=${2:?name a target, such as all}
shift 2

if [[ ! -f $directory/CMakeCache.txt ]] && command -v ninja >/dev/null; then
    set -- -G Ninja "$@"
fi
cmake -S "$(dirname "$0")/.." -B "$directory" "$@"
cmake --build "$directory" --target "$target" --parallel "$(nproc)"
