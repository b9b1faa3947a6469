using System.Globalization;
using System.Text.RegularExpressions;

namespace Conic.Formats;

/// <summary>A file of strain, with what its name and the user say about it.</summary>
/// <remarks>The content comes first, then the options, then the name.</remarks>
internal sealed partial class StrainOrigin(string path, StrainFileOptions options)
{
    private const int ListedChannels = 20;

    private readonly Match _name = ConventionalName().Match(System.IO.Path.GetFileName(path) ?? "");

    public string Path => path;

    private string? ChosenDetector => options.Detector ?? DetectorOf(options.Channel ?? "");

    /// <summary>The prefix of a channel such as H1:LDAS-STRAIN, or null.</summary>
    public static string? DetectorOf(string channel) =>
        DetectorPrefix().Match(channel) is { Success: true } prefix ? prefix.Groups[1].Value : null;

    /// <summary>Checks what the content states, and completes what it does not, which is null.</summary>
    public StrainLabel Label(long length, string? detector = null, double? start = null, double? spacing = null)
    {
        if (length == 0)
            throw Error("the strain has no samples");
        if (length is < 0 or > StrainLabel.MostSamples)
            throw Error($"the strain has {(ulong)length} samples, but the limit is {StrainLabel.MostSamples}");
        if (start is { } stated && !StrainLabel.IsTime(stated))
            throw Error($"the start time is {stated}");
        if (Math.Abs(start - options.StartTime ?? 0) > 1e-6)
            throw Error($"the file starts at GPS {start}, but {options.StartTime} was given");

        int? rate = spacing is { } seconds ? RateOf(seconds) : null;
        if (rate - options.SampleRate is not (null or 0))
            throw Error($"the file has {rate} samples per second, but {options.SampleRate} was given");

        start ??= options.StartTime ?? Named("start");
        rate ??= options.SampleRate ?? RateFromName(length);
        if (start is null || rate is null)
        {
            string missing = rate is not null ? "--start-time"
                : start is not null ? "--sample-rate"
                : "--sample-rate and --start-time";
            throw Error($"the file does not say when its samples were taken; give {missing}, "
                + $"or name it like {StrainLabel.ExampleName}");
        }

        return new StrainLabel(path, Detector(detector), start.Value, rate.Value, length);
    }

    /// <summary>The channel that was asked for, or else the only one that can be meant.</summary>
    public string ChooseChannel(IReadOnlyCollection<string> channels)
    {
        if (options.Channel is { } asked)
        {
            return channels.Contains(asked)
                ? asked
                : throw Error($"there is no channel {Cells.Show(asked)} of floats; the file has {List(channels)}");
        }

        string[] own = [.. channels.Where(channel => IsChosen(DetectorOf(channel)))];
        return own.Where(channel => StrainName().IsMatch(channel)).ToArray() is [var strain] ? strain
            : own is [var only] ? only
            : throw Error($"choose a channel with --channel; the file has {List(channels)}");
    }

    public InvalidDataException Error(string cause) => new($"{path}: {cause}.");

    private static string List(IReadOnlyCollection<string> channels) =>
        string.Join(", ", channels.OrderBy(name => !StrainName().IsMatch(name)).Take(ListedChannels).Select(Printable))
        + (channels.Count > ListedChannels ? $" and {channels.Count - ListedChannels} more" : "");

    private static string Printable(string name) =>
        string.Concat(name.Take(255).Select(c => char.IsControl(c) ? '?' : c));

    private bool IsChosen(string? detector) => detector is null || ChosenDetector is null
        || detector.Equals(ChosenDetector, StringComparison.OrdinalIgnoreCase);

    private string Detector(string? stated) =>
        string.IsNullOrEmpty(stated) ? ChosenDetector ?? _name.Groups["detector"].Value
        : IsChosen(stated) ? Printable(stated)
        : throw Error($"the strain is from {Printable(stated)}, but {ChosenDetector} was asked for; "
            + "name that detector's file, or leave the detector out");

    private int RateOf(double spacing)
    {
        // The tolerance admits a spacing that was rounded to single precision or to six digits.
        double rate = Math.Round(1 / spacing);
        return rate is >= 1 and <= StrainLabel.HighestRate && Math.Abs(rate * spacing - 1) < 5e-6
            ? (int)rate
            : throw Error(
                $"samples are {spacing} s apart, which is not a whole rate from 1 to {StrainLabel.HighestRate} Hz");
    }

    /// <summary>Only a usual rate is believed: a file that lost its end would give any other.</summary>
    private int? RateFromName(long length)
    {
        if (Named("duration") is not { } duration)
            return null;

        double rate = length / duration;
        return rate <= StrainLabel.HighestRate && (double.IsPow2(rate) || rate % 1000 == 0) && rate >= 1
            ? (int)rate
            : throw Error($"{length} samples in the {duration} s of the file's name are not a usual rate; "
                + "if none are missing, give --sample-rate");
    }

    private double? Named(string part) =>
        _name.Success ? double.Parse(_name.Groups[part].ValueSpan, CultureInfo.InvariantCulture) : null;

    [GeneratedRegex("^[A-Z]+[0-9]?-(?:(?<detector>[A-Z][0-9])(?=[_-]))?.*"
        + "-(?<start>[0-9]{1,10})-(?<duration>[0-9]{1,9})(?:[. ]|$)")]
    private static partial Regex ConventionalName();

    [GeneratedRegex("(?:^|/)([A-Z][0-9]):")]
    private static partial Regex DetectorPrefix();

    /// <summary>LIGO and KAGRA say STRAIN; Virgo says h_16384Hz or Hrec_hoft_16384Hz.</summary>
    [GeneratedRegex("strain|:h_|hoft", RegexOptions.IgnoreCase)]
    private static partial Regex StrainName();
}
