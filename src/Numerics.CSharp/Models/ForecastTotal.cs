namespace ArSelect;

/// <summary>The sum of the values over a forecast's horizon, as a planner needs it for stock or a budget.</summary>
/// <param name="Mean">Its expected value: the sum of the steps' means.</param>
/// <param name="Value">Its median. For skewed values that is above the sum of the steps' medians.</param>
/// <param name="Lower">The lower end of its prediction interval, which allows for how the steps' errors move together.</param>
/// <param name="Upper">The upper end.</param>
public readonly record struct ForecastTotal(double Mean, double Value, double Lower, double Upper);
