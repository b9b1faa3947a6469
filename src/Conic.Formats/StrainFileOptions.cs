namespace Conic.Formats;

/// <summary>What a file of strain leaves open. A value that contradicts the file's content is refused.</summary>
public sealed record StrainFileOptions
{
    /// <summary>The channel of a GWF or gwpy file. Not needed where only one channel is strain.</summary>
    public string? Channel { get; init; }

    /// <summary>Samples per second, for a <c>.npy</c> file or text without a header.</summary>
    public int? SampleRate { get; init; }

    /// <summary>The GPS time of the first sample, for one <c>.npy</c> file or text without a header.</summary>
    public double? StartTime { get; init; }

    /// <summary>The detector's name, such as H1. It also chooses among the channels of several detectors.</summary>
    public string? Detector { get; init; }

    /// <summary>What is wrong with the options for so many files, or null.</summary>
    internal string? FindFault(int fileCount) => this switch
    {
        { SampleRate: < 1 or > StrainLabel.HighestRate } =>
            $"the sample rate is {SampleRate}, but must be from 1 to {StrainLabel.HighestRate} Hz",
        { StartTime: { } start } when !StrainLabel.IsTime(start) => $"the start time is {start}, which is no GPS time",
        { StartTime: not null } when fileCount > 1 =>
            $"one start time cannot serve {fileCount} files; name each like {StrainLabel.ExampleName}",
        _ when fileCount is < 1 or > StrainFile.MostFiles =>
            $"there are {fileCount} files of strain, but there must be 1 to {StrainFile.MostFiles}",
        _ => null,
    };
}
