using ArSelect.Kernels;

namespace ArSelect.Links;

/// <summary>
/// The response to a regressor: a line with bends, and the same of the regressor's recent means, for effects that linger.
/// </summary>
/// <param name="Name">The regressor.</param>
/// <param name="Least">Its least past value.</param>
/// <param name="Greatest">Its greatest, which is above that.</param>
/// <param name="Centre">Its past mean. The effect is zero there.</param>
/// <param name="Scale">Its mean deviation, above zero.</param>
/// <param name="Bends">The values at which the line may bend.</param>
/// <param name="Memories">For each recent mean, the weight of its newest value.</param>
internal sealed record Response(
    string Name,
    double Least,
    double Greatest,
    double Centre,
    double Scale,
    double[] Bends,
    double[] Memories
) : Cause(EffectKind.Regressor)
{
    private const int MostBends = 7;
    private const int ValuesPerBend = 20;

    // At first the line itself is taken on trust, and the bends and the lingering are not.
    private const double LinePenalty = 0.01;
    private const double OtherPenalty = 1;

    public override int Count => (1 + Memories.Length) * (1 + Bends.Length);

    /// <summary>The response to a regressor whose past is not constant.</summary>
    /// <param name="name">The regressor.</param>
    /// <param name="past">Its values at the times of the series.</param>
    /// <param name="perDay">The number of values in a day.</param>
    public static Response To(string name, ReadOnlySpan<double> past, double perDay)
    {
        double[] sorted = [.. past];
        Array.Sort(sorted);
        int count = Math.Min(MostBends, past.Length / ValuesPerBend);
        var quantiles = Enumerable.Range(0, count).Select(i => sorted[(int)((i + 0.5) / count * sorted.Length)]);
        double[] bends = [.. quantiles.Where(value => value > sorted[0] && value < sorted[^1]).Distinct()];

        // Times of day remember about four hours and about a day; slower values remember about two steps.
        double[] memories = perDay >= 12 ? [6 / perDay, 1.2 / perDay] : [0.5];
        double centre = Vectors.Mean(past);
        return new(name, sorted[0], sorted[^1], centre, Vectors.MeanDeviation(past, centre), bends, memories);
    }

    public override EffectColumn[] Columns(Rows rows)
    {
        var regressor = rows.Backdrop.Named(Name);
        double[] now = rows.Means(regressor.Numbers, rows.Backdrop.First);
        List<EffectColumn> columns = [new(Line(now), LinePenalty, (Name, nameof(Line)))];
        columns.AddRange(Bends.Select(at => new EffectColumn(Bend(now, at), OtherPenalty, (Name, nameof(Bends)))));
        foreach (double memory in Memories)
        {
            double[] recent = rows.Means(regressor.RecentMeans(memory), rows.Backdrop.First);
            columns.Add(new(Line(recent), OtherPenalty, (Name, memory)));
            columns.AddRange(Bends.Select(at => new EffectColumn(Bend(recent, at), OtherPenalty, (Name, memory))));
        }

        return [.. columns];
    }

    private double[] Line(double[] values) => Array.ConvertAll(values, value => (value - Centre) / Scale);

    /// <summary>How far each value lies beyond a bend, on the side away from the centre.</summary>
    private double[] Bend(double[] values, double at) =>
        Array.ConvertAll(values, value => Math.Max(at < Centre ? at - value : value - at, 0) / Scale);
}
