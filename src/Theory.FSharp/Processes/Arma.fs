/// An ARMA process of unit innovation variance as x = θ(B)w, for the autoregression φ(B)w = e. With the state
/// W = (w_{t−1}, …, w_{t−r}) and r = max(p, q), x_t = e_t + (φ + θ)′W and w_t = x_t − θ′W. The fit error of order k is the
/// variance of (φ + θ)′W given k past values of x, which the Kalman filter gives with no subtraction from σ².
/// The filter carries a square root of the covariance, which halves the digits that a root near the unit circle costs.
module internal ArSelect.Theory.Arma

/// Σ weights[i]·rows[i], written to a row that may be the last of them.
let private combine (weights: float[]) (rows: float[][]) (result: float[]) : unit =
    for j in 0 .. result.Length - 1 do
        let mutable sum = 0.0

        for i in 0 .. weights.Length - 1 do
            sum <- sum + weights[i] * rows[i][j]

        result[j] <- sum

let private dot (a: float[]) (b: float[]) : float =
    let mutable sum = 0.0

    for j in 0 .. a.Length - 1 do
        sum <- sum + a[j] * b[j]

    sum

/// S with S·S′ the stationary covariance of W: each w is its best predictor from those before it, plus new noise.
let private stationaryRoot (ar: float[]) (size: int) : float[][] =
    let partials = Levinson.partialsOfPredictor ar
    let errors = Levinson.fitErrors partials
    let predictors = Array.scan Levinson.stepUp [||] partials

    let extend (rows: float[][]) (time: int) =
        let row, order = Array.zeroCreate size, min time ar.Length
        combine predictors[order] rows row
        row[time] <- sqrt (1.0 + errors[order])
        Array.append [| row |] rows

    Seq.fold extend [||] (seq { 0 .. size - 1 })

/// γ(0), …, γ(lastLag).
let covariances (ar: float[]) (ma: float[]) (lastLag: int) : float[] =
    let partials, theta = Levinson.partialsOfPredictor ar, Array.append [| 1.0 |] ma

    let inner =
        Levinson.covariances (1.0 + (Levinson.fitErrors partials)[0]) partials (lastLag + ma.Length)

    let filter =
        [|
            for shift in -ma.Length .. ma.Length -> shift, dot theta[abs shift ..] theta
        |]

    Array.init (lastLag + 1) (fun lag ->
        filter |> Array.sumBy (fun (shift, weight) -> weight * inner[abs (lag + shift)]))

/// Observes x_t by Potter's update, S ← S − (S·f)f′/(v + √v) with f = S′(φ + θ) and v = 1 + f′f, and moves on a step.
let private observe (negatedMa: float[]) (root: float[][]) (f: float[]) (fitError: float) : unit =
    let damping = 1.0 / (1.0 + fitError + sqrt (1.0 + fitError))

    for row in root do
        let weight = dot row f * damping

        for j in 0 .. f.Length - 1 do
            row[j] <- row[j] - weight * f[j]

    let newest = root[root.Length - 1]
    combine negatedMa root newest

    for i in root.Length - 1 .. -1 .. 1 do
        root[i] <- root[i - 1]

    root[0] <- newest

let private at (c: float[]) (i: int) : float = if i < c.Length then c[i] else 0.0

/// φ + θ.
let private outputOf (ar: float[]) (ma: float[]) : float[] =
    Array.init (max ar.Length ma.Length) (fun i -> at ar i + at ma i)

/// Reads something from S, f and the fit error at orders 0, 1, 2, …, until the fit error underflows.
let private filter (ar: float[]) (ma: float[]) (read: float[][] -> float[] -> float -> 'T) : seq<'T> =
    let output, negatedMa = outputOf ar ma, Array.map (~-) ma

    seq {
        let root, f = stationaryRoot ar output.Length, Array.zeroCreate output.Length
        combine output root f
        let mutable fitError = dot f f

        while fitError > 0.0 do
            yield read root f fitError
            observe negatedMa root f fitError
            combine output root f
            fitError <- dot f f
    }

/// The fit errors of orders 0, 1, 2, …, ending where they underflow.
let fitErrors (ar: float[]) (ma: float[]) : seq<float> =
    filter ar ma (fun _ _ fitError -> fitError)

/// The filter's first gains, as far as its fit error lasts.
let private gains (ar: float[]) (ma: float[]) (count: int) : float[][] =
    let gain root f fitError =
        Array.map (fun row -> dot row f / (1.0 + fitError)) root

    filter ar ma gain |> Seq.truncate count |> Seq.toArray

/// The best predictor from k lags, as the weights that the filter's forecast puts on the values, traced back from the
/// latest. Solving from the autocovariances instead would lose all its digits when AR roots are near the unit circle.
let predictor (ar: float[]) (ma: float[]) (order: int) : float[] =
    let output, gains = outputOf ar ma, gains ar ma order

    let back (weights: float[]) step =
        let earlier =
            Array.init output.Length (fun i -> at weights (i + 1) - at ma i * weights[0])

        let correction = if step < gains.Length then dot earlier gains[step] else 0.0
        weights[0] + correction, Array.map2 (fun weight c -> weight - c * correction) earlier output

    Array.mapFold back output [| order - 1 .. -1 .. 0 |] |> fst

/// κ₁…κ_count. κ_k is the weight that the filter's forecast puts on the first of k values, so it is followed forwards: `effect` is
/// what that value has added to the estimate of W.
let partials (ar: float[]) (ma: float[]) (count: int) : float[] =
    let output = outputOf ar ma

    let step (effect: float[], value: float) (gain: float[]) =
        let surprise = value - dot output effect
        let known = Array.map2 (fun part g -> part + g * surprise) effect gain
        let moved = Array.append [| value - dot ma known |] known[.. known.Length - 2]
        dot output moved, (moved, 0.0)

    let found, _ =
        gains ar ma count |> Array.mapFold step (Array.zeroCreate output.Length, 1.0)

    Array.init count (at found)
