// How often a study's MSPE is within 1.96 standard errors of the mean of all the studies, for each noise.
//     dotnet build -c Release src/Cli && dotnet fsi benchmarks/noise-errors.fsx

#I "../src/Cli/bin/Release/net10.0"
#r "MathNet.Numerics.dll"
#r "ArSelect.Numerics.dll"
#r "ArSelect.Theory.dll"

open System
open ArSelect
open ArSelect.Theory

let studies = 400

let noises =
    [
        Noise.Gaussian, Nullable()
        Noise.Skewed, Nullable()
        for freedom in [ 8.0; 5.0; 4.5; 4.0; 3.0; 2.5 ] do
            Noise.Student, Nullable freedom
    ]

for noise, freedom in noises do
    let loss (seed: int) =
        Study(
            [ Process.arma [ 0.5 ] [] ],
            [ 100 ],
            [ Criterion.Bic ],
            Seed = int64 seed,
            Noise = noise,
            NoiseFreedom = freedom
        )
            .Run()
            .Cells[0].Results[0].ExcessMspe

    let losses = List.map loss [ 1..studies ]
    let mean = losses |> List.averageBy _.Value

    let covering =
        losses
        |> List.filter (fun each -> abs (each.Value - mean) <= 1.96 * each.StandardError)

    printfn $"{noise} {freedom}: {float covering.Length / float studies:P1}"
