using System.Text;
using ArSelect.Cli;
using ArSelect.Cli.Hosting;

Rehearsal.Start(args);
var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
    Console.OutputEncoding = utf8;
OutputStream.SurviveSizeLimit();
var output = new OutputStream(Console.OpenStandardOutput());
if (args is [Server.Command, string language] && Dialect.Of(language) is { } dialect)
{
    HostWatch.Start();
    return Server.Run(Console.OpenStandardInput(), output, dialect);
}

var error = new StreamWriter(new OutputStream(Console.OpenStandardError()), utf8) { AutoFlush = true };
var terminal = new Terminal(Console.OpenStandardInput(), output, error, IsInteractive: !Console.IsErrorRedirected);
return Application.Run(args, terminal);
