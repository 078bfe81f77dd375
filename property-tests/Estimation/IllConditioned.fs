/// Ill-conditioned series against Householder refits.
module ArSelect.PropertyTests.IllConditioned

open ArSelect
open Xunit
open Xunit.Abstractions
open ArSelect.PropertyTests.Generators

let private integrate = Array.scan (+) 0.0 >> Array.tail

let private make kind (noise: float[]) =
    let outlier index = Array.updateAt index 1e6 noise

    let tones size =
        noise
        |> Array.mapi (fun t e -> sin (0.3 * float t) + sin (0.11 * float t) + size * e)

    let stretch change =
        noise |> Array.mapi (fun t e -> if t >= 100 && t < 200 then change e else e)

    match kind with
    | "white noise" -> noise
    | "random walk" -> integrate noise
    | "twice integrated" -> integrate (integrate noise)
    | "outlier first" -> outlier 0
    | "outlier early" -> outlier 15
    | "outlier in the middle" -> outlier 150
    | "outlier late" -> outlier (noise.Length - 4)
    | "tones, noise 1e-6" -> tones 1e-6
    | "flat stretch" -> stretch (fun _ -> 3.0)
    | "level shift" -> stretch ((+) 1e5)
    | "burst" -> stretch ((*) 1e6)
    | "steep line" -> noise |> Array.mapi (fun t e -> 1e3 * float t + e)
    | _ -> invalidArg (nameof kind) kind

type Accuracy(output: ITestOutputHelper) =
    [<Theory>]
    [<InlineData "white noise">]
    [<InlineData "random walk">]
    [<InlineData "twice integrated">]
    [<InlineData "outlier first">]
    [<InlineData "outlier early">]
    [<InlineData "outlier in the middle">]
    [<InlineData "outlier late">]
    [<InlineData "tones, noise 1e-6">]
    [<InlineData "flat stretch">]
    [<InlineData "level shift">]
    [<InlineData "burst">]
    [<InlineData "steep line">]
    member _.``variances, APE and single errors are within 1e-7 of refits``(kind: string) =
        let worst = Array.zeroCreate<float> 3

        let compare which floor (expected: float seq) (actual: float seq) =
            for one, other in Seq.zip expected actual do
                worst[which] <- max worst[which] (abs (other - one) / max floor (abs one))

        for terms in 0..2 do
            let x =
                make kind (Seq.toArray (PathGenerator([], []).Generate(300, int64 terms).Values))

            let options = ArOptions(MaxOrder = 12, Trend = enum<Trend> terms)
            let selector = OnlineSelector options
            Array.iter selector.Add x

            let full =
                [ Autoregression.Select(x, Criterion.FullApe, options); selector.Select() ]

            let half = Autoregression.Select(x, Criterion.Ape 0.5, options)

            for order in [ 0; 1; 2; 5; 12 ] do
                let errors = Oracle.errors x terms order 12 (24 + terms)
                let sum (part: float[]) = [ Oracle.dot part part ]
                let typical = Array.sort (Array.map abs errors) |> Array.item (errors.Length / 2)

                for selection in full do
                    compare 0 0.0 [ Oracle.variance x terms order 12 ] [ selection.ResidualVariances[order] ]
                    compare 1 0.0 (sum errors) [ selection.Scores[order] ]

                compare 1 0.0 (sum errors[126 - terms ..]) [ half.Scores[order] ]
                compare 2 typical errors (Autoregression.SequentialErrors(x, order, 1, options).Errors)

        output.WriteLine $"{kind}: variances {worst[0]:G2}, APE {worst[1]:G2}, single errors {worst[2]:G2}"
        Array.iter (closeAbove 1.0 1e-7 0.0) worst
