using static ArSelect.Tests.Automatic.KnownSeries;

namespace ArSelect.Tests.Automatic;

/// <summary>How often the automatic forecast's intervals hold the future, and whether they are wider than that needs.</summary>
/// <remarks>The figures beside each bound are explained at <see cref="MeanScore"/>.</remarks>
public class IntervalCoverageTests
{
    [Fact]
    public void Intervals_of_a_long_series_cover_as_often_as_they_claim()
    {
        var scores = new Scorecard(2500, random => Autoregressive(random, 240, 2, [0.5]));
        scores.Coverage.IsNear(0.95, 0.006); // 0.9457 ± 0.0004
        scores.IntervalScore.IsAtMost(1.04); // 1.0359 ± 0.0008
    }

    [Fact]
    public void Intervals_of_99_percent_reach_far_enough_into_the_tails()
    {
        var scores = new Scorecard(1500, random => WhiteNoise(random, 200, 2), level: 0.99);
        scores.Coverage.IsNear(0.99, 0.002); // 0.9893 ± 0.0002
    }

    [Fact]
    public void Intervals_of_a_random_walk_widen_as_fast_as_its_errors()
    {
        var scores = new Scorecard(1000, random => RandomWalk(random, 100, 12));
        scores.Coverage.IsNear(0.95, 0.007); // 0.948 ± 0.001
    }

    [Fact]
    public void Intervals_of_a_very_short_series_allow_for_how_little_is_known()
    {
        // They cover more than they claim. The bound is set from 95%, so that a recipe which comes nearer to that passes.
        var scores = new Scorecard(2000, random => RandomWalk(random, 9, 3));
        scores.Coverage.IsAtLeast(0.94); // 0.972 ± 0.001
        scores.IntervalScore.IsAtMost(1.52); // 1.468 ± 0.011
    }

    [Fact]
    public void Intervals_widen_when_the_noise_has_grown()
    {
        // Only the last 16 values show the new variance, so some coverage is lost.
        var scores = new Scorecard(400, random => WhiteNoise(random, 120, 3).Times(t => t < 104 ? 1 : 3));
        scores.Coverage.IsAtLeast(0.81); // 0.825 ± 0.004
    }

    [Fact]
    public void Intervals_narrow_when_the_noise_has_shrunk()
    {
        var scores = new Scorecard(300, random => WhiteNoise(random, 120, 3).Times(t => t < 90 ? 3 : 1));
        scores.IntervalScore.IsAtMost(1.84); // 1.761 ± 0.007
    }

    [Fact]
    public void Intervals_allow_for_spikes_that_come_often()
    {
        // One value in ten, in the future too, has eight times the noise.
        var scores = new Scorecard(
            1500,
            random => WhiteNoise(random, 150, 6).Plus(_ => random.Next(10) == 0 ? 8 * Draw(random) : 0)
        );
        scores.Coverage.IsAtLeast(0.93); // 0.941 ± 0.002
    }

    [Fact]
    public void Intervals_of_a_volatile_price_cover()
    {
        var scores = new Scorecard(1500, random => RandomWalk(random, 60, 12).Times(_ => 0.2).Exponentiated());
        scores.Coverage.IsNear(0.95, 0.008); // 0.954 ± 0.001
    }

    [Fact]
    public void Intervals_of_a_short_and_very_skewed_series_stay_useful()
    {
        var scores = new Scorecard(600, random => WhiteNoise(random, 12, 12).Times(_ => 1.5).Exponentiated());
        scores.IntervalScore.IsAtMost(2.8); // 2.31 ± 0.12
    }
}
