// The large-sample model against real paths: for each process and n, the criterion on which they differ most.
//     dotnet build -c Release src/Cli && dotnet fsi benchmarks/large-sample.fsx

#I "../src/Cli/bin/Release/net10.0"
#r "MathNet.Numerics.dll"
#r "ArSelect.Numerics.dll"
#r "ArSelect.Theory.dll"

open ArSelect
open ArSelect.Theory

let processes =
    [
        Process.arma [ 1.4; -0.7 ] []
        Process.arma [ 0.99 ] []
        Process.arma [ 0.5; 0.0; 0.0; 0.0; 0.0; 0.0; 0.0; 0.15 ] []
        Process.arma [ 0.9 ] [ -0.5 ]
        Process.arma [] [ 0.0; 0.0; 0.0; 0.6 ]
        Process.arma [] [ -1.2; 0.36 ]
        Process.exponential 1.0 0.3
        Process.algebraic 0.5 2.5
    ]

let criteria =
    [
        "aic"
        "aicc"
        "shibata"
        "hq"
        "bic"
        "ape:0.5"
        "ape:log^-1"
        "ape"
        "two-stage"
    ]
    |> List.map Criterion.Parse

for n in [ 200; 1000; 8000 ] do
    for model in processes do
        let paths = Study([ model ], [ n ], criteria, Replications = 40_000).Run().Cells[0]
        let options = LargeSampleOptions(Draws = 200_000)

        let cell =
            LargeSample.runWith model (Design(float n)) criteria options null System.Threading.CancellationToken.None

        let gap, error, criterion =
            (paths.Results, cell.Results)
            ||> Seq.map2 (fun real expected ->
                let loss = real.ExcessMspe.Value
                expected.ExcessMspe.Value / loss - 1.0, real.ExcessMspe.StandardError / loss, real.Criterion)
            |> Seq.maxBy (fun (gap, _, _) -> abs gap)

        printfn $"n = {n}, {model}: {gap:P1} (standard error {error:P1}) on {criterion}; {cell.Warnings.Count} warnings"
