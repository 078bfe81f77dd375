using System.CommandLine;
using ArSelect.Data;
using ArSelect.Theory;

namespace ArSelect.Cli.Commands;

/// <summary>A process: ARMA coefficients or a decay.</summary>
internal sealed class ProcessFlags
{
    private readonly Option<double[]?> ar = Flag.Numbers("--ar", "PHI,...", "AR coefficients, with R's signs.");
    private readonly Option<double[]?> ma = Flag.Numbers("--ma", "THETA,...", "MA coefficients, with R's signs.");
    private readonly Option<string?> decay = Flag.Text(
        "--decay",
        "exponential:C,BETA|algebraic:C,BETA",
        "In place of coefficients: the fit error is C*exp(-BETA*k) or C*k^-BETA."
    );
    private readonly Option<double?> variance = Flag.Number("--variance", "V", "The innovation variance. Default: 1.");

    public ProcessFlags(Command command)
    {
        foreach (var option in (Option[])[ar, ma, decay, variance])
            command.Add(option);
    }

    public bool IsGiven(ParseResult parsed) =>
        ((Option[])[ar, ma, decay, variance]).Any(option => parsed.GetResult(option) is not null);

    public StationaryProcess Read(ParseResult parsed)
    {
        double[] phi = parsed.GetValue(ar) ?? [],
            theta = parsed.GetValue(ma) ?? [];
        double noise = parsed.GetValue(variance) ?? 1;
        string[]? parts = parsed.GetValue(decay)?.ToLowerInvariant().Split(':');
        if ((phi.Length + theta.Length > 0) == (parts is not null))
            throw new UserError("Give one process: --ar and/or --ma, or --decay. White noise is --ar 0.");
        return (parts, parts is [_, string numbers] ? Flag.ToNumbers(numbers) : null) switch
        {
            (null, _) => Process.Arma(phi, theta, noise),
            (["exponential", _], [double scale, double beta]) => Process.Exponential(scale, beta, noise),
            (["algebraic", _], [double scale, double beta]) => Process.Algebraic(scale, beta, noise),
            _ => throw new UserError(
                $"--decay is {UserError.Quote(parsed.GetValue(decay))}; write exponential:C,BETA or algebraic:C,BETA, as in "
                    + $"algebraic:1,2."
            ),
        };
    }
}
