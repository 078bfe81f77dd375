/// The two parts of each predictor's loss at step h, in units of σ²: its fit error, and its cost of estimation f.
module internal ArSelect.Theory.StepLoss

open ArSelect.Theory.Lattice

type Parts = { FitError: float; Cost: float }

type Order =
    {
        PlugIn: Parts
        Direct: Parts
        /// The one-step fit error.
        OneStep: float
        /// An h-step fit error below this cannot be told from zero, and is given as zero.
        Resolution: float
    }

/// The share of its terms' size that rounding can leave of a sum.
let private rounding = 1e-14

/// The autocovariances of an order's residuals at lags 0, …, h − 1. The forward and the backward ones have the same.
let private residualCovariances (rung: Rung) : float[] =
    PowerSeries.times rung.Backward rung.Ahead |> Array.updateAt 0 (variance rung)

/// The plug-in error is Σ ψ̃_{h−1−r}·(one-step residual at t + 1 + r), for the order's own weights ψ̃. A residual is Σ u_m·e_{t−m}
/// with u = A_k·ψ, and the fit error is the variance of the part that is known at t. That needs T(a, b) = Σ_m u_{a+m}·u_{b+m}, whose
/// first row follows from the residuals' autocovariances, and T(a + 1, b + 1) = T(a, b) − u_a·u_b.
let private plugInFitError (psi: float[]) (rung: Rung) : float =
    let weights = Array.rev (PowerSeries.inverse rung.Forward)
    let u, covariances = PowerSeries.times rung.Departure psi, residualCovariances rung

    let diagonal lag =
        let mutable t = if lag = 0 then rung.FitError else covariances[lag] - u[lag]
        let mutable sum = weights[0] * weights[lag] * t

        for a in 1 .. psi.Length - 1 - lag do
            t <- t - u[a] * u[a + lag]
            sum <- sum + weights[a] * weights[a + lag] * t

        if lag = 0 then sum else 2.0 * sum

    Array.init psi.Length diagonal |> Array.sum

/// What one more lag adds to the plug-in and the direct cost. The backward residuals are orthogonal, so a trace such as tr(Γ⁻¹C) is a
/// sum over them. The direct cost takes the variance of ψ(B) times the residual. The plug-in gradient holds forecasts in place of
/// the values to come, so it lacks the part of that variance which the next h − 1 shocks give.
let private addedCosts (psi: float[]) : Rung -> float * float =
    let overlaps, twice = PowerSeries.autocovariances psi, PowerSeries.times psi psi

    fun rung ->
        let terms = Array.map2 (*) overlaps (residualCovariances rung)
        let whole = 2.0 * Array.sum terms - terms[0]

        let ofShocks =
            (PowerSeries.times rung.Backward twice)[.. psi.Length - 2]
            |> Array.sumBy (fun weight -> weight * weight)

        (if whole - ofShocks > rounding * whole then
             (whole - ofShocks) / variance rung
         else
             0.0),
        whole / variance rung

/// The orders 0, …, lastOrder.
let orders (shape: Shape) (horizon: int) (lastOrder: int) : Order[] =
    let ladder = ladder shape horizon lastOrder
    let size = Array.sumBy abs ladder.Psi ** 2.0

    // So far out the two methods have one fit error. Each lower order adds a square to the direct one.
    let direct =
        (ladder.Rungs, plugInFitError ladder.Psi ladder.Top + ladder.Between)
        ||> Array.scanBack (fun rung above -> above + gain rung.Ahead (variance rung))

    let costs =
        ((0.0, 0.0), Array.map (addedCosts ladder.Psi) ladder.Rungs)
        ||> Array.scan (fun (plugIn, direct) (more, moreDirect) -> plugIn + more, direct + moreDirect)

    ladder.Rungs
    |> Array.mapi (fun order rung ->
        let resolution = rounding * size * rung.FitError

        let parts fitError cost =
            {
                FitError = (if fitError > resolution then fitError else 0.0)
                Cost = cost
            }

        {
            PlugIn = parts (plugInFitError ladder.Psi rung) (fst costs[order])
            Direct = parts direct[order] (snd costs[order])
            OneStep = rung.FitError
            Resolution = resolution
        })
