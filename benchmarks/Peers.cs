using System.Text.Json.Nodes;
using ArSelect.Links;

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

    /// <summary>The seconds that R takes for each estimator.</summary>
    public Dictionary<Estimator, double>? R(string file, double[] series, int maxOrder)
    {
        if (!HasR)
            return null;
        var theirs = JsonNode.Parse(Command.Run("Rscript", Script("peers.R"), file, $"{maxOrder}").Output)!;
        return new()
        {
            [Estimator.Ols] = Seconds("ols", Estimator.Ols),
            [Estimator.Burg] = Seconds("burg", Estimator.Burg),
            [Estimator.YuleWalker] = Seconds("yw", Estimator.YuleWalker),
        };

        double Seconds(string method, Estimator estimator) =>
            (double)Checked(theirs[method]!, series, AsR(maxOrder, estimator))["seconds"]!;
    }

    /// <summary>A whole process that reads a series and runs ar.yw, whose answer is checked against our Yule-Walker.</summary>
    public Command? YuleWalkerProcess(string file, double[] series, int maxOrder)
    {
        if (!HasR)
            return null;
        var run = Command.Median("Rscript", Script("select.R"), file, $"{maxOrder}");
        Checked(JsonNode.Parse(run.Output)!, series, AsR(maxOrder, Estimator.YuleWalker));
        return run;
    }

    /// <summary>
    /// A whole process that reads the sunspots and forecasts ten years, checked against our forecast on R's convention.
    /// </summary>
    public Command? ForecastProcess(string file, double[] series)
    {
        if (!HasR)
            return null;
        int maxOrder = OrderLimits.DefaultMaxOrder(series.Length);
        var run = Command.Median("Rscript", Script("forecast.R"), file, $"{maxOrder}");
        var theirs = JsonNode.Parse(run.Output)!;
        var ours = Autoregression.Fit(series, Criterion.Aic, AsR(maxOrder, Estimator.Ols));
        foreach (var (h, step) in ours.Forecast().Steps.Index())
        {
            Agree($"Forecast {h + 1}", step.Value, (double)theirs["values"]![h]!, 1e-9);
            Agree($"Standard error {h + 1}", step.StandardError, (double)theirs["errors"]![h]!, 1e-9);
        }

        return run;
    }

    public JsonNode? Statsmodels(string file, double[] series, int maxOrder, bool withApe)
    {
        if (!HasStatsmodels)
            return null;
        var ours = Autoregression.Select(series, Workloads.Ape, new() { MaxOrder = maxOrder });
        var run = Command.Run(
            Python,
            [Script("peers.py"), file, $"{maxOrder}", .. withApe ? [$"{ours.FirstStage}"] : (string[])[]]
        );
        var options = new ArOptions { MaxOrder = maxOrder, Convention = Convention.Statsmodels };
        var theirs = Checked(JsonNode.Parse(run.Output)!, series, options);

        // RecursiveLS's Kalman filter starts from a diffuse prior, and keeps fewer digits than least squares.
        foreach (var (order, score) in (theirs["ape"]?.AsArray() ?? []).Index())
            Agree($"APE of order {order}", ours.Scores[order], (double)score!, 1e-6);
        return theirs;
    }

    private static string Script(string name) => Path.Combine(AppContext.BaseDirectory, "peers", name);

    private static ArOptions AsR(int maxOrder, Estimator estimator) =>
        new()
        {
            MaxOrder = maxOrder,
            Convention = Convention.R,
            Estimator = estimator,
        };

    private static JsonNode Checked(JsonNode theirs, double[] series, ArOptions options)
    {
        var ours = Autoregression.Fit(series, Criterion.Aic, options);
        Agree($"{options.Convention}'s {options.Estimator} order", ours.Order, (int)theirs["order"]!, 0);
        Agree($"{options.Convention}'s {options.Estimator} variance", ours.InnovationVariance, (double)theirs["variance"]!, 1e-9);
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
