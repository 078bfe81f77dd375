namespace ArSelect;

/// <summary>What a warning is about.</summary>
public enum WarningKind
{
    /// <summary>The chosen order is the largest allowed.</summary>
    OrderAtMaximum,

    /// <summary>Some order, or some automatic candidate, predicts the series without error.</summary>
    ExactFit,

    /// <summary>The higher orders have no unique coefficients.</summary>
    NotUnique,

    /// <summary>APE started later than asked because the series begins flat.</summary>
    LateStart,

    /// <summary>
    /// The series is flat for so long that the higher orders were left out, or that an automatic forecast has little to go on.
    /// </summary>
    MostlyFlat,

    /// <summary>The last values are unlike any that the model was fitted to.</summary>
    Extrapolation,

    /// <summary>The series is too short for a criterion to score any order.</summary>
    NoScore,

    /// <summary>The fit has a root on or inside the unit circle.</summary>
    NotStationary,

    /// <summary>A forecast or its interval passed the largest double.</summary>
    Overflow,

    /// <summary>Half of the values or more are missing, or the fit around the gaps did not settle.</summary>
    ManyGaps,

    /// <summary>An interval has no upper end, as happens under a Box-Cox transform with λ &lt; 0.</summary>
    Unbounded,

    /// <summary>A model with seasons or a slope was applied to a series whose place in time had to be assumed.</summary>
    AssumedStart,

    /// <summary>
    /// An order fits all but exactly only because a few rows decide it, or because the first values are no targets.
    /// </summary>
    FewRows,

    /// <summary>A few origins of a comparison hold most of a method's error.</summary>
    DominantOrigins,

    /// <summary>The series is too short for a period, or for an automatic forecast to be more than rough.</summary>
    ShortSeries,

    /// <summary>
    /// A model was applied to new values, and its errors on them are larger, or more to one side, than it allows for.
    /// </summary>
    StaleModel,

    /// <summary>A model was applied to a series whose times are spaced or written unlike those that it was fitted to.</summary>
    UnlikeTimes,

    /// <summary>Values off their series' schedule were left out, or times on it have had no value lately.</summary>
    OffSchedule,

    /// <summary>With regressors, the model of <see cref="Estimator.Burg"/> fits better than that of least squares.</summary>
    BetterEstimator,
}

/// <summary>Something about a result that its reader should know.</summary>
public sealed class ArWarning
{
    internal ArWarning(WarningKind kind, InvariantText message) => (Kind, Message) = (kind, InvariantText.Of(message));

    /// <summary>What it is about.</summary>
    public WarningKind Kind { get; }

    /// <summary>The cause and what to do.</summary>
    public string Message { get; }

    /// <summary>The message.</summary>
    public override string ToString() => Message;
}
