#!/usr/bin/env bash
set -euo pipefail

usage() {
    cat <<'END'
Usage: scripts/setup.sh [--minimal | --test] [--dry-run]

Installs the Debian 12 packages that are missing, after naming them. Uses sudo only for apt-get,
and only if something is missing.

  (default)  What builds all of irqsim, with co-simulation and the Verilog generator
  --minimal  Without QEMU, the cross compiler, Verilator and the tests
  --test     Also what scripts/test.sh needs
  --dry-run  Only name what is missing
END
}

minimal=(gcc g++ libc6-dev make cmake ninja-build pkgconf libsystemc-dev libglib2.0-dev
    libjansson-dev libyaml-dev libnlopt-dev libzstd-dev libelf-dev zlib1g-dev)
optional=(qemu-system-arm gcc-aarch64-linux-gnu libc6-dev-arm64-cross verilator check)
testing=(clang libclang-rt-14-dev llvm-14 clang-format clang-tidy shellcheck git file dpkg-dev jq
    locales man-db valgrind yosys gtkwave chromium fonts-dejavu-core slurmctld slurmd slurm-client
    python3-jsonschema python3-yaml procps time)

wanted=("${minimal[@]}" "${optional[@]}")
dry_run=false
for argument; do
    case $argument in
    --minimal) wanted=("${minimal[@]}") ;;
    --test) wanted+=("${testing[@]}") ;;
    --dry-run) dry_run=true ;;
    -h | --help) usage && exit 0 ;;
    *) usage >&2 && exit 2 ;;
    esac
done

if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian, so nothing is installed. irqsim needs the like of: ${wanted[*]}" >&2
    exit 0
fi

missing=()
installed=$(dpkg-query --show --showformat '${db:Status-Status} ${Package}\n')
for package in "${wanted[@]}"; do
    grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
done
if ((${#missing[@]} == 0)); then
    echo "All packages are installed."
    exit 0
fi
if $dry_run; then
    echo "Missing: ${missing[*]}"
    exit 0
fi

apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 -o Acquire::Retries=3)
if [[ $(id -u) != 0 ]]; then
    if ! command -v sudo >/dev/null; then
        echo "There is no sudo. As root, run: apt-get install ${missing[*]}" >&2
        exit 3
    fi
    apt=(sudo "${apt[@]}")
fi
echo "Installing with apt-get: ${missing[*]}"
# One source that cannot be reached need not stop the install, which fails if it has to.
"${apt[@]}" update || true
"${apt[@]}" install --yes --no-install-recommends "${missing[@]}" >/dev/null
