using System.Text;
using ArSelect.Cli;

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
    Console.OutputEncoding = utf8;
var error = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
return Application.Run(
    args,
    new Terminal(Console.OpenStandardInput(), Console.OpenStandardOutput(), error, IsInteractive: !Console.IsErrorRedirected)
);
