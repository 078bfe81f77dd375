namespace ArSelect.Theory

/// How much of the model is drawn. The tests vary it to show that the result does not depend on it.
type internal Resolution =
    {
        /// An order is left out if its chance of beating the centre is below e^−Rarity.
        Rarity: float
        /// In a wide window, each step from the centre adds this share to the variance of the score.
        Step: float
    }

/// The orders that a score can choose. There are at most some hundreds, whatever n is.
type internal Window =
    {
        /// The order with the best expected score.
        Centre: float
        /// In rising order.
        Orders: float[]
        /// Whether no order between the first and the last is skipped.
        IsComplete: bool
    }

module internal Window =
    let usual: Resolution = { Rarity = 20.0; Step = 0.04 }

    /// Nearer to a large centre than this share of it, expected scores differ by less than their rounding errors.
    let private nearest = 1e-5

    /// What that leaves out, as a share of the loss, which is flat to first order at the centre.
    let unresolved: float = nearest * nearest

    /// The first step from the centre is sized as if this share of the side's variance lay behind it.
    let private head = 1e-5

    /// The orders on one side of the centre. Each method takes one of them, and speaks of the lags between it and the centre.
    type private Side(curve: Curve, design: Design, score: Score, centre: float, direction: float) =
        let lags order = min centre order, max centre order

        let signal order = design.Rows * curve.Gain(lags order)

        // Birgé's bound: a quadratic form in normals passes its mean by √(2·x·variance) + 2·x·tail with chance below e^−x.
        let canWin rarity signal (lower, upper) =
            direction * Score.mean score signal lower upper
            + sqrt (2.0 * rarity) * sqrt (Score.variance score signal (upper - lower))
            + 2.0 * rarity * Score.tail score
                >
                0.0

        member _.Centre: float = centre

        member _.End: float = if direction > 0.0 then score.MaxOrder else 1.0

        /// At least one order further out, but not past a limit.
        member _.Outwards(order: float, step: float, limit: float) : float =
            let whole = max 1.0 (floor step)

            if whole >= abs (limit - order) then
                limit
            else
                order + direction * whole

        member _.Variance(order: float) : float =
            Score.variance score (signal order) (abs (order - centre))

        member _.CanWin(rarity: float, order: float) : bool =
            canWin rarity (signal order) (lags order)

        /// Whether no order further out can win. Above the centre it is credited with all the fit error that is left,
        /// and below with the penalty of all the lags.
        member _.IsPast(rarity: float, order: float) : bool =
            if direction > 0.0 then
                not (canWin rarity (design.Rows * log1p (curve.FitError centre)) (lags order))
            else
                not (canWin rarity (signal order) ((if Score.cost design score > 0.0 then 1.0 else order), centre))

    /// The furthest order that can win. The expected score may have several peaks, so the search goes on past orders
    /// that cannot, in steps of 2% of the distance or of the order.
    let private reach (resolution: Resolution) (side: Side) : float =
        let mutable order = side.Outwards(side.Centre, nearest * side.Centre, side.End)
        let mutable furthest = side.Centre
        let mutable atEnd = false

        while not (atEnd || side.IsPast(resolution.Rarity, order)) do
            let next =
                side.Outwards(order, 0.02 * min order (abs (order - side.Centre)), side.End)

            if side.CanWin(resolution.Rarity, order) then
                furthest <- if abs (next - order) > 1.0 then next else order

            atEnd <- order = side.End
            order <- next

        furthest

    /// Orders closer together than this share are not told apart, which leaves a block's size seven digits.
    let private finest = 1e-9

    /// The order furthest from `inside` towards `outside` whose variance is within a bound.
    [<TailCall>]
    let rec private lastWithin (side: Side) (bound: float) (inside: float) (outside: float) : float =
        let low, high = min inside outside, max inside outside

        let middle =
            floor (
                if high > 4.0 * low then
                    sqrt low * sqrt high
                else
                    (low + high) / 2.0
            )

        if high - low <= max 1.0 (finest * high) then
            inside
        elif side.Variance middle <= bound then
            lastWithin side bound middle outside
        else
            lastWithin side bound inside middle

    /// The orders out to the reach: all of them if they are few, and otherwise ever further apart. A lag with a large
    /// signal makes the variance jump, and so is kept with the order before it.
    let private outwards (resolution: Resolution) (side: Side) : float list =
        let reach = reach resolution side
        let least = head * side.Variance reach
        let areFew = abs (reach - side.Centre) <= 16.0 / resolution.Step

        let next order =
            let bound = (1.0 + resolution.Step) * (side.Variance order + least) - least
            let adjacent = side.Outwards(order, 2.0 * finest * order, reach)

            if areFew || side.Variance adjacent > bound then adjacent
            elif side.Variance reach <= bound then reach
            else lastWithin side bound adjacent reach

        side.Centre
        |> List.unfold (fun order ->
            if order = reach then
                None
            else
                let further = next order
                Some(further, further))

    let ofScore (resolution: Resolution) (curve: Curve) (design: Design) (score: Score) : Window =
        let centre = curve.Best(Score.cost design score, score.MaxOrder)

        let side direction =
            outwards resolution (Side(curve, design, score, centre, direction))

        let orders = List.toArray (List.rev (side -1.0) @ centre :: side 1.0)

        {
            Centre = centre
            Orders = orders
            IsComplete = Array.last orders - orders[0] = float (orders.Length - 1)
        }
