namespace ArSelect.Theory

open System
open ArSelect

/// <summary>A sample size n, a real number from 5 to 1e300, with the largest candidate order K.</summary>
/// <example>
/// <code lang="fsharp">
/// let usual = Design 1000.0
/// let slower = Design.OfRate(1e6, Rate.Parse "n^0.3")
/// printfn $"{usual}; {slower}"
/// </code>
/// </example>
[<Sealed>]
type Design(sampleSize: float, maxOrder: float) =
    do
        if not (sampleSize >= 5.0 && sampleSize <= 1e300) then
            refuse $"The sample size n is {sampleSize}; it must be from 5 to 1e300."

        if not (maxOrder >= 1.0 && maxOrder < sampleSize && Double.IsInteger maxOrder) then
            refuse $"The maximum order is {maxOrder}; it must be a whole number, at least 1 and below n = {sampleSize}."

    /// The design with K = ⌊√n⌋, as in the paper's simulations.
    new(sampleSize: float) = Design(sampleSize, floor (sqrt sampleSize))

    /// The design whose K is a rate, such as n^0.3, rounded down and at least 1. (K.4) asks for C·n^c with 0 < c < ½.
    static member OfRate(sampleSize: float, maxOrder: Rate) : Design =
        let most = maxOrder.At sampleSize

        if maxOrder.IsConstant then
            Design(sampleSize, most)
        elif most > 0.0 then
            Design(sampleSize, max 1.0 (wholePart most))
        else
            Design(sampleSize, most)

    /// n, the number of values.
    member _.SampleSize: float = sampleSize

    /// K_n, the largest candidate order.
    member _.MaxOrder: float = maxOrder

    /// N = n − K_n, the number of regression rows.
    member _.Rows: float = sampleSize - maxOrder

    /// n and K.
    override _.ToString() : string =
        text $"n = {sampleSize}, K = {maxOrder}"
