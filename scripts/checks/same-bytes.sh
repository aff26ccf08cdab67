#!/usr/bin/env bash
# Usage: scripts/checks/same-bytes.sh IRQSIM OTHER_IRQSIM
# Two builds write the same bytes, the second in a locale with a decimal comma and its own idea of
# the letter i, in another time zone, and from another directory.
# shellcheck source=scripts/checks/common.sh
. "$(dirname "$0")/common.sh"
first=$(realpath "${1:?name a build of irqsim}") second=$(realpath "${2:?name another}")

localedef -i tr_TR -f ISO-8859-9 "$scratch/tr_TR"
elsewhere=(LOCPATH="$scratch" LC_ALL=tr_TR TZ=Pacific/Chatham)
[[ $(env "${elsewhere[@]}" locale decimal_point) == , ]] || fail "the locale is not in use"

# produce DIRECTORY COMMAND...: runs the commands of irqsim there.
produce() {
    local directory=$1 short=(--set duration=6ms --set warmup=1ms) scenario
    shift
    mkdir -p "$directory"
    cp check/compat/{format1.*,two-lines.scn} scenarios/{paper-ecu,cosim-degradation}.scn "$directory"
    cd "$directory"
    for scenario in format1 paper-ecu cosim-degradation; do
        "$@" run $scenario.scn "${short[@]}" --trace $scenario.run >$scenario.txt
    done
    "$@" check --json ./*.scn >check.json
    "$@" compare format1.scn --json --html compare.html >compare.json
    "$@" report format1.run --html report.html >report.txt
    for format in perfetto vcd csv; do
        "$@" export format1.run --to $format -o export.$format >export.txt
    done
    "$@" generate paper-ecu.scn -o generated >/dev/null # it prints where they are
    "$@" crosscheck two-lines.scn format1.log --json --html crosscheck.html >crosscheck.json
    "$@" sweep format1.scn "${short[@]}" --vary seed=1,2 -o ../sweep >/dev/null
    mv ../sweep/results.csv .
    rm -r ../sweep
}
(produce "$scratch/a/first" env LC_ALL=C TZ=UTC "$first")
(produce "$scratch/b/the sécond" env "${elsewhere[@]}" "$second")
diff -r "$scratch/a/first" "$scratch/b/the sécond" | head -n 40

# Nor does the spelling of a scenario's path matter.
(cd / && "$first" run "$scratch/a/../a/first/format1.scn" --json) >"$scratch/absolute.json"
(cd "$scratch/a/first" && "$first" run format1.scn --json) | cmp - "$scratch/absolute.json"
