// The error rates of verify, on subjects near the borders of the claims. Each is model-labelled true or false, from
// the paper where it says, and otherwise from the formulas in docs/verify.md.
//     dotnet build -c Release src/Cli && dotnet fsi benchmarks/verify-grid.fsx

#I "../src/Cli/bin/Release/net10.0"
#r "MathNet.Numerics.dll"
#r "ArSelect.Numerics.dll"
#r "ArSelect.Theory.dll"

open ArSelect
open ArSelect.Theory

let ar1, ar2 = Process.arma [ 0.6 ] [], Process.arma [ 1.2; -0.5 ] []
let weakLag = Process.arma [ 0.5; 0.0; 0.0; 0.0; 0.0; 0.1 ] []
let ma3, ma9 = Process.arma [] [ 0.3 ], Process.arma [] [ -0.9 ]
let arma, geometric = Process.arma [ 0.5 ] [ 0.4 ], Process.exponential 2.0 0.4

let seasonal, repeated =
    Process.arma [] [ 0.0; 0.0; 0.0; 0.6 ], Process.arma [] [ 1.0; 0.25 ]

let complexRoots, longSeason =
    Process.arma [] [ 0.9; 0.5 ], Process.arma [] (List.replicate 23 0.0 @ [ 0.5 ])

let slow, middling, fast =
    Process.algebraic 0.3 2.2, Process.algebraic 1.0 3.5, Process.algebraic 2.0 6.0

/// A check, processes, the criteria of which its conclusion is true, and those of which it is false.
/// A + joins the criteria of one subject, and an @ gives its K.
let borders =
    [
        "example-1", [ arma; ma9; seasonal ], "ape:0.9 ape:0.1 ape:log^-1.5", ""
        "example-1", [ ma3; geometric ], "ape:0.5*loglog^-1", "ape:n^-0.02 ape:0.5*n^-0.1"
        "example-2", [ arma; geometric ], "ape:n^-0.03 ape:n^-0.1 ape:2*n^-0.4", "ape:log^-1.5 ape:0.05"
        "example-3", [ slow; middling; fast ], "ape:0.6 ape:0.95 ape:n^-0.1", "ape:1-0.5*log^-0.3"
        "example-4", [ arma; repeated ], "ape ape:1-log^-0.45 ape:1-0.5*log^-0.02", ""
        "example-4", [ geometric ], "ape:1-log^-0.3", "ape:0.5*n^-0.05"
        "example-5", [ slow; fast ], "ape ape:1-log^-1.5 ape:1-0.5*log^-0.03", "ape:0.99 ape:0.7"
        "example-6",
        [ arma; ma9; geometric ],
        "ic:1.3 ic:8 ic:log^0.5 ic:log^0.8 ic:0.7*log^0.95",
        "ic:0.2*log ic:log^1.05"
        "example-6", [ seasonal; ma3 ], "aic aicc hq", ""
        "example-7", [ ma3; geometric ], "ic:0.15*log ic:log^1.05 ic:3*log", "ic:log^0.9 ic:log^0.6 ic:10"
        "example-8", [ slow; middling; fast ], "aic fpe ic:2.3 ic:2.02 ic:1.8 ic:loglog", ""
        "example-8", [ arma ], "", "ic:2.3 hq"
        "example-9", [ ar1; arma; middling ], "two-stage:0.5 two-stage:0.9 two-stage:0.72:2*log^0.5", ""
        "example-9", [ ar1; ar2 ], "", "two-stage:0.72:2 two-stage:0.72:9"
        "theorem-1", [ ma3; slow ], "ape:0.9 ape:0.05 ape:log^-1", ""
        "theorem-1", [ ar2 ], "", "ape:0.5 ape:0.05"
        "theorem-2", [ arma; ma9; middling ], "ape ape:1-log^-0.4", ""
        "theorem-2", [ middling ], "ape:1-n^-0.05", "ape:0.9 ape:0.999"
        "theorem-2", [ ar1 ], "", "ape"
        "theorem-3", [ arma; repeated; slow ], "aic ic:1.4 ic:6", ""
        "theorem-3", [ middling ], "bic ic:2*n^0.03", ""
        "theorem-3", [ ar1 ], "", "aic ic:7"
        "theorem-4", [ ar1; ar2; weakLag ], "hq ic:log^0.3 ic:n^0.4 ape:log^-1 ape:n^-0.45", "ic:4 ic:12 ape:0.05"
        "theorem-4", [ ar2 ], "ic:1.2*loglog ape:0.5*n^-0.02 ape:0.5*loglog^-1", "ic:40 ape:0.005"
        "theorem-5", [ ar2; arma ], "hq ic:log^0.7 ape:log^-0.5", ""
        "theorem-5", [ middling ], "", "hq ape:log^-1"
        "theorem-6", [ ar2; seasonal; fast ], "two-stage two-stage:0.6:log^1.5", ""
        "theorem-6", [ weakLag ], "two-stage:0.72:3*loglog two-stage:0.8:n^0.2", "ic:3 two-stage:0.72:5"
        "theorem-c1", [ arma; middling ], "shibata:1.5 shibata:5", ""
        "theorem-c1", [ ar1 ], "", "shibata shibata:6"
        "proposition-2", [ geometric; fast ], "aic ape:0.3", ""
        "proposition-2", [ ar2 ], "bic", "aic ape:0.3"
        "independent-realization", [ arma; slow ], "aic ape", ""
        "independent-realization", [ ar2 ], "", "aic bic"
        "remark-5", [ ar1; weakLag ], "ape:0.03 ape:0.9 ape:1-log^-1", "ape:log^-1 ape:n^-0.05"
        "equivalence", [ middling; slow ], "ic:2.3863+ape:0.5 aic+ape", "ic:2.5+ape:0.5 aic+ape:0.8"
        "equivalence", [ geometric ], "hq+ape:log^-2", "bic+ape:0.5"
        "remark-3", [ ma3; geometric ], "ape:n^-0.1 ape:n^-0.4 ape:0.5", ""
        "remark-7", [ ma3; geometric ], "bic ic:0.3*log ic:log^1.5 ic:n^0.1 hq", ""
        "consistency", [ ar1; weakLag ], "bic ic:log^0.3 ape:n^-0.1 two-stage", "aic ic:6 ape:0.05 ape"
        "stage-separation", [ arma; seasonal; slow; fast ], "two-stage:0.5 two-stage:0.9:log^1.5", ""
        "stage-separation", [ ar2 ], "", "two-stage"
        "full-ape", [ ar2; ma9; middling ], "ape:full@1 ape:full@6", ""
        "proposition-1", [ ar2; ma9; middling ], "aic aic@n^0.2", ""
    ]

/// Subjects picked to mislead the numbers, by their kinds.
let hard =
    [
        // A gap far below sampling error.
        "example-8", [ Process.arma [ 0.7 ] []; ar2 ], "ic:20 ic:60 ic:2000", ""
        "remark-5",
        [ Process.arma [ 0.7 ] []; weakLag ],
        "ic:60 ape:1e-9@n^0.1 two-stage:0.72:40",
        "two-stage:0.72:10*log"
        "theorem-4", [ ar1; ar2 ], "ic:50*log", "ic:30 ic:60 ic:2000 shibata:50"
        "consistency", [ ar2 ], "ic:30*loglog", "ic:60 two-stage:0.72:40"
        "theorem-6", [ ar1; weakLag ], "two-stage:0.72:10*log", "two-stage:0.72:30 two-stage:0.5:80"
        "example-8", [ slow; fast ], "ic:2.00001 ic:1.9999999", ""
        "example-3", [ middling ], "ape:0.99999", "aic ape:1-n^-0.05"
        "example-5", [ middling ], "", "ape:0.9999"
        "equivalence", [ ar2 ], "bic+ape:n^-0.3", "ic:60+ape:n^-0.3"
        "equivalence", [ middling ], "", "ic:2.000001+ape"
        // A swing that averages to the limit.
        "theorem-3",
        [ Process.arma [] [ 0.6 ]; geometric; seasonal ],
        "hq ic:log^0.6",
        "bic ic:0.3*log ic:log^2 ic:n^0.1"
        "theorem-3", [ repeated ], "", "bic"
        "theorem-3", [ complexRoots; longSeason ], "aic ic:30 hq", "bic"
        "example-6", [ complexRoots; longSeason ], "ic:30 ic:log^0.5", ""
        "theorem-1", [ ma3; geometric ], "ape:log^-1.5", "ape:n^-0.05 ape:n^-0.3"
        "theorem-c1", [ ma3 ], "", "shibata:log"
        "proposition-2", [ ma3 ], "", "bic"
        "independent-realization", [ ma3 ], "", "ic:log^2"
        // A limit that shows only long after n = 1e300.
        "example-6", [ ma3; repeated ], "ic:log^0.99 ic:log*loglog^-1 ic:1e6", "ic:0.01*log ic:0.05*log^1.01"
        "example-6", [ repeated ], "ic:0.001*log^0.9*loglog^8 ic:1e200", ""
        "example-7", [ ma3; geometric ], "ic:0.01*log", "ic:log^0.99 ic:log*loglog^-0.5"
        "example-2", [ arma ], "ape:0.5*n^-0.002", "ape:log^-3@n^0.1"
        "example-1", [ arma ], "", "ape:0.5*n^-0.002"
        "theorem-3", [ ma3 ], "ic:log^0.99", ""
        "theorem-4", [ ar2 ], "ic:3*loglog^0.2 ape:0.3*loglog^-0.2", ""
        "theorem-6", [ ar1 ], "two-stage:0.72:3*loglog^0.2 two-stage:0.99:log^0.1", ""
        "theorem-4", [ Process.arma [ 0.5; 0.01 ] [] ], "ic:n^0.99@5 ic:n*log^-0.3", "ic:n"
        "theorem-4", [ Process.arma [ 0.5; 1e-170 ] [] ], "aic@2", ""
        "example-9", [ ar1 ], "two-stage:0.72:100*log^0.01*loglog^-2", ""
        "example-5", [ Process.algebraic 1.0 3.0 ], "", "ape:1-n^-0.251*log^32*loglog^-90"
        "stage-separation", [ arma ], "two-stage:0.99 two-stage:0.999", ""
        // A K that caps the order, now or later.
        "theorem-3", [ ma3; middling ], "aic@3 aic@n^0.1", ""
        "example-6", [ ma3 ], "bic@4", ""
        "example-8", [ middling ], "", "bic@n^0.1 ic:3@5*n^0.2215"
        "theorem-2", [ middling ], "ape:0.5@5*n^0.2215", ""
        "example-5", [ Process.algebraic 1.0 3.0 ], "bic@n^0.2499", ""
        "example-6", [ Process.exponential 1.0 10.0 ], "ic:log^2@80", ""
        "example-6", [ ma3 ], "ic:n^0.1@3*log^0.9", ""
        "theorem-4", [ ar2 ], "aic@2", "aic@3 ic:40@3"
    ]

/// One subject's finding, and whether its conclusion is true.
type Trial = { Truth: bool; Finding: CheckFinding }

let attempt (name: string) (model: StationaryProcess) (subject: string) (truth: bool) : Trial =
    let parts = subject.Split '@'
    let criteria = Array.map Criterion.Parse (parts[0].Split '+')
    let maxOrder = if parts.Length > 1 then Rate.Parse parts[1] else null

    let checks =
        Verification.runEachOn [ name ] [ model ] criteria maxOrder null System.Threading.CancellationToken.None

    let finding = checks[0].Findings[0]

    let right =
        if truth then
            CheckOutcome.Confirmed
        else
            CheckOutcome.Refuted

    if finding.Outcome <> right then
        printfn $"{name}, {truth}, by the numbers {finding.ByNumbers}: {finding}"

    { Truth = truth; Finding = finding }

let trialsOf (grid: (string * StationaryProcess list * string * string) list) : Trial list =
    [
        for name, processes, holds, fails in grid do
            for truth, subjects in [ true, holds; false, fails ] do
                for model in processes do
                    for subject in subjects.Split(' ', System.StringSplitOptions.RemoveEmptyEntries) do
                        attempt name model subject truth
    ]

let report (title: string) (trials: Trial list) =
    for truth in [ true; false ] do
        let findings =
            trials |> List.filter (fun trial -> trial.Truth = truth) |> List.map _.Finding

        let counts (answer: CheckFinding -> CheckOutcome) =
            [ CheckOutcome.Confirmed; CheckOutcome.Inconclusive; CheckOutcome.Refuted ]
            |> List.map (fun outcome -> findings |> List.filter (answer >> (=) outcome) |> List.length |> string)
            |> String.concat " | "

        let alarms = findings |> List.filter _.Disagrees |> List.length
        printfn $"| {title}, {findings.Length} {truth} | {counts _.ByNumbers} | {counts _.Outcome} | {alarms} |"

let nearBorders, misleading = trialsOf borders, trialsOf hard

printfn "| Subjects | By the numbers: confirmed | inconclusive | refuted | Outcome: the same three | Disagree |"
report "Near the borders" nearBorders
report "Picked to mislead" misleading
report "Both" (nearBorders @ misleading)
report "Both, without a closed form" (nearBorders @ misleading |> List.filter (_.Finding.ByClosedForm >> not))
