/// How far a score overshoots a finite order in the large-sample model, in closed form.
///
/// Past the true order the lags have no signal, so their terms are independent and alike, and the score is a random walk
/// S_j whose highest point is chosen. By Spitzer's identity the lags chosen add Σ_j E(Σz²; S_j > 0)/j to the loss.
/// For IC with penalty P that is Σ_j P(χ²_{j+2} > jP).
module internal ArSelect.Theory.Overfit

open MathNet.Numerics

type Overfit =
    {
        /// The mean loss that the needless lags add, in units of σ²/N.
        Excess: float
        /// The chance of choosing any of them.
        Chance: float
    }

/// Of the first j needless lags: P(S_j > 0), and E(Σz²; S_j > 0)/j.
type private Term = { Rises: float; Loss: float }

/// P(χ² > x).
let private tail (freedom: float) (x: float) : float =
    SpecialFunctions.GammaUpperRegularized(freedom / 2.0, x / 2.0)

/// P(χ²_one − χ²_other > x), as an integral over the root of the second, whose density is smooth and a unit or so wide.
let private tailOfDifference (one: float) (other: float) (x: float) : float =
    let scale = (other / 2.0 - 1.0) * log 2.0 + SpecialFunctions.GammaLn(other / 2.0)

    let integrand (root: float) =
        exp ((other - 1.0) * log root - root * root / 2.0 - scale)
        * tail one (x + root * root)

    Integrate.GaussLegendre(integrand, 0.0, sqrt other + 9.0, 128)

let private term (score: Score) (order: float) (j: float) : Term =
    match score.Sum with
    | Gains penalty ->
        let bar = j * penalty order (order + 1.0)

        {
            Rises = tail j bar
            Loss = tail (j + 2.0) bar
        }
    | Errors logRatio ->
        // On its principal axes z(N)² − z(r)² is s·(u² − v²) with s² = 1 − r/N, and z(N)² has weight (1 ± s)/2 on them.
        let s = sqrt score.Unseen
        let bar = j * logRatio / s

        {
            Rises = tailOfDifference j j bar
            Loss =
                (1.0 + s) / 2.0 * tailOfDifference (j + 2.0) j bar
                + (1.0 - s) / 2.0 * tailOfDifference j (j + 2.0) bar
        }

/// The terms fall geometrically. A sum that needs more than this is so large that the draws measure it well.
let private mostTerms = 300

/// A term below this share of the first ends the sum.
let private negligible = 1e-13

/// The chance that a walk of as many steps as there are terms ever rises above zero, by Sparre Andersen's recursion.
let private everRises (terms: Term[]) : float =
    let chances = Array.zeroCreate<float>(terms.Length + 1)

    for steps in 1 .. terms.Length do
        chances[steps] <-
            [ 1..steps ]
            |> List.averageBy (fun j -> terms[j - 1].Rises + (1.0 - terms[j - 1].Rises) * chances[steps - j])

    Array.last chances

/// For a process of this order, and a score that sees all N rows and never chooses less. None if the sum is too long.
let ofScore (score: Score) (order: float) : Overfit option =
    let needless, first = score.MaxOrder - order, term score order 1.0

    let terms =
        seq { 1 .. int (min needless (float mostTerms)) }
        |> Seq.map (float >> term score order)
        |> Seq.takeWhile (fun each -> each.Loss >= negligible * first.Loss && each.Loss > 0.0)
        |> Seq.toArray

    let excess = terms |> Array.sumBy _.Loss

    if float terms.Length = needless then
        Some
            {
                Excess = excess
                Chance = everRises terms
            }
    elif terms.Length < mostTerms then
        let logStays =
            terms |> Array.mapi (fun i each -> -each.Rises / float (i + 1)) |> Array.sum

        Some
            {
                Excess = excess
                Chance = -expm1 logStays
            }
    else
        None
