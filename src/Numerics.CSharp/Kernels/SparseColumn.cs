using System.Runtime.CompilerServices;

namespace ArSelect.Kernels;

/// <summary>
/// A column of a regression that keeps only the runs of rows where it may not be zero, so a holiday's costs a few rows a year.
/// </summary>
/// <param name="runs">The runs, in rising order and apart.</param>
/// <param name="cells">Their values, one run after the other.</param>
internal sealed class SparseColumn((int First, int Count)[] runs, double[] cells)
{
    private readonly (int First, int Count)[] runs = runs;
    private readonly double[] cells = cells;

    public bool IsEmpty => runs.Length == 0;

    /// <summary>A column with a value in every row. They are not copied.</summary>
    public static implicit operator SparseColumn(double[] values) => new([(0, values.Length)], values);

    /// <summary>The column that counts how often each row is among some, which are in rising order.</summary>
    public static SparseColumn Counting(List<int> rows)
    {
        List<(int First, int Count)> runs = [];
        List<double> cells = [];
        foreach (int row in rows)
        {
            int end = runs is [.., var last] ? last.First + last.Count : -1;
            if (row > end)
                runs.Add((row, 1));
            else if (row == end)
                runs[^1] = (runs[^1].First, runs[^1].Count + 1);
            if (row >= end)
                cells.Add(0);
            cells[^1]++;
        }

        return new([.. runs], [.. cells]);
    }

    /// <summary>Adds a multiple of it to a value for each row.</summary>
    public void AddTo(Span<double> target, double multiple)
    {
        int at = 0;
        foreach (var (first, count) in runs)
        {
            Vectors.AddScaled(target.Slice(first, count), multiple, cells.AsSpan(at));
            at += count;
        }
    }

    /// <summary>Whether any of its runs, or a row next to one, is NaN among some values.</summary>
    public bool Touches(double[] values) =>
        Array.Exists(runs, run =>
            values.AsSpan(Math.Max(run.First - 1, 0)..Math.Min(run.First + run.Count + 1, values.Length)).Contains(double.NaN)
        );

    public double[] Dense(int length)
    {
        var values = new double[length];
        AddTo(values, 1);
        return values;
    }

    /// <summary>The column after the filter 1 − φ₁B − … − φ_k·B^k, with each row then multiplied by a factor.</summary>
    /// <param name="phi">The filter.</param>
    /// <param name="factors">One for each row.</param>
    /// <param name="rent">Gives an array of at least some length, filled with zeros.</param>
    [MethodImpl(Lanes.Hot)]
    public SparseColumn Filtered(double[] phi, double[] factors, Func<int, double[]> rent)
    {
        var longer = Lengthened(phi.Length, factors.Length);
        double[] result = rent(longer.Sum(run => run.Count));
        for (int source = 0, read = 0, target = 0, written = 0; target < longer.Count; written += longer[target++].Count)
        {
            var (start, length) = longer[target];
            var run = result.AsSpan(written, length);
            for (; source < runs.Length && runs[source].First < start + length; read += runs[source++].Count)
            {
                var (first, count) = runs[source];
                for (int lag = 0; lag <= phi.Length && first + lag < start + length; lag++)
                {
                    var reached = run[(first - start + lag)..];
                    double weight = lag == 0 ? 1 : -phi[lag - 1];
                    Vectors.AddScaled(reached[..Math.Min(count, reached.Length)], weight, cells.AsSpan(read));
                }
            }

            for (int i = 0; i < run.Length; i++)
                run[i] *= factors[start + i];
        }

        return new([.. longer], result);
    }

    [MethodImpl(Lanes.Hot)]
    public double Dot(SparseColumn other)
    {
        double sum = 0;
        for (int i = 0, own = 0, j = 0, theirs = 0; i < runs.Length && j < other.runs.Length;)
        {
            var (a, b) = (runs[i], other.runs[j]);
            int first = Math.Max(a.First, b.First);
            int count = Math.Min(a.First + a.Count, b.First + b.Count) - first;
            if (count > 0)
                sum += Vectors.Dot(cells.AsSpan(own + first - a.First, count), other.cells.AsSpan(theirs + first - b.First));
            if (a.First + a.Count <= b.First + b.Count)
                own += runs[i++].Count;
            else
                theirs += other.runs[j++].Count;
        }

        return sum;
    }

    /// <summary>The runs with so many more rows each, up to the last row, and joined where they then meet.</summary>
    private List<(int First, int Count)> Lengthened(int more, int rows)
    {
        List<(int First, int Count)> longer = [];
        foreach (var (first, count) in runs)
        {
            int end = Math.Min(first + count + more, rows);
            if (longer is [.., var last] && first <= last.First + last.Count)
                longer[^1] = (last.First, end - last.First);
            else
                longer.Add((first, end - first));
        }

        return longer;
    }
}
