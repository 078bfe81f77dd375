using ArSelect.Theory;

namespace ArSelect.Tests;

public class NoiseTests
{
    private const string Command = "simulate --ar 0.5 --n 40 --criterion bic --replications 100";

    [Theory]
    [InlineData("skewed")]
    [InlineData("student:8.5", "(K.3)")]
    [InlineData("student", "(K.3)", "no variance")]
    [InlineData("student:4", "(K.3)", "MSPE is infinite")]
    [InlineData("student --realization independent", "(K.3)")]
    [InlineData("student:4 --realization independent", "(K.3)", "no variance")]
    public void A_study_says_which_moments_its_noise_lacks(string noise, params string[] warnings)
    {
        var said = Tool.Run($"{Command} --noise {noise} --format json").Succeeded().Json["warnings"]!.AsArray();
        Assert.Equal(warnings.Length, said.Count);
        Assert.All(warnings.Zip(said), pair => Expect.Mentions((string)pair.Second!, pair.First));
    }

    [Fact]
    public void A_huge_last_value_enters_the_loss_as_its_fourth_power()
    {
        double[] path = [.. new PathGenerator([0.5], []).Generate(100, 1).Values];
        var options = new ArOptions { Trend = Trend.None };
        double Loss(double last) =>
            Math.Pow(Autoregression.Fit([.. path, last], 1, options).Forecast(1).Steps[0].Value - (0.5 * last), 2);
        Expect.Close(1e4, Loss(1e7) / Loss(1e6), 1e-3);
    }

    [Theory]
    [InlineData("student:2", "above 2")]
    [InlineData("student:many", "student:NU")]
    [InlineData("laplace:3", "student:NU")]
    public void Degrees_of_freedom_that_make_no_sense_are_refused(string noise, string cause) =>
        Tool.Run($"{Command} --noise {noise}").Refused(cause);

    [Fact]
    public void A_study_draws_with_its_own_degrees_of_freedom()
    {
        // The next value of white noise has mean zero, so a path's loss is its forecast squared.
        var white = Process.Arma([], []);
        var study = new Study([white], [30], [Criterion.Aic]) { Noise = Noise.Student, NoiseFreedom = 3, MaxOrder = 1 };
        var generator = white.Paths(30, Noise.Student).Generator.WithFreedom(3);
        var options = new ArOptions { Trend = Trend.None, MaxOrder = 1 };
        double Loss(int i) =>
            Math.Pow(Autoregression.Fit(generator.Generate(30, 1, i).Values, 1, options).Forecast(1).Steps[0].Value, 2);
        Expect.Close(
            Enumerable.Range(0, 20).Average(Loss),
            (study with { Replications = 20 }).Run().Cells[0].Results[0].ExcessMspe.Value,
            1e-10
        );
        Expect.Refused(() => (study with { Noise = Noise.Gaussian }).Run(), "no degrees of freedom");
    }

    [Fact]
    public void A_shard_of_format_3_keeps_its_degrees_of_freedom()
    {
        var stored = StudyShard.Parse(File.ReadAllText(Samples.PathOf("shard-v3-1.json")));
        StudyShard Second(string noise) =>
            StudyShard.Parse(Tool.Run($"{Command} --noise {noise} --shard 2/2").Succeeded().Output);
        var merged = StudyShard.Merge([stored, Second("student:3")]);
        Assert.Equal((3, 2), (merged.NoiseFreedom, merged.Warnings.Count));
        Expect.Refused(() => StudyShard.Merge([stored, Second("student")]), "noise");
    }
}
