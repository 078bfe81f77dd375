namespace ArSelect;

/// <summary>The order that one criterion chose, with every order's score.</summary>
public sealed class Selection
{
    internal Selection(Evidence evidence, Criterion criterion, Choice choice)
    {
        (Criterion, Order, FirstStage, Stages) = (criterion, choice.Order, choice.FirstStage, choice.Stages);
        (Length, MinOrder, MaxOrder) = (evidence.Length, evidence.Options.MinOrder, evidence.MaxOrder);
        double square = evidence.Unit * evidence.Unit,
            log = 2 * Math.Log(evidence.Unit);
        double[] scores = choice.Scores[MinOrder..],
            variances = new double[scores.Length];
        var fits = evidence.Scored;
        for (int i = 0; i < scores.Length; i++)
        {
            scores[i] = choice.Scale == ScoreScale.LogVariance ? scores[i] + log : InUnits(scores[i]);
            variances[i] = InUnits(fits.Variance(i + MinOrder));
        }

        Scores = Array.AsReadOnly(scores);
        ResidualVariances = Array.AsReadOnly(variances);
        Warnings = Array.AsReadOnly(SelectionWarnings.Of(evidence, criterion, choice));

        // A constant series of any size is allowed, so its unit's square may be 0 or ∞.
        double InUnits(double variance) => variance is 0 or double.PositiveInfinity ? variance : variance * square;
    }

    /// <summary>The criterion that chose.</summary>
    public Criterion Criterion { get; }

    /// <summary>The chosen order.</summary>
    public int Order { get; }

    /// <summary>n, the number of values in the series.</summary>
    public int Length { get; }

    /// <summary>The smallest candidate, and so the order at index 0 of the lists.</summary>
    public int MinOrder { get; }

    /// <summary>K, the largest candidate.</summary>
    public int MaxOrder { get; }

    /// <summary>
    /// Each order's score, from <see cref="MinOrder"/> up; lower is better. It is +∞ for an order that the criterion
    /// rules out, and −∞ for the logarithm of an exact fit.
    /// </summary>
    public IReadOnlyList<double> Scores { get; }

    /// <summary>σ̂²(k) from <see cref="MinOrder"/> up: the residual sum of squares over the rows that the convention scores.</summary>
    public IReadOnlyList<double> ResidualVariances { get; }

    /// <summary>For APE, the first stage summed: stage i predicts value i + 1 from the first i values.</summary>
    public int? FirstStage { get; }

    /// <summary>For the two-stage rule, what each stage chose.</summary>
    public StageOrders? Stages { get; }

    /// <summary>Reasons to doubt the choice.</summary>
    public IReadOnlyList<ArWarning> Warnings { get; }

    /// <summary>The choice in one line, with any warnings below it.</summary>
    public override string ToString() =>
        string.Join(
            "\nWarning: ",
            [$"{Criterion} chose order {Order} from {MinOrder} to {MaxOrder} on {Length} values.", .. Warnings]
        );

    internal static Selection Of(Evidence evidence, Criterion criterion) => new(evidence, criterion, criterion.Choose(evidence));

    /// <summary>Refuses a rule that chooses no order.</summary>
    internal static void RequireOneOrder(IEnumerable<Criterion> criteria)
    {
        if (criteria.Contains(Criterion.Average))
            throw Require.Refusal(
                $"'average' mixes all orders and chooses none. Forecast with it, or select with another criterion."
            );
    }
}
