namespace ArSelect.Reports;

/// <summary>What was asked of a forecast beyond its steps.</summary>
/// <param name="Quantiles">Each probability, with that quantile of every step.</param>
/// <param name="Total">The sum over the horizon, if it was asked for.</param>
/// <param name="Paths">Possible futures.</param>
internal sealed record Planning(
    (double Probability, IReadOnlyList<double> Values)[] Quantiles,
    ForecastTotal? Total,
    IReadOnlyList<IReadOnlyList<double>> Paths
)
{
    public static Planning None { get; } = new([], null, []);

    /// <summary>A column for each quantile and each path.</summary>
    /// <param name="shown">Makes the cell of a number.</param>
    public Columns<ForecastStep> Columns(Func<double, object> shown)
    {
        Columns<ForecastStep> columns = [];
        foreach (var (probability, values) in Quantiles)
            columns.Add(InvariantText.Of($"q{probability}"), step => shown(values[step.Step - 1]));
        foreach (var (index, path) in Paths.Index())
            columns.Add(InvariantText.Of($"path{index + 1}"), step => shown(path[step.Step - 1]));
        return columns;
    }

    /// <summary>The total as columns that are the same in every row; none if it was not asked for.</summary>
    public Columns<ForecastStep> TotalColumns(Func<double, object> shown) =>
        Total is not { } total
            ? []
            : new()
            {
                { "totalMean", _ => shown(total.Mean) },
                { "totalValue", _ => shown(total.Value) },
                { "totalLower", _ => shown(total.Lower) },
                { "totalUpper", _ => shown(total.Upper) },
            };

    public IEnumerable<Fields> QuantilesOf(ForecastStep step) =>
        Quantiles.Select(each => new Fields { ["probability"] = each.Probability, ["value"] = each.Values[step.Step - 1] });

    /// <summary>The fields of the total and the paths, as far as they were asked for.</summary>
    public Fields Json()
    {
        Fields fields = [];
        if (Total is var (mean, value, lower, upper))
            fields["total"] = new Fields { ["mean"] = mean, ["value"] = value, ["lower"] = lower, ["upper"] = upper };
        if (Paths.Count > 0)
            fields["samplePaths"] = Paths;
        return fields;
    }
}
