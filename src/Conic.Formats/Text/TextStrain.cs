using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Conic.Formats;

/// <summary>Strain as text with a value a line, below GWOSC's header or none.</summary>
/// <remarks>Text cannot be read at random, so it is parsed once, into a scratch file of doubles.</remarks>
internal sealed partial class TextStrain(StrainLines lines, StrainOrigin origin)
{
    /// <summary>Four times a file of 4096 s at 16384 Hz.</summary>
    private const long MostSamples = 1 << 28;

    // Together these stop an archive that inflates to anything but samples.
    private const int SpareBytes = 1 << 20, MostBytesPerSample = 256;

    // A comma before a number may be its decimal mark.
    private static readonly char[] Leading = [.. " \t\"';|"], Trailing = [.. Leading, ',', '\u001A'];

    private string? _detector;
    private double? _rate, _start, _duration;
    private long _count;
    private char _decimalMark;
    private bool _hasCommaInTitle;

    /// <summary>Whether the first values of a file stand alone in their lines, as no table's do.</summary>
    public static bool Recognises(string path)
    {
        using var lines = new StrainLines(path);
        var text = new TextStrain(lines, new StrainOrigin(path, new StrainFileOptions()));
        try
        {
            while (text._count < 16 && text.TryReadSample(out _))
                text._count++;

            // Below "mass1,mass2", the line "10,8" is two numbers.
            return text._count > 0 && !(text._hasCommaInTitle && text._decimalMark == ',');
        }
        catch (InvalidDataException)
        {
            return text._rate is not null;
        }
    }

    public static StoredStrain Open(Stream scratch, StrainOrigin origin)
    {
        using var lines = new StrainLines(origin.Path);
        var buffered = new BufferedStream(scratch, 1 << 16);
        StrainLabel label = new TextStrain(lines, origin).CopyTo(buffered);
        buffered.Flush();
        return new RawStrain(label, scratch, 0, SampleCoding.Native);
    }

    private StrainLabel CopyTo(Stream scratch)
    {
        while (TryReadSample(out double sample))
        {
            if (++_count > MostSamples || _rate * _duration > MostSamples)
                throw origin.Error($"strain as text may have at most {MostSamples} samples");
            if (_count - 0.5 > _rate * _duration)
                throw ErrorHere($"there are more samples than the header's {_duration} s at {_rate} Hz");
            scratch.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<double>(in sample)));
        }

        if (_count == 0)
            throw origin.Error(lines.Number == 0 ? "the file is empty" : "this is not strain: no line is one number");
        if (_count + 0.5 < _rate * _duration)
            throw origin.Error($"the file is cut short: it has {_count} samples, not {_duration} s at {_rate} Hz");
        return origin.Label(_count, _detector, _start, 1 / _rate);
    }

    private bool TryReadSample(out double sample)
    {
        while (lines.TryRead(out ReadOnlySpan<char> line))
        {
            if (lines.BytesRead > SpareBytes + (MostBytesPerSample * _count))
                throw ErrorHere($"this is not strain: over {SpareBytes >> 20} MiB of the text is not samples");
            if (double.TryParse(line, NumberStyles.Float, CultureInfo.InvariantCulture, out sample)
                || (!line.IsEmpty && TryReadUntidy(line = Tidy(line), out sample)))
            {
                RequireOneDecimalMark(line);
                return true;
            }
        }

        sample = 0;
        return false;
    }

    /// <summary>A line without the quotes and empty cells that a spreadsheet adds, or a comment at its end.</summary>
    private static string Tidy(ReadOnlySpan<char> line)
    {
        string text = TextFile.Plain(line.ToString()).TrimStart(Leading);
        return (text.IndexOf('#') is > 0 and var comment ? text[..comment] : text).TrimEnd(Trailing);
    }

    private bool TryReadUntidy(ReadOnlySpan<char> line, out double sample)
    {
        string text = line.ToString();
        if (Cells.TryParseNumber(text, out sample))
            return true;

        bool isComment = text is [] or ['%', ..] || Cells.StartsComment(text);
        if (!isComment && (_count > 0 || NumberStart().IsMatch(text)))
            throw ErrorHere($"{Cells.Show(text)} is not one number; strain as text has a value a line");
        _hasCommaInTitle |= !isComment && text.Contains(',');
        if (_count == 0)
            ReadHeader(text);
        return false;
    }

    private void ReadHeader(string line)
    {
        foreach (Match fact in HeaderFact().Matches(line))
        {
            _detector = fact.Groups["detector"] is { Success: true } name ? name.Value.ToUpperInvariant() : _detector;
            (_rate, _start) = (Number("rate") ?? _rate, Number("start") ?? _start);
            _duration = Number("duration") ?? _duration;

            double? Number(string group) => Cells.TryParseNumber(fact.Groups[group].Value, out double x) ? x : null;
        }
    }

    /// <summary>A comma beside points is no decimal mark: it parts columns, or thousands.</summary>
    private void RequireOneDecimalMark(ReadOnlySpan<char> number)
    {
        if (number.IndexOfAny('.', ',') is not (>= 0 and var at))
            return;
        if (_decimalMark != default && _decimalMark != number[at])
            throw ErrorHere($"{Cells.Show(number.ToString())} differs from earlier lines in its decimal mark");
        _decimalMark = number[at];
    }

    private InvalidDataException ErrorHere(string cause) => origin.Error($"line {lines.Number}: {cause}");

    /// <summary>Above the samples, a line that starts so is a damaged sample and not a title.</summary>
    [GeneratedRegex(@"^(?:[-+]?\.?[0-9]|#)")]
    private static partial Regex NumberStart();

    [GeneratedRegex(
        @"strain\b.{0,200}\bfor\s+(?<detector>[A-Z][0-9])\b|has\s+(?<rate>[0-9.,]+)\s+samples\s+per\s+second"
        + @"|starting\s+GPS\s+(?<start>[0-9.,]*[0-9])(?:[\s,;]+duration\s+(?<duration>[0-9.,]*[0-9]))?",
        RegexOptions.IgnoreCase)]
    private static partial Regex HeaderFact();
}
