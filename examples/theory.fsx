// What `arselect theory` and `arselect equivalent` print, through the library.
// Run: dotnet build -c Release src/Cli && dotnet fsi examples/theory.fsx
#I "../src/Cli/bin/Release/net10.0"
#r "MathNet.Numerics.dll"
#r "ArSelect.Numerics.dll"
#r "ArSelect.Theory.dll"

open ArSelect
open ArSelect.Theory

let arma = Process.arma [ 0.5 ] [ 0.8 ]
let design = Design 1000.0
let best = Loss.optimalOrder arma design.SampleSize
printfn $"{arma} at {design}: the best order is {best}, with loss {Loss.at arma design best:G4}"

for criterion in [ Criterion.Aic; Criterion.Bic; Criterion.Ape 0.5; Criterion.TwoStage() ] do
    match Option.ofNullable (Penalty.ofCriterion design criterion) with
    | Some penalty ->
        let order, ratio =
            Loss.penalisedOrder arma design penalty, Loss.ratio arma design penalty

        printfn $"{criterion}: D = {penalty:F2} aims at order {order}, for {ratio:F3} times the best loss"
    | None -> printfn $"{criterion}: no fixed penalty"

    printfn $"    {Efficiency.verdict arma criterion}"

printfn $"delta = 0.5 matches P = {Equivalence.penaltyOfDelta 0.5:F3}"
printfn $"P = 3 matches delta = {Equivalence.deltaOfPenalty 3.0:F3}"

// Theory beside a simulation of the same process.
let study = Study([ arma ], [ 1000 ], [ Criterion.Bic ], Replications = 2000)
printfn $"{study.Run()}"
