namespace ArSelect.Theory

open System
open System.Collections.Generic
open ArSelect

/// A stationary, invertible process of mean zero: the AR(∞) process (1.1). The module Process makes them.
[<Sealed>]
type StationaryProcess internal (name: string, shape: Shape, variance: float, decay: DecayClass, beta: float option) =
    let requireCount (what: string) (most: int) (count: int) =
        if count < 0 || count > most then
            refuse $"The {what} is {count}; it must be from 0 to {most:N0}."

    let scaled (values: seq<float>) : IReadOnlyList<float> =
        values |> Seq.map ((*) variance) |> Seq.toArray |> Array.AsReadOnly :> _

    member internal _.Shape: Shape = shape

    member val internal Curve: Curve = Curve shape

    /// σ², the variance of the innovations.
    member _.Variance: float = variance

    /// How fast the fit error falls.
    member _.Decay: DecayClass = decay

    /// β of (2.17) or (2.18), if the decay is exponential or algebraic.
    member _.DecayRate: Nullable<float> = Option.toNullable beta

    /// γ(0), …, γ(lastLag).
    member _.Autocovariances(lastLag: int) : IReadOnlyList<float> =
        requireCount "last lag" 100_000 lastLag
        scaled (Shape.covariances shape lastLag)

    /// φ(k) = −a(k), defined after (2.1): the coefficients of the best predictor from k lags, with R's signs.
    member _.Predictor(order: int) : IReadOnlyList<float> =
        requireCount "order" Limits.Order order
        Array.AsReadOnly(Shape.predictor shape order)

    /// ‖a − a(k)‖²_R = σ²_k − σ², of Proposition 1. It keeps its digits down to 1e-300, and is 0 where it underflows.
    member _.FitError(order: float) : float =
        requireOrder 0.0 order
        variance * Shape.fitError shape order

    /// The fit errors of orders 0, …, lastOrder, in one pass.
    member _.FitErrors(lastOrder: int) : IReadOnlyList<float> =
        requireCount "last order" 1_000_000 lastOrder
        scaled (Shape.fitErrors shape |> Seq.take (lastOrder + 1))

    /// A generator of paths of up to this length. A process given by its decay is cut at an order, which the result reports.
    member _.Paths(sampleSize: int, noise: Noise) : PathModel =
        Sampling.paths shape variance sampleSize noise

    /// The process with its parameters.
    override _.ToString() : string = name

    interface IStudyProcess with
        member _.Name = name
        member this.Paths(sampleSize, noise) = this.Paths(sampleSize, noise)

        member _.Target(criterion, sampleSize, maxOrder) =
            Sampling.target shape variance criterion sampleSize maxOrder
