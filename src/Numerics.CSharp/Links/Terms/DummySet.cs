using ArSelect.Kernels;

namespace ArSelect.Links;

/// <summary>
/// Neighbouring columns that are 1 in one season each, and 0 in the others. A product with all of them is one pass over the
/// values, whatever the period. The constant is such a set, with a period of 1.
/// </summary>
/// <param name="Column">The first of the columns.</param>
/// <param name="Period">The number of seasons.</param>
/// <param name="Skipped">How many of the first seasons have no column.</param>
internal readonly record struct DummySet(int Column, int Period, int Skipped)
{
    // So many values can be added up in turn without gathering rounding error.
    private const int ShortSum = 1 << 14;

    /// <summary>The number of columns.</summary>
    public int Count => Period - Skipped;

    /// <summary>The season, from 0, of a time that may be negative.</summary>
    public int SeasonAt(long time) => (int)(time % Period) is var season && season < 0 ? season + Period : season;

    /// <summary>Whether a column is one of these.</summary>
    public bool Holds(int column) => column >= Column && column < Column + Count;

    /// <summary>The column of a season that has one.</summary>
    public int ColumnOf(int season) => Column + season - Skipped;

    /// <summary>The sum in each season, skipped or not, of the values that start at a time.</summary>
    public double[] Sums(long time, ReadOnlySpan<double> values)
    {
        if (Period == 1 && values.Length <= ShortSum)
            return [Vectors.Sum(values)];
        var run = new double[RunLength(values.Length)];
        for (int from = 0; from < values.Length; from += run.Length)
            Vectors.AddScaled(run.AsSpan(0, Math.Min(run.Length, values.Length - from)), 1, values[from..]);
        var sums = new double[Period];
        for (int i = 0, season = SeasonAt(time); i < run.Length; i++, season = Next(season))
            sums[season] += run[i];
        return sums;
    }

    /// <summary>Takes its season's coefficient from each of the values that start at a time.</summary>
    public void Subtract(ReadOnlySpan<double> coefficients, long time, Span<double> values)
    {
        var run = new double[RunLength(values.Length)];
        for (int i = 0, season = SeasonAt(time); i < run.Length; i++, season = Next(season))
            run[i] = season < Skipped ? 0 : coefficients[ColumnOf(season)];
        for (int from = 0; from < values.Length; from += run.Length)
            Vectors.AddScaled(values.Slice(from, Math.Min(run.Length, values.Length - from)), -1, run);
    }

    /// <summary>The season after another.</summary>
    public int Next(int season) => season + 1 == Period ? 0 : season + 1;

    // Whole cycles of about √n values fill vectors at any period, and keep each sum, and so its rounding error, short.
    private int RunLength(int length) => Math.Min(Period * (1 + ((int)Math.Sqrt(length) / Period)), length);
}
