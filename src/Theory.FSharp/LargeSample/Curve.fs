namespace ArSelect.Theory

/// A process's fit errors F(k), in units of σ², for looking up in any order. Safe from many threads.
[<Sealed>]
type internal Curve(shape: Shape) =
    let known = ResizeArray<float>()
    let source = (Shape.fitErrors shape).GetEnumerator()

    /// A fit error that has reached zero stays there, so the list ends with it.
    let listed (order: float) : float =
        lock known (fun () ->
            while float known.Count <= order && (known.Count = 0 || known[known.Count - 1] > 0.0) do
                Shape.requireWithinScan known.Count
                source.MoveNext() |> ignore
                known.Add source.Current

            if order < float known.Count then known[int order] else 0.0)

    member _.FitError(order: float) : float =
        match shape with
        | Geometric _
        | PowerLaw _ -> Shape.fitError shape order
        | Tabulated _
        | Mixed _ -> listed order

    /// Σμ²_j over lower < j ≤ upper: how far those lags lower the logarithm of the prediction variance.
    member this.Gain(lower: float, upper: float) : float =
        let left = this.FitError upper
        log1p (max 0.0 (this.FitError lower - left) / (1.0 + left))

    /// L_n(k)/σ².
    member this.Loss(design: Design, order: float) : float =
        order / design.Rows + this.FitError order

    /// The order that minimises cost·k + F(k).
    member _.Best(cost: float, maxOrder: float) : float =
        match shape with
        | _ when cost <= 0.0 -> maxOrder
        | Mixed _ -> Optimum.scan (Seq.initInfinite (float >> listed)) cost maxOrder
        | _ -> Optimum.order shape cost maxOrder

    /// k*_{n,D}.
    member this.Aim(design: Design, penalty: float) : float =
        this.Best(Optimum.cost design penalty, design.MaxOrder)
