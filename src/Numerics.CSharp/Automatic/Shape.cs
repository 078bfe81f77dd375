namespace ArSelect.Automatic;

/// <summary>What a candidate's autoregression sees. The first four are of the seasonally adjusted series.</summary>
internal enum Shape
{
    /// <summary>The values, less their mean.</summary>
    Level,

    /// <summary>The values, less their least-squares line.</summary>
    Line,

    /// <summary>The first differences.</summary>
    Changes,

    /// <summary>The first differences, less their recent mean.</summary>
    Drift,

    /// <summary>The differences at the period's lag.</summary>
    SeasonalChanges,

    /// <summary>Those, less their recent mean.</summary>
    SeasonalDrift,
}
