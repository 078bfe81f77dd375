namespace ArSelect.Tests;

/// <summary>Times that are thinned, repeated, moved and mixed at random give a forecast or a clear refusal.</summary>
public class OddTimeTests
{
    private static readonly string[] Zones = ["UTC", "Europe/London", "Australia/Lord_Howe", "America/Santiago", "Pacific/Apia"];
    private static readonly double[] Minutes = [1, 15, 45, 60, 120, 360, 1440, 2880, 10_080, 43_830];
    private static readonly string[] Starts =
        ["0001-01-03", "1969-12-20", "2011-12-25", "2023-03-24", "2023-10-25", "9980-12-01"];

    private static readonly string[] Commands =
    [
        "forecast --auto",
        "forecast --auto --missing interpolate",
        "forecast --seasonal dummies --max-order 2",
        "forecast --seasonal fourier:1 --period 24 --missing model --max-order 1 --regressor z --horizon 2",
        "forecast --seasonal-difference --missing drop --estimator burg",
        "forecast --missing interpolate --regressor z --horizon 2",
        "compare --criterion bic --origins 3 --horizon 2 --missing model --max-order 1",
        "compare --criterion bic --origins 3 --auto",
    ];

    [Fact]
    public void Odd_times_never_crash()
    {
        int count = int.TryParse(Environment.GetEnvironmentVariable("ARSELECT_MUTANTS"), out int asked) ? asked : 300;
        using var folder = new Scratch();
        int forecasts = 0;
        for (int seed = 0; seed < count; seed++)
        {
            var random = new Random(seed);
            T Any<T>(T[] items) => items[random.Next(items.Length)];
            var (minutes, zone, command) = (Any(Minutes), Any(Zones), Any(Commands));
            string Csv() => OddFile(Any(Starts), minutes, zone, random);
            string named = random.Next(3) == 0 ? $"--time-zone {Any(Zones)}" : "";
            string[] save = command[0] == 'f' ? ["--save", folder["m.json"]] : [];
            var run = Checked(seed, () => Shop.Run(Csv(), $"{command} --column y {named}", save));
            forecasts += run.Exit == 0 ? 1 : 0;
            if (run.Exit == 0 && save.Length > 0)
                Checked(seed, () => Shop.Run(Csv(), "forecast --horizon 2", "--model", folder["m.json"]));
        }

        Assert.InRange(forecasts, count / 4, count);
    }

    private static Tool Checked(int seed, Func<Tool> command)
    {
        Tool? run = null;
        var crash = Record.Exception(() => run = command());
        Assert.True(crash is null, $"Seed {seed}: {crash}");
        bool isClear = !run!.Error.Contains("(Parameter", StringComparison.Ordinal);
        Assert.True(run.Exit is 0 or 2 && isClear, $"Seed {seed}: {run.Error}");
        return run;
    }

    private static string OddFile(string start, double minutes, string zone, Random random)
    {
        Func<DateTimeOffset, string>[] spellings = [Shop.Local, Shop.WithOffset, Shop.Utc, Shop.Unix];
        var write = spellings[random.Next(spellings.Length)];
        var (absent, odd, opens) = (random.Next(3) * 0.2, random.Next(3) * 0.02, random.Next(2) * random.Next(20));
        List<DateTimeOffset> times = [];
        foreach (var time in Shop.Instants(start, random.Next(3, 200), start[0] is '0' or '9' ? "UTC" : zone, minutes))
        {
            if (random.NextDouble() >= absent && (minutes >= 1440 ? (int)time.DayOfWeek >= opens / 7 : time.Hour >= opens))
                times.Add(time);
            if (random.NextDouble() < odd)
                times.Add(time.AddMinutes(random.Next(4) * random.Next(500)));
        }

        string Value(int t) => t >= times.Count - 2 || random.NextDouble() < odd ? "" : $"{random.Next(100)}";
        return "time,y,z\n" + Reading.Lines(times, (time, t) => $"{write(time)},{Value(t)},{random.Next(9)}");
    }
}
