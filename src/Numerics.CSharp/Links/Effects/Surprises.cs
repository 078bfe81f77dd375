using ArSelect.Kernels;
using MathNet.Numerics.Distributions;

namespace ArSelect.Links;

/// <summary>How far each day, or week, stands off those about it.</summary>
internal sealed class Surprises
{
    // The widths of the medians, in values: of one weekday, of all days, and of weeks.
    private const int SameWeekdays = 7;
    private const int NearDays = 21;
    private const int NearWeeks = 9;

    // The scores take the noise for Student's t with so many degrees of freedom, whose scale is so many times its median size.
    private const double Freedom = 6;
    private const double ScaleOverMedian = 1.39;

    // No value scores as further off than this many scales.
    private const double Wildest = 100;

    // The ranks allow for a spread that changes over so many values.
    private const int SpreadWidth = 45;

    // Beyond so many of the largest ordinary values, a tail is taken to fall as this power.
    private const int TailStart = 5;
    private const double TailPower = 3;

    private readonly int[] observed;

    // Each row's distance from the medians about it, in scales.
    private readonly double[] distances;

    /// <param name="rows">Days or weeks.</param>
    /// <param name="values">Their values, with NaN at the gaps.</param>
    public Surprises(Rows rows, double[] values)
    {
        distances = [.. values];
        Scores = [.. values];
        observed = [.. Enumerable.Range(0, values.Length).Where(row => !double.IsNaN(values[row]))];
        bool areDays = rows.Backdrop.Days!.HasWeekdays;
        int[][] groups = [.. observed.GroupBy(row => areDays ? rows.Days[row] % 7 : 0).Select(group => group.ToArray())];
        foreach (int[] weekday in areDays ? groups : [])
            MovingMedian.Remove(distances, weekday, SameWeekdays);
        MovingMedian.Remove(distances, observed, areDays ? NearDays : NearWeeks);
        double rounding = 1e-9 * observed.Select(row => Math.Abs(values[row])).DefaultIfEmpty().Max();
        foreach (int[] group in groups)
            Score(group, rounding);
    }

    /// <summary>For each row, a score that is about standard normal on ordinary days; NaN at a gap.</summary>
    public double[] Scores { get; }

    /// <summary>The distances over the spread about them, where that is above the usual; and the rows by size.</summary>
    private (double[] Distances, int[] Rising)? Ranked { get; set; }

    /// <summary>
    /// The evidence that some rows are special, as a standard normal score, by their ranks among the ordinary rows. Unlike the
    /// <see cref="Scores"/> it holds for skewed noise and heavy tails too, but it is weaker.
    /// </summary>
    /// <param name="rows">The rows.</param>
    /// <param name="isSpecial">Whether each row, these among them, is known or thought to be special.</param>
    public double ByRanks(int[] rows, bool[] isSpecial)
    {
        var (sizes, rising) = Ranked ??= Rank();
        int side = rows.Sum(row => Scores[row]) < 0 ? -1 : 1;
        int count = rising.Length - isSpecial.AsSpan().Count(true);
        if (count <= TailStart)
            return 0;
        IEnumerable<double> FurthestFirst()
        {
            for (int i = 0; i < rising.Length; i++)
            {
                if (rising[side < 0 ? i : ^(i + 1)] is var row && !isSpecial[row])
                    yield return side * sizes[row];
            }
        }

        double start = FurthestFirst().ElementAt(TailStart - 1);
        double Chance(double size) =>
            size > start && start > 0
                ? TailStart * Math.Pow(start / size, TailPower) / (count + 1)
                : (FurthestFirst().TakeWhile(other => other >= size).Count() + 0.5) / (count + 1);
        return rows.Sum(row => -Normal.InvCDF(0, 1, Math.Max(Chance(side * sizes[row]), 1e-12))) / Math.Sqrt(rows.Length);
    }

    private (double[] Distances, int[] Rising) Rank()
    {
        double[] sizes = Array.ConvertAll(observed, row => Math.Abs(distances[row]));
        double[] local = MovingMedian.Of(sizes, SpreadWidth);
        double usual = Vectors.Median(sizes);
        double[] steadied = [.. distances];
        for (int i = 0; usual > 0 && i < observed.Length; i++)
            steadied[observed[i]] /= Math.Max(local[i] / usual, 1);
        int[] rising = [.. observed];
        Array.Sort(Array.ConvertAll(rising, row => steadied[row]), rising);
        return (steadied, rising);
    }

    /// <summary>
    /// A value that is its window's median leaves zero, which tells nothing of the spread. The scores are Wallace's normal
    /// equivalents of t. Skewed noise has scores that lean one way, so their mean is taken off.
    /// </summary>
    private void Score(int[] rows, double rounding)
    {
        double[] sizes = [.. rows.Select(row => Math.Abs(distances[row])).Where(size => size > rounding)];
        double scale = sizes.Length > 0 ? ScaleOverMedian * Vectors.Median(sizes) : double.PositiveInfinity;
        double sum = 0;
        foreach (int row in rows)
        {
            double t = Math.Clamp(distances[row] /= scale, -Wildest, Wildest);
            sum += Scores[row] = Math.CopySign(Math.Sqrt((Freedom - 0.5) * Math.Log(1 + (t * t / Freedom))), t);
        }

        foreach (int row in rows)
            Scores[row] -= sum / rows.Length;
    }
}
