namespace ArSelect.Theory


/// A finite list of partial autocorrelations: a finite autoregression, or the start of a user's infinite one.
type internal Table =
    {
        Partials: float[]
        /// Fit errors below this are rounding error in what the user gave.
        Resolution: float
        /// Whether the process is known to go on beyond the list.
        IsTruncated: bool
    }

/// The second-order structure of a process, in units of its innovation variance σ².
type internal Shape =
    | Tabulated of Table
    | Mixed of ar: float[] * ma: float[]
    /// Fit error scale·e^{−βk}.
    | Geometric of scale: float * beta: float
    /// Fit error scale·k^{−β}, and twice the scale at k = 0.
    | PowerLaw of scale: float * beta: float

/// Fit errors, predictors and autocovariances of each shape.
module internal Shape =
    /// An ARMA process is followed order by order, at about 10 ns·max(p, q)² each. Only an MA root within 2e-5 of the
    /// unit circle gets this far without underflow.
    let private longestScan = 20_000_000

    let requireWithinScan (order: int) : unit =
        if order > longestScan then
            refuse
                $"The answer lies beyond order {longestScan:N0}, as an MA root is very near the unit circle. Use a smaller n or maximum order."

    let private closedForm (shape: Shape) : (float -> float) option =
        match shape with
        | Geometric(scale, beta) -> Some(fun k -> exp (log scale - beta * k))
        | PowerLaw(scale, beta) -> Some(fun k -> if k = 0.0 then 2.0 * scale else scale * k ** -beta)
        | Tabulated _
        | Mixed _ -> None

    /// The fit errors of orders 0, 1, 2, …, without end.
    let fitErrors (shape: Shape) : seq<float> =
        let zeros = Seq.initInfinite (fun _ -> 0.0)

        let bounded order fitError =
            requireWithinScan order
            fitError

        match shape with
        | Tabulated table -> Seq.append (Levinson.fitErrors table.Partials) zeros
        | Mixed(ar, ma) -> Seq.append (Arma.fitErrors ar ma |> Seq.mapi bounded) zeros
        | Geometric _
        | PowerLaw _ -> Seq.initInfinite (float >> (closedForm shape).Value)

    let fitError (shape: Shape) (order: float) : float =
        match closedForm shape with
        | Some formula -> formula order
        | None ->
            use errors = (fitErrors shape).GetEnumerator()
            let mutable k = 0.0

            while errors.MoveNext() && k < order && errors.Current > 0.0 do
                k <- k + 1.0

            errors.Current

    /// The relative change of a closed-form fit error from order k ≥ 1 to k + step, free of cancellation.
    let relativeChange (shape: Shape) (order: float) (step: float) : float =
        match shape with
        | Geometric(_, beta) -> expm1 (-beta * step)
        | PowerLaw(_, beta) -> expm1 (-beta * log1p (step / order))
        | Tabulated _
        | Mixed _ -> invalidOp "The shape has no closed form."

    /// κ₁…κ_count. A falling curve fixes only κ²_k = 1 − σ²_k/σ²_{k−1}; the positive roots are taken.
    let partials (shape: Shape) (count: int) : float[] =
        match shape with
        | Tabulated table -> Array.truncate count table.Partials
        | Mixed(ar, ma) -> Arma.partials ar ma count
        | Geometric _
        | PowerLaw _ ->
            Array.init count (fun k ->
                let before = fitError shape (float k)

                let fall =
                    if k = 0 then
                        before - fitError shape 1.0
                    else
                        -before * relativeChange shape (float k) 1.0

                sqrt (fall / (1.0 + before)))

    let predictor (shape: Shape) (order: int) : float[] =
        let phi =
            match shape with
            | Mixed(ar, ma) -> Arma.predictor ar ma order
            | _ -> Levinson.predictor (partials shape order)

        Array.append phi (Array.zeroCreate (order - phi.Length))

    let covariances (shape: Shape) (lastLag: int) : float[] =
        match shape with
        | Mixed(ar, ma) -> Arma.covariances ar ma lastLag
        | _ -> Levinson.covariances (1.0 + fitError shape 0.0) (partials shape lastLag) lastLag
