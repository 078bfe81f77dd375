// The error rates of verify, on subjects near the borders of the claims. Each is labelled true or false from the paper.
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

let slow, middling, fast =
    Process.algebraic 0.3 2.2, Process.algebraic 1.0 3.5, Process.algebraic 2.0 6.0

/// A check, processes, the criteria of which its conclusion is true, and those of which it is false.
let grid =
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
    ]

let subjects =
    [
        for name, processes, holds, fails in grid do
            for truth, criteria in [ true, holds; false, fails ] do
                for model, criterion in
                    List.allPairs processes (List.filter ((<>) "") (List.ofArray (criteria.Split ' '))) do
                    name, model, criterion, truth
    ]

let results =
    [
        for name, model, criteria, truth in subjects do
            let check =
                Verification.runOn name [ model ] (Array.map Criterion.Parse (criteria.Split '+'))

            let reason = check.Findings[0].Reason

            // What the outcome would be if the paper's conditions could not withhold it.
            let alone =
                if
                    reason.Contains "But the paper proves"
                    || reason.Contains "But the paper does not settle"
                then
                    CheckOutcome.Refuted
                elif reason.Contains "But the paper does not" then
                    CheckOutcome.Confirmed
                else
                    check.Outcome

            if
                check.Outcome
                <> (if truth then
                        CheckOutcome.Confirmed
                    else
                        CheckOutcome.Refuted)
            then
                printfn $"{name}, {truth}: {check.Findings[0]}"

            truth, check.Outcome, alone
    ]

for truth in [ true; false ] do
    let own = results |> List.filter (fun (each, _, _) -> each = truth)
    printfn $"{own.Length} {truth}: %A{own |> List.countBy (fun (_, outcome, _) -> outcome)}"
    printfn $"    by the numbers alone: %A{own |> List.countBy (fun (_, _, alone) -> alone)}"
