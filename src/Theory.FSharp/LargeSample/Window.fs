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

    /// The orders on one side of the centre, by their distance from it.
    type private Side(curve: Curve, design: Design, score: Score, centre: float, direction: float) =
        let ends distance =
            let other = centre + direction * distance
            max 1.0 (min centre other), max centre other

        let signal (lower, upper) = design.Rows * curve.Gain(lower, upper)

        // Birgé's bound: a quadratic form in normals passes its mean by √(2·x·variance) + 2·x·tail with chance below e^−x.
        let canWin rarity signal (lower, upper) =
            direction * Score.mean score signal lower upper
            + sqrt (2.0 * rarity) * sqrt (Score.variance score signal (upper - lower))
            + 2.0 * rarity * Score.tail score > 0.0

        member _.Length: float =
            if direction > 0.0 then score.MaxOrder - centre else centre - 1.0

        member _.Order(distance: float) : float = max 1.0 (centre + direction * distance)

        member _.Variance(distance: float) : float =
            Score.variance score (signal (ends distance)) distance

        member _.CanWin(rarity: float, distance: float) : bool =
            canWin rarity (signal (ends distance)) (ends distance)

        /// Whether no order further out can win. Above the centre it is credited with all the fit error that is left,
        /// and below with the penalty of all the lags.
        member _.IsPast(rarity: float, distance: float) : bool =
            if direction > 0.0 then
                not (canWin rarity (design.Rows * log1p (curve.FitError centre)) (ends distance))
            else
                let lower = if Score.cost design score > 0.0 then 1.0 else fst (ends distance)
                not (canWin rarity (signal (ends distance)) (lower, centre))

    /// The distance of the furthest order that can win. The expected score may have several peaks, so the search goes on
    /// past orders that cannot, in steps of 2%.
    let private reach (resolution: Resolution) (side: Side) (centre: float) : float =
        let rec search distance furthest =
            if side.IsPast(resolution.Rarity, distance) then
                furthest
            else
                let next = min side.Length (max (distance + 1.0) (floor (1.02 * distance)))

                let found =
                    if side.CanWin(resolution.Rarity, distance) then
                        max distance (next - 1.0)
                    else
                        furthest

                if distance < side.Length then search next found else found

        if side.Length < 1.0 then
            0.0
        else
            search (min side.Length (max 1.0 (floor (nearest * centre)))) 0.0

    /// The furthest whole distance in a range at which a rising function is within a bound; the range's start if there is none.
    let rec private lastWithin (rising: float -> float) (bound: float) (low: float) (high: float) : float =
        let middle =
            floor (if high > 4.0 * low then sqrt (low + 1.0) * sqrt high else (low + high) / 2.0)

        if middle <= low || middle >= high || high - low < 1e-9 * high then low
        elif rising middle <= bound then lastWithin rising bound middle high
        else lastWithin rising bound low middle

    /// Distances out to the reach: all of them if they are few, and otherwise ever further apart. A lag with a large
    /// signal makes the variance jump, and so is kept with the order before it.
    let private distances (resolution: Resolution) (side: Side) (reach: float) : float list =
        let least = head * side.Variance reach

        let next distance =
            let bound = (1.0 + resolution.Step) * (side.Variance distance + least) - least
            let step = max 1.0 (floor (2e-9 * distance))

            if side.Variance reach <= bound then
                reach
            else
                min reach (max (distance + step) (lastWithin side.Variance bound distance reach))

        if reach <= 16.0 / resolution.Step then
            [ 1.0 .. reach ]
        else
            0.0
            |> List.unfold (fun distance ->
                if distance < reach then
                    let further = next distance
                    Some(further, further)
                else
                    None)

    let ofScore (resolution: Resolution) (curve: Curve) (design: Design) (score: Score) : Window =
        let centre = curve.Best(Score.cost design score, score.MaxOrder)

        let outwards direction =
            let side = Side(curve, design, score, centre, direction)
            distances resolution side (reach resolution side centre) |> List.map side.Order

        let orders =
            List.rev (outwards -1.0) @ centre :: outwards 1.0 |> List.distinct |> List.toArray

        {
            Centre = centre
            Orders = orders
            IsComplete = Array.last orders - orders[0] = float (orders.Length - 1)
        }
