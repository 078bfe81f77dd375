/// Generators of processes, designs and penalties.
module ArSelect.PropertyTests.Processes

open ArSelect.Theory
open FsCheck.FSharp
open ArSelect.PropertyTests.Support

let powerOfTen low high =
    between low high |> Gen.map (fun power -> 10.0 ** power)

let armas =
    (ArSelect.Testing.Generators.processesWith 3 1e-4).Generator
    |> Gen.map _.Process

/// Seasonal moving averages, whose loss has flat steps and several local minima.
let seasonals =
    Gen.map2
        (fun period theta -> Process.arma [] (List.replicate period 0.0 @ [ theta ]))
        (Gen.choose (1, 11))
        (between 0.1 0.9)

let decays =
    Gen.oneof
        [
            Gen.map3 Process.exponentialWithVariance (powerOfTen -1.0 1.0) (between 0.1 2.0) (powerOfTen -1.0 1.0)
            Gen.map3 Process.algebraicWithVariance (powerOfTen -1.0 1.0) (between 0.5 5.0) (powerOfTen -1.0 1.0)
        ]

let processes = Gen.frequency [ 3, armas; 1, seasonals; 2, decays ]

let designs low high = powerOfTen low high |> Gen.map Design

let penalties = powerOfTen -1.0 1.5 |> Gen.map ((+) 1.0)

/// ‖d‖²_R of Proposition 1.
let normR (model: StationaryProcess) (d: float[]) =
    let gamma = model.Autocovariances d.Length

    Seq.allPairs (Seq.indexed d) (Seq.indexed d)
    |> Seq.sumBy (fun ((i, a), (j, b)) -> a * b * gamma[abs (i - j)])
