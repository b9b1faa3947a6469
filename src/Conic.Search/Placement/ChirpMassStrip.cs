namespace Conic.Search;

/// <summary>The binaries of a range whose chirp masses lie between two close values.</summary>
/// <remarks>Light binaries need far more templates than heavy ones, so each strip is filled to its own end.</remarks>
internal sealed class ChirpMassStrip(PlacementOptions range, double least, double most)
{
    /// <summary>The logarithm of the largest ratio of chirp masses in a strip.</summary>
    private const double Width = 0.05;

    /// <summary>The chirp mass of two bodies of unit mass.</summary>
    private static readonly double OfTwins = Math.Pow(2, -0.2);

    /// <summary>Cuts a range into strips, the lightest first.</summary>
    public static ChirpMassStrip[] Covering(PlacementOptions range)
    {
        double span = Math.Log(range.Mass.Most / range.Mass.Least);
        int count = (int)(span / Width) + 1;
        double Edge(int i) => OfTwins * range.Mass.Least * Math.Exp(span * i / count);
        return [.. Enumerable.Range(0, count).Select(i => new ChirpMassStrip(range, Edge(i), Edge(i + 1)))];
    }

    public Template Draw(RandomStream random)
    {
        (double lightest, double heaviest) = range.Mass;
        double chirpMass = double.Lerp(least, most, random.Uniform()), twin = chirpMass / OfTwins;
        double largest = Math.Min(heaviest, Partner(chirpMass, lightest));
        double mass1 = Math.Clamp(twin * Math.Pow(largest / twin, random.Uniform()), lightest, heaviest);
        return range.WithRandomSpins(mass1, Math.Clamp(Partner(chirpMass, mass1), lightest, mass1), random);
    }

    /// <summary>The other body's mass: <paramref name="mass"/> times the positive root q of q³ = c·(1 + q).</summary>
    private static double Partner(double chirpMass, double mass)
    {
        double c = Math.Pow(chirpMass / mass, 5), x = Math.Sqrt(27 / (4 * c));
        return mass * 2 * Math.Sqrt(c / 3) * (x < 1 ? Math.Cos(Math.Acos(x) / 3) : Math.Cosh(Math.Acosh(x) / 3));
    }
}
