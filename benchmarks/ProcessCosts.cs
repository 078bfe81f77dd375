namespace ArSelect.Benchmarks;

/// <summary>Whole processes: their peak memory at two sizes, and their time against another release's.</summary>
internal sealed class ProcessCosts : IDisposable
{
    private const string BootstrapName = "The bootstrap, 1,100 values with 3% missing";

    private static readonly string[] Table1 = ["simulate", "--preset", "table1"];

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("arselect-");

    public static void PrintMemory()
    {
        using var files = new ProcessCosts();
        void Select(string name, string flags, double missing = 0) =>
            Row(name, Builds.Ordinary, size =>
                ["select", files.Series(10_000 * size, missing), .. $"--column y --max-order 100 --criterion {flags}".Split(' ')]
            );

        Console.WriteLine("| Whole process | Time | Peak memory | At ten times the size | Peak memory |\n|---|--:|--:|--:|--:|");
        Row("`forecast`, 309 values", Builds.Ordinary, size => ["forecast", files.Series(309 * size, 0), "--column", "y"]);
        Row(BootstrapName, Builds.Ordinary, size => files.Bootstrap(1100 * size));
        Select("AIC, 10,000 values, K = 100", "aic");
        Select("The same with dummies of period 12", "aic --seasonal dummies --period 12");
        Select("The same with 1% missing", "aic --missing model", missing: 0.01);
        Select("APE, 10,000 values, K = 100", "ape");
        Select("The same with a regressor", "ape --regressor z");
        Select("The same with dummies of period 168", "ape --seasonal dummies --period 168");
        if (Builds.Native is { } native)
            Row("Native Table 1, 5,000 replications", native, size => [.. Table1, "--replications", $"{5000 * size}"]);
        Row("`--auto`, 100,000 series of 60 months, to CSV", Builds.Ordinary, size => files.Batch(100_000 * size));
    }

    public static void PrintAgainstBaseline()
    {
        using var files = new ProcessCosts();
        string[] start = ["forecast", "--example", "sunspots"];
        Console.WriteLine("| Whole process | Ours | The baseline | Ratio |\n|---|--:|--:|--:|");
        Compare("Start-up of the ordinary build", Builds.Ordinary, Builds.Baseline, start, rounds: 21);
        Compare("Start-up of the installed tool", Builds.Tool, Builds.Baseline, start, rounds: 21);
        Compare(BootstrapName, Builds.Ordinary, Builds.Baseline, files.Bootstrap(1100), rounds: 3);
        Compare("Table 1", Builds.Ordinary, Builds.Baseline, Table1, rounds: 7);
        Compare("Native Table 1", Builds.Native, Builds.BaselineNative, Table1, rounds: 7);
    }

    public void Dispose() => folder.Delete(recursive: true);

    private static void Row(string name, string build, Func<int, string[]> argumentsAt)
    {
        string Cells(Command run) => $"{run.Seconds:G3} s | {run.PeakBytes / 1e6:N0} MB";
        Console.WriteLine(
            $"| {name} | {Cells(Builds.Run(build, argumentsAt(1)))} | {Cells(Builds.Run(build, argumentsAt(10)))} |"
        );
    }

    /// <summary>The two take turns, and must print the same rounded numbers.</summary>
    private static void Compare(string name, string? ours, string? theirs, string[] arguments, int rounds)
    {
        if (ours is null || theirs is null)
            return;
        (Command Ours, Command Theirs)[] runs =
        [
            .. Enumerable.Range(0, rounds).Select(_ => (Builds.Run(ours, arguments), Builds.Run(theirs, arguments))),
        ];
        if (Results(runs[0].Ours) != Results(runs[0].Theirs))
            throw new InvalidOperationException($"{name} differs from the baseline's, so the times would not be comparable.");
        double own = runs.Select(run => run.Ours.Seconds).Order().ElementAt(rounds / 2);
        double other = runs.Select(run => run.Theirs.Seconds).Order().ElementAt(rounds / 2);
        Console.WriteLine($"| {name} | {own:G3} s | {other:G3} s | {other / own:F2}× |");
    }

    /// <summary>The output up to any table of coefficients, whose standard errors with gaps were too small before 1.2.0.</summary>
    private static string Results(Command run) => run.Output.Split("\nterm ")[0];

    private string[] Bootstrap(int length) =>
        ["forecast", Series(length, 0.03), "--column", "y", "--missing", "model", "--intervals", "bootstrap"];

    /// <summary>A file with the series y, of which some share is missing at random, and a regressor z.</summary>
    private string Series(int length, double missing)
    {
        var random = new Random(1);
        var rows = Workloads
            .Series(length)
            .Zip(Workloads.Series(length, 1), (y, z) => random.NextDouble() < missing ? $"NA,{z}" : $"{y},{z}");
        return Written(rows.Prepend("y,z"));
    }

    /// <summary>Monthly series with a trend and a season, one in each row.</summary>
    private string[] Batch(int count)
    {
        const int Months = 60;
        static double Value(double noise, int month) => 100 + (0.3 * month) + (10 * double.SinPi(month / 6.0)) + (2 * noise);
        static string Line(int index) =>
            $"s{index}" + string.Concat(Workloads.Series(Months, index).Select((noise, month) => $",{Value(noise, month):F1}"));

        var months = Enumerable.Range(0, Months).Select(month => $",{new DateOnly(2015, 1, 1).AddMonths(month):yyyy-MM}");
        string file = Written(Enumerable.Range(0, count).Select(Line).Prepend("id" + string.Concat(months)));
        string output = Path.Combine(folder.FullName, "forecasts.csv");
        return ["forecast", file, "--output", output, .. "--layout rows --auto --horizon 12 --format csv".Split(' ')];
    }

    private string Written(IEnumerable<string> lines)
    {
        string file = Path.Combine(folder.FullName, "series.csv");
        File.WriteAllLines(file, lines);
        return file;
    }
}
