namespace ArSelect.Benchmarks;

/// <summary>Runs the peers and the tool, and prints them beside the library's times.</summary>
internal sealed class Tables(Dictionary<string, (double Seconds, long Bytes)> cases, Peers peers, string folder)
{
    private static readonly string[] Table1 = ["simulate", "--preset", "table1"];

    public void Print()
    {
        string million = Write(1_000_000);
        string tenth = Write(100_000);
        (string Name, Command Run)[] commands =
        [
            ("`forecast --example sunspots` (start-up)", Tool("forecast", "--example", "sunspots")),
            ("`select`, 10⁶ values, K = 1,000, AIC", Tool("select", million, "--criterion", "aic")),
            ("`select`, 10⁶ values, K = 1,000, `ape:log^-1`", Tool("select", million, "--criterion", "ape:log^-1")),
            ("`simulate --preset table1`", Tool(Table1)),
            ("`select`, 10⁵ values, K = 5,000, AIC", Tool(HighOrder(tenth))),
            ("`select`, 10⁵ values, K = 5,000, six criteria", Tool("select", tenth, "--max-order", "5000")),
            ("Reading 10⁶ values (`select --max-order 1`)", Tool("select", million, "--max-order", "1")),
            ("Reading 10⁷ values", Tool("select", Write(10_000_000), "--max-order", "1")),
            ("`verify`", Builds.Run(Builds.Ordinary, "verify")),
        ];

        Console.WriteLine("\n| Work | Ours | Peer | Its time | Ratio |\n|---|--:|---|--:|--:|");
        AgainstPeers(1000, 31);
        AgainstPeers(10_000, 100);
        var whole = peers.YuleWalkerProcess(million, Workloads.Series(1_000_000), 1000);
        foreach (var (name, run) in commands[1..4])
            Row(name, run.Seconds, "Rscript, `scan` and `ar.yw` on 10⁶ values", whole?.Seconds);
        var high = peers.YuleWalkerProcess(tenth, Workloads.Series(100_000), 5000);
        Row(commands[4].Name, commands[4].Run.Seconds, "Rscript, `scan` and `ar.yw` on 10⁵ values", high?.Seconds);
        if (Builds.Native is { } native)
            Native(native, tenth, high);

        Console.WriteLine("\n| Library call, n, K | Time | Allocated |\n|---|--:|--:|");
        foreach (string name in Workloads.Cases)
            Console.WriteLine($"| {name} | {Time(cases[name].Seconds)} | {cases[name].Bytes / 1e3:N1} kB |");
        Console.WriteLine("\n| Whole process | Time | Peak memory |\n|---|--:|--:|");
        foreach (var (name, run) in commands)
            Console.WriteLine($"| {name} | {Time(run.Seconds)} | {run.PeakBytes / 1e6:N0} MB |");
        if (high is not null)
            Console.WriteLine($"| R `ar.yw`, 10⁵ values, K = 5,000 | {Time(high.Seconds)} | {high.PeakBytes / 1e6:N0} MB |");
    }

    private static string[] HighOrder(string file) => ["select", file, "--max-order", "5000", "--criterion", "aic"];

    private static Command Tool(params string[] arguments) => Command.Median("dotnet", [Builds.Ordinary, .. arguments]);

    private static string Time(double seconds) =>
        seconds < 1e-3 ? $"{seconds * 1e6:G3} µs"
        : seconds < 1 ? $"{seconds * 1e3:G3} ms"
        : $"{seconds:G3} s";

    private static void Row(string work, double ours, string peer, double? theirs)
    {
        if (theirs is double seconds)
            Console.WriteLine(
                $"| {work} | {Time(ours)} | {peer} | {Time(seconds)} | {(seconds / ours).ToString(seconds / ours < 20 ? "F1" : "N0", null)}× |"
            );
    }

    private void Native(string native, string tenth, Command? high)
    {
        string sunspots = Path.Combine(folder, "sunspots.txt");
        double[] series = [.. Data.SeriesFile.Example("sunspots").Series[0].Values];
        File.WriteAllLines(sunspots, series.Select(value => $"{value}"));
        Row(
            "Native `forecast --example sunspots`",
            Command.Median(native, "forecast", "--example", "sunspots").Seconds,
            "Rscript, `ar.ols` and `predict`",
            peers.ForecastProcess(sunspots, series)?.Seconds
        );
        Row(
            "Native `select`, 10⁵ values, K = 5,000, AIC",
            Command.Median(native, HighOrder(tenth)).Seconds,
            "Rscript, `scan` and `ar.yw` on 10⁵ values",
            high?.Seconds
        );
    }

    private void AgainstPeers(int n, int maxOrder)
    {
        string file = Write(n),
            size = $"n = {n:N0}, K = {maxOrder}";
        double aic = cases[$"aic {n} {maxOrder}"].Seconds,
            ape = cases[$"ape {n} {maxOrder}"].Seconds;
        var r = peers.R(file, Workloads.Series(n), maxOrder);
        var python = peers.Statsmodels(file, Workloads.Series(n), maxOrder, withApe: n <= 1000);
        double? fastest = r is null ? null : Math.Min(r[Estimator.YuleWalker], r[Estimator.Burg]);
        Row($"AIC, {size}", aic, "R, the faster of `ar.yw` and `ar.burg`", fastest);
        Row($"AIC, {size}", aic, "R `ar.ols`", r?[Estimator.Ols]);
        Row($"AIC, {size}", aic, "statsmodels `ar_select_order`", (double?)python?["select"]);
        Row($"`ape:log^-1`, {size}", ape, "R's fastest AIC", fastest);
        Row($"`ape:log^-1`, {size}", ape, "statsmodels `RecursiveLS`, once an order", (double?)python?["recursive"]);
        if (cases.TryGetValue($"burg {n} {maxOrder}", out var burg))
            Row($"Burg, {size}", burg.Seconds, "R `ar.burg`", r?[Estimator.Burg]);
        if (cases.TryGetValue($"yule-walker {n} {maxOrder}", out var yuleWalker))
            Row($"Yule-Walker, {size}", yuleWalker.Seconds, "R `ar.yw`", r?[Estimator.YuleWalker]);
    }

    private string Write(int length)
    {
        string file = Path.Combine(folder, $"{length}.txt");
        File.WriteAllLines(file, Workloads.Series(length).Select(value => $"{value}"));
        return file;
    }
}
