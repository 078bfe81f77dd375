/// Each quantity's distance from its claimed limit at one n: exact where there is a formula, and otherwise drawn.
/// Gaps are kept in place of values, since 1 + 1e-20 is 1.
module internal ArSelect.Theory.Gaps

open ArSelect
open ArSelect.Theory.Quantities

/// A subject's criteria laid out at one design, with the order that it is measured by.
type private Setting =
    {
        Layout: Layout
        /// D of that order.
        Penalty: float
        /// Its position in the layout.
        Target: int
    }

let private settingOf (subject: Subject) (design: Design) : Setting =
    let curve, penalty = subject.Process.Curve, subject.Penalty design
    let aim = curve.Aim(design, penalty)
    let layout = Layout(Window.usual, curve, design, Subject.criteria subject, [ aim ])

    {
        Layout = layout
        Penalty = penalty
        Target = layout.Position aim
    }

let private exact (gap: float) : Estimate = Estimate(gap, 0.0)

let private ofAssumption (subject: Subject) (design: Design) (kind: Kind) : Estimate =
    let model, n, theta = subject.Process, design.SampleSize, stageTheta subject.Process

    match kind with
    | Separation ->
        exact (
            Loss.separation model design (subject.Penalty design) tieXi 0.0 1.0
            / model.Variance
        )
    | RelativeSeparation ->
        exact (
            Assumptions.relativeSeparation model design (Penalty.ofInformation n subject.Criterion) stageXi theta 1.0
        )
    | _ ->
        let early, full = Assumptions.stageOrders model n subject.MaxOrder subject.Criterion

        // While k* still grows, its rounding to a whole order can hide a lag of distance. That counts as three errors.
        let rounding =
            if model.Curve.FitError full > 0.0 then
                1.0 / Trend.errors / (early ** theta + full ** theta)
            else
                0.0

        Estimate(Assumptions.stageSeparation model n subject.MaxOrder subject.Criterion theta, rounding)

/// A criterion's overfit, if it never falls short of the order aimed at, which is the true one.
let private overfitOf (setting: Setting) (procedure: Procedure) : Overfit.Overfit option =
    if procedure.Stages.IsNone && procedure.Main.First = setting.Target then
        Overfit.ofScore procedure.Main.Score setting.Layout.Orders[setting.Target]
    else
        None

/// The closed form takes the penalty of one needless lag for that of all, as it is for AICc and S_n only at large n.
let private leastExactSize = 1e19

let private byFormula (subject: Subject) (setting: Setting) : Kind -> Estimate option =
    let layout = setting.Layout
    let order = layout.Orders[setting.Target]

    let overfits =
        if
            Subject.hasFiniteOrder subject
            && order = Subject.trueOrder subject.Process
            && layout.Design.SampleSize >= leastExactSize
        then
            layout.Procedures |> Array.map (overfitOf setting)
        else
            [||]

    fun kind ->
        match kind, overfits with
        | (Ratio | Estimation), [| Some overfit |] -> Some(exact (overfit.Excess / order))
        | Bias, [| Some _ |] -> Some(exact 0.0)
        | Miss, [| Some overfit |] -> Some(exact overfit.Chance)
        | RatioOfCriteria, [| Some first; Some second |] ->
            let rounding = Window.unresolved * (first.Excess + second.Excess)
            Some(Estimate((first.Excess - second.Excess) / (order + second.Excess), rounding))
        | _ -> None

/// What a draw adds to a quantity that is a mean over draws. The ratios come from the tally's own losses.
let private ofDraw (setting: Setting) (kind: Kind) : (Draw -> float) option =
    let layout, target = setting.Layout, setting.Target
    let rows, errors, losses = layout.Design.Rows, layout.FitErrors, layout.Losses
    let unit = layout.Orders[target] / rows + errors[target] / (setting.Penalty - 1.0)

    // By Lemma B.1 the two predictors' biases differ by their fit errors, and their estimation errors by the z between.
    let bias (draw: Draw) =
        abs (errors[draw.Chosen 0] - errors[target]) / unit

    let estimation (draw: Draw) =
        let chosen = draw.Chosen 0

        abs (
            (layout.Orders[chosen] - layout.Orders[target]) / rows
            + draw.Noise(target, chosen)
        )
        / unit

    let distance (draw: Draw) =
        let chosen = draw.Chosen 0
        min 1.0 (abs ((losses[chosen] + draw.Noise(0, chosen)) / losses[target] - 1.0))

    match kind with
    | Bias -> Some bias
    | Estimation -> Some estimation
    | Distance -> Some distance
    | Miss -> Some(fun draw -> if draw.Chosen 0 = target then 0.0 else 1.0)
    | _ -> None

let private byDraws (setting: Setting) (kinds: Kind list) (effort: Effort) : Kind -> Estimate =
    let layout, means =
        setting.Layout, kinds |> List.filter (ofDraw setting >> Option.isSome)

    let tally = lazy Tally(layout, List.choose (ofDraw setting) means, effort)

    let drawn (kind: Kind) =
        match kind with
        | Ratio ->
            let loss, aimedAt = tally.Value.Loss 0, layout.Losses[setting.Target]
            Estimate(loss.Value / aimedAt - 1.0, loss.StandardError / aimedAt)
        | RatioOfCriteria ->
            let ratio = tally.Value.Efficiency 1
            Estimate(ratio.Value - 1.0, ratio.StandardError)
        | _ ->
            // A mean that was zero in every draw is not known to be below one draw in all, unless there is no choice.
            let mean, chooser =
                tally.Value.Measure(List.findIndex ((=) kind) means), layout.Procedures[0].Main

            if mean.Value = 0.0 && chooser.First < chooser.Last then
                Estimate(0.0, 1.0 / float effort.Draws)
            else
                mean

    fun kind ->
        let gap = drawn kind
        Estimate(gap.Value, max gap.StandardError Window.unresolved)

/// The gap of each of the subject's quantities at one n. The budget is a number of blocks to draw, so narrow windows,
/// whose losses come from rare draws, get many draws.
let at (subject: Subject) (run: Run) (budget: float) (seed: int64) (n: float) : Estimate list =
    let design, quantities = Subject.design subject n, Quantities.ofSubject subject

    let inModel =
        lazy
            (let setting = settingOf subject design

             let effort =
                 {
                     Draws = max 2 (int (budget / float (setting.Layout.Orders.Length + 10)))
                     Seed = seed
                     Threads = 1
                     Cancellation = run.Cancellation
                     Progress = null
                 }

             let formula = byFormula subject setting
             let drawn = byDraws setting (quantities |> List.map _.Kind) effort
             fun kind -> formula kind |> Option.defaultWith (fun () -> drawn kind))

    [
        for quantity in quantities ->
            if isAssumption quantity then
                ofAssumption subject design quantity.Kind
            else
                inModel.Value quantity.Kind
    ]
