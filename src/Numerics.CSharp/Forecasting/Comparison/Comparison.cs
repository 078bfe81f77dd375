namespace ArSelect;

/// <summary>The result of a rolling-origin evaluation.</summary>
public sealed class Comparison
{
    internal Comparison(int firstOrigin, int origins, ComparisonOptions options, IReadOnlyList<ForecastAccuracy> methods) =>
        (FirstOrigin, Origins, Horizon, Level, Methods) = (firstOrigin, origins, options.Horizon, options.Level, methods);

    /// <summary>The number of values that the first origin saw. Each later origin saw one more.</summary>
    public int FirstOrigin { get; }

    /// <summary>The number of origins.</summary>
    public int Origins { get; }

    /// <summary>How many steps each origin forecast.</summary>
    public int Horizon { get; }

    /// <summary>The nominal coverage of the intervals.</summary>
    public double Level { get; }

    /// <summary>Any chosen lags, the criteria in the order given, then <c>naive</c> (the last value) and <c>mean</c> (of the past).</summary>
    public IReadOnlyList<ForecastAccuracy> Methods { get; }

    /// <summary>One line a method, with its RMSE's difference from the first method's.</summary>
    public override string ToString() =>
        string.Join(
            '\n',
            Methods.Select(method =>
                FormattableString.Invariant(
                    $"{method.Name,-12} RMSE {method.Rmse:G5} ({method.RmseDifference(Methods[0])} against {Methods[0].Name}), MAE {method.Mae:G5}, coverage {method.Coverage:F3}"
                )
            )
        );
}
