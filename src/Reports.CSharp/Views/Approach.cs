using ArSelect.Theory;

namespace ArSelect.Reports;

/// <summary>Each criterion's (MSPE − σ²)/L_n(k*_n) along n, by the large-sample model: how soon a verdict matters.</summary>
internal sealed record Approach(string Process, IReadOnlyList<double> Sizes, IReadOnlyList<Approach.Line> Lines)
{
    // An ARMA process is followed order by order up to k*, which is about log(n)/β. Sizes that would take long are left out.
    private const double MostOrders = 20_000;

    private static readonly double[] Ladder = [1e3, 1e4, 1e6, 1e12, 1e30, 1e100, 1e300];

    /// <summary>Why sizes or values are missing.</summary>
    public IReadOnlyList<string> Omissions { get; private init; } = [];

    public static Approach Of(IReadOnlyList<LargeSampleCell> cells)
    {
        LargeSampleCell[] rising = [.. cells.OrderBy(cell => cell.Design.SampleSize)];
        return new(
            cells[0].Process.ToString(),
            [.. rising.Select(cell => cell.Design.SampleSize)],
            [
                .. cells[0]
                    .Results.Select(
                        (result, c) => new Line(result.Criterion, [.. rising.Select(cell => (Estimate?)cell.Results[c].Ratio)])
                    ),
            ]
        );
    }

    public static Approach Of(StationaryProcess process, IEnumerable<Criterion> criteria, Rate maxOrder)
    {
        double longest = process.Decay == DecayClass.Algebraic ? double.PositiveInfinity : MostOrders * (process.DecayRate ?? 1);
        double[] sizes = [.. Ladder.Where(n => Math.Log(n) <= longest || maxOrder.At(n) <= MostOrders)];
        List<string> omissions = [];
        if (Ladder.Except(sizes).ToArray() is [_, ..] slow)
            omissions.Add(
                $"The sizes {string.Join(", ", slow.Select(Words.Size))} are left out: the best order there can pass "
                    + $"{Words.Of(MostOrders)}, which is slow to follow. To try them, run arselect simulate --large-sample "
                    + "with this process and those values of --n."
            );

        Line LineOf(Criterion criterion)
        {
            Attempt[] attempts = Array.ConvertAll(sizes, n => At(process, () => Design.OfRate(n, maxOrder), criterion, 2000));
            if (Array.FindIndex(attempts, attempt => attempt.Cell is null) is int first and >= 0)
                omissions.Add($"{criterion} has no value at n = {Words.Size(sizes[first])}. {attempts[first].Refusal}");
            return new(criterion, [.. attempts.Select(attempt => attempt.Cell?.Results[0].Ratio)]);
        }

        Line[] lines = [.. criteria.Where(LargeSample.Covers).Select(LineOf)];
        return new(process.ToString(), sizes, lines) { Omissions = lines.Length > 0 ? omissions : [] };
    }

    /// <summary>Runs the model, which refuses a criterion that it does not cover and a design where one is not defined.</summary>
    public static Attempt At(StationaryProcess process, Func<Design> design, Criterion criterion, int draws)
    {
        try
        {
            return new(LargeSample.Run(process, design(), [criterion], new LargeSampleOptions { Draws = draws }, null, default));
        }
        catch (ArgumentException refusal)
        {
            return new(null, refusal.Message);
        }
    }

    public Table Table() =>
        new Columns<Line>
        {
            { "at n =", line => line.Criterion },
            Sizes.Select<double, (string, Func<Line, object?>)>(
                (n, i) => (Words.Size(n), line => line.Ratios[i] is Estimate ratio ? Words.Ratio(ratio) : null)
            ),
        }.Table(Lines);

    public Fields Json() =>
        new()
        {
            ["n"] = Sizes,
            ["criteria"] = Lines.Select(line => new Fields
            {
                ["criterion"] = line.Criterion,
                ["ratios"] = line.Ratios.Select(ratio => ratio?.Value),
                ["standardErrors"] = line.Ratios.Select(ratio => ratio?.StandardError),
            }),
            ["omissions"] = Omissions,
        };

    internal sealed record Attempt(LargeSampleCell? Cell, string? Refusal = null);

    internal sealed record Line(Criterion Criterion, IReadOnlyList<Estimate?> Ratios);
}
