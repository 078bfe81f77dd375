/// The paper's exact decompositions, with the left side from the C# kernels and L_{n,D} and D_APE from the F# theory.
module ArSelect.PropertyTests.Decompositions

open ArSelect
open ArSelect.Theory
open FsCheck.FSharp
open FsCheck.Xunit
open ArSelect.PropertyTests.Generators

/// A path of an ARMA process with its innovations, and an order k to examine.
type Path =
    {
        Model: StationaryProcess
        X: float[]
        E: float[]
        MaxOrder: int
        Order: int
    }

    member this.Design = Design(float this.X.Length, float this.MaxOrder)
    member this.Options = ArOptions(MaxOrder = this.MaxOrder, Trend = Trend.None)
    member this.Best = Seq.toArray (this.Model.Predictor this.Order)

    member this.Lags index =
        Oracle.regressors this.X 0 this.Order index

    /// e_{i+1,k}, where i is the zero-based index of the value.
    member this.Residual index =
        this.X[index] - Oracle.dot this.Best (this.Lags index)

    /// x_i(k)′(â(k) − a(k)) in the paper's signs, with â from the targets before a stage.
    member this.Estimation stage index =
        let fit = Oracle.coefficients this.X 0 this.Order this.MaxOrder (stage - 1)
        Oracle.dot (Array.map2 (-) this.Best fit) (this.Lags index)

    /// Q_i(k) of (3.2), which is also (i − K)·‖â_i(k) − a(k)‖² in the norm of R̂_i(k).
    member this.Q stage =
        [ this.MaxOrder .. stage - 1 ]
        |> List.sumBy (fun index -> this.Estimation stage index ** 2.0)

let private paths =
    gen {
        let! ar, ma = Gen.zip (stationary 2 1e-3) (invertible 2 1e-2)
        let! variance, seed = Gen.zip (between 0.2 5.0) (Gen.choose (0, 1_000_000))
        let! length, maxOrder = Gen.zip (Gen.choose (50, 90)) (Gen.choose (1, 7))
        let! order = Gen.choose (1, maxOrder)

        let e =
            Seq.toArray (PathGenerator([], [], variance).Generate(length, int64 seed).Values)

        let x = Array.copy e

        let past (c: float[]) (values: float[]) t =
            Seq.sum [ for j in 1 .. min t c.Length -> c[j - 1] * values[t - j] ]

        for t in 0 .. length - 1 do
            x[t] <- e[t] + past ar x t + past ma e t

        return
            {
                Model = Process.armaWithVariance ar ma variance
                X = x
                E = e
                MaxOrder = maxOrder
                Order = order
            }
    }

[<Property>]
let ``APE decomposes as (3.2) and (3.3)`` () =
    forAll (Gen.zip paths (Gen.choose (20, 45))) (fun (path, first) ->
        let n, k = path.X.Length, path.Order
        let delta = float first / float n
        let sum term = List.sumBy term [ first .. n - 1 ]

        let h i =
            Oracle.leverage path.X 0 k path.MaxOrder i i

        let misfit i = path.Residual i - path.E[i]
        let estimation i = path.Estimation i i

        // By (3.1), the kernel's sequential error is e_{i+1,k} + ê_{i,k}.
        Autoregression.SequentialErrors(path.X, k, first, path.Options).Errors
        |> Seq.mapi (fun i error -> (error - path.Residual(first + i)) ** 2.0)
        |> Seq.sum
        |> closeAbove
            1.0
            1e-9
            (path.Q first - path.Q n
             + sum (fun i -> h i * (path.Residual i ** 2.0 + estimation i ** 2.0))
             - 2.0 * sum (fun i -> (1.0 - h i) * estimation i * path.Residual i))

        let loss =
            Loss.penalised path.Model path.Design (Penalty.ofApe path.Design (Rate delta)) k

        let right =
            sum (fun i -> path.E[i] ** 2.0)
            + (sum (fun i -> h i * path.Residual i ** 2.0)
               - float k * path.Model.Variance * log (1.0 / delta))
            + (path.Q first - path.Q n)
            + sum (fun i -> h i * estimation i ** 2.0)
            + 2.0 * sum (fun i -> h i * estimation i * path.Residual i)
            + sum (fun i -> misfit i ** 2.0 - path.Model.FitError k)
            + 2.0 * sum (fun i -> misfit i * path.E[i])
            + float n * (1.0 - delta) * loss

        close 1e-9 right (Autoregression.Select(path.X, Criterion.Ape delta, path.Options).Scores[k]))

[<Property>]
let ``Shibata's criterion decomposes as (C.1)`` () =
    forAll (Gen.zip paths (between 1.1 9.0)) (fun (path, penalty) ->
        let n, k, variance = path.X.Length, path.Order, path.Model.Variance
        let rows = float (n - path.MaxOrder)
        let criterion = Criterion.Shibata penalty
        let selection = Autoregression.Select(path.X, criterion, path.Options)

        let meanSquare =
            [ path.MaxOrder .. n - 1 ] |> List.averageBy (fun i -> path.Residual i ** 2.0)

        let right =
            rows
            * Loss.penalised path.Model path.Design (Penalty.ofCriterion path.Design criterion).Value k
            + penalty * float k * (selection.ResidualVariances[k] - variance)
            + (float k * variance - path.Q n)
            + rows * variance
            + rows * (meanSquare - (variance + path.Model.FitError k))

        close 1e-9 right (rows * selection.Scores[k]))
