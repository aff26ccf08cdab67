#!/usr/bin/env bash
# Usage: scripts/checks/lint.sh format|shell|verilog|tidy
# shellcheck source=scripts/checks/common.sh
. "$(dirname "$0")/common.sh"

directories=(model rtm qemu-bridge scenarios check scripts docs)

# The sources of the host that build/ compiles, C++ first since it takes longest.
compiled_sources() {
    jq --raw-output --arg top "$PWD/" \
        '[.[].file | select(startswith($top) and (startswith($top + "build") | not))]
         | unique | sort_by(endswith(".c"))[]' build/compile_commands.json
}

case ${1:-} in
format)
    find "${directories[@]}" -regex '.*\.\(c\|h\|cpp\)' -print0 |
        xargs -0 -n 100 -P "$(nproc)" clang-format --dry-run --Werror
    ;;
shell)
    find "${directories[@]}" -name '*.sh' -print0 | xargs -0 shellcheck --external-sources .ci/run
    ;;
verilog)
    verilator --lint-only -Wall model/rtl/*.v
    ;;
tidy)
    compiled_sources | xargs -d '\n' -n 1 -P "$(nproc)" clang-tidy --quiet -p build 2>&1 |
        sed '/^[0-9]* warnings\? generated\.$/d'
    ;;
*)
    fail "name one of format, shell, verilog and tidy"
    ;;
esac
