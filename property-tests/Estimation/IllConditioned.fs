/// Ill-conditioned series against Householder refits.
module ArSelect.PropertyTests.IllConditioned

open ArSelect
open ArSelect.Testing
open Xunit
open Xunit.Abstractions
open ArSelect.PropertyTests.Support

let private make kind seed =
    if kind = "white noise" then
        Seq.toArray (PathGenerator([], []).Generate(300, seed).Values)
    else
        HardSeries.make kind 300 seed

type Accuracy(output: ITestOutputHelper) =
    static member Kinds =
        [
            for kind in "white noise" :: List.ofSeq (HardSeries.kinds ()) -> [| box kind |]
        ]

    [<Theory>]
    [<MemberData(nameof Accuracy.Kinds)>]
    member _.``variances, APE and single errors are within 1e-7 of refits``(kind: string) =
        let worst = Array.zeroCreate<float> 3

        let compare which floor (expected: float seq) (actual: float seq) =
            for one, other in Seq.zip expected actual do
                worst[which] <- max worst[which] (abs (other - one) / max floor (abs one))

        for terms in 0..2 do
            let x, trend = make kind (int64 terms), enum<Trend> terms
            let options = ArOptions(MaxOrder = 12, Trend = trend)
            let selector = OnlineSelector options
            Array.iter selector.Add x

            let full =
                [ Autoregression.Select(x, Criterion.FullApe, options); selector.Select() ]

            let half = Autoregression.Select(x, Criterion.Ape 0.5, options)

            for order in [ 0; 1; 2; 5; 12 ] do
                let errors = Oracle.predictionErrors x trend order 12 (24 + terms)
                let sum (part: float[]) = [ dot part part ]
                let typical = Array.sort (Array.map abs errors) |> Array.item (errors.Length / 2)

                for selection in full do
                    compare 0 0.0 [ Oracle.residualVariance x trend order 12 ] [ selection.ResidualVariances[order] ]
                    compare 1 0.0 (sum errors) [ selection.Scores[order] ]

                compare 1 0.0 (sum errors[126 - terms ..]) [ half.Scores[order] ]
                compare 2 typical errors (Autoregression.SequentialErrors(x, order, 1, options).Errors)

        output.WriteLine $"{kind}: variances {worst[0]:G2}, APE {worst[1]:G2}, single errors {worst[2]:G2}"
        Array.iter (closeAbove 1.0 1e-7 0.0) worst
