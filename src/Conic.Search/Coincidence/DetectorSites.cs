namespace Conic.Search;

/// <summary>Where the detectors stand, and so how far apart in time they can see one wave.</summary>
internal static class DetectorSites
{
    /// <summary>The seconds that light takes to cross the Earth, which no two sites exceed.</summary>
    public const double AcrossTheEarth = 2 * 6_378_137 / SpeedOfLight;

    private const double SpeedOfLight = 299_792_458;

    /// <summary>The light travel time between two detectors in seconds, or null if either is unknown.</summary>
    public static double? LightTravelTime(string first, string second) =>
        Vertex(first) is var (x, y, z) && Vertex(second) is var (u, v, w)
            ? double.Hypot(double.Hypot(x - u, y - v), z - w) / SpeedOfLight
            : null;

    public static bool IsKnown(string detector) => Vertex(detector) is not null;

    /// <summary>Earth-fixed coordinates, in metres.</summary>
    private static (double X, double Y, double Z)? Vertex(string detector) => detector.ToUpperInvariant() switch
    {
        "H1" or "H2" => (-2_161_415, -3_834_695, 4_600_350),
        "L1" => (-74_276, -5_496_284, 3_224_257),
        "V1" => (4_546_374, 842_990, 4_378_577),
        "K1" => (-3_777_336, 3_484_898, 3_765_314),
        "G1" => (3_856_310, 666_599, 5_019_641),
        _ => null,
    };
}
