/// What the h-step theory needs of each order's best one-step predictor, in units of σ². A_k is its AR polynomial 1 − Σφ_i·z^i,
/// and b_k the same reversed: it gives the backward residual, which is what lag k + 1 adds to the k before it. Only the first h
/// terms of each are kept. They follow from the partial autocorrelations at O(h) an order, so a long tail of orders costs little.
module internal ArSelect.Theory.Lattice

/// One order k.
type Rung =
    {
        /// ‖a − a(k)‖²_R, the one-step fit error.
        FitError: float
        /// A_k.
        Forward: float[]
        /// b_k.
        Backward: float[]
        /// A_k − A_∞, summed over the higher orders so that nothing cancels.
        Departure: float[]
        /// The covariance of x_{t+m} with the backward residual at t, for m = 0, …, h; taken as 0 at m = 0.
        Ahead: float[]
    }

/// The orders from 0 to some last, and what lies beyond.
type Ladder =
    {
        Rungs: Rung[]
        /// ψ₀, …, ψ_{h−1} of the process.
        Psi: float[]
        /// The order at which the process is cut.
        Top: Rung
        /// What the orders after the last, and before the top, take from the direct h-step fit error.
        Between: float
    }

/// Orders whose fit error is below this share of the last wanted order's change no digit.
let private negligible = 1e-18

/// A closed-form decay is followed this far. What is left then is so smooth that `remainder` sums it.
let private longestClosedForm = 200_000

let private longestArma = 2_000_000

let private cutOf (shape: Shape) (least: int) : int =
    let bound = negligible * Shape.fitError shape (float least)

    let within longest =
        Shape.fitErrors shape
        |> Seq.truncate longest
        |> Seq.tryFindIndex (fun error -> error <= bound)
        |> Option.map (max least)

    match shape with
    | Tabulated table -> max least table.Partials.Length
    | Geometric _
    | PowerLaw _ -> within longestClosedForm |> Option.defaultValue longestClosedForm
    | Mixed _ ->
        within longestArma
        |> Option.defaultWith (fun () ->
            refuse
                $"The multistep theory would need more than {longestArma:N0} orders, as an MA root is very near the unit circle. Move the root further out.")

/// A_M − A_∞ at the cut M. Far out, positive and slowly falling partials κ give b_k ≈ −κ·A_k/(1 − z), so each order multiplies A by
/// 1 + κ²·z/(1 − z). The κ² that are left sum to log(1 + fit error).
let private remainder (shape: Shape) (fitError: float) (forward: float[]) : float[] =
    match shape with
    | Geometric _
    | PowerLaw _ ->
        let growth =
            Array.create forward.Length (log1p fitError)
            |> PowerSeries.delayed
            |> PowerSeries.exponential

        PowerSeries.times forward (PowerSeries.plus (PowerSeries.one forward.Length) -1.0 growth)
    | Tabulated _
    | Mixed _ -> Array.zeroCreate forward.Length

/// The variance of the order's residuals, forward or backward: σ²_k.
let variance (rung: Rung) : float = 1.0 + rung.FitError

/// What lag k + 1 takes from the direct h-step fit error.
let gain (ahead: float[]) (variance: float) : float = Array.last ahead ** 2.0 / variance

/// Schur's recursion, run downwards: from an order's covariances of x_{t+m} with its forward and backward residuals to those of the
/// order below. The second kind are as small as the partials, and going this way they keep their digits.
let private stepDown (kappa: float) (ofForward: float[], ofBackward: float[]) : float[] * float[] =
    let below =
        Array.init ofBackward.Length (fun m ->
            if m = 0 then
                0.0
            else
                (ofBackward[m - 1] + kappa * ofForward[m - 1]) / ((1.0 - kappa) * (1.0 + kappa)))

    Array.mapi (fun m covariance -> covariance + kappa * below[m + 1]) ofForward, below

let ladder (shape: Shape) (horizon: int) (lastOrder: int) : Ladder =
    let cut = cutOf shape (lastOrder + 1)
    let given = Shape.partials shape cut
    let partials = Array.append given (Array.zeroCreate (cut - given.Length))
    let low, high = Array.splitAt (lastOrder + 1) partials

    // Levinson's recursion, upwards. Each order also keeps what it changed in A.
    let stepUp (forward: float[], backward: float[]) kappa =
        let later = PowerSeries.delayed backward
        PowerSeries.plus forward -kappa later, PowerSeries.plus later -kappa forward

    let withChange departure kappa (_, backward) =
        PowerSeries.plus departure kappa (PowerSeries.delayed backward)

    let filters =
        Array.scan stepUp (PowerSeries.one horizon, PowerSeries.one horizon) low

    let (topForward, topBackward), ofHigh =
        ((Array.last filters, Array.zeroCreate horizon), high)
        ||> Array.fold (fun (pair, departure) kappa -> stepUp pair kappa, withChange departure kappa pair)

    let topError = Shape.fitError shape (float cut)

    let top =
        {
            FitError = topError
            Forward = topForward
            Backward = topBackward
            Departure = remainder shape topError topForward
            Ahead = Array.zeroCreate (horizon + 1)
        }

    let departures =
        (Array.zip low filters[..lastOrder], PowerSeries.plus ofHigh 1.0 top.Departure)
        ||> Array.scanBack (fun (kappa, pair) departure -> withChange departure kappa pair)

    let afterLast, between =
        (high, ((PowerSeries.inverse topForward |> Array.map ((*) (variance top)), top.Ahead), 0.0))
        ||> Array.foldBack (fun kappa (covariances, sum) ->
            let ofForward, ahead = stepDown kappa covariances
            (ofForward, ahead), sum + gain ahead ofForward[0])

    let covariances = Array.scanBack stepDown low afterLast

    let rung order fitError =
        {
            FitError = fitError
            Forward = fst filters[order]
            Backward = snd filters[order]
            Departure = departures[order]
            Ahead = snd covariances[order]
        }

    {
        Rungs =
            Shape.fitErrors shape
            |> Seq.take (lastOrder + 1)
            |> Seq.mapi rung
            |> Seq.toArray
        Psi = PowerSeries.inverse (PowerSeries.plus topForward -1.0 top.Departure)
        Top = top
        Between = between
    }
