using ArSelect.Theory;

namespace ArSelect.Benchmarks;

/// <summary>
/// Studies at a later step: the costs f on real paths, how often APE takes the cheaper predictor, and what it gains.
/// </summary>
internal static class MultistepRates
{
    public static void Print()
    {
        Costs();
        Choices();
        Gains();
    }

    /// <summary>The cells of tests/Data/multistep.json.</summary>
    private static void Costs()
    {
        const int Length = 2000;
        (double[] Ar, int Horizon, int MaxOrder)[] cells =
        [
            ([0.5], 2, 2),
            ([0.8], 5, 2),
            ([0.9, -0.81], 3, 3),
            ([0.8, -0.64], 3, 3),
            ([0.6, -0.36], 3, 3),
            ([0.5, -0.25], 3, 3),
            ([0, 0.6], 2, 3),
            ([1.1, -0.5, 0.2], 4, 4),
        ];
        Console.WriteLine("| Process | h | Predictor | f | n·(MSPE − σ_h²) | Standard errors apart |\n|---|--:|---|--:|--:|--:|");
        foreach (var (seed, (ar, horizon, maxOrder)) in cells.Index())
        {
            var process = Process.Arma(ar, []);
            var study = new Study([process], [Length], [Criterion.Bic])
            {
                MaxOrder = maxOrder,
                Replications = 100_000,
                Seed = seed,
            };
            var cell = (study with { Horizon = horizon, Multistep = Multistep.Direct }).Run().Cells[0];
            foreach (var predictor in MultistepTheory.Predictors(process, horizon, maxOrder).Where(each => each.IsCorrect))
            {
                var ofMethod = predictor.Method == Multistep.Direct ? cell.FixedDirectExcessMspe : cell.FixedOrderExcessMspe;
                var (excess, error) = ofMethod[predictor.Order - 1];
                Console.WriteLine(
                    $"| {process} | {horizon} | {predictor.Method} {predictor.Order} | {predictor.Cost:F3} | "
                        + $"{Length * excess:F3} | {(excess - (predictor.Cost / Length)) / error:F1} |"
                );
            }
        }
    }

    private static void Choices()
    {
        int[] sizes = [300, 3000, 30_000];
        Console.WriteLine($"\n| Process | Cheaper | Criterion | {string.Join(" | ", sizes.Select(n => $"n = {n:N0}"))} |");
        Console.WriteLine("|---|---|---|--:|--:|--:|");
        foreach (var process in (StationaryProcess[])[Process.Arma([0.9, -0.81], []), Process.Arma([0.5, -0.25], [])])
        {
            var best = MultistepTheory.Best(process, new Design(1e6, 5), 3);
            Criterion[] criteria = [Criterion.ApeFrom(18), Criterion.Ape()];
            var study = new Study([process], sizes, criteria) { MaxOrder = 5, Replications = 2000, Horizon = 3 };
            var cells = (study with { Multistep = Multistep.Ape }).Run().Cells;
            double Share(CriterionResult result) =>
                result.DirectFrequencies[best.Order - 1] is var direct && best.Method == Multistep.Direct
                    ? direct
                    : result.OrderFrequencies[best.Order - 1] - direct;
            foreach (var (c, criterion) in criteria.Index())
            {
                string shares = string.Join(" | ", cells.Select(cell => $"{100 * Share(cell.Results[c]):F0}%"));
                Console.WriteLine($"| {process} | {best.Method} {best.Order} | `{criterion}` | {shares} |");
            }
        }
    }

    /// <summary>Each method's MSPE over that of the default, which is the two-stage rule's plug-in forecast.</summary>
    private static void Gains()
    {
        const int Horizon = 6;
        (StationaryProcess Process, int? MaxOrder)[] cases =
        [
            (Process.Arma([0.8], []), null),
            (Process.Arma([1.4, -0.7], []), null),
            (Process.Arma([0.5], [0.8]), null),
            (Process.Arma([0.95], [-0.7]), null),
            (Process.Arma([0.9], [0.95]), null),
            (Process.Algebraic(1, 2), null),
            (Process.Arma([0.95], [-0.7]), 1),
            (Process.Arma([0.9], [0.95]), 2),
            (Process.Arma([1.6, -0.9], [-0.8]), 2),
        ];
        Console.WriteLine("\n| Process | K | n = 100: direct | ape | ape, plug-in | n = 1,000: direct | ape | ape, plug-in |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|");
        double worstError = 0;
        foreach (var (process, maxOrder) in cases)
        {
            var study = new Study([process], [100, 1000], [Criterion.TwoStage(), Criterion.Ape()])
            {
                Baseline = Criterion.TwoStage(),
                MaxOrder = maxOrder,
                MinOrder = 0,
                Trend = Trend.Constant,
                Horizon = Horizon,
            };
            double best = MultistepTheory.Variance(process, Horizon);
            IEnumerable<string> Ratios(Multistep rule, int criterion) =>
                (study with { Multistep = rule })
                    .Run()
                    .Cells.Select(cell =>
                    {
                        var (own, usual) = (cell.Results[criterion], cell.BaselineExcessMspe.Value);

                        // The paired error of the efficiency, carried over to the ratio of whole MSPEs.
                        double error = own.ExcessMspe.Value * own.RelativeEfficiency.StandardError / own.RelativeEfficiency.Value;
                        worstError = Math.Max(worstError, error / (best + usual));
                        return $"{(best + own.ExcessMspe.Value) / (best + usual):F3}";
                    });
            var bySize = Ratios(Multistep.Direct, 0).Zip(Ratios(Multistep.Ape, 1), Ratios(Multistep.PlugIn, 1));
            string cells = string.Join(" | ", bySize.Select(each => $"{each.First} | {each.Second} | {each.Third}"));
            Console.WriteLine($"| {process} | {(maxOrder is null ? "√n" : $"{maxOrder}")} | {cells} |");
        }

        Console.WriteLine($"\nThe largest standard error is {worstError:F3}.");
    }
}
