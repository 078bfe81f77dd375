using System.Numerics;
using System.Runtime.CompilerServices;

namespace ArSelect.Kernels;

/// <summary>
/// The triangular factor of a regression, [X y]′[X y] = U′DU, which holds every nested order at once.
/// D_j is the residual sum of squares of column j on those before it, and U's last column holds κ_j, the target's
/// coefficient on that residual. A column that depends on those before it has D_j = 0 and a row of zeros.
/// </summary>
internal sealed class Factor : IDisposable
{
    private readonly double[] cells;
    private double[]? ignored;

    /// <summary>A factor of no rows.</summary>
    public Factor(int terms, int order)
    {
        (Terms, Order) = (terms, order);
        Stride = (Size + Lanes.Most - 1) / Lanes.Most * Lanes.Most;
        cells = Buffers.Rent(Size * Stride);
        Cells.Clear();
    }

    public int Terms { get; }

    public int Order { get; private set; }

    /// <summary>The number of columns, with the target's.</summary>
    public int Size => Terms + Order + 1;

    public int Stride { get; }

    public Span<double> Cells => cells.AsSpan(0, Size * Stride);

    /// <summary>For each column, the sum of squares that rounding alone could leave; null when every pivot is far above it.</summary>
    public double[]? Floors { get; set; }

    /// <summary>The highest order whose columns are independent.</summary>
    public int UniqueOrder
    {
        get
        {
            int j = Terms;
            while (j < Size - 1 && Pivot(j) > Floor(j))
                j++;
            return j - Terms;
        }
    }

    public double Pivot(int column) => cells[(column * Stride) + column];

    public double Gain(int column) => cells[(column * Stride) + Size - 1];

    /// <summary>U's row right of the diagonal, up to a column.</summary>
    public Span<double> Row(int column, int end) => cells.AsSpan((column * Stride) + column + 1, end - column - 1);

    /// <summary>A factor of the same rows for a lower or equal order.</summary>
    public Factor Copy(int order)
    {
        var copy = new Factor(Terms, order);
        int last = copy.Size - 1;
        for (int j = 0; j < last; j++)
        {
            cells.AsSpan((j * Stride) + j, last - j).CopyTo(copy.cells.AsSpan((j * copy.Stride) + j));
            copy.cells[(j * copy.Stride) + last] = Gain(j);
        }

        copy.cells[(last * copy.Stride) + last] = SumFrom(last);
        copy.Floors = Floors is null ? null : [.. Floors.AsSpan(0, last), Floors[Size - 1]];
        return copy;
    }

    public void DropLastLag()
    {
        int last = Size - 2;
        cells[(last * Stride) + last] = SumFrom(last);
        for (int j = 0; j < last; j++)
            cells[(j * Stride) + last] = Gain(j);
        Floors?[last] = Floors[last + 1];
        Order--;
    }

    /// <summary>
    /// Writes F_j, the target's residual sum of squares on the first j columns, for the last columns that fit the destination;
    /// zero where it is rounding error. F_j = F_{j+1} + D_j·κ_j² adds only nonnegative terms, so nothing cancels.
    /// </summary>
    public void ResidualSums(Span<double> sums)
    {
        double sum = 0, floor = Floor(Size - 1);
        for (int j = Size - 1, i = sums.Length - 1; i >= 0; j--, i--)
        {
            sum += Share(j);
            sums[i] = sum > floor ? sum : 0;
        }
    }

    /// <summary>Replaces leading regressors by their out-of-sample residuals β_j, each on the columns before it: solves U′β = row.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Residualise(Span<double> row)
    {
        for (int j = 0; j < row.Length - 1; j++)
            Vectors.AddScaled(row[(j + 1)..], -row[j], Row(j, row.Length));
    }

    /// <summary>Turns gains on the residuals into coefficients on the columns: solves Uφ = gains, in place.</summary>
    public void Solve(Span<double> gains)
    {
        for (int j = gains.Length - 2; j >= 0; j--)
            gains[j] -= Vectors.Dot(Row(j, gains.Length), gains[(j + 1)..]);
    }

    /// <summary>Writes each order's forecast from a row of regressors, which is overwritten.</summary>
    public void Forecasts(Span<double> regressors, Span<double> forecasts)
    {
        Residualise(regressors);
        double sum = 0;
        for (int j = 0; j <= regressors.Length; j++)
        {
            if (j >= Terms)
                forecasts[j - Terms] = sum;
            sum += j < regressors.Length ? Gain(j) * regressors[j] : 0;
        }
    }

    /// <summary>Adds a row, which is overwritten, by Givens rotations without square roots (Gentleman 1973).</summary>
    /// <param name="row">The regressors and the target.</param>
    /// <param name="rounding">Their rounding variances; read only if there are floors.</param>
    [MethodImpl(Lanes.Hot)]
    public void AddRow(Span<double> row, ReadOnlySpan<double> rounding)
    {
        if (Floors is not null)
            Vectors.AddScaled(Floors.AsSpan(0, Size), 1, rounding);
        double weight = 1;
        for (int j = 0; j < row.Length && weight > 0; j++)
        {
            double value = row[j], old = Pivot(j), added = weight * value * value;
            if (old == 0 && Floors is not null && j < row.Length - 1)
            {
                // A dependent column stays out until its residuals together, not one alone, exceed rounding.
                old = (ignored ??= new double[Stride])[j];
                ignored[j] += added;
                if (ignored[j] <= Floors[j])
                    continue;
            }

            if (added == 0)
                continue;
            double pivot = old + added;
            double inverse = 1 / pivot, sine = weight * value * inverse, cosine = old * inverse;
            cells[(j * Stride) + j] = pivot;
            weight *= cosine;
            Rotate(Row(j, row.Length), row[(j + 1)..], value, sine, cosine);
        }
    }

    public void Dispose() => Buffers.Return(cells);

    // u ← cosine·u + sine·x, or equally u + sine·(x − value·u). The second form does not drift under many light rows,
    // but cancels when one row outweighs all before it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Rotate(Span<double> upper, Span<double> rest, double value, double sine, double cosine)
    {
        bool light = cosine > 0.5;
        int c = 0;
        for (; light && c + Vector<double>.Count <= upper.Length; c += Vector<double>.Count)
        {
            var u = Lanes.Load<Vector<double>>(ref upper[0], c);
            var residual = Lanes.Load<Vector<double>>(ref rest[0], c) - (value * u);
            Lanes.Store(ref rest[0], c, residual);
            Lanes.Store(ref upper[0], c, u + (sine * residual));
        }

        for (; c < upper.Length; c++)
        {
            double u = upper[c], x = rest[c], residual = rest[c] = x - (value * u);
            upper[c] = light ? u + (sine * residual) : (cosine * u) + (sine * x);
        }
    }

    private double Floor(int column) => Floors is null ? 0 : Floors[column];

    private double Share(int column) => column == Size - 1 ? Pivot(column) : Pivot(column) * Gain(column) * Gain(column);

    private double SumFrom(int column)
    {
        double sum = 0;
        for (int j = Size - 1; j >= column; j--)
            sum += Share(j);
        return sum;
    }
}
