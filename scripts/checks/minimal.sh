#!/usr/bin/env bash
# A clone of the last commit builds without the optional tools, says what it leaves out, and runs.
# shellcheck source=scripts/checks/common.sh
. "$(dirname "$0")/common.sh"

if [[ ! -e .git ]]; then
    echo "this is not a git checkout"
    exit 77
fi
git clone --quiet "file://$PWD" "$scratch/a clone"
cd "$scratch/a clone"
# Unoptimised, which halves the time that it takes.
scripts/build.sh build irqsim -DCMAKE_BUILD_TYPE=None -DBUILD_TESTING=OFF -DIRQSIM_WERROR=ON \
    -DIRQSIM_QEMU=OFF -DIRQSIM_VERILATOR=OFF -DIRQSIM_CROSS_CC=OFF | tee ../log
for package in qemu-system-arm verilator gcc-aarch64-linux-gnu; do
    grep -q "Package $package is missing" ../log || fail "the build does not name $package"
done

cd ..
irqsim="a clone/build/irqsim"
short=(--set duration=5ms --set warmup=0)
"$irqsim" init first.scn
says brakes "$irqsim" run first.scn "${short[@]}"

# refuses PACKAGE ARGUMENT...: the run fails, and names the package.
refuses() {
    local output
    ! output=$("$irqsim" run "${@:2}" "${short[@]}" 2>&1) || fail "it ran without $1"
    [[ ${output,,} == *"$1"* ]] || fail "'$1' is not in: $output"
}
refuses verilator first.scn --set generator=verilog
refuses gcc-aarch64-linux-gnu "a clone/scenarios/cosim-degradation.scn"
