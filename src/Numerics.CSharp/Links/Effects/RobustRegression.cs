using System.Runtime.CompilerServices;
using ArSelect.Kernels;
using ArSelect.Series;
using MathNet.Numerics;

namespace ArSelect.Links;

/// <summary>
/// A penalised regression whose errors are an autoregression with heavy tails. A first round gives residuals, and from
/// them that autoregression and a weight for each row; a second round uses both. The penalties of each group of columns are
/// scaled to make the data likeliest (MacKay's evidence rule), so a group that explains nothing is shrunk to nothing.
/// </summary>
internal sealed class RobustRegression
{
    // The first round takes the errors to carry over by this share.
    private const double FirstCarry = 0.5;

    // A group's penalties may be scaled by up to this factor either way.
    private const double MostScaling = 1e6;

    // A row whose error is so many mean deviations has half the weight of one with none.
    private const double HalfWeight = 3;

    // How many times a round scales the penalties. More would not change the forecasts.
    private const int Rescalings = 2;

    // A smooth group with less chance than this of being real is dropped, as is one shrunk to under one parameter.
    private const double LeastChance = 0.1;

    private readonly EffectColumn[] columns;
    private readonly double[] target;
    private readonly double[] presence;
    private readonly double[] penalties;
    private readonly int[][] groups;
    private readonly int order;

    private RobustRegression(EffectColumn[] columns, double[] values, int order, double memory)
    {
        // Filling the target and the columns alike keeps the equation true at the gaps, where later rows have their lags.
        EffectColumn Filled(EffectColumn column)
        {
            if (!column.Values.Touches(values))
                return column;
            double[] dense = column.Values.Dense(values.Length);
            for (int row = 0; row < dense.Length; row++)
                dense[row] = double.IsNaN(values[row]) ? double.NaN : dense[row];
            return column with { Values = Gaps.Interpolated(dense) };
        }

        this.columns = values.Contains(double.NaN) ? Array.ConvertAll(columns, Filled) : columns;
        this.order = order;
        target = Gaps.Interpolated(values);
        presence = [.. values.Select((value, row) => double.IsNaN(value) ? 0 : 1 / (1 + ((values.Length - 1 - row) / memory)))];
        penalties = Array.ConvertAll(columns, column => column.Penalty);
        var grouped = Enumerable.Range(0, columns.Length).Where(j => columns[j].Group is not null);
        groups = [.. grouped.GroupBy(j => columns[j].Group).Select(group => group.ToArray())];
    }

    /// <param name="columns">The columns.</param>
    /// <param name="values">The target, with NaN at the gaps.</param>
    /// <param name="order">The order of the errors' autoregression, at least 1 and well below the number of rows.</param>
    /// <param name="memory">The age, in rows, at which a row counts half as much as the newest.</param>
    public static Ridge Fit(EffectColumn[] columns, double[] values, int order, double memory)
    {
        // Many a special day never falls on a weekend.
        int[] used = [.. Enumerable.Range(0, columns.Length).Where(j => !columns[j].Values.IsEmpty)];
        var regression = new RobustRegression(Array.ConvertAll(used, j => columns[j]), values, order, memory);
        double[] residuals = regression.Residuals(regression.Solve([FirstCarry], regression.presence));
        double[] phi = regression.Autoregression(residuals);
        double[] weights = regression.Weights(LagFilter.Errors(residuals, phi));
        var fit = regression.Solve(phi, weights);
        regression.Doubt(fit, weights);
        var all = new Ridge(new double[columns.Length], new double[columns.Length], fit.Squares);
        for (int i = 0; i < used.Length; i++)
            (all.Coefficients[used[i]], all.Shares[used[i]]) = (fit.Coefficients[i], fit.Shares[i]);
        return all;
    }

    /// <summary>
    /// Smooth columns can fit slow noise, which then no longer shows in the errors' autoregression: a year's waves fit any year
    /// of a random walk. So each such group is set against the model without it, whose errors get an autoregression of their
    /// own. Its coefficients are multiplied by the chance that it is real, from the two marginal likelihoods.
    /// </summary>
    private void Doubt(Ridge fit, double[] weights)
    {
        double[] residuals = Residuals(fit);
        double within = Innovations(residuals, weights);
        int rows = weights.Length - order - weights.AsSpan(order).Count(0.0);
        foreach (int[] group in groups.Where(group => columns[group[0]].LogOddsAgainst is not null))
        {
            double[] without = [.. residuals];
            foreach (int j in group)
                columns[j].Values.AddTo(without, fit.Coefficients[j]);
            Line.Through(without).Remove(without, 0, without);

            // The waves are nearly orthogonal, so the determinant in the likelihood is nearly a product over them.
            double cost = -group.Sum(j => Math.Log(1 - Math.Min(fit.Shares[j], 1 - Scaling.Epsilon)));
            double logOdds = ((rows * Math.Log(Innovations(without, weights) / (within + Paid(fit, group)))) - cost) / 2;
            double chance = SpecialFunctions.Logistic(logOdds - columns[group[0]].LogOddsAgainst!.Value);
            bool isKept = chance > LeastChance && group.Sum(j => fit.Shares[j]) >= 1;
            foreach (int j in group)
                fit.Coefficients[j] *= isKept ? chance : 0;
        }
    }

    /// <summary>The weighted squares that some residuals' own autoregression leaves of them.</summary>
    private double Innovations(double[] residuals, double[] weights)
    {
        double[] errors = LagFilter.Errors(residuals, Autoregression(residuals));
        double sum = 0;
        for (int i = 0; i < errors.Length; i++)
            sum += weights[order + i] * errors[i] * errors[i];
        return sum;
    }

    private double Paid(Ridge fit, int[] group) => group.Sum(j => penalties[j] * fit.Coefficients[j] * fit.Coefficients[j]);

    private double[] Residuals(Ridge fit)
    {
        double[] residuals = [.. target];
        for (int j = 0; j < columns.Length; j++)
            columns[j].Values.AddTo(residuals, -fit.Coefficients[j]);
        return residuals;
    }

    private double[] Autoregression(double[] residuals)
    {
        var phi = new double[order];
        Burg.Fit(residuals, phi, new double[order + 1]);
        for (int k = 1; k <= order; k++)
            Levinson.StepUp(phi.AsSpan(0, k), phi[k - 1]);
        return phi;
    }

    /// <summary>The weights of Student's t, for the errors of the last rows.</summary>
    private double[] Weights(double[] errors)
    {
        double[] weights = [.. presence];
        var last = weights.AsSpan(^errors.Length..);
        double present = 0;
        double sizes = 0;
        for (int i = 0; i < errors.Length; i++)
        {
            present += last[i];
            sizes += last[i] * Math.Abs(errors[i]);
        }

        double half = HalfWeight * sizes / present;
        for (int i = 0; half > 0 && i < errors.Length; i++)
            last[i] /= 1 + (errors[i] / half * (errors[i] / half));
        return weights;
    }

    [MethodImpl(Lanes.Hot)]
    private Ridge Solve(double[] phi, double[] weights)
    {
        // The first rows lack some of the filter's lags.
        double[] roots = Array.ConvertAll(weights, Math.Sqrt);
        roots.AsSpan(0, phi.Length).Clear();
        List<double[]> rented = [];
        double[] Rent(int length)
        {
            rented.Add(Buffers.RentZeros(length));
            return rented[^1];
        }

        var filtered = Array.ConvertAll(columns, column => column.Values.Filtered(phi, roots, Rent));
        var y = ((SparseColumn)target).Filtered(phi, roots, Rent);
        int stride = Ridge.Stride(columns.Length);
        double[] products = Rent(columns.Length * stride);
        for (int i = 0; i < columns.Length; i++)
        {
            for (int j = i; j < columns.Length; j++)
                products[(i * stride) + j] = filtered[i].Dot(filtered[j]);
        }

        double[] targets = Array.ConvertAll(filtered, y.Dot);
        double total = y.Dot(y);
        int rows = roots.Length - roots.AsSpan().Count(0.0);
        var fit = Ridge.Solve(products, targets, total, penalties);
        for (int step = 0; step < Rescalings; step++)
        {
            Rescale(fit, fit.Squares / Math.Max(rows - fit.Shares.Sum(), 1));
            fit = Ridge.Solve(products, targets, total, penalties);
        }

        rented.ForEach(Buffers.Return);
        return fit;
    }

    /// <summary>At the best scale, a group's penalty equals the noise's variance for each parameter that it fits.</summary>
    private void Rescale(Ridge fit, double variance)
    {
        foreach (int[] group in groups)
        {
            double factor = variance * group.Sum(j => fit.Shares[j]) / Paid(fit, group);
            foreach (int j in double.IsFinite(factor) ? group : [])
            {
                double first = columns[j].Penalty;
                penalties[j] = Math.Clamp(penalties[j] * factor, first / MostScaling, first * MostScaling);
            }
        }
    }
}
