namespace ArSelect.Theory

open System
open ArSelect

/// One draw of the model after another, from one random stream.
///
/// In a block of m lags with signal Λ, turn the axes so that the first lies along μ. Then Σz² = x² + χ²_{m−1} and
/// ΣG(N) = Λ + 2√Λ·x + Σz². Given that, the Brownian bridge back to r = (1 − u)N gives
///     ΣG(r) = (1 − u)·ΣG(N) + 2√(u(1 − u)·ΣG(N))·ξ + u·(ξ² + χ²_{m−1}),
/// so G(N) − G(r) is found without cancellation. Every sum is kept less its mean, which may be 10¹⁵⁰ times larger.
[<Sealed>]
type internal Draw(layout: Layout, seed: int64, stream: int64) =
    let sizes, signals = layout.Sizes, layout.Signals
    let roots = Array.map sqrt signals
    let noise: float[] = Array.zeroCreate sizes.Length
    let gains: float[] = Array.zeroCreate sizes.Length
    let chosen: int[] = Array.zeroCreate layout.Procedures.Length
    let normals: float[] = Array.zeroCreate 2048
    let mutable random = Kernels.RandomStream(seed, stream)
    let mutable used = normals.Length

    /// The standard deviation of the cube root of each block's χ²_{m−1}/(m − 1), by Wilson and Hilferty.
    let spreads = sizes |> Array.map (fun size -> sqrt (2.0 / (9.0 * (size - 1.0))))

    member private _.Refill() : unit =
        random.Fill(normals.AsSpan(), Noise.Gaussian)
        used <- 0

    member inline private this.Normal() : float =
        if used = normals.Length then
            this.Refill()

        used <- used + 1
        normals[used - 1]

    /// χ²_{m−1} less its mean. From 4 degrees of freedom on, the cube of a normal has that mean to 2 parts in 10,000.
    member private this.Rest(block: int) : float =
        if sizes[block] > 4.0 then
            let t = spreads[block] * (this.Normal() - spreads[block])
            (sizes[block] - 1.0) * t * (3.0 + t * (3.0 + t))
        else
            let mutable sum = 0.0

            for _ in 2 .. int sizes[block] do
                let z = this.Normal()
                sum <- sum + z * z - 1.0

            sum

    /// Σz² of a block less its mean, given the first of its normals.
    member inline private this.Squares(block: int, first: float) : float =
        first * first - 1.0 + (if sizes[block] > 1.0 then this.Rest block else 0.0)

    /// Sums from the top order down, so that the large gains of the low orders do not absorb the deciding ones.
    member private this.Choose(chooser: Chooser) : int =
        let seen, unseen, means = chooser.Score.Seen, chooser.Score.Unseen, chooser.Means

        let kept, sign =
            match chooser.Score.Sum with
            | Gains _ -> seen, 1.0
            | Errors _ -> unseen, -1.0

        let cross = 2.0 * sqrt seen * sqrt unseen
        let mutable score = 0.0
        let mutable highest = 0.0
        let mutable best = chooser.Last

        for b = chooser.Last downto chooser.First + 1 do
            score <- score - (means[b] + kept * gains[b])

            if unseen > 0.0 then
                let xi = this.Normal()
                let whole = max 0.0 (signals[b] + sizes[b] + gains[b])
                score <- score - sign * (cross * sqrt whole * xi + unseen * this.Squares(b, xi))

            if score >= highest then
                highest <- score
                best <- b - 1

        best

    /// Two stages that land on one order of a thinned window would seldom have chosen the same among those left out.
    member private this.Decide(procedure: Procedure) : int =
        match procedure.Stages with
        | None -> this.Choose procedure.Main
        | Some(early, full) ->
            let order = this.Choose full

            let isExact =
                (early.IsComplete && full.IsComplete)
                || sizes[order] = 1.0
                || (order + 1 < sizes.Length && sizes[order + 1] = 1.0)

            if isExact && this.Choose early = order then
                order
            else
                this.Choose procedure.Main

    member this.Next() : unit =
        for b in 1 .. sizes.Length - 1 do
            let x = this.Normal()
            noise[b] <- this.Squares(b, x)
            gains[b] <- 2.0 * roots[b] * x + noise[b]

        for c in 0 .. chosen.Length - 1 do
            chosen[c] <- this.Decide layout.Procedures[c]

    /// The position that a criterion chose.
    member _.Chosen(criterion: int) : int = chosen[criterion]

    /// Σ(z² − 1)/N over the lags from one position up to another, and its negative if the second is the lower.
    member _.Noise(start: int, finish: int) : float =
        let mutable sum = 0.0

        for b in min start finish + 1 .. max start finish do
            sum <- sum + noise[b]

        (if start < finish then sum else -sum) / layout.Design.Rows

    /// (MSPE − σ²)/σ² of a criterion's choice, Σz²/N + F(k), less that of the order at its centre. The mean of that is
    /// known, and the two share nearly all their variance.
    member this.Regret(criterion: int) : float =
        let centre, position = layout.Procedures[criterion].Main.Centre, chosen[criterion]
        layout.Losses[position] - layout.Losses[centre] + this.Noise(centre, position)
