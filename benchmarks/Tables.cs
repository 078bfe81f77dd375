namespace ArSelect.Benchmarks;

/// <summary>Runs the peers and the tool, and prints them beside the library's times.</summary>
internal sealed class Tables(Dictionary<string, (double Seconds, long Bytes)> cases, Peers peers, string folder)
{
    public void Print()
    {
        string million = Write(1_000_000);
        (string Name, Command Run)[] commands =
        [
            ("`forecast --example sunspots` (start-up)", Tool("forecast", "--example", "sunspots")),
            ("`select`, 10⁶ values, K = 1,000, AIC", Tool("select", million, "--criterion", "aic")),
            ("`select`, 10⁶ values, K = 1,000, `ape:log^-1`", Tool("select", million, "--criterion", "ape:log^-1")),
            ("`simulate --preset table1`", Tool("simulate", "--preset", "table1")),
            ("Reading 10⁶ values (`select --max-order 1`)", Tool("select", million, "--max-order", "1")),
            ("Reading 10⁷ values", Tool("select", Write(10_000_000), "--max-order", "1")),
            ("`verify`", Tool("verify")),
        ];

        Console.WriteLine("\n| Work | Ours | Peer | Its time | Ratio |\n|---|--:|---|--:|--:|");
        AgainstPeers(1000, 31);
        AgainstPeers(10_000, 100);
        double? whole = peers.HasR
            ? Command
                .Median("Rscript", "-e", "invisible(ar.yw(scan(commandArgs(TRUE), quiet = TRUE), order.max = 1000))", million)
                .Seconds
            : null;
        foreach (var (name, run) in commands[1..4])
            Row(name, run.Seconds, "Rscript, `scan` and `ar.yw` on 10⁶ values", whole);

        Console.WriteLine("\n| Library call, n, K | Time | Allocated |\n|---|--:|--:|");
        foreach (string name in Workloads.Cases)
            Console.WriteLine($"| {name} | {Time(cases[name].Seconds)} | {cases[name].Bytes / 1e3:N1} kB |");
        Console.WriteLine("\n| Whole process | Time | Peak memory |\n|---|--:|--:|");
        foreach (var (name, run) in commands)
            Console.WriteLine($"| {name} | {Time(run.Seconds)} | {run.PeakBytes / 1e6:N0} MB |");
    }

    private static Command Tool(params string[] arguments) =>
        Command.Median("dotnet", [Path.Combine(AppContext.BaseDirectory, "arselect.dll"), .. arguments]);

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

    private void AgainstPeers(int n, int maxOrder)
    {
        string file = Write(n),
            size = $"n = {n:N0}, K = {maxOrder}";
        double aic = cases[$"aic {n} {maxOrder}"].Seconds,
            ape = cases[$"ape {n} {maxOrder}"].Seconds;
        var r = peers.R(file, Workloads.Series(n), maxOrder);
        var python = peers.Statsmodels(file, Workloads.Series(n), maxOrder, withApe: n <= 1000);
        double? fastest = r is null ? null : Math.Min((double)r["yw"]!, (double)r["burg"]!);
        Row($"AIC, {size}", aic, "R, the faster of `ar.yw` and `ar.burg`", fastest);
        Row($"AIC, {size}", aic, "R `ar.ols`", (double?)r?["ols"]);
        Row($"AIC, {size}", aic, "statsmodels `ar_select_order`", (double?)python?["select"]);
        Row($"`ape:log^-1`, {size}", ape, "R's fastest AIC", fastest);
        Row($"`ape:log^-1`, {size}", ape, "statsmodels `RecursiveLS`, once an order", (double?)python?["recursive"]);
    }

    private string Write(int length)
    {
        string file = Path.Combine(folder, $"{length}.txt");
        File.WriteAllLines(file, Workloads.Series(length).Select(value => $"{value}"));
        return file;
    }
}
