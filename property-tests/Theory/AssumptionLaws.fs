/// The quantities of (5.2), (5.3) and Example 2, against their definitions.
module ArSelect.PropertyTests.AssumptionLaws

open ArSelect
open ArSelect.Theory
open ArSelect.PropertyTests.Support
open FsCheck.FSharp
open FsCheck.Xunit
open Xunit

let private processes =
    Gen.oneof
        [
            Gen.map2 Process.exponential (between 0.2 5.0) (between 0.1 2.0)
            Gen.map2 Process.algebraic (between 0.2 5.0) (between 2.1 6.0)
            between 0.2 0.9
            |> Gen.map (fun theta -> Process.arma [ 0.3 ] [ 0.0; 0.0; theta ])
            between 0.2 0.9 |> Gen.map (fun phi -> Process.arma [ 0.0; phi ] [])
        ]

[<Property>]
let ``the left side of (5.2) is the least over the orders far from the best`` () =
    forAll
        (Gen.zip3 processes (between 1.5 20.0) (Gen.zip (between 0.0 0.9) (between 0.2 2.0)))
        (fun (model, penalty, (theta, m)) ->
            let design = Design(1e5, 300.0)

            let best, losses =
                Loss.penalisedOrder model design penalty, Loss.curve model design penalty 300

            let least =
                [ 1..300 ]
                |> List.filter (fun k -> abs (float k - best) >= m * best ** theta)
                |> List.map (fun k -> sqrt best * (losses[k - 1] / losses[int best - 1] - 1.0))
                |> List.min

            Assert.Equal(least, Assumptions.relativeSeparation model design penalty 0.5 theta m, 1e-9 * (1.0 + least)))

[<Property>]
let ``the stages' neighbourhoods of (5.3) share no order below the separation, and touch at it`` () =
    forAll (Gen.zip processes (between 0.5 0.9)) (fun (model, iota) ->
        let n, maxOrder = 1e12, Rate(1.0, power = 0.4)

        let aim size =
            Loss.penalisedOrder model (Design.OfRate(size, maxOrder)) (0.8 * log size)

        let early, full = aim (floor (n ** iota)), aim n
        let m = Assumptions.stageSeparation model n maxOrder (Criterion.TwoStage iota) 0.6
        Assert.Equal(early + m * early ** 0.6, full - m * full ** 0.6, 1e-9 * full))

[<Property>]
let ``the tie distance is zero where k* steps up, and (K.6') holds away from there`` () =
    forAll (Gen.zip3 (between 0.2 0.9) (between 1.5 500.0) (between 100.0 600.0)) (fun (theta, penalty, logSize) ->
        let model = Process.arma [ 0.4 ] [ theta ]
        let beta, design = model.DecayRate.Value, Design(exp logSize)
        let distance = Assumptions.tieDistance model design penalty

        let aim (shift: float) =
            Loss.penalisedOrder model (Design(exp (logSize + shift * beta))) penalty

        // With a constant D the phase is linear in log n. The nearest tie may be in the next swing, which |x − z| ignores.
        Assert.Equal(aim (-0.999 * min distance 0.4), aim (0.999 * min distance 0.4))
        Assert.True(aim (-1.001 * distance) < aim (1.001 * distance))

        // A neighbour's slope is e^{±β·distance} − 1 or steeper.
        Assert.True(
            Loss.separation model design penalty 1e-9 0.0 1.0
            >= 0.999 * (1.0 - exp (-beta * min distance 0.4))
        ))
