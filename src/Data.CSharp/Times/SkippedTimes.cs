using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>Times that have no row in the file, as gaps in the series.</summary>
internal static class SkippedTimes
{
    /// <summary>Stands for a cell at a time that has no row.</summary>
    public const int NoCell = -1;

    // More gaps than this for each value are likelier to come from a mistyped time.
    private const int MostPerValue = 10;

    /// <summary>
    /// The cells with <see cref="NoCell"/> at each skipped time, and their times; null unless some are skipped and the rest lie
    /// on one grid.
    /// </summary>
    public static (int[] Cells, Timeline Times)? Restore(Stamps stamps, int[] order, Strip cells)
    {
        double[] times = Array.ConvertAll(order, cell => stamps.Positions[cell]);
        double usual = Spacing.Step(times);
        double[] gaps = [.. Spacing.Steps(times)];
        double[] counts = Array.ConvertAll(gaps, gap => Math.Round(gap / usual));
        if (
            !(usual > 0)
            || counts.Zip(gaps).Any(each => each.First < 1 || !Spacing.IsUsual(each.Second - ((each.First - 1) * usual), usual))
        )
            return null;
        double steps = counts.Sum();
        if (steps == gaps.Length)
            return null;
        if (steps > Math.Min((double)MostPerValue * order.Length, Limits.Values - 1))
            throw new UserError(
                $"The times skip {counts.Max() - 1:N0} steps before "
                    + $"{cells.Where(order[Array.IndexOf(counts, counts.Max()) + 1])}, and leave far more gaps than values. "
                    + $"Correct that time, or use the values on one side of it."
            );

        List<int> all = [order[0]];
        List<double> positions = [times[0]];
        for (int i = 0; i < counts.Length; i++)
        {
            for (int skipped = 1; skipped < counts[i]; skipped++)
            {
                all.Add(NoCell);
                positions.Add(times[i] + (gaps[i] * skipped / counts[i]));
            }

            all.Add(order[i + 1]);
            positions.Add(times[i + 1]);
        }

        return ([.. all], new Timeline(stamps, [.. positions], (times[^1] - times[0]) / steps));
    }
}
