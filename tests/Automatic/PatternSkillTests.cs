using static ArSelect.Tests.Automatic.KnownSeries;

namespace ArSelect.Tests.Automatic;

/// <summary>How often a trend or a period is found where there is one, and where there is none.</summary>
/// <remarks>The figures beside each bound are explained at <see cref="MeanScore"/>.</remarks>
public class PatternSkillTests
{
    [Fact]
    public void A_period_is_seldom_found_in_noise()
    {
        var found = MeanScore.Share(2000, random => SeriesPattern.Of(WhiteNoise(random, 60, 0).Past).Periods.Count > 0);
        found.IsAtMost(0.005); // 0.0015 ± 0.0009
    }

    [Fact]
    public void A_moderate_season_is_usually_found()
    {
        var found = MeanScore.Share(500, random =>
            SeriesPattern.Of(WhiteNoise(random, 96, 0).Plus(t => 1.2 * Math.Sin(Math.Tau * t / 12)).Past).Periods is [12]
        );
        found.IsAtLeast(0.78); // 0.845 ± 0.016
    }

    [Fact]
    public void A_long_period_is_found()
    {
        var found = MeanScore.Share(100, random =>
            SeriesPattern.Of(WhiteNoise(random, 400, 0).WithSeason(random, 52, size: 2).Past).Periods is [52]
        );

        // Ten other seeds had no miss in 1,000 runs. At a rate of 0.3%, four misses come less than once in 1,000 tests.
        found.IsAtLeast(0.97);
    }

    [Fact]
    public void A_random_walk_is_seldom_said_to_trend()
    {
        var found = MeanScore.Share(2000, random => SeriesPattern.Of(RandomWalk(random, 120, 0).Past, []).Trends);
        found.IsAtMost(0.05); // 0.033 ± 0.004
    }

    [Fact]
    public void A_moderate_drift_is_usually_found()
    {
        var found = MeanScore.Share(1000, random =>
            SeriesPattern.Of(RandomWalk(random, 120, 0).Plus(t => 0.4 * t).Past, []).Trends
        );
        found.IsAtLeast(0.85); // 0.897 ± 0.010
    }

    [Fact]
    public void A_line_in_noise_is_usually_found()
    {
        var found = MeanScore.Share(1000, random =>
            SeriesPattern.Of(WhiteNoise(random, 48, 0).Plus(t => 0.1 * t).Past, []).Trends
        );
        found.IsAtLeast(0.91); // 0.941 ± 0.007
    }
}
