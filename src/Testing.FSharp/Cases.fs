namespace ArSelect.Testing

open System
open ArSelect
open ArSelect.Theory

[<AutoOpen>]
module internal Wording =
    let text (message: FormattableString) : string = FormattableString.Invariant message

    let listed (values: seq<float>) : string =
        "["
        + String.Join("; ", values |> Seq.map (fun value -> text $"{value:R}"))
        + "]"

/// A stationary and invertible ARMA process. It is held as partial autocorrelations, so that it stays one as it shrinks.
[<Sealed>]
type ProcessCase internal (arPartials: float list, maPartials: float list, variance: float) =
    static let coefficients (partials: float list) : float[] =
        (Array.empty, partials)
        ||> List.fold (fun phi kappa ->
            Array.append (Array.map2 (fun a b -> a - kappa * b) phi (Array.rev phi)) [| kappa |])

    member internal _.ArPartials: float list = arPartials
    member internal _.MaPartials: float list = maPartials

    /// φ₁…φ_p, with R's signs.
    member _.Ar: float[] = coefficients arPartials

    /// θ₁…θ_q, with R's signs.
    member _.Ma: float[] = coefficients maPartials |> Array.map (~-)

    /// σ².
    member _.Variance: float = variance

    /// The process, for the theory and for studies.
    member this.Process: StationaryProcess =
        Process.armaWithVariance this.Ar this.Ma variance

    /// A seeded path that starts in the stationary distribution.
    member this.Path(length: int, seed: int64) : float[] =
        Seq.toArray (PathGenerator(this.Ar, this.Ma, variance).Generate(length, seed).Values)

    /// The coefficients and the variance.
    override this.ToString() : string =
        text $"AR {listed this.Ar}, MA {listed this.Ma}, variance {variance}"

/// A series with its candidates, and one order and one stage to look at. Order K has a unique fit from that stage on.
[<Sealed>]
type SeriesCase internal (series: float[], trend: Trend, maxOrder: int, order: int, stage: int, source: ProcessCase) =
    /// The values, oldest first. Each call gives a copy, which an implementation may overwrite.
    member _.Series: float[] = Array.copy series

    /// n.
    member _.Length: int = series.Length

    /// The deterministic regressors.
    member _.Trend: Trend = trend

    /// K. Every order is fitted to the values from index K on.
    member _.MaxOrder: int = maxOrder

    /// An order from 0 to K.
    member _.Order: int = order

    /// A stage below n. Stage i sees the first i values, and predicts the value at index i.
    member _.Stage: int = stage

    /// K and the trend, for ArSelect's own calls.
    member _.Options: ArOptions = ArOptions(MaxOrder = maxOrder, Trend = trend)

    member internal _.Source: ProcessCase = source

    /// The same case on other values.
    member _.WithSeries(values: float[]) : SeriesCase =
        SeriesCase(Array.copy values, trend, maxOrder, order, stage, source)

    /// The same case at another order.
    member _.WithOrder(other: int) : SeriesCase =
        SeriesCase(series, trend, maxOrder, other, stage, source)

    /// Everything needed to try the case again.
    override _.ToString() : string =
        $"series {listed series}, trend {trend}, maxOrder {maxOrder}, order {order}, stage {stage}"
