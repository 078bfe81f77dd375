/// The kernels in the form that the laws take, and the comparisons that the properties share.
module ArSelect.PropertyTests.Support

open ArSelect
open ArSelect.Testing
open FsCheck.FSharp

let between low high = Generators.between low high

let trends = [ Trend.None; Trend.Constant; Trend.Linear ]

/// The AR coefficients of a stationary process.
let stationary most nearest =
    (Generators.processesWith most nearest).Generator |> Gen.map _.Ar

let kernelErrors (case: SeriesCase) : seq<float> =
    Autoregression.SequentialErrors(case.Series, case.Order, case.Stage, case.Options).Errors

let kernelScore (criterion: Criterion) (case: SeriesCase) =
    Autoregression.Select(case.Series, criterion, case.Options).Scores[case.Order]

let dot (one: float[]) other = Array.map2 (*) one other |> Array.sum

let forAll generator (law: 'T -> unit) = Prop.forAll (Arb.fromGen generator) law

/// Equal to a tolerance relative to the expected value, or to the floor where that is larger. NaN never passes.
let closeAbove (floor: float) tolerance (expected: float) actual =
    let agree =
        expected = actual
        || abs (actual - expected) <= tolerance * max floor (abs expected)

    Xunit.Assert.True(agree, $"Expected {expected:R} but got {actual:R}; tolerance {tolerance}, floor {floor}.")

let close tolerance expected actual =
    closeAbove 0.0 tolerance expected actual

let allClose floor tolerance expected actual =
    Xunit.Assert.Equal(Seq.length expected, Seq.length actual)
    Seq.iter2 (closeAbove floor tolerance) expected actual
