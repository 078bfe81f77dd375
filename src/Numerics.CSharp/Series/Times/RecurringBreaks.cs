using MathNet.Numerics.Distributions;

namespace ArSelect.Series;

/// <summary>One turn of a unit of a cycle, such as one Sunday among weekdays, and whether the series has a value then.</summary>
internal readonly record struct Occasion(int Unit, bool IsSeen);

/// <summary>
/// Tells the units of a cycle that are closed from those that lack values by accident. Accidents come in runs, as outages do, so
/// the evidence is not how many values are missing, but how often a break starts and ends at the same place in the cycle.
/// </summary>
internal static class RecurringBreaks
{
    // A closed unit may have a few values, as when a shop opens on the Sundays before Christmas: up to this share of what an
    // open one has, if chance would leave it so few as seldom as this.
    private const double StrayShare = 0.25;
    private const double StrayChance = 1e-4;

    // A unit that had a value on each of so many last occasions has been opened.
    private const int Reopening = 3;

    /// <summary>Whether each unit is closed.</summary>
    /// <param name="occasions">The occasions, in time order.</param>
    /// <param name="units">The number of units in the cycle.</param>
    /// <param name="mayClose">Whether a unit may be found closed.</param>
    /// <param name="falseAlarms">The nominal chance of finding a closure among random gaps.</param>
    public static bool[] Find(Occasion[] occasions, int units, Func<int, bool> mayClose, double falseAlarms)
    {
        var counts = Count(occasions, units);
        var busy = Array.FindAll(counts, unit => unit.Seen > StrayShare * (unit.Seen + unit.Missed));
        double presence = busy.Sum(unit => unit.Seen) / (busy.Sum(unit => unit.Seen + unit.Missed) + 1.0);
        bool[] closed = [.. counts.Select((unit, i) => IsNearlyEmpty(unit, presence) && mayClose(i))];

        // What is reopened makes accidents commoner, and so the other closures less sure.
        bool isSettled = false;
        while (!isSettled && closed.Contains(true))
        {
            int[] doubtful = Doubtful(occasions, closed, falseAlarms);
            Array.ForEach(doubtful, unit => closed[unit] = false);
            isSettled = doubtful.Length == 0;
        }

        return closed;
    }

    /// <summary>
    /// How often each unit had a value and lacked one, and on how many of its last occasions in a row it had one.
    /// </summary>
    public static (int Seen, int Missed, int Lately)[] Count(Occasion[] occasions, int units)
    {
        var counts = new (int Seen, int Missed, int Lately)[units];
        foreach (var (unit, isSeen) in occasions)
        {
            var (seen, missed, lately) = counts[unit];
            counts[unit] = isSeen ? (seen + 1, missed, lately + 1) : (seen, missed + 1, 0);
        }

        return counts;
    }

    private static bool IsNearlyEmpty((int Seen, int Missed, int Lately) unit, double presence)
    {
        if (unit.Missed < 2 || unit.Lately >= Reopening)
            return false;
        int turns = unit.Seen + unit.Missed;
        return unit.Seen == 0
            || (unit.Seen <= StrayShare * presence * turns && Binomial.CDF(presence, turns, unit.Seen) < StrayChance);
    }

    /// <summary>
    /// The closed units whose run could be an accident. With a the chance that an accidental break starts after a value, each
    /// break that starts with the run is evidence of log(1/a), and each that ends with it log(its length). The sum must pay for
    /// the choice of the run's ends among the units, and for the chance of a false alarm.
    /// </summary>
    private static int[] Doubtful(Occasion[] occasions, bool[] closed, double falseAlarms)
    {
        int units = closed.Length;
        int[] runOf = RunsOf(closed);
        var lengths = new int[units];
        for (int unit = 0; unit < units; unit++)
            lengths[runOf[unit]] += closed[unit] ? 1 : 0;

        double surprise = -Math.Log(ChanceOfBreak(occasions.Where(each => !closed[each.Unit])));
        var evidence = new double[units];
        for (int i = 1; i < occasions.Length; i++)
        {
            var (before, after) = (occasions[i - 1], occasions[i]);
            if (before.IsSeen && !after.IsSeen && closed[after.Unit] && !closed[before.Unit])
                evidence[runOf[after.Unit]] += surprise;
            if (!before.IsSeen && after.IsSeen && closed[before.Unit] && !closed[after.Unit])
                evidence[runOf[before.Unit]] += Math.Log(lengths[runOf[before.Unit]]);
        }

        bool IsSure(int run) => evidence[run] > (Math.Min(lengths[run], 2) * Math.Log(units)) - Math.Log(falseAlarms);
        return [.. Enumerable.Range(0, units).Where(unit => closed[unit] && !IsSure(runOf[unit]))];
    }

    /// <summary>For each closed unit, the first unit of its run. A run may pass the end of the cycle, as a night does.</summary>
    private static int[] RunsOf(bool[] closed)
    {
        var runOf = new int[closed.Length];
        int open = Math.Max(Array.IndexOf(closed, false), 0);
        for (int i = 1; i <= closed.Length; i++)
        {
            int before = (open + i - 1) % closed.Length;
            int unit = (open + i) % closed.Length;
            runOf[unit] = closed[unit] && closed[before] ? runOf[before] : unit;
        }

        return runOf;
    }

    /// <summary>The share of values that a break follows. Half a break is added, so that it is never zero.</summary>
    private static double ChanceOfBreak(IEnumerable<Occasion> open)
    {
        int seen = 0;
        int breaks = 0;
        bool wasSeen = false;
        foreach (var (_, isSeen) in open)
        {
            seen += isSeen ? 1 : 0;
            breaks += wasSeen && !isSeen ? 1 : 0;
            wasSeen = isSeen;
        }

        return (breaks + 0.5) / (seen + 1);
    }
}
