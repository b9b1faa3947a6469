using System.CommandLine;
using Conic.Formats;
using Conic.Search;

namespace Conic.Cli;

/// <summary>The flags that say what a file of strain leaves open.</summary>
internal sealed class StrainFlags
{
    private readonly Option<string?> _channel = new("--channel")
    {
        Description = "The channel of a GWF or gwpy file. [default: the only strain channel]",
        HelpName = "NAME",
    };

    private readonly Option<int?> _sampleRate = new("--sample-rate")
    {
        Description = "The rate of a .npy file, or of text without a header. [default: from the file's name]",
        HelpName = "HZ",
    };

    private readonly Option<double?> _startTime = new("--start-time")
    {
        Description = "The time of such a file's first sample. [default: from the file's name]",
        HelpName = "GPS",
    };

    private readonly Option<string?> _detector = new("--detector")
    {
        Description = "The detector, such as H1. [default: from the file or its name]",
        HelpName = "NAME",
    };

    public Option[] Options => [_channel, _sampleRate, _startTime, _detector];

    public string? Channel(ParseResult arguments) => arguments.GetValue(_channel);

    public bool AreGiven(ParseResult arguments) => Read(arguments) != new StrainFileOptions();

    /// <summary>Opens the files as one stretch.</summary>
    public StrainSource Open(ParseResult arguments, string[] paths)
    {
        StrainFileOptions options = Read(arguments);
        return options.FindFault(paths.Length) is { } fault
            ? throw new UsageException($"{fault}.")
            : StrainFile.Open(paths, options);
    }

    private StrainFileOptions Read(ParseResult arguments) => new()
    {
        Channel = arguments.GetValue(_channel),
        SampleRate = arguments.GetValue(_sampleRate),
        StartTime = arguments.GetValue(_startTime),
        Detector = arguments.GetValue(_detector),
    };
}
