namespace ArSelect.Testing

open System
open ArSelect
open FsCheck
open FsCheck.FSharp

/// <summary>FsCheck generators that give only valid values, and shrink only to valid values.</summary>
/// <example>
/// <code lang="fsharp">
/// let law = Laws.ScaleInvariant(Trend.Constant, Criterion.Aic)
/// law.On(Generators.hardSeries Trend.Constant).Check()
/// </code>
/// </example>
[<RequireQualifiedAccess>]
module Generators =
    /// Numbers spread evenly over a range.
    [<CompiledName "Between">]
    let between (low: float) (high: float) : Gen<float> =
        Gen.choose (0, 1_000_000)
        |> Gen.map (fun i -> low + (high - low) * float i / 1e6)

    let private ordinary (least: int) (most: int) : Gen<float list> =
        Gen.choose (least, most)
        |> Gen.bind (fun count -> Gen.listOfLength count (between -0.8 0.8))

    /// The first partial autocorrelation is within 0.1 to `nearest` of ±1.
    let private extreme (most: int) (nearest: float) : Gen<float list> =
        (ordinary 1 most, between (log10 nearest) -1.0)
        ||> Gen.map2 (fun partials gap -> Math.CopySign(1.0 - 10.0 ** gap, partials.Head) :: partials.Tail)

    let private mixed (most: int) (nearest: float) : Gen<float list> =
        Gen.frequency [ 3, ordinary 0 most; 1, extreme most nearest ]

    let private armas (ar: Gen<float list>) : Gen<ProcessCase> =
        Gen.map3 (fun ar ma power -> ProcessCase(ar, ma, 10.0 ** power)) ar (mixed 3 1e-2) (between -2.0 2.0)

    /// Stationary and invertible ARMA(p, q), with p up to `mostAr` and q up to 3. In one of four, the AR part's first
    /// partial autocorrelation is within 0.1 to `nearest` of ±1.
    [<CompiledName "Processes">]
    let processesWith (mostAr: int) (nearest: float) : Arbitrary<ProcessCase> =
        if not (mostAr >= 1 && nearest >= 1e-8 && nearest <= 0.1) then
            raise (
                ArgumentException(
                    text $"Give an order of 1 or more and a distance from 1e-8 to 0.1, not {mostAr} and {nearest}."
                )
            )

        Arb.fromGenShrink (armas (mixed mostAr nearest), Shrinking.ofProcess)

    /// Stationary and invertible ARMA processes of orders up to 3, with partial autocorrelations as near as 0.001 to
    /// ±1.
    [<CompiledName "Processes">]
    let processes () : Arbitrary<ProcessCase> = processesWith 3 1e-3

    /// Stationary and invertible ARMA processes whose first partial autocorrelation is within 0.1 to 0.0001 of ±1.
    [<CompiledName "NearlyNonstationary">]
    let nearlyNonstationary () : Arbitrary<ProcessCase> =
        let isNear (case: ProcessCase) =
            case.ArPartials |> List.tryHead |> Option.exists (fun kappa -> abs kappa >= 0.9)

        Arb.fromGenShrink (armas (extreme 3 1e-4), Shrinking.ofProcess >> Seq.filter isNear)

    let private rates (isValid: float -> bool) (forms: Gen<Rate> list) : Arbitrary<Rate> =
        let holds (rate: Rate) =
            [ 20.0; 1e3; 1e8; 1e300 ] |> List.forall (rate.At >> isValid)

        Arb.fromGenShrink (Gen.oneof forms |> Gen.where holds, Shrinking.ofRate holds)

    /// Penalties P_n above 1 from n = 20 on: constants, and powers of log log n, log n and n.
    [<CompiledName "Penalties">]
    let penalties () : Arbitrary<Rate> =
        let scale = between 1.05 5.0

        rates
            (fun penalty -> penalty > 1.0)
            [
                Gen.map Rate.op_Implicit scale
                Gen.map (fun c -> Rate(c, logLogPower = 1.0)) scale
                Gen.map2 (fun c b -> Rate(c, logPower = b)) scale (between 0.1 2.0)
                Gen.map2 (fun c a -> Rate(c, power = a)) scale (between 0.01 0.4)
            ]

    /// Fractions δ_n within (0, 1) from n = 20 on: constants, and rates that tend to 0 or to 1.
    [<CompiledName "Deltas">]
    let deltas () : Arbitrary<Rate> =
        let scale = between 0.05 0.95

        rates
            (fun delta -> delta > 0.0 && delta < 1.0)
            [
                Gen.map Rate.op_Implicit scale
                Gen.map2 (fun c b -> Rate(c, logPower = -b)) scale (between 0.1 2.0)
                Gen.map2 (fun c a -> Rate(c, power = -a)) scale (between 0.01 0.5)
                Gen.map2 (fun c b -> Rate(c, logPower = -b).Complement()) scale (between 0.05 1.0)
            ]

    let private cases trend maxOrder (source: ProcessCase) (values: float[]) : Gen<SeriesCase> =
        let first = Shrinking.earliest trend maxOrder

        (Gen.choose (0, maxOrder), Gen.oneof [ Gen.constant first; Gen.choose (first, values.Length - 1) ])
        ||> Gen.map2 (fun order stage -> SeriesCase(values, trend, maxOrder, order, stage, source))

    let private seeds: Gen<int64> = Gen.choose (0, 1_000_000) |> Gen.map int64

    /// Paths of such processes with σ² = 1, and K up to 19. The lengths start at the shortest that K allows, and half of the stages
    /// are the first with a unique fit, where the design is square and its condition number may reach a million.
    [<CompiledName "Series">]
    let series (trend: Trend) : Arbitrary<SeriesCase> =
        let paths =
            gen {
                let! source, maxOrder, seed =
                    Gen.zip3 (processes ()).Generator (Gen.choose (0, 19)) seeds

                let! spare = Gen.oneof [ Gen.choose (1, 6); Gen.choose (1, 70) ]
                let unit = ProcessCase(source.ArPartials, source.MaPartials, 1.0)
                return! cases trend maxOrder source (unit.Path(max 5 (2 * maxOrder + int trend + spare), seed))
            }

        Arb.fromGenShrink (paths, Shrinking.ofSeries)

    /// Cases of `series` whose condition number is below 1,000, so that even the normal equations keep nine digits.
    /// Laws use these.
    [<CompiledName "WellConditionedSeries">]
    let wellConditionedSeries (trend: Trend) : Arbitrary<SeriesCase> =
        series trend |> Arb.filter (fun case -> Shrinking.condition case < 1e3)

    /// Every kind in HardSeries, with 100 to 200 values and K up to 8.
    [<CompiledName "HardSeries">]
    let hardSeries (trend: Trend) : Arbitrary<SeriesCase> =
        let paths =
            gen {
                let! kind, length, seed =
                    Gen.zip3 (Gen.elements (HardSeries.kinds ())) (Gen.choose (100, 200)) seeds

                let! maxOrder = Gen.choose (1, 8)
                return! cases trend maxOrder (ProcessCase([], [], 1.0)) (HardSeries.make kind length seed)
            }

        Arb.fromGenShrink (paths, Shrinking.ofSeries)
