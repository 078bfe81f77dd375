using static ArSelect.Tests.Automatic.KnownSeries;

namespace ArSelect.Tests.Automatic;

/// <summary>How near the automatic forecast comes to the oracle on series that return to their mean.</summary>
/// <remarks>The figures beside each bound are explained at <see cref="MeanScore"/>.</remarks>
public class StationarySkillTests
{
    [Fact]
    public void Long_noise_is_forecast_by_its_mean()
    {
        var scores = new Scorecard(500, random => WhiteNoise(random, 240, 6));
        scores.Error.IsAtMost(1.015); // 1.0076 ± 0.0006
        scores.IntervalScore.IsAtMost(1.035); // 1.028 ± 0.001
    }

    [Fact]
    public void Eight_values_are_enough_for_a_fair_forecast()
    {
        var scores = new Scorecard(2000, random => WhiteNoise(random, 8, 6));
        scores.Error.IsAtMost(1.37); // 1.325 ± 0.011
        scores.IntervalScore.IsAtMost(3.18); // 2.978 ± 0.022
    }

    [Fact]
    public void A_slow_return_to_the_mean_is_foreseen()
    {
        var scores = new Scorecard(600, random => Autoregressive(random, 200, 12, [0.8]));
        scores.Error.IsAtMost(1.06); // 1.044 ± 0.003
        scores.IntervalScore.IsAtMost(1.17); // 1.150 ± 0.004
    }

    [Fact]
    public void A_cycle_is_learnt_from_sixty_values()
    {
        var scores = new Scorecard(1000, random => Autoregressive(random, 60, 6, [1.3, -0.7]));
        scores.Error.IsAtMost(1.11); // 1.091 ± 0.004
        scores.IntervalScore.IsAtMost(1.23); // 1.202 ± 0.005
    }

    [Fact]
    public void A_distant_lag_is_found()
    {
        var scores = new Scorecard(500, random => Autoregressive(random, 120, 6, [0, 0, 0, 0, 0, 0.5]));
        scores.Error.IsAtMost(1.04); // 1.032 ± 0.002
        scores.IntervalScore.IsAtMost(1.065); // 1.053 ± 0.002
    }

    [Fact]
    public void A_very_long_series_is_forecast_almost_as_by_the_oracle()
    {
        var scores = new Scorecard(100, random => Autoregressive(random, 2000, 6, [0.6, -0.3, 0.3]));
        scores.Error.IsAtMost(1.01); // 1.0030 ± 0.0006
    }

    [Fact]
    public void A_few_spikes_do_little_harm()
    {
        var scores = new Scorecard(300, random => Autoregressive(random, 300, 6, [0.5]).WithSpikes(random, 5, height: 15));
        scores.Error.IsAtMost(1.025); // 1.015 ± 0.001
        scores.IntervalScore.IsAtMost(1.05); // 1.038 ± 0.002
    }
}
