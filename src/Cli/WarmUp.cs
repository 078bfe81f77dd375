using ArSelect.Data;
using ArSelect.Reports;

namespace ArSelect.Cli;

/// <summary>
/// Most of a short run is spent compiling. While the main thread parses the arguments and loads the file, another core
/// goes through the same work on a tiny input and discards the result, so that the code is ready when it is needed.
/// </summary>
internal static class WarmUp
{
    public static void Start(string? command)
    {
        if (Environment.ProcessorCount > 1 && command is "select" or "forecast" or "simulate")
            new Thread(command == "simulate" ? Simulation : Selection) { IsBackground = true }.Start();
    }

    private static void Selection()
    {
        var file = SeriesReader.Read("", new MemoryStream("1.5\n-2.25\n3\n1.75\n-0.5\n4\n2.5\n"u8.ToArray()), new());
        var selections = Autoregression.Select(file.Series[0].Values, [Criterion.Aic]);
        new SelectView(file, file.Series[0], new(), selections).Write(Format.Table, Stream.Null);
        _ = Autoregression.Fit(new PathGenerator([], []).Generate(60, 1).Values, Criterion.Ape()).Forecast();
    }

    private static void Simulation() =>
        new StudyView(
            new Study([Theory.Process.Arma([0.5], [0.4])], [60], [Criterion.Ape(), Criterion.TwoStage()])
            {
                Replications = 2,
                Convention = Convention.R,
            }.Run(1)
        ).Write(Format.Table, Stream.Null);
}
