using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace ArSelect.Kernels;

/// <summary>
/// One replication's random numbers: xoshiro256++ (Blackman and Vigna), started by SplitMix64 from the seed and the index.
/// It is written here because a stored shard must mean the same under every later runtime, and because it is a hot loop.
/// </summary>
internal struct RandomStream
{
    // Marsaglia and Tsang's ziggurat: 256 layers of equal area under exp(−x²/2), the lowest ending in the tail at this point.
    private const double Tail = 3.6541528853610088;
    private const double ToUnit = 1.0 / (1L << 53);

    private static readonly double[] Edges = Layers();

    private ulong s0,
        s1,
        s2,
        s3;

    public RandomStream(long seed, long index)
    {
        ulong state = (ulong)seed;
        state = SplitMix(ref state) ^ (ulong)index;
        state = SplitMix(ref state);
        (s0, s1, s2, s3) = (SplitMix(ref state), SplitMix(ref state), SplitMix(ref state), SplitMix(ref state));
    }

    /// <summary>Fills a span with independent draws of mean 0 and variance 1.</summary>
    /// <param name="values">Takes the draws.</param>
    /// <param name="noise">Their distribution.</param>
    /// <param name="freedom">The degrees of freedom of Student's t, above 2.</param>
    [MethodImpl(Lanes.Hot)]
    public void Fill(Span<double> values, Noise noise, double freedom = StudentNoise.UsualFreedom)
    {
        if (noise != Noise.Gaussian)
        {
            foreach (ref double value in values)
                value = NotGaussian(noise, freedom);
            return;
        }

        // A copy whose address is never taken stays in registers.
        var local = this;
        double[] edges = Edges;
        foreach (ref double value in values)
        {
            ulong bits = local.Next();
            int layer = (byte)bits;
            value = ((long)bits >> 10) * ToUnit * edges[layer];
            if (Math.Abs(value) >= edges[layer + 1])
            {
                this = local;
                value = Outside(layer, value);
                local = this;
            }
        }

        this = local;
    }

    /// <summary>A whole number from 0 to count − 1. Their chances differ by less than count/2⁶⁴.</summary>
    public int Below(int count) => (int)Math.BigMul(Next(), (ulong)count, out _);

    /// <summary>A number between 0 and 1.</summary>
    public double Uniform() => Open();

    /// <summary>The factor √(ν/χ²) that turns normal draws into Student's t with ν degrees of freedom.</summary>
    public double StudentFactor(double freedom) => Math.Sqrt(freedom / 2 / Gamma(freedom / 2));

    private double NotGaussian(Noise noise, double freedom)
    {
        if (noise == Noise.Student)
            return Normal() * StudentFactor(freedom) * Math.Sqrt((freedom - 2) / freedom);
        if (noise == Noise.Skewed)
            return -Math.Log(Open()) - 1;
        double centred = (2 * Open()) - 1;
        return noise == Noise.Uniform ? Math.Sqrt(3) * centred : Math.CopySign(Math.Log(Open()), centred) / Math.Sqrt(2);
    }

    private double Normal()
    {
        double value = 0;
        Fill(new Span<double>(ref value), Noise.Gaussian);
        return value;
    }

    /// <summary>A gamma variable of scale 1, by Marsaglia and Tsang's method, which needs a shape of 1 or more.</summary>
    private double Gamma(double shape)
    {
        if (shape < 1)
            return Gamma(shape + 1) * Math.Pow(Open(), 1 / shape);
        double d = shape - (1.0 / 3);
        while (true)
        {
            double normal = Normal();
            double cube = Math.Pow(1 + (normal / Math.Sqrt(9 * d)), 3);
            if (cube > 0 && Math.Log(Open()) < (normal * normal / 2) + (d * (1 - cube + Math.Log(cube))))
                return d * cube;
        }
    }

    private static ulong SplitMix(ref ulong state)
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    private static double Density(double x) => Math.Exp(-x * x / 2);

    private static double[] Layers()
    {
        double area = (Tail * Density(Tail)) + (Math.Sqrt(Math.PI / 2) * SpecialFunctions.Erfc(Tail / Math.Sqrt(2)));
        var edges = new double[257];
        (edges[0], edges[1]) = (area / Density(Tail), Tail);
        for (int i = 2; i < 256; i++)
            edges[i] = Math.Sqrt(-2 * Math.Log((area / edges[i - 1]) + Density(edges[i - 1])));
        return edges;
    }

    /// <summary>Finishes a draw that fell outside its layer's inner rectangle.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private double Outside(int layer, double value)
    {
        while (layer == 0)
        {
            double excess = -Math.Log(Open()) / Tail;
            if (-2 * Math.Log(Open()) > excess * excess)
                return Math.CopySign(Tail + excess, value);
        }

        double low = Density(Edges[layer]);
        return low + (Open() * (Density(Edges[layer + 1]) - low)) >= Density(value) ? Normal() : value;
    }

    /// <summary>Uniform on (0, 1), ends excluded.</summary>
    private double Open() => ((long)(Next() >> 11) | 1) * ToUnit;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Next()
    {
        ulong result = BitOperations.RotateLeft(s0 + s3, 23) + s0,
            shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }
}
