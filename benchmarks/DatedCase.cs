using ArSelect.Data;

namespace ArSelect.Benchmarks;

/// <summary>One forecast to make of a dated series: a past, and the values that followed it.</summary>
/// <param name="Set">The set that it belongs to.</param>
/// <param name="IsTuned">Whether it is in the half of the set that the recipe's constants were picked on.</param>
/// <param name="Past">The rows before the origin, with a regressor's true future.</param>
/// <param name="Future">The rows after it, with NaN at any gaps.</param>
/// <param name="Scale">The past's mean |x_t − x_{t−lag}|.</param>
internal sealed record DatedCase(string Set, bool IsTuned, TimeSeries Past, double[] Future, double Scale)
{
    private const string RegressorName = "temperature";

    /// <summary>
    /// The cases of every CSV file in a folder. A file is named SOURCE-daily, -weekly, -hourly or -monthly, and has a column of
    /// times and one for each series. One that has a temperature makes two sets, with it and without.
    /// </summary>
    public static DatedCase[] Read(string folder) =>
        [.. Directory.GetFiles(folder, "*.csv").Order(StringComparer.Ordinal).SelectMany(OfFile)];

    private static IEnumerable<DatedCase> OfFile(string path)
    {
        string name = Path.GetFileNameWithoutExtension(path);
        var all = SeriesFile.Read(path, new() { Layout = Layout.Columns, Missing = MissingRule.Model }).Series;
        Regressor[] known = [.. from each in all where each.Name == RegressorName select new Regressor(each.Name, each.Values)];
        TimeSeries[] series = [.. all.Where(each => each.Name != RegressorName).Select(each => (TimeSeries)each.Values)];
        int rows = File.ReadLines(path).Count() - 1;
        var protocol = Protocol.Of(name);
        var without = known.Length == 0 ? [] : protocol.Cases($"{name}, without {RegressorName}", series, rows, []);
        return without.Concat(protocol.Cases(name, series, rows, known));
    }

    private sealed record Protocol(int Horizon, int Origins, int Between, int Lag)
    {
        public static Protocol Of(string name) =>
            name.Split('-') switch
            {
                ["cash", "daily"] => new(28, 2, 28, 7),
                [.., "daily"] => new(28, 13, 28, 7),
                ["cash" or "jewelry", "weekly"] => new(13, 1, 13, 1),
                [.., "weekly"] => new(13, 4, 13, 1),
                [.., "hourly"] => new(48, 13, 672, 24),
                [.., "monthly"] => new(12, 1, 12, 12),
                _ => throw new FormatException($"The name {name} does not end in -daily, -weekly, -hourly or -monthly."),
            };

        /// <summary>Every other series is for tuning or, in a set of one series, every other origin.</summary>
        public IEnumerable<DatedCase> Cases(string set, TimeSeries[] all, int rows, Regressor[] regressors) =>
            from s in Enumerable.Range(0, all.Length)
            from origin in Enumerable.Range(0, Origins)
            let each = Case(set, (all.Length > 1 ? s : origin) % 2 == 0, all[s], rows - Horizon - (origin * Between), regressors)
            where each.Scale > 0
            select each;

        private DatedCase Case(string set, bool isTuned, TimeSeries series, int length, Regressor[] regressors)
        {
            double[] values = series.Numbers[..length];
            var times = series.Times! with { Positions = series.Times!.Positions[..length] };
            Regressor[] known = [.. regressors.Select(each => new Regressor(each.Name, each.Numbers[..(length + Horizon)]))];
            double[] future = [.. series.Numbers.Concat(Enumerable.Repeat(double.NaN, Horizon)).Skip(length).Take(Horizon)];
            var past = new TimeSeries(values) { Times = times, Regressors = known };
            return new(set, isTuned, past, future, Evaluation.Baselines.Scale(values, Lag));
        }
    }
}
