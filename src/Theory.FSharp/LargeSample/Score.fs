namespace ArSelect.Theory

open ArSelect

/// What a criterion maximises in the large-sample model: a sum over the lags j ≤ k. Lag j has a Brownian motion W_j, and
/// after r rows it gains G_j(r) = (√r·μ_j + W_j(r)/√r)².
type internal Sum =
    /// G_j(r) less a penalty, which is given for the lags between two orders.
    | Gains of penalty: (float -> float -> float)
    /// G_j(N) − G_j(r) − log(N/r), which mirrors (3.2).
    | Errors of logRatio: float

/// One choice of an order.
type internal Score =
    {
        Sum: Sum
        /// r/N.
        Seen: float
        /// 1 − r/N, kept apart since either may be tiny.
        Unseen: float
        MaxOrder: float
    }

/// A criterion as the model sees it.
type internal Rule =
    | Single of Score
    | TwoStages of early: Score * full: Score * aic: Score

/// Criteria as scores, and the moments of a score over the lags between two orders, whose N·Σμ² is their signal.
module internal Score =
    let mean (score: Score) (signal: float) (lower: float) (upper: float) : float =
        match score.Sum with
        | Gains penalty -> score.Seen * signal + (upper - lower - penalty lower upper)
        | Errors logRatio -> score.Unseen * signal - (upper - lower) * logRatio

    let variance (score: Score) (signal: float) (lags: float) : float =
        match score.Sum with
        | Gains _ -> 4.0 * score.Seen * signal + 2.0 * lags
        | Errors _ -> 4.0 * score.Unseen * (signal + lags)

    /// The largest eigenvalue of a lag's term, as a quadratic form in standard normals.
    let tail (score: Score) : float =
        match score.Sum with
        | Gains _ -> 1.0
        | Errors _ -> sqrt score.Unseen

    /// The fall in F that makes one more lag worth its place on average.
    let cost (design: Design) (score: Score) : float =
        -(mean score 0.0 0.0 1.0)
        / match score.Sum with
          | Gains _ -> score.Seen * design.Rows
          | Errors _ -> score.Unseen * design.Rows

    let private gains (design: Design) (penalty: float -> float -> float) : Score =
        {
            Sum = Gains penalty
            Seen = 1.0
            Unseen = 0.0
            MaxOrder = design.MaxOrder
        }

    let private information (design: Design) (penalty: float) : Score =
        gains design (fun lower upper -> penalty * (design.Rows / design.SampleSize) * (upper - lower))

    /// N times the logarithm of the factor on σ̂²(k) in Shibata's S_n and FPE, and N times AICc's added term.
    let private corrected (design: Design) (criterion: Criterion) : Score =
        let rows, penalty = design.Rows, Penalty.ofInformation design.SampleSize criterion

        gains design (fun lower upper ->
            let lags = upper - lower

            if criterion.Family = CriterionFamily.Shibata then
                rows * log1p (lags / (rows / penalty + lower))
            elif criterion.Equals Criterion.Fpe then
                rows * (log1p (lags / (rows + lower)) + log1p (lags / (rows - upper)))
            elif upper + 2.0 < rows then
                2.0
                * lags
                * (rows / (rows - lower - 2.0))
                * ((rows - 1.0) / (rows - upper - 2.0))
            else
                infinity)

    /// How many errors APE is asked to sum, n − ⌊nδ⌋, and its first stage ⌊nδ⌋. Each is found from the term that holds its digits.
    let private asked (n: float) (delta: Rate) : float * float =
        let term = Penalty.termAt n delta

        if delta.IsComplement then
            let errors = max 1.0 (ceil (n * term * (1.0 - 1e-13)))
            errors, n - errors
        else
            let stage = min (n - 1.0) (wholePart (n * term))
            n - stage, stage

    /// Whether APE would start before stage 2K, the first with a fit of every order, and so is APE from that stage.
    let private startsTooEarly (design: Design) (criterion: Criterion) : bool =
        match criterion with
        | Penalty.ApeAt design.SampleSize delta -> snd (asked design.SampleSize delta) < 2.0 * design.MaxOrder
        | _ -> false

    /// The same, of an APE that is not meant to start at a fixed early stage.
    let isCutShort (design: Design) (criterion: Criterion) : bool =
        startsTooEarly design criterion
        && (isNull criterion.Delta || Growth.fall criterion.Delta < 1.0)

    let private accumulated (design: Design) (criterion: Criterion) (delta: Rate) : Score =
        let errors, stage =
            if startsTooEarly design criterion then
                design.Rows - design.MaxOrder, 2.0 * design.MaxOrder
            else
                asked design.SampleSize delta

        let seen, unseen = (stage - design.MaxOrder) / design.Rows, errors / design.Rows

        {
            Sum = Errors(if unseen < 0.5 then -log1p(-unseen) else -log seen)
            Seen = seen
            Unseen = unseen
            MaxOrder = design.MaxOrder
        }

    /// As in the kernels, an early stage too short to fit counts as disagreeing.
    let private twoStages (design: Design) (criterion: Criterion) : Rule =
        let length = wholePart (design.SampleSize ** criterion.EarlyExponent.Value)
        let most = min design.MaxOrder (floor (min (sqrt length) (length / 5.0)))

        let at (stage: Design) =
            information stage (Penalty.ofInformation stage.SampleSize criterion)

        if most < 1.0 then
            Single(information design 2.0)
        else
            let early = Design(length, most)
            let seen = min 1.0 (early.Rows / design.Rows)

            TwoStages(
                { at early with
                    Seen = seen
                    Unseen = 1.0 - seen
                },
                at design,
                information design 2.0
            )

    let covers (criterion: Criterion) : bool =
        Penalty.exists criterion || criterion.Family = CriterionFamily.TwoStage

    let ruleOf (design: Design) (criterion: Criterion) : Rule =
        if design.Rows <= design.MaxOrder then
            refuse $"At {design} the largest order has no degree of freedom left. Use a maximum order below n/2."

        match criterion.Family, criterion with
        | _ when not (covers criterion) ->
            refuse
                $"The large-sample model does not cover {criterion}: it models information criteria, APE and the two-stage rule. Simulate {criterion} on real paths."
        | _, Penalty.ApeAt design.SampleSize delta -> Single(accumulated design criterion delta)
        | (CriterionFamily.CorrectedInformation | CriterionFamily.Shibata), _ -> Single(corrected design criterion)
        | CriterionFamily.TwoStage, _ -> twoStages design criterion
        | _ -> Single(information design (Penalty.ofInformation design.SampleSize criterion))
