using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Estimation;

/// <summary>
/// A regression of the scaled values at indices First…End − 1 on any terms and any rising lags. The target is held as one more
/// column.
/// </summary>
internal sealed record TermDesign(double[] Values, Units Units, Terms Terms, int[] Lags, int First, int End)
{
    /// <summary>What a row's target is: the value at its index, unless this is a direct regression.</summary>
    public Lead Lead { get; private init; } = Lead.Next;

    /// <summary>Further targets that are fitted on the same rows.</summary>
    public Lead[] OtherLeads { get; init; } = [];

    public int Rows => End - First;

    /// <summary>The number of columns, with the target's.</summary>
    public int Size => Terms.Count + Lags.Length + 1;

    /// <summary>The highest lag.</summary>
    public int Reach => Lags.Length == 0 ? 0 : Lags[^1];

    /// <summary>Whether no lag up to the highest is left out.</summary>
    public bool HasEveryLag => Reach == Lags.Length;

    public static TermDesign Of(Sample sample, int[] lags, int first)
    {
        var units = Units.Of(sample, sample.Series);
        return new(units.Scale(sample.Series), units, new Terms(sample, units), lags, first, sample.Series.Length);
    }

    /// <summary>The same rows with the first few lags only.</summary>
    public TermDesign Keeping(int count) => this with { Lags = Lags[..count] };

    /// <summary>The same without the regressors that are zero in every row before an index.</summary>
    public TermDesign Varying(int end) => this with { Terms = Terms.VaryingIn(First, end) };

    /// <summary>The direct regression of a later step. It has the same lags, and ends at the last origin with a target.</summary>
    public TermDesign Aiming(Lead lead) => this with { Lead = lead, Terms = Terms.At(lead), End = End - lead.Step + 1 };

    /// <summary>Writes the row whose target is at an index. Values before the series' start read as zero.</summary>
    public void Row(int index, Span<double> row)
    {
        Terms.Row(index, row);
        var lagged = row[Terms.Count..];
        for (int j = 0; j < Lags.Length; j++)
            lagged[j] = index < Lags[j] ? 0 : Values[index - Lags[j]];
        lagged[Lags.Length] = index < 0 ? 0 : Lead.At(Values, index);
    }

    /// <summary>Rotates that row into a factor of this design's columns.</summary>
    public void AddRow(int index, Factor factor, Span<Rotation> rotations = default)
    {
        var row = Lanes.Aligned(stackalloc double[factor.Stride + Lanes.Most]);
        Span<double> rounding = stackalloc double[factor.Floors is null ? 0 : Size];
        Row(index, row);
        for (int i = 0; i < OtherLeads.Length; i++)
            row[Size + i] = OtherLeads[i].At(Values, index);
        for (int j = 0; j < rounding.Length; j++)
        {
            // A term is scaled to about 1, and a wave that is zero on paper carries the rounding of its peak.
            int at = j < Terms.Count || j == Size - 1 ? index + Lead.Step - 1 : index - Lags[j - Terms.Count];
            rounding[j] =
                j < Terms.Count
                    ? new Scaling(0, 1).RoundingVariance(Math.Max(Math.Abs(row[j]), 1), 0, 0) * (index + 1)
                    : Units.Series.RoundingVariance(Values[at], Values[Math.Max(at - 1, 0)], at);
        }

        factor.AddRow(row, rounding, [], rotations);
    }

    /// <summary>The residuals of the rows under some coefficients.</summary>
    public double[] Residuals(ReadOnlySpan<double> coefficients)
    {
        double[] residuals = Lead.Between(Values, First, End);
        Subtract(coefficients, residuals);
        return residuals;
    }

    /// <summary>Takes each row's fitted value from a number of its own.</summary>
    public void Subtract(ReadOnlySpan<double> coefficients, Span<double> byRow)
    {
        LagFilter.Subtract(Values.AsSpan(First - Reach), Regression.ByLag(Lags, coefficients[..(Size - 1)]), byRow);
        Terms.Subtract(coefficients, First, byRow);
    }

    /// <summary>The products of some target with each regressor, and lastly with itself.</summary>
    public double[] ProductsWith(Lead lead)
    {
        double[] targets = lead.Between(Values, First, End);
        return [.. ProductsWith(targets), Vectors.Dot(targets, targets)];
    }

    /// <summary>The products of each regressor with a number for each row.</summary>
    public double[] ProductsWith(ReadOnlySpan<double> byRow)
    {
        var products = new double[Size - 1];
        Terms.Products(First, byRow, products);
        AddLagProducts(First, byRow, products.AsSpan(Terms.Count));
        return products;
    }

    /// <summary>Adds the products of each lag with a number for each row from an index on.</summary>
    public void AddLagProducts(int first, ReadOnlySpan<double> byRow, Span<double> sums)
    {
        // One pass for all the lags in reach costs about as much as a third of them apart, and as a few at least.
        if (Lags.Length < Lanes.Most || 3 * Lags.Length < Reach)
        {
            for (int j = 0; j < Lags.Length; j++)
                sums[j] += Vectors.Dot(byRow, Values.AsSpan(first - Lags[j]));
            return;
        }

        Span<double> all = stackalloc double[Reach];
        LaggedProducts.AddCross(byRow, Values, first - 1, all);
        for (int j = 0; j < Lags.Length; j++)
            sums[j] += all[Lags[j] - 1];
    }
}
