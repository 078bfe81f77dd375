/// The laws of ArSelect.Testing, tried on a user's implementation with and without the usual faults.
module ArSelect.PropertyTests.PlantedFaults

open MathNet.Numerics.LinearAlgebra
open ArSelect
open ArSelect.Testing
open ArSelect.PropertyTests.Support
open FsCheck.FSharp
open FsCheck.Xunit
open Xunit

/// Least squares as most people would write it, by the normal equations.
let private predictor (x: float[]) trend order first stage : int -> float =
    let row t = Oracle.regressors x trend order t

    if int trend + order = 0 then
        fun _ -> 0.0
    else
        let design =
            Matrix<float>.Build.DenseOfRowArrays [| for t in first .. stage - 1 -> row t |]

        let targets = Vector<float>.Build.DenseOfArray x[first .. stage - 1]

        let fit =
            design.TransposeThisAndMultiply(design).Solve(design.TransposeThisAndMultiply targets)

        fun t -> dot (fit.ToArray()) (row t)

let private errorsOf (x: float[]) trend seen (case: SeriesCase) : seq<float> =
    [
        for stage in case.Stage .. x.Length - 1 ->
            x[stage] - predictor x trend case.Order case.MaxOrder (stage + seen) stage
    ]

let private errors (case: SeriesCase) = errorsOf case.Series case.Trend 0 case

let private squares (case: SeriesCase) =
    let x = case.Series
    let forecast = predictor x case.Trend case.Order case.MaxOrder x.Length

    [ case.MaxOrder .. x.Length - 1 ]
    |> List.sumBy (fun t -> (x[t] - forecast t) ** 2.0)

let private rows (case: SeriesCase) = float (case.Length - case.MaxOrder)
let private variance case = squares case / rows case

let private shibata variance (case: SeriesCase) =
    (1.0 + 2.0 * float case.Order / rows case) * variance case

let private ape errors (case: SeriesCase) =
    errors case |> Seq.sumBy (fun e -> e * e)

let private lowest score (case: SeriesCase) =
    [ 0 .. case.MaxOrder ] |> List.minBy (case.WithOrder >> score)

let private wholeSampleMean (case: SeriesCase) =
    let mean = Array.average case.Series
    errorsOf (case.Series |> Array.map (fun x -> x - mean)) Trend.None 0 case

let private stageTooLate (case: SeriesCase) = errorsOf case.Series case.Trend 1 case
let private firstStageSkipped (case: SeriesCase) = errors case |> Seq.skip 1
let private overN (case: SeriesCase) = squares case / float case.Length

let private noConstant (case: SeriesCase) =
    Autoregression.Select(case.Series, Criterion.Aic, ArOptions(MaxOrder = case.MaxOrder, Trend = Trend.None)).Order

let private faults =
    dict
        [
            "whole-sample mean, by the oracle", Laws.ErrorsMatchOracle(Trend.Constant, wholeSampleMean)
            "whole-sample mean, as a leak", Laws.NoLeak(Trend.Constant, wholeSampleMean)
            "stage too late, by the oracle", Laws.ErrorsMatchOracle(Trend.None, stageTooLate)
            "stage too late, as a leak", Laws.NoLeak(Trend.None, stageTooLate)
            "stage too late, by (3.2)", Laws.Identity32 stageTooLate
            "first stage skipped, by the oracle", Laws.ErrorsMatchOracle(Trend.None, firstStageSkipped)
            "first stage skipped, by (3.3)", Laws.Identity33(ape firstStageSkipped)
            "n for N, by the oracle", Laws.VarianceMatchesOracle(Trend.Constant, overN)
            "n for N, by (C.1)", Laws.IdentityC1(2.0, shibata overN)
            "no logarithm",
            Laws.ScaleInvariant(Trend.None, lowest (fun case -> variance case + 2.0 * float case.Order / rows case))
            "no constant", Laws.ShiftInvariant(Trend.Constant, noConstant)
            "another penalty", Laws.ScoreMatches(Trend.None, Criterion.Shibata 2.1, shibata variance)
        ]

let faultNames () =
    [ for name in faults.Keys -> [| box name |] ]

[<Theory>]
[<MemberData(nameof faultNames)>]
let ``a fault is caught on a small case, with a seed that replays it`` (name: string) =
    for seed in 1L .. 5L do
        let caught = Assert.Throws<LawViolation>(fun () -> faults[name].Check seed)
        Assert.InRange(caught.Case.Length, 5, 40)
        Assert.InRange(caught.Case.MaxOrder, 0, 8)
        Assert.Contains($"Check({seed})", caught.Message)
        Assert.Equal(caught.Message, Assert.Throws<LawViolation>(fun () -> faults[name].Check caught.Seed).Message)

[<Fact>]
let ``a correct implementation by the normal equations passes every law`` () =
    for trend in trends do
        Laws.VarianceMatchesOracle(trend, variance).Check()
        Laws.ErrorsMatchOracle(trend, errors).Check()
        Laws.NoLeak(trend, errors).WithCases(30).Check()

    Laws.ScaleInvariant(Trend.Constant, lowest (shibata variance)).WithCases(30).Check()
    Laws.ShiftInvariant(Trend.Constant, lowest (shibata variance)).WithCases(30).Check()
    Laws.ScoreMatches(Trend.None, Criterion.Shibata(), shibata variance).Check()
    Laws.Identity32(errors).WithCases(30).Check()
    Laws.Identity33(ape errors).WithCases(30).Check()
    Laws.IdentityC1(2.0, shibata variance).Check()

[<Fact>]
let ``hard series catch the normal equations`` () =
    let law =
        Laws.ErrorsMatchOracle(Trend.Constant, errors).On(Generators.hardSeries Trend.Constant)

    Assert.Throws<LawViolation>(fun () -> law.Check()) |> ignore

[<Fact>]
let ``an implementation that throws is reported with its case`` () =
    let law =
        Laws.VarianceMatchesOracle(Trend.None, fun case -> case.Series[case.Length])

    Assert.Contains("IndexOutOfRangeException", Assert.Throws<LawViolation>(fun () -> law.Check()).Message)

/// Follows the last, least bold, shrink at each step, which is the longest way down.
let private shrinksWithin (generator: FsCheck.Arbitrary<'T>) (check: 'T -> unit) =
    forAll generator.Generator (fun start ->
        let steps =
            start
            |> Seq.unfold (fun value ->
                let simpler = generator.Shrinker value |> Seq.toList
                List.iter check simpler
                List.tryLast simpler |> Option.map (fun next -> next, next))

        Assert.InRange(steps |> Seq.truncate 500 |> Seq.length, 0, 499))

[<Property(MaxTest = 30)>]
let ``nearly nonstationary processes shrink to an end, and stay so`` () =
    shrinksWithin (Generators.nearlyNonstationary ()) (fun case ->
        Assert.InRange(abs (case.Process.Autocovariances(0)[0]), case.Variance, infinity)
        Assert.NotEmpty case.Ar)

[<Property>]
let ``penalties shrink to an end, and stay above 1`` () =
    shrinksWithin (Generators.penalties ()) (fun penalty -> Assert.True(penalty.At 500.0 > 1.0))

[<Property>]
let ``deltas shrink to an end, and stay within (0, 1)`` () =
    shrinksWithin (Generators.deltas ()) (fun delta -> Assert.True(delta.At 500.0 > 0.0 && delta.At 500.0 < 1.0))
