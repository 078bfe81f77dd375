namespace ArSelect.Theory

/// What the paper proves of a criterion on a process.
type Outcome =
    /// The paper proves nothing about this pair.
    | NotCovered = 0
    /// Asymptotically efficient (2.3): in the limit it predicts as well as the best order.
    | Efficient = 1
    /// Not asymptotically efficient.
    | Inefficient = 2
    /// The order is finite, and the criterion keeps a positive chance of overshooting it.
    | Inconsistent = 3

/// An outcome with its grounds. Every result also assumes (K.1) to (K.4).
[<Sealed>]
type Verdict internal (outcome: Outcome, basis: string) =
    /// What is proved.
    member _.Outcome: Outcome = outcome

    /// The theorem or example and the condition that it rests on, or why none applies.
    member _.Basis: string = basis

    /// The outcome and its basis.
    override _.ToString() : string = $"{outcome}: {basis}"
