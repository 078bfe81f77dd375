// dotnet run -c Release --project benchmarks: times the library, the tool and the peers in one run, and prints Markdown tables.
using ArSelect.Benchmarks;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

// Each of these arguments prints other tables instead. The page that holds a table gives its command.
Action? tables = args switch
{
    ["models"] => ModelCosts.Print,
    ["memory"] => ProcessCosts.PrintMemory,
    ["baseline"] => ProcessCosts.PrintAgainstBaseline,
    ["coverage"] => ModelCoverage.Print,
    ["links"] => LinkCoverage.Print,
    ["stale"] => StaleRates.Print,
    ["lambda"] => LambdaRecovery.Print,
    ["estimators"] => EstimatorRates.Print,
    ["reading"] => ReadingCosts.Print,
    ["calendar"] => (Action)ScheduleRates.Print + CalendarCoverage.Print,
    ["findings"] => (Action)FindingRates.SpecialDays + FindingRates.Shocks,
    ["multistep"] => MultistepRates.Print,
    ["multistep-intervals"] => (Action)MultistepCoverage.Print + MultistepStrain.Print,
    ["multistep-costs"] => MultistepCosts.Print,
    ["verdicts"] => VerdictRates.Print,
    ["batch-verdicts"] => BatchVerdictRates.Print,
    _ => null,
};
if (tables is not null)
{
    tables();
    return;
}

// With "competition FOLDER" it prints the tables of docs/automatic.md, and with "dated FOLDER" and "findings" those of
// docs/effects.md.
if (args is [("competition" or "dated") and var kind, .. var rest])
{
    Environment.ExitCode = kind == "dated" ? DatedBenchmark.Run(rest) : CompetitionBenchmark.Run(rest);
    return;
}

var peers = new Peers();
var job = Job
    .Default.WithWarmupCount(4)
    .WithIterationCount(7)
    .WithIterationTime(TimeInterval.FromMilliseconds(100))
    .WithEvaluateOverhead(false)
    .WithToolchain(InProcessEmitToolchain.Instance);
var summary = BenchmarkRunner.Run<Workloads>(
    ManualConfig
        .CreateEmpty()
        .AddJob(job)
        .AddDiagnoser(MemoryDiagnoser.Default)
        .AddLogger(NullLogger.Instance)
        .WithOptions(ConfigOptions.DisableLogFile)
);
var cases = summary.Reports.ToDictionary(
    report => (string)report.BenchmarkCase.Parameters["Case"],
    report =>
        (
            Seconds: report.ResultStatistics!.Median / 1e9,
            Bytes: report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase) ?? 0
        )
);

var folder = Directory.CreateTempSubdirectory("arselect-");
try
{
    Console.WriteLine(string.Join('\n', summary.HostEnvironmentInfo.ToFormattedString()));
    new Tables(cases, peers, folder.FullName).Print();
}
finally
{
    folder.Delete(recursive: true);
}
