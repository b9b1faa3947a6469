using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Conic.Cli;

/// <summary>The standard help, followed by the command's examples.</summary>
internal sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int status = standard.Invoke(parseResult);
        Command command = parseResult.CommandResult.Command;
        IEnumerable<string> examples = command is Subcommand subcommand
            ? subcommand.Examples
            : command.Subcommands.OfType<Subcommand>().Select(each => each.Examples[0]);

        TextWriter output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (string example in examples)
            output.WriteLine($"  {example}");
        return status;
    }
}
