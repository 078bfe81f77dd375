using System.Text.Json.Nodes;

namespace ArSelect.Benchmarks;

/// <summary>Runs R and statsmodels on our series. A time is returned only if the peer's answer agrees with ours.</summary>
internal sealed class Peers
{
    private const string Python = "/usr/bin/python3";

    public Peers()
    {
        HasR = Command.Try("Rscript", "--version") is not null;
        HasStatsmodels = Command.Try(Python, "-c", "import statsmodels") is not null;
        if (!HasR || !HasStatsmodels)
            Console.Error.WriteLine(
                "A peer is absent, so its rows are left out. On Debian: apt-get install r-base-core python3-statsmodels"
            );
    }

    public bool HasR { get; }

    public bool HasStatsmodels { get; }

    /// <summary>Seconds by method. Yule-Walker and Burg are other estimators, so only ar.ols can be checked.</summary>
    public JsonNode? R(string file, double[] series, int maxOrder) =>
        HasR
            ? Checked(
                Command.Run("Rscript", Script("peers.R"), file, $"{maxOrder}"),
                series,
                new() { MaxOrder = maxOrder, Convention = Convention.R }
            )
            : null;

    public JsonNode? Statsmodels(string file, double[] series, int maxOrder, bool withApe)
    {
        if (!HasStatsmodels)
            return null;
        var ours = Autoregression.Select(series, Workloads.Ape, new() { MaxOrder = maxOrder });
        var run = Command.Run(
            Python,
            [Script("peers.py"), file, $"{maxOrder}", .. withApe ? [$"{ours.FirstStage}"] : (string[])[]]
        );
        var theirs = Checked(run, series, new() { MaxOrder = maxOrder, Convention = Convention.Statsmodels });

        // RecursiveLS's Kalman filter starts from a diffuse prior, and keeps fewer digits than least squares.
        foreach (var (order, score) in (theirs["ape"]?.AsArray() ?? []).Index())
            Agree($"APE of order {order}", ours.Scores[order], (double)score!, 1e-6);
        return theirs;
    }

    private static string Script(string name) => Path.Combine(AppContext.BaseDirectory, "peers", name);

    private static JsonNode Checked(Command run, double[] series, ArOptions options)
    {
        var theirs = JsonNode.Parse(run.Output)!;
        var ours = Autoregression.Fit(series, Criterion.Aic, options);
        Agree($"{options.Convention}'s order", ours.Order, (int)theirs["order"]!, 0);
        Agree($"{options.Convention}'s variance", ours.InnovationVariance, (double)theirs["variance"]!, 1e-9);
        return theirs;
    }

    private static void Agree(string what, double ours, double theirs, double tolerance)
    {
        if (!(Math.Abs(ours - theirs) <= tolerance * Math.Abs(ours)))
            throw new InvalidOperationException(
                $"{what} is {theirs} there and {ours} here, so the times would not be comparable."
            );
    }
}
