#!/usr/bin/env bash
# Usage: scripts/checks/docs.sh PAGE.md...
# Runs the commands that each page shows after "$ " in its console blocks, in one shell and one
# directory. Each must succeed, unless its line ends with "# exits N".
# shellcheck source=scripts/checks/common.sh
. "$(dirname "$0")/common.sh"

commands_of() {
    awk '/^ *```/ { shown = /```console/; next }
         shown && (continued || sub(/^ *\$ /, "")) {
             continued = sub(/\\$/, "")
             printf "%s%s", $0, continued ? "" : "\n"
         }' "$1"
}

run_commands() {
    local command expected status
    for command; do
        echo "\$ $command"
        expected=0 status=0
        [[ ! $command =~ \#\ exits\ ([0-9]+) ]] || expected=${BASH_REMATCH[1]}
        eval "$command" </dev/null || status=$?
        ((status == expected)) || fail "status $status, not $expected: $command"
    done
}

export PATH=$PWD/build:$PATH
for page; do
    mapfile -t commands < <(commands_of "$page")
    ((${#commands[@]} > 0)) || fail "$page shows no command"
    directory=$(mktemp -d -p "$scratch")
    cp -r scenarios docs check "$directory"
    ln -s "$PWD/build" "$directory"
    (cd "$directory" && set +o pipefail && run_commands "${commands[@]}")
done
