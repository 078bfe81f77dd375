namespace ArSelect.Theory

open System
open System.Security.Cryptography
open System.Text
open ArSelect

/// <summary>
/// Makes the stationary processes that the theory of Ing (2007, arXiv 0708.2373) is asked about. Numbers such as (2.6)
/// are that paper's equations. Signs are R's: x_t = Σφ_i x_{t−i} + e_t + Σθ_j e_{t−j}. The innovation variance σ² is 1
/// unless said.
/// </summary>
/// <example>
/// <code lang="fsharp">
/// let arma = Process.arma [ 0.5 ] [ 0.8 ]
/// printfn $"Three lags leave {arma.FitError 3.0} more error variance than all lags"
/// </code>
/// </example>
[<RequireQualifiedAccess>]
module Process =
    /// Finding the roots costs max(p, q)³.
    let private mostArmaTerms = 400

    let private checkedList (what: string) (most: int) (values: seq<float>) : float[] =
        let list = values |> Seq.truncate (most + 1) |> Seq.toArray

        if list.Length > most || not (Array.forall Double.IsFinite list) then
            refuse $"The {what} must be finite numbers, and at most {most} of them."

        list

    /// Shards are matched by a process's name, so a long list is named by its hash and not cut short.
    let private listed (values: float[]) : string =
        let all = String.Join(", ", values |> Array.map (fun value -> text $"{value}"))

        if values.Length <= 12 then
            $"[{all}]"
        else
            $"[{values.Length} values #{(Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes all)))[..11]}]"

    let private create name shape (variance: float) decay beta =
        requirePositive "The variance" variance
        let suffix = if variance = 1.0 then "" else text $", variance {variance}"
        StationaryProcess(name + suffix, shape, variance, decay, beta)

    let private table partials resolution =
        Tabulated
            {
                Partials = partials
                Resolution = resolution
                IsTruncated = false
            }

    /// ARMA(p, q) with innovation variance σ². Factors that the two sides share cancel before the decay is classed.
    [<CompiledName "Arma">]
    let armaWithVariance (ar: seq<float>) (ma: seq<float>) (variance: float) : StationaryProcess =
        let theta = checkedList "MA coefficients" mostArmaTerms ma |> Polynomial.trim
        let most = if theta.Length = 0 then Limits.Order else mostArmaTerms
        let phi = checkedList "AR coefficients" most ar |> Polynomial.trim
        Polynomial.requireStable "AR" "stationary" phi
        Polynomial.requireStable "MA" "invertible" (Array.map (~-) theta)

        let name =
            match phi, theta with
            | [||], [||] -> "white noise"
            | _, [||] -> $"AR {listed phi}"
            | [||], _ -> $"MA {listed theta}"
            | _ -> $"AR {listed phi} MA {listed theta}"

        match Polynomial.cancel phi (Array.map (~-) theta) with
        | left, [||] ->
            let decay =
                if left.Length = 0 then
                    DecayClass.WhiteNoise
                else
                    DecayClass.FiniteOrder

            create name (table (Levinson.partialsOfPredictor left) 0.0) variance decay None
        | left, right ->
            let roots, reduced = Polynomial.dominant right, Array.map (~-) right

            let decay =
                if roots.IsRepeated then DecayClass.NearExponential
                elif roots.Count > 1 then DecayClass.Exponential
                else DecayClass.ExactExponential

            create name (Mixed(left, reduced)) variance decay (Some(-2.0 * log roots.Modulus))

    /// ARMA(p, q). With no MA coefficients it is a finite autoregression.
    [<CompiledName "Arma">]
    let arma (ar: seq<float>) (ma: seq<float>) : StationaryProcess = armaWithVariance ar ma 1.0

    let private decaying kind shape decay (scale: float) (beta: float) (variance: float) =
        requirePositive "The decay's constant C" scale
        requirePositive "The decay's rate beta" beta
        requirePositive "The variance" variance
        requirePositive "C over the variance" (scale / variance)

        create
            (text $"{kind} decay, C = {scale}, beta = {beta}")
            (shape (scale / variance, beta))
            variance
            decay
            (Some beta)

    /// The process with innovation variance σ² whose fit error is exactly C·e^{−βk}.
    [<CompiledName "Exponential">]
    let exponentialWithVariance (scale: float) (beta: float) (variance: float) : StationaryProcess =
        decaying "exponential" Geometric DecayClass.ExactExponential scale beta variance

    /// The process whose fit error is exactly C·e^{−βk}, as in (3.15). Its partial autocorrelations are positive.
    [<CompiledName "Exponential">]
    let exponential (scale: float) (beta: float) : StationaryProcess = exponentialWithVariance scale beta 1.0

    /// The process with innovation variance σ² whose fit error is exactly C·k^{−β}.
    [<CompiledName "Algebraic">]
    let algebraicWithVariance (scale: float) (beta: float) (variance: float) : StationaryProcess =
        decaying "algebraic" PowerLaw DecayClass.Algebraic scale beta variance

    /// The process whose fit error is exactly C·k^{−β}, as in (2.18), and 2C at k = 0. Its partial autocorrelations are positive.
    [<CompiledName "Algebraic">]
    let algebraic (scale: float) (beta: float) : StationaryProcess = algebraicWithVariance scale beta 1.0

    /// A process of unknown decay from its AR(∞) coefficients φ₁, φ₂, …, given until the rest are negligible, and σ².
    [<CompiledName "OfCoefficients">]
    let ofCoefficients (coefficients: seq<float>) (variance: float) : StationaryProcess =
        let phi = checkedList "AR coefficients" Limits.Order coefficients
        Polynomial.requireStable "AR" "stationary" phi

        create
            $"coefficients {listed phi}"
            (table (Levinson.partialsOfPredictor phi) 0.0)
            variance
            DecayClass.Unknown
            None

    /// A process of unknown decay from γ(0), …, γ(m). Partial autocorrelations past lag m are taken as zero.
    [<CompiledName "OfAutocovariances">]
    let ofAutocovariances (autocovariances: seq<float>) : StationaryProcess =
        let gamma = checkedList "autocovariances" (Limits.Order + 1) autocovariances
        requirePositive "The autocovariance at lag 0" (Array.tryHead gamma |> Option.defaultValue 0.0)
        let partials, variance = Levinson.partialsOfCovariances gamma

        match
            partials
            |> Array.tryFindIndex (fun kappa -> Double.IsNaN kappa || abs kappa >= 1.0)
        with
        | Some i ->
            refuse
                $"These are not the autocovariances of a stationary process: the partial autocorrelation at lag {i + 1} is {partials[i]:G6}, and must lie within ±1."
        | None ->
            // A partial autocorrelation carries an error of about ε·γ(0)/σ². Those that decide an order should be 1,000 times that.
            let resolution = (1e3 * 2.2e-16 * gamma[0] / variance) ** 2.0

            StationaryProcess(
                $"autocovariances {listed gamma}",
                table partials resolution,
                variance,
                DecayClass.Unknown,
                None
            )

    /// The autoregression that a fitted model describes, less its mean or trend.
    [<CompiledName "OfModel">]
    let ofModel (model: ArModel) : StationaryProcess =
        armaWithVariance model.Coefficients [] model.InnovationVariance

    /// States the decay of a process given by coefficients or autocovariances. β is ignored for a finite order.
    [<CompiledName "WithDecay">]
    let withDecay (decay: DecayClass) (beta: float) (model: StationaryProcess) : StationaryProcess =
        match model.Shape, decay with
        | _ when model.Decay <> DecayClass.Unknown -> refuse $"The decay of {model} is known already: {model.Decay}."
        | _, (DecayClass.Unknown | DecayClass.WhiteNoise | DecayClass.FiniteOrder) ->
            StationaryProcess(string model, model.Shape, model.Variance, decay, None)
        | Tabulated given, _ when Enum.IsDefined decay ->
            requirePositive "The decay's rate beta" beta

            StationaryProcess(
                string model,
                Tabulated { given with IsTruncated = true },
                model.Variance,
                decay,
                Some beta
            )
        | _ -> refuse $"{decay} is not a DecayClass; use one of its named values."
