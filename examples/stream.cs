// A live stream whose order changes halfway, watched as it arrives. Run: dotnet run examples/stream.cs
#:project ../src/Numerics.CSharp
#:property PublishAot=false

using ArSelect;

var before = new PathGenerator(ar: [0.6], ma: []).Generate(2000, seed: 1).Values;
var after = new PathGenerator(ar: [0.6, 0, 0, -0.4], ma: []).Generate(2000, seed: 2).Values;
var selector = new OnlineSelector(new ArOptions { MaxOrder = 10 });

Console.WriteLine("values  APE's order  BIC's order  next forecast");
foreach (double value in before.Concat(after))
{
    selector.Add(value);
    if (selector.Count % 400 != 0)
        continue;
    Console.WriteLine($"{selector.Count,6}{selector.Order,13}{selector.Select(Criterion.Bic).Order,13}{selector.Forecast(),15:F3}");
    Thread.Sleep(100);
}
