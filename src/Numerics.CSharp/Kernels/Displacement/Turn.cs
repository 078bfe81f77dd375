using System.Runtime.CompilerServices;

namespace ArSelect.Kernels;

/// <summary>
/// A rotation without square roots that takes w·xx′ into D·uu′, where u starts with 1, and leaves x starting with 0.
/// It is circular for a positive weight w and hyperbolic for a negative one.
/// </summary>
/// <param name="Value">The first entry of x.</param>
/// <param name="Sine">w·Value over the new D.</param>
/// <param name="Cosine">The old D over the new.</param>
internal readonly record struct Turn(DoubleDouble Value, DoubleDouble Sine, DoubleDouble Cosine)
{
    /// <summary>The turn for a first entry. It updates D and w.</summary>
    [MethodImpl(Lanes.Hot)]
    public static Turn For(DoubleDouble value, ref DoubleDouble pivot, ref DoubleDouble weight)
    {
        var weighted = weight * value;
        var next = pivot + (weighted * value);
        var turn = new Turn(value, weighted / next, pivot / next);
        pivot = next;
        weight *= turn.Cosine;
        return turn;
    }

    /// <summary>
    /// x ← x − Value·u, and then u ← u + Sine·x. Taking the new x is what keeps a hyperbolic rotation stable. Where x outweighs u
    /// that sum would cancel, and the equal Cosine·u + Sine·(old x) is used.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public void Apply(ExtendedSpan u, ExtendedSpan x, ExtendedSpan scratch)
    {
        if (Value.High == 0)
            return;
        if (Cosine.High > 0.5)
        {
            x.AddScaled(-Value, u);
            u.AddScaled(Sine, x);
            return;
        }

        var next = scratch.Slice(0, u.Length);
        next.SetScaled(Cosine, u);
        next.AddScaled(Sine, x);
        x.AddScaled(-Value, u);
        u.CopyFrom(next);
    }
}
