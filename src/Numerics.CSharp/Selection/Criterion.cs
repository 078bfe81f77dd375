using ArSelect.Selecting;

namespace ArSelect;

/// <summary>
/// A rule for choosing an order. One value serves selection, theory and simulation. Ties go to the lower order. Two criteria are
/// equal when they have the same name and parameters, however spelt; those made from a function, when they also have the same
/// function. Numbers such as (1.8) are equations of the paper, in which n is the number of values and σ̂²(k) the residual
/// variance of order k.
/// </summary>
/// <example>
/// <code>
/// Criterion[] criteria = [Criterion.Bic, Criterion.Ic(3), Criterion.Ape(0.5), Criterion.Parse("ape:log^-1")];
/// var selections = Autoregression.Select(series, criteria);
/// </code>
/// </example>
public abstract class Criterion : IEquatable<Criterion>
{
    private readonly string name;
    private string? spelling;

    private protected Criterion(
        string name,
        CriterionFamily family = CriterionFamily.Other,
        Rate? penalty = null,
        Rate? delta = null
    )
    {
        if (penalty is { IsConstant: true, Limit: <= 0 })
            throw Require.Refusal($"The penalty P is {penalty}; it must be positive, as in ic:2.");
        (this.name, Family, Penalty, Delta) = (name, family, penalty, delta);
    }

    /// <summary>Akaike's criterion: log σ̂²(k) + 2k/n.</summary>
    public static Criterion Aic { get; } = new InformationCriterion("aic", 2);

    /// <summary>The corrected AIC of Hurvich and Tsai (1989).</summary>
    public static Criterion Aicc { get; } = new CorrectedAic();

    /// <summary>Schwarz's criterion: log σ̂²(k) + k·log n/n.</summary>
    public static Criterion Bic { get; } = new InformationCriterion("bic", new Rate(1, logPower: 1));

    /// <summary>
    /// Hannan and Quinn's criterion: log σ̂²(k) + P·k/n with P = 2.001·log log n, or 2·log log n on the statsmodels convention.
    /// </summary>
    public static Criterion Hq { get; } =
        new InformationCriterion("hq", new Rate(2.001, logLogPower: 1), new Rate(2, logLogPower: 1));

    /// <summary>Akaike's final prediction error.</summary>
    public static Criterion Fpe { get; } = new FinalPredictionError();

    /// <summary>The bridge criterion of Ding, Tarokh and Yang (arXiv 1508.02473).</summary>
    public static Criterion Bridge { get; } = new BridgeCriterion();

    /// <summary>Rissanen's APE (1.2), summed from the first stage at which the largest order has a unique fit.</summary>
    public static Criterion FullApe { get; } = new ApeCriterion("ape:full", new Rate(1, power: -1), stage: 1);

    /// <summary>A weighted mixture of all orders. It forecasts but chooses no order, and has no theorem behind it.</summary>
    public static Criterion Average { get; } = new AverageRule();

    /// <summary>The criterion's form.</summary>
    public CriterionFamily Family { get; }

    /// <summary>
    /// P_n: the penalty of an information criterion, its limit for AICc and FPE, or that of the two-stage rule's BIC-like stages.
    /// </summary>
    public Rate? Penalty { get; }

    /// <summary>δ_n of an APE criterion. A fixed first stage s is the rate s/n.</summary>
    public Rate? Delta { get; }

    /// <summary>ι of the two-stage rule, whose early stage sees n^ι values.</summary>
    public double? EarlyExponent { get; private protected init; }

    /// <summary>
    /// What tells a criterion made from a function from others of its name: the function, or the criterion whose partner it is.
    /// </summary>
    internal object? Identity { get; private protected init; }

    /// <summary>
    /// The information criterion IC_P (1.8): log σ̂²(k) + P·k/n, for a penalty P that is a number or a rate in n.
    /// </summary>
    public static Criterion Ic(Rate penalty)
    {
        ArgumentNullException.ThrowIfNull(penalty);
        return new InformationCriterion($"ic:{penalty}", penalty);
    }

    /// <summary>
    /// IC_P (1.8) whose P is any function of n. The theory gives it losses and an optimal order, but no verdict, as it
    /// cannot read a function's limit. The function is called from many threads.
    /// </summary>
    public static Criterion Ic(string name, Func<double, double> penalty) => new PenaltyCriterion(name, penalty);

    /// <summary>
    /// Your own rule: the order with the lowest score. The score is a function of the fits and the order, and is called
    /// from many threads. It may be +∞, to rule an order out. An order that fits exactly wins whatever its score.
    /// </summary>
    /// <example>
    /// <code>
    /// var lastHalf = Criterion.FromScore("last half", (fits, k) => fits.AccumulatedError(k, firstStage: fits.Length / 2));
    /// Console.WriteLine(Autoregression.Select(series, lastHalf));
    /// </code>
    /// </example>
    public static Criterion FromScore(string name, Func<OrderFits, int, double> score) => new ScoreCriterion(name, score);

    /// <summary>Shibata's criterion (2.15): (1 + P·k/N)·σ̂²(k), with P = 2 unless given.</summary>
    public static Criterion Shibata(Rate? penalty = null) => new ShibataCriterion(penalty);

    /// <summary>
    /// Accumulated prediction errors, APE_δ (1.5): the squared errors of an order's one-step forecasts of all but the first ⌊nδ⌋
    /// values, each from a fit to the values before it. Unless given, δ = 1 − (2/3)(log n)^−0.12.
    /// </summary>
    public static Criterion Ape(Rate? delta = null) => ApeCriterion.FromFraction(delta);

    /// <summary>APE summed from a fixed stage. Stage i predicts value i + 1 from the first i values.</summary>
    public static Criterion ApeFrom(int stage) => ApeCriterion.FromStage(stage);

    /// <summary>
    /// The two-stage rule (5.1): the order of IC_P if it chooses the same on the first n^ι values as on all of them,
    /// and otherwise AIC's.
    /// </summary>
    /// <param name="exponent">ι, between 0 and 1.</param>
    /// <param name="penalty">P; 0.8·log n unless given.</param>
    public static Criterion TwoStage(double exponent = TwoStageRule.DefaultExponent, Rate? penalty = null) =>
        new TwoStageRule(exponent, penalty);

    /// <summary>
    /// Reads a name such as <c>aic</c>, <c>ic:0.8*log</c>, <c>ape:0.5</c>, <c>ape:full</c> or <c>two-stage:0.75</c>.
    /// </summary>
    /// <exception cref="FormatException">The name is unknown or malformed.</exception>
    /// <exception cref="ArgumentException">Its parameter is out of range.</exception>
    public static Criterion Parse(string text)
    {
        var criterion = (Criterion)CriterionNames.Parse(text).MemberwiseClone();
        criterion.spelling = text;
        return criterion;
    }

    /// <summary>
    /// The name that <see cref="Parse"/> reads back to this criterion; for a parsed one, the text as it was given; for one made
    /// from a function, the name that it was given.
    /// </summary>
    public sealed override string ToString() => spelling ?? name;

    /// <inheritdoc/>
    public bool Equals(Criterion? other) => name == other?.name && Equals(Identity, other.Identity);

    /// <inheritdoc/>
    public sealed override bool Equals(object? obj) => Equals(obj as Criterion);

    /// <inheritdoc/>
    public sealed override int GetHashCode() => name.GetHashCode(StringComparison.Ordinal);

    /// <summary>The stage from which the criterion needs prediction errors on n values, if it needs any.</summary>
    internal virtual int? FirstStage(int n) => null;

    internal abstract Choice Choose(Evidence evidence);
}
