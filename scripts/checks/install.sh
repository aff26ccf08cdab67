#!/usr/bin/env bash
# What build/ installs, and what it puts in the Debian package, works outside the checkout.
# shellcheck source=scripts/checks/common.sh
. "$(dirname "$0")/common.sh"
top=$PWD

use() {
    local prefix=$1 irqsim=$1/bin/irqsim short=(--set duration=3ms --set warmup=0)
    cd "$(mktemp -d -p "$scratch")"
    "$irqsim" init first.scn
    says brakes.control "$irqsim" run first.scn "${short[@]}"
    says sgi-bao "$irqsim" validate --only sgi-bao
    says asil-d.control "$irqsim" run "$prefix/share/irqsim/scenarios/cosim-degradation.scn" \
        "${short[@]}"
    "$irqsim" generate first.scn -o bao

    man --warnings --local-file "$prefix/share/man/man1/irqsim.1.gz" >manual 2>warnings
    says "irqsim crosscheck" cat manual
    [[ ! -s warnings ]] || fail "the man page has faults: $(cat warnings)"
    says irqsim bash -c ". '$prefix/share/bash-completion/completions/irqsim'; complete -p"
    "$irqsim" schema | cmp - "$prefix/share/irqsim/schema/scenario.json"

    # The program must have used this copy of its files.
    rm "$prefix/share/irqsim/platforms/zcu104.yaml"
    ! "$irqsim" check first.scn || fail "it has found another platform file"
}

cmake --install build --prefix "$scratch/first place"
prefix="$scratch/où ça"
mv "$scratch/first place" "$prefix"
! grep -rlIF "$top/" "$prefix" || fail "those files name the checkout"
(use "$prefix")

# The RTM alone, with nothing else to be found. A test in check/systemc builds on the modules.
cmake -S check/package -B "$scratch/outside" -DCMAKE_PREFIX_PATH="$prefix" \
    --no-warn-unused-cli -DCMAKE_DISABLE_FIND_PACKAGE_PkgConfig=ON
cmake --build "$scratch/outside"
"$scratch/outside/use_rtm"

cpack --config build/CPackConfig.cmake -B "$scratch/package"
package=$(echo "$scratch"/package/irqsim_*.deb)
dpkg-deb --extract "$package" "$scratch/root"
says qemu-system-arm dpkg-deb --field "$package" Recommends
depends=" $(dpkg-deb --field "$package" Depends | tr -d ,) "
libraries=$(objdump -p "$scratch"/root/usr/{bin/irqsim,lib/irqsim/*.so} | awk '/NEEDED/ {print $2}')
for library in $libraries; do
    owner=$(dpkg-query --search "*/$(gcc -dumpmachine)/$library" | cut -d: -f1 | head -n 1)
    [[ $depends == *" $owner "* ]] || fail "the package does not depend on $owner, for $library"
done
(use "$scratch/root/usr")
