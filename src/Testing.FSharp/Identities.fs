/// The right sides of the paper's exact decompositions, from the oracle and the theory. They are algebra, and so hold for
/// any series, whatever process a, σ² and the innovations are taken from.
module internal ArSelect.Testing.Identities

open ArSelect
open ArSelect.Theory

/// The terms of one case with no trend. An index i is that of the value x_{i+1}, counted from 0.
type Terms(case: SeriesCase) =
    let x, k, first, n = case.Series, case.Order, case.MaxOrder, case.Length
    let model, design = case.Source.Process, Design(float n, float first)

    let best, longest =
        Seq.toArray (model.Predictor k), Seq.toArray (model.Predictor first)

    let lags order i = Oracle.regressors x Trend.None order i

    /// e_{i+1}, as far as K lags tell it.
    let innovation i =
        x[i] - Oracle.dot longest (lags first i)

    /// e_{i+1,k}.
    let residual i = x[i] - Oracle.dot best (lags k i)

    /// x_i(k)′(â(k) − a(k)) in the paper's signs, with â from a stage.
    let estimationAt stage =
        let error = Array.map2 (-) best (Oracle.coefficients x Trend.None k first stage)
        fun i -> Oracle.dot error (lags k i)

    /// ê_{i,k}.
    let estimation i = estimationAt i i

    /// Q_i(k), which is also (i − K)·‖â_i(k) − a(k)‖² in the norm of R̂_i(k).
    let q stage =
        [ first .. stage - 1 ]
        |> List.sumBy (estimationAt stage >> fun each -> each * each)

    let h i =
        Oracle.leverage x Trend.None k first (i + 1) i

    let sum term = List.sumBy term [ case.Stage .. n - 1 ]

    /// Σê², which by (3.1) is found from the prediction errors.
    member _.EstimationSquares(errors: float[]) : float =
        errors
        |> Array.mapi (fun i error -> (error - residual (case.Stage + i)) ** 2.0)
        |> Array.sum

    /// The terms that (3.2) adds up.
    member _.Of32: float list =
        [
            sum (fun i -> h i * (residual i ** 2.0 + estimation i ** 2.0))
            q case.Stage
            -(q n)
            -2.0 * sum (fun i -> (1.0 - h i) * estimation i * residual i)
        ]

    /// The terms that (3.3) adds up.
    member _.Of33: float list =
        let delta = float case.Stage / float n
        let misfit i = residual i - innovation i

        [
            sum (fun i -> innovation i ** 2.0)
            sum (fun i -> h i * residual i ** 2.0)
            -(float k) * model.Variance * log (1.0 / delta)
            q case.Stage
            -(q n)
            sum (fun i -> h i * estimation i ** 2.0)
            2.0 * sum (fun i -> h i * estimation i * residual i)
            sum (fun i -> misfit i ** 2.0 - model.FitError k)
            2.0 * sum (fun i -> misfit i * innovation i)
            float n
            * (1.0 - delta)
            * Loss.penalised model design (Penalty.ofApe design (Rate delta)) k
        ]

    /// The terms that (C.1) adds up to S_n.
    member _.OfC1(penalty: float) : float list =
        let meanSquare = [ first .. n - 1 ] |> List.averageBy (fun i -> residual i ** 2.0)

        [
            design.Rows * Loss.penalised model design penalty k
            penalty
            * float k
            * (Oracle.residualVariance x Trend.None k first - model.Variance)
            float k * model.Variance
            -(q n)
            design.Rows * model.Variance
            design.Rows * (meanSquare - (model.Variance + model.FitError k))
        ]
