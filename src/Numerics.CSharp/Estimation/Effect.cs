namespace ArSelect;

/// <summary>The coefficient of a seasonal term or a regressor, in the units of the transformed and differenced series.</summary>
/// <param name="Name">The regressor's name, or one such as <c>season 2 of 12</c> or <c>sin 1/12</c>.</param>
/// <param name="Value">The estimate.</param>
/// <param name="StandardError">Its standard error, with the order taken as given.</param>
public readonly record struct Effect(string Name, double Value, double StandardError);
