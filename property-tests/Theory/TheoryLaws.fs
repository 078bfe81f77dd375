module ArSelect.PropertyTests.TheoryLaws

open ArSelect
open ArSelect.Theory
open FsCheck.FSharp
open FsCheck.Xunit
open Xunit
open ArSelect.PropertyTests.Support
open ArSelect.PropertyTests.Processes

let private settings = Gen.zip3 processes (designs 1.0 6.0) penalties

/// L_{n,D} over all orders, written out from (2.6).
let private allLosses (model: StationaryProcess) (design: Design) penalty =
    let rows = design.SampleSize - design.MaxOrder

    [
        for k, error in Seq.indexed (model.FitErrors(int design.MaxOrder)) do
            if k > 0 then
                float k, (penalty - 1.0) * float k * model.Variance / rows + error
    ]

[<Property>]
let ``the distance between two predictors is the difference of their fit errors (Lemma B.1)`` () =
    forAll (Gen.zip3 processes (Gen.choose (0, 12)) (Gen.choose (0, 12))) (fun (model, j, k) ->
        let padded order =
            Array.append (Seq.toArray (model.Predictor order)) (Array.zeroCreate (12 - order))

        let distance = normR model (Array.map2 (-) (padded j) (padded k))

        // The left side is a sum of terms of size γ(0), which cancel.
        closeAbove
            (model.Autocovariances(0)[0])
            1e-10
            (abs (model.FitError(float j) - model.FitError(float k)))
            distance)

[<Property>]
let ``an MA(1) has its closed-form fit error`` () =
    forAll (Gen.zip (between 0.3 0.999) (Gen.choose (0, 200))) (fun (theta, k) ->
        let power = theta ** float (2 * k + 2)

        close
            1e-11
            (3.0 * power * (1.0 - theta * theta) / (1.0 - power))
            ((Process.armaWithVariance [] [ theta ] 3.0).FitError k))

[<Property>]
let ``an AR(p) has no fit error from p on, and every penalty aims at p (D.1)`` () =
    forAll
        (Gen.zip3 (stationary 6 1e-6 |> Gen.filter (Array.isEmpty >> not)) (designs 20.0 300.0) penalties)
        (fun (ar, design, penalty) ->
            let model, p = Process.arma ar [], float ar.Length

            Assert.True(
                model.FitError(p - 1.0) > 0.0
                && model.FitError p = 0.0
                && model.FitError 1e30 = 0.0
            )

            Assert.Equal(p, Loss.penalisedOrder model design penalty)
            close 1e-15 (p / design.Rows) (Loss.at model design p)
            close 1e-15 ((penalty - 1.0) * p / design.Rows) (Loss.penalised model design penalty p))

[<Property>]
let ``the penalised loss follows (2.6), and is L_n at D = 2`` () =
    forAll settings (fun (model, design, penalty) ->
        let top = design.MaxOrder
        allClose 0.0 1e-13 (List.map snd (allLosses model design penalty)) (Loss.curve model design penalty (int top))
        close 1e-13 (snd (List.last (allLosses model design 2.0))) (Loss.at model design top))

[<Property(MaxTest = 300)>]
let ``the optimal order equals an exhaustive search`` () =
    forAll settings (fun (model, design, penalty) ->
        Assert.Equal(allLosses model design penalty |> List.minBy snd |> fst, Loss.penalisedOrder model design penalty))

[<Property>]
let ``a heavier penalty never raises the optimal order, nor lowers the loss below the best`` () =
    forAll (Gen.zip3 processes (designs 1.0 290.0) (Gen.two penalties)) (fun (model, design, (one, other)) ->
        Assert.True(
            Loss.penalisedOrder model design (max one other)
            <= Loss.penalisedOrder model design (min one other)
        )

        Assert.True(Loss.ratio model design one >= 1.0 - 1e-13))

[<Property>]
let ``R_n equals its definition in (K.6)`` () =
    forAll (Gen.zip3 settings (between 0.0 0.9) (between 0.5 4.0)) (fun ((model, design, penalty), theta, m) ->
        let losses = allLosses model design penalty
        let best, least = List.minBy snd losses

        let expected =
            [
                for k, loss in losses do
                    if abs (k - best) >= m * best ** theta then
                        best ** 0.3 * design.Rows * (loss - least) / ((penalty - 1.0) * abs (k - best))
            ]
            |> List.fold min infinity

        closeAbove model.Variance 1e-9 expected (Loss.separation model design penalty 0.3 theta m))

[<Property>]
let ``under algebraic decay R_n tends to (beta + 1)M/2 when xi + theta = 1`` () =
    forAll (Gen.zip3 (between 1.5 5.0) (designs 200.0 300.0) penalties) (fun (beta, design, penalty) ->
        close 1e-9 (beta + 1.0) (Loss.separation (Process.algebraic 1.0 beta) design penalty 0.5 0.5 2.0))

[<Property>]
let ``the paper's approximations are as close as it says`` () =
    let ma =
        Gen.map2 (fun phi theta -> Process.arma [ phi ] [ theta ]) (between 0.0 0.9) (between 0.1 0.95)

    forAll (Gen.zip3 (Gen.oneof [ ma; decays ]) (designs 15.0 20.0) penalties) (fun (model, design, penalty) ->
        let order = Loss.penalisedOrder model design penalty
        let closest = Seq.last (Loss.approximations model design penalty)

        Assert.True(
            order = design.MaxOrder
            || order = floor closest.Order
            || order = floor closest.Order + 1.0
        )

        // (3.12) is off by a constant, so it moves with n as the order does.
        if model.Decay <> DecayClass.Algebraic then
            let gap (at: Design) =
                Loss.penalisedOrder model at penalty
                - (Loss.approximations model at penalty).[0].Order

            Assert.InRange(gap design - gap (Design 1e200), -1.0, 1.0))

[<Property>]
let ``the algebraic ratio tends to its closed form`` () =
    forAll (Gen.zip3 (between 1.2 6.0) (designs 100.0 300.0) penalties) (fun (beta, design, d) ->
        let limit = (beta + d - 1.0) * (d - 1.0) ** (-1.0 / (beta + 1.0)) / (beta + 1.0)
        close 1e-11 limit (Loss.ratio (Process.algebraic 2.0 beta) design d))

[<Property(MaxTest = 500)>]
let ``delta to P to delta returns`` () =
    let deltas =
        Gen.oneof
            [
                between 0.01 0.99
                powerOfTen -300.0 -1.0
                powerOfTen -14.0 -1.0 |> Gen.map ((-) 1.0)
            ]

    // δ is about exp(1 − P), so rounding P moves it by P·ε.
    forAll (Gen.zip deltas (designs 1.0 30.0)) (fun (delta, design) ->
        let penalty = Equivalence.penaltyOfDelta delta
        close (1e-15 * penalty) delta (Equivalence.deltaOfPenalty penalty)
        close (2e-15 * penalty) delta (Equivalence.deltaOfPenaltyAt design (Penalty.ofApe design (Rate delta))))

[<Property>]
let ``D_APE tends to 2 as delta and N/n tend to 1`` () =
    forAll (Gen.zip (powerOfTen -12.0 -2.0) (designs 4.0 300.0)) (fun (gap, design) ->
        let share = design.MaxOrder / design.SampleSize
        let penalty = Penalty.ofApe design (Rate(gap).Complement())
        closeAbove 1.0 (gap * (gap + share) + 1e-15) (gap / 2.0 - share) (penalty - 2.0))
