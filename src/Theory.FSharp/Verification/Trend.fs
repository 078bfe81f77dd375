namespace ArSelect.Theory

open ArSelect

/// What the gap between a quantity and its claimed limit does as n grows.
type internal Course =
    | Closes
    | Lasts
    | Unclear

/// Reads a limit from gaps at sizes whose log n grow by a constant factor. Nearly every gap in the paper falls as
/// a power of log n, and so by a constant factor from one to the next. Only standard errors and ratios of gaps enter:
/// a gap of a millionth that stays is told from one of a half that goes.
module internal Trend =
    /// A difference counts when it is this many standard errors.
    let errors: float = 3.0

    let private least (gap: Estimate) : float = gap.Value - errors * gap.StandardError
    let private most (gap: Estimate) : float = gap.Value + errors * gap.StandardError

    let private size (gap: Estimate) : Estimate =
        Estimate(abs gap.Value, gap.StandardError)

    let difference (one: Estimate) (other: Estimate) : Estimate =
        Estimate(one.Value - other.Value, System.Double.Hypot(one.StandardError, other.StandardError))

    let isZero (gap: Estimate) : bool = least (size gap) <= 0.0

    /// Aitken's limit of three gaps whose second fall is the smaller, with its standard error by the delta method.
    let private extrapolated (first: Estimate) (second: Estimate) (third: Estimate) : Estimate =
        let early, late = first.Value - second.Value, second.Value - third.Value
        let w = late / (early - late)

        let terms =
            [
                w * w * first.StandardError
                2.0 * w * (1.0 + w) * second.StandardError
                (1.0 + w) ** 2.0 * third.StandardError
            ]

        Estimate(third.Value - w * late, terms |> List.reduce (fun sum term -> System.Double.Hypot(sum, term)))

    let private ofSizes (first: Estimate) (second: Estimate) (third: Estimate) : Course =
        let early, late = difference first second, difference second third

        if least late <= 0.0 then
            // It rises, or is level to within a tenth of itself.
            if most late < third.Value / 10.0 then Lasts else Unclear
        elif early.Value <= late.Value then
            if most third < second.Value / 2.0 then Closes else Unclear
        else
            let limit = extrapolated first second third

            if least limit > 0.75 * third.Value then
                Lasts
            elif most limit < third.Value / 2.0 then
                Closes
            elif least limit <= 0.0 && most third < 0.75 * second.Value then
                Closes
            else
                Unclear

    let private ofThree (first: Estimate) (second: Estimate) (third: Estimate) : Course =
        let earlier = max (abs first.Value) (abs second.Value)

        if List.exists (fun (gap: Estimate) -> not (System.Double.IsFinite gap.Value)) [ first; second; third ] then
            Unclear
        elif isZero third then
            if (isZero first && isZero second) || most (size third) < earlier / 2.0 then
                Closes
            else
                Unclear
        elif List.exists (fun gap -> not (isZero gap) && gap.Value * third.Value < 0.0) [ first; second ] then
            // A gap that has changed sign may be near its limit, or just passing by.
            if most (size third) < abs second.Value / 2.0 then
                Closes
            else
                Unclear
        else
            ofSizes (size first) (size second) (size third)

    /// The sizes that the gaps are wanted at.
    let sizes: float list = [ 1e19; 1e75; 1e150; 1e300 ]

    /// The wide span sees a slow fall through noise. The late one is not misled by a fast part that has died out by then.
    let course (gap: float -> Estimate) : Course =
        match ofThree (gap 1e19) (gap 1e75) (gap 1e300), ofThree (gap 1e75) (gap 1e150) (gap 1e300) with
        | wide, Unclear -> wide
        | Closes, Lasts -> Unclear
        | _, late -> late

    /// The size that a gap ends at if its falls go on shrinking as they have, which is negative if they would overshoot.
    /// None unless the gap does fall, by less each time.
    let ending (gap: float -> Estimate) : Estimate option =
        let ofSpan (first: Estimate, second: Estimate, third: Estimate) =
            let early, late =
                difference (size first) (size second), difference (size second) (size third)

            if early.Value > late.Value && least late > 0.0 then
                Some(extrapolated (size first) (size second) (size third))
            else
                None

        List.tryPick ofSpan [ gap 1e75, gap 1e150, gap 1e300; gap 1e19, gap 1e75, gap 1e300 ]

    let rule: string =
        "The gap to the limit is read from n = 1e19 to 1e300, unless a closed form gives the limit. It closes if its falls, "
        + "carried on, use up most of it. It lasts if it is level or rises, or if its falls die out. One that is lost in "
        + "sampling error can confirm a limit, but refutes nothing. A difference counts from three standard errors"
