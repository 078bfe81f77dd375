using System.Globalization;

namespace ArSelect.Benchmarks;

/// <summary>One series of a forecasting competition. Its row in a file is <c>name,kind,lag,horizon,values…</c>.</summary>
/// <param name="Group">The file's name and the kind, as in "m1 yearly".</param>
/// <param name="Periods">The periods of its kind.</param>
/// <param name="Lag">The lag of the naive forecast.</param>
/// <param name="Past">The values to forecast from.</param>
/// <param name="Future">The last <c>horizon</c> values.</param>
internal sealed record CompetitionSeries(string Group, int[] Periods, int Lag, double[] Past, double[] Future)
{
    /// <summary>The mean error of the naive forecast in the past, which MASE and MSIS are divided by.</summary>
    public double Scale => Enumerable.Range(Lag, Past.Length - Lag).Average(t => Math.Abs(Past[t] - Past[t - Lag]));

    /// <summary>The series of every CSV file in a folder.</summary>
    public static CompetitionSeries[] Read(string folder) =>
        [
            .. Directory
                .GetFiles(folder, "*.csv")
                .Order(StringComparer.Ordinal)
                .SelectMany(file => File.ReadLines(file).Where(line => line.Length > 0).Select(line => Parse(file, line))),
        ];

    private static CompetitionSeries Parse(string file, string line)
    {
        string[] cells = line.Split(',');
        if (
            cells.Length < 4
            || !int.TryParse(cells[2], out int lag)
            || !int.TryParse(cells[3], out int horizon)
            || cells.Length <= 4 + horizon + lag
        )
            throw new FormatException(
                $"The row {cells[0]} of {file} is not name,kind,lag,horizon and more than lag + horizon values."
            );
        double[] values = Array.ConvertAll(cells[4..], cell => double.Parse(cell, CultureInfo.InvariantCulture));
        int[] periods = cells[1] switch
        {
            "quarterly" => [4],
            "monthly" => [12],
            "weekly" => [52],
            "daily" => [7],
            "hourly" => [24, 168],
            _ => [],
        };
        return new($"{Path.GetFileNameWithoutExtension(file)} {cells[1]}", periods, lag, values[..^horizon], values[^horizon..]);
    }
}
