using ArSelect.Cli;

namespace ArSelect.Tests;

public class CommandTests
{
    [Fact]
    public void Select_gives_the_librarys_numbers_and_echoes_each_criterion()
    {
        var json = Tool.Run(
                "select --example nile --criterion APE:0.50 --criterion two-stage --trend linear --min-order 1 --max-order 7 --convention r --format json"
            )
            .Succeeded()
            .Json;
        var expected = Autoregression.Select(
            Samples.Nile,
            Criterion.Ape(0.5),
            new()
            {
                Trend = Trend.Linear,
                MinOrder = 1,
                MaxOrder = 7,
                Convention = Convention.R,
            }
        );
        Assert.Equal(["APE:0.50", "two-stage"], json["selections"]!.AsArray().Select(each => (string)each!["criterion"]!));
        Assert.Equal(expected.Scores, json["selections"]![0]!["scores"].Doubles());
        Assert.Equal(expected.ResidualVariances, json["residualVariance"].Doubles());
        Assert.Equal(
            (100, 1, 7, 27),
            (
                (int)json["n"]!,
                (int)json["minOrder"]!,
                (int)json["maxOrder"]!,
                (int)json["selections"]![1]!["stages"]!["earlyLength"]!
            )
        );
    }

    [Fact]
    public void Forecast_gives_the_same_numbers_as_JSON_and_CSV()
    {
        const string command = "forecast --example sunspots --horizon 3 --level 0.8 --order 4 --format ";
        var expected = Autoregression.Fit(Samples.Sunspots, 4).Forecast(3, 0.8).Steps.Select(step => step.Upper).ToArray();
        Assert.Equal(expected, Tool.Run(command + "json").Json["forecasts"]!.AsArray().Select(step => (double)step!["upper"]!));
        string[][] rows =
        [
            .. Tool.Run(command + "csv")
                .Output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .Select(line => line.Split(',')),
        ];
        Assert.Equal(expected, rows.Skip(1).Select(row => Samples.Number(row[4])));
        Assert.Equal(["time", "2009", "2010", "2011"], rows.Select(row => row[5]));
    }

    [Fact]
    public void Theory_and_equivalent_give_the_reference_values()
    {
        var json = Tool.Run("theory --ar 0.5 --ma 0.8 --n 1e30 --orders 30 --criterion bic --criterion bridge --format json")
            .Succeeded()
            .Json;
        Assert.Equal(
            (150, 141, "inefficient"),
            ((int)json["optimalOrder"]!, (int)json["criteria"]![0]!["order"]!, (string)json["criteria"]![0]!["verdict"]!)
        );
        Expect.Close(4.7569975463566785e-07, json["fitError"].Doubles()[29], 1e-9);
        Assert.Equal((null, "not-covered"), (json["criteria"]![1]!["penalty"], (string)json["criteria"]![1]!["verdict"]!));
        Expect.Close(0.20318786997997995, (double)Tool.Run("equivalent --penalty 3 --format json").Json["delta"]!, 1e-12);
        Assert.Equal("loglog", (string)Tool.Run("equivalent --delta log^-1 --format json").Json["penaltyRate"]!);
    }

    [Theory]
    [InlineData("json")]
    [InlineData("table")]
    public void Merged_shards_print_what_one_run_prints(string format)
    {
        using var scratch = new Scratch();
        const string study = "simulate --preset table1 --replications 120 --seed 5";
        string[] shards = [scratch["1.json"], scratch["2.json"]];
        Tool.Run(study + " --shard 1/2 --threads 1 --output", shards[0]).Succeeded();
        File.WriteAllText(shards[1], Tool.Run(study + " --shard 2/2").Output, System.Text.Encoding.Unicode);
        Assert.Equal(Tool.Run($"{study} --format {format}").Succeeded(), Tool.Run($"merge --format {format}", shards));
        Tool.Run("merge", shards[0]).Refused("missing: 2");
        File.WriteAllText(shards[1], File.ReadAllText(shards[0])[..500]);
        Tool.Run("merge", shards).Refused("2.json", "truncated");
    }

    [Theory]
    [InlineData("", "forecast")]
    [InlineData("select", "--example")]
    [InlineData("select nowhere.csv", "not found")]
    [InlineData("select --example mars", "nile")]
    [InlineData("select --exmple", "Unknown flag")]
    [InlineData("select --example nile --criterion aiq", "two-stage")]
    [InlineData("select --example nile --criterion ape:1.5", "between 0 and 1")]
    [InlineData("select --example nile --criterion average", "chooses none")]
    [InlineData("select --example nile --max-order 60", "49 or less")]
    [InlineData("select --example nile --max-order 2.5", "whole")]
    [InlineData("select --example nile --format xml", "table|json|csv")]
    [InlineData("select --example nile --layout rows --column 2", "--layout")]
    [InlineData("forecast --example nile --level 0,95", "decimal point")]
    [InlineData("forecast --example nile --level 95", "0.95")]
    [InlineData("forecast --example nile --horizon 2000000000", "100,000")]
    [InlineData("forecast --example nile --order 2 --criterion aic", "one --order")]
    [InlineData("compare --example nile --horizon 99", "at least")]
    [InlineData("theory --ar 0.5", "--n")]
    [InlineData("theory --n 100", "--ar")]
    [InlineData("theory --ar -1.25 --n 100", "-0.8")]
    [InlineData("theory --decay algebraic:1,0 --n 100", "beta")]
    [InlineData("theory --decay power:1 --n 100", "algebraic:C,BETA")]
    [InlineData("theory --ar 0.5 --n 100 --criterion ic:1", "above 1")]
    [InlineData("theory --ar 0.5 --n 100 --orders 0", "from 1")]
    [InlineData("equivalent --penalty 2", "tends to 1")]
    [InlineData("equivalent --delta 1", "between 0 and 1")]
    [InlineData("equivalent", "--delta")]
    [InlineData("simulate --ar 0.5 --n 3", "at least 5")]
    [InlineData("simulate --ar 0.5 --n 2e9", "100,000,000")]
    [InlineData("simulate --ar 0.5 --n 50 --replications 2e9", "1,000,000,000")]
    [InlineData("simulate --preset table1 --ar 0.5", "own processes")]
    [InlineData("simulate --preset table1 --shard 3", "2/8")]
    [InlineData("verify example-10", "example-9")]
    public void Bad_usage_exits_with_2_and_says_what_would_work(string command, string mention) =>
        Tool.Run(command).Refused(mention);

    [Fact]
    public void Every_command_has_help_with_an_example() =>
        Assert.All(Application.Commands().Subcommands, command =>
            Expect.Mentions(Tool.Run(command.Name + " --help").Succeeded().Output, $"Example: arselect {command.Name}")
        );

    [Theory]
    [InlineData("DOTNET_EnableHWIntrinsic", "0")]
    [InlineData("DOTNET_EnableAVX512", "0")]
    [InlineData("DOTNET_EnableAVX2", "0")]
    [InlineData("LC_ALL", "de_DE.UTF-8")]
    public void Neither_the_hardware_nor_the_locale_changes_a_result(string variable, string value)
    {
        const string command =
            "select --example sunspots --criterion ape:0.25 --criterion ape:full --criterion ic:2.5 --trend linear --format json";
        var (here, there) = (
            Tool.Run(command).Json["selections"]!.AsArray(),
            Tool.Spawn(variable, value, command).Succeeded().Json["selections"]!.AsArray()
        );
        Assert.Equal(here.Select(each => (int)each!["order"]!), there.Select(each => (int)each!["order"]!));
        Expect.Close(
            here.SelectMany(each => each!["scores"].Doubles()),
            there.SelectMany(each => each!["scores"].Doubles()),
            1e-11
        );
    }
}
