using System.Runtime.CompilerServices;
using ArSelect.Kernels;

namespace ArSelect.Selecting;

/// <summary>What a criterion may ask about a series, stored or streamed. Arrays are indexed by order, in scaled units.</summary>
internal abstract class Evidence(ArOptions options, int length, int maxOrder)
{
    private readonly List<(Criterion Criterion, Choice Choice)> choices = [];
    private readonly bool hasChosenLags = options.Lags.Count > 0;

    public ArOptions Options => options;

    /// <summary>The number n of values, after any differences.</summary>
    public int Length => length;

    /// <summary>The number of those values that are not missing.</summary>
    public virtual int Observed => length;

    /// <summary>
    /// The largest order, K. With chosen lags an order here is a number of them, and <see cref="HighestLag"/> gives what users
    /// call it.
    /// </summary>
    public int MaxOrder => maxOrder;

    /// <summary>d, the number of regressors that every order has.</summary>
    public virtual int Terms => options.Terms;

    /// <summary>A reason to doubt every fit so far.</summary>
    public virtual ArWarning? Doubt => null;

    /// <summary>
    /// If an order fits the targets exactly, its residual variance once the first values, which are no targets, count too;
    /// otherwise 0.
    /// </summary>
    public abstract double EarlyVariance { get; }

    /// <summary>The size of one scaled unit in the series' own units.</summary>
    public abstract double Unit { get; }

    /// <summary>Every order fitted on the targets K+1…n.</summary>
    public abstract NestedFits Common { get; }

    /// <summary>Every order fitted on the targets that the convention scores it on.</summary>
    public virtual NestedFits Scored => Common;

    /// <summary>The highest order that a flat start leaves enough values for.</summary>
    public abstract int SupportedOrder { get; }

    /// <summary>c, the count that the convention puts in a penalty.</summary>
    public int PenaltyCount => options.Convention == Convention.Statsmodels ? Common.Rows(maxOrder) : Observed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int HighestLag(int order) => hasChosenLags && order > 0 ? options.Lags[order - 1] : order;

    /// <summary>Every order's squared prediction errors, summed from the criterion's first stage.</summary>
    public abstract ErrorSums Errors(Criterion criterion);

    /// <summary>The order that a criterion chooses on the first values alone; null if they are degenerate.</summary>
    public abstract int? EarlyOrder(Criterion criterion, int earlyLength, int earlyMaxOrder);

    /// <summary>A criterion's choice, made once however many rules build on it.</summary>
    public Choice ChoiceOf(Criterion criterion)
    {
        foreach (var known in choices)
        {
            if (known.Criterion.Equals(criterion))
                return known.Choice;
        }

        choices.Add((criterion, criterion.Choose(this)));
        return choices[^1].Choice;
    }

    /// <summary>P(c), which must be positive.</summary>
    public double Penalty(Rate rate)
    {
        double penalty = rate.At(PenaltyCount);
        return penalty > 0 && double.IsFinite(penalty)
            ? penalty
            : throw Require.Refusal(
                $"The penalty {rate} is {penalty:G4} at n = {PenaltyCount}; it must be positive and finite. Use another rate or "
                    + $"a longer series."
            );
    }

    /// <summary>Scores every order that has a unique fit, and takes the best.</summary>
    public Choice Minimise(ScoreScale scale, Func<int, double> score) => Minimise(scale, Scored, Scored.UniqueOrder, score);

    /// <summary>
    /// Scores the orders up to <paramref name="highest"/>; the rest get +∞. An order that fits exactly wins outright,
    /// since beyond it the scores would compare rounding errors.
    /// </summary>
    public Choice Minimise(ScoreScale scale, NestedFits fits, int highest, Func<int, double> score)
    {
        int lowest = options.MinOrder,
            best = lowest;
        highest = Math.Max(Math.Min(highest, SupportedOrder), lowest);
        double noise = Common.Variance(maxOrder);
        var scores = new double[maxOrder + 1];
        for (int k = lowest; k <= maxOrder; k++)
        {
            scores[k] = k <= highest ? score(k) : double.PositiveInfinity;
            bool isBetter = scale switch
            {
                ScoreScale.LogVariance => Ties.LogBeats(scores[k], scores[best]),
                ScoreScale.Variance => Ties.Beats(scores[k], scores[best], noise),
                _ => Ties.AnyBeats(scores[k], scores[best]),
            };
            if (isBetter)
                best = k;
        }

        return new Choice(fits.ExactOrder is int exact ? Math.Max(exact, lowest) : best, scores, scale);
    }
}
