namespace Conic.Search;

/// <summary>The binaries that a bank is to cover, and how closely.</summary>
/// <param name="Mass">The range of each body's mass, in solar masses.</param>
/// <param name="Spin">The range of each body's aligned spin.</param>
internal sealed record PlacementOptions((double Least, double Most) Mass, (double Least, double Most) Spin)
{
    /// <summary>The match that a signal should have with its best template.</summary>
    public double MinimalMatch { get; init; } = 0.97;

    /// <summary>The band and the waveform model. The rest of it is not used.</summary>
    public CompressionOptions Search { get; init; } = new();

    public int Seed { get; init; } = 1;

    public void Validate()
    {
        Search.Validate();
        Limits.Require("least mass", Mass.Least, 0.1, 1000);
        Limits.Require("greatest mass", Mass.Most, Mass.Least, 1000);
        Limits.Require("least spin", Spin.Least, -1, 1);
        Limits.Require("greatest spin", Spin.Most, Spin.Least, 1);
        Limits.Require("minimal match", MinimalMatch, 0.8, 0.999);

        double end = Waveform.Of(new Template(Mass.Most, Mass.Most), Search.Approximant).EndFrequency;
        if (end < 1.5 * Search.LowFrequency)
        {
            throw new ArgumentException($"Two masses of {Mass.Most} end at {end:G4} Hz, "
                + $"which leaves too little above the low frequency of {Search.LowFrequency} Hz.");
        }
    }

    /// <summary>A binary of these masses, with spins drawn uniformly.</summary>
    public Template WithRandomSpins(double mass1, double mass2, RandomStream random) =>
        new(mass1, mass2, Draw(Spin, random), Draw(Spin, random)) { Approximant = Search.Approximant };

    /// <summary>A binary drawn uniformly in both masses and both spins.</summary>
    public Template RandomSignal(RandomStream random) =>
        WithRandomSpins(Draw(Mass, random), Draw(Mass, random), random);

    private static double Draw((double Least, double Most) range, RandomStream random) =>
        Math.Min(range.Most, range.Least + (range.Most - range.Least) * random.Uniform());
}
