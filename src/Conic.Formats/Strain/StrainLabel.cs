namespace Conic.Formats;

/// <summary>What makes samples strain: whose they are and when they were taken. The path is for messages.</summary>
internal sealed record StrainLabel(string Path, string Detector, double StartTime, int SampleRate, long Length)
{
    public const int HighestRate = 1 << 17;

    /// <summary>Twelve days at 16384 Hz.</summary>
    public const long MostSamples = 1L << 34;

    public const string ExampleName = "H-H1_TAG-GPSSTART-DURATION.ext";

    /// <summary>Beyond this range, a double no longer tells one sample's time from the next.</summary>
    public static bool IsTime(double seconds) => Math.Abs(seconds) < 1e10;
}
