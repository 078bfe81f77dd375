using System.Globalization;
using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>
/// The ranges of times whose values become gaps, during the reading of one file. It remembers which of them found a time in some
/// series, since in a batch a range need not touch them all.
/// </summary>
/// <param name="written">The ranges.</param>
/// <param name="required">How many of the first must match some time.</param>
internal sealed class Exclusions(string[] written, int required)
{
    private readonly TimeRange[] ranges = [.. written.Select(TimeRange.Parse)];

    // Series are read in parallel, and each can only set an entry.
    private readonly bool[] hasMatched = new bool[written.Length];

    /// <summary>Those of some options; null if they exclude nothing.</summary>
    public static Exclusions? Of(ReadOptions options)
    {
        string[] asked = [.. options.Exclude ?? []];
        return asked.Length + options.ExcludedEarlier.Count == 0
            ? null
            : new([.. asked, .. options.ExcludedEarlier.Except(asked)], asked.Length);
    }

    /// <summary>
    /// For each cell, whether it is excluded. A cell counts by its time as that is printed or, if none is, by its number from 1.
    /// </summary>
    public bool[] Cells(int count, Stamps? stamps)
    {
        bool areYears = stamps is { Positions: [_, ..] all } && Timeline.LookLikeYears(all.Min(), all.Max());
        var excluded = new bool[count];
        for (int cell = 0; cell < count; cell++)
        {
            var isIn = TestOf(cell, stamps, areYears);
            for (int i = 0; i < ranges.Length; i++)
            {
                if (isIn(ranges[i]))
                    excluded[cell] = hasMatched[i] = true;
            }
        }

        return excluded;
    }

    /// <summary>Refuses a range that matched nothing in the whole file, and says how many values the others took.</summary>
    public void Account(DataFile file)
    {
        SourceSeries[] read = [.. file.Series.Where(series => series.Error is null)];
        if (read.Length == 0)
            return;
        if (Array.IndexOf(hasMatched, false, 0, required) is >= 0 and int idle)
            throw Unmatched(ranges[idle], read[0], file.IsBatch);
        if (!hasMatched.Contains(true))
            return;
        string values = Phrases.Count(read.Sum(series => series.Excluded), "value");
        string whose = file.IsBatch ? $" of {read.Count(series => series.Excluded > 0)} series" : "";
        var notes = file.IsBatch ? file.Remarks.Notes : read[0].Remarks.Notes;
        notes.Add($"Excluded {values}{whose}, in {Phrases.Some(Array.ConvertAll(ranges, range => range.Text), 10)}.");
    }

    private static Func<TimeRange, bool> TestOf(int cell, Stamps? stamps, bool areYears)
    {
        if (stamps?.Label(stamps.Positions[cell]) is not string label)
            return range => range.Holds(cell + 1);
        if (stamps.Scale == TimeScale.Number)
        {
            double number = double.Parse(label, CultureInfo.InvariantCulture);
            return range => areYears ? range.HoldsYear(number) : range.Holds(number);
        }

        if (DateText.Parse(label, DateOrder.Dmy) is not { } date)
            return _ => false;

        // A zone that is known only from the file's offsets is not printed.
        if (stamps is { Scale: TimeScale.Millisecond, Zone: { } zone })
            date = date with { Offset = TimeSpan.FromMilliseconds(zone.OffsetAt(stamps.Positions[cell])) };
        return range => range.Holds(date);
    }

    private static UserError Unmatched(TimeRange range, SourceSeries example, bool isBatch)
    {
        string name = UserError.Quote(example.Name);
        string start = $"--exclude {range.Text} matches no value{(isBatch ? " of any series" : "")}.";
        return example.Times?.Stamps is { } stamps && stamps.Label(stamps.Positions.Min()) is string first
            ? new($"{start} The times of {name} run from {first} to {stamps.Label(stamps.Positions.Max())}; give some of those.")
            : new($"{start} No times are known for {name}, so give the numbers of its values, counted from 1, as in 3..5.");
    }
}
