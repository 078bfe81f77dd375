/// The minimum of cost·k + fit error(k) over 1 ≤ k ≤ K, in units of σ², and how sharp it is.
module internal ArSelect.Theory.Optimum

open System

/// (D − 1)/N, what one coefficient costs in L_{n,D}.
let cost (design: Design) (penalty: float) : float =
    if not (penalty > 1.0 && Double.IsFinite penalty) then
        refuse $"The penalty D is {penalty:G6}; it must be finite and above 1, or every added order would lower L_n,D."

    // The fit errors that decide the order are of this size, and doubles lose digits below 2e-308.
    if (penalty - 1.0) / design.Rows < 1e-305 then
        refuse $"The loss underflows: (D - 1)/N is below 1e-305 at {design}. Use a smaller n or a larger penalty."

    (penalty - 1.0) / design.Rows

/// A loss in the process's own units, which must be a normal double.
let inUnits (variance: float) (loss: float) : float =
    if not (Double.IsNormal(variance * loss)) then
        refuse
            $"The loss, {loss:G3} times the variance {variance:G3}, underflows or overflows. Use a variance nearer 1."

    variance * loss

/// The loss need not be unimodal, but no later order can win once its added cost alone passes the best's fit error.
/// Differences are compared, as the losses themselves agree to many digits.
let scan (fitErrors: seq<float>) (cost: float) (maxOrder: float) : float =
    use errors = (Seq.skip 1 fitErrors).GetEnumerator()
    errors.MoveNext() |> ignore
    let mutable best, bestError, k = 1.0, errors.Current, 2.0

    while k <= maxOrder && cost * (k - best) < bestError && errors.MoveNext() do
        if cost * (k - best) < bestError - errors.Current then
            best <- k
            bestError <- errors.Current

        k <- k + 1.0

    best

/// The real k at which the slope of a closed-form fit error is −cost.
let continuous (shape: Shape) (cost: float) : float option =
    match shape with
    | Geometric(scale, beta) -> Some((log scale + log beta - log cost) / beta)
    | PowerLaw(scale, beta) -> Some((scale * beta) ** (1.0 / (beta + 1.0)) / cost ** (1.0 / (beta + 1.0)))
    | Tabulated _
    | Mixed _ -> None

let order (shape: Shape) (cost: float) (maxOrder: float) : float =
    match shape, continuous shape cost with
    | _, Some real ->
        // The loss is convex, so the best whole order is one of the two around the real one.
        let lower = max 1.0 (floor real)
        let gain = -Shape.fitError shape lower * Shape.relativeChange shape lower 1.0
        min maxOrder (if gain > cost then lower + 1.0 else lower)
    | Tabulated table, _ ->
        let best = scan (Shape.fitErrors shape) cost maxOrder

        if cost < table.Resolution then
            refuse
                $"At this n the order turns on fit errors below {table.Resolution:G2}, which are rounding error in the autocovariances. Use a smaller n, or give AR coefficients."

        if table.IsTruncated && best >= float table.Partials.Length && best < maxOrder then
            refuse
                $"The best order is at or past the last of the {table.Partials.Length} lags given. Give more lags or use a smaller n."

        best
    | _ -> scan (Shape.fitErrors shape) cost maxOrder

/// The least of weight(|k − best|)·(L(k) − L(best))/(cost·|k − best|) over the orders at least `gap` from the best; +∞ if
/// there are none. The weight must not fall with the distance.
let sharpness
    (shape: Shape)
    (cost: float)
    (maxOrder: float)
    (best: float)
    (gap: float)
    (weight: float -> float)
    : float =
    let bestError = Shape.fitError shape best

    let slope step rise =
        weight (abs step) * (float (sign step) + rise / (cost * abs step))

    let atEdge step =
        match shape with
        | PowerLaw(_, beta) when abs step < 1e-9 * best ->
            // The two terms of the slope cancel to the size of step/best, so take the parabola at the minimum.
            if abs step < 1e4 then
                refuse
                    $"R_n cannot be resolved within {gap} orders of k* = {best:G6}. Use a larger theta or a smaller n."

            if best < maxOrder then
                weight (abs step) * ((beta + 1.0) * abs step / (2.0 * best))
            else
                slope step (bestError * Shape.relativeChange shape best step)
        | _ -> slope step (bestError * Shape.relativeChange shape best step)

    match continuous shape cost with
    | Some _ ->
        // The chords of a convex loss steepen outwards, so the nearest orders decide.
        [ -gap; gap ]
        |> List.filter (fun step -> step >= 1.0 - best && step <= maxOrder - best)
        |> List.fold (fun least step -> min least (atEdge step)) infinity
    | None ->
        use errors = (Shape.fitErrors shape |> Seq.skip 1).GetEnumerator()
        let mutable least, step = infinity, 1.0 - best

        // Past the best order no slope is below that of a fit error that drops to zero.
        while step <= maxOrder - best
              && gap <= max (best - 1.0) (maxOrder - best)
              && (step <= 0.0 || slope step -bestError < least)
              && errors.MoveNext() do
            if abs step >= gap then
                least <- min least (slope step (errors.Current - bestError))

            step <- step + 1.0

        least
