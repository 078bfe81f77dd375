/// Lag polynomials 1 − c₁z − … − c_p z^p, given by c, and handled through their inverse roots λ = 1/z.
module internal ArSelect.Theory.Polynomial

open System
open System.Numerics
open MathNet.Numerics

let trim (c: float[]) : float[] =
    c |> Array.rev |> Array.skipWhile ((=) 0.0) |> Array.rev

/// λ^p − c₁λ^{p−1} − … − c_p, highest power first.
let private monic (c: float[]) : Complex[] =
    Array.append [| 1.0 |] (Array.map (~-) c)
    |> Array.map (fun x -> Complex(x, 0.0))

let private inverseRoots (c: float[]) : Complex[] =
    FindRoots.Polynomial(monic c |> Array.rev |> Array.map _.Real)

/// Horner's scheme: the quotient by (λ − root), then the remainder, which is the polynomial's value there.
let private divide (polynomial: Complex[]) (root: Complex) : Complex[] * Complex =
    let steps =
        polynomial |> Array.scan (fun sum term -> sum * root + term) Complex.Zero

    steps[1 .. steps.Length - 2], Array.last steps

/// The sum of the sizes of a polynomial's terms at a point.
let private size (polynomial: Complex[]) (point: Complex) : float =
    polynomial
    |> Array.fold (fun sum term -> sum * point.Magnitude + term.Magnitude) 0.0

/// The value at a point over that sum: about ε at a root.
let private residual (polynomial: Complex[]) (point: Complex) : float =
    (snd (divide polynomial point)).Magnitude / size polynomial point

/// Refuses a polynomial with a root on or inside the unit circle, naming the root.
let requireStable (part: string) (property: string) (c: float[]) : unit =
    // Coefficients typed in decimal, such as 0.3 and 0.7, put a unit root a few ε to either side.
    if
        not (
            Levinson.partialsOfPredictor c
            |> Array.forall (fun kappa -> abs kappa < 1.0 - 1e-13)
        )
    then
        let root = 1.0 / (inverseRoots c |> Array.maxBy _.Magnitude)

        let name =
            if abs root.Imaginary < 1e-6 * root.Magnitude then
                text $"{root.Real:G6}"
            else
                text $"{Math.Round(root.Real, 9) + 0.0:G6} ± {abs root.Imaginary:G6}i"

        refuse
            $"The process is not {property}: its {part} polynomial has the root {name}, of modulus {root.Magnitude:G6}. Every root must lie outside the unit circle."

[<TailCall>]
let rec private remove (candidates: Complex list) (one: Complex[]) (other: Complex[]) : Complex[] * Complex[] =
    let misfit root =
        max (residual one root) (residual other root)

    match
        candidates
        |> List.filter (fun root -> misfit root < 1e-13)
        |> List.sortBy misfit
    with
    | root :: _ when one.Length > 1 && other.Length > 1 ->
        remove candidates (fst (divide one root)) (fst (divide other root))
    | _ -> one, other

/// Removes the factors that two polynomials share to rounding. A repeated root is found only to √ε, so roots are not
/// compared with each other: a root is shared when both polynomials vanish at it.
let cancel (first: float[]) (second: float[]) : float[] * float[] =
    let coefficients (polynomial: Complex[]) =
        polynomial[1..] |> Array.map (fun term -> -term.Real)

    if first.Length = 0 || second.Length = 0 then
        first, second
    else
        let candidates = [ yield! inverseRoots first; yield! inverseRoots second ]
        let one, other = remove candidates (monic first) (monic second)
        coefficients one, coefficients other

/// The inverse roots of largest modulus.
type Dominant =
    {
        Modulus: float
        Count: int
        IsRepeated: bool
    }

let dominant (c: float[]) : Dominant =
    let roots = inverseRoots c
    let largest = roots |> Array.map _.Magnitude |> Array.max

    let leading =
        roots |> Array.filter (fun root -> root.Magnitude > largest * (1.0 - 1e-7))

    let derivative =
        (monic c)[.. c.Length - 1]
        |> Array.mapi (fun i term -> term * float (c.Length - i))

    let nearest (root: Complex) =
        roots
        |> Array.map (fun other -> (other - root).Magnitude)
        |> Array.sort
        |> Array.tryItem 1

    // A root is computed to about ε·(size of the terms)/|derivative|. It is repeated if another lies within a few hundred
    // times that. The copies of a repeated root scatter, but their mean is accurate.
    let isRepeated (root: Complex) =
        let slope = (snd (divide derivative root)).Magnitude

        nearest root
        |> Option.exists (fun distance -> distance * slope <= 1e-13 * size (monic c) root)

    match Array.tryFind isRepeated leading with
    | Some repeated ->
        let copies =
            roots
            |> Array.filter (fun root -> (root - repeated).Magnitude <= 4.0 * (nearest repeated).Value)

        {
            Modulus = (Array.reduce (+) copies).Magnitude / float copies.Length
            Count = leading.Length
            IsRepeated = true
        }
    | None ->
        {
            Modulus = largest
            Count = leading.Length
            IsRepeated = false
        }
