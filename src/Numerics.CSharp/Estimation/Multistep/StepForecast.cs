namespace ArSelect.Estimation;

/// <summary>One step's forecast after the transform.</summary>
/// <param name="Mean">The forecast.</param>
/// <param name="Error">The standard deviation of its error, with that of the estimates.</param>
/// <param name="Freedom">The degrees of freedom of that.</param>
/// <param name="IsMostlyEstimation">
/// Whether it is a direct forecast whose estimates give over half of the error's variance.
/// </param>
internal readonly record struct StepForecast(double Mean, double Error, double Freedom, bool IsMostlyEstimation = false);
