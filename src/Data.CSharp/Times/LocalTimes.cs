using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>Finds the instants of times that are written by a named zone's clock, with no offset.</summary>
internal static class LocalTimes
{
    /// <summary>
    /// The times in universal time. Of two rows with a time that the clocks repeat, the first has the earlier instant. A single
    /// row has it too, unless the rows before it have passed it.
    /// </summary>
    public static double[] InUniversalTime(double[] locals, Zone zone)
    {
        var rows = Enumerable.Range(0, locals.Length);
        double[][] readings = Array.ConvertAll(locals, zone.InstantsOf);
        var repeats = rows.Where(row => readings[row].Length == 2).ToLookup(row => locals[row]);
        var instants = new double[locals.Length];
        HashSet<double> seen = [];
        double previous = double.NegativeInfinity;
        foreach (int row in Spacing.Step(locals) < 0 ? rows.Reverse() : rows)
        {
            if (readings[row] is not [double earlier, ..])
                throw Skipped(locals[row], zone);
            bool isSecond =
                readings[row].Length == 2 && (repeats[locals[row]].Count() > 1 ? !seen.Add(locals[row]) : earlier <= previous);
            previous = instants[row] = isSecond ? readings[row][1] : earlier;
        }

        return instants;
    }

    private static UserError Skipped(double local, Zone zone) =>
        new(
            $"The time {Calendar.DateOf(local):yyyy-MM-dd HH:mm} does not exist in {zone.Name}, whose clocks skip it. Times with "
                + "no offset are taken as that zone's own. If they are in UTC, write Z after each; if they ignore the clock "
                + "changes, leave out --time-zone."
        );
}
