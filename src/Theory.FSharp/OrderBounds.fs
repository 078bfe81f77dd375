/// What the paper's conditions ask of K = C·n^c. By (K.4), c = 1/(2 + δ₁*), so each condition on δ₁* bounds c.
module internal ArSelect.Theory.OrderBounds

open ArSelect

type Bound =
    {
        Exponent: float
        IsUpper: bool
        Source: string
    }

let private below exponent source =
    {
        Exponent = exponent
        IsUpper = true
        Source = source
    }

let private above exponent source =
    { below exponent source with
        IsUpper = false
    }

let private beta (model: StationaryProcess) : float option =
    if model.Decay = DecayClass.Algebraic then
        Some model.DecayRate.Value
    else
        None

/// The bounds that every result of the paper assumes.
let ofK4: Bound list = [ above 0.0 "(K.4)"; below 0.5 "(K.4)" ]

/// The bounds of (K.4) and, for algebraic decay, of (2.18): k* grows as n^{1/(β+1)}, and must fit under K.
let ofProcess (model: StationaryProcess) : Bound list =
    [
        yield! ofK4
        for rate in Option.toList (beta model) do
            above (1.0 / (rate + 1.0)) "(2.18), for k* to fit under K"
    ]

let private ofApe (model: StationaryProcess) (delta: Rate) : Bound list =
    let theta = Growth.fall delta

    match beta model with
    | _ when theta <= 0.0 -> []
    | _ when not (Growth.tendsToOne delta) -> [ below ((1.0 - theta) / 2.0) "(3.5)" ]
    // 1/(1 − δ) is k* to the power θ(β + 1), which must be below δ₁*/2.
    | Some rate -> [ below (1.0 / (2.0 + 2.0 * theta * (rate + 1.0))) "Theorem 2 (ii)" ]
    | None -> []

/// For P ≈ n^s under algebraic decay: the least ξ with which (3.6) holds, as k* grows as n^{(1−s)/(β+1)}.
let leastXi (model: StationaryProcess) (penalty: Rate) : float =
    penalty.Power * (model.DecayRate.Value + 1.0) / (1.0 - penalty.Power)

let private ofInformation (model: StationaryProcess) (penalty: Rate) : Bound list =
    let s = penalty.Power

    [
        if s > 0.0 && model.Decay <> DecayClass.FiniteOrder then
            below (1.0 - 2.0 * s) "(4.2)"

            if (beta model).IsSome && s < 0.5 then
                let xi = leastXi model penalty

                let most =
                    List.min [ 0.5 / (1.0 + xi); (0.5 - s) / xi; (1.0 - 2.0 * s) / (1.0 + xi) ]

                below most "(3.6) with (4.3)"
    ]

let ofCriterion (model: StationaryProcess) (criterion: Criterion) : Bound list =
    match criterion.Family with
    | CriterionFamily.Ape -> ofApe model criterion.Delta
    | CriterionFamily.TwoStage when criterion.Penalty.Power > 0.0 ->
        [ below (1.0 - criterion.Penalty.Power) "Theorem 6" ]
    | CriterionFamily.Information
    | CriterionFamily.Shibata -> ofInformation model criterion.Penalty
    | _ -> []

let private tightest (bounds: Bound list) : Bound * Bound =
    let uppers, lowers = List.partition _.IsUpper bounds
    List.maxBy _.Exponent lowers, List.minBy _.Exponent uppers

/// The bounds are computed, so one that a given c equals on paper may differ from it in the last digits.
let private isBelow (one: float) (other: float) : bool = one < other - 1e-12

let private needs (bound: Bound) : string =
    let side = if bound.IsUpper then "<" else ">"
    text $"c {side} {bound.Exponent:G4} by {bound.Source}"

/// Why K does not meet the bounds. With no K given, why none could.
let unmet (bounds: Bound list) (maxOrder: Rate option) : string option =
    let low, high = tightest bounds

    match maxOrder with
    | _ when not (isBelow low.Exponent high.Exponent) ->
        Some $"No K = n^c will do: it needs {needs low}, and {needs high}."
    | None -> None
    | Some rate when rate.IsConstant || not (Growth.isPower rate) ->
        Some $"Condition (K.4) needs K = C*n^c with 0 < c < 0.5, and K is {rate}."
    | Some rate when not (isBelow low.Exponent rate.Power) -> Some $"K = n^c needs {needs low}, and K is {rate}."
    | Some rate when not (isBelow rate.Power high.Exponent) -> Some $"K = n^c needs {needs high}, and K is {rate}."
    | Some _ -> None

/// What the bounds ask beyond (K.4), as a clause to end a sentence with.
let proviso (bounds: Bound list) : string =
    let low, high = tightest bounds

    match [ low; high ] |> List.filter (fun bound -> bound.Source <> "(K.4)") with
    | [] -> ""
    | further ->
        ", provided that K = n^c with "
        + String.concat ", and " (List.map needs further)

/// A round rate so high a share of the way up within the bounds; n^0.4 if there is none.
let suitable (bounds: Bound list) (share: float) : Rate =
    let low, high = tightest bounds
    let wanted = low.Exponent + share * (high.Exponent - low.Exponent)

    [ for digits in 2..12 -> System.Math.Round(wanted, digits) ]
    |> List.tryFind (fun c -> isBelow low.Exponent c && isBelow c high.Exponent)
    |> fun c -> Rate(1.0, power = defaultArg c 0.4)
