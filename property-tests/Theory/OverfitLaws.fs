/// The closed forms for a finite order, against the model's draws and against real paths.
module ArSelect.PropertyTests.OverfitLaws

open ArSelect
open ArSelect.Theory
open Xunit

let private ar2 = Process.arma [ 1.2; -0.5 ] []

let private overfit (design: Design) (criterion: Criterion) : Overfit.Overfit =
    match Score.ruleOf design criterion with
    | Single score -> (Overfit.ofScore score 2.0).Value
    | TwoStages _ -> failwith "The two-stage rule has no closed form."

/// Within four standard errors, of the loss and of the share of true orders.
let private agrees (design: Design) (criterion: Criterion) (count: int) (excess: Estimate) (shares: seq<float>) =
    let exact = overfit design criterion
    Assert.InRange((excess.Value - (2.0 + exact.Excess) / design.Rows) / excess.StandardError, -4.0, 4.0)
    let error = sqrt (exact.Chance * (1.0 - exact.Chance) / float count)
    Assert.InRange((1.0 - Seq.item 1 shares - exact.Chance) / error, -4.0, 4.0)

[<Fact>]
let ``AIC keeps the true order with the known chance 0.7117, and a penalty of 20 adds the first term`` () =
    let design = Design 1e30
    Assert.Equal(0.7117, 1.0 - (overfit design Criterion.Aic).Chance, 4)

    // P(χ²_3 > 20) + P(χ²_4 > 40), whose tails are elementary. The next term is 1e-11.
    let three =
        MathNet.Numerics.SpecialFunctions.Erfc(sqrt 10.0)
        + sqrt (40.0 / System.Math.PI) * exp -10.0

    Assert.Equal(three + 21.0 * exp -20.0, (overfit design (Criterion.Ic(Rate 20.0))).Excess, 2e-11)

[<Theory>]
[<InlineData("aic", 1e9)>]
[<InlineData("ic:8", 1e9)>]
[<InlineData("ic:1.2", 7.0)>]
[<InlineData("aic", 3.0)>]
[<InlineData("ape:0.4", 1e9)>]
[<InlineData("ape:0.001", 1e9)>]
[<InlineData("ape:0.9", 6.0)>]
let ``Spitzer's formula gives the model's loss and its chance of the true order`` (name: string, maxOrder: float) =
    let design, criterion, draws = Design(1e30, maxOrder), Criterion.Parse name, 400_000
    let options = LargeSampleOptions(Draws = draws)

    let drawn =
        (LargeSample.runWith ar2 design [ criterion ] options null System.Threading.CancellationToken.None).Results[0]

    agrees design criterion draws drawn.ExcessMspe drawn.OrderFrequencies

[<Fact>]
let ``Spitzer's formula gives the loss on real paths`` () =
    let criteria, paths = List.map Criterion.Parse [ "aic"; "ic:5"; "ape:0.2" ], 40_000

    for real in Study([ ar2 ], [ 4000 ], criteria, Replications = paths, MaxOrder = 10).Run().Cells[0].Results do
        agrees (Design(4000.0, 10.0)) real.Criterion paths real.ExcessMspe real.OrderFrequencies
