using static ArSelect.Tests.Automatic.KnownSeries;

namespace ArSelect.Tests.Automatic;

/// <summary>How near the automatic forecast comes to the oracle on series that wander, drift or grow.</summary>
/// <remarks>The figures beside each bound are explained at <see cref="MeanScore"/>.</remarks>
public class TrendSkillTests
{
    [Fact]
    public void A_short_random_walk_is_not_overfitted()
    {
        var scores = new Scorecard(5000, random => RandomWalk(random, 16, 2));
        scores.Error.IsAtMost(1.05); // 1.044 ± 0.001
    }

    [Fact]
    public void A_random_walk_is_not_pulled_back_to_its_mean()
    {
        var scores = new Scorecard(1500, random => RandomWalk(random, 60, 6));
        scores.Error.IsAtMost(1.03); // 1.021 ± 0.001
        scores.IntervalScore.IsAtMost(1.11); // 1.087 ± 0.004
    }

    [Fact]
    public void A_faint_drift_is_not_judged_by_a_few_lucky_forecasts()
    {
        var scores = new Scorecard(8000, random => RandomWalk(random, 30, 6).Plus(t => 0.4 * t));
        scores.Error.IsAtMost(1.13); // 1.114 ± 0.002
    }

    [Fact]
    public void A_steady_drift_is_learnt_from_a_long_series()
    {
        var scores = new Scorecard(500, random => RandomWalk(random, 240, 6).Plus(t => 0.7 * t));
        scores.Error.IsAtMost(1.04); // 1.028 ± 0.002
        scores.IntervalScore.IsAtMost(1.3); // 1.250 ± 0.012
    }

    [Fact]
    public void A_drift_that_sets_in_halfway_is_followed()
    {
        var scores = new Scorecard(2500, random => RandomWalk(random, 60, 12).Plus(t => 0.6 * Math.Max(0, t - 30)));
        scores.Error.IsAtMost(1.5); // 1.454 ± 0.006
    }

    [Fact]
    public void A_level_shift_is_not_taken_for_a_drift()
    {
        var scores = new Scorecard(400, random => WhiteNoise(random, 100, 12).Plus(t => t < 70 ? 0 : 20));
        scores.Error.IsAtMost(1.28); // 1.216 ± 0.014
        scores.IntervalScore.IsAtMost(2.14); // 2.028 ± 0.013
    }

    [Fact]
    public void Fast_growth_is_continued()
    {
        // The values grow by about 35% a step, with noise of 5%.
        var scores = new Scorecard(400, random => RandomWalk(random, 24, 8).Times(_ => 0.05).Plus(t => 0.3 * t).Exponentiated());
        scores.Error.IsAtMost(1.45); // 1.337 ± 0.027
    }

    [Fact]
    public void Growth_that_will_level_off_is_not_continued_without_limit()
    {
        // A logistic curve that stops at about ten times the last value. Nothing in the past shows where, so the oracle is far
        // ahead, and only the order of magnitude is judged. Growth kept up for 52 steps would end about 40,000 times too high.
        static double LogCurve(int t) => -Math.Log(1 + Math.Exp(7 - (0.25 * t)));
        var scores = new Scorecard(200, random => WhiteNoise(random, 20, 52).Times(_ => 0.02).Plus(LogCurve).Exponentiated());
        scores.Error.IsAtMost(100); // 32.6 ± 0.1
    }
}
