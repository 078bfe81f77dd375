using static ArSelect.Tests.Automatic.KnownSeries;

namespace ArSelect.Tests.Automatic;

/// <summary>How near the automatic forecast comes to the oracle on series that are said to have a period.</summary>
/// <remarks>The figures beside each bound are explained at <see cref="MeanScore"/>.</remarks>
public class SeasonSkillTests
{
    [Fact]
    public void A_stable_season_is_learnt_from_many_cycles()
    {
        var scores = new Scorecard(300, random => WhiteNoise(random, 144, 12).WithSeason(random, 12, size: 2), period: 12);
        scores.Error.IsAtMost(1.065); // 1.057 ± 0.001
        scores.IntervalScore.IsAtMost(1.1); // 1.090 ± 0.002
    }

    [Fact]
    public void A_slowly_changing_season_is_followed()
    {
        var scores = new Scorecard(
            400,
            random => WhiteNoise(random, 240, 12).WithSeason(random, 12, size: 2, step: 0.25),
            period: 12
        );
        scores.Error.IsAtMost(1.165); // 1.150 ± 0.003
    }

    [Fact]
    public void A_faint_season_is_used()
    {
        var scores = new Scorecard(400, random => WhiteNoise(random, 60, 12).WithSeason(random, 12, size: 0.8), period: 12);
        scores.Error.IsAtMost(1.12); // 1.108 ± 0.003
    }

    [Fact]
    public void A_period_without_a_season_costs_little()
    {
        var scores = new Scorecard(600, random => WhiteNoise(random, 48, 12), period: 12);
        scores.Error.IsAtMost(1.065); // 1.054 ± 0.002
        scores.IntervalScore.IsAtMost(1.25); // 1.219 ± 0.005
    }

    [Fact]
    public void A_new_peak_that_recurs_is_not_taken_for_a_spike()
    {
        // The peak is in the last two of eight years.
        var scores = new Scorecard(
            200,
            random => WhiteNoise(random, 96, 12).Plus(t => t > 72 && t % 12 == 5 ? 15 : 0),
            period: 12
        );
        scores.Error.IsAtMost(2.16); // 2.052 ± 0.007
        scores.IntervalScore.IsAtMost(2.8); // 2.632 ± 0.014
    }

    [Fact]
    public void Spikes_are_not_taken_for_part_of_a_season()
    {
        var scores = new Scorecard(
            400,
            random => WhiteNoise(random, 120, 12).WithSeason(random, 12, size: 3).WithSpikes(random, 2, height: 15),
            period: 12
        );
        scores.Error.IsAtMost(1.1); // 1.083 ± 0.004
        scores.IntervalScore.IsAtMost(1.2); // 1.147 ± 0.011
    }
}
