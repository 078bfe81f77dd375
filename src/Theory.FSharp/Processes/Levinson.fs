/// The Durbin-Levinson recursion between predictors, partial autocorrelations κ and autocovariances.
module internal ArSelect.Theory.Levinson

let private dotReversed (phi: float[]) (gamma: float[]) (last: int) : float =
    phi |> Seq.mapi (fun i coefficient -> coefficient * gamma[last - i]) |> Seq.sum

let private shrinkage (kappa: float) : float = (1.0 - kappa) * (1.0 + kappa)

/// The best predictor from one more lag.
let stepUp (phi: float[]) (kappa: float) : float[] =
    Array.init (phi.Length + 1) (fun i ->
        if i = phi.Length then
            kappa
        else
            phi[i] - kappa * phi[phi.Length - 1 - i])

/// The best predictor from as many lags as there are partial autocorrelations.
let predictor (partials: float[]) : float[] = Array.fold stepUp [||] partials

/// The partial autocorrelations of an autoregression. They all lie within ±1 exactly when it is stationary.
let partialsOfPredictor (phi: float[]) : float[] =
    let stepDown (higher: float[]) =
        let last = higher.Length - 1
        let kappa = higher[last]

        // The numerator cancels as κ nears ±1, so it is rounded only once.
        kappa,
        Array.init last (fun i ->
            System.Math.FusedMultiplyAdd(kappa, higher[last - 1 - i], higher[i])
            / shrinkage kappa)

    phi
    |> Array.unfold (fun higher -> if higher.Length = 0 then None else Some(stepDown higher))
    |> Array.rev

/// σ²_k/σ² − 1 for k = 0, …, p. As σ²_{k−1} = σ²_k/(1 − κ²_k), going down from the last order adds only positive terms.
let fitErrors (partials: float[]) : float[] =
    Array.scanBack (fun kappa above -> (above + kappa * kappa) / shrinkage kappa) partials 0.0

/// The partial autocorrelations of γ(0), …, γ(m), and the error variance of the order-m predictor.
let partialsOfCovariances (gamma: float[]) : float[] * float =
    let step (phi, variance) lag =
        let kappa = (gamma[lag] - dotReversed phi gamma (lag - 1)) / variance
        kappa, (stepUp phi kappa, variance * shrinkage kappa)

    let partials, (_, variance) =
        Array.mapFold step ([||], gamma[0]) [| 1 .. gamma.Length - 1 |]

    partials, variance

/// γ(0), …, γ(lastLag) from γ(0) and the partial autocorrelations, of which any not given are zero.
let covariances (gammaZero: float) (partials: float[]) (lastLag: int) : float[] =
    let gamma = Array.create (lastLag + 1) gammaZero

    let step (phi, variance) lag =
        let kappa = if lag <= partials.Length then partials[lag - 1] else 0.0
        gamma[lag] <- dotReversed phi gamma (lag - 1) + kappa * variance
        (if lag <= partials.Length then stepUp phi kappa else phi), variance * shrinkage kappa

    Seq.fold step ([||], gammaZero) (seq { 1..lastLag }) |> ignore
    gamma
