#!/usr/bin/env bash
set -euo pipefail
export LC_ALL=C
cd "$(dirname "$0")/.."

parts=(memory scenarios scaling qemu traces)
usage() {
    cat <<'END'
Usage: [ROUNDS=5] scripts/benchmark.sh [PART...]

Builds irqsim in build/ and measures every part, or those named. Each figure is the median of
ROUNDS runs, and runs that are compared take turns. Use an idle machine.

  memory     Line accesses a second, beside a floor and cachegrind on the same stores
  scenarios  Simulated time over CPU time
  scaling    Start-up, the cost of the trace, and ten times the duration
  qemu       Co-simulation: guest accesses a second, slowdown and start-up
  traces     diff, report and export on a trace of 1 GB and on a tenth of it; one run each
END
}
for part; do
    [[ $part == -h || $part == --help ]] && usage && exit 0
    [[ " ${parts[*]} " == *" $part "* ]] || { usage >&2 && exit 2; }
done
(($# == 0)) || parts=("$@")
rounds=${ROUNDS:-5}
[[ $rounds =~ ^[1-9][0-9]*$ ]] || { usage >&2 && exit 2; }

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
here=check/benchmark
ecu=scenarios/paper-ecu.scn

# measure NAME COMMAND...: one run. Keeps its output, and adds its times and memory to NAME's.
measure() {
    local name=$1 TIMEFORMAT='%3R %3U %3S'
    shift
    if ! { time command time -f %M -o "$work/kib" "$@" >"$work/$name.out" 2>"$work/err"; } 2>"$work/s"; then
        cat "$work/err" >&2
        exit 3
    fi
    paste "$work/s" "$work/kib" | awk '{print $1, $2 + $3, $4 * 1024 / 1e6}' >>"$work/$name.runs"
}
simulate() { measure "$1" build/irqsim run --json "${@:2}"; }
repeat() { for ((round = 0; round < rounds; round++)); do "$@"; done; }

median() { cut -d' ' -f"$2" "$work/$1.runs" | sort -g | awk '{v[NR] = $1} END {print v[int((NR + 1) / 2)]}'; }
wall_s() { median "$1" 1; }
cpu_s() { median "$1" 2; }
memory_mb() { median "$1" 3; }
field() { jq "$2" "$work/$1.out"; }
simulated_s() { field "$1" '.simulated_ns / 1e9'; }
millions() { field "$1" '(.accesses // ([.vms[].pmu_guest.mem_access] | add)) / 1e6'; }

# row LABEL EXPRESSION UNIT
row() { awk -v label="$1" -v unit="$3" "BEGIN {printf \"  %-52s %9.2f %s\n\", label, $2, unit}"; }

memory_round() {
    simulate irqsim $here/saturated.scn
    measure floor build/$here/benchmark-floor
    measure cachegrind valgrind --tool=cachegrind --cache-sim=yes --I1=32768,2,64 --D1=32768,4,64 \
        --LL=1048576,16,64 --cachegrind-out-file="$work/counts" build/$here/benchmark-stream
}
memory() {
    echo "Four cores thrashing the L2"
    repeat memory_round
    local -A rate
    for name in irqsim floor cachegrind; do
        rate[$name]="($(millions $name) / $(cpu_s $name))"
        row $name "${rate[$name]}" "M line accesses/s"
    done
    row "irqsim over the floor" "${rate[irqsim]} / ${rate[floor]}" x
    row "irqsim over cachegrind" "${rate[irqsim]} / ${rate[cachegrind]}" x
}

real_time() {
    local name=${1##*/}${3:+ $3}
    repeat simulate "$name" "$@"
    row "$name" "$(simulated_s "$name") / $(cpu_s "$name")" "x real time"
}
scenarios() {
    echo "Simulated time over CPU time"
    for policy in $(build/irqsim compare $ecu --json --set warmup=0ms --set duration=1ms |
        jq -r '.policies | keys_unsorted[]'); do
        real_time $ecu --policy "$policy"
    done
    for scenario in scenarios/board/latency.scn $here/{saturated,idle,storm}.scn; do
        real_time "$scenario"
    done
}

scaling_round() {
    # Twenty at a time, since the measuring itself takes milliseconds.
    measure brief xargs -a <(seq 20) -I {} build/irqsim run $ecu --set warmup=0ms --set duration=1ms
    simulate plain $ecu --set duration=1s
    simulate traced $ecu --set duration=1s --trace "$work/trace"
    simulate long $ecu --set duration=10s
}
scaling() {
    echo "Scaling, on ${ecu##*/}"
    repeat scaling_round
    row "A run of 1 ms, start to result" "$(wall_s brief) * 1000 / 20" ms
    row "Time with the trace over time without" "$(cpu_s traced) / $(cpu_s plain)" x
    row "Time for 10 s over time for 1 s" "$(cpu_s long) / $(cpu_s plain)" x
    row "Memory for 1 s" "$(memory_mb plain)" MB
    row "Memory for 10 s" "$(memory_mb long)" MB
}

cosimulate() {
    local name="${1##*/} $3"
    repeat simulate "$name" "$@" --set warmup=0ms
    row "$name" "$(millions "$name") / $(wall_s "$name")" "M guest accesses/s"
    row "" "$(wall_s "$name") / $(simulated_s "$name")" "x the board's time"
}
qemu() {
    echo "Co-simulation, in elapsed time"
    local scenario=scenarios/cosim-degradation.scn
    cosimulate scenarios/cosim-mixed.scn --policy none --set vms.logger=null --set duration=500ms
    for policy in graded dm0; do
        cosimulate $scenario --policy $policy --set duration=1500ms
    done
    repeat simulate boot $scenario --set warmup=0ms --set duration=1ms
    row "A run of 1 ms, start to result" "$(wall_s boot) * 1000" ms
}

traces() {
    echo "Long traces"
    local trace=$work/trace bytes_a_second
    simulate sample $here/storm.scn --trace "$trace"
    bytes_a_second=$(stat -c %s "$trace")
    for size_mb in 100 1000; do
        simulate sample $here/storm.scn --trace "$trace" \
            --set duration=$((size_mb * 1000000000 / bytes_a_second))ms
        measure "diff $size_mb" build/irqsim diff "$trace" "$trace"
        measure "report $size_mb" build/irqsim report "$trace" --html "$work/page"
        measure "export $size_mb" build/irqsim export "$trace" --to perfetto -o /dev/null
        for command in diff report export; do
            row "$command, $(($(stat -c %s "$trace") / 1000000)) MB" "$(cpu_s "$command $size_mb")" \
                "s, in $(memory_mb "$command $size_mb" | cut -d. -f1) MB"
        done
    done
}

scripts/setup.sh --test >&2
for target in irqsim benchmark-floor benchmark-stream; do
    scripts/build.sh build $target -DCMAKE_BUILD_TYPE=Release -DBUILD_TESTING=ON >"$work/err" 2>&1 ||
        { tail -n 40 "$work/err" >&2 && exit 3; }
done
echo "$(build/irqsim --version) on $(nproc) x $(sed -n 's/^model name\s*: //p;T;q' /proc/cpuinfo)," \
    "medians of $rounds"
for part in "${parts[@]}"; do
    echo
    case $part in
    memory) memory ;;
    scenarios) scenarios ;;
    scaling) scaling ;;
    qemu) qemu ;;
    traces) traces ;;
    esac
done
