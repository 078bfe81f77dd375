using System.Runtime.CompilerServices;
using ArSelect.Automatic;
using ArSelect.Data;

namespace ArSelect.Cli;

/// <summary>
/// Most of a short run goes on loading types and compiling code at its first use. So while the main thread parses the flags and
/// reads the file, another core takes a small series through the steps that come next, and drops the result.
/// </summary>
internal static class Rehearsal
{
    // Any positive values without a pattern will do.
    private static ReadOnlySpan<double> Digits => [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8, 9, 7, 9, 3, 2, 3, 8, 4, 6, 2, 6, 4];

    /// <summary>Starts it, if the command reads a series and there is a core to spare. Native code has no use for it.</summary>
    public static void Start(string[] arguments)
    {
        if (!RuntimeFeature.IsDynamicCodeSupported || Environment.ProcessorCount == 1)
            return;
        if (arguments is ["select" or "forecast" or "compare", ..])
            new Thread(() => Run(automatic: arguments.Contains("--auto"))) { IsBackground = true }.Start();
    }

    private static void Run(bool automatic)
    {
        // The first date builds the tables that all the reader's patterns share.
        DateText.IsDate("2000-01");
        var series = TimeSeries.Of(Digits.ToArray());
        if (automatic)
        {
            AutoForecast.Of(series, horizon: 1, periods: [4]);
            return;
        }

        AutoHint.For([series], isBatch: false);
        var model = Autoregression.Fit(series);
        model.Forecast(horizon: 1);
        model.Diagnose();
    }
}
