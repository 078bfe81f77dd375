using System.CommandLine;

namespace ArSelect.Cli.Commands;

/// <summary>The value of --noise: a distribution, with degrees of freedom if it is written student:NU.</summary>
internal sealed record NoiseChoice(Noise Noise, double? Freedom = null)
{
    public static Option<NoiseChoice?> Option()
    {
        string names = $"{Flag.Names<Noise>()}|student:NU";
        return Flag.Parsed(
            "--noise",
            names,
            "skewed is a centred exponential, and student is t with 5 or NU degrees of freedom. Default: gaussian.",
            $"one of {names}",
            Parse
        );
    }

    private static NoiseChoice? Parse(string text)
    {
        string[] parts = text.Split(':');
        return (Flag.ToChoice<Noise>(parts[0]), parts) switch
        {
            (Noise noise, [_]) => new(noise),
            (Noise.Student, [_, string number]) when Flag.ToNumber(number) is double freedom => new(Noise.Student, freedom),
            _ => null,
        };
    }
}
