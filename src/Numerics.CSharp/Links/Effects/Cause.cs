using ArSelect.Kernels;

namespace ArSelect.Links;

/// <summary>What an effect is of. A report plots each kind apart.</summary>
internal enum EffectKind
{
    Year,
    Month,
    SpecialDay,
    Regressor,
}

/// <summary>The kinds of effect in words.</summary>
internal static class EffectWords
{
    public static string InWords(this EffectKind kind) =>
        kind switch
        {
            EffectKind.Year => "the year",
            EffectKind.Month => "the month",
            EffectKind.SpecialDay => "special days",
            _ => "the regressors",
        };
}

/// <summary>One column of a regression, with the penalty on its squared coefficient, in units of the noise's variance.</summary>
/// <param name="Values">One for each row.</param>
/// <param name="Penalty">The penalty, or its first guess.</param>
/// <param name="Group">
/// Columns with an equal group have their penalties scaled together, as the data ask. Null if the penalty is fixed.
/// </param>
internal sealed record EffectColumn(SparseColumn Values, double Penalty, object? Group = null)
{
    /// <summary>If its group is smooth enough to be mistaken for slow noise, how far it is doubted beforehand.</summary>
    public double? LogOddsAgainst { get; init; }
}

/// <summary>Something that is known ahead and moves a series, as a few columns of a regression.</summary>
internal abstract record Cause(EffectKind Kind)
{
    /// <summary>The number of its columns.</summary>
    public abstract int Count { get; }

    /// <summary>Whether results may speak of it. They are silent on a special day that may be chance.</summary>
    public bool IsTold => this is not FoundDay { IsPlain: false };

    public abstract EffectColumn[] Columns(Rows rows);

    /// <summary>Adds its effect on each row to a sum, given the coefficients of its columns.</summary>
    public virtual void AddTo(double[] sums, Rows rows, ReadOnlySpan<double> coefficients)
    {
        var columns = Columns(rows);
        for (int j = 0; j < columns.Length; j++)
            columns[j].Values.AddTo(sums, coefficients[j]);
    }
}
