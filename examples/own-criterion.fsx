// A criterion of your own: define it, check the code, tune its constant, and judge it on other processes.
// Run: dotnet build -c Release src/Testing.FSharp && dotnet fsi examples/own-criterion.fsx
// Outside a clone, the lines up to the first `open` are just: #r "nuget: ArSelect.Testing"
#I "../src/Testing.FSharp/bin/Release/net10.0"
#r "FsCheck.dll"
#r "MathNet.Numerics.dll"
#r "ArSelect.Numerics.dll"
#r "ArSelect.Theory.dll"
#r "ArSelect.Testing.dll"

open ArSelect
open ArSelect.Testing
open ArSelect.Theory

// 1. Define it. This one is AIC with a prior that favours low orders.
let withPrior (weight: float) =
    Criterion.FromScore(
        $"prior {weight}",
        fun fits k ->
            log (fits.ResidualVariance k)
            + (2.0 * float k + weight * log (1.0 + float k)) / float fits.Length
    )

// 2. Check the code, against the same formula on the slow oracle's fits and against what any rule should obey.
let formula (case: SeriesCase) =
    let k = float case.Order

    let variance =
        Oracle.residualVariance case.Series case.Trend case.Order case.MaxOrder

    log variance + (2.0 * k + 4.0 * log (1.0 + k)) / float case.Length

for law in
    [
        Laws.ScoreMatches(Trend.Constant, withPrior 4.0, formula)
        Laws.ScaleInvariant(Trend.Constant, withPrior 4.0)
        Laws.ShiftInvariant(Trend.Constant, withPrior 4.0)
    ] do
    law.Check()
    printfn $"Holds: {law}."

/// Each criterion's efficiency relative to AIC in every cell.
let efficiencies (processes: seq<IStudyProcess>) (criteria: Criterion list) (seed: int64) =
    let study =
        Study(processes, [ 180; 500 ], criteria, Replications = 2000, Seed = seed).Run()

    criteria
    |> List.mapi (fun c criterion -> criterion, [ for cell in study.Cells -> cell.Results[c].RelativeEfficiency.Value ])

let typical (values: float list) = exp (List.averageBy log values)

// 3. Tune the weight on some processes.
let training: IStudyProcess list =
    [
        Process.arma [ 1.2; -0.5 ] []
        Process.arma [] [ 0.7 ]
        Process.arma [] [ -0.9 ]
        Process.algebraic 1.0 3.0
    ]

let tuned =
    efficiencies training (List.map withPrior [ 0.0; 2.0; 4.0; 8.0; 16.0; 32.0 ]) 1L
    |> List.maxBy (snd >> typical)
    |> fst

// 4. Judge it on others, with other paths: those of the paper's Table 1, beside its criteria.
printfn "\nEfficiency relative to AIC on Table 1's processes: geometric mean, and worst."

for criterion, values in efficiencies Table1.processes (tuned :: List.ofSeq Table1.criteria) 2L do
    printfn $"{criterion.ToString(), -22} {typical values:F2}  {List.min values:F2}"

// 5. A rule that is a penalty in n also has a theory, and an exact partner among the APE criteria.
let penalty (n: float) = 2.0 + 1.0 / log n
let slow = Criterion.Ic("slow", penalty)
let model, design = Process.algebraic 1.0 3.0, Design 1e9
let aim = Loss.penalisedOrder model design (Penalty.ofCriterion design slow).Value
printfn $"\n{slow} aims at order {aim}.\n{LargeSample.run model design [ slow; Equivalence.partner slow ]}"
