#!/usr/bin/env bash
# Checks that the tests of skill and coverage hold the automatic forecast's tuned constants. In a temporary copy of the project,
# it gives one constant at a time a clearly wrong value, and prints a test that then fails.
#
#     benchmarks/wrong-constants.sh                  every row of the table
#     benchmarks/wrong-constants.sh Discount Trust   only the rows with these names
#
# It exits with 1 if a wrong value is not caught or a row cannot be tried, and with 2 if it cannot start.
set -euo pipefail

# Name | the text in the source | what replaces it. The text must occur exactly once in the library, in any file.
table() {
    cat <<'END'
Discount       | Discount = 0.88                             | Discount = 0.6
Discount       | Discount = 0.88                             | Discount = 1
Shrinkage      | signal > noise ? 1 - (noise / signal) : 0   | 1
Shrinkage      | signal > noise ? 1 - (noise / signal) : 0   | Math.Max(0, 1 - (4 * noise / signal))
Trust          | Trust = 1.25                                | Trust = 2.5
Trust          | Trust = 1.25                                | Trust = 0.05
Origins        | Most = 16                                   | Most = 2
Prior          | proposal.Prior(fitter.Series)               | 1
ChangesPrior   | DifferencesAlone = 2                        | DifferencesAlone = 1
ChangesPrior   | DifferencesAlone = 2                        | DifferencesAlone = 20
MeanReversion  | Sqrt(0.03                                   | Sqrt(3
MeanReversion  | Sqrt(0.03                                   | Sqrt(0.0003
Width          | Width = 3.13                                | Width = 1
Width          | Width = 3.13                                | Width = 1000
DriftDiscount  | -1.0 / past.Length                          | 0.0
DriftDiscount  | -1.0 / past.Length                          | -10.0 / past.Length
Calibration    | Math.Pow(60.0 / Math.Min(length, 200), 0.1) | 1
Memory         | Memory = 8                                  | Memory = 2
Memory         | Memory = 8                                  | Memory = 1000
MostFreedom    | MostFreedom = 30                            | MostFreedom = 4
MostFreedom    | MostFreedom = 30                            | MostFreedom = 1000
Temperature    | -n / 3.0                                    | -n / 0.3
Temperature    | -n / 3.0                                    | -n / 12.0
OrderPrior     | ((k + 1) * (k + 1))                         | 1
OrderPrior     | ((k + 1) * (k + 1))                         | Math.Pow(k + 1, 6)
HighestOrder   | HighestOrder = 400                          | HighestOrder = 4
Enough         | Enough = 5_000                              | Enough = 200
Threshold      | Threshold = 4                               | Threshold = 1.5
Threshold      | Threshold = 4                               | Threshold = 40
Echo           | Echo = 0.4                                  | Echo = 0
Echo           | Echo = 0.4                                  | Echo = 100
Rarity         | Rarity = 50                                 | Rarity = 1
Rarity         | Rarity = 50                                 | Rarity = 5000
WildGrowth     | WildGrowth = 1000                           | WildGrowth = 2
WildGrowth     | WildGrowth = 1000                           | WildGrowth = 1e300
WildSpread     | WildSpread = 100                            | WildSpread = 2
WildSpread     | WildSpread = 100                            | WildSpread = 1e300
FalseAlarms    | FalseAlarms = 0.002                         | FalseAlarms = 0.2
FalseAlarms    | FalseAlarms = 0.002                         | FalseAlarms = 1e-8
LongestSought  | LongestSought = 400                         | LongestSought = 24
PlainDrift     | PlainDrift = 3                              | PlainDrift = 1.5
PlainDrift     | PlainDrift = 3                              | PlainDrift = 6
PlainSlope     | PlainSlope = 7                              | PlainSlope = 3
PlainSlope     | PlainSlope = 7                              | PlainSlope = 20
END
}

library=src/Numerics.CSharp
output=bin/Release/net10.0

# The tests' results are read from what dotnet prints.
export DOTNET_CLI_UI_LANGUAGE=en

stop() {
    echo "$1" >&2
    exit 2
}

# A wrong value may leave something unused, which must not stop the build.
build() {
    dotnet build "$@" -c Release -p:RunAnalyzers=false -p:TreatWarningsAsErrors=false >log 2>&1
}

run_tests() {
    dotnet test "tests/$output/ArSelect.Tests.dll" \
        --filter 'FullyQualifiedName~SkillTests.|FullyQualifiedName~CoverageTests.' >log 2>&1
}

# Prints what becomes of the library as it now stands, and succeeds only if a test fails.
judge() {
    if ! build "$library" --no-restore || ! cp "$library/$output/ArSelect.Numerics.dll" "tests/$output/"; then
        echo "does not build"
        return 1
    fi
    if run_tests; then
        echo "not caught"
        return 1
    fi

    local failed
    failed=$(sed -n 's/^ *Failed ArSelect[A-Za-z.]*\.\([A-Za-z0-9_]*\).*/\1/p' log | sort)
    if [[ -z $failed ]]; then
        echo "the tests did not finish"
        return 1
    fi
    echo "${failed%%$'\n'*} (1 of $(grep -c . <<<"$failed"))"
}

# Replaces a text in the one file that holds it, judges the result, and puts the file back.
try() {
    local text=$1 wrong=$2 file source status=0
    file=$(grep -rFo --include='*.cs' --exclude-dir=obj -- "$text" "$library" | cut -d: -f1)
    if [[ -z $file ]]; then
        echo "pattern not found: $text"
        return 1
    fi
    if [[ $file == *$'\n'* ]]; then
        echo "pattern found more than once: $text"
        return 1
    fi

    source=$(<"$file")
    printf '%s\n' "${source%%"$text"*}$wrong${source#*"$text"}" >"$file"
    judge || status=1
    printf '%s\n' "$source" >"$file"
    return $status
}

rows=$(table | sed 's/ *| */|/g')
names=$(cut -d'|' -f1 <<<"$rows" | uniq)
for name in "$@"; do
    grep -qFx -- "$name" <<<"$names" || stop "No row is named '$name'. The names are: ${names//$'\n'/ }"
done

copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
tar -C "$(dirname "$0")/.." --exclude=.git --exclude=bin --exclude=obj --exclude=artifacts -cf - . | tar -C "$copy" -xf -
cd "$copy"

build tests || stop "$(cat log)"$'\n'"The tests do not build."
run_tests && grep -q 'Passed!' log || stop "$(cat log)"$'\n'"The tests must pass before any constant is changed."

status=0
while IFS='|' read -r name text wrong; do
    if [[ $# -gt 0 && " $* " != *" $name "* ]]; then
        continue
    fi
    result=$(try "$text" "$wrong" </dev/null) || status=1
    printf '%-14s %-38s %s\n' "$name" "$wrong" "$result"
done <<<"$rows"
exit $status
