/// Power series in z, cut to their first terms.
module internal ArSelect.Theory.PowerSeries

/// Σ a_i·b_{m−i} over i from a first index to m.
let private term (a: float[]) (b: float[]) (first: int) (m: int) : float =
    let mutable sum = 0.0

    for i in first..m do
        sum <- sum + a[i] * b[m - i]

    sum

let one (length: int) : float[] =
    Array.init length (fun m -> if m = 0 then 1.0 else 0.0)

let times (a: float[]) (b: float[]) : float[] = Array.init a.Length (term a b 0)

/// z·a.
let delayed (a: float[]) : float[] =
    Array.init a.Length (fun m -> if m = 0 then 0.0 else a[m - 1])

/// a + weight·b.
let plus (a: float[]) (weight: float) (b: float[]) : float[] =
    Array.map2 (fun x y -> x + weight * y) a b

/// 1/a, where a starts with 1. It turns an AR polynomial into its ψ weights.
let inverse (a: float[]) : float[] =
    let result = one a.Length

    for m in 1 .. a.Length - 1 do
        result[m] <- -term a result 1 m

    result

/// exp a, where a starts with 0. The coefficients follow from (exp a)′ = a′·exp a.
let exponential (a: float[]) : float[] =
    let result, slopes = one a.Length, Array.mapi (fun m x -> float m * x) a

    for m in 1 .. a.Length - 1 do
        result[m] <- term slopes result 1 m / float m

    result

/// Σ a_i·a_{i+l} for each lag l.
let autocovariances (a: float[]) : float[] = Array.rev (times a (Array.rev a))
