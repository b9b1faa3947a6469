namespace Conic.Search;

/// <summary>Tells whether strain can be searched, before any time goes into setting up a search.</summary>
internal static class StrainCheck
{
    /// <summary>Why nothing of this strain can be searched, or null. Reads only until it finds something.</summary>
    public static string? FindFault(StrainSource strain, SearchOptions? options = null)
    {
        if (FindRateFault(strain.SampleRate) is { } fault)
            return fault;

        var gaps = new GapFinder(strain.SampleRate, options is { KeepZeros: true });
        var buffer = new double[1 << 15];
        while (!gaps.HasSpan && gaps.Position < strain.Length)
        {
            Span<double> piece = buffer.AsSpan(0, (int)Math.Min(buffer.Length, strain.Length - gaps.Position));
            strain.Read(gaps.Position, piece);
            gaps.Scan(piece);
        }

        return gaps.HasSpan ? null : NothingLeft(strain);
    }

    /// <summary>Why strain at this rate cannot be searched, or null.</summary>
    public static string? FindRateFault(int rate) => rate switch
    {
        < Limits.LowestRate => $"The strain is sampled at {rate} Hz, but at least {Limits.LowestRate} are needed.",
        > Limits.HighestRate => $"The strain is sampled at {rate} Hz, but the limit is {Limits.HighestRate}.",
        _ => null,
    };

    /// <summary>What to say of strain that is all gaps and padding.</summary>
    public static string NothingLeft(StrainSource strain) => strain.Duration <= 2 * Whitener.Padding
        ? $"The strain lasts {strain.Duration:0.###} s, and whitening spoils {Whitener.Padding} s at either end. "
            + $"Give over {2 * Whitener.Padding} s."
        : $"Nothing is left to search from GPS time {strain.StartTime:0.###} to "
            + $"{strain.StartTime + strain.Duration:0.###}: no stretch of over {2 * Whitener.Padding} s is free of "
            + "NaN, zeros and flagged seconds.";
}
