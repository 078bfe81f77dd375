using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using ArSelect.Saving;
using Xunit.Abstractions;
using static ArSelect.Tests.Reading;

namespace ArSelect.Tests;

/// <summary>
/// A damaged file gets a clear refusal or a sane forecast. ARSELECT_MUTANTS sets the number of mutants in each test, and a
/// failure names its seed.
/// </summary>
public class MutationTests(ITestOutputHelper log)
{
    // The files have a few kilobytes. The worst that one may fairly ask for is a sheet of a million empty rows.
    private const long MostAllocated = 1_000_000_000;

    private static readonly string[] RuntimeWords = ["Exception", "(Parameter ", "System.", "Object reference", "Index was"];

    private static readonly (byte[] Bytes, string Flags)[] Workbooks =
    [
        (Sample("formats/merged-ids.xlsx"), "--id-column shop"),
        (Sample("formats/iso-date-cells.xlsx"), ""),
        (Sample("formats/inline-string-with-value.xlsx"), "--missing model"),
        (Sample("formats/formulas-stored-as-zero.xlsx"), ""),
        (Sample("formats/rows-without-numbers.xlsx"), "--missing interpolate"),
        (Sample("workbooks/before-1900.xlsx"), ""),
        (Sample("workbooks/dates-1904.xlsx"), "--seasonal dummies --period 4"),
        (Sample("sheets.xlsx"), "--sheet Flow"),
    ];

    private static int Count =>
        int.Parse(Environment.GetEnvironmentVariable("ARSELECT_MUTANTS") ?? "100", CultureInfo.InvariantCulture);

    [Fact]
    public void The_bytes_of_a_workbook() =>
        Try(mutator =>
        {
            var (bytes, flags) = mutator.Pick(Workbooks);
            var run = Forecast(mutator.Bytes(bytes), flags);

            // Each part has a checksum, so what is read at all is read rightly.
            if (run.Exit == 0)
                Assert.Equal(Numbers(Forecast(bytes, flags)), Numbers(run));
            return run;
        });

    [Fact]
    public void The_XML_in_a_workbook() =>
        Try(mutator =>
        {
            var (bytes, flags) = mutator.Pick(Workbooks);
            var parts = Unzip(bytes);
            string kind = mutator.Pick(["sheets/sheet", "sheets/sheet", "sheets/sheet", "workbook.xml", "styles", "xl/s"]);
            string Changed(string name, string text) => name.Contains(kind, StringComparison.Ordinal) ? mutator.Text(text) : text;
            return Forecast(Zip([.. parts.Select(part => (part.Name, Changed(part.Name, part.Text)))]), flags);
        });

    [Fact]
    public void Data_in_JSON()
    {
        double[] values = Samples.Nile[..30];
        var days = values.Select((_, i) => $"{new DateTime(2020, 1, 1).AddDays(i):s}");
        byte[][] files =
        [
            Sample("formats/pandas-default.json"),
            Sample("providers/records.json"),
            JsonSerializer.SerializeToUtf8Bytes(new { columns = "x".Split(), index = days, data = values.Chunk(1) }),
            JsonSerializer.SerializeToUtf8Bytes(values.Zip(days, (x, date) => ($"row{date}", new { date, x })).ToDictionary()),
            JsonSerializer.SerializeToUtf8Bytes(values.Select((x, i) => new[] { 1.6e9 + (3600 * i), x })),
        ];
        string[] flags = ["", "--missing model", "--layout columns"];
        Try(mutator => Forecast(AnyChange(mutator, mutator.Pick(files)), mutator.Pick(flags)));
    }

    [Fact]
    public void A_tsf_file()
    {
        byte[] file = Sample("providers/series.tsf");
        Try(mutator =>
            Forecast(
                mutator.Pick([mutator.Bytes(file), Bytes(mutator.Text(Encoding.UTF8.GetString(file)))]),
                mutator.Pick(["--layout rows", "--column P1", "--column P2 --missing model --seasonal dummies"])
            )
        );
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(2, true)]
    public void A_saved_model(int version, bool isResealed)
    {
        using var folder = new Scratch();
        byte[][] models = version == 1 ? Stored("v1", "v1-auto", "v1-batch") : [.. Stored("v2", "v2-batch"), .. Fresh(folder)];
        Tool Mutant(Mutator mutator)
        {
            byte[] model = mutator.Pick(models);
            var tree = JsonNode.Parse(model)!;
            File.WriteAllBytes(folder["m.json"], isResealed ? Resealed(mutator.Tree(tree)) : AnyChange(mutator, model));
            string flags = mutator.Pick(["", "", "--diagnostics", "--intervals bootstrap --paths 40"]);
            string command = $"forecast --horizon 3 --format json {flags}";
            if (tree["models"] is JsonObject batch)
                return Tool.Piped(Lines(batch, RowOf), command, "--model", folder["m.json"], "--layout", "rows", "-");
            RequireSaneInLibrary(File.ReadAllText(folder["m.json"]));
            return Sales.Run(command, "--model", folder["m.json"]);
        }

        // A checksum that is left as it was should stop nearly every mutant.
        Try(Mutant, readsSome: version == 1 || isResealed);
    }

    [Fact]
    public void A_saved_model_with_effects()
    {
        using var folder = new Scratch();
        byte[][] models = Stored("v2-effects", "v2-effect-links");
        Try(mutator =>
        {
            File.WriteAllBytes(folder["m.json"], Resealed(mutator.Tree(JsonNode.Parse(mutator.Pick(models))!)));
            RequireSaneInLibrary(File.ReadAllText(folder["m.json"]));
            string flags = mutator.Pick(["--total", "--diagnostics"]);
            return Tool.Run($"forecast --horizon 3 --format json {flags} --model", folder["m.json"], Samples.PathOf("weeks.csv"));
        });
    }

    [Fact]
    public void A_file_of_events()
    {
        using var folder = new Scratch();
        const string Events =
            "date,name,last\n2019-05-06,Fair,2019-05-08\n2021-09-14,Fair,\n2022-12-06,\"Sale, big\",2022-12-09\n";
        Try(mutator =>
        {
            File.WriteAllBytes(folder["e.csv"], mutator.Pick([mutator.Bytes(Bytes(Events)), Bytes(mutator.Text(Events))]));
            return Tool.Run("forecast --column sales --format json --events", folder["e.csv"], Samples.PathOf("weeks.csv"));
        });
    }

    [Theory]
    [InlineData("lagCoefficients", null, -1e308, "regression")]
    [InlineData("scalings", "unit", 5e-324, "scalings")]
    [InlineData("scalings", "shift", 1e308, "scalings")]
    public void A_number_that_no_fit_gives_is_refused(string list, string? field, double value, string named)
    {
        var model = JsonNode.Parse(Autoregression.Fit(Samples.Sunspots, 3).ToJson())!;
        var first = model["regression"]![list]![0]!;
        (field is null ? first : first[field]!).ReplaceWith(value);
        string text = Encoding.UTF8.GetString(Resealed(model));
        Expect.Mentions(Assert.Throws<FormatException>(() => ArModel.Parse(text)).Message, "damaged", named);
    }

    private static byte[] Sample(string name) => File.ReadAllBytes(Samples.PathOf($"inputs/{name}"));

    private static byte[][] Stored(params string[] names) =>
        Array.ConvertAll(names, name => File.ReadAllBytes(Samples.PathOf($"model-{name}.json")));

    /// <summary>Models as they are saved today, with every kind of field among them.</summary>
    private static IEnumerable<byte[]> Fresh(Scratch folder)
    {
        string[] kinds =
        [
            "--auto",
            "--auto --regressor price --bounds 0,",
            "--criterion average --max-order 3",
            "--transform boxcox:0.3 --difference 1 --seasonal-difference --lags 1,12 --regressor promo",
            "--estimator burg --seasonal fourier:2 --trend linear --regressor price",
            "--transform log --link clip --link pattern:12 --difference 1 --link recent-mean --trend none",
        ];
        foreach (string flags in kinds)
        {
            Sales.Run($"forecast {flags}", "--save", folder["fresh.json"]).Succeeded();
            yield return File.ReadAllBytes(folder["fresh.json"]);
        }
    }

    /// <summary>The name of a batch's model, and the values that it was fitted to.</summary>
    private static string RowOf(KeyValuePair<string, JsonNode?> model, int _) =>
        $"{model.Key},{string.Join(',', model.Value!["series"].Doubles())}";

    /// <summary>The file with right checksums, so that its fields are reached.</summary>
    private static byte[] Resealed(JsonNode root)
    {
        var models = root["models"] is JsonObject batch ? batch.Select(member => member.Value) : [root];
        foreach (var model in models.OfType<JsonObject>())
            model[ModelChecksum.Field] = ModelChecksum.Of(JsonSerializer.SerializeToElement(model));
        return Bytes(root.ToJsonString());
    }

    private static byte[] AnyChange(Mutator mutator, byte[] json) =>
        mutator.Pick(["bytes", "text", "tree"]) switch
        {
            "bytes" => mutator.Bytes(json),
            "text" => Bytes(mutator.Text(Encoding.UTF8.GetString(json))),
            _ => Bytes(mutator.Tree(JsonNode.Parse(json)!).ToJsonString()),
        };

    private static Tool Forecast(byte[] file, string flags) => Tool.Piped(file, $"forecast - --horizon 3 --format json {flags}");

    /// <summary>The lower bound, value and upper bound of each step of each series that has a forecast.</summary>
    private static double?[][] Numbers(Tool run)
    {
        IEnumerable<JsonNode?> series = run.Json["series"] as JsonArray ?? (IEnumerable<JsonNode?>)[run.Json];
        var steps = series.Where(each => each!["error"] is null).SelectMany(each => each!["forecasts"]!.AsArray());
        return [.. steps.Select(step => new[] { (double?)step!["lower"], (double?)step["value"], (double?)step["upper"] })];
    }

    private static void RequireSane(Tool run)
    {
        Assert.InRange(run.Exit, 0, 2);
        Assert.All(RuntimeWords, word => Assert.DoesNotContain(word, run.Error, StringComparison.Ordinal));
        if (run.Exit == 2)
        {
            run.Refused("error: ");
            return;
        }

        // JSON has null for a number that is not finite. A bound may be infinite under a transform.
        Assert.DoesNotContain(Numbers(run), step => step[0] > step[2]);
        if (Array.Exists(Numbers(run), step => step[1] is null))
            Expect.Mentions(run.Error, "overflow");
    }

    /// <summary>A script may forecast from the values that were saved, which the command never does.</summary>
    private static void RequireSaneInLibrary(string model)
    {
        try
        {
            var forecast = FittedModel.Parse(model).Forecast(3);
            if (!forecast.Steps.All(step => double.IsFinite(step.Value)))
                Expect.Warned(forecast.Warnings, WarningKind.Overflow);
        }
        catch (Exception error) when (error.GetType() == typeof(FormatException) || error.GetType() == typeof(ArgumentException))
        {
            Assert.All(RuntimeWords, word => Assert.DoesNotContain(word, error.Message, StringComparison.Ordinal));
        }
    }

    private void Try(Func<Mutator, Tool> mutant, bool readsSome = true)
    {
        var faults = new List<string>();
        int refused = 0;
        for (int seed = 0; seed < Count; seed++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            var fault = Record.Exception(() =>
            {
                var run = mutant(new(seed));
                RequireSane(run);
                Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostAllocated);
                refused += run.Exit == 2 ? 1 : 0;
            });
            if (fault is not null)
                faults.Add($"Seed {seed}: {fault}");
        }

        log.WriteLine($"{Count} mutants: {refused} refused, {Count - refused - faults.Count} read, {faults.Count} faults.");
        Assert.True(faults.Count == 0, string.Join('\n', faults.Take(50)));

        // Mutants that were all refused at the door would show nothing.
        Assert.InRange(refused, 1, readsSome ? Count - 1 : Count);
    }
}
