/// Under exponential decay k* steps up about once for every β in log n, and a criterion's loss swings with it. A mean over
/// the swing can have a limit where the loss has none, so a check looks through whole swings for the largest gap.
module internal ArSelect.Theory.Swing

open ArSelect
open ArSelect.Theory.Claims

/// D of the order whose steps make the swing.
let private penaltyAt (subject: Subject) (design: Design) : float =
    if Subject.aimsAtTarget subject.Conclusion then
        subject.Penalty design
    else
        match Option.ofNullable (Penalty.ofCriterion design subject.Criterion) with
        | Some penalty when penalty > 1.0 -> penalty
        | _ -> 2.0

/// Sizes are handled as their logarithms, whose exponential may round to above the largest n allowed.
let private size (logSize: float) : float = min (exp logSize) 1e300

/// A size this near to a tie, in log n, is on a known side of it.
let private nudge = 1e-7

/// A size at which two orders are equally good for L_{n,D}, so that k*_{n,D} steps up from one to the other.
type private Tie =
    {
        LogSize: float
        Lower: float
        Upper: float
    }

/// Where a condition stops holding, between a point where it holds and one where it does not. Forty halvings of a swing
/// end well within a nudge. The cost of a coefficient jumps with K, so a method that needs a root would not do.
let private turningPoint (holds: float -> bool) (before: float) (after: float) : float =
    let halve (low: float, high: float) (_: int) =
        let middle = (low + high) / 2.0
        if holds middle then middle, high else low, middle

    fst (List.fold halve (before, after) [ 1..40 ])

/// The ties within a range of log n, rising. k*_{n,D} is looked at every half β.
let private ties (subject: Subject) (low: float) (high: float) : Tie list =
    let curve = subject.Process.Curve

    let cost (logSize: float) =
        let design = Subject.design subject (size logSize)
        Optimum.cost design (penaltyAt subject design)

    let aim (logSize: float) =
        curve.Best(cost logSize, (Subject.design subject (size logSize)).MaxOrder)

    // Two orders tie where a coefficient costs the mean fall of the fit error between them.
    let tie ((before: float, lower: float), (after: float, upper: float)) : Tie option =
        let fall = (curve.FitError lower - curve.FitError upper) / (upper - lower)
        let isTooDear logSize = cost logSize > fall

        if upper > lower && isTooDear before && not (isTooDear after) then
            Some
                {
                    LogSize = turningPoint isTooDear before after
                    Lower = lower
                    Upper = upper
                }
        else
            None

    let steps = ceil (2.0 * (high - low) / subject.Process.DecayRate.Value)

    [ for step in 0.0 .. steps -> low + (high - low) * step / steps ]
    |> List.map (fun logSize -> logSize, aim logSize)
    |> List.pairwise
    |> List.choose tie

/// A range of log n below n with room for so many swings of length β, and its ties. A seasonal process has longer swings,
/// so the range is widened until it holds a whole one. It stays within the last quarter of log n, so that it stands for n.
let private lookBack (subject: Subject) (n: float) (count: int) : float * Tie list =
    let high = log n

    let ranges =
        [ 1.0; 2.0; 4.0; 8.0 ]
        |> List.map (fun times ->
            high
            - min (times * float (count + 2) * subject.Process.DecayRate.Value) (high / 4.0))
        |> List.distinct
        |> List.map (fun low -> lazy (low, ties subject low high))

    ranges
    |> List.tryFind (fun range -> (snd range.Value).Length >= 2)
    |> Option.defaultValue (List.last ranges)
    |> _.Value

/// The last swings below n, at most so many, each as its range of log n. Where there is no whole one, its parts are taken.
let private swingsBelow (subject: Subject) (n: float) (count: int) : (float * float) list =
    let low, found = lookBack subject n count

    match found |> List.map _.LogSize with
    | _ :: _ :: _ as places -> List.pairwise places |> List.rev |> List.truncate count |> List.rev
    | places -> List.pairwise (low :: places @ [ log n ])

/// Sizes that cut each swing into equal parts, with both sides of every tie, where the largest gap mostly is.
let private through (parts: int) (swings: (float * float) list) : float list =
    [
        for low, high in swings do
            for part in 0..parts -> size (low + nudge + (high - low - 2.0 * nudge) * float part / float parts)
    ]

/// Whether n is in Example 2's set A_κ.
let isAwayFromTies (subject: Subject) (n: float) : bool =
    let design = Subject.design subject n
    Assumptions.tieDistance subject.Process design (penaltyAt subject design) > Quantities.kappa

/// With one dominant root every swing is like the last. With several they differ, as they do for two stages at two phases.
let private swingsToSearch (subject: Subject) : int =
    if
        subject.Process.Decay = DecayClass.ExactExponential
        && subject.Criterion.Family <> CriterionFamily.TwoStage
    then
        1
    else
        12

/// The sizes among which the gap at n is looked for.
let around (subject: Subject) (n: float) : float list =
    if Subject.decaysExponentially subject then
        let swings = swingsBelow subject n (swingsToSearch subject)
        let sizes = through (max 3 (12 / swings.Length)) swings

        match subject.Conclusion with
        | OnTargetAwayFromTies ->
            match List.filter (isAwayFromTies subject) sizes with
            | [] -> refuse $"No size just below {n:g3} is in A_kappa."
            | inSet -> inSet
        | _ -> sizes
    else
        [ n ]

/// The sizes at which the swing below n = 1e300 is shown.
let shown (subject: Subject) : float list =
    let swings = swingsBelow subject 1e300 (max 3 (swingsToSearch subject))
    through (72 / swings.Length) swings

/// The factor by which L_n(k*_{n,D}) falls at the last tie below n = 1e300; None if k* does not step up there.
let lastJump (subject: Subject) : float option =
    snd (lookBack subject 1e300 (swingsToSearch subject))
    |> List.tryLast
    |> Option.map (fun tie ->
        let design, curve = Subject.design subject (size tie.LogSize), subject.Process.Curve
        curve.Loss(design, tie.Lower) / curve.Loss(design, tie.Upper))

/// Whether the choice wavers between two orders even in A_κ at n = 1e300, so that the limit along it cannot yet show.
/// The gain that decides a tie is about D, give or take 2√D, and grows in step with n.
let tiesAreBlurred (subject: Subject) : bool =
    let penalty = penaltyAt subject (Subject.design subject 1e300)
    2.0 / sqrt penalty > Quantities.kappa * subject.Process.DecayRate.Value
