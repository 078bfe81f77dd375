/// The slow, obvious estimator: a Householder QR of the whole design matrix, afresh for every fit.
module ArSelect.PropertyTests.Oracle

open MathNet.Numerics.LinearAlgebra
open MathNet.Numerics.LinearAlgebra.Factorization

/// The regressors of the value at a zero-based index.
let regressors (x: float[]) terms order index =
    Array.init (terms + order) (fun j ->
        if j >= terms then x[index - 1 - j + terms]
        elif j = 0 then 1.0
        else float (index + 1))

let design x terms order first last =
    Matrix<float>.Build.DenseOfRowArrays [| for t in first..last -> regressors x terms order t |]

/// Least squares on the targets at indices first..last.
let coefficients (x: float[]) terms order first last =
    if terms + order = 0 then
        [||]
    else
        let targets = Vector<float>.Build.DenseOfArray x[first..last]
        (design x terms order first last).QR(QRMethod.Thin).Solve(targets).ToArray()

let dot (a: float[]) b = Array.map2 (*) a b |> Array.sum

let variance (x: float[]) terms order first =
    let fit = coefficients x terms order first (x.Length - 1)

    [| first .. x.Length - 1 |]
    |> Array.averageBy (fun t -> (x[t] - dot fit (regressors x terms order t)) ** 2.0)

/// The forecast at a stage: of the value at that index, from the targets before it.
let forecast x terms order first stage =
    dot (coefficients x terms order first (stage - 1)) (regressors x terms order stage)

let errors (x: float[]) terms order maxOrder firstStage =
    [|
        for stage in firstStage .. x.Length - 1 -> x[stage] - forecast x terms order maxOrder stage
    |]

/// z′(X′X)⁻¹z for the row z at an index, with X on the targets first..last.
let leverage x terms order first last index =
    if terms + order = 0 then
        0.0
    else
        let r = (design x terms order first last).QR(QRMethod.Thin).R

        let w =
            r.Transpose().Solve(Vector<float>.Build.DenseOfArray(regressors x terms order index))

        w.DotProduct w
