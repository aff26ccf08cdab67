# shellcheck shell=bash
# Sourced by each check: stops at the first failure, starts at the top of the checkout, and gives it
# a directory outside the checkout, $scratch, that is removed afterwards.
set -euo pipefail
cd "$(dirname "$0")/../.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
    echo "$*" >&2
    exit 1
}

# says TEXT COMMAND...: the command succeeds and prints the text.
says() {
    local text=$1 output
    shift
    output=$("$@" 2>&1) || fail "$*: status $?: $output"
    [[ $output == *"$text"* ]] || fail "$*: '$text' is not in: $output"
}
