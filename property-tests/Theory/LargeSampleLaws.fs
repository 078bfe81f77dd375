/// The large-sample model's shortcuts, against itself without them.
module ArSelect.PropertyTests.LargeSampleLaws

open ArSelect
open ArSelect.Theory
open ArSelect.PropertyTests.Support
open FsCheck.FSharp
open FsCheck.Xunit
open Xunit

let private ratio resolution model n (criterion: string) seed =
    let effort =
        {
            Draws = 4000
            Seed = seed
            Threads = 0
            Cancellation = System.Threading.CancellationToken.None
            Progress = null
        }

    (LargeSample.runAt resolution model (Design n) [ Criterion.Parse criterion ] effort).Results[0].Ratio

let private agree (one: Estimate) (other: Estimate) =
    let gap = Trend.difference one other
    Assert.True(abs gap.Value <= 4.0 * gap.StandardError, $"{one} and {other}")

let private subjects =
    gen {
        let! beta = between 2.1 6.0
        let! theta = between 0.2 0.99

        let! model =
            Gen.elements
                [
                    Process.algebraic 1.0 beta
                    Process.arma [] [ theta ]
                    Process.arma [] [ 0.0; 0.0; 0.0; theta ]
                    Process.arma [ theta ] []
                ]

        let! power = Gen.elements [ 5.0; 9.0; 14.0; 40.0; 250.0 ]

        let! criterion =
            Gen.elements
                [
                    "aic"
                    "ic:1.1"
                    "bic"
                    "ape"
                    "ape:1-log^-1.5"
                    "ape:n^-0.2"
                    "two-stage:0.98"
                ]

        return model, 10.0 ** power, criterion
    }

[<Property(MaxTest = 40)>]
let ``a wider and finer window changes nothing`` () =
    forAll subjects (fun (model, n, criterion) ->
        agree (ratio Window.usual model n criterion 1L) (ratio { Rarity = 60.0; Step = 0.01 } model n criterion 2L))

[<Fact>]
let ``too narrow a window does change the result`` () =
    let at resolution =
        ratio resolution (Process.arma [ 0.9 ] []) 1e9 "aic" 1L

    let gap = Trend.difference (at Window.usual) (at { Window.usual with Rarity = 0.3 })
    Assert.False(Trend.isZero gap)

/// A lag far beyond the others whose gain only just pays for the lags between gives the expected score a second peak.
[<Fact>]
let ``a distant lag is found as often as by drawing every order`` () =
    let model = Process.arma (0.5 :: List.replicate 78 0.0 @ [ 0.02 ]) []
    let everything = { Rarity = 1e6; Step = 0.001 }
    agree (ratio Window.usual model 2e6 "bic" 1L) (ratio everything model 2e6 "bic" 2L)

[<Property(MaxTest = 40)>]
let ``the number of blocks drawn is bounded whatever n is`` () =
    forAll subjects (fun (model, n, criterion) ->
        let layout =
            Layout(Window.usual, model.Curve, Design n, [ Criterion.Parse criterion ], [])

        Assert.InRange(layout.Orders.Length, 2, 2500))
