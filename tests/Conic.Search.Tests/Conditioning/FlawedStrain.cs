namespace Conic.Search.Tests;

/// <summary>Simulated strain to be spoilt with glitches and gaps. Times are seconds from its start.</summary>
internal sealed class FlawedStrain
{
    public const int Rate = 2048;

    /// <summary>Noise and signals, under a rumble at 7 Hz that is far louder, as a detector's is.</summary>
    public FlawedStrain(double seconds, int seed, params Injection[] signals)
    {
        using StrainSource strain = Scene.Strain(seconds, seed, signals);
        Samples = strain.ReadAll();
        for (int i = 0; i < Samples.Length; i++)
            Samples[i] += 1e-18 * Math.Sin(Math.Tau * 7.3 * i / Rate);
    }

    public double[] Samples { get; }

    public StrainSource Source => StrainSource.FromSamples(Samples, Rate, Scene.Start);

    /// <summary>Adds a Gaussian pulse. One of height 1e-20 whitens to some tens of deviations.</summary>
    public FlawedStrain Glitch(double time, double height = 1e-18)
    {
        for (int i = (int)((time - 0.1) * Rate); i < (time + 0.1) * Rate; i++)
            Samples[i] += height * Math.Exp(-Math.Pow(((double)i / Rate - time) / 0.002, 2));
        return this;
    }

    public FlawedStrain Gap(double start, double end, double filler = double.NaN)
    {
        Samples.AsSpan((int)(start * Rate)..(int)(end * Rate)).Fill(filler);
        return this;
    }

    public static StrainSearch NewSearch(SearchOptions options = null) =>
        new(Scene.Conic, Scene.Noise, Rate, Scene.Start, options);

    public (Trigger[] Triggers, Gate[] Gates, GpsSpan[] Spans) Search(SearchOptions options = null)
    {
        using StrainSearch search = NewSearch(options);
        return ([.. search.Run(Source)], [.. search.Gates], [.. search.SearchedSpans]);
    }
}
