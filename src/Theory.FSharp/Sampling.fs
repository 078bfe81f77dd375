/// What a Monte Carlo study needs of a process.
module internal ArSelect.Theory.Sampling

open ArSelect

/// A process given by its decay is cut where the fit error is this share of L_n(k*_n), well under a study's sampling error.
let private negligible = 1e-3

/// The cut is no longer than this, since a path costs n times the cut and its start the cut squared.
let private longestCut = 4000

let private lossAt (shape: Shape) (design: Design) (order: float) : float =
    order / design.Rows + Shape.fitError shape order

let paths (shape: Shape) (variance: float) (sampleSize: int) (noise: Noise) : PathModel =
    match shape with
    | Mixed(ar, ma) -> PathModel(PathGenerator(ar, ma, variance, noise))
    | Tabulated table -> PathModel(PathGenerator(Levinson.predictor table.Partials, [], variance, noise))
    | Geometric _
    | PowerLaw _ ->
        let design = Design(max 5.0 (float sampleSize))

        let least =
            lossAt shape design (Optimum.order shape (Optimum.cost design 2.0) design.MaxOrder)

        let cut =
            Shape.fitErrors shape
            |> Seq.truncate longestCut
            |> Seq.tryFindIndex (fun error -> error <= negligible * least)
            |> Option.defaultValue longestCut

        // The best order-M predictor keeps γ(0), …, γ(M), and its innovations take up the fit error that is left.
        let omitted = variance * Shape.fitError shape (float cut)
        let partials = Shape.partials shape cut
        let phi = Levinson.predictor partials

        // A slow decay has so tall a spectral peak that coefficients rounded to doubles describe another process.
        if
            not (
                Array.forall2
                    (fun (wanted: float) found -> abs (wanted - found) < 1e-4)
                    partials
                    (Levinson.partialsOfPredictor phi)
            )
        then
            refuse
                $"This decay is too slow to simulate: its first {cut} coefficients cannot be held in double precision. Use a smaller C or a larger beta."

        PathModel(PathGenerator(phi, [], variance + omitted, noise), cut, omitted)

/// k*_{n,D} and L_n there, or null where the criterion has no penalty above 1.
let target (shape: Shape) (variance: float) (criterion: Criterion) (sampleSize: int) (maxOrder: int) : TargetOrder =
    if sampleSize < 5 || maxOrder < 1 then
        null
    else
        let design = Design(float sampleSize, float maxOrder)

        match Option.ofNullable (Penalty.ofCriterion design criterion) with
        | Some penalty when penalty > 1.0 ->
            let order = Optimum.order shape (Optimum.cost design penalty) design.MaxOrder
            TargetOrder(int order, variance * lossAt shape design order)
        | _ -> null
