#!/usr/bin/env bash
set -uo pipefail
cd "$(dirname "$0")/.." || exit 3

steps=(format shell verilog release sanitized same-bytes docs install minimal tidy)
usage() {
    cat <<'END'
Usage: scripts/test.sh [STEP...]

Installs what is missing and runs every step, or those named. Logs go to build/logs.

  format      clang-format
  shell       ShellCheck
  verilog     Verilator's lint
  release     gcc, optimised, warnings as errors, in build/; every test
  sanitized   clang, debug, ASan and UBSan, in build-sanitized/; the tests and the fuzzers
  same-bytes  The outputs of those two trees, in other locales and directories, are equal
  docs        scripts/demo.sh, and the commands in the README and the tutorial
  install     cmake --install, the Debian package and the CMake package, outside the checkout
  minimal     A clone builds and simulates without QEMU, Verilator and the cross compiler
  tidy        clang-tidy
END
}
for step; do
    [[ $step == -h || $step == --help ]] && usage && exit 0
    [[ " ${steps[*]} " == *" $step "* ]] || { usage >&2 && exit 2; }
done
(($# == 0)) || steps=("$@")

passed=0 failed=0 skipped=0
logs=$PWD/build/logs

# check NAME COMMAND...: counts as one test. Status 77 means skipped, as it does for CTest.
check() {
    local name=$1 start=$SECONDS status=0
    shift
    "$@" >"$logs/$name.log" 2>&1 </dev/null || status=$?
    case $status in
    0) echo "ok       $name ($((SECONDS - start)) s)" && ((++passed)) ;;
    77) echo "skipped  $name: $(tail -n 1 "$logs/$name.log")" && ((++skipped)) ;;
    *) echo "FAILED   $name" && tail -n 60 "$logs/$name.log" && ((++failed)) ;;
    esac
    return $status
}

# run_tests NAME TREE [CTEST_OPTION...]: counts each of CTest's tests.
run_tests() {
    local name=$1 tree=$2 start=$SECONDS status=0
    local log=$logs/$name.log results=$logs/$name.xml
    shift 2
    rm -f "$results"
    ctest --test-dir "$tree" --parallel "$(nproc)" --output-on-failure --no-tests=error \
        --output-junit "$results" "$@" >"$log" 2>&1 </dev/null || status=$?
    local all good skips bad
    all=$(grep -c '<testcase ' "$results")
    good=$(grep -c '<testcase .*status="run"' "$results")
    skips=$(grep -c '<skipped message="SKIP_' "$results")
    bad=$((all - good - skips))
    ((status == 0 || bad > 0)) || bad=1
    ((passed += good, failed += bad, skipped += skips))
    if ((bad == 0)); then
        echo "ok       $name: $good tests ($((SECONDS - start)) s)"
    else
        echo "FAILED   $name"
        grep -Ev '^ +Start +[0-9]+:| Passed +[0-9.]+ sec$' "$log" | tail -n 200
    fi
    awk -F'"' '/<testcase /{test = $2} sub(/.*Skipped: /, "") {print "skipped  " test ": " $0}' \
        "$results"
}

declare -A built
build() {
    local options=(build all -DCMAKE_BUILD_TYPE=Release)
    [[ $1 == release ]] || options=(build-sanitized all -DCMAKE_BUILD_TYPE=Debug
        -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ -DIRQSIM_SANITIZE=ON -DIRQSIM_FUZZ=ON)
    if [[ ! -v built[$1] ]]; then
        check "$1-build" scripts/build.sh "${options[@]}" -DIRQSIM_WERROR=ON -DBUILD_TESTING=ON
        built[$1]=$?
    fi
    return "${built[$1]}"
}

scripts/setup.sh --test || exit 3
mkdir -p "$logs" || exit 3
for step in "${steps[@]}"; do
    case $step in
    format | shell | verilog) check "$step" scripts/checks/lint.sh "$step" ;;
    release) build release && run_tests release build ;;
    sanitized) build sanitized && run_tests sanitized build-sanitized --label-exclude release-only ;;
    same-bytes)
        build release && build sanitized &&
            check same-bytes scripts/checks/same-bytes.sh build/irqsim build-sanitized/irqsim
        ;;
    docs)
        build release && check demo scripts/demo.sh &&
            check docs scripts/checks/docs.sh README.md docs/tutorial.md
        ;;
    install) build release && check install scripts/checks/install.sh ;;
    minimal) check minimal scripts/checks/minimal.sh ;;
    tidy) build release && check tidy scripts/checks/lint.sh tidy ;;
    esac
done
echo "$passed passed, $failed failed, $skipped skipped"
((failed == 0))
