using System.Diagnostics;
using ArSelect.Cli;

namespace ArSelect.Tests;

/// <summary>What only a shell shows: redirections, links, permissions and signals.</summary>
public class WritingTests
{
    private const string Data = "mkdir real; seq 40 | awk '{ print $1 * $1 % 17 }' > real/d.csv; cp real/d.csv kept;";

    [UnixTheory]
    [InlineData("ln -s real link; arselect forecast real/d.csv --output link/d.csv")]
    [InlineData("ln -s real link; arselect forecast link/d.csv --report real/d.csv")]
    [InlineData("mkdir a; ln -s ../real a/up; ln -s a/up/../real/d.csv far; arselect forecast real/d.csv --output far")]
    [InlineData("mkdir real/in; ln -s real/in link; arselect forecast real/d.csv --output link/../d.csv")]
    [InlineData("mkdir real/in; ln -s real/in link; arselect forecast link/../d.csv --save real/d.csv")]
    [InlineData("arselect forecast - --output real/d.csv < real/d.csv")]
    [InlineData("arselect forecast /dev/stdin --output real/d.csv < real/d.csv")]
    [InlineData("arselect forecast real/d.csv --output /dev/stdout >> real/d.csv")]
    [InlineData("arselect forecast real/d.csv >> real/d.csv")]
    [InlineData("arselect forecast real/d.csv --report both > both")]
    public void No_output_replaces_an_input_or_another_output(string script) =>
        Expect.Mentions(
            Shell($"{Data} {script}; echo exit $?; cmp kept real/d.csv && echo whole"),
            "would replace",
            "exit 2",
            "whole"
        );

    [UnixTheory]
    [InlineData("echo before > log; (arselect equivalent --delta 0.5 --output /dev/stdout; echo after) >> log")]
    [InlineData("(echo before; arselect equivalent --delta 0.5 --output /dev/stdout; echo after) > log")]
    [InlineData("echo before > log; arselect equivalent --delta 0.5 --output /dev/fd/3 3>> log; echo after >> log")]
    [InlineData(
        "ln -s /dev/stderr err; echo before > log; arselect equivalent --delta 0.5 --output err 2>> log; echo after >> log"
    )]
    public void An_open_stream_is_written_where_it_stands(string script) =>
        Assert.Equal($"before\n{Tool.Run("equivalent --delta 0.5").Output}after\n", Shell($"{script}; cat log"));

    [UnixTheory]
    [InlineData("600", "-rw-------")]
    [InlineData("664", "-rw-rw-r--")]
    public void A_replaced_file_keeps_its_permissions(string mode, string shown) =>
        Assert.StartsWith(
            shown,
            Shell(
                $"echo old > out; chmod {mode} out; arselect equivalent --delta 0.5 --output out; grep -q delta out && ls -l out"
            ),
            StringComparison.Ordinal
        );

    [UnixTheory]
    [InlineData("INT", 130)]
    [InlineData("TERM", 143)]
    public void A_signal_during_a_write_leaves_the_old_file_and_no_draft(string signal, int exit) =>
        Assert.EndsWith(
            $"exit {exit}\nmany.csv\nout\nold\n",
            Shell(
                $$"""
                awk 'BEGIN { for (s = 0; s < 300; s++) { for (t = 0; t < 30; t++) printf "%s%f", t ? "," : "", rand(); print "" } }' > many.csv
                echo old > out
                env --default-signal=INT dotnet "$tool" forecast many.csv --layout rows --horizon 3000 --format json --output out 2> /dev/null &
                while kill -0 $! && [ -z "$(find . -name '.arselect-*' -size +1k 2> /dev/null)" ]; do sleep 0.02; done
                kill -{{signal}} $!; wait $!; echo exit $?; ls -A; head -c 4 out
                """
            ),
            StringComparison.Ordinal
        );

    [UnixTheory]
    [InlineData("--output /dev/fd/4 4>&-", "not open")]
    [InlineData("--save --auto", "Unknown flag")]
    public void An_output_that_would_go_astray_is_refused(string flags, string cause) =>
        Expect.Mentions(Shell($"arselect forecast --example nile {flags}; echo exit $?"), cause, "exit 2");

    [UnixTheory]
    [InlineData("--output", "")]
    [InlineData("--report", "echo old > real/keep.txt;")]
    [InlineData("--save", "touch real/keep.txt;")]
    public void The_folder_above_a_link_is_the_one_above_its_target(string flag, string before) =>
        Assert.Equal(
            "mine\nwritten\n",
            Shell(
                $"{Data} mkdir real/in; ln -s real/in link; echo mine > keep.txt; echo 1 > d.csv; {before}"
                    + $"arselect forecast link/../d.csv {flag} link/../keep.txt &> /dev/null;"
                    + "cat keep.txt; [ $(wc -c < real/keep.txt) -gt 100 ] && echo written"
            )
        );

    [UnixTheory]
    [InlineData("real/d.csv --output absent/../kept", "folder does not exist")]
    [InlineData("real/d.csv --output kept/../kept", "folder does not exist")]
    [InlineData("real/d.csv --output kept/.", "folder does not exist")]
    [InlineData("real/d.csv --output real/..", "not a file's name")]
    [InlineData("real/d.csv --output /..", "not a file's name")]
    [InlineData("absent/../kept", "not found")]
    [InlineData("real/..", "is a folder")]
    public void A_path_that_the_system_would_not_follow_is_refused(string arguments, string cause) =>
        Expect.Mentions(
            Shell($"{Data} arselect forecast {arguments}; echo exit $?; cmp kept real/d.csv && echo whole"),
            cause,
            "exit 2",
            "whole"
        );

    [UnixTheory]
    [InlineData("--output out", "")]
    [InlineData("--report out", "")]
    [InlineData("--save out", "")]
    [InlineData("--output out", "trap '' XFSZ;")]
    public void A_size_limit_leaves_the_old_file_and_no_draft(string flags, string before)
    {
        string said = Shell($"echo old > out; {before} {Limited(flags)}; ls -A; cat out");
        Assert.StartsWith("error: Cannot write 'out'", said, StringComparison.Ordinal);
        Assert.EndsWith("(ulimit -f), or ask for less output.\nexit 2\nout\nold\n", said, StringComparison.Ordinal);
    }

    [UnixTheory]
    [InlineData("> out", "error: Standard output was cut short")]
    [InlineData("--output /dev/fd/3 3> out", "error: Cannot write '/dev/fd/3'")]
    [InlineData("&> out", "exit 2")]
    public void A_size_limit_on_a_redirection_is_reported(string flags, string start)
    {
        string said = Shell(Limited(flags));
        Assert.StartsWith(start, said, StringComparison.Ordinal);
        Assert.EndsWith("exit 2\n", said, StringComparison.Ordinal);
    }

    /// <summary>The runtime keeps its compiled code in a file of its own unless told not to, and would not start.</summary>
    private static string Limited(string flags) =>
        $"(ulimit -f 1; DOTNET_EnableWriteXorExecute=0 arselect forecast --example nile --horizon 99 {flags}); echo exit $?";

    private static string Shell(string script)
    {
        using var scratch = new Scratch();
        var start = new ProcessStartInfo("bash", ["-c", $"exec 2>&1; arselect() {{ dotnet \"$tool\" \"$@\"; }}; {script}"])
        {
            RedirectStandardOutput = true,
            WorkingDirectory = scratch[""],
        };
        start.Environment["tool"] = typeof(Application).Assembly.Location;
        using var shell = Process.Start(start)!;
        return shell.StandardOutput.ReadToEnd();
    }

    private sealed class UnixTheoryAttribute : TheoryAttribute
    {
        public UnixTheoryAttribute() =>
            Skip = OperatingSystem.IsLinux() ? null : "Needs bash, and /proc to name a redirected file.";
    }
}
