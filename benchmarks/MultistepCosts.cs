namespace ArSelect.Benchmarks;

/// <summary>What multistep APE costs beside the one-step APE in the same run, and how that grows.</summary>
internal static class MultistepCosts
{
    public static void Print()
    {
        Console.WriteLine(
            "| n | K | h | One step | Step h, both methods | Ratio | Allocated | Steps 1 to h, fitted | Allocated |"
        );
        Console.WriteLine("|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        (int, int, int)[] sizes =
        [
            (10_000, 100, 12),
            (100_000, 100, 12),
            (1_000_000, 100, 12),
            (10_000, 25, 12),
            (10_000, 400, 12),
            (10_000, 100, 3),
            (10_000, 100, 48),
        ];
        foreach (var (n, maxOrder, horizon) in sizes)
        {
            double[] series = Workloads.Series(n);
            var options = new ArOptions { MaxOrder = maxOrder };
            var model = Autoregression.Fit(series, Criterion.Ape(), options);
            void Select() => Autoregression.SelectMultistep(series, horizon, Criterion.Ape(), options);
            void Fit() => model.WithMultistep(Multistep.Ape, horizon);
            double oneStep = ModelCosts.Milliseconds(() => Autoregression.Select(series, Criterion.Ape(), options));
            double both = ModelCosts.Milliseconds(Select);
            Console.WriteLine(
                $"| {n:N0} | {maxOrder} | {horizon} | {oneStep:#,0.0#} ms | {both:#,0.0} ms | {both / oneStep:F0}× | "
                    + $"{Allocated(Select)} | {ModelCosts.Milliseconds(Fit):#,0.0} ms | {Allocated(Fit)} |"
            );
        }
    }

    private static string Allocated(Action call)
    {
        long before = GC.GetTotalAllocatedBytes(precise: true);
        call();
        return $"{(GC.GetTotalAllocatedBytes(precise: true) - before) / 1e6:F1} MB";
    }
}
