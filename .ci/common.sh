# What the steps share. Sourcing it moves to the repository's root, and makes the folder $scratch outside it.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

export CONIC_TEST_DATA="${CONIC_TEST_DATA:-$(dirname "$PWD")/shared/data}"
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 DOTNET_CLI_UI_LANGUAGE=en NO_COLOR=1

root=$PWD
native=$root/artifacts/native
python=/usr/bin/python3 # The one that sees apt's modules.
scratch=$(mktemp -d)
log=$scratch/log

# The outermost script keeps the tally, and prints it last.
export CI_TALLY=${CI_TALLY:-$scratch/tally}
touch "$CI_TALLY"

finish() {
    [[ ! -s $scratch/tally ]] ||
        awk '{ passed += $1; failed += $2 } END { print passed " passed, " failed " failed" }' "$CI_TALLY"
    rm -rf "$scratch"
}
trap finish EXIT

fail() { echo "$1" >&2; exit 1; }

# Adds a run of tests to the tally: its exit status, and how many passed and did not. Stops unless all is well.
record() {
    local status=$1 passed=${2:-0} failed=${3:-0}
    ((failed > 0 || (status == 0 && passed > 0))) || failed=1
    echo "$passed $failed" >> "$CI_TALLY"
    ((failed == 0)) || fail "Tests failed, skipped or did not run (exit status $status)."
}

# Runs a command, shows its output, and keeps that in $log and its exit status in $status.
logged() {
    status=0
    "$@" 2>&1 | tee "$log" || status=$?
}

# The last number that the pattern's first group matches in the log, or 0.
count() { sed -nE "s/$1.*/\1/p" "$log" | tail -n 1 | grep . || echo 0; }

# One test: the command must succeed, and print a line that the pattern matches whole.
expect() {
    local pattern=$1
    logged "${@:2}"
    grep -qxE -- "$pattern" "$log" || { echo "No line matches: $pattern" >&2; record "$status" 0 1; }
    record "$status" $((status == 0))
}

# A skipped test counts as failed.
dotnet_test() {
    logged dotnet test -c Release "$@"
    record "$status" "$(count '^ *succeeded: ([0-9]+)')" \
        $(($(count '^ *failed: ([0-9]+)') + $(count '^ *skipped: ([0-9]+)')))
}

cake() {
    dotnet tool restore > /dev/null
    dotnet cake "$@"
}

need_data() { [[ -d $CONIC_TEST_DATA ]] || fail "There is no test data in $CONIC_TEST_DATA: set CONIC_TEST_DATA."; }

# Installs those of the apt packages that are absent.
need() {
    local package missing=() apt=(env DEBIAN_FRONTEND=noninteractive apt-get --quiet --yes)
    for package; do
        [[ $(dpkg-query --show --showformat '${Status}' "$package" 2>&1) == *'ok installed'* ]] || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    ((EUID == 0)) || apt=(sudo "${apt[@]}")
    "${apt[@]}" update
    "${apt[@]}" install --no-install-recommends "${missing[@]}"
}

# Runs a command while a one-node Slurm cluster listens on loopback. Its launcher is kept beside the data folder.
with_slurm() {
    local launcher=$CONIC_TEST_DATA/../tools/with-slurm
    [[ -x $launcher ]] || fail "There is no $launcher to start a Slurm cluster."
    ((EUID == 0)) || fail "Only root can start the Slurm cluster that the tests need."
    need slurmctld slurmd slurm-client
    "$launcher" "$@"
}

need_c_toolchain() { need build-essential zlib1g-dev; }

# The C library is slow to build, so steps use the one that is there. The pack step renews it.
need_native() {
    need_c_toolchain
    [[ -f $native/lib/libconic.so ]] || cake --target Native
}

cpu_has() { grep -qw "$1" /proc/cpuinfo; }

# The path that the kernels should take on this processor, when none wider than $1 is allowed.
expected_isa() {
    if [[ $1 == avx512 ]] && cpu_has avx512f && cpu_has avx512vl; then echo avx512
    elif [[ $1 == avx* ]] && cpu_has avx2 && cpu_has fma; then echo avx2
    elif [[ $1 != scalar ]]; then echo vector128
    else echo scalar
    fi
}
