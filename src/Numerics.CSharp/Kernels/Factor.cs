using System.Runtime.CompilerServices;

namespace ArSelect.Kernels;

/// <summary>
/// The triangular factor of a regression, [X y]′[X y] = U′DU, which holds every nested order at once.
/// D_j is the residual sum of squares of column j on those before it, and U's last column holds κ_j, the target's
/// coefficient on that residual. A column that depends on those before it has D_j = 0 and a row of zeros.
/// </summary>
internal sealed class Factor : IDisposable, ILastCoefficients
{
    private readonly double[] cells;
    private readonly int origin;
    private readonly int otherTargets;
    private double[]? ignored;

    /// <summary>A factor of no rows.</summary>
    /// <param name="terms">The number of columns before the lags.</param>
    /// <param name="order">The number of lags.</param>
    /// <param name="otherTargets">The number of further targets that follow the first in each row, and get gains too.</param>
    public Factor(int terms, int order, int otherTargets = 0)
    {
        (Terms, Size, this.otherTargets) = (terms, terms + order + 1, otherTargets);
        Stride = Lanes.Padded(Size + Lanes.Padded(otherTargets));
        cells = Buffers.RentZeros((Size * Stride) + Lanes.Most);
        origin = Lanes.ToAlign(cells);
    }

    public int Terms { get; }

    public int Order => Size - Terms - 1;

    /// <summary>The number of columns, with the target's.</summary>
    public int Size { get; private set; }

    public int Stride { get; }

    public Span<double> Cells => cells.AsSpan(origin, Size * Stride);

    /// <summary>
    /// For each column, the sum of squares that rounding alone could leave; null when every pivot is far above it.
    /// </summary>
    public double[]? Floors { get; set; }

    /// <summary>
    /// How the lags' rows follow from each other; null unless <see cref="Schur"/> made them, and once a row is added.
    /// </summary>
    public Lattice? Lattice { get; set; }

    /// <summary>The highest order whose columns are independent.</summary>
    public int UniqueOrder
    {
        get
        {
            int j = Terms;
            while (j < Size - 1 && Pivot(j) > 0 && Pivot(j) + (ignored?[j] ?? 0) > Floor(j))
                j++;
            return j - Terms;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Pivot(int column) => cells[Start(column) + column];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Gain(int column) => cells[Start(column) + Size - 1];

    /// <summary>The other targets' gains on a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> OtherGains(int column) => cells.AsSpan(Start(column) + Size, otherTargets);

    public double LastCoefficient(int order) => Gain(Terms + order - 1);

    /// <summary>U's row right of the diagonal, up to a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Row(int column, int end) => cells.AsSpan(Start(column) + column + 1, end - column - 1);

    /// <summary>A factor of the same rows for a lower or equal order.</summary>
    public Factor Copy(int order)
    {
        var copy = new Factor(Terms, order) { Lattice = Lattice };
        int last = copy.Size - 1;
        for (int j = 0; j < last; j++)
        {
            cells.AsSpan(Start(j) + j, last - j).CopyTo(copy.cells.AsSpan(copy.Start(j) + j));
            copy.cells[copy.Start(j) + last] = Gain(j);
        }

        copy.cells[copy.Start(last) + last] = SumFrom(last);
        copy.Floors = Floors is null ? null : [.. Floors.AsSpan(0, last), Floors[Size - 1]];
        return copy;
    }

    public void DropLastLag()
    {
        int last = Size - 2;
        cells[Start(last) + last] = SumFrom(last);
        for (int j = 0; j < last; j++)
            cells[Start(j) + last] = Gain(j);
        Floors?[last] = Floors[last + 1];
        Size--;
    }

    /// <summary>
    /// Writes F_j, the target's residual sum of squares on the first j columns, for the last columns that fit the destination;
    /// zero where it is rounding error. F_j = F_{j+1} + D_j·κ_j² adds only nonnegative terms, so nothing cancels.
    /// </summary>
    public void ResidualSums(Span<double> sums)
    {
        double sum = 0,
            floor = Floor(Size - 1);
        for (int j = Size - 1, i = sums.Length - 1; i >= 0; j--, i--)
        {
            sum += Share(j);
            sums[i] = sum > floor ? sum : 0;
        }
    }

    /// <summary>
    /// Replaces leading regressors by their out-of-sample residuals β_j, each on the columns before it: solves U′β = row.
    /// </summary>
    public void Residualise(Span<double> row)
    {
        if (Lanes.Wide)
            Residualise<WideLanes>(row);
        else
            Residualise<PortableLanes>(row);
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

    /// <summary>Adds a row by Givens rotations without square roots (Gentleman 1973).</summary>
    /// <param name="row">The regressors and the target, in a span of <see cref="Stride"/> cells, which is overwritten.</param>
    /// <param name="rounding">Their rounding variances; read only if there are floors.</param>
    /// <param name="other">
    /// Another row's out-of-sample residuals, to be kept up to date; right only if there are no floors.
    /// </param>
    /// <param name="rotations">If not empty, takes each column's rotation.</param>
    public void AddRow(
        Span<double> row,
        ReadOnlySpan<double> rounding,
        Span<double> other = default,
        Span<Rotation> rotations = default
    )
    {
        Lattice = null;
        rotations.Clear();
        if (Floors is not null)
            Vectors.AddScaled(Floors.AsSpan(0, Size), 1, rounding);
        if (Lanes.Wide)
            Rotate<WideLanes>(row[..Stride], other, rotations);
        else
            Rotate<PortableLanes>(row[..Stride], other, rotations);
    }

    /// <summary>Empties the triangle, and the cells left of the diagonal that whole vectors reach.</summary>
    public void Clear()
    {
        Lattice = null;
        for (int j = 0; j < Size; j++)
            Cells[((j * Stride) + (j & -Lanes.Most))..((j + 1) * Stride)].Clear();
    }

    public void Dispose() => Buffers.Return(cells);

    /// <summary>
    /// Works on whole vectors, and so also on cells left of the diagonal and in the padding, which nothing reads.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private void Rotate<T>(Span<double> row, Span<double> other, Span<Rotation> rotations)
        where T : unmanaged, ILanes<T>
    {
        int size = Size,
            width = size + otherTargets;

        // The row's weight is 1/t. Carrying t, which only grows by sums, keeps the divisions out of the chain between columns.
        double t = 1,
            weight = 1,
            crossLeverage = 0;
        ref double rest = ref row[0];
        for (int j = 0; j < size && weight > 0; j++)
        {
            ref double upper = ref cells[Start(j)];
            double value = row[j],
                old = Pivot(j),
                added = weight * value * value;
            if (old == 0 && Floors is not null && j < size - 1)
            {
                // A dependent column stays out until its residuals together, not one alone, exceed rounding.
                (ignored ??= new double[Stride])[j] += added;
                if (ignored[j] <= Floors[j])
                    continue;
            }

            if (added == 0)
                continue;
            double pivot = old + added,
                inverse = 1 / pivot,
                cosine = old * inverse;
            T sine = T.All(weight * value * inverse),
                negated = T.All(-value);
            for (int c = (j + 1) & -T.Count; c < width; c += T.Count)
            {
                // u ← u + sine·(x − value·u) does not drift under many light rows, but cancels when one row outweighs
                // all before it; then the equal form cosine·u + sine·x is used.
                T u = Lanes.Load<T>(ref upper, c),
                    x = Lanes.Load<T>(ref rest, c),
                    residual = T.MultiplyAdd(negated, u, x);
                Lanes.Store(ref rest, c, residual);
                Lanes.Store(
                    ref upper,
                    c,
                    cosine > 0.5 ? T.MultiplyAdd(sine, residual, u) : T.MultiplyAdd(sine, x, T.All(cosine) * u)
                );
            }

            if (j < rotations.Length)
                rotations[j] = new(value, weight * value * inverse);
            if (j < other.Length)
                crossLeverage += weight * value * inverse * (other[j] -= value * crossLeverage);
            Unsafe.Add(ref upper, j) = pivot;

            // A column's first row is fitted exactly, and leaves nothing for the columns after it: t is then infinite.
            t += value * value / old;
            weight = 1 / t;
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void Residualise<T>(Span<double> row)
        where T : unmanaged, ILanes<T>
    {
        var padded = Lanes.Aligned(stackalloc double[row.Length + (2 * Lanes.Most)]);
        row.CopyTo(padded);
        for (int j = 0; j < row.Length; j++)
        {
            ref double upper = ref cells[Start(j)];
            T negated = T.All(-(row[j] = padded[j]));

            // A dependent column's row is all zeros, which keeps a flat series cheap; so is the start of a unit vector.
            if (row[j] == 0 || Pivot(j) == 0)
                continue;
            for (int c = (j + 1) & -T.Count; c < row.Length; c += T.Count)
                Lanes.Store(
                    ref padded[0],
                    c,
                    T.MultiplyAdd(negated, Lanes.Load<T>(ref upper, c), Lanes.Load<T>(ref padded[0], c))
                );
        }
    }

    /// <summary>Where a column's row of U starts in the buffer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Start(int column) => origin + (column * Stride);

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
